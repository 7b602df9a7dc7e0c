using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using static RelInvest.Tests.Risk.Scenarios;

namespace RelInvest.Tests.Risk;

public class SearchAndSensitivityTests
{
    private static readonly RiskOptions Quick = new() { Runs = 1000, Sensitivity = false };

    [Fact]
    public void A_shifted_prior_scores_as_that_scenario_would_alone()
    {
        RiskScenario scenario = Bundled("xm204-recommended");
        RiskResult result = DecisionRisk.Evaluate(scenario, Quick with { Sensitivity = true });
        for (int part = 0; part < scenario.Parts; part++)
        {
            DiscretePrior prior = scenario.PriorOf(part);
            RiskResult lower = scenario
                .With(part, new DiscretePrior(prior.Values.Select(v => 0.75 * v).Zip(prior.Probabilities)))
                .Score(1000);
            Near.Equal(
                lower.ExpectedLoss.Estimate - result.ExpectedLoss.Estimate,
                result.Sensitivity[part].Pessimistic.LossChange.Estimate
            );
            Near.Equal(
                lower.ProbabilityNotRejected,
                result.Sensitivity[part].Pessimistic.ProbabilityNotRejected.Estimate
            );
        }
    }

    [Theory]
    [InlineData("recoil")]
    [InlineData("tube")]
    [InlineData("reliability")]
    public void A_point_of_the_requirement_curve_scores_as_that_scenario_would_alone(string name)
    {
        RiskScenario scenario = Bundled("xm204-recommended");
        IReadOnlyList<RequirementPoint> points = DecisionRisk
            .Evaluate(scenario, Quick with { Sensitivity = true, Vary = name })
            .RequirementCurve.Points;
        int part = scenario.PartNamed(name);
        RiskResult alone = scenario
            .With(part, s => s with { Exempt = false })
            .With(part, new Thresholds(points[^3].RejectAt, points[^3].AcceptAt))
            .Score(1000);
        Near.Equal(alone.ExpectedLoss.Estimate, points[^3].Outcome.ExpectedLoss.Estimate, 1e-12);
        Assert.All(points.Zip(points.Skip(1)), pair =>
            Assert.True(
                pair.Second.Outcome.ProbabilityNotRejected.Estimate
                    <= pair.First.Outcome.ProbabilityNotRejected.Estimate + 1e-12
            )
        );
    }

    [Fact]
    public void The_search_beats_the_xm204_baseline_on_fresh_numbers()
    {
        RiskScenario baseline = Bundled("xm204-baseline");
        RiskResult result = DecisionRisk.Optimize(baseline, Quick);
        Assert.True(result.Optimization.Saving.Estimate > 3 * result.Optimization.Saving.StandardError);
        Near.Equal(
            baseline.Score(1000).ExpectedLoss.Estimate,
            result.Optimization.Baseline.ExpectedLoss.Estimate,
            1e-12
        );
        Assert.InRange(result.Plan.Prototypes, 2, 6);
        Assert.All(result.Plan.Subsystems.Zip(baseline.Subsystems), pair =>
        {
            Assert.InRange(
                pair.First.AcceptAt.Value,
                pair.Second.Thresholds.AcceptAtRange.Min,
                pair.Second.Thresholds.AcceptAtRange.Max
            );
            Assert.InRange(
                pair.First.RejectAt.Value,
                pair.Second.Thresholds.RejectAtRange.Min,
                pair.First.AcceptAt.Value
            );
        });
    }

    [Fact]
    public void The_search_and_the_final_score_share_no_random_numbers() =>
        Assert.NotEqual(
            new CommonNumbers(1).ForSystem(0).NextBits(),
            new CommonNumbers(1, ForSearch: true).ForSystem(0).NextBits()
        );

    [Fact]
    public void The_search_finds_the_plan_that_trying_every_one_finds()
    {
        RiskScenario scenario = Searchable();
        RiskScenario Plan(int spares, double rejectAt) =>
            scenario.With(1, s => s with { Spares = spares, Thresholds = new Thresholds(rejectAt, 1000) });
        double least = (
            from spares in Enumerable.Range(0, 4)
            from step in Enumerable.Range(0, 5)
            select Plan(spares, 250 * step).Score(4000).ExpectedLoss.Estimate
        ).Min();
        RiskResult found = DecisionRisk.Optimize(scenario, Quick with { Runs = 4000 });
        Assert.InRange(found.ExpectedLoss.Estimate, least, least + found.ExpectedLoss.StandardError);
        Assert.True(found.Optimization.Converged);
    }

    [Fact]
    public void The_search_keeps_to_the_least_pass_probability()
    {
        RiskScenario scenario = Searchable();
        double free = DecisionRisk.Optimize(scenario, Quick).ProbabilityNotRejected;
        RiskResult held = DecisionRisk.Optimize(
            scenario with
            {
                Test = scenario.Test with { MinProbabilityNotRejected = 0.95 },
            },
            Quick
        );
        Assert.True(free < 0.9 && held.ProbabilityNotRejected > 0.93);
    }

    [Fact]
    public void A_pass_probability_out_of_reach_is_refused()
    {
        RiskScenario scenario = Read(Small);
        scenario = scenario with
        {
            Test = scenario.Test with { PrototypesRange = new SearchRange(2, 3), MinProbabilityNotRejected = 0.99 },
        };
        Assert.Contains(
            "no plan within its bounds",
            Assert.Throws<InvalidInputException>(() => DecisionRisk.Optimize(scenario, Quick)).Message
        );
    }

    [Theory]
    [InlineData(0.8, 0.95, 0.05, new[] { 0.8, 0.85, 0.9, 0.95 })]
    [InlineData(450, 1020, 200, new[] { 450.0, 600, 800, 1000, 1020 })]
    [InlineData(7, 7, 1, new[] { 7.0 })]
    public void A_range_gives_its_bounds_and_the_round_values_between(
        double min,
        double max,
        double step,
        double[] values
    ) => Assert.Equal(values, new SearchRange(min, max, step).Values());

    // Renewals are so dear that a short-lived engine is worth rejecting, and a good one is not.
    private static RiskScenario Searchable()
    {
        var thresholds = new Thresholds(0, 1000) { RejectAtRange = new SearchRange(0, 1000, 250) };
        return Read(Small)
            .With(1, s => s with { RenewalCost = 600, SparesRange = new SearchRange(0, 3), Thresholds = thresholds });
    }
}
