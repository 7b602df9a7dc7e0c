using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Risk;

/// <summary>The risk of a set of requirements and a test plan.</summary>
internal static class RiskReport
{
    public static Analysis Of(RiskScenario scenario, RiskResult result) =>
        new(
            scenario.Name is null ? "Decision risk" : $"Decision risk: {scenario.Name}",
            new Merged(
                new
                {
                    scenario.Name,
                    scenario.Unit,
                    scenario.Costs?.FleetSize,
                },
                result
            ),
            result.Warnings,
            () =>
                new Narrative(
                    Prose.Sentences(Finding(scenario, result)),
                    [
                        .. new[]
                        {
                            PlanSections.Plan(scenario, result),
                            OutcomeSections.Decisions(scenario, result),
                            OutcomeSections.Costs(scenario, result),
                            SensitivitySection.Of(result),
                            RequirementCurveSection.Of(scenario, result),
                            PlanSections.Assumptions(scenario),
                        }.OfType<Section>(),
                    ],
                    [.. RiskMethods.Of(scenario, result)]
                )
        );

    private static IEnumerable<string> Finding(RiskScenario scenario, RiskResult result)
    {
        string often = RiskWords.Chance(
            result.ProbabilityNotRejected,
            result.ProbabilityNotRejectedStandardError,
            result.Runs
        );
        string passes = $"the system passes (is not rejected) in {often}";
        if (result.Optimization is { } search)
        {
            yield return Saving(search);
        }

        string plan = result.Optimization is null ? "Under this plan" : "Under the plan found";
        string before = result.Optimization is { Baseline.ProbabilityNotRejected.Estimate: var chance }
            ? $", against {Format.Percent(chance)} before"
            : "";
        yield return result.ExpectedLoss is { } loss
            ? $"{plan} {passes}{before}, and the expected life-cycle loss is {Money.Dollars(loss.Estimate)}, or "
                + $"{Money.Dollars(result.ExpectedLossPerSystem!.Estimate)} a system for a fleet of "
                + $"{Format.Exact(scenario.Costs!.FleetSize)}."
            : $"{plan} {passes}.";

        PartResult worst = result.Subsystems.Prepend(result.Reliability).MinBy(part => part.ProbabilityNotRejected)!;
        if (result.Subsystems.Count > 0 && worst.ProbabilityNotRejected < 1)
        {
            yield return "The likeliest cause of rejection is "
                + $"{(worst == result.Reliability ? "reliability" : $"{worst.Name} durability")} "
                + $"({Format.Percent(1 - worst.ProbabilityNotRejected)}).";
        }

        IReadOnlyList<DecisionCase> cases = result.Reliability.Cases!;
        double missed = cases.Where(c => c.Case is 3 or 6).Sum(c => c.Probability);
        double wronged = cases.Where(c => c.Case is 7 or 8).Sum(c => c.Probability);
        string required = Format.Exact(result.Plan.Reliability.AcceptAt!.Value);
        yield return $"The chance that the MTBF is truly short of {required} "
            + $"{scenario.Unit} and is accepted all the same is {Format.Percent(missed)}; that it is truly good "
            + $"enough and is not accepted, {Format.Percent(wronged)}.";
        if (scenario.Costs is null)
        {
            yield return "The scenario has no costs, so no loss is given.";
        }
    }

    private static string Saving(Optimization search)
    {
        MonteCarloMean saving = search.Saving;
        string error = $"Monte Carlo standard error {Money.Dollars(saving.StandardError)}";
        double clear = RiskWarnings.Convincing * saving.StandardError;
        return saving.Estimate switch
        {
            var gain when gain > clear =>
                $"The search found a plan whose expected loss is {Money.Dollars(gain)} below that of the "
                    + $"scenario's own ({error}).",
            var gain when gain < -clear => "The best plan that the search found within its bounds has an expected loss "
                + $"{Money.Dollars(-gain)} above that of the scenario's own ({error}).",
            _ => "The search found no plan that is clearly cheaper than the scenario's own.",
        };
    }
}
