using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// An average over simulated programs, with the error that comes from simulating only so many. It says nothing of
/// errors in the scenario.
/// </summary>
/// <param name="Estimate">The average.</param>
/// <param name="Lower">The lower 95% Monte Carlo limit.</param>
/// <param name="Upper">The upper 95% Monte Carlo limit.</param>
/// <param name="StandardError">The Monte Carlo standard error.</param>
public sealed record MonteCarloMean(double Estimate, double Lower, double Upper, double StandardError)
{
    private const double Z95 = 1.959963984540054;

    internal static MonteCarloMean Of(double estimate, double standardError) =>
        new(estimate, estimate - (Z95 * standardError), estimate + (Z95 * standardError), standardError);

    internal MonteCarloMean AsProbability() => this with { Lower = Math.Max(0, Lower), Upper = Math.Min(1, Upper) };

    internal MonteCarloMean Times(double factor) => Of(factor * Estimate, Math.Abs(factor) * StandardError);
}

/// <summary>
/// A running mean and spread by Welford's update, which keeps the digits of losses that are large and close together.
/// </summary>
internal struct RunningMean
{
    private double count;
    private double mean;

    // The sum of squared deviations from the mean.
    private double squares;

    public static void Add(Span<RunningMean> totals, ReadOnlySpan<RunningMean> others)
    {
        for (int i = 0; i < totals.Length; i++)
        {
            totals[i].Add(others[i]);
        }
    }

    public void Add(double value)
    {
        double step = value - mean;
        count++;
        mean += step / count;
        squares += step * (value - mean);
    }

    public void Add(in RunningMean other)
    {
        double step = other.mean - mean;
        double share = other.count / Math.Max(1, count + other.count);
        squares += other.squares + (step * step * count * share);
        mean += step * share;
        count += other.count;
    }

    /// <summary>
    /// The result for whole numbers, without the rounding of the running mean, so that changes that cancel give 0.
    /// </summary>
    public readonly MonteCarloMean Counted() =>
        MonteCarloMean.Of((Math.Round(mean * count) / count) + 0.0, Result().StandardError);

    public readonly MonteCarloMean Result()
    {
        Guard.That(
            double.IsFinite(squares),
            "the losses are too large to compute. Check the costs, the growth rate and the gap between the thresholds."
        );
        return MonteCarloMean.Of(mean, Math.Sqrt(squares / (count - 1) / count));
    }
}
