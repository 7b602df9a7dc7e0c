using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>
/// Compares the failure rates of two timed tests. Given their total, the failures of one are binomial in its share of
/// the exposure.
/// </summary>
public static class GrayLewis
{
    /// <summary>The exact two-sided p-value for equal failure rates.</summary>
    public static double PValue(TestRecord baseline, TestRecord other)
    {
        long total = (long)baseline.Failures + other.Failures;
        double odds = other.Exposure / baseline.Exposure;
        return ExactTest.PValue(other.Failures, 0, total, (total + 1) / (1 + (1 / odds)), k =>
            odds * (total - k) / (k + 1)
        );
    }

    /// <summary>
    /// The other test's MTBF over the baseline's, with its exact interval. Parts that are infinite or undefined are
    /// null.
    /// </summary>
    public static Interval MtbfRatio(TestRecord baseline, TestRecord other, Confidence confidence)
    {
        double exposures = other.Exposure / baseline.Exposure;
        double Limit(double p, double ofOther, double ofBaseline) =>
            exposures * Math.Exp(-Quantiles.BetaLogOdds(p, ofOther, ofBaseline));
        double? estimate = other.Failures == 0 ? null : exposures * baseline.Failures / other.Failures;
        double lower =
            baseline.Failures == 0 ? 0 : Limit(confidence.UpperTail, other.Failures + 1.0, baseline.Failures);
        double? upper =
            other.Failures == 0 ? null : Limit(confidence.LowerTail, other.Failures, baseline.Failures + 1.0);
        return new Interval(estimate, lower, upper);
    }
}
