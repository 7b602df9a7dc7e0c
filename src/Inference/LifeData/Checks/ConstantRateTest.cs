using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>What a test shows about the failure rate as an item ages.</summary>
public enum RateWithAge
{
    /// <summary>There are fewer than five failures, and no significant change.</summary>
    TooFewFailures,

    /// <summary>No significant change. That does not prove that there is none.</summary>
    ConsistentWithConstant,

    /// <summary>It rises, as with wear.</summary>
    Rising,

    /// <summary>It falls, as with early failures or a mixture of good and bad items.</summary>
    Falling,
}

/// <summary>The likelihood-ratio test of the exponential against the Weibull.</summary>
public sealed record ConstantRateTest
{
    private const int SubstantialFailures = 5;

    private ConstantRateTest() { }

    /// <summary>Whether the data allow the test.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why they do not.</summary>
    public string? Reason { get; private init; }

    /// <summary>Twice the Weibull's gain in log-likelihood.</summary>
    public double? Statistic { get; private init; }

    /// <summary>
    /// The p-value from χ² with one degree of freedom, as other programs give it. With few failures it is too small.
    /// </summary>
    public double? PValue { get; private init; }

    /// <summary>
    /// The p-value from repeating the test under the exponential; null for interval data and large samples.
    /// </summary>
    public double? SimulatedPValue { get; private init; }

    /// <summary>
    /// The conclusion, at 5% unless an assessment sets another level, from the simulated p-value where there is one.
    /// </summary>
    public RateWithAge? Conclusion { get; private init; }

    /// <summary>The p-value behind the conclusion.</summary>
    internal double? DecidingPValue => SimulatedPValue ?? PValue;

    internal bool Rejects => Conclusion is RateWithAge.Rising or RateWithAge.Falling;

    internal static ConstantRateTest Of(
        LifeTable table,
        Simulator? simulator,
        double significance = GoodnessOfFit.Significance
    )
    {
        if (
            CensoredFitter.Fit(table.Logs, Family.ExtremeValue, 1) is not { } constant
            || CensoredFitter.Fit(table.Logs, Family.ExtremeValue) is not { } free
        )
        {
            return new ConstantRateTest
            {
                Reason = "The test needs an estimate of the Weibull shape, and the data give none.",
            };
        }

        double statistic = Math.Max(0, 2 * (free.At.Value - constant.At.Value));
        double p = Tails.ChiSquareUpper(1, statistic);
        double? simulated = simulator
            ?.Test(Family.ExtremeValue, constant.Line, sample => Ratio(new SpanSample(sample), constant.Line))
            ?.PValue;
        return new ConstantRateTest
        {
            Statistic = statistic,
            PValue = p,
            SimulatedPValue = simulated,
            Conclusion = ((simulated ?? p) < significance) switch
            {
                true when free.Line.Slope > 1 => RateWithAge.Rising,
                true => RateWithAge.Falling,
                false when table.Failures < SubstantialFailures => RateWithAge.TooFewFailures,
                false => RateWithAge.ConsistentWithConstant,
            },
        };
    }

    private static double? Ratio(SpanSample sample, PlotLine start) =>
        CensoredFitter.Fit(sample, Family.ExtremeValue, 1, start) is { } constant
            ? 2 * (CensoredFitter.Fit(sample, Family.ExtremeValue, start: constant.Line)?.At.Value - constant.At.Value)
            : null;
}
