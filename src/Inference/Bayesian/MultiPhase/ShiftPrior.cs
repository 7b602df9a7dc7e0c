using System.Runtime.CompilerServices;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>Student's t with four degrees of freedom, whose density and CDF need only a square root.</summary>
internal static class ShiftPrior
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Density(double shift, double scale)
    {
        double z = shift / scale;
        double w = 1 + (0.25 * z * z);
        return 0.375 / (scale * w * w * Math.Sqrt(w));
    }

    public static double Below(double shift, double scale)
    {
        double s = shift / Math.Sqrt((4 * scale * scale) + (shift * shift));
        return 0.25 * (1 + s) * (1 + s) * (2 - s);
    }

    /// <summary>The precision of the normal distribution that pulls a shift of this size as hard towards 0.</summary>
    public static double Precision(double shift, double scale) => 5 / ((4 * scale * scale) + (shift * shift));
}
