using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>The three regions of an MTBF or a life, and the three decisions.</summary>
public enum Region
{
    /// <summary>At or below the rejection value.</summary>
    Reject,

    /// <summary>Between the two values: grow the reliability, or live with the extra renewals.</summary>
    Fix,

    /// <summary>At or above the acceptance value.</summary>
    Accept,
}

/// <summary>A requirement: the values that divide an MTBF or a life into reject, fix and accept regions.</summary>
public sealed record Thresholds
{
    /// <summary>
    /// The rejection value (R₁ or D₁) and the acceptance value (R₂ or D₂). Where they are equal there is no fix region.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The rejection value is negative or above the acceptance value, or that is not positive.
    /// </exception>
    public Thresholds(double rejectAt, double acceptAt)
    {
        RejectAt = Guard.NonNegative(rejectAt);
        AcceptAt = Guard.Positive(acceptAt);
        Guard.That(
            rejectAt <= acceptAt,
            $"the rejection value ({Format.Exact(rejectAt)}) is above the acceptance value "
                + $"({Format.Exact(acceptAt)}). Make them equal for no fix region."
        );
    }

    /// <summary>A result at or below this rejects the system.</summary>
    public double RejectAt { get; private init; }

    /// <summary>A result at or above this, or not significantly below it, is accepted.</summary>
    public double AcceptAt { get; private init; }

    /// <summary>Where the search may move the rejection value; null holds it.</summary>
    public SearchRange? RejectAtRange
    {
        get;
        init => field = value?.Within(Allowed.Threshold, "the rejection value");
    }

    /// <summary>Where the search may move the acceptance value; null holds it.</summary>
    public SearchRange? AcceptAtRange
    {
        get;
        init => field = value?.Within(Allowed.Exposure, "the acceptance value");
    }

    /// <summary>The region in which a value lies.</summary>
    internal Region RegionOf(double value)
    {
        if (value >= AcceptAt)
        {
            return Region.Accept;
        }

        return value <= RejectAt ? Region.Reject : Region.Fix;
    }

    internal Thresholds MovedTo(double rejectAt, double acceptAt) =>
        this with
        {
            RejectAt = rejectAt,
            AcceptAt = acceptAt,
        };

    internal void CheckRanges() =>
        Guard.That(
            (RejectAtRange?.Min ?? RejectAt) <= (AcceptAtRange?.Max ?? AcceptAt),
            "the search's bounds put every rejection value above every acceptance value."
        );

    /// <summary>The estimate counts as the acceptance value unless it is significantly lower.</summary>
    internal Judgement Judge(in Finding finding)
    {
        double believed = finding.UpperBound < AcceptAt ? Math.Min(finding.Estimate, AcceptAt) : AcceptAt;
        return new Judgement(finding.Truth, believed, RegionOf(finding.Truth), RegionOf(believed));
    }
}
