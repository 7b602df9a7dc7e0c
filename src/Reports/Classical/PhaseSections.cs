using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Classical;

/// <summary>The exact result of each phase, as a table and a figure.</summary>
internal static class PhaseSections
{
    private const int MostDrawn = 30;

    public static Section Results(ClassicalAssessment result, Measure measure, bool withPooled = true)
    {
        Pooling pooling = result.Pooling;
        PhaseResult? allowed = pooling is { Allowed: true, Combined: not null } ? result.Pooled : pooling.Combined;
        PhaseResult? pooled = withPooled && result.Comparisons.Count > 0 ? pooling.Chosen ?? allowed : null;
        int members = (pooling.Chosen is null ? pooling.Compatible : pooling.ChosenPhases).Count;
        List<PhaseResult> rows = [.. result.Phases, .. pooled is null ? (PhaseResult[])[] : [pooled]];
        string Label(PhaseResult row) =>
            row switch
            {
                _ when !ReferenceEquals(row, pooled) => row.Name,
                _ when members == result.Phases.Count => "All phases pooled",
                _ => members > 2 ? $"{members} phases pooled" : $"{row.Name} pooled",
            };
        return new Section(
            result.Phases.Count > 1 ? "Results by phase" : "Test result",
            [
                Table("phases", "Phase", rows.Count > 1 ? " by phase" : "", rows, Label, measure) with
                {
                    Message = Summary(result, measure),
                },
                Figure(result, rows, Label, measure, withPooled) with
                {
                    Key = true,
                    Message = Standing(result, measure, withPooled),
                },
            ]
        );
    }

    public static IEnumerable<string> Methods(ClassicalAssessment result, Measure measure)
    {
        string confidence = measure.Question.Confidence.ToString();
        yield return measure.PassFail
            ? $"Reliability is successes over trials, with the exact two-sided {confidence} Clopper-Pearson interval. "
                + "Trials are taken to be independent, with one chance of success within a phase."
            : $"MTBF is exposure over failures, with the exact two-sided {confidence} chi-square "
                + "interval. It assumes a constant failure rate within each phase. With no failures there "
                + "is only a one-sided lower bound.";
        if (result.Phases[^1].Termination == Termination.Failure)
        {
            yield return "The test is taken to have ended at its last failure, "
                + "so the lower limits that include that failure use 2r degrees of freedom, not 2r + 2.";
        }

        if (measure.Question.Requirement is not null)
        {
            yield return "The requirement is met when the "
                + $"{(measure.Question.OneSided ? "one-sided lower bound" : "whole interval")} is above "
                + "it, and failed when the whole two-sided interval is below it. Otherwise it is "
                + "demonstrated if the estimate reaches it or, with no failures, if a system at the "
                + "requirement would be expected to have failed.";
        }
    }

    /// <summary>" in OT", or nothing for a test of one phase.</summary>
    public static string InAssessed(ClassicalAssessment result) =>
        result.Phases.Count > 1 ? $" in {PhaseName.Of(result.Assessed.Name)}" : "";

    private static string Summary(ClassicalAssessment result, Measure measure)
    {
        int met = result.Phases.Count(phase => phase.Verdict == Verdict.Met);
        int count = result.Phases.Count;
        return (count, measure.Question.Requirement) switch
        {
            (1, _) => $"The result rests on {measure.Evidence(result.Assessed)}",
            (_, null) => $"The {count} phases had {measure.Evidence(result.Pooled)}",
            _ => $"{(met == 0 ? "None" : met)} of the {count} phases met the requirement of {measure.Required} "
                + "with statistical confidence",
        };
    }

    private static string Standing(ClassicalAssessment result, Measure measure, bool assessing)
    {
        PhaseResult[] ranked =
        [
            .. result
                .Phases.Where(phase => phase.Measure?.Estimate is not null)
                .OrderBy(phase => phase.Measure!.Estimate),
        ];
        if (!assessing && ranked is [var least, .., var most])
        {
            return $"Estimates run from {measure.Estimate(least)} in {PhaseName.Of(least.Name)} to "
                + $"{measure.Estimate(most)} in {PhaseName.Of(most.Name)}";
        }

        return $"The {measure.Name}{InAssessed(result)} was {measure.Brief(result.Assessed)}"
            + (measure.Question.Requirement is null ? "" : $", against a requirement of {measure.Required}");
    }

    /// <summary>
    /// Exact results, a row each. The <paramref name="scope"/> follows the measure's name in the caption.
    /// </summary>
    public static TableBlock Table(
        string name,
        string heading,
        string scope,
        IReadOnlyList<PhaseResult> rows,
        Func<PhaseResult, string> label,
        Measure measure
    )
    {
        Question question = measure.Question;
        bool judged = question.Requirement is not null;
        return new TableBlock(
            name,
            $"{measure.Title}{scope}{(judged ? $", against the requirement of {measure.Required}" : "")}",
            [
                heading,
                measure.ExposureHeading,
                "Failures",
                measure.Heading,
                $"{question.Confidence} interval",
                "One-sided lower bound",
                .. Prose.When(judged, "Verdict"),
            ],
            [
                .. rows.Select(row =>
                    (string[])
                        [
                            label(row),
                            Format.Exact(row.Exposure),
                            Format.Exact(row.Failures),
                            measure.Own(row.Measure?.Estimate, row.Failures),
                            Format.Limits(row.Measure, measure.Bare),
                            measure.Bare(row.LowerBound),
                            .. Prose.When(judged, ClassicalFinding.Words(row.Verdict)),
                        ]
                ),
            ]
        )
        {
            Note = rows.Any(row => row.Measure is { Estimate: null })
                ? "With no failures there is no estimate, and the interval is the one-sided bound."
                : null,
        };
    }

    private static Figure Figure(
        ClassicalAssessment result,
        List<PhaseResult> rows,
        Func<PhaseResult, string> label,
        Measure measure,
        bool assessing
    )
    {
        Question question = measure.Question;
        PhaseResult[] estimated = [.. rows.Where(row => row.Measure is not null)];
        PhaseResult[] drawn =
        [
            .. estimated.Where((row, i) => i >= estimated.Length - MostDrawn || ReferenceEquals(row, result.Assessed)),
        ];
        Interval Shown(PhaseResult row) =>
            question.OneSided
                ? new Interval(row.Measure!.Estimate, row.LowerBound, measure.PassFail ? 1 : null)
                : row.Measure!;
        string limits = question.OneSided
            ? $"one-sided {question.Confidence} lower bound"
            : $"{question.Confidence} confidence interval";
        Intervals Marks(string name, IEnumerable<(int Index, PhaseResult Item)> group) =>
            new(name, [.. group.Select(row => (double)row.Index)], [.. group.Select(row => Shown(row.Item))])
            {
                Horizontal = true,
            };
        List<Series> series =
        [
            .. drawn
                .Index()
                .GroupBy(row => result.Phases.Contains(row.Item))
                .Select(group =>
                    group.Key
                        ? Marks($"Estimate and {limits}", group).As(EstimateKind.Traditional)
                        : Marks("Pooled", group).As(EstimateKind.Pooled)
                ),
        ];
        series.AddRange([.. measure.RequirementLine(vertical: true), .. measure.ObjectiveLine()]);
        string caption =
            $"{measure.Title}{(result.Phases.Count > 1 ? " in each phase" : "")}, with its {limits}."
            + (
                drawn.Any(row => Shown(row).Upper is null)
                    ? " An arrow marks a one-sided bound, which has no upper limit."
                    : ""
            )
            + (drawn.Length < estimated.Length ? " Only the latest phases are drawn; the table has them all." : "");
        int assessed =
            assessing && result.Phases.Count > 1
                ? Array.FindIndex(drawn, row => ReferenceEquals(row, result.Assessed))
                : -1;
        var phases = new Axis("")
        {
            Categories = [.. drawn.Select((row, i) => label(row) + (i == assessed ? " (assessed)" : ""))],
            Notes = [.. drawn.Select(row => (string[])[measure.Own(Shown(row), row.Failures), measure.Evidence(row)])],
            Picked = assessed < 0 ? null : assessed,
        };
        return new Figure("phase-intervals", caption, new Chart(measure.Axis(drawn.Select(Shown)), phases, series));
    }
}
