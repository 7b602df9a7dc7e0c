using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Planning;

/// <summary>The operating characteristic curves of tests, with their risks marked.</summary>
internal static class OcCurves
{
    private const int MostLabeled = 5;

    /// <summary>The figure. <paramref name="leading"/> is the test that the finding is about.</summary>
    public static Figure Of(TestDemand demand, IReadOnlyList<TestRisks> tests, TestRisks leading, PlanScale scale)
    {
        double[] levels = Levels(demand, tests, leading);
        string power = Format.ExactPercent(demand.Power);
        Series[] series =
        [
            .. tests.Select(
                (t, i) =>
                    new Line(
                        $"{scale.Length(t, demand)}, {Prose.Allowance(t.AllowedFailures)}",
                        levels,
                        Array.ConvertAll(levels, t.Test().PassProbability)
                    )
                    {
                        Colour = i,
                    }
            ),
            .. tests
                .Index()
                .Where(t => tests.Count <= MostLabeled || t.Item == leading)
                .Select(t =>
                    Marks(t.Item, t.Item == leading, demand, scale) with
                    {
                        Colour = t.Index,
                        InLegend = false,
                    }
                ),
            new Reference($"Requirement, {scale.Given(demand.Requirement)}", demand.Requirement) { Vertical = true },
            .. demand.Goal is { } goal
                ? (Series[])[new Reference($"Goal, {Goal(goal, scale)}", goal) { Vertical = true }]
                : [],
            new Reference($"Power wanted, {power}", demand.Power) { Muted = true },
        ];
        return new Figure(
            "oc-curves",
            $"The chance of passing against the true {scale.Quantity}. A curve's height at the "
                + "requirement is its consumer risk"
                + (demand.Goal is null ? "." : ", and at the goal its power."),
            new Chart(
                scale.Axis("True"),
                new Axis("Probability of passing")
                {
                    Percent = true,
                    Min = 0,
                    Max = 1,
                },
                series
            )
        )
        {
            Message =
                $"Passing the test of {scale.Length(leading, demand)} with probability {power} takes a "
                + $"true {scale.Quantity} of "
                + scale.Level(leading.GoalForPower, demand.Goal),
        };
    }

    // A goal that was typed is round; one that a growth plan worked out is not.
    private static string Goal(double goal, PlanScale scale) =>
        Math.Round(goal, 4) == goal ? scale.Given(goal) : scale.Level(goal);

    // From where no test is passed to a little beyond the last mark. Further on, the curves only flatten.
    private static double[] Levels(TestDemand demand, IReadOnlyList<TestRisks> tests, TestRisks leading)
    {
        double low = Math.Min(demand.Requirement, tests.Min(t => t.Test().GoalFor(0.02)));
        double last = demand.Goal is { } goal ? Math.Max(goal, leading.GoalForPower) : tests.Max(t => t.GoalForPower);
        double span = Math.Max(last, demand.Requirement) - low;
        double high = low + (1.25 * span);
        return Grid.Linear(Math.Max(0, low - (0.04 * span)), demand.PassFail ? Math.Min(1, high) : high, 241);
    }

    private static Points Marks(TestRisks test, bool leading, TestDemand demand, PlanScale scale)
    {
        (double Level, string Label) strong = demand.Goal is { } goal
            ? (goal, $"Power {Format.Percent(test.Test().PassProbability(goal))}")
            : (test.GoalForPower, scale.Level(test.GoalForPower));
        double chance = test.Test().PassProbability(strong.Level);
        return leading
            ? new Points("Risks", [demand.Requirement, strong.Level], [test.ConsumerRisk, chance])
            {
                Labels =
                [
                    $"Consumer risk {Format.Percent(test.ConsumerRisk)}",
                    strong.Label + (demand.Goal is null ? "" : $", producer risk {Format.Percent(1 - chance)}"),
                ],
            }
            : new Points("Risks", [strong.Level], [chance]) { Labels = [strong.Label] };
    }
}
