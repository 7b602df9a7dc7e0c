using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>Where a test result stands against the plan.</summary>
public enum CurveStanding
{
    /// <summary>Its whole interval is below the planned level.</summary>
    Below,

    /// <summary>Its interval holds the planned level.</summary>
    On,

    /// <summary>Its whole interval is above the planned level.</summary>
    Above,
}

/// <summary>One test result on the planning curve.</summary>
/// <param name="Name">The phase.</param>
/// <param name="Start">Where on the plan's clock it is taken to start.</param>
/// <param name="End">Where it is taken to end.</param>
/// <param name="Exposure">The exposure or trials observed.</param>
/// <param name="Failures">The failures observed.</param>
/// <param name="ExpectedFailures">The failures that the plan expects in that exposure.</param>
/// <param name="Planned">The MTBF or reliability that the plan expects.</param>
/// <param name="Result">The MTBF or reliability observed, with its exact interval.</param>
/// <param name="Standing">Where it stands.</param>
public sealed record ObservedPhase(
    string Name,
    double Start,
    double End,
    double Exposure,
    int Failures,
    double ExpectedFailures,
    double Planned,
    Interval Result,
    CurveStanding Standing
);

/// <summary>Test results set against a growth plan.</summary>
public sealed class PlanProgress
{
    internal PlanProgress(GrowthCurve curve, TestLog log, Confidence confidence)
    {
        Guard.That(
            log.PassFail == curve.Schedule.PassFail,
            log.PassFail
                ? "The observed results count pass/fail trials, but the plan is for timed tests."
                : "The observed results are timed, " + "but the plan counts pass/fail trials."
        );
        List<Warning> warnings = [];
        Confidence = confidence;
        Phases =
        [
            .. ResultPlacement.Of(curve.Schedule, log, warnings).Select(placed => Judge(curve, placed, confidence)),
        ];
        ObservedPhase latest = Phases[^1];
        if (
            latest.Standing == CurveStanding.On
            && latest.Planned > curve.Initial * (1 + 1e-9)
            && latest.Result.Lower <= curve.Initial
        )
        {
            warnings.Add(
                new Warning(
                    "weak_evidence",
                    $"The interval of {latest.Name} holds the initial level as well as the planned one, "
                        + "so this result would also fit no growth at all."
                )
            );
        }

        Warnings = warnings;
    }

    /// <summary>Where the latest result stands.</summary>
    public CurveStanding Standing => Phases[^1].Standing;

    /// <summary>Whether the latest result is on or above the curve.</summary>
    public bool OnTrack => Standing != CurveStanding.Below;

    /// <summary>The level of the intervals.</summary>
    public Confidence Confidence { get; }

    /// <summary>The results, in the plan's order.</summary>
    public IReadOnlyList<ObservedPhase> Phases { get; }

    /// <summary>What to know before relying on the comparison.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    private static ObservedPhase Judge(GrowthCurve curve, PlacedResult placed, Confidence confidence)
    {
        bool passFail = curve.Schedule.PassFail;
        Interval result = passFail
            ? new TrialsRecord((int)placed.Exposure, placed.Failures).Reliability(confidence)
            : new TestRecord(
                placed.Exposure,
                placed.Failures,
                placed.Failures > 0 ? placed.Termination : Termination.Time
            ).Mtbf(confidence);
        double planned = curve.MeanLevel(placed.Start, placed.End);
        double expected = passFail ? placed.Exposure * (1 - planned) : placed.Exposure / planned;
        CurveStanding standing = result switch
        {
            { Upper: { } upper } when upper < planned => CurveStanding.Below,
            { Lower: { } lower } when lower > planned => CurveStanding.Above,
            _ => CurveStanding.On,
        };
        return new ObservedPhase(
            placed.Name,
            placed.Start,
            placed.End,
            placed.Exposure,
            placed.Failures,
            expected,
            planned,
            result,
            standing
        );
    }
}
