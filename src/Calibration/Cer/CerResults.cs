using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// LMI's Eq. 1: cost = APUC × (improvement/divisor)^exponent. It is the regression of improvement on cost, solved for
/// cost.
/// </summary>
/// <param name="Exponent">One over that regression's slope.</param>
/// <param name="Divisor">The improvement that an investment of one APUC buys on that line.</param>
public sealed record PublishedForm(double Exponent, double Divisor);

/// <summary>How well the CER predicts a program that it was not fitted to.</summary>
/// <param name="LogRmse">The root mean square of ln(actual/predicted).</param>
/// <param name="MedianFactor">Half of the predictions are within this factor of the actual cost.</param>
/// <param name="Tested">How many records have a prediction interval from the other programs.</param>
/// <param name="Covered">How many of them lie inside it.</param>
public sealed record CerHeldOut(double? LogRmse, double? MedianFactor, int Tested, int Covered);

/// <summary>The CER's coefficients under resampling.</summary>
/// <param name="Resamples">The number of resamples.</param>
/// <param name="Slope">The slope with its percentile interval.</param>
/// <param name="Intercept">The intercept with its percentile interval.</param>
/// <param name="SlopeSd">The standard deviation of the resampled slopes.</param>
/// <param name="InterceptSd">The standard deviation of the resampled intercepts.</param>
public sealed record CerBootstrap(
    int Resamples,
    Interval Slope,
    Interval Intercept,
    double SlopeSd,
    double InterceptSd
);

/// <summary>How one record sits in the CER.</summary>
/// <param name="Name">The program.</param>
/// <param name="Improvement">Final over initial MTBF, less 1.</param>
/// <param name="CostToApuc">Its cost as a multiple of its APUC.</param>
/// <param name="Residual">ln(actual/fitted).</param>
/// <param name="Leverage">The weight of its own cost in its fitted value.</param>
public sealed record ProgramInfluence(
    string Name,
    double Improvement,
    double CostToApuc,
    double Residual,
    double Leverage
)
{
    /// <summary>Cook's distance; above 1, the record moves the line by more than the line's own error.</summary>
    public double? CooksDistance { get; init; }

    /// <summary>The slope with its program left out.</summary>
    public double? SlopeWithout { get; init; }

    /// <summary>ln(actual/predicted) with its program left out.</summary>
    public double? HeldOutResidual { get; init; }

    /// <summary>Whether it lies in the prediction interval made with its program left out.</summary>
    public bool? InsideHeldOutInterval { get; init; }
}
