using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Classical;

/// <summary>Phases against the baseline, and what that allows to be pooled.</summary>
internal static class ComparisonSections
{
    private const int ManyPhases = 6;

    public static Section Pooling(ClassicalAssessment result, Measure measure, string heading = "What may be combined")
    {
        Pooling pooling = result.Pooling;
        string level = $"{Format.ExactPercent(measure.Question.Significance)} level";
        string verdict = pooling.Allowed
            ? $"No two phases differ at the {level} by {measure.Test}, so the data do not forbid pooling."
            : $"At the {level}, {measure.Test} finds {Format.Count(pooling.Conflicts.Count, "pair")} of phases "
                + $"that must not be pooled. The figure for all phases together, {measure.Brief(result.Pooled)}, "
                + $"must not be quoted as the system's {measure.Name}. "
                + (
                    pooling.Combined is null
                        ? $"{PhaseName.Of(result.Assessed.Name)} stands alone."
                        : $"The data do not forbid pooling {PhaseName.OfAll(pooling.Compatible)}, but phases "
                            + "picked by their results may give a biased figure."
                );
        return new Section(heading, [new Paragraph(verdict), Table(result, measure), new Paragraph(Caveat(result))]);
    }

    public static string Method(ClassicalAssessment result, Measure measure) =>
        (
            measure.PassFail
                ? "Phases are compared by Fisher's exact test, two-sided. The difference in reliability has "
                    + "Newcombe's score interval, which is approximate."
                : "Phases are compared by the Gray-Lewis test: given the failures of two phases together, those "
                    + "of one are binomial in its share of the exposure. The p-value sums every outcome no more "
                    + "likely than the one seen, and the MTBF ratio has that binomial's exact interval."
        )
        + (
            result.Comparisons.Count >= Inference.Classical.Pooling.MostForAllPairs
                ? " With so many phases, each is compared only with the baseline and the phase under assessment."
                : ""
        );

    private static string Caveat(ClassicalAssessment result) =>
        "Finding no difference does not prove that pooling is right: with few failures the test detects only "
        + "large differences. Pool phases only if the configuration, operators, conditions and scoring were alike, "
        + "and never a legacy system with its successor."
        + (
            result.Phases.Count >= ManyPhases && !result.Pooling.Allowed
                ? " With this many phases, some pair may differ by chance alone."
                : ""
        );

    private static TableBlock Table(ClassicalAssessment result, Measure measure)
    {
        PhaseComparison[] otherPairs = [.. result.Pooling.Conflicts.Where(c => c.Baseline != result.Baseline)];
        return new TableBlock(
            "comparisons",
            $"Each phase against {PhaseName.Of(result.Baseline)}"
                + (otherPairs.Length > 0 ? ", and the other pairs that differ" : ""),
            [
                "Phase",
                "Against",
                measure.PassFail ? "Difference (points)" : "MTBF ratio",
                $"{measure.Question.Confidence} interval",
                "p-value",
                "Significant?",
            ],
            [.. result.Comparisons.Concat(otherPairs).Select(comparison => Row(comparison, measure))]
        )
        {
            Note =
                $"{(measure.PassFail ? "A difference above 0" : "A ratio above 1")} favors the phase in the first "
                + $"column. Phases differ when p is below {Format.Exact(measure.Question.Significance)}, whatever "
                + "the interval's confidence.",
        };
    }

    private static string[] Row(PhaseComparison pair, Measure measure)
    {
        string size = measure.PassFail
            ? ClassicalFinding.Points(pair.ReliabilityDifference?.Estimate)
            : Format.Number(pair.MtbfRatio?.Estimate);
        string limits = pair.MtbfRatio switch
        {
            _ when measure.PassFail => Format.Limits(pair.ReliabilityDifference, ClassicalFinding.Points),
            { Lower: 0, Upper: null } => Format.None,
            var ratio => Format.Limits(ratio),
        };
        string p =
            pair.PValue < 0.001
                ? Format.PValue(pair.PValue)
                : Format.Against(pair.PValue, measure.Question.Significance);
        return [pair.Name, pair.Baseline, size, limits, p, Prose.YesNo(pair.Differs)];
    }
}
