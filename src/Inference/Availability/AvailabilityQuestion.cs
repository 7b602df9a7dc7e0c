using RelInvest.Inference.LifeData;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>What is asked of a service record.</summary>
public sealed record AvailabilityQuestion
{
    /// <summary>The level of the intervals.</summary>
    public Confidence Confidence { get; init; } = Confidence.Default;

    /// <summary>The least operational availability allowed.</summary>
    public double? Requirement
    {
        get;
        init => field = value is { } x ? Guard.Probability(x, "requirement") : null;
    }

    /// <summary>The longest mean repair time allowed.</summary>
    public double? MaxMeanRepair
    {
        get;
        init => field = Positive(value, "the mean repair requirement");
    }

    /// <summary>The longest median repair time allowed.</summary>
    public double? MaxMedianRepair
    {
        get;
        init => field = Positive(value, "the median repair requirement");
    }

    /// <summary>The time within which 90% of repairs must be done.</summary>
    public double? MaxP90Repair
    {
        get;
        init => field = Positive(value, "the 90th percentile repair requirement");
    }

    /// <summary>The most labor hours allowed for each unit of operating time.</summary>
    public double? MaxMaintenanceRatio
    {
        get;
        init => field = Positive(value, "the maintenance ratio requirement");
    }

    /// <summary>
    /// How the limits of the median and 90th percentile are found. The default is the exact small-sample method, unless
    /// a time is 0.
    /// </summary>
    public LifeIntervals? Intervals { get; init; }

    /// <summary>The resamples of each bootstrap.</summary>
    public int Resamples
    {
        get;
        init => field = Guard.InRange(value, 100, 1_000_000, "resamples");
    } = 10_000;

    /// <summary>The seed of the bootstraps.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>Whether the share of time up stands for dependability, whose report has no repair times.</summary>
    internal bool IsDependability { get; init; }

    internal string Quantity => IsDependability ? "dependability" : "availability";

    private static double? Positive(double? value, string name) => value is { } x ? Guard.Positive(x, name) : null;
}
