using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using static RelInvest.Reports.Bayesian.BayesianSections;
using static RelInvest.Reports.Prose;

namespace RelInvest.Reports.Bayesian;

/// <summary>The report of the phases model, whole or in parts.</summary>
internal static class PhasesReport
{
    private const int MostNamed = 4;

    /// <summary>The codes of the warnings that a finding gives in full.</summary>
    public static IReadOnlyList<string> Stated { get; } =
    [PhasesWarnings.MetByBorrowing, Outcome.DefaultDecides, .. CheckCodes];

    public static Analysis Of(PhasesPosterior result, ExposureUnit unit)
    {
        var measure = new Measure(result.Table.PassFail, unit, result.Question);
        return new Analysis(
            "Bayesian reliability assessment",
            new Merged(new { Unit = result.Table.PassFail ? "trials" : unit.Name }, result),
            result.Warnings,
            () =>
                new Narrative(
                    Finding(result, measure),
                    [Results(result, measure), Checks(result, measure)],
                    [.. Methods(result, measure)]
                )
                {
                    Stated = [.. Stated, Sensitive],
                }
        );
    }

    /// <summary>The answer for the phase under assessment, and whether it holds up.</summary>
    private static string Finding(PhasesPosterior result, Measure measure) =>
        Caveat(result.Diagnostics)
        + Sentences(
            Answer(result, measure),
            Defaults(result.Warnings),
            Variants(result, measure),
            BorrowingWords.Finding(result, measure),
            Robustness(result, measure)
        );

    /// <summary>One sentence: the posterior of the phase under assessment, against the requirement.</summary>
    public static string Answer(PhasesPosterior result, Measure measure)
    {
        PhaseEstimate row = result.Overall;
        CellTable table = result.Table;
        string[] sources = [.. When(table.Phases.Length > 1, "phases"), .. When(table.IsFamily, "variants")];
        string opening = sources.Length == 0 ? "The" : $"Combining information across {Format.List(sources)}, the";
        string standing = row.ProbabilityMeets is null
            ? ""
            : ", and the probability that it meets the requirement of "
                + $"{measure.Required} is {ChanceInWords(row.ProbabilityMeets)}";

        // A variant has no weight in a phase that it sat out.
        string[] tested =
        [
            .. table
                .InPhase(table.Assessed)
                .Select(c => result.Estimates[c])
                .Where(cell => cell.Exposure > 0)
                .Select(cell => cell.Variant!),
        ];
        string whose = tested switch
        {
            _ when !table.IsFamily => "",
            _ when tested.Length == 0 || tested.Length == table.InPhase(table.Assessed).Length =>
                " of all the variants together",
            [var only] => $" of {only}, the only variant tested there,",
            _ => $" of the {tested.Length} variants tested there",
        };

        // With no failures anywhere, the median and the upper limit are only the default prior's.
        string value =
            table.Failures.Sum() == 0 && result.Prior.Failures is null
                ? $"at least {measure.Value(row.Measure.Lower)} (lower limit of the "
                    + $"{measure.Question.Confidence} credible interval, with no failures)"
                : $"{measure.Value(row.Measure.Estimate)} ({measure.Question.Confidence} "
                    + $"credible interval {Format.Limits(row.Measure, measure.Bare)})";
        return $"{opening} {(sources.Length == 0 ? "Bayesian estimate of " : "")}{measure.Name}"
            + (table.Phases.Length > 1 ? " in " + PhaseName.Of(row.Phase) : "")
            + $"{whose} is {value}{standing}.";
    }

    /// <summary>The estimates beside the traditional ones, with their figures.</summary>
    public static Section Results(PhasesPosterior result, Measure measure)
    {
        var figures = new PhasesFigures(result, measure);
        var tables = new PhasesTables(result, measure);
        List<Block> blocks =
        [
            .. tables.Estimates(Medians(result, measure)),
            .. Notes(result, measure).Select(note => new Paragraph(note)),
        ];
        blocks.AddRange(
            result.Table.Count > 1
                ? [figures.Methods(), figures.Densities(), .. tables.Shifts()]
                : [figures.Densities()]
        );
        return new Section("Bayesian results", blocks);
    }

    /// <summary>
    /// The priors in words, the finding under other priors, the predictive check, conflicts and convergence.
    /// </summary>
    public static Section Checks(PhasesPosterior result, Measure measure) =>
        new(
            "Priors and checks",
            [
                new Bullets([.. PhasesPriorWords.Of(result, measure)]),
                .. new PhasesFigures(result, measure).PriorAgainstPosterior(),
                .. new PhasesTables(result, measure).Sensitivity(),
                .. When(
                        result is { Overall.Verdict: not Verdict.Met, Borrowing.ConsumerRisk: not null },
                        BorrowingWords.Risks(result)
                    )
                    .Select(text => new Paragraph(text)),
                .. DataChecks(result),
            ]
        )
        {
            Appendix = true,
        };

    /// <summary>The predictive check, conflicts and convergence.</summary>
    public static IEnumerable<Block> DataChecks(PhasesPosterior result) =>
        [
            .. Predictive(
                result.PredictiveCheck,
                result.Question.Confidence,
                result.Table.IsFamily ? "Variant/phase" : "Phase"
            ),
            .. Conflicts(
                result.Conflicts,
                "No two phases share a tested variant and no prior was stated, so there is no conflict to test for."
            ),
            .. Convergence(result.Diagnostics),
        ];

    public static IEnumerable<string> Methods(PhasesPosterior result, Measure measure)
    {
        CellTable table = result.Table;
        string data = result switch
        {
            { Table.PassFail: true } => "failures are binomial, and the log odds of failure",
            { Shape: null } => "failures are Poisson, and the log failure rate",
            _ => "lives are Weibull with a common shape, the MTBF is the mean life, and the log scale",
        };
        yield return $"In the Bayesian model {data} is a term for the "
            + $"phase{(table.IsFamily ? " plus one for the variant" : "")}. "
            + "Estimates are posterior medians, with equal-tailed "
            + $"{measure.Question.Confidence} credible intervals, "
            + "from "
            + $"{(result.Diagnostics.Method == Computation.Quadrature ? "numerical integration" : "slice sampling")}. "
            + "The priors are given under \"Priors and checks\".";
        if (table.IsFamily)
        {
            yield return $"The regression is {(table.PassFail ? "logistic" : "Poisson")}, "
                + "with a term for each variant and each phase, and Wald intervals. "
                + "All variants together means their failure rates averaged in their shares of the phase's exposure.";
        }

        if (result.Shape is not null)
        {
            yield return "The traditional result and any regression assume a constant failure rate, "
                + "with a failure inside an interval counted at its middle. "
                + "The predictive check compares failures with cumulative hazard; it does not test the Weibull form.";
        }

        if (result.Borrowing?.ConsumerRisk is not null)
        {
            yield return "The consumer risk of borrowing holds the other phases as they were observed, "
                + "and varies only the failures in the phase under assessment.";
        }

        if (result.Conflicts.Count > 0)
        {
            yield return "Neighboring phases are tested for conflict by "
                + $"{(table.IsFamily ? "the Mantel-Haenszel test, within variants" : measure.Test)}"
                + (
                    result.Prior.Failures is null
                        ? ""
                        : ", and the prior by the chance that it gives to the first phase's count"
                )
                + ".";
        }
    }

    /// <summary>How the variants stand or, with only one, what the phase's own data give.</summary>
    public static string Variants(PhasesPosterior result, Measure measure)
    {
        if (!result.Table.IsFamily)
        {
            return result.Overall.Traditional switch
            {
                null => $"{PhaseName.Of(result.Overall.Name)} has no exposure, so this is a prediction.",
                _ when result.Table.Count <= 1 => "",
                { Estimate: null } alone => $"Its own data alone give at least {measure.Value(alone.Lower)}.",
                var alone => $"Its own data alone give {measure.Estimate(alone.Estimate, result.Overall.Failures)} "
                    + $"({Format.Limits(alone, measure.Bare)}).",
            };
        }

        PhaseEstimate[] rows =
        [
            .. result
                .Table.InPhase(result.Table.Assessed)
                .Select(c => result.Estimates[c])
                .OrderBy(row => row.Measure.Estimate),
        ];
        string range =
            $"The variants range from {measure.Bare(rows[0].Measure.Estimate)} "
            + $"({rows[0].Variant}) to {measure.Value(rows[^1].Measure.Estimate)} "
            + $"({rows[^1].Variant}).";
        string Group(Verdict verdict, string one, string several)
        {
            PhaseEstimate[] group = Array.FindAll(rows, row => row.Verdict == verdict);
            if (group.Length == 0)
            {
                return "";
            }

            string which =
                group.Length > MostNamed
                    ? $"{group.Length} of the {rows.Length}"
                    : Format.List(group.Select(row => row.Variant!));
            return $" On this model {which} {(group.Length == 1 ? one : several)} the requirement.";
        }

        return range + Group(Verdict.Met, "meets", "meet") + Group(Verdict.Failed, "fails to meet", "fail to meet");
    }

    private static string Robustness(PhasesPosterior result, Measure measure)
    {
        string[] changed = [.. result.Sensitivity.SelectMany(variation => variation.Changed).Distinct()];
        string rows = changed.Length > MostNamed ? $"{changed.Length} rows" : Format.List(changed);
        string finding = result.Table.IsFamily ? $"The finding for {rows}" : "The finding";
        string others = BorrowingWords.OtherVerdicts(result, measure);
        string borrowing = (result.Sensitivity.Count, changed.Length, others.Length) switch
        {
            (0, _, _) => "",
            (_, 0, _) => "The finding holds under weaker and stronger borrowing.",
            (_, _, 0) => $"{finding} changes with the strength of borrowing.",
            _ => $"{finding} changes with the strength of borrowing: the verdict is {others}.",
        };
        return Sentences(borrowing, FailedChecks(result.Warnings));
    }

    private static string Medians(PhasesPosterior result, Measure measure)
    {
        string where = result.Table.Phases.Length > 1 ? $" in {PhaseName.Of(result.Overall.Phase)}" : "";
        return result.Overall.PosteriorMean is { } mean
            ? $"Bayesian estimates are posterior medians. The posterior mean{where} is {measure.Value(mean)}."
            : $"Bayesian estimates are posterior medians. There are too few failures{where} for a posterior mean.";
    }

    private static IEnumerable<string> Notes(PhasesPosterior result, Measure measure)
    {
        Question question = measure.Question;
        if (result.Overall.MissionReliability is { } mission)
        {
            string length = measure.Mission(question.Mission!.Value);
            yield return $"In {PhaseName.Of(result.Overall.Phase)}, "
                + $"the Bayesian chance of completing {length} with no "
                + $"failure is {Format.WithLimits(mission, Format.Chance)}.";
        }

        if (result.Shape is { } shape)
        {
            string meaning = shape switch
            {
                { Upper: < 1 } => "failures come early, and the rate falls with age",
                { Lower: > 1 } => "the failure rate rises with age",
                _ => "a constant failure rate is plausible",
            };
            yield return $"The Weibull shape is {Format.WithLimits(shape)}: {meaning}.";
        }
    }
}
