using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>
/// Slice sampling on the quantiles of a guide distribution, Student's t(2), whose CDF needs only a square root. A good
/// guide gives a nearly independent draw for one or two evaluations; a poor one costs more evaluations, never
/// correctness.
/// </summary>
internal static class Slice
{
    private const int MaxShrinks = 100;

    /// <summary>
    /// One step from <paramref name="current"/>. The guide's centre and scale must not depend on where along the line
    /// the current point lies. The last call of <paramref name="logDensity"/> is at the point returned, so what it
    /// caches stays valid.
    /// </summary>
    public static double Step(
        Func<double, double> logDensity,
        double current,
        double logAtCurrent,
        double centre,
        double scale,
        RandomStream random
    )
    {
        // With z standardised, s = z/√(2 + z²) is uniform on (−1, 1) under the guide. The guide's density there is in
        // proportion to root³, where root = √(2(1 − s²)), and the slice is cut in the ratio of the target to the guide.
        double z = (current - centre) / scale;
        double square = 2 + (z * z);
        double length = Math.Sqrt(square);
        double height = 0.125 * random.NextDouble() * square * length;
        double low = -1,
            high = 1;
        for (int i = 0; i < MaxShrinks; i++)
        {
            double s = low + ((high - low) * random.NextDouble());
            double root = Math.Sqrt(2 * (1 - s) * (1 + s));
            double x = centre + (scale * 2 * s / root);
            if (root > 0 && ExpExceeds(logDensity(x) - logAtCurrent, height * root * root * root))
            {
                return x;
            }

            // The interval shrinks towards the current point.
            if (s * length < z)
            {
                low = s;
            }
            else
            {
                high = s;
            }
        }

        logDensity(current);
        return current;
    }

    // exp(x) is never below its cubic Taylor polynomial, which decides most points that are accepted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ExpExceeds(double x, double bound) =>
        1 + x + (x * x * (0.5 + (x * (1.0 / 6)))) > bound || Math.Exp(x) > bound;
}
