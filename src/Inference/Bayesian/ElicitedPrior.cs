using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>The gamma prior on a failure rate that matches what an expert says of the MTBF.</summary>
/// <param name="Median">The MTBF that is as likely to be too high as too low.</param>
/// <param name="Low">The MTBF that it is 95% sure to exceed.</param>
/// <param name="Failures">The failures that the prior counts as.</param>
internal sealed record ElicitedPrior(double Median, double Low, double Failures)
{
    /// <summary>The median over the low value. Within these, the failures are within what any analysis takes.</summary>
    public const double LeastRatio = 1.002,
        MostRatio = 10_000;

    private const double LeastFailures = 0.05;
    private const double MostFailures = 1e6;

    /// <summary>The exposure that it counts as.</summary>
    public double Exposure => Median * Quantiles.Gamma(0.5, Failures);

    public static ElicitedPrior Of(double median, double low)
    {
        Guard.That(
            Guard.Positive(low) < Guard.Positive(median),
            $"The prior's low value, {Format.Exact(low)}, must be below its median, "
                + $"{Format.Exact(median)}: it is the MTBF that is 95% sure to be "
                + "exceeded."
        );
        Guard.That(
            median / low is >= LeastRatio and <= MostRatio,
            $"The prior's median must be from {LeastRatio} to {Format.Exact(MostRatio)} times its low value."
        );
        double Excess(double logFailures) =>
            Math.Log(Quantiles.Gamma(0.95, Math.Exp(logFailures)) / Quantiles.Gamma(0.5, Math.Exp(logFailures)))
            - Math.Log(median / low);
        return new ElicitedPrior(
            median,
            low,
            Math.Exp(Roots.Between(Excess, Math.Log(LeastFailures), Math.Log(MostFailures), 1e-12)!.Value)
        );
    }
}
