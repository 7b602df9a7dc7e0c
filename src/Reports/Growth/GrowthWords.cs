using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;

namespace RelInvest.Reports.Growth;

/// <summary>The phrases that tracking and projection share.</summary>
internal static class GrowthWords
{
    /// <summary>"91.8 hours (80% confidence interval 71.3 to 121)".</summary>
    public static string WithInterval(this Measure measure, Interval value) =>
        value.Estimate is null
            ? $"at least {measure.Value(value.Lower)}"
            : $"{measure.Value(value.Estimate)} ({measure.Question.Confidence} confidence interval "
                + $"{Format.Limits(value, measure.Bare)})";

    /// <summary>Ends a sentence that gives an estimate.</summary>
    public static string Standing(this Measure measure, Verdict? verdict) =>
        verdict switch
        {
            Verdict.Met => $", significantly above the requirement of {measure.Required}",
            Verdict.Demonstrated =>
                $", which reaches the requirement of {measure.Required}, but not with statistical confidence",
            Verdict.NotDemonstrated => $", below the requirement of {measure.Required}, though not significantly",
            Verdict.Failed => $", significantly below the requirement of {measure.Required}",
            _ => "",
        };

    /// <summary>A row of a table of estimates and intervals.</summary>
    public static string[] Row(string name, Interval value, Func<double?, string>? format = null) =>
        [name, format is null ? Format.Number(value.Estimate) : format(value.Estimate), Format.Limits(value, format)];
}
