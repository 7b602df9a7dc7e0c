using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>A way to project reliability after fixes.</summary>
public enum ProjectionModel
{
    /// <summary>AMSAA-Crow, for a test whose fixes are all delayed.</summary>
    AmsaaCrow,

    /// <summary>Crow Extended, which also allows for modes fixed during the test.</summary>
    CrowExtended,

    /// <summary>The AMSAA Maturity Projection Model, which uses only first occurrences.</summary>
    Ampm,

    /// <summary>Hall and Mosleh's projection for pass/fail trials.</summary>
    Discrete,
}

/// <summary>
/// The reliability that a system should have once its fixes are in.
/// MTBFs are null for pass/fail trials, and reliabilities are null otherwise.
/// </summary>
public sealed record ProjectionResult
{
    internal ProjectionResult(Question question) => Question = question;

    /// <summary>
    /// Whether there is a projection. Without one, the demonstrated value and the potential may still stand.
    /// </summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why there is no projection.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The model used.</summary>
    public ProjectionModel Model { get; internal init; }

    /// <summary>The exposure, or the number of trials.</summary>
    public double Exposure { get; internal init; }

    /// <summary>The failures of all modes.</summary>
    public int Failures { get; internal init; }

    /// <summary>The MTBF at the end of the test, before the delayed fixes.</summary>
    public Interval? DemonstratedMtbf => PassFail ? null : Demonstrated;

    /// <summary>The MTBF once the delayed fixes are in.</summary>
    public Interval? ProjectedMtbf => PassFail ? null : Projected;

    /// <summary>
    /// The MTBF if every mode worth fixing, seen or not, were found and fixed as well as these: the ceiling of this way
    /// of managing failures.
    /// </summary>
    public Interval? GrowthPotentialMtbf => PassFail ? null : Potential;

    /// <summary>The chance of success before the fixes.</summary>
    public Interval? DemonstratedReliability => PassFail ? Demonstrated : null;

    /// <summary>The chance of success once the fixes are in.</summary>
    public Interval? ProjectedReliability => PassFail ? Projected : null;

    /// <summary>
    /// The chance of success if every mode worth fixing, seen or not, were found and fixed as well as these.
    /// </summary>
    public Interval? GrowthPotentialReliability => PassFail ? Potential : null;

    /// <summary>
    /// How the projection stands against the requirement. It rests on judged fix effectiveness, so it demonstrates
    /// nothing.
    /// </summary>
    public Verdict? Verdict { get; internal init; }

    /// <summary>
    /// The goal as a share of the growth potential. For pass/fail trials it compares failure rates, as −ln R.
    /// </summary>
    public double? GoalShareOfPotential { get; internal init; }

    /// <summary>The share of the failures that belong to modes with a fix, BC or BD.</summary>
    public Interval? ManagementStrategy { get; internal init; }

    /// <summary>The mean effectiveness of the fixes, d̄.</summary>
    public double? MeanFixEffectiveness { get; internal init; }

    /// <summary>
    /// The error in it that the intervals allow for, as <see cref="FixPlan.EffectivenessSd"/> describes it.
    /// </summary>
    public double? FixEffectivenessSd { get; internal init; }

    /// <summary>
    /// The unbiased Crow-AMSAA shape of the BD modes' first occurrences. Below 1, new modes are thinning out.
    /// </summary>
    public double? DiscoveryShape => Fit.DiscoveryShape;

    /// <summary>AMPM's b, per unit of exposure.</summary>
    public double? DiscoveryRate => Fit.DiscoveryRate;

    /// <summary>The discrete projection's θ: the share of a mode's observed rate that is credited to it.</summary>
    public double? Shrinkage => Fit.Shrinkage;

    /// <summary>The failure rate of the modes not yet seen, per unit of exposure or per trial.</summary>
    public double? UnseenFailureRate => Fit.Unseen / Exposure;

    /// <summary>The modes and failures of each class.</summary>
    public IReadOnlyList<ClassTotal> Classes { get; internal init; } = [];

    /// <summary>What each fix is worth, the greatest first.</summary>
    public IReadOnlyList<FixWorth> Fixes { get; internal init; } = [];

    /// <summary>What must be known before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal Question Question { get; }

    internal double? Goal { get; init; }

    internal ProjectionFit Fit { get; init; } = new();

    internal Interval? Demonstrated { get; init; }

    internal Interval? Projected { get; init; }

    internal Interval? Potential { get; init; }

    internal bool PassFail => Model == ProjectionModel.Discrete;
}

/// <summary>The modes of one class.</summary>
/// <param name="Name">A, BC or BD.</param>
/// <param name="Modes">How many were seen.</param>
/// <param name="Failures">Their failures.</param>
public sealed record ClassTotal(string Name, int Modes, int Failures);

/// <summary>What one fix is worth.</summary>
/// <param name="Name">The mode.</param>
/// <param name="Failures">How often it was seen.</param>
/// <param name="FirstTime">When it was first seen.</param>
/// <param name="FixEffectiveness">The share of its failure rate that the fix is expected to remove.</param>
/// <param name="NominalRateRemoved">
/// Its effectiveness times the mode's observed failure rate, per unit of exposure or per trial.
/// </param>
/// <param name="RateRemoved">
/// The failure rate that the projection credits to the fix, allowing for the luck that brought this mode to light.
/// </param>
/// <param name="Gain">How much lower the projected MTBF or reliability would be without this fix.</param>
public sealed record FixWorth(
    string Name,
    int Failures,
    double? FirstTime,
    double FixEffectiveness,
    double NominalRateRemoved,
    double RateRemoved,
    double Gain
);
