using MathNet.Numerics;

namespace RelInvest.Numerics;

/// <summary>Tail probabilities that keep their relative accuracy far from the centre.</summary>
internal static class Tails
{
    // The expansions need about 9√shape terms, so this serves shapes beyond 1e10.
    private const int MaxTerms = 2_000_000;

    /// <summary>P(Z ≤ z).</summary>
    public static double NormalLower(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    /// <summary>
    /// ln P(Z &gt; z). Erfc underflows near z = 38, so the far tail uses the continued fraction of Mills' ratio.
    /// </summary>
    public static double NormalLogUpper(double z)
    {
        if (z < 30)
        {
            return z < 0 ? LogMath.Log1p(-NormalLower(z)) : Math.Log(NormalLower(-z));
        }

        double fraction = z;
        for (int k = 10; k > 0; k--)
        {
            fraction = z + (k / fraction);
        }

        return (-0.5 * z * z) - Constants.LogSqrt2Pi - Math.Log(fraction);
    }

    /// <summary>P(X ≤ x) for X ~ Gamma(shape, 1).</summary>
    public static double GammaLower(double shape, double x) => Math.Exp(GammaLogLower(shape, x));

    /// <summary>P(X &gt; x) for X ~ Gamma(shape, 1).</summary>
    public static double GammaUpper(double shape, double x) => Math.Exp(GammaLogUpper(shape, x));

    /// <summary>ln P(X ≤ x). MathNet's incomplete gamma returns 0 for any x below about 1e-15.</summary>
    public static double GammaLogLower(double shape, double x) =>
        x < shape + 1 ? GammaLogSeries(shape, x) : LogMath.Log1mExp(GammaLogFraction(shape, x));

    /// <summary>ln P(X &gt; x).</summary>
    public static double GammaLogUpper(double shape, double x) =>
        x < shape + 1 ? LogMath.Log1mExp(GammaLogSeries(shape, x)) : GammaLogFraction(shape, x);

    /// <summary>P(χ² &gt; x).</summary>
    public static double ChiSquareUpper(double degreesOfFreedom, double x) => GammaUpper(degreesOfFreedom / 2, x / 2);

    /// <summary>P(X ≤ x) for X ~ Beta(a, b).</summary>
    public static double BetaLower(double a, double b, double x) =>
        x switch
        {
            <= 0 => 0,
            >= 1 => 1,
            _ => SpecialFunctions.BetaRegularized(a, b, x),
        };

    /// <summary>P(T ≤ t) for Student's t.</summary>
    public static double StudentTLower(double degreesOfFreedom, double t)
    {
        double tail = 0.5 * BetaLower(degreesOfFreedom / 2, 0.5, degreesOfFreedom / (degreesOfFreedom + (t * t)));
        return t < 0 ? tail : 1 - tail;
    }

    /// <summary>P(N ≤ count) for a Poisson count.</summary>
    public static double PoissonAtMost(int count, double mean) => count < 0 ? 0 : GammaUpper(count + 1.0, mean);

    /// <summary>P(N ≤ count) for a binomial count.</summary>
    public static double BinomialAtMost(long count, long trials, double chance) =>
        count switch
        {
            < 0 => 0,
            _ when count >= trials => 1,
            _ => BetaLower(trials - count, count + 1.0, 1 - chance),
        };

    /// <summary>P(N ≥ count) for a binomial count.</summary>
    public static double BinomialAtLeast(long count, long trials, double chance) =>
        count switch
        {
            <= 0 => 1,
            _ when count > trials => 0,
            _ => BetaLower(count, trials - count + 1.0, chance),
        };

    private static double GammaLogKernel(double shape, double x) =>
        (shape * Math.Log(x)) - x - SpecialFunctions.GammaLn(shape);

    private static double GammaLogSeries(double shape, double x)
    {
        if (x <= 0)
        {
            return double.NegativeInfinity;
        }

        double term = 1,
            sum = 1;
        for (int n = 1; n < MaxTerms && term > 1e-17 * sum; n++)
        {
            term *= x / (shape + n);
            sum += term;
        }

        return Math.Min(0, GammaLogKernel(shape, x) + Math.Log(sum / shape));
    }

    // Legendre's continued fraction by Lentz's method. With x ≥ shape + 1 no denominator vanishes.
    private static double GammaLogFraction(double shape, double x)
    {
        if (double.IsPositiveInfinity(x))
        {
            return double.NegativeInfinity;
        }

        double value = x + 1 - shape;
        double forward = value;
        double backward = 0;
        double change = 0;
        for (int n = 1; n < MaxTerms && Math.Abs(change - 1) > 4e-16; n++)
        {
            double numerator = n * (shape - n);
            double denominator = x + (2.0 * n) + 1 - shape;
            backward = 1 / (denominator + (numerator * backward));
            forward = denominator + (numerator / forward);
            change = forward * backward;
            value *= change;
        }

        return Math.Min(0, GammaLogKernel(shape, x) - Math.Log(value));
    }
}
