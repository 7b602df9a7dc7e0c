using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using static RelInvest.Reports.Bayesian.BayesianSections;
using static RelInvest.Reports.Prose;

namespace RelInvest.Reports.Bayesian;

/// <summary>The report of the system model.</summary>
internal sealed class SystemReport(SystemPosterior result, ExposureUnit unit)
{
    private const double Tied = 0.9;

    private readonly Question question = result.Question;
    private readonly Measure reliability = new(
        true,
        unit,
        result.Question with
        {
            Requirement = result.Question.Requirement is < 1 and var r ? r : null,
        }
    );
    private readonly Measure mtbf = new(
        false,
        unit,
        result.Question with
        {
            Requirement = result.Question.Requirement is >= 1 and var r ? r : null,
        }
    );

    private bool Judged => question.Requirement is not null;

    private bool Several => result.Components.Count > 1;

    public static Analysis Of(SystemPosterior result, ExposureUnit unit) =>
        new("Bayesian system reliability", new Merged(new { Unit = unit }, result), result.Warnings, () =>
            new SystemReport(result, unit).Narrate()
        );

    public static string Label(string variation) =>
        variation switch
        {
            SystemPosterior.EachHalf => "Half a failure on each component",
            SystemPosterior.OneHalf => "Half a failure in all",
            SystemPosterior.ComponentsOnly => "Without the full-system data",
            "weaker" => "Weaker: priors at half weight",
            _ => "Stronger: priors at double weight",
        };

    private static string Share(double fraction) =>
        fraction < 0.001 ? "<0.1%" : Format.Number(100 * fraction, fraction < 0.01 ? 1 : 2) + "%";

    private Narrative Narrate()
    {
        var figures = new SystemFigures(result, reliability);
        return new Narrative(
            Caveat(result.Diagnostics) + Sentences(Answer(), Defaults(result.Warnings)) + Drivers() + Robustness(),
            [
                new Section(
                    "Components and system",
                    [
                        Components(),
                        .. Mtbfs(),
                        figures.Components(),
                        figures.SystemDensity(),
                        .. figures.AgainstLength(),
                    ]
                ),
                .. Several
                    ? [new Section("What limits the system, and what to test next", [Importance()])]
                    : Array.Empty<Section>(),
                new Section(
                    "Priors and checks",
                    [
                        new Bullets([.. Priors()]),
                        .. figures.PriorAgainstPosterior(),
                        Sensitivity(),
                        .. Predictive(result.PredictiveCheck, question.Confidence, "Test of"),
                        .. Conflicts(
                            result.Conflicts,
                            "No tested component has a stated prior and there are no "
                                + "full-system data, so there is no conflict to test for."
                        ),
                        .. Convergence(result.Diagnostics),
                    ]
                )
                {
                    Appendix = true,
                },
            ],
            [.. Methods()]
        )
        {
            Stated = [Outcome.DefaultDecides, Sensitive, .. CheckCodes],
        };
    }

    private string Answer()
    {
        SystemEstimate system = result.System;
        string Standing(Measure measure) =>
            measure.Question.Requirement is null
                ? ""
                : ", and the probability that it meets the requirement of "
                    + $"{measure.Required} is {ChanceInWords(system.ProbabilityMeets)}";

        // With no failures anywhere, the median and the upper limit are only the default priors'.
        bool bounded = result.ObservedFailures == 0 && !result.Input.Model.Components.Any(c => c.HasStatedPrior);
        string Stated(Measure measure, Interval value) =>
            bounded
                ? $"at least {measure.Value(value.Lower)} (lower limit of the "
                    + $"{question.Confidence} credible interval, with no failures){Standing(measure)}."
                : $"{measure.Value(value.Estimate)} ({question.Confidence} credible "
                    + $"interval {Format.Limits(value, measure.Bare)}){Standing(measure)}.";
        string mission =
            $"The system's reliability over {(question.Mission is { } length ? mtbf.Mission(length) : "one mission")} "
            + $"is {Stated(reliability, system.Reliability.AsInterval())}";
        return system.Mtbf switch
        {
            null => mission,
            _ when question.Requirement >= 1 => $"The system's MTBF is {Stated(mtbf, system.Mtbf)} {mission}",
            _ => $"{mission} Its MTBF is {Stated(mtbf, system.Mtbf)}",
        };
    }

    private string Drivers()
    {
        double mean = result.System.Reliability.Mean;
        double gain = result.Components.First(c => c.Name == result.LimitingComponent).GainIfPerfect;
        string[] limiting = Leaders(c => c.GainIfPerfect, result.LimitingComponent);
        string[] next = Leaders(c => c.TestValue, result.TestNext);
        if (!Several)
        {
            return "";
        }

        string limit =
            limiting.Length == 1
                ? $"most by {limiting[0]}: if that"
                : $"about equally by {Names.Some(limiting)}: if one";
        string rise = $"from {Format.Chance(mean)} to {Format.Chance(Math.Min(1, mean + gain))}";
        string test = (next, Same: limiting.SequenceEqual(next)) switch
        {
            ([var only], true) => $"The component most worth testing next is also {only}.",
            ([var only], false) => $"The component most worth testing next is {only}.",
            (_, true) => "They are about equally worth testing next.",
            _ => $"The components {Names.Some(next)} are about equally worth testing next.",
        };
        return $" It is limited {limit} never failed, mean reliability would rise {rise}. {test}";
    }

    // Components with like data differ only by Monte Carlo error, so none of them may be singled out.
    private string[] Leaders(Func<ComponentEstimate, double> value, string best)
    {
        double least = Tied * result.Components.Max(value);
        return [.. result.Components.Where(c => c.Name == best || value(c) > least).Select(c => c.Name)];
    }

    private string Robustness()
    {
        SystemVariation[] changed =
        [
            .. result.Sensitivity.Where(other => other is { Changes: true, Name: "weaker" or "stronger" }),
        ];
        string others = Format.List(
            changed.Select(other => $"if they are {other.Name}, {SystemWarnings.Described(other.System, question)}")
        );
        string weight = changed switch
        {
            [_, ..] => $" The finding changes with the weight of the priors: {others}.",

            // The finding has just said that another choice of priors overturns it.
            _ when result.Warnings.Any(warning => warning.Code == Outcome.DefaultDecides) => "",
            _ => " The finding holds under weaker and stronger priors.",
        };
        string outweigh = result.PriorFailures > result.ObservedFailures ? " The priors outweigh the data." : "";
        return $"{weight}{outweigh} {FailedChecks(result.Warnings)}".TrimEnd();
    }

    private string Evidence(Component data) =>
        $"{Format.Exact(data.Failures)} in {(data.IsOnDemand ? reliability : mtbf).Amount(data.Exposure)}";

    private static string[] Row(
        string name,
        string evidence,
        string use,
        Interval? traditional,
        PosteriorReliability posterior
    ) =>
        [
            name,
            evidence,
            use,
            Format.WithLimits(traditional, Format.Chance),
            Format.WithLimits(posterior.AsInterval(), Format.Chance),
            Format.Chance(posterior.Mean),
        ];

    private TableBlock Components() =>
        new(
            "components",
            "Mission reliability of one item of each component, "
                + $"and of the system, with {question.Confidence} intervals",
            ["Component", "Failures", "Use in a mission", "Traditional", "Bayesian", "Bayesian mean"],
            [
                .. result.Components.Select(
                    (c, i) =>
                        Row(
                            c.Name,
                            Evidence(c.Data),
                            c.Data.IsOnDemand
                                ? Format.Count(result.Input.Model.Laws[i].Use, "demand")
                                : unit.Amount(result.Input.Model.Laws[i].Use),
                            c.Traditional,
                            c.Reliability
                        )
                ),
                Row(
                    "System",
                    result.FullSystem.Count == 0
                        ? Format.None
                        : Format.FirstFew([.. result.FullSystem.Select(Evidence)], 4),
                    Format.None,
                    result.Traditional,
                    result.System.Reliability
                ),
            ]
        )
        {
            Note =
                $"Structure: {(result.Structure == "series" ? "every component must work" : result.Structure)}. "
                + "The traditional result uses only that row's data."
                + (
                    result.Total == result.Sampled
                        ? ""
                        : " The system's row counts fewer prior failures than the "
                            + "components' rows do, so it is above their product."
                ),
            Message =
                "The system's mission reliability is "
                + $"{Format.WithLimits(result.System.Reliability.AsInterval(), reliability.Bare)}",
        };

    private IEnumerable<Block> Mtbfs()
    {
        string[][] rows =
        [
            .. result
                .Components.Where(c => c.Mtbf is not null)
                .Select(c => (string[])[c.Name, Format.WithLimits(c.Mtbf)]),
        ];
        if (rows.Length > 0)
        {
            yield return new TableBlock(
                "component-mtbf",
                "Bayesian MTBF of each timed component in its own operating time, "
                    + $"with {question.Confidence} credible intervals",
                ["Component", mtbf.Heading],
                result.System.Mtbf is { } whole
                    ? [.. rows, ["System, in mission time", Format.WithLimits(whole, mtbf.Bare)]]
                    : rows
            )
            {
                Detail = true,
                Note = result.System.Mtbf is null
                    ? "The system has no MTBF, because redundancy or on-demand "
                        + "components leave it no constant failure rate."
                    : null,
            };
        }
    }

    private TableBlock Importance() =>
        new(
            "importance",
            "How much each component matters to the system",
            [
                "Component",
                "Gain if it never failed (percentage points)",
                "Share of the uncertainty",
                $"Uncertainty removed by {SystemDraws.MissionsOfNextTest} more missions of testing",
            ],
            [
                .. result
                    .Components.OrderByDescending(c => c.GainIfPerfect)
                    .Select(c =>
                        (string[])
                            [
                                c.Name,
                                Format.Number(100 * c.GainIfPerfect, 2),
                                Share(c.UncertaintyShare),
                                Share(c.TestValue),
                            ]
                    ),
            ]
        )
        {
            Note =
                "Uncertainty is the variance of the system's reliability. "
                + "The last column compares equal tests of one item each; it knows nothing of their costs.",
            Message =
                $"More testing of {Names.Some(Leaders(c => c.TestValue, result.TestNext))} "
                + "would remove the most uncertainty",
        };

    private IEnumerable<string> Priors()
    {
        Component[] all = result.Input.Model.Components;
        foreach (IGrouping<bool, Component> usual in all.Where(c => !c.HasStatedPrior).GroupBy(c => c.IsOnDemand))
        {
            yield return $"Little is assumed about {Names.Some(usual.Select(c => c.Name))}: "
                + $"{(usual.Count() > 1 ? "each" : "the")} prior counts as half a failure "
                + $"{(usual.Key ? "and half a success" : "in no exposure")} (Jeffreys' prior).";
        }

        foreach (Component component in all.Where(c => c.HasStatedPrior))
        {
            HazardLaw prior = HazardLaw.Prior(component, result.Input.Model.Mission);
            string range = !prior.IsProper
                ? ""
                : ", which gives an 80% chance of a mission reliability from "
                    + $"{Format.Chance(HazardLaw.Reliability(prior.Quantile(0.9)))} to "
                    + $"{Format.Chance(HazardLaw.Reliability(prior.Quantile(0.1)))}";
            string survived = prior.OnDemand
                ? "and " + Format.Count(prior.Survived, "success", "successes")
                : $"in {unit.Amount(prior.Survived)}";
            yield return $"The prior for {component.Name} counts as {Format.Count(prior.Failures, "failure")} "
                + $"{survived}{range}.";
        }

        if (result.Total != result.Sampled)
        {
            yield return $"Added over {result.Input.Defaults.InSeries} components in series, "
                + "those halves would be failures that never happened. "
                + "So the system's total gives one half to the least tested of them, "
                + "shared among ties, and none to the rest.";
        }

        yield return $"In all, the priors count as {Format.Count(result.PriorFailures, "failure")}, "
            + $"beside the {Format.Exact(result.ObservedFailures)} seen.";
    }

    private TableBlock Sensitivity()
    {
        bool ofMtbf = question.Requirement >= 1;
        string[] Compare(string name, SystemEstimate system, string changes) =>
            [
                name,
                ofMtbf
                    ? Format.WithLimits(system.Mtbf, mtbf.Bare)
                    : Format.WithLimits(system.Reliability.AsInterval(), reliability.Bare),
                .. When(Judged, Chance(system.ProbabilityMeets), ClassicalFinding.Words(system.Verdict)),
                changes,
            ];
        return new TableBlock(
            "borrowing",
            $"The system under other priors, with {question.Confidence} credible intervals",
            [
                "Analysis",
                (ofMtbf ? mtbf : reliability).Heading,
                .. When(Judged, "Probability met", "Verdict"),
                "Finding changes",
            ],
            [
                Compare("As reported", result.System, Format.None),
                .. result.Sensitivity.Select(v => Compare(Label(v.Name), v.System, Prose.YesNo(v.Changes))),
            ]
        )
        {
            Note = WhenFindingChanges(Judged),
        };
    }

    private IEnumerable<string> Methods()
    {
        yield return "A timed component fails at a constant rate with a gamma prior; "
            + "an on-demand one has a chance of success with a beta prior. "
            + "Items fail independently and are not repaired during the mission, "
            + "and copies of a component share one unknown reliability. "
            + $"Estimates are posterior medians, with equal-tailed {question.Confidence} credible intervals. "
            + "The priors are given under \"Priors and checks\".";
        yield return result.FullSystem.Count == 0
            ? "The components' posteriors are exact. The system's comes from independent draws of them."
            : "The likelihood of the full-system data, at the reliability that "
                + "the structure gives, multiplies the components' posteriors; "
                + "the result is found by slice sampling. "
                + "The full-system tests must be separate from those counted in the components' rows.";
    }
}
