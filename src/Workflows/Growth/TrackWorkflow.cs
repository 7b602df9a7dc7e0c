using RelInvest.Inference.Growth;
using RelInvest.Inference.Logs;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Growth;

namespace RelInvest.Workflows.Growth;

internal sealed class TrackWorkflow()
    : Workflow(
        "track",
        "Fit a Crow-AMSAA growth curve: the reliability reached, whether it grew, and the test time still needed.",
        Log,
        [
            QuestionFlags.Requirement,
            QuestionFlags.Mission,
            QuestionFlags.OneSided,
            Units,
            Grouped,
            GrowthFlags.Phases,
            GrowthFlags.ChangeAt,
            Flags.Confidence,
            QuestionFlags.Significance,
            Resamples,
            Flags.Seed,
            .. LogFlags.All,
        ]
    )
{
    private static readonly Option<string?> Log = Flag.File(
        "An event log, a sortie log, grouped counts (interval_end, failures) or trials by configuration."
    );

    private static readonly Option<Systems?> Units = Flag.Choice<Systems>(
        "--systems",
        "Several units are tested side by side and share their fixes, or are a fleet in service, "
            + "each with its own age. Default concurrent."
    );

    private static readonly Option<bool> Grouped = Flag.Switch(
        "--grouped",
        "Take a failure to lie anywhere in its sortie or phase, not at its recorded time or its sortie's end."
    );

    private static readonly Option<int?> Resamples = Flag.Count(
        "--resamples",
        "Simulated tests behind the p-values of the fit and of a change. Default 5,000.",
        100,
        Flags.MostDraws
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "growth-track",
                "Growth over three test phases (simulated)",
                "growth track example:simulated-event-log --requirement 110"
            ),
            new(
                "growth-change",
                "A growth curve that changes slope (simulated)",
                "growth track example:simulated-event-log --change-at 800 --requirement 110"
            ),
            new(
                "growth-grouped",
                "Growth from failures counted by interval (simulated)",
                "growth track example:simulated-grouped-counts --requirement 40"
            ),
            new(
                "growth-one-shot",
                "Growth of a one-shot system (simulated)",
                "growth track example:simulated-one-shot --requirement 0.9"
            ),
            new(
                "growth-fleet",
                "Wear in a fielded fleet (simulated)",
                "growth track example:simulated-fleet --systems fleet --requirement 2000"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        TestLog log = run.InChosenPhases(run.ReadLog(run.Get(Log)!, rowsArePhases: true));
        Systems systems = run.Get(Units) ?? Systems.Concurrent;
        if (log.Clocks.Count == 0)
        {
            run.Forbid("to a table with no failure times or sorties", Units);
        }

        if (systems == Systems.Fleet)
        {
            run.Forbid("to a fleet, which needs each unit's age at each failure", Grouped, GrowthFlags.Phases);
        }

        GrowthRecord record = GrowthRecord.Of(log, systems, run.Get(Grouped));
        if (record is CountedRecord)
        {
            run.Forbid("to counts, whose fit test needs no simulation", Resamples);
        }

        var options = new TrackingOptions
        {
            ChangeAt = run.Get(GrowthFlags.ChangeAt),
            Seed = run.Seed,
            Progress = run.Progress,
        };
        GrowthTracking result = CrowAmsaa.Track(
            record,
            run.AskOfGrowth(log.PassFail),
            options with
            {
                Resamples = run.Get(Resamples) ?? options.Resamples,
            }
        );
        return run.WithScope(TrackingReport.Of(result, log.Unit));
    }
}
