using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>
/// Slice sampling on the quantiles of a guide distribution, Student's t(2), whose CDF needs only a square root. A good guide gives
/// a nearly independent draw for one or two evaluations; a poor one costs more evaluations, never correctness.
/// </summary>
internal static class Slice
{
    private const int MaxShrinks = 100;

    /// <summary>
    /// One step from <paramref name="current"/>. The guide's centre and scale must not depend on where along the line the current point lies.
    /// The last call of <paramref name="logDensity"/> is at the point returned, so what it caches stays valid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Step(Func<double, double> logDensity, double current, double logAtCurrent, double centre, double scale, RandomStream random)
    {
        // With z standardised, s = z/√(2 + z²) is uniform on (−1, 1) under the guide, whose density is (1 − s²)^(3/2).
        double z = (current - centre) / scale, inverse = 1 / Math.Sqrt(2 + (z * z));
        double here = z * inverse, height = random.NextDouble() / (8 * inverse * inverse * inverse), low = -1, high = 1;
        for (int i = 0; i < MaxShrinks; i++)
        {
            double s = low + ((high - low) * random.NextDouble()), root = Math.Sqrt(2 * (1 - s) * (1 + s));
            double x = centre + (scale * 2 * s / root);
            if (root > 0 && Math.Exp(logDensity(x) - logAtCurrent) > height * root * root * root)
            {
                return x;
            }

            (low, high) = s < here ? (s, high) : (low, s);
        }

        logDensity(current);
        return current;
    }
}
