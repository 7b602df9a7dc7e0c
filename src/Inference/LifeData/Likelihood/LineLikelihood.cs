using System.Runtime.CompilerServices;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// The log-likelihood at a line, with its gradient (the score) and observed information in the intercept and the slope.
/// </summary>
internal readonly record struct LineLikelihood(
    double Value,
    double InterceptScore,
    double SlopeScore,
    double InterceptInformation,
    double CrossInformation,
    double SlopeInformation
)
{
    public bool IsFinite =>
        double.IsFinite(
            Value + InterceptScore + SlopeScore + InterceptInformation + CrossInformation + SlopeInformation
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LineLikelihood operator +(LineLikelihood x, LineLikelihood y) =>
        new(
            x.Value + y.Value,
            x.InterceptScore + y.InterceptScore,
            x.SlopeScore + y.SlopeScore,
            x.InterceptInformation + y.InterceptInformation,
            x.CrossInformation + y.CrossInformation,
            x.SlopeInformation + y.SlopeInformation
        );

    public static LineLikelihood Of(Family family, PlotLine line, ReadOnlySpan<LogPoint> points)
    {
        double value = 0,
            interceptScore = 0,
            slopeScore = 0;
        double interceptInformation = 0,
            crossInformation = 0,
            slopeInformation = 0;
        double densities = 0;
        foreach (ref readonly LogPoint point in points)
        {
            // Each end's z moves one for one with the intercept, and by the end's y with the slope.
            Contribution item = Contribution.Of(family, line, point, out double low, out double high);
            double lowBySlope = (item.LowLow * low) + (item.LowHigh * high);
            double highBySlope = (item.LowHigh * low) + (item.HighHigh * high);
            double weight = point.Weight;
            value += weight * item.Value;
            interceptScore += weight * (item.Low + item.High);
            slopeScore += weight * ((item.Low * low) + (item.High * high));
            interceptInformation -= weight * (item.LowLow + (2 * item.LowHigh) + item.HighHigh);
            crossInformation -= weight * (lowBySlope + highBySlope);
            slopeInformation -= weight * ((lowBySlope * low) + (highBySlope * high));
            densities += item.Density ? weight : 0;
        }

        // A density in y is the slope times that in z.
        if (densities != 0)
        {
            value += densities * Math.Log(line.Slope);
            slopeScore += densities / line.Slope;
            slopeInformation += densities / (line.Slope * line.Slope);
        }

        return new(value, interceptScore, slopeScore, interceptInformation, crossInformation, slopeInformation);
    }
}
