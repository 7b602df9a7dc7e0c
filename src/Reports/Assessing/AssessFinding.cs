using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;
using RelInvest.Reports.Bayesian;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Growth;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Assessing;

/// <summary>
/// The opening of an assessment: the verdict and what would change how it is read, then what the models add.
/// </summary>
internal static class AssessFinding
{
    private const int MostNamed = 3;

    public static string Of(Assessment result, Measure measure)
    {
        string[] sentences =
        [
            result.Bayes is { } sampled ? BayesianSections.Caveat(sampled.Diagnostics).Trim() : "",
            ClassicalFinding.Answer(result.Classical, measure),
            ClassicalFinding.Objective(result.Classical, measure),
            result.Bayes is { Table.IsFamily: true } family ? Variants(family) : "",
            Rate(result),
            ClassicalFinding.Pooling(result.Classical, measure),
            result.Log.Phases.Count == 1 ? Growth(result, measure) : "",
        ];
        return Prose.Sentences(sentences);
    }

    public static string[] Further(Assessment result, GapPrice? gap, Measure measure)
    {
        string[] growth =
        [
            result.Log.Phases.Count > 1 ? Growth(result, measure) : "",
            result.Projection is { Projected: not null } projection
                ? ProjectionReport.Summary(projection, measure.Unit)
                : "",
        ];
        string[] paragraphs =
        [
            result.Bayes is { Sensitivity.Count: > 0 } bayes ? Borrowing(result, bayes, measure) : "",
            Prose.Sentences(growth),
            gap is null ? "" : GapSection.Finding(gap),
        ];
        return Array.FindAll(paragraphs, paragraph => paragraph.Length > 0);
    }

    /// <summary>Whether the opening gives the trend of the growth curve.</summary>
    public static bool TellsGrowth(Assessment result) => HasTrend(result) || result.Growth is { Segments.Count: > 0 };

    /// <summary>Whether it says that the failure rate is not constant.</summary>
    public static bool TellsRate(Assessment result) =>
        result.TimesBetweenFailures is { } times && Rate(result) == BetweenFailuresSection.Finding(times);

    private static bool HasTrend(Assessment result) =>
        result.Growth is { Trend.Direction: not TrendDirection.None, Final: not null };

    private static bool HasChange(Assessment result) =>
        result.Growth?.ChangePoint is { Stated: true } or { Significant: true };

    private static string Growth(Assessment result, Measure measure) =>
        result.Growth switch
        {
            null => "",
            { Segments.Count: > 0 } growth => Prose.Sentences(
                TrackingReport.Summary(growth, measure.Unit),
                TrackingFinding.Doubts(growth)
            ),
            var growth => Prose.Sentences(
                HasTrend(result) ? Trend(result, measure) : "",
                TrackingFinding.Doubts(growth)
            ),
        };

    // With one phase, a trend within it is the growth that the finding gives anyway.
    private static string Rate(Assessment result) =>
        result.TimesBetweenFailures switch
        {
            _ when (HasTrend(result) || HasChange(result)) && result.Log.Phases.Count == 1 =>
                "That is an average over the whole test.",
            { ExponentialAssumption: ExponentialAssumption.Rejected or ExponentialAssumption.Trend } times =>
                BetweenFailuresSection.Finding(times),
            _ => "",
        };

    // A family can meet its requirement while one of its variants does not.
    private static string Variants(PhasesPosterior bayes)
    {
        PhaseEstimate[] rows = [.. bayes.Table.InPhase(bayes.Table.Assessed).Select(cell => bayes.Estimates[cell])];
        string[] failed = [.. rows.Where(row => row.Verdict == Verdict.Failed).Select(row => row.Variant!)];
        string names = failed.Length > MostNamed ? $"{failed.Length} of them" : Format.List(failed);
        string[] tested = [.. rows.Where(row => row.Exposure > 0).Select(row => row.Variant!)];
        string scope = tested is [var only]
            ? $"That is for {only}, the only variant tested there"
            : "That result is for all variants combined";
        string verb = failed.Length == 1 ? "fails" : "fail";
        return failed.Length > 0
            ? $"{scope}; on the Bayesian model, {names} {verb} to meet the requirement."
            : $"{scope}.";
    }

    private static string Borrowing(Assessment result, PhasesPosterior bayes, Measure measure)
    {
        // With no failure and no stated prior, only the lower limit rests on the data.
        Interval value = bayes.Overall.Measure;
        string estimate =
            bayes.Prior.Failures is null && bayes.Estimates.All(row => row.Failures == 0)
                ? $"above {measure.Value(value.Lower)} (the lower limit of its "
                    + $"{measure.Question.Confidence} credible interval)"
                : $"at {measure.Value(value.Estimate)} ({measure.Question.Confidence} credible interval "
                    + $"{Format.Limits(value, measure.Bare)})";
        string source = bayes.Table.Count > 1 ? "all the data" : "the stated prior";
        string where = bayes.Table.Phases.Length > 1 ? $" in {PhaseName.Of(bayes.Overall.Phase)}" : "";
        string meets = bayes.Overall.ProbabilityMeets is { } chance
            ? $"; on that model the probability that the requirement is met is {BayesianSections.ChanceInWords(chance)}"
            : "";
        string answer = $"A Bayesian model that draws on {source} puts the {measure.Name}{where} {estimate}{meets}.";

        // Where the finding has named the phases that differ, it remains only to say what that means for this model.
        bool named =
            bayes.Conflicts.Any(Among)
            && bayes
                .Conflicts.Where(Among)
                .All(test =>
                    result.Classical.Pooling.Conflicts.Any(pair =>
                        (pair.Name, pair.Baseline) == (test.Name, test.Against)
                        || (pair.Baseline, pair.Name) == (test.Name, test.Against)
                    )
                );
        return Prose.Sentences(
            answer,
            BorrowingWords.Finding(bayes, measure),
            named ? "It draws together even the phases that differ, so read it beside each phase's own result." : "",
            BayesianSections.FailedChecks([
                .. bayes.Warnings.Where(warning => !named || warning.Code != BayesianSections.PhasesConflict),
            ])
        );

        static bool Among(ConflictTest test) => test.Conflicts && test.Against != ConflictTest.Prior;
    }

    private static string Trend(Assessment result, Measure measure)
    {
        TrendTest trend = result.Growth!.Trend!;
        Interval final = result.Growth.Final!;
        string moved = trend.Direction == TrendDirection.Improving ? "grew" : "fell";
        string when = result.Log.Phases.Count > 1 ? "over the phases together" : "during the test";
        string curve =
            result.Growth.GoodnessOfFit is { PValue: var p } && p < measure.Question.Significance
                ? $"but the growth curve fits poorly ({Format.P(p)}), so do not rely on its final value"
                : $"and the growth curve ends at {measure.Value(final.Estimate)} "
                    + $"({Format.Limits(final, measure.Bare)})";
        return $"Reliability {moved} significantly {when} ({Format.P(trend.PValue)}), {curve}.";
    }
}
