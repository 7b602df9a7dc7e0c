using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>Crow's exact bounds on the failure rate at the end of a growth test.</summary>
internal static class CrowBounds
{
    private const double Negligible = 1e-20;

    /// <summary>
    /// The one-sided bound over the estimate. Its reciprocal is the factor for the MTBF that the handbook tabulates.
    /// </summary>
    public static double RateFactor(int failures, Termination termination, double level, bool highRate)
    {
        double logSquare = 2 * Math.Log(failures);
        double below = highRate ? level : 1 - level;
        int count = highRate ? failures : failures - 1;
        double ChanceBelow(double logFactor) =>
            termination == Termination.Time
                ? CountAbove(count, Math.Exp(logSquare + logFactor))
                : ProductBelow(failures, failures - 1, failures * Math.Exp(logFactor));

        double? root = Roots.Increasing(u => ChanceBelow(u) - below, 0, Math.Sqrt(2.0 / failures), 1e-11);
        return Math.Exp(root ?? throw new ArithmeticException("Crow's bound was not found."));
    }

    /// <summary>The quantile of Gamma(<paramref name="shape"/>) × Gamma(n)/n.</summary>
    public static double ProductQuantile(double p, int n, double shape) =>
        shape
        * Math.Exp(
            Roots.Increasing(u => ProductBelow(n, shape, shape * Math.Exp(u)) - p, 0, Math.Sqrt(2 / shape), 1e-11)
                ?? throw new ArithmeticException("The bound on the failure rate was not found.")
        );

    /// <summary>
    /// 1 − H(x|k) at y = (x/2)². The terms y^j/[(j − 1)! j!] and their sum, a Bessel function, overflow beyond a few
    /// hundred failures, so they are summed outwards from the largest, as multiples of it.
    /// </summary>
    private static double CountAbove(int count, double y)
    {
        double mode = Math.Max(1, Math.Round(Math.Sqrt(y)));
        double above = 0;
        double total = 0;
        double term = 1;
        for (double j = mode; term > Negligible; j++)
        {
            above += j > count ? term : 0;
            total += term;
            term *= y / (j * (j + 1));
        }

        term = (mode - 1) * mode / y;
        for (double j = mode - 1; term > Negligible; j--)
        {
            above += j > count ? term : 0;
            total += term;
            term *= (j - 1) * j / y;
        }

        return above / total;
    }

    /// <summary>
    /// P(Gamma(shape) × Gamma(n)/n ≤ bound), by the trapezoid rule over u = ln[Gamma(n)/n], which converges
    /// geometrically.
    /// </summary>
    private static double ProductBelow(int n, double shape, double bound)
    {
        double step = 0.4 / Math.Sqrt(n);
        double below = 0;
        double total = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            for (double u = side * step / 2, weight = 1; weight > Negligible; u += side * step)
            {
                weight = Math.Exp(n * (1 + u - Math.Exp(u)));
                below += weight * Tails.GammaLower(shape, bound * Math.Exp(-u));
                total += weight;
            }
        }

        return below / total;
    }
}
