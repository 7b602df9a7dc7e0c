using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// What one new program may cost: its logarithm follows Student's t about the model's value, with a spread that holds
/// both the scatter of programs and the error of the parameters. Where fix effectiveness is uncertain it is a mixture
/// of such laws, and no sum at all may be enough.
/// </summary>
public sealed class CostForecast
{
    internal CostForecast(double median, Scatter scatter, double parameterVariance)
    {
        Median = median;
        ParameterVariance = parameterVariance;
        Mean = median * scatter.MeanFactor;
        CoefficientOfVariation = Math.Sqrt(
            Math.Max(
                0,
                (scatter.SquareFactor / (scatter.MeanFactor * scatter.MeanFactor) * Math.Exp(parameterVariance)) - 1
            )
        );
        IfReachable = new CostMixture([
            new CostBranch(1, median, scatter.LogSdWith(parameterVariance), scatter.DegreesOfFreedom),
        ]);
    }

    /// <summary>The model's value.</summary>
    public double Median { get; }

    /// <summary>
    /// The mean, by Duan's smearing. A log-t law has no moments, so these come from the observed errors. Nor has a cost
    /// that may be unbounded, so they take fix effectiveness as known.
    /// </summary>
    public double Mean { get; }

    /// <summary>
    /// The standard deviation over the mean, from the observed errors widened by the error of the parameters.
    /// </summary>
    public double CoefficientOfVariation { get; }

    /// <summary>The standard deviation.</summary>
    public double StandardDeviation => Mean * CoefficientOfVariation;

    /// <summary>The chance that fixes prove too weak to reach the goal at any cost.</summary>
    public double ProbabilityUnreachable { get; internal init; }

    /// <summary>The part of the variance of ln(cost) that comes from the parameters.</summary>
    internal double ParameterVariance { get; }

    /// <summary>The law of the cost, given that the goal can be reached.</summary>
    internal CostMixture IfReachable { get; init; }

    /// <summary>
    /// The sum that is enough with the given probability; infinite if the goal is less likely than that to be within
    /// reach.
    /// </summary>
    public double Quantile(double probability) =>
        Guard.Probability(probability) / (1 - ProbabilityUnreachable) is < 1 and var share
            ? IfReachable.Quantile(share)
            : double.PositiveInfinity;

    /// <summary>The chance that a sum is enough: the S-curve.</summary>
    public double ProbabilityWithin(double budget) =>
        (1 - ProbabilityUnreachable) * IfReachable.ProbabilityWithin(budget);

    /// <summary>
    /// The median, with the prediction interval given that the goal can be reached. The interval is stretched to hold
    /// the median.
    /// </summary>
    public Interval Cost(Confidence confidence) => Around(Median, IfReachable, confidence);

    internal static Interval Around(double median, CostMixture law, Confidence confidence) =>
        new(
            median,
            Math.Min(median, law.Quantile(confidence.LowerTail)),
            Math.Max(median, law.Quantile(confidence.UpperTail))
        );
}
