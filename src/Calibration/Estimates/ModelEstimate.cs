using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>Whether a model could answer.</summary>
public enum EstimateStatus
{
    /// <summary>It did.</summary>
    Ok,

    /// <summary>The goal is at or past the growth potential.</summary>
    Unreachable,

    /// <summary>The calibration has no such model.</summary>
    NotCalibrated,

    /// <summary>The model needs something that was not given, such as the APUC or a grade.</summary>
    NeedsInput,

    /// <summary>The calibration cannot answer this question.</summary>
    NoEstimate,
}

/// <summary>A point of an S-curve.</summary>
/// <param name="Probability">The chance that the sum is enough.</param>
/// <param name="Cost">The sum; infinite if the goal is less likely than that to be within reach.</param>
public sealed record SCurvePoint(double Probability, double Cost);

/// <summary>One model's answer. What it does not give, or was not asked, is null.</summary>
public record ModelEstimate
{
    private static readonly double[] Levels = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

    internal ModelEstimate() { }

    /// <summary>Whether the model could answer.</summary>
    public EstimateStatus Status { get; internal init; }

    /// <summary>Why not, and what would help.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The table or saved file that the model came from.</summary>
    public string? Source { get; internal init; }

    /// <summary>The model's cost with the prediction interval for one new program.</summary>
    public Interval? Cost { get; internal init; }

    /// <summary>The mean cost.</summary>
    public double? MeanCost => Forecast?.Mean;

    /// <summary>The standard deviation of the cost.</summary>
    public double? StandardDeviation => Forecast?.StandardDeviation;

    /// <summary>The standard deviation over the mean.</summary>
    public double? Cv => Forecast?.CoefficientOfVariation;

    /// <summary>The sums that are enough with chances from 5% to 95%.</summary>
    public IReadOnlyList<SCurvePoint>? SCurve =>
        Forecast is { } forecast ? Array.ConvertAll(Levels, p => new SCurvePoint(p, forecast.Quantile(p))) : null;

    /// <summary>The MTBF that the budget buys.</summary>
    public Interval? MtbfForBudget { get; internal init; }

    /// <summary>The chance that the budget is enough for the goal.</summary>
    public double? ProbabilityWithinBudget { get; internal init; }

    internal CostForecast? Forecast { get; init; }
}

/// <summary>The CER's answer, which is in the dollars of the APUC.</summary>
internal sealed record CerEstimate(int? DollarYear) : ModelEstimate;

/// <summary>The answer of the TAAF or the design-period model.</summary>
public sealed record PeriodEstimate : ModelEstimate
{
    internal PeriodEstimate() { }

    /// <summary>The calibrated form.</summary>
    public string? Form { get; internal init; }

    /// <summary>The year of the dollars, if the data state it.</summary>
    public int? DollarYear { get; internal init; }

    /// <summary>The fix effectiveness used.</summary>
    public double? FixEffectiveness { get; internal init; }

    /// <summary>The error in it that the intervals allow for; null for design, which takes it as known.</summary>
    public double? FixEffectivenessSd { get; internal init; }

    /// <summary>
    /// The chance that the goal cannot be reached at any cost. The interval of the cost is for the case that it can.
    /// </summary>
    public double? ProbabilityUnreachable { get; internal init; }

    /// <summary>The MTBF that no spending can pass; null if there is no such limit.</summary>
    public double? GrowthPotential { get; internal init; }

    /// <summary>The part of the cost that is paid once.</summary>
    public double? SetupCost => Parts?.Setup;

    /// <summary>The part that runs the test or the design work.</summary>
    public double? OperatingCost => Parts?.Operating;

    /// <summary>The part that pays for fixes.</summary>
    public double? FixCost => Parts?.Fixing;

    /// <summary>Setup's share of the cost.</summary>
    public double? SetupShare => SetupCost / Parts?.Total;

    /// <summary>Operating's share of the cost.</summary>
    public double? OperatingShare => OperatingCost / Parts?.Total;

    /// <summary>Fixing's share of the cost.</summary>
    public double? FixShare => FixCost / Parts?.Total;

    /// <summary>The test time to the goal, where the discovery rate is known.</summary>
    public double? TestTime { get; internal init; }

    /// <summary>The test time that the budget pays for, where the discovery rate is known.</summary>
    public double? TestTimeForBudget { get; internal init; }

    internal CostParts? Parts { get; init; }
}
