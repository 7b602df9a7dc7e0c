using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Assessing;
using RelInvest.Reports.Documents;
using RelInvest.Workflows.Bayesian;
using RelInvest.Workflows.Calibration;
using RelInvest.Workflows.Growth;
using RelInvest.Workflows.LifeData;
using static RelInvest.Workflows.QuestionFlags;

namespace RelInvest.Workflows.Assessing;

internal sealed class AssessWorkflow()
    : Workflow(
        "assess",
        "Assess a test: everything that its data support, in one report.",
        Log,
        [
            Requirement,
            Objective,
            Measure,
            OneSided,
            Mission,
            Units,
            Phase,
            Baseline,
            Pool,
            Flags.Confidence,
            Significance,
            .. TotalsFlags.All,
            .. LogFlags.All,
            .. PriorFlags.All,
            .. FixFlags.All,
            .. GapFlags.All,
            .. FactorFlags.All,
            GrowthFlags.ChangeAt,
            LifeFlags.Intervals,
            Flags.Draws,
            Flags.Seed,
        ]
    )
{
    private const int PosteriorPoints = 2000,
        LongestName = 200;

    public static readonly Option<string?> Measure = Flag.Text(
        "--measure",
        "NAME",
        "What the report calls the measure, such as MMBOMF. Default: MTBF or reliability."
    );

    private static readonly Option<string[]> Pool = Flag.Repeated(
        "--pool",
        "PHASE,PHASE",
        "Phases to add together, or all. Their result follows the verdict."
    );

    private static readonly Option<string?> Log = Flag.OptionalFile(
        "An exposure table, a trials table or an event log: CSV, Excel, - for standard input, or example:NAME."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "assess-uas",
                "UAS operational test",
                "assess example:uas-system --requirement 50 --mission 10 --units 5"
            ),
            new("assess-uas-surface", "UAS surface components", "assess example:uas-surface --requirement 240"),
            new(
                "assess-increments",
                "Two tests with one estimate and different verdicts",
                "assess example:two-increments --requirement 100"
            ),
            new("assess-trials", "Free flights of a small bomb", "assess example:free-flight --requirement 0.8"),
            new(
                "assess-flight-log",
                "A flight log as it was kept",
                "assess example:flight-log --column \"exposure=AV Time\" --requirement 20"
            ),
            new(
                "assess-event-log",
                "Three phases with failure times and modes (simulated)",
                "assess example:simulated-event-log --requirement 90 --mission 24 --units 12"
            ),
            new(
                "assess-workbook",
                "A scoring workbook, with miles and incidents on two sheets (simulated)",
                "assess example:simulated-scoring --where Score=OMF --measure MMBOMF --requirement 1200 --objective "
                    + "2000 --pool DT-2,IOT"
            ),
            new(
                "assess-terrain",
                "A truck's failures against phase and terrain, and on its mission profile (simulated)",
                "assess example:simulated-terrain --requirement 1000 --factors phase,terrain --profile "
                    + "terrain=Highway:20,Gravel:30,Trail:50"
            ),
            new(
                "assess-gap",
                "The price of the ambulance's gap, at an assumed unit cost and a raised requirement",
                "assess example:ambulance --requirement 1200 --apuc 400000"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        TestLog log = run.ReadLogOrTotals(run.Get(Log));
        run.Forbid("to a log with no failure times", log.Clocks.Count == 0 ? [LifeFlags.Intervals] : []);
        var options = new AssessmentOptions
        {
            Prior = run.ReadPrior(log),
            Sampling = run.ReadSampling(),
            Fixes = run.ReadFixes(),
            ChangeAt = run.Get(GrowthFlags.ChangeAt),
            Intervals = run.Get(LifeFlags.Intervals),
        };
        var result = Assessment.Of(log, run.Ask(log.PassFail) with { Pool = Pooled(run, log) }, options);
        run.Forbid(
            "to a log whose failure modes have no classes (A, BC, BD)",
            result.Projection is null ? FixFlags.All.Except(run.Has(GapFlags.Apuc) ? GapFlags.Shared : []) : []
        );
        string? name = run.Get(Measure)?.Trim();
        Guard.That(
            name is null or { Length: > 0 and <= LongestName },
            $"--measure must be a name of 1 to {LongestName} characters, such as MMBOMF."
        );
        return AssessReport.Of(result, PriceGap(run, result), name, analysis => analysis.WithStudies(run, result));
    }

    // A phase's own name may hold a comma, or be "all".
    private static string[] Pooled(Invocation run, TestLog log) =>
        [
            .. (run.Get(Pool) ?? []).SelectMany(text =>
                text switch
                {
                    _ when log.PhaseNamed(text) is { } whole => [whole],
                    _ when text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase) => log
                        .Cells.Where(cell => cell.Exposure > 0)
                        .Select(cell => cell.Phase),
                    _ => text.Split(',', StringSplitOptions.TrimEntries),
                }
            ),
        ];

    private static GapPrice? PriceGap(Invocation run, Assessment result)
    {
        run.Forbid(
            "to pass/fail trials, because the cost models price an MTBF",
            result.Log.PassFail ? [GapFlags.Apuc] : []
        );
        if (GapFlags.Read(run) is not var (calibration, system))
        {
            return null;
        }

        double requirement = result.Classical.Question.Requirement
            ?? throw new InvalidInputException("--apuc prices the gap to a requirement. Add --requirement.");
        Guard.That(
            result.Bayes is not null,
            $"--apuc needs the posterior of the MTBF, and there is none. {result.WhyNoBayes}"
        );
        return calibration.PriceGap(result.Bayes.EquallyLikely(PosteriorPoints), requirement, system, run.Confidence);
    }
}
