using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>Judges a test against its requirement.</summary>
public static class Verdicts
{
    // An estimate that equals the requirement on paper can fall a rounding error short of it.
    private const double Rounding = 1e-12;

    /// <summary>
    /// The verdict on a required MTBF. With <paramref name="oneSided"/>, the one-sided bound decides whether it is met.
    /// </summary>
    public static Verdict Against(
        this TestRecord record,
        double requirement,
        Confidence confidence,
        bool oneSided = false
    )
    {
        Interval mtbf = record.Mtbf(confidence);
        return Judge(
            mtbf,
            oneSided ? record.LowerBound(confidence) : mtbf.Lower,
            Guard.Positive(requirement),
            record.Failures,
            record.Exposure / requirement
        );
    }

    /// <summary>
    /// The verdict on a required chance of success. With <paramref name="oneSided"/>, the one-sided bound decides
    /// whether it is met.
    /// </summary>
    public static Verdict Against(
        this TrialsRecord record,
        double requirement,
        Confidence confidence,
        bool oneSided = false
    )
    {
        Interval reliability = record.Reliability(confidence);
        double? lower = oneSided ? record.LowerBound(confidence) : reliability.Lower;
        return Judge(
            reliability,
            lower,
            Guard.Probability(requirement),
            record.Failures,
            record.Trials * (1 - requirement)
        );
    }

    /// <summary>The verdict in mid-sentence.</summary>
    internal static string Words(this Verdict verdict) =>
        verdict == Verdict.NotDemonstrated ? "not demonstrated" : verdict.ToString().ToLowerInvariant();

    /// <summary>
    /// The verdict on any estimate with an interval, where <paramref name="lower"/> is the limit that decides whether
    /// it is met.
    /// </summary>
    internal static Verdict Judge(Interval result, double? lower, double requirement)
    {
        if (lower > requirement)
        {
            return Verdict.Met;
        }

        if (result.Estimate >= requirement * (1 - Rounding))
        {
            return Verdict.Demonstrated;
        }

        return result.Upper < requirement ? Verdict.Failed : Verdict.NotDemonstrated;
    }

    /// <summary>The same for a count, which may be 0.</summary>
    internal static Verdict Judge(
        Interval result,
        double? lower,
        double requirement,
        int failures,
        double failuresAtRequirement
    )
    {
        if (failures > 0 || lower > requirement)
        {
            return Judge(result, lower, requirement);
        }

        return failuresAtRequirement >= 1 - Rounding ? Verdict.Demonstrated : Verdict.Insufficient;
    }
}
