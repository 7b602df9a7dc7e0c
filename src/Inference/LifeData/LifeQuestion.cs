using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>What is asked of a life table.</summary>
public sealed record LifeQuestion
{
    /// <summary>The failures from which the profile likelihood covers about as well as it claims.</summary>
    internal const int EnoughForProfile = 30;

    /// <summary>The level of the intervals.</summary>
    public Confidence Confidence { get; init; } = Confidence.Default;

    /// <summary>The time at which reliability is wanted.</summary>
    public double? Mission
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "mission") : null;
    }

    /// <summary>
    /// Below 1, with a <see cref="Mission"/>, the required reliability over it; otherwise the required mean life.
    /// </summary>
    public double? Requirement
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "requirement") : null;
    }

    /// <summary>The percentages failed whose lives are wanted: 10 asks for the B10 life.</summary>
    public IReadOnlyList<double> BLives
    {
        get;
        init =>
            field = value.All(percent => percent is >= 1e-6 and < 100)
                ? [.. value.Distinct().Order()]
                : throw new InvalidInputException(
                    "A B-life is a percentage failed, from 0.000001 to below 100: 10 asks for the B10 life."
                );
    } = [1, 10];

    /// <summary>A Weibull shape known from other evidence. It is then held, not estimated.</summary>
    public double? KnownShape
    {
        get;
        init =>
            field = value is null or (>= 0.01 and <= 1000)
                ? value
                : throw new InvalidInputException("A known Weibull shape must be from 0.01 to 1,000.");
    }

    /// <summary>
    /// How limits are found; by default the small-sample method under 30 failures.
    /// A table with late entry, or with a failure at time 0 or within an interval, always gets the profile likelihood.
    /// </summary>
    public LifeIntervals? Intervals { get; init; }

    /// <summary>The resamples for a bootstrap of the mean and median; null for no bootstrap.</summary>
    public int? Resamples
    {
        get;
        init => field = value is { } n ? Guard.InRange(n, 100, 10_000_000, "resamples") : null;
    }

    /// <summary>The seed of the bootstrap and of the simulated p-values.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>The p-value below which a constant failure rate is rejected.</summary>
    internal double Significance { get; init; } = Checks.GoodnessOfFit.Significance;

    internal bool RequiresReliability => Requirement < 1 && Mission is not null;

    internal LifeIntervals IntervalsFor(LifeTable table)
    {
        if (table.InexactFailures + table.ZeroFailures > 0 || table.LateEntries > 0)
        {
            return LifeIntervals.Profile;
        }

        return Intervals ?? (table.Failures < EnoughForProfile ? LifeIntervals.SmallSample : LifeIntervals.Profile);
    }
}
