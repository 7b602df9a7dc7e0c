using RelInvest.Inference.LifeData.Likelihood;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>
/// Something that a regression estimates: a function of one weighted sum of its terms and of its slope.
/// </summary>
/// <param name="Weights">Those of the sum.</param>
/// <param name="Of">The quantity, from a line whose intercept is that sum.</param>
/// <param name="Holding">What the sum must be, at each slope, for the quantity to have a value.</param>
/// <param name="IsLogTime">
/// Whether it is on the scale of log time, where one unit is the slope's worth of the sum.
/// </param>
internal sealed record Estimand(
    double[] Weights,
    Func<PlotLine, double> Of,
    Func<double, InterceptTie> Holding,
    bool IsLogTime = false
)
{
    /// <summary>μ, or a difference of two, plus a function of σ that comes with its derivative.</summary>
    public static Estimand LogLife(double[] weights, Func<double, (double Value, double Slope)>? offset = null)
    {
        offset ??= _ => (0, 0);
        InterceptTie Holding(double y) =>
            slope =>
            {
                (double value, double derivative) = offset(1 / slope);
                return (slope * (value - y), value - y - (derivative / slope));
            };
        return new(weights, line => line.Reaches(0) + offset(1 / line.Slope).Value, Holding, IsLogTime: true);
    }

    /// <summary>The z of the line at a log time, which fixes the reliability there.</summary>
    public static Estimand Height(double[] weights, double y) =>
        new(weights, line => line.At(y), z => slope => (z - (slope * y), -y));

    /// <summary>The log of the slope over its estimate.</summary>
    public static Estimand LogSlopeRatio(Design design, double estimate)
    {
        double[] weights = new double[design.Width];
        weights[design.Slope] = 1 / estimate;
        return new(weights, line => Math.Log(line.Intercept), logRatio => _ => (Math.Exp(logRatio), 0));
    }
}
