namespace RelInvest.Calibration;

/// <summary>How programs' costs scatter about a model, from their errors ln(actual/model).</summary>
/// <param name="LogSd">The errors' root mean square.</param>
/// <param name="DegreesOfFreedom">How well that is known.</param>
/// <param name="MeanFactor">The mean of actual/model: Duan's smearing factor.</param>
/// <param name="SquareFactor">The mean of its square.</param>
internal sealed record Scatter(double LogSd, int DegreesOfFreedom, double MeanFactor, double SquareFactor)
{
    // Keeps the squared factor finite, however absurd a prediction.
    private const double LargestError = 300;

    /// <summary>The spread of ln(cost) once the variance that comes from the parameters is added.</summary>
    public double LogSdWith(double parameterVariance) => Math.Sqrt((LogSd * LogSd) + parameterVariance);

    /// <summary>The scatter of errors whose sum of squares is to be divided by <paramref name="divisor"/>.</summary>
    public static Scatter Of(ReadOnlySpan<double> errors, int divisor, int degreesOfFreedom)
    {
        double squares = 0;
        double factors = 0;
        double squaredFactors = 0;
        foreach (double error in errors)
        {
            squares += error * error;
            double factor = Math.Exp(Math.Clamp(error, -LargestError, LargestError));
            factors += factor;
            squaredFactors += factor * factor;
        }

        return new Scatter(
            Math.Sqrt(squares / divisor),
            degreesOfFreedom,
            factors / errors.Length,
            squaredFactors / errors.Length
        );
    }
}
