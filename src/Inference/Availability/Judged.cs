using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>How an interval for a ratio or a mean was obtained.</summary>
public enum IntervalMethod
{
    /// <summary>The data allow none.</summary>
    None,

    /// <summary>Exact if the times are exponential: F for availability, χ² for a mean.</summary>
    Exponential,

    /// <summary>The studentised bootstrap on the log scale.</summary>
    Bootstrap,

    /// <summary>Student's t on the log scale.</summary>
    Student,

    /// <summary>Exact if the times are lognormal.</summary>
    Lognormal,

    /// <summary>The profile likelihood of a lognormal, where some times are 0.</summary>
    ProfileLikelihood,
}

/// <summary>A quantity that must not exceed its requirement, such as a repair time.</summary>
public sealed record Judged
{
    internal Judged(Interval value, IntervalMethod method, double? requirement)
    {
        Value = value;
        Requirement = requirement;
        Method = value is { Lower: null, Upper: null } ? IntervalMethod.None : method;
        Verdict = AtLeast(value.MapDecreasing(x => -x), -requirement);
    }

    /// <summary>The point estimate.</summary>
    public double? Estimate => Value.Estimate;

    /// <summary>The lower limit.</summary>
    public double? Lower => Value.Lower;

    /// <summary>The upper limit.</summary>
    public double? Upper => Value.Upper;

    /// <summary>How the limits were obtained.</summary>
    public IntervalMethod Method { get; }

    /// <summary>The most that is allowed.</summary>
    public double? Requirement { get; }

    /// <summary>
    /// Met if the upper limit is below the requirement, failed if the lower is above it, and otherwise as the estimate
    /// falls.
    /// </summary>
    public Verdict? Verdict { get; }

    internal Interval Value { get; }

    /// <summary>The verdict on a quantity that must reach its requirement.</summary>
    internal static Verdict? AtLeast(Interval value, double? requirement) =>
        requirement switch
        {
            null => null,
            _ when value.Estimate is null => Classical.Verdict.Insufficient,
            { } least when value.Lower > least => Classical.Verdict.Met,
            { } least when value.Estimate >= least - (1e-12 * Math.Abs(least)) => Classical.Verdict.Demonstrated,
            { } least when value.Upper < least => Classical.Verdict.Failed,
            _ => Classical.Verdict.NotDemonstrated,
        };

    /// <summary>Σy/Σx with the bootstrap interval where there is one, else Student's.</summary>
    internal static Judged Ratio(
        IReadOnlyList<(double Y, double X)> pairs,
        AvailabilityQuestion question,
        double? requirement
    ) =>
        RatioOfSums.Bootstrap(pairs, question.Confidence, question.Resamples, question.Seed) is { } resampled
            ? new(resampled, IntervalMethod.Bootstrap, requirement)
            : new(RatioOfSums.Student(pairs, question.Confidence), IntervalMethod.Student, requirement);
}
