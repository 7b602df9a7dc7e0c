using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Risk;

/// <summary>The plan that was scored, and what was assumed.</summary>
internal static class PlanSections
{
    public static Section Plan(RiskScenario scenario, RiskResult result)
    {
        PlanValues plan = result.Plan;
        string[] critical = [.. scenario.Subsystems.Where(s => s.Critical).Select(s => s.Name)];
        var test = new Paragraph(
            $"The test runs {Format.Count(plan.Prototypes, "prototype")} to "
                + $"{Format.Exact(plan.Truncation)} {scenario.Unit}{(plan.Prototypes > 1 ? " each" : "")}"
                + $"{(critical.Length > 0 ? $", or until the {Format.List(critical, "or")} fails" : "")}. A "
                + "result counts against the system only if it is below the acceptance value at "
                + $"{plan.Confidence} confidence. It then rejects the system if it is at or below the rejection "
                + "value, and otherwise calls for a fix."
        );
        return result.Optimization is { } search
            ? new Section("The plan found", [test, Comparison(scenario, result, search)])
            : new Section("The plan", [test, Requirements(scenario, plan)]);
    }

    public static Section Assumptions(RiskScenario scenario)
    {
        var priors = new TableBlock(
            "priors",
            $"What is believed before the test ({scenario.Unit})",
            ["Prior on", "Least", "10th percentile", "Median", "90th percentile", "Greatest", "Weibull shape"],
            [
                .. Enumerable
                    .Range(0, scenario.Parts)
                    .Select(part =>
                        (string[])
                            [
                                Label(scenario, part),
                                .. ((double[])[0, 0.1, 0.5, 0.9, 1]).Select(p =>
                                    Format.Exact(scenario.PriorOf(part).Quantile(p == 1 ? 1 : p - 1e-9))
                                ),
                                part == 0 ? Format.None : Format.Number(scenario.Subsystems[part - 1].Shape),
                            ]
                    ),
            ]
        )
        {
            Detail = true,
        };
        return new Section(
            "Assumptions",
            scenario.Assumed.Count == 0
                ? [priors]
                : [new Paragraph("The scenario marks these values as assumed."), new Bullets(scenario.Assumed), priors]
        );
    }

    private static string Label(RiskScenario scenario, int part) =>
        part == 0 ? "System MTBF" : $"{Prose.Capitalised(scenario.NameOf(part))} {RiskWords.Measure(scenario, part)}";

    private static string Shown(double? value) => value is { } x ? Format.Exact(x) : Format.None;

    private static string Sharing(PlanValues plan) =>
        plan.Spares == SparesPolicy.Pooled ? "in the pool" : "per prototype";

    private static TableBlock Requirements(RiskScenario scenario, PlanValues plan)
    {
        bool spares = plan.Subsystems.Count > 0;
        return new TableBlock(
            "requirements",
            spares ? "Requirements and spares" : "The requirement",
            [
                "Requirement on",
                $"Reject at ({scenario.Unit})",
                $"Accept at ({scenario.Unit})",
                .. Prose.When(spares, $"Spares {Sharing(plan)}"),
            ],
            [
                .. plan
                    .Subsystems.Prepend(plan.Reliability)
                    .Select(
                        (values, part) =>
                            (string[])
                                [
                                    Label(scenario, part) + (scenario.CanReject(part) ? "" : " (exempt)"),
                                    Shown(values.RejectAt),
                                    Shown(values.AcceptAt),
                                    .. Prose.When(spares, Shown(values.Spares)),
                                ]
                    ),
            ]
        );
    }

    private static TableBlock Comparison(RiskScenario scenario, RiskResult result, Optimization search)
    {
        PlanValues before = search.BaselinePlan;
        PlanValues after = result.Plan;
        List<string[]> rows =
        [
            ["Prototypes", Shown(before.Prototypes), Shown(after.Prototypes)],
            [$"Truncation ({scenario.Unit})", Shown(before.Truncation), Shown(after.Truncation)],
            ["Confidence", before.Confidence.ToString(), after.Confidence.ToString()],
        ];
        for (int part = 0; part < scenario.Parts; part++)
        {
            (PartValues was, PartValues now) =
                part == 0
                    ? (before.Reliability, after.Reliability)
                    : (before.Subsystems[part - 1], after.Subsystems[part - 1]);
            if (scenario.CanReject(part))
            {
                rows.Add([
                    $"{Label(scenario, part)}: reject at ({scenario.Unit})",
                    Shown(was.RejectAt),
                    Shown(now.RejectAt),
                ]);
                rows.Add([
                    $"{Label(scenario, part)}: accept at ({scenario.Unit})",
                    Shown(was.AcceptAt),
                    Shown(now.AcceptAt),
                ]);
            }

            if (part > 0 && !scenario.Subsystems[part - 1].Critical)
            {
                rows.Add([
                    $"{Prose.Capitalised(now.Name)}"
                        + $"{(scenario.CanReject(part) ? "" : " (exempt)")}: spares {Sharing(after)}",
                    Shown(was.Spares),
                    Shown(now.Spares),
                ]);
            }
        }

        MonteCarloMean passed = search.Baseline.ProbabilityNotRejected;
        rows.Add([
            "Not rejected",
            RiskWords.WithError(passed.Estimate, passed.StandardError),
            RiskWords.WithError(result.ProbabilityNotRejected, result.ProbabilityNotRejectedStandardError),
        ]);
        rows.Add([
            "Expected loss",
            RiskWords.Dollars(search.Baseline.ExpectedLoss!),
            RiskWords.Dollars(result.ExpectedLoss!),
        ]);
        return new TableBlock(
            "search",
            "The scenario's plan and the plan found",
            ["Value", "Scenario's plan", "Plan found"],
            rows
        )
        {
            Note =
                $"Saving: {RiskWords.Dollars(search.Saving)}. Both plans were scored on the same fresh random numbers.",
        };
    }
}
