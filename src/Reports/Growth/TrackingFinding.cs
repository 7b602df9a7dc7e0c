using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;

namespace RelInvest.Reports.Growth;

/// <summary>What a growth curve says, in sentences.</summary>
internal static class TrackingFinding
{
    /// <summary>The codes of the warnings that <see cref="Doubts"/> gives in full.</summary>
    public static IReadOnlyList<string> DoubtCodes { get; } =
    [ChangePoint.Code, TrackingWarnings.StepOrSlope, TrackingWarnings.TwoGroups, Outcome.DefaultDecides];

    /// <summary>Whether the report warns against the curve itself, for want of failures or of fit.</summary>
    public static bool IsUnreliable(GrowthTracking result) =>
        IsThin(result) || result.GoodnessOfFit?.PValue < result.Question.Significance;

    /// <summary>What would void the answer, and so must stand beside it.</summary>
    public static string Doubts(GrowthTracking result) =>
        Prose.Sentences(DoubtCodes.Select(code => Prose.Said(result.Warnings, code)));

    public static string Answer(GrowthTracking result, Measure measure)
    {
        string failures = Format.Count(result.Failures, "failure");
        string units = result.Units > 1 ? $" on {Format.Exact(result.Units)} units" : "";
        string evidence = $"{failures} in {measure.Amount(result.Exposure)}{units}";
        if (result.Final is not { } final)
        {
            return $"Growth cannot be estimated from {evidence}. {result.Reason}";
        }

        string value = result.Question.OneSided
            ? $"{measure.Value(final.Estimate)} (one-sided {result.Question.Confidence} lower bound "
                + $"{measure.Bare(result.LowerBound)})"
            : measure.WithInterval(final);
        string subject = result.Data switch
        {
            GrowthRecordKind.OneShot => "the growth curve puts the last configuration's reliability",
            GrowthRecordKind.Fleet => $"the fitted curve puts a unit's MTBF at an age of {measure.Amount(result.End)}",
            _ when result.Segments is [var first, _] =>
                $"a growth curve that changes at {measure.Amount(first.End)} puts the MTBF at the end of the test",
            _ => "the growth curve puts the MTBF at the end of the test",
        };
        return $"After {evidence}, {subject} at {value}{measure.Standing(result.Verdict)}.";
    }

    public static string Trend(GrowthTracking result)
    {
        if (result is not { Trend: { } trend, GrowthRate: { } rate })
        {
            return "";
        }

        string p = Format.P(trend.PValue);
        string growth =
            $"the growth rate is {Format.Number(rate.Estimate)} ({result.Question.Confidence} "
            + $"interval {Format.Limits(rate)})";
        if (result is { Segments: [var before, var after], ChangePoint: { } change })
        {
            // A later shape of 1 would carry on the average rate so far, so that is what its test compares with.
            string since = trend.Direction switch
            {
                TrendDirection.Improving => "significantly less often than",
                TrendDirection.Deteriorating => "significantly more often than",
                _ => "about as often as",
            };
            return $"The change is {(change.Significant ? "" : "not ")}significant ({Format.P(change.PValue)}): the "
                + $"shape went from {Format.Number(before.Shape.Estimate)} to {Format.Number(after.Shape.Estimate)}. "
                + $"Since then failures have come {since} they did on average before ({p}).";
        }

        return (trend.Direction, result.Data == GrowthRecordKind.Fleet) switch
        {
            (TrendDirection.Improving, true) => $"Failures become significantly rarer as units age ({p}).",
            (TrendDirection.Deteriorating, true) => $"Failures become significantly more frequent as units age ({p}).",
            (_, true) => $"The failure rate does not change significantly with age ({p}).",
            (TrendDirection.Improving, _) => $"Reliability grew significantly ({p}): {growth}.",
            (TrendDirection.Deteriorating, _) => $"Reliability declined significantly ({p}): {growth}.",
            _ => $"No trend is significant at the {Format.ExactPercent(result.Question.Significance)} level "
                + $"({p}): {growth}, and a constant failure rate would explain the data too.",
        };
    }

    public static string Fit(GrowthTracking result) =>
        result.GoodnessOfFit switch
        {
            null => result.Status == FitStatus.Ok ? "There are too few data to test the curve's fit." : "",
            var fit when fit.PValue < result.Question.Significance =>
                $"The curve fits poorly ({Format.P(fit.PValue)}), so do not rely on it.",
            var fit => $"The curve shows no significant lack of fit ({Format.P(fit.PValue)}).",
        };

    /// <summary>The result of the search for a change, where it found none.</summary>
    public static string NoChange(GrowthTracking result) =>
        result.ChangePoint is { Stated: false, Significant: false } change
            ? $"A search finds no significant change of slope ({Format.P(change.PValue)})."
            : "";

    /// <summary>The test time still needed; empty where the estimate already reaches the requirement.</summary>
    public static string TimeNeeded(GrowthTracking result, Measure measure)
    {
        bool wrongCurve = result.ChangePoint is { Stated: false, Significant: true };
        if (
            result.ExposureToRequirement is not { } more
            || result.Final!.Estimate >= result.Question.Requirement
            || wrongCurve
        )
        {
            return "";
        }

        string Amount(double? value) =>
            value is { } x && measure.PassFail && x < 1000
                ? Format.Exact(Math.Max(x > 0 ? 1 : 0, Math.Ceiling(x)))
                : Format.Number(value);
        string trials = more.Estimate <= 1 ? "trial" : "trials";
        string unit = measure.PassFail ? trials : measure.Unit.Name;
        string limits =
            more.Upper <= 1000 * result.End
                ? $"{Amount(more.Lower)} to {Amount(more.Upper)}"
                : $"from {Amount(more.Lower)}, with no practical upper limit";
        bool shown = result is { Trend.Direction: TrendDirection.Improving, Segments: [] };
        string condition = shown ? "If growth goes on as it has" : "If the fitted growth is real and goes on";
        return more.Estimate switch
        {
            var x when !(x <= 1000 * result.End) && IsThin(result) => CannotTell(result),
            null => "At this trend, more testing will not reach the requirement.",
            0 => $"{condition}, the next configuration should reach the requirement.",
            var x when x > 1000 * result.End =>
                "At this rate of growth, no practical amount of testing will reach the requirement.",
            var x => $"{condition}, reaching the requirement takes about {Amount(x)} more {unit} "
                + $"({result.Question.Confidence} interval {limits}).",
        };
    }

    /// <summary>The same for an assessment, which projects nothing from growth that was not shown.</summary>
    public static string Outlook(GrowthTracking result, Measure measure) =>
        TimeNeeded(result, measure) switch
        {
            var needed when needed.Length == 0 || result.Trend!.Direction == TrendDirection.Improving => needed,
            _ when IsThin(result) => CannotTell(result),
            _ => "No growth was shown, so no test time to reach the requirement is projected.",
        };

    private static string CannotTell(GrowthTracking result) =>
        $"With {Format.Count(result.Failures, "failure")}, the test cannot tell whether more testing "
        + "would reach the requirement.";

    private static bool IsThin(GrowthTracking result) =>
        result.Warnings.Any(warning => warning.Code == "growth_few_failures");
}
