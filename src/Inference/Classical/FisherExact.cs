using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>
/// Compares two sets of pass/fail trials. It conditions on the total of failures, as <see cref="GrayLewis"/> does for
/// timed tests.
/// </summary>
public static class FisherExact
{
    /// <summary>The exact two-sided p-value for equal reliabilities.</summary>
    public static double PValue(TrialsRecord baseline, TrialsRecord other)
    {
        long failures = (long)baseline.Failures + other.Failures;
        // Given all the failures, the other phase's are hypergeometric.
        long least = Math.Max(0, failures - baseline.Trials);
        long most = Math.Min(failures, other.Trials);
        double mode = (failures + 1.0) * (other.Trials + 1.0) / (baseline.Trials + 2.0 + other.Trials);
        double NextOverThis(long k) =>
            (double)(failures - k) * (other.Trials - k) / ((k + 1.0) * (baseline.Trials - failures + k + 1));
        return ExactTest.PValue(other.Failures, least, most, mode, NextOverThis);
    }

    /// <summary>The other reliability less the baseline's, with Newcombe's score interval.</summary>
    public static Interval ReliabilityDifference(TrialsRecord baseline, TrialsRecord other, Confidence confidence)
    {
        double z = Quantiles.Normal(confidence.UpperTail);
        var (from, fromBelow, fromAbove) = Wilson(baseline, z);
        var (to, toBelow, toAbove) = Wilson(other, z);
        return new Interval(
            to - from,
            to - from - double.Hypot(toBelow, fromAbove),
            to - from + double.Hypot(toAbove, fromBelow)
        );
    }

    private static (double Estimate, double Below, double Above) Wilson(TrialsRecord record, double z)
    {
        double n = record.Trials;
        double estimate = (n - record.Failures) / n;
        double centre = ((n * estimate) + (z * z / 2)) / (n + (z * z));
        double half = z * Math.Sqrt((n * estimate * (1 - estimate)) + (z * z / 4)) / (n + (z * z));
        return (estimate, estimate - centre + half, centre + half - estimate);
    }
}
