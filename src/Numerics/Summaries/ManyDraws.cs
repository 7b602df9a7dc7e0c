using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>Quantiles of very many independent draws, in one pass.</summary>
internal static class ManyDraws
{
    private const int Pilot = 8192;

    /// <summary>
    /// The quantile that <see cref="Draws.Select"/> gives, and like it this may reorder the values. The first few thousand bracket the answer,
    /// so selection runs only on what falls inside the bracket. A bracket that misses falls back on selecting from all.
    /// </summary>
    public static double Quantile(double[] values, double p)
    {
        if (values.Length < 8 * Pilot)
        {
            return Draws.Select(values, p);
        }

        double[] pilot = values[..Pilot];
        double margin = (4 * Math.Sqrt(p * (1 - p) / Pilot)) + (4.0 / Pilot);
        double low = p > margin ? Draws.Select(pilot, p - margin) : double.NegativeInfinity, high = p + margin < 1 ? Draws.Select(pilot, p + margin)
            : double.PositiveInfinity;
        var (below, inside) = Sift(values, low, high);
        double position = (p * (values.Length - 1)) - below;
        return position >= 0 && position < inside.Length - 1 ? Draws.Select(inside, position / (inside.Length - 1)) : Draws.Select(values, p);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Below, double[] Inside) Sift(double[] values, double low, double high)
    {
        // Only the start of this is ever touched.
        double[] inside = GC.AllocateUninitializedArray<double>(values.Length);
        int below = 0, count = 0;
        foreach (double value in values)
        {
            inside[count] = value;
            int under = value < low ? 1 : 0;
            below += under;
            count += (value <= high ? 1 : 0) - under;
        }

        return (below, inside[..count]);
    }
}
