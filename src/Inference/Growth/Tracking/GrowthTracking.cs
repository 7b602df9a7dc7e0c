using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>A Crow-AMSAA growth curve, E N(t) = λt^β, and what it says of the system at the end of the test.</summary>
public sealed record GrowthTracking
{
    internal GrowthTracking(Question question) => Question = question;

    /// <summary>Whether there is an estimate.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why there is no estimate.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The kind of record that was fitted.</summary>
    public GrowthRecordKind Data { get; internal init; }

    /// <summary>What ended the test.</summary>
    public Termination Termination { get; internal init; }

    /// <summary>The number of units.</summary>
    public int Units { get; internal init; }

    /// <summary>The exposure, or trials, of all units together.</summary>
    public double Exposure { get; internal init; }

    /// <summary>The time T at which the final estimate holds: the exposure or, in a fleet, the greatest age.</summary>
    public double End { get; internal init; }

    /// <summary>The number of failures.</summary>
    public int Failures { get; internal init; }

    /// <summary>β by maximum likelihood. Below 1, reliability is growing.</summary>
    public Interval? Shape { get; internal init; }

    /// <summary>β less its small-sample bias, where the bias is known exactly.</summary>
    public double? ShapeUnbiased { get; internal init; }

    /// <summary>λ, which depends on the unit of exposure; null if it is too large or too small to hold.</summary>
    public double? Scale { get; internal init; }

    /// <summary>Duane's growth rate α, 1 − β.</summary>
    public Interval? GrowthRate => Shape?.MapDecreasing(shape => 1 - shape);

    /// <summary>The instantaneous MTBF at the end; null for one-shot trials.</summary>
    public Interval? Mtbf { get; internal init; }

    /// <summary>The last configuration's chance of success, for one-shot trials.</summary>
    public Interval? Reliability { get; internal init; }

    /// <summary>The one-sided lower bound on that MTBF or reliability.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>The exposure over the failures, which averages over the whole test; null for one-shot trials.</summary>
    public double? CumulativeMtbf => Data == GrowthRecordKind.OneShot || Failures == 0 ? null : Exposure / Failures;

    /// <summary>Whether the intervals are exact. Otherwise they are approximate.</summary>
    public bool Exact { get; internal init; }

    /// <summary>How the final estimate stands against the requirement.</summary>
    public Verdict? Verdict { get; internal init; }

    /// <summary>
    /// The further exposure, or trials, after which the curve reaches the requirement if growth goes on. A part is null
    /// for never.
    /// </summary>
    public Interval? ExposureToRequirement { get; internal init; }

    /// <summary>Whether the failure rate changed.</summary>
    public TrendTest? Trend { get; internal init; }

    /// <summary>Whether the curve fits; null where there are too few failures to tell.</summary>
    public GrowthFitTest? GoodnessOfFit { get; internal init; }

    /// <summary>
    /// The change that was given or, with none given, the one that fits best; null without ten failure times on one
    /// clock.
    /// </summary>
    public ChangePoint? ChangePoint { get; internal init; }

    /// <summary>
    /// The two sides of a change that was given; otherwise empty. The shape, scale and trend above are then those of
    /// the second.
    /// </summary>
    public IReadOnlyList<GrowthSegment> Segments { get; internal init; } = [];

    /// <summary>What was seen in each phase or period, beside what the curve expects.</summary>
    public IReadOnlyList<GrowthPeriod> Periods { get; internal init; } = [];

    /// <summary>What must be known before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal Question Question { get; }

    internal GrowthRecord? Record { get; init; }

    internal FittedCurve? Curve { get; init; }

    internal Interval? Final => Mtbf ?? Reliability;

    /// <summary>
    /// The instantaneous MTBF or, for one-shot trials, reliability at a time on the clock, with its pointwise interval.
    /// </summary>
    public Interval At(double time) => Fitted().At(Guard.Positive(time));

    /// <summary>The failures expected by a time on the clock; in a fleet, for one unit.</summary>
    public double ExpectedFailures(double time) => Fitted().Fit.ExpectedFailures(Guard.NonNegative(time));

    private FittedCurve Fitted() => Curve ?? throw new InvalidOperationException(Reason);
}

/// <summary>A stretch of a growth test.</summary>
/// <param name="Name">The phase's name, or the stretch of the clock.</param>
/// <param name="Start">The clock at its start.</param>
/// <param name="End">The clock at its end.</param>
/// <param name="Exposure">The exposure, or trials, of all units in it.</param>
/// <param name="Failures">The failures seen.</param>
/// <param name="ExpectedFailures">The failures that the curve expects.</param>
public sealed record GrowthPeriod(
    string Name,
    double Start,
    double End,
    double Exposure,
    int Failures,
    double ExpectedFailures
);
