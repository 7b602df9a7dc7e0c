using MathNet.Numerics;

namespace RelInvest.Numerics;

/// <summary>Arithmetic in log space.</summary>
internal static class LogMath
{
    /// <summary>ln(1 + x). <c>double.LogP1</c> returns 0 at 1e-17.</summary>
    public static double Log1p(double x) => SpecialFunctions.Log1p(x);

    /// <summary>
    /// exp(x) − 1. <c>double.ExpM1</c> returns 0 at 1e-17, and MathNet's is off by up to 2e-7 between 0.001 and 0.1.
    /// </summary>
    public static double Expm1(double x)
    {
        double grown = Math.Exp(x);
        if (Math.Abs(x) > 0.5)
        {
            return grown - 1;
        }

        // Kahan's form: the rounding error of exp(x) cancels against that of its logarithm.
        return grown == 1 ? x : (grown - 1) * x / Math.Log(grown);
    }

    /// <summary>ln(1 − exp(x)) for x ≤ 0. Each branch cancels on the other's side of −ln 2.</summary>
    public static double Log1mExp(double x) => x > -Constants.Ln2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static double Add(double a, double b)
    {
        double larger = Math.Max(a, b);
        return double.IsInfinity(larger) ? larger : larger + Log1p(Math.Exp(-Math.Abs(a - b)));
    }

    /// <summary>ln Σ exp(xᵢ).</summary>
    public static double Sum(ReadOnlySpan<double> logs)
    {
        double largest = double.NegativeInfinity,
            sum = 0;
        foreach (double x in logs)
        {
            largest = Math.Max(largest, x);
        }

        foreach (double x in logs)
        {
            sum += Math.Exp(x - largest);
        }

        return double.IsInfinity(largest) ? largest : largest + Math.Log(sum);
    }

    /// <summary>1/(1 + exp(−x)).</summary>
    public static double Logistic(double x) => x >= 0 ? 1 / (1 + Math.Exp(-x)) : Math.Exp(x) / (1 + Math.Exp(x));
}
