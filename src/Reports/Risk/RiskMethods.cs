using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Reports.Risk;

/// <summary>How each number of a decision risk analysis was obtained.</summary>
internal static class RiskMethods
{
    public static IEnumerable<string> Of(RiskScenario scenario, RiskResult result)
    {
        yield return $"The analysis follows Mazza and Banash (1973). Each of {Format.Exact(result.Runs)} runs draws "
            + "a true system from the priors, independently, and simulates its test. A figure after ± is a "
            + "Monte Carlo standard error, in percentage points after a percentage; it does not cover "
            + "errors in the priors or costs.";
        yield return "Reliability failures come at a constant rate. An estimate counts as the acceptance value "
            + $"unless it is lower at {result.Plan.Confidence} confidence, one-sided; for the MTBF the test "
            + "is the exact Poisson one.";
        if (scenario.Subsystems.Count > 0)
        {
            yield return "Subsystem lives are Weibull. With two failures or more, durability is estimated by censored "
                + "maximum likelihood; with one, the shape is held at the scenario's; with none, the subsystem is "
                + "accepted. Significance is judged by "
                + (
                    scenario.Test.Durability == DurabilityTest.Exponential
                        ? "the chi-square bound of an exponential mean, applied to that estimate. "
                        : "the Poisson test on the sum of the lives raised to the scenario's shape. "
                )
                + "An item with no spare left is patched and yields no more data.";
        }

        if (scenario.Costs is { } costs)
        {
            yield return "The loss is the undiscounted life-cycle cost. "
                + "A rejection, or a truly unacceptable MTBF found "
                + "after the test, brings a redevelopment that meets every acceptance value while the legacy system "
                + "serves on. A marginal MTBF is grown to its acceptance value "
                + $"({(costs.Growth.Model == GrowthModel.Cycles ? "cycles" : "Duane")} model, rate "
                + $"{Format.Exact(costs.Growth.Rate)}), at {Format.Exact(costs.Growth.RetrofitFactor)} times the "
                + "cost if the test missed it. Renewals are at their steady-state rate. "
                + (
                    costs.TestCharged == TestCharge.Always
                        ? "The test is paid for whatever its outcome."
                        : "The test's cost counts only when it leads to rejection."
                );
        }

        if (result.Optimization is { } search)
        {
            yield return $"A direct search scored {Format.Exact(search.PlansTried)} plans on the same "
                + $"{Format.Exact(search.SearchRuns)} runs. It finds a good plan, which need not be the best. Every "
                + "figure reported comes from other runs, which the search never saw.";
        }
    }
}
