using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>A posterior reliability.</summary>
/// <param name="Estimate">The median.</param>
/// <param name="Lower">The lower limit of the credible interval.</param>
/// <param name="Upper">The upper limit.</param>
/// <param name="Mean">The mean, which is the chance that the next mission succeeds.</param>
public sealed record PosteriorReliability(double Estimate, double Lower, double Upper, double Mean)
{
    /// <summary>The median and its limits.</summary>
    public Interval AsInterval() => new(Estimate, Lower, Upper);

    internal static PosteriorReliability Of(Interval interval, double mean) =>
        new(Uncertain(interval.Estimate), Uncertain(interval.Lower), Uncertain(interval.Upper), Uncertain(mean));

    // Rounding must not turn a posterior into a certainty.
    private static double Uncertain(double? reliability) =>
        Math.Clamp(reliability!.Value, 1e-300, Math.BitDecrement(1));
}

/// <summary>The posterior of the whole system.</summary>
/// <param name="Reliability">The chance of completing the mission.</param>
/// <param name="Mtbf">
/// The MTBF; null unless every component is timed and none is redundant, for only then is the failure rate constant.
/// </param>
/// <param name="ProbabilityMeets">
/// The posterior probability that the requirement is met; null with no requirement.
/// </param>
/// <param name="Verdict">The verdict that the credible interval gives; null with no requirement.</param>
public sealed record SystemEstimate(
    PosteriorReliability Reliability,
    Interval? Mtbf,
    double? ProbabilityMeets,
    Verdict? Verdict
)
{
    internal Marginal LogHazard { get; init; } = null!;
}

/// <summary>The posterior of one item of a component, and how much it matters to the system.</summary>
/// <param name="Name">The component.</param>
/// <param name="Data">Its record and prior.</param>
/// <param name="Reliability">The chance that one item lasts the mission.</param>
/// <param name="Mtbf">Its MTBF in its own operating time; null for an on-demand component.</param>
/// <param name="Traditional">The exact mission reliability from its own data alone; null if it has none.</param>
/// <param name="GainIfPerfect">
/// How much the system's mean reliability would rise if this component never failed.
/// </param>
/// <param name="UncertaintyShare">
/// The share of the variance of the system's reliability that this component's reliability explains.
/// </param>
/// <param name="TestValue">
/// The share of that variance that ten more missions' worth of testing one item is expected to remove.
/// </param>
public sealed record ComponentEstimate(
    string Name,
    Component Data,
    PosteriorReliability Reliability,
    Interval? Mtbf,
    Interval? Traditional,
    double GainIfPerfect,
    double UncertaintyShare,
    double TestValue
);

/// <summary>The system under other priors, or with some evidence left out.</summary>
/// <param name="Name">
/// "each" or "one" for the other <see cref="ComponentPriors"/>, "weaker", "stronger" or "components_only".
/// </param>
/// <param name="System">The result.</param>
/// <param name="Changes">
/// Whether the verdict changes or, with no requirement, the median leaves the middle half of the main posterior.
/// </param>
public sealed record SystemVariation(string Name, SystemEstimate System, bool Changes);
