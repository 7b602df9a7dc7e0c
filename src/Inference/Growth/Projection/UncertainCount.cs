using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>
/// The failures expected in a test as long as the one run, with the variance of that estimate's error.
/// </summary>
internal sealed record UncertainCount(double Mean, double Variance)
{
    /// <summary>
    /// Fay and Feuer's gamma interval for a weighted sum of Poisson counts. Its upper limit allows for one more failure
    /// of a mode that is not fixed, so with no fixes it is the exact Poisson interval.
    /// </summary>
    public Interval Limits(Confidence confidence) =>
        new(
            Mean,
            Mean > 0 ? Quantile(confidence.LowerTail, Mean, Variance) : 0,
            Quantile(confidence.UpperTail, Mean + 1, Variance + 1)
        );

    private static double Quantile(double p, double mean, double variance) =>
        variance / mean * Quantiles.Gamma(p, mean * mean / variance);
}
