using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// How to bootstrap a calibration. Whole programs are resampled, and the same seed gives the same result on any number
/// of cores.
/// </summary>
public sealed record Resampling
{
    /// <summary>The number of resamples.</summary>
    public int Resamples
    {
        get;
        init => field = Guard.AtLeast(value, 2, nameof(Resamples));
    } = 1000;

    /// <summary>The seed of the random numbers.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>Takes the fraction done.</summary>
    public IProgress<double>? Progress { get; init; }
}
