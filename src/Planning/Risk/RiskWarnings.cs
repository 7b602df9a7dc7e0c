using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>The ways in which a result can mislead.</summary>
internal static class RiskWarnings
{
    /// <summary>The standard errors that a difference must exceed to be believed.</summary>
    public const int Convincing = 3;

    private const double FewFailures = 2;

    public static IEnumerable<Warning> Of(RiskScenario scenario, RiskResult result) =>
        OfPlan(scenario, result)
            .Concat(result.Optimization is { } search ? OfSearch(search, result.ProbabilityNotRejected) : []);

    private static IEnumerable<Warning> OfPlan(RiskScenario scenario, RiskResult result)
    {
        string[] barelyTested =
        [
            .. result
                .Subsystems.Prepend(result.Reliability)
                .Where(p => !p.Exempt && p.ExpectedFailures.Estimate < FewFailures)
                .Select(p => p.Name),
        ];
        if (barelyTested.Length > 0)
        {
            yield return new Warning(
                "few_failures",
                $"The test is expected to see fewer than two failures for {Format.FirstFew(barelyTested, 8)}. "
                    + "Only a significant shortfall counts against the system, so a test that sees so little passes "
                    + "all but very poor designs. Passing it does not show that the requirement is met."
            );
        }

        if (
            result is { ExpectedLossIfAlwaysRejected: { } restart, ExpectedLoss: { } loss }
            && (restart.Estimate < loss.Estimate || result.ProbabilityNotRejected == 0)
        )
        {
            yield return new Warning(
                "rejection_pays",
                "With these costs, rejecting the design whatever the test shows costs no more than this "
                    + "plan. The model assumes that a redevelopment meets every acceptance value, however high, "
                    + "and puts no price on fielding late. Check that the values can be reached, and add the "
                    + "cost of delay to the redevelopment's."
            );
        }

        if (
            scenario.Costs?.Growth.Model == GrowthModel.Cycles
            && result.Reliability.Cases!.Any(c => c is { Case: 2 or 5 or 6 or 8, Count: > 0 })
        )
        {
            yield return new Warning(
                "optimistic_growth",
                "The cycles growth model credits the first redesign with multiplying the MTBF by about "
                    + $"{Format.Number(Math.Pow(result.ExpectedTestExposure.Estimate, scenario.Costs.Growth.Rate))}. "
                    + "Its authors call it extremely optimistic, and it makes a reliability shortfall look cheap to "
                    + "fix. Try model: duane under costs.growth."
            );
        }
    }

    private static IEnumerable<Warning> OfSearch(Optimization search, double passes)
    {
        if (passes < 0.5)
        {
            yield return new Warning(
                "usually_rejected",
                "The plan found rejects the design more often than not, because with these costs "
                    + "a redevelopment that is sure to meet the requirements is about as cheap as "
                    + "keeping the design. If that is not credible, set min_probability_not_rejected "
                    + "under test.search, or exempt a subsystem."
            );
        }

        if (search.Saving.Estimate <= Convincing * search.Saving.StandardError)
        {
            yield return new Warning(
                "no_clear_saving",
                "On fresh random numbers the plan found is not cheaper than the scenario's "
                    + "own by three standard errors."
            );
        }

        if (search.AtBounds.Count > 0)
        {
            yield return new Warning(
                "at_bound",
                $"The search ended on a bound for {Format.List(search.AtBounds)}, so there the bound "
                    + "decides and not the costs."
            );
        }

        if (!search.Converged)
        {
            yield return new Warning(
                "search_stopped",
                "The search reached its cap on effort while still improving. Start it again from the plan "
                    + "found, or narrow the bounds."
            );
        }
    }
}
