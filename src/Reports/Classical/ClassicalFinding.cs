using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Reports.Classical;

/// <summary>The opening sentences of an assessment or a comparison.</summary>
internal static class ClassicalFinding
{
    private const int MostNamed = 3;

    /// <summary>Answers "was it reliable?" for the phase under assessment.</summary>
    public static string Answer(ClassicalAssessment result, Measure measure)
    {
        PhaseResult phase = result.Assessed;
        string system = result.Phases.Count > 1 ? $"In {PhaseName.InFull(phase.Name)} the system" : "The system";
        string facts = $"with {measure.Evidence(phase)}, its {measure.Name} was {measure.Result(phase)}";
        string requirement = $"its requirement of {measure.Required}";
        return phase.Verdict switch
        {
            Verdict.Met => $"{system} met {requirement}: {facts}, significantly above the requirement.",
            Verdict.Demonstrated when phase.Failures == 0 =>
                $"{system} demonstrated {requirement}, but not with statistical confidence: {facts}.",
            Verdict.Demonstrated =>
                $"{system} demonstrated {requirement}, but not with statistical confidence: {facts}, and the "
                    + "difference is not significant.",
            Verdict.NotDemonstrated =>
                $"{system} did not demonstrate {requirement}: {facts}, though the shortfall is not "
                    + "statistically significant.",
            Verdict.Failed => $"{system} failed to meet {requirement}: {facts}, significantly below the requirement.",
            Verdict.Insufficient => $"{system} was not tested enough to tell whether it meets {requirement}: {facts}.",
            _ => $"{system} had {measure.Evidence(phase)}, so its {measure.Name} was {measure.Result(phase)}. "
                + "No requirement was given to judge it against.",
        };
    }

    /// <summary>The same for the objective; empty with none.</summary>
    public static string Objective(ClassicalAssessment result, Measure measure)
    {
        string objective = $"its objective of {measure.Stated(measure.Question.Objective)}";
        return result.ObjectiveVerdict switch
        {
            Verdict.Met => $"It met {objective}.",
            Verdict.Demonstrated => $"It demonstrated {objective}, but not with statistical confidence.",
            Verdict.NotDemonstrated => $"It did not demonstrate {objective}.",
            Verdict.Failed => $"It is significantly below {objective}.",
            Verdict.Insufficient => $"It was not tested enough to tell whether it meets {objective}.",
            _ => "",
        };
    }

    /// <summary>
    /// Says what must not be pooled, and what the phases that the evaluator chose give together. Empty if there is
    /// neither.
    /// </summary>
    public static string Pooling(ClassicalAssessment result, Measure measure)
    {
        Pooling pooling = result.Pooling;
        List<string> sentences =
            pooling.Conflicts.Count > MostNamed
                ? [$"The phases must not all be pooled: {pooling.Conflicts.Count} pairs of them differ significantly."]
                :
                [
                    .. pooling
                        .Conflicts.GroupBy(c => c.Baseline)
                        .Select(differing =>
                            $"{PhaseName.OfAll([.. differing.Select(c => c.Name)])} must not be pooled with "
                            + $"{PhaseName.Of(differing.Key)} "
                            + $"({Format.List(differing.Select(c => Format.P(c.PValue)))})."
                        ),
                ];
        if (pooling.Chosen is { } chosen)
        {
            string phases =
                pooling.ChosenPhases.Count > MostNamed
                    ? $"the {pooling.ChosenPhases.Count} phases chosen"
                    : PhaseName.OfAll(pooling.ChosenPhases);
            sentences.Add(
                $"With {measure.Evidence(chosen)}, {phases} pool to {measure.Brief(chosen)}"
                    + (
                        pooling.ChosenConflicts.Count == 0
                            ? $"{Standing(chosen.Verdict)}."
                            : "; but they differ significantly, so that figure must not be quoted."
                    )
            );
        }

        return Prose.Sentences(sentences);
    }

    /// <summary>Says how each phase stands against the baseline.</summary>
    public static string Comparisons(ClassicalAssessment result, Measure measure)
    {
        string[] sentences =
        [
            .. result.Comparisons.OrderBy(c => c.PValue).Take(MostNamed).Select(c => Comparison(c, result, measure)),
        ];
        return Prose.Sentences(sentences)
            + (result.Comparisons.Count > MostNamed ? " The table has the other phases." : "");
    }

    /// <summary>A verdict as a table gives it.</summary>
    public static string Words(Verdict? verdict) =>
        verdict switch
        {
            Verdict.Met => "Met",
            Verdict.Demonstrated => "Demonstrated, but not with statistical confidence",
            Verdict.NotDemonstrated => "Not demonstrated",
            Verdict.Failed => "Failed",
            Verdict.Insufficient => "Too little data",
            _ => Format.None,
        };

    /// <summary>A difference of two probabilities, in percentage points.</summary>
    public static string Points(double? difference) => Format.Number(100 * difference);

    private static string Standing(Verdict? verdict) =>
        verdict switch
        {
            Verdict.Met => ", significantly above the requirement",
            Verdict.Demonstrated => ", which demonstrates the requirement without statistical confidence",
            Verdict.NotDemonstrated => ", below the requirement but not significantly",
            Verdict.Failed => ", significantly below the requirement",
            Verdict.Insufficient => ", which is still too little to judge",
            _ => "",
        };

    private static string Comparison(PhaseComparison comparison, ClassicalAssessment result, Measure measure)
    {
        PhaseResult phase = result.Phases.First(p => p.Name == comparison.Name);
        PhaseResult baseline = result.Phases.First(p => p.Name == comparison.Baseline);
        bool better = phase.Failures / phase.Exposure < baseline.Failures / baseline.Exposure;
        string standing = comparison.Differs
            ? $"was significantly {(better ? "more" : "less")} reliable than"
            : "did not differ significantly from";
        string interval = $"{measure.Question.Confidence} confidence interval";
        string values =
            $"its {measure.Name} was {measure.Estimate(phase)} against "
            + $"{measure.Own(baseline.Measure?.Estimate, baseline.Failures)}";
        string size = comparison switch
        {
            { ReliabilityDifference: { } d } =>
                $"{values}, a difference of {Points(d.Estimate)} percentage points ({interval} "
                    + $"{Format.Limits(d, Points)})",
            { MtbfRatio: { Estimate: > 0 } r } =>
                $"{values}, a ratio of {Format.Number(r.Estimate)} ({interval} {Format.Limits(r)})",
            _ => $"it had {measure.Evidence(phase)}, against {measure.Evidence(baseline)}",
        };
        return $"{PhaseName.Of(comparison.Name)} {standing} {PhaseName.Of(comparison.Baseline)} "
            + $"({Format.P(comparison.PValue)}): {size}.";
    }
}
