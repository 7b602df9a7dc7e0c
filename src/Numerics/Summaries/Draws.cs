using MathNet.Numerics.Statistics;

namespace RelInvest.Numerics;

/// <summary>Summaries of simulated or resampled values.</summary>
internal static class Draws
{
    /// <summary>The quantile of sorted values, interpolated as R does by default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        double position = p * (sorted.Length - 1);
        int below = (int)position;
        return Interpolate(sorted[below], sorted[Math.Min(below + 1, sorted.Length - 1)], position - below);
    }

    /// <summary>The same quantile of unsorted values in linear time. It reorders them.</summary>
    public static double Select(double[] values, double p)
    {
        double position = p * (values.Length - 1);
        int below = (int)position;

        // Asked for the least value, MathNet returns it without putting it first.
        if (below == 0)
        {
            int least = Array.IndexOf(values, values.Min());
            (values[0], values[least]) = (values[least], values[0]);
        }

        double low = ArrayStatistics.OrderStatisticInplace(values, below + 1);
        double high = double.PositiveInfinity;
        for (int i = below + 1; i < values.Length; i++)
        {
            high = values[i] < high ? values[i] : high;
        }

        return Interpolate(low, high, position - below);
    }

    /// <summary>The median and the equal-tailed interval. The values are left as they are.</summary>
    public static Interval Summarise(ReadOnlySpan<double> values, Confidence confidence)
    {
        double[] copy = values.ToArray();
        return new Interval(Select(copy, 0.5), Select(copy, confidence.LowerTail), Select(copy, confidence.UpperTail));
    }

    // Written so that infinite draws give infinity, not NaN.
    private static double Interpolate(double low, double high, double weight) =>
        weight == 0 || low == high || double.IsInfinity(low) ? low : low + (weight * (high - low));
}
