using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// One half of a contour of the likelihood: for each plausible shape, the highest (or lowest) plausible level. The
/// extreme along it of any quantity that rises with the level is that quantity's profile-likelihood limit.
/// </summary>
internal sealed class HalfContour
{
    private const int Steps = 48;

    private readonly PowerLawFit fit;
    private readonly bool above;

    // The log-likelihood on the contour.
    private readonly double floor;

    // The least and the greatest ln(shape) that it reaches.
    private readonly double low;
    private readonly double high;

    // Points along it, from the one to the other.
    private readonly PowerLaw[] laws = new PowerLaw[Steps + 1];

    public HalfContour(PowerLawFit fit, double drop, bool above)
    {
        this.fit = fit;
        this.above = above;
        floor = fit.Profile(fit.Best.Shape) - drop;
        (low, high) = fit.LogShapeRange(drop);
        for (int i = 0; i <= Steps; i++)
        {
            laws[i] = At(i);
        }
    }

    /// <summary>Without refining, the extreme is that of the stored points, which is close enough to draw.</summary>
    public double Extreme(Func<PowerLaw, double> quantity, bool refine = true)
    {
        int sign = above ? -1 : 1;
        int best = 0;
        double least = double.PositiveInfinity;
        for (int i = 0; i <= Steps; i++)
        {
            double value = sign * quantity(laws[i]);
            if (value < least)
            {
                best = i;
                least = value;
            }
        }

        if (refine)
        {
            int from = Math.Max(0, best - 1);
            int to = Math.Min(Steps, best + 1);
            least = Minimum.Between(i => sign * quantity(At(i)), from, to, scanSteps: 2, tolerance: 1e-4).Value;
        }

        return sign * least;
    }

    // Equal steps of angle crowd the points at the ends, where the contour turns fastest.
    private PowerLaw At(double step)
    {
        double shape = Math.Exp(low + ((high - low) * (1 - Math.Cos(Math.PI * step / Steps)) / 2));
        return new PowerLaw(fit.LogLevel(shape, Math.Max(0, fit.Profile(shape) - floor), above), shape);
    }
}
