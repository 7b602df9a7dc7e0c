using System.Text.Json.Nodes;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Planning.Assurance;

namespace RelInvest.Tests.Bayesian;

public class AssuranceTests
{
    private const string Doubtful =
        "plan assurance --requirement 64 --goal 140 --prior-failures 7 --prior-exposure 400";

    private static readonly AssuranceTest Course = AssuranceTest.Plan(
        new AssuranceCriteria(2000, 4000, 0.1, 0.05),
        AssurancePrior.Gamma(1.04, 3210)
    );

    // IDA course, "Example: Comparison to Traditional Test Plan". Its prior is not printed; ours was fitted to this
    // table.
    [Theory]
    [InlineData(1, 2940, 7780, 0.58)]
    [InlineData(2, 4280, 10645, 0.50)]
    [InlineData(3, 5680, 13362, 0.43)]
    [InlineData(4, 7120, 15988, 0.37)]
    [InlineData(5, 8580, 18550, 0.32)]
    public void Plans_match_the_course(int allowed, double assurance, double classical, double classicalProducerRisk)
    {
        AssurancePlan plan = Course.Plans[allowed];
        Near.Equal(assurance, plan.Exposure, 0.02);
        Assert.Equal(classical, plan.ClassicalExposure, 1.0);
        Assert.Equal(classicalProducerRisk, plan.ClassicalProducerRisk, 0.005);
    }

    [Fact]
    public void The_risks_are_those_of_simulated_programs()
    {
        AssurancePlan plan = Course.Recommended;
        var random = new RandomStream(5);
        ILookup<bool, double> byPass = Enumerable
            .Range(0, 200_000)
            .Select(_ => 3210 / random.Gamma(1.04))
            .ToLookup(mtbf => random.Poisson(plan.Exposure / mtbf) <= plan.AllowedFailures);
        Assert.Equal(0.1, byPass[true].Average(mtbf => mtbf < 2000 ? 1 : 0), 0.003);
        Assert.Equal(plan.ProducerRisk, byPass[false].Average(mtbf => mtbf > 4000 ? 1 : 0), 0.003);
        Assert.Equal(plan.PassProbability, byPass[true].Count() / 200_000.0, 0.003);
        Assert.True(plan.HoldsBoth && !Course.Plans[plan.AllowedFailures - 1].HoldsBoth);
    }

    // SciPy's quadrature: a system above the goal passes the plans for 0 to 3 failures 34.7%, 59.3%, 74.6% and 84.0% of
    // the time.
    [Theory]
    [InlineData("", "recommended", 3, 347.93516, 0.839526)]
    [InlineData("--recommend shortest", "recommended", 0, 180.82466, 0.347280)]
    [InlineData("--allowed-failures 4", "chosen", 4, 403.93923, 0.897663)]
    public void A_good_system_can_pass_the_recommended_plan(
        string flags,
        string key,
        int allowed,
        double exposure,
        double passes
    )
    {
        JsonNode result = Tool.Json($"{Doubtful} {flags}");

        Assert.Equal(allowed, (int)result[key]["allowed_failures"]);
        Near.Equal(exposure, (double)result[key]["exposure"]);
        Near.Equal(passes, (double)result[key]["pass_above_goal"], 1e-5);
        Assert.Equal(passes < 0.8, result.WarningCodes().Contains("good_system_fails"));
    }

    // The same plans need 292 hours for two failures, and 181 for none.
    [Theory]
    [InlineData("--exposure 300", 2, false)]
    [InlineData("--exposure 300 --allowed-failures 3", 3, true)]
    [InlineData("--exposure 100", 0, true)]
    public void A_chosen_length_allows_what_holds_the_consumer_risk(string flags, int allowed, bool exceeded)
    {
        JsonNode result = Tool.Json($"{Doubtful} {flags}");

        Assert.Equal(allowed, (int)result["chosen"]["allowed_failures"]);
        Assert.Equal(exceeded, result.WarningCodes().Contains("consumer_risk_exceeded"));
    }

    [Fact]
    public void Where_the_prior_rules_out_the_goal_a_system_exactly_at_it_must_pass()
    {
        var result = AssuranceTest.Plan(new AssuranceCriteria(100, 200), AssurancePrior.Gamma(40, 3200));
        AssurancePlan plan = result.Recommended;

        Near.Equal(Tails.PoissonAtMost(plan.AllowedFailures, plan.Exposure / 200), plan.PassAboveGoal);
        Assert.True(plan.PassAboveGoal >= 0.8 && result.Plans[plan.AllowedFailures - 1].PassAboveGoal < 0.8);
        Assert.Equal(
            Enumerable.Range(0, plan.AllowedFailures + 3),
            result.Plans.Select(listed => listed.AllowedFailures)
        );
    }

    [Fact]
    public void A_pass_fail_plan_matches_scipy()
    {
        JsonNode plan = Tool.Json(
            "plan assurance --requirement 85% --goal 0.95 --prior-successes 18 --prior-failures 2 --consumer-risk "
                + "0.1 --producer-risk 0.1"
        )["recommended"];

        Assert.Equal((1, 11), ((int)plan["allowed_failures"], (int)plan["trials"]));
        Near.Equal(0.09351245, (double)plan["consumer_risk"]);
        Near.Equal(0.70197044, (double)plan["pass_probability"]);
    }

    [Fact]
    public void A_prior_from_earlier_phases_matches_scipy()
    {
        JsonNode result = Tool.Json(
            "plan assurance --requirement 600 --goal 1200 --consumer-risk 0.1 --producer-risk 0.1 --prior-data "
                + "example:ambulance"
        );
        Near.Equal((887.221, 305.609, 2797.99), result["prior_mtbf"].AsInterval(), 1e-3);
        Assert.Equal(2, (int)result["recommended"]["allowed_failures"]);
        Near.Equal(1723.07, (double)result["recommended"]["exposure"], 1e-3);
        Near.Equal(0.0626852, (double)result["recommended"]["producer_risk"], 2e-3);
    }

    [Fact]
    public void An_expected_loss_scales_the_prior()
    {
        var earlier = PhasesPosterior.Of(SmallLogs.Timed((3026, 4), (1025, 1)), new Question());
        Near.Equal(
            0.75 * 887.221,
            AssurancePrior.After(earlier, degradation: 0.25).Mtbf(Confidence.Default).Estimate,
            1e-3
        );
    }

    [Fact]
    public void A_prior_that_needs_no_test_is_flagged()
    {
        var result = AssuranceTest.Plan(new AssuranceCriteria(100, 200), AssurancePrior.Gamma(50, 25_000));
        Assert.Equal((0, "prior_suffices"), (result.Recommended.Exposure, result.Warnings[0].Code));
    }

    [Theory]
    [InlineData("--goal 200", "A prior is needed")]
    [InlineData("--goal 200 --prior-failures 1 --prior-successes 9", "below 1")]
    [InlineData("--goal 200 --prior-failures 1 --prior-mtbf 100 --trials 9", "--trials")]
    [InlineData("--goal 200 --prior-failures 1 --prior-mtbf 100 --exposure 1e12", "out of all proportion")]
    [InlineData("--goal 50 --prior-failures 1 --prior-mtbf 100", "--goal")]
    [InlineData("--goal 200 --prior-failures 1 --prior-mtbf 100 --shift-scale 1", "--prior-data")]
    [InlineData("--goal 200 --prior-failures 1 --prior-data example:ambulance", "--prior-failures")]
    [InlineData("--goal 200 --prior-data example:free-flight", "pass/fail")]
    [InlineData("--goal 200 --prior-data example:ambulance --variant x", "no variants")]
    public void Requests_that_make_no_sense_are_refused(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("plan assurance --requirement 100 " + flags), StringComparison.Ordinal);
}
