using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.Assurance;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using static RelInvest.Reports.Bayesian.BayesianSections;

namespace RelInvest.Reports.Bayesian;

/// <summary>The report of an assurance plan.</summary>
internal sealed class AssuranceReport(AssuranceTest result, ExposureUnit unit)
{
    private readonly AssuranceCriteria criteria = result.Criteria;
    private readonly AssurancePlan best = result.Recommended;
    private readonly AssurancePlan leading = result.Leading;
    private readonly PhasesPosterior? earlier = (result.Belief as NextPhasePrior)?.Earlier;
    private readonly Measure measure = new(
        result.Belief.PassFail,
        unit,
        new Question { Requirement = result.Criteria.Requirement }
    );

    private string Unit => measure.PassFail ? "trials" : unit.Name;

    private string Goal => (measure with { Question = new Question { Requirement = criteria.Goal } }).Required;

    public static Analysis Of(AssuranceTest result, ExposureUnit unit)
    {
        bool passFail = result.Belief.PassFail;
        object prior = result.Belief switch
        {
            GammaPrior gamma => new
            {
                Source = "gamma",
                gamma.Failures,
                gamma.Exposure,
            },
            BetaPrior beta => new
            {
                Source = "beta",
                beta.Failures,
                beta.Successes,
            },
            NextPhasePrior next => new
            {
                Source = "earlier_phases",
                After = next.Last.Name,
                next.Degradation,
                next.Earlier,
            },
            _ => throw new ArgumentOutOfRangeException(nameof(result)),
        };
        var keys = new
        {
            Unit = passFail ? "trials" : unit.Name,
            result.Criteria,
            result.Confidence,
            PriorMtbf = passFail ? null : result.PriorMtbf,
            PriorReliability = passFail ? result.PriorMtbf : null,
            result.PriorProbabilityMeets,
            result.Recommended,
            result.Chosen,
            Classical = result.ShortestClassical,
            result.Saving,
            result.Plans,
            result.Sensitivity,
            result.FindingChanges,
            Prior = prior,
        };
        return new Analysis("Bayesian assurance test plan", keys, result.Warnings, () =>
            new AssuranceReport(result, unit).Narrate()
        );
    }

    private AssuranceBelief Belief => new(result, measure, unit);

    private Narrative Narrate() =>
        new(
            (earlier is null ? "" : Caveat(earlier.Diagnostics)) + Finding(),
            [
                new Section(
                    "Plans",
                    [
                        Plans(),
                        new Paragraph(Meaning()),
                        .. criteria.Exposure is null ? [Lengths()] : Array.Empty<Block>(),
                        Belief.Figure(Goal),
                    ]
                ),
                new Section(
                    "Priors and checks",
                    [new Bullets([.. Belief.InWords()]), Sensitivity(), .. Belief.Checks()]
                )
                {
                    Appendix = true,
                },
            ],
            [
                $"The consumer risk is the probability that the {measure.Name} "
                    + "is below the requirement, given that the system passes. "
                    + "The producer risk is the probability that it is above the goal, given that it fails. "
                    + "For each number of failures allowed, "
                    + "the plan is the shortest test that holds the consumer risk.",
                measure.PassFail
                    ? "Trials are independent, with one chance of success. Risks are exact."
                    : "Failures are Poisson at a constant rate. Risks are exact for a gamma prior, "
                        + "and come from numerical integration for a prior from earlier phases. "
                        + "Lengths are rounded up.",
            ]
        )
        {
            Stated = [AssuranceTest.RiskExceeded, .. CheckCodes],
        };

    // A length that was chosen is given as it was typed.
    private string Length(double length) =>
        measure.PassFail || length == criteria.Exposure ? Format.Exact(length) : Rounded.Up(length);

    private string Amount(double length) => measure.PassFail ? measure.Amount(length) : $"{Length(length)} {unit}";

    private string Test(double length, int allowed) => $"{Amount(length)} with {Prose.Allowance(allowed)}";

    private string Finding()
    {
        string classical = Test(result.ShortestClassical.Length, result.ShortestClassical.AllowedFailures);
        string answer =
            leading.Exposure == 0
                ? $"No test is needed to hold the consumer risk to {Format.ExactPercent(criteria.ConsumerRisk)}: "
                    + $"the prior already puts the probability that the {measure.Name} reaches {measure.Required} "
                    + $"at {ChanceInWords(result.PriorProbabilityMeets)}. "
                    + $"A classical test, which uses no prior, would take {classical}."
                : Prose.Sentences(
                    Opening(),
                    Prose.Said(result.Warnings, AssuranceTest.RiskExceeded),
                    "If the system passes, the probability that it is below the requirement "
                        + $"of {measure.Required} is {ChanceInWords(leading.ConsumerRisk)}; "
                        + "if it fails, the probability that it is above the goal "
                        + $"of {Goal} is {ChanceInWords(leading.ProducerRisk)}.",
                    $"By the prior, its chance of passing is {ChanceInWords(leading.PassProbability)}; "
                        + $"for {result.GoodSystem} it is "
                        + $"{ChanceInWords(leading.PassAboveGoal)}, and for one exactly "
                        + $"at the requirement {ChanceInWords(leading.PassAtRequirement)}.",
                    Alternative(),
                    $"A classical test that held both of its own risks would take {classical}."
                );
        return Prose.Sentences(answer, Robustness(), FailedChecks(result.Warnings));
    }

    private string Opening() =>
        result.Chosen is { } chosen
            ? $"The chosen test is {Test(chosen.Exposure, chosen.AllowedFailures)}."
            : $"Test for {Test(best.Exposure, best.AllowedFailures)}: "
                + $"that is {Format.Number(100 * Math.Abs(result.Saving), 2)}% "
                + $"{(result.Saving >= 0 ? "shorter" : "longer")} than the "
                + $"{Amount(best.ClassicalExposure)} of the classical test that allows as many.";

    private string Alternative() =>
        result.Chosen switch
        {
            null => "",
            _ when leading == best => "It is also the recommended plan.",
            _ when best.Exposure == 0 => "The prior alone would hold the consumer risk, with no test.",
            _ => $"The recommended plan is {Test(best.Exposure, best.AllowedFailures)}, "
                + $"with a chance of passing of {ChanceInWords(best.PassProbability)}.",
        };

    private string Robustness()
    {
        string others = Format.List(
            result.Sensitivity.Select(other => $"{Amount(other.Recommended.Exposure)} under {other.Name} borrowing")
        );
        if (result.FindingChanges)
        {
            return $"The recommended length depends on the prior{(others.Length > 0 ? $": it is {others}" : "")}.";
        }

        return best.Exposure == 0
            ? "The assurance plan needs no test under weaker or stronger borrowing either."
            : $"The recommended length changes little with the prior's strength: it is {others}.";
    }

    private static string Meaning() =>
        "The two kinds of plan hold different risks. The assurance plan's are averaged over the prior; "
        + "the classical plan's are those of a system exactly at the requirement or the goal. "
        + "Part of any saving comes from that difference, not from the prior's information.";

    private string Label(AssurancePlan plan) =>
        Format.Exact(plan.AllowedFailures)
        + plan switch
        {
            _ when plan == best => " (recommended)",
            _ when plan == result.Chosen => " (chosen)",
            _ => "",
        };

    // A plan with no test is neither passed nor failed.
    private static string Tested(AssurancePlan plan, double chance) =>
        plan.Exposure == 0 ? Format.None : Chance(chance);

    private TableBlock Plans()
    {
        bool fixedLength = criteria.Exposure is not null;
        string passable =
            criteria.Rule == AssuranceRule.Passable
                ? $", and that {result.GoodSystem} fails no more often than that"
                : "";
        return new TableBlock(
            "assurance-plans",
            fixedLength
                ? "Assurance tests of the chosen length, and the recommended plan"
                : "Assurance and classical plans, each with a consumer risk "
                    + $"of at most {Format.ExactPercent(criteria.ConsumerRisk)}",
            [
                "Failures allowed",
                $"Assurance test ({Unit})",
                .. Prose.When(fixedLength, "Consumer risk"),
                "Producer risk",
                "Chance of passing",
                "Good system passes",
                .. Prose.When(!fixedLength, $"Classical test ({Unit})", "Classical producer risk"),
            ],
            [
                .. result
                    .Plans.Union([best])
                    .Select(plan =>
                        (string[])
                            [
                                Label(plan),
                                Length(plan.Exposure),
                                .. Prose.When(fixedLength, Chance(plan.ConsumerRisk)),
                                Tested(plan, plan.ProducerRisk),
                                Tested(plan, plan.PassProbability),
                                Tested(plan, plan.PassAboveGoal),
                                .. Prose.When(
                                    !fixedLength,
                                    Length(plan.ClassicalExposure),
                                    Chance(plan.ClassicalProducerRisk)
                                ),
                            ]
                    ),
            ]
        )
        {
            Note =
                "The recommended plan is the first whose producer risk is at "
                + $"most {Format.ExactPercent(criteria.ProducerRisk)}{passable}. "
                + $"The chance of passing is the prior's prediction. \"Good\" means {result.GoodSystem}.",
            Message =
                best.Exposure == 0
                    ? "The prior alone holds the consumer risk"
                    : $"The recommended test is {Test(best.Exposure, best.AllowedFailures)}",
        };
    }

    private Figure Lengths()
    {
        const int MostDrawn = 12;
        AssurancePlan[] plans =
        [
            .. result
                .Plans.OrderBy(plan =>
                    Math.Min(
                        Math.Abs(plan.AllowedFailures - best.AllowedFailures),
                        Math.Abs(plan.AllowedFailures - leading.AllowedFailures)
                    )
                )
                .Take(MostDrawn)
                .OrderBy(plan => plan.AllowedFailures),
        ];
        double[] positions = [.. plans.Select((_, i) => (double)i)];
        Bars Of(string name, Func<AssurancePlan, double> length) =>
            new(name, positions, [.. plans.Select(length)])
            {
                Horizontal = true,
                Labels = [.. plans.Select(plan => Length(length(plan)))],
            };

        return new Figure(
            "assurance-against-classical",
            $"Length of the assurance test and of the classical test that allows as many failures, "
                + $"each holding its consumer risk to {Format.ExactPercent(criteria.ConsumerRisk)}.",
            new Chart(
                new Axis($"Test length ({Unit})") { Min = 0 },
                new Axis("Failures allowed") { Categories = [.. plans.Select(Label)] },
                [Of("Assurance", plan => plan.Exposure), Of("Classical", plan => plan.ClassicalExposure)]
            )
        )
        {
            Message =
                $"With {Prose.Allowance(best.AllowedFailures)}, "
                + $"the test takes {Length(best.Exposure)} against a classical "
                + $"{Amount(best.ClassicalExposure)}",
        };
    }

    private TableBlock Sensitivity()
    {
        string[] Row(string name, AssurancePlan plan, double risk, string changes) =>
            [
                name,
                Length(plan.Exposure),
                Format.Exact(plan.AllowedFailures),
                Tested(plan, plan.PassProbability),
                Chance(risk),
                changes,
            ];
        IEnumerable<string[]> Other(string name) =>
            result
                .Sensitivity.Where(other => other.Name == name)
                .Select(other =>
                    Row(
                        Prose.Capitalised(name),
                        other.Recommended,
                        other.ConsumerRiskOfMainPlan,
                        Prose.YesNo(other.Changes)
                    )
                );

        return new TableBlock(
            "borrowing",
            "The recommendation under weaker and stronger borrowing",
            [
                "Borrowing",
                $"Test ({Unit})",
                "Failures allowed",
                "Chance of passing",
                "Consumer risk of the reported plan",
                "Finding changes",
            ],
            [.. Other("weaker"), Row("As reported", best, leading.ConsumerRisk, Format.None), .. Other("stronger")]
        )
        {
            Note =
                "Weaker borrowing "
                + (
                    earlier is null
                        ? "halves the prior's weight"
                        : "doubles how far phases and variants are expected to differ"
                )
                + "; "
                + "stronger does the reverse. "
                + "A finding changes when the length moves by more than a quarter."
                + (
                    result.Sensitivity is [{ Name: "weaker" } weaker, ..] && weaker.Recommended.Exposure < best.Exposure
                        ? " A vaguer prior can shorten the test, "
                            + "because it gives less weight to systems just below the requirement."
                        : ""
                ),
        };
    }
}
