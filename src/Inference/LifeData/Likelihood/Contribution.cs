using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// One item's log-likelihood, with first and second derivatives in the z of its low and high ends. An item with one
/// finite end uses only <see cref="Low"/> and <see cref="LowLow"/>. For a <see cref="Density"/>, ln(slope) is still to
/// be added.
/// </summary>
internal readonly record struct Contribution(
    double Value,
    double Low,
    double LowLow,
    bool Density = false,
    double High = 0,
    double HighHigh = 0,
    double LowHigh = 0
)
{
    // Below this width in z, F(high) − F(low) loses more digits than density × width does.
    private const double Narrow = 1e-4;

    // Within this of 0, the normal tails and their derivatives keep their digits without logarithms.
    private const double NormalReach = 8;

    // Above this z, the extreme value's cumulative hazard and its square are far from underflow.
    private const double LeastByHazard = -100;

    /// <summary>The contribution of a point, and the y of the ends that its derivatives refer to.</summary>
    public static Contribution Of(Family family, PlotLine line, in LogPoint point, out double low, out double high)
    {
        low = point.First;
        high = point.Last;
        if (low == high)
        {
            return OfOneEnd(family, line.At(low), point);
        }

        double width = high - low;
        if (line.Slope * width < Narrow)
        {
            low += width / 2;
            high = low;
            LogTerm middle = family.LogDensity(line.At(low));
            return new(middle.Value + Math.Log(width), middle.Slope, middle.Curvature, Density: true);
        }

        double lowZ = line.At(low);
        double highZ = line.At(high);
        bool central = family == Family.Normal && lowZ > -NormalReach && highZ < NormalReach;
        return central ? BetweenNormal(lowZ, highZ) : Between(family, lowZ, highZ);
    }

    private static Contribution OfOneEnd(Family family, double z, in LogPoint point)
    {
        if (point.Low == point.High)
        {
            LogTerm density = family.LogDensity(z);
            return new(density.Value, density.Slope, density.Curvature, Density: true);
        }

        LogTerm tail = double.IsNegativeInfinity(point.Low) ? family.LogFailed(z) : family.LogSurvival(z);
        return new(tail.Value, tail.Slope, tail.Curvature);
    }

    private static Contribution BetweenNormal(double low, double high)
    {
        double chance =
            low > 0
                ? Tails.NormalLower(-low) - Tails.NormalLower(-high)
                : Tails.NormalLower(high) - Tails.NormalLower(low);

        // The density at each end, over that chance.
        double atLow = Math.Exp(-0.5 * low * low) / (Constants.Sqrt2Pi * chance);
        double atHigh = Math.Exp(-0.5 * high * high) / (Constants.Sqrt2Pi * chance);
        return new(
            Math.Log(chance),
            Low: -atLow,
            LowLow: atLow * (low - atLow),
            Density: false,
            High: atHigh,
            HighHigh: -atHigh * (high + atHigh),
            LowHigh: atLow * atHigh
        );
    }

    // The chance is the difference of two tails, taken on the side where both are small. Its derivatives come from
    // theirs, which do not cancel far out. The extreme value's log survival is exact and cheap, so it serves further.
    private static Contribution Between(Family family, double low, double high)
    {
        bool upperTails = low > (family == Family.ExtremeValue ? LeastByHazard : 0);
        LogTerm larger = upperTails ? family.LogSurvival(low) : family.LogFailed(high);
        LogTerm smaller = upperTails ? family.LogSurvival(high) : family.LogFailed(low);

        // The smaller tail over the difference. Where it vanishes, that tail's derivatives may be infinite.
        double odds = 1 / LogMath.Expm1(larger.Value - smaller.Value);
        if (odds == 0)
        {
            smaller = default;
        }

        double coupling = odds * (1 + odds);
        double value = larger.Value - LogMath.Log1p(odds);
        double largerSlope = larger.Slope * (1 + odds);
        double largerCurvature = (larger.Curvature * (1 + odds)) - (coupling * larger.Slope * larger.Slope);
        double smallerSlope = -smaller.Slope * odds;
        double smallerCurvature = (-smaller.Curvature * odds) - (coupling * smaller.Slope * smaller.Slope);
        double mixed = coupling * larger.Slope * smaller.Slope;
        return upperTails
            ? new(value, largerSlope, largerCurvature, Density: false, smallerSlope, smallerCurvature, mixed)
            : new(value, smallerSlope, smallerCurvature, Density: false, largerSlope, largerCurvature, mixed);
    }
}
