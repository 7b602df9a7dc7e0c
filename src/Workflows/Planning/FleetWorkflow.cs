using RelInvest.Planning.Fleets;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class FleetWorkflow()
    : Workflow(
        "fleet",
        "The units needed to keep a number of them up.",
        null,
        [Mtbf, .. PlanFlags.Fleet, Units, UnitFlag.Option]
    )
{
    private static readonly Option<double?> Mtbf = Flag.Exposure(
        "--mtbf",
        "One unit's mean time between failures, or between maintenance events."
    );
    private static readonly Option<int?> Units = Flag.Count(
        "--units",
        "A fleet size to rate. Default: the smallest that is enough.",
        1,
        FleetDemand.MostUnits
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-fleet",
                "The fleet that keeps five units up",
                "plan fleet --required 5 --mtbf 5 --downtime 1 --confidence 0.95"
            ),
        ];

    protected override Analysis Analyse(Invocation run) =>
        FleetReport.Of(PlanFlags.FleetOf(run).Plan(run.Require(Mtbf), run.Get(Units)), UnitFlag.Of(run));
}
