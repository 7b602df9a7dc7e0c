using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>How a posterior is sampled.</summary>
public sealed record Sampling
{
    /// <summary>The effective sample size that a run reaches when <see cref="Draws"/> is not set.</summary>
    internal const int TargetEss = 20_000;

    /// <summary>
    /// The draws in total, rounded up to fill four equal chains. Setting it samples even where quadrature would serve.
    /// </summary>
    public int? Draws
    {
        get;
        init => field = value is { } n ? Guard.AtLeast(n, 100, "draws") : null;
    }

    /// <summary>Samples even where quadrature would serve, so that the result has draws.</summary>
    public bool Always { get; init; }

    /// <summary>The seed of the random numbers.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>Takes the fraction done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>A shorter run, for a variation on the main analysis.</summary>
    internal int DrawsForVariation => Math.Min(Draws ?? int.MaxValue, 12_000);
}
