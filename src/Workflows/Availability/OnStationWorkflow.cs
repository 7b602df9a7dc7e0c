using RelInvest.Data.Shapes.Service;
using RelInvest.Inference.Availability;
using RelInvest.Reports.Availability;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Availability;

internal sealed class OnStationWorkflow()
    : Workflow(
        "on-station",
        "Assess effective time on station (ETOS): the share of the tasked time that was covered.",
        File,
        [Requirement, Preflight, Flags.Confidence, .. TableFlags.All, TableFlags.Value]
    )
{
    private static readonly Option<string?> File = Flag.File(
        "A row for each mission: tasked, and on_station or gap; preflight (yes or no) is optional."
    );
    private static readonly Option<double?> Requirement = Flag.Probability(
        "--requirement",
        "The least share on station allowed: 0.85, 85 or 85%."
    );

    private static readonly Option<PreflightRule?> Preflight = Flag.Choice<PreflightRule>(
        "--preflight",
        "Whether missions with a failure before flight count against the system, or are left out. Default count."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "on-station",
                "Time on station of a simulated unmanned aircraft",
                "on-station example:simulated-taskings --requirement 0.85"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        Taskings table = run.Read(run.Get(File)!, TaskingReader.Shape);
        PreflightRule rule = run.Get(Preflight) ?? PreflightRule.Count;
        run.Forbid(
            "to a table with no column 'preflight'",
            rule == PreflightRule.Exclude && !table.MarksPreflight ? [Preflight] : []
        );
        return OnStationReport.Of(
            new TimeOnStation(table.Missions, rule, run.Get(Requirement), run.Confidence),
            table.Unit,
            run.Confidence
        );
    }
}
