using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;

namespace RelInvest.Reports.LifeData;

/// <summary>Phrases that the life-data and availability reports share.</summary>
internal static class LifeWords
{
    /// <summary>"Weibull", "lognormal": as in mid-sentence.</summary>
    public static string Words(this LifeDistribution distribution) => LifeWarnings.Name(distribution);

    public static string Heading(this LifeDistribution distribution) => distribution.ToString();

    /// <summary>"Age (hours)", or "Age" where the table names no unit.</summary>
    public static string In(string quantity, ExposureUnit unit) =>
        unit == ExposureUnit.Unstated ? quantity : $"{quantity} ({unit})";

    /// <summary>" hours", or nothing where the table names no unit.</summary>
    public static string Suffix(this ExposureUnit unit) => unit == ExposureUnit.Unstated ? "" : $" {unit}";

    /// <summary>A time that the user gave, with its unit if there is one.</summary>
    public static string Given(this ExposureUnit unit, double time) =>
        unit == ExposureUnit.Unstated ? Format.Exact(time) : unit.Amount(time);

    /// <summary>How a result stands against its requirement, to follow it after a comma.</summary>
    public static string Standing(Verdict? verdict, string requirement, bool hasInterval = true) =>
        (verdict, hasInterval) switch
        {
            (Verdict.Met, _) => $", which meets the requirement of {requirement} with statistical confidence",
            (Verdict.Demonstrated, _) =>
                $", which demonstrates the requirement of {requirement}, but not with statistical confidence",
            (Verdict.NotDemonstrated, true) =>
                $", which misses the requirement of {requirement}, though not significantly",
            (Verdict.NotDemonstrated, false) => $", which misses the requirement of {requirement}",
            (Verdict.Failed, _) => $", which misses the requirement of {requirement} by a significant margin",
            (Verdict.Insufficient, true) => $", so the test was too short to judge the requirement of {requirement}",
            _ => "",
        };

    /// <summary>
    /// "6,630 rounds (80% confidence interval 5,700 to 7,610)", or the one-sided bound where there is no estimate.
    /// </summary>
    public static string Stated(
        Interval value,
        Confidence confidence,
        string suffix,
        Func<double?, string>? format = null
    )
    {
        format ??= x => Format.Number(x);
        return value switch
        {
            { Estimate: null, Lower: null } => "too large to state",
            { Estimate: null } => $"at least {format(value.Lower)}{suffix} (one-sided {confidence} confidence bound)",
            { Lower: null, Upper: null } => format(value.Estimate) + suffix,
            _ => $"{format(value.Estimate)}{suffix} ({confidence} confidence interval {Format.Limits(value, format)})",
        };
    }
}
