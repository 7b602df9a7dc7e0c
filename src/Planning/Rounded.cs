using RelInvest.Numerics;

namespace RelInvest.Planning;

/// <summary>
/// Limits as prose shows them. Rounding to nearest can put a limit on its wrong side: a test of 14,400 hours allows one
/// failure fewer than the 14,421.6 that it stands for.
/// </summary>
internal static class Rounded
{
    /// <summary>A least value, rounded up to a whole number, or to three significant digits below 100.</summary>
    public static string Up(double least) => To(least, x => Math.Ceiling(x * (1 - 1e-12)));

    /// <summary>The same, with more digits while the rounded value overshoots what the least one stands for.</summary>
    public static string Up(double least, Func<double, bool> serves)
    {
        int usual = Math.Max(3, 1 + (int)Math.Floor(Math.Log10(least)));
        int digits = Enumerable.Range(usual, 7).FirstOrDefault(tried => serves(Ceiling(least, tried)), usual);
        return digits == usual ? Up(least) : Format.Number(Ceiling(least, digits), digits);
    }

    /// <summary>A greatest value, rounded down in the same way.</summary>
    public static string Down(double greatest) => To(greatest, x => Math.Floor(x * (1 + 1e-12)));

    /// <summary>A least value, rounded up at so many significant digits.</summary>
    public static double Ceiling(double least, int digits = 3)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(least)) + 1 - digits);
        return least > 0 ? Math.Ceiling(least / step * (1 - 1e-12)) * step : least;
    }

    /// <summary>A least probability, rounded up at the third significant digit of its distance from 1.</summary>
    public static string ProbabilityUp(double least)
    {
        double scale = Math.Pow(10, Math.Min(8, 2 - Math.Floor(Math.Log10(Math.Clamp(1 - least, 1e-8, 0.5)))));
        return Format.Exact(Math.Ceiling(least * scale * (1 - 1e-12)) / scale);
    }

    private static string To(double value, Func<double, double> whole)
    {
        if (value <= 0 || !double.IsFinite(value))
        {
            return Format.Number(value);
        }

        double scale = Math.Pow(10, Math.Max(0, 2 - Math.Floor(Math.Log10(value))));
        return value >= 100 ? Format.Exact(whole(value)) : Format.Number(whole(value * scale) / scale);
    }
}
