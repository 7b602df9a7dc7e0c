using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>How a growth curve is fitted and checked.</summary>
public sealed record TrackingOptions
{
    /// <summary>What the several units of a log stand for.</summary>
    public Systems Systems { get; init; }

    /// <summary>Whether a failure in a log is only taken to lie somewhere in its sortie or phase.</summary>
    public bool Grouped { get; init; }

    /// <summary>
    /// When the slope changed, on the cumulative clock. It needs failure times. By default a change is searched for,
    /// and not fitted.
    /// </summary>
    public double? ChangeAt
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "the time of the change") : null;
    }

    /// <summary>The simulated tests behind the p-values of the fit and of a change.</summary>
    public int Resamples
    {
        get;
        init => field = Guard.AtLeast(value, 100, "resamples");
    } = 5000;

    /// <summary>The seed of that simulation.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>Takes the fraction of that simulation that is done.</summary>
    public IProgress<double>? Progress { get; init; }
}
