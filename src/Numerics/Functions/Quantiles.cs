namespace RelInvest.Numerics;

/// <summary>
/// Quantiles, solved on a log or logit scale. MathNet's gamma, beta, F and t quantiles throw or lose digits at the
/// extremes.
/// </summary>
internal static class Quantiles
{
    public static double Normal(double p) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p);

    /// <summary>The quantile of Gamma(shape, 1).</summary>
    public static double Gamma(double p, double shape)
    {
        Guard.Positive(shape);
        if (Guard.Fraction(p) is 0 or 1)
        {
            return p == 0 ? 0 : double.PositiveInfinity;
        }

        Func<double, double> excess =
            p < 0.5
                ? u => Tails.GammaLogLower(shape, Math.Exp(u)) - Math.Log(p)
                : u => Math.Log(1 - p) - Tails.GammaLogUpper(shape, Math.Exp(u));
        return Math.Exp(Roots.Increasing(excess, Math.Log(shape), 1 / Math.Sqrt(shape)) ?? double.NegativeInfinity);
    }

    public static double Beta(double p, double a, double b) => LogMath.Logistic(BetaLogOdds(p, a, b));

    /// <summary>ln[x/(1 − x)] at the beta quantile x, which keeps its digits when x is near 1.</summary>
    public static double BetaLogOdds(double p, double a, double b)
    {
        Guard.Positive(a);
        Guard.Positive(b);
        double endpoint = Guard.Fraction(p) < 0.5 ? double.NegativeInfinity : double.PositiveInfinity;
        double Excess(double u) =>
            u < 0
                ? Tails.BetaLower(a, b, LogMath.Logistic(u)) - p
                : 1 - p - Tails.BetaLower(b, a, LogMath.Logistic(-u));
        return p is 0 or 1
            ? endpoint
            : Roots.Increasing(Excess, Math.Log(a / b), Math.Sqrt((1 / a) + (1 / b))) ?? endpoint;
    }

    public static double F(double p, double numeratorFreedom, double denominatorFreedom) =>
        denominatorFreedom / numeratorFreedom * Math.Exp(BetaLogOdds(p, numeratorFreedom / 2, denominatorFreedom / 2));

    public static double StudentT(double p, double degreesOfFreedom) =>
        Math.Sign(p - 0.5)
        * Math.Sqrt(degreesOfFreedom)
        * Math.Exp(-0.5 * BetaLogOdds(2 * Math.Min(p, 1 - p), degreesOfFreedom / 2, 0.5));
}
