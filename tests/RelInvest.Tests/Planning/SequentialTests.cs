using System.Text.Json.Nodes;
using RelInvest.Numerics;
using RelInvest.Planning.Sequential;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Tests.Planning;

public class SequentialTests
{
    private const string Timed =
        "plan sequential - --requirement 100 --goal 200 --consumer-risk 0.1 --producer-risk 0.1";

    // A simulation that follows the printed table failure by failure. The allowance is four standard errors.
    [Theory]
    [InlineData(100, 200, 0.1, 0.1, false)]
    [InlineData(0.5, 0.75, 0.2, 0.05, false)]
    [InlineData(2000, 20_000, 0.2, 0.2, false)]
    [InlineData(0.85, 0.95, 0.2, 0.2, true)]
    [InlineData(0.3, 0.6, 0.05, 0.1, true)]
    [InlineData(0.99, 0.998, 0.1, 0.1, true)]
    public void The_exact_risks_and_lengths_agree_with_simulation(
        double requirement,
        double goal,
        double consumer,
        double producer,
        bool passFail
    )
    {
        const int Runs = 40_000;
        var demand = new TestDemand(requirement, passFail)
        {
            Goal = goal,
            Confidence = Confidence.Of(1 - consumer),
            Power = 1 - producer,
        };
        var plan = new SequentialPlan(demand);
        var random = new RandomStream(5);
        IReadOnlyList<BoundaryRow> table = plan.Boundaries;
        foreach (
            (double truth, SequentialOutcome exact) in new[] { (requirement, plan.AtRequirement), (goal, plan.AtGoal) }
        )
        {
            double Gap() =>
                passFail ? Math.Ceiling(random.Exponential() / -Math.Log(truth)) : truth * random.Exponential();
            (bool Accepted, double Length)[] runs = [.. Enumerable.Range(0, Runs).Select(_ => Follow(table, Gap))];
            double mean = runs.Average(run => run.Length),
                spread = Math.Sqrt(runs.Average(run => Math.Pow(run.Length - mean, 2)));

            Assert.Equal(
                runs.Count(run => run.Accepted) / (double)Runs,
                exact.Accepts,
                tolerance: 4 * Math.Sqrt(exact.Accepts * (1 - exact.Accepts) / Runs)
            );
            Assert.Equal(mean, exact.ExpectedLength, tolerance: 4 * spread / Math.Sqrt(Runs));
        }

        Assert.True(plan.ConsumerRisk <= consumer + 1e-12 && plan.ProducerRisk <= producer + 1e-12);
        Assert.True(plan.AtGoal.ExpectedLength <= plan.Fixed.Test().Length * 1.01);
    }

    // By hand: it accepts with no failure in 1, or with one between 0.5 and 1 and no other by 2.
    [Fact]
    public void A_small_rule_has_its_closed_form() =>
        Near.Equal(
            Math.Exp(-1) + (0.5 * Math.Exp(-2)),
            new Boundaries([1, 2], [-1, 0.5], PassFail: false).At(1).Accepts,
            1e-12
        );

    // By hand: ln(0.8/0.2)/ln(0.95/0.85), and 1 + ln(0.15/0.05)/ln(0.95/0.85).
    [Fact]
    public void Walds_lines_for_trials_count_the_failures_among_them()
    {
        JsonNode wald = Tool.Json("plan sequential --requirement 85% --goal 95%")["wald"];

        Near.Equal(Math.Log(4) / Math.Log(0.95 / 0.85), (double)wald["accept_intercept"]);
        Near.Equal(1 + (Math.Log(3) / Math.Log(0.95 / 0.85)), (double)wald["slope"]);
    }

    // Each path is far from Wald's lines, 439 + 139 r and −439 + 139 r, on the side of its decision.
    [Theory]
    [InlineData("time,event\n100,failure\n200,end", "continue", 1)]
    [InlineData("time,event\n100,failure\n900,failure\n901,failure\n950,end", "accept", 1)]
    [InlineData(
        "time,event\n1,failure\n2,failure\n3,failure\n4,failure\n5,failure\n6,failure\n5000,end",
        "reject",
        null
    )]
    [InlineData("unit,time,event\nA,300,end\nB,290,failure\nB,300,end", "accept", 0)]
    [InlineData("sortie,hours,failures\n1,100,1\n2,300,0\n3,300,0\n4,100,2", "accept", 1)]
    [InlineData("hours,failures\n300,9", "reject", 9)]
    public void The_first_boundary_reached_decides(string log, string decision, int? failures)
    {
        JsonNode result = Tool.Json(Timed, log),
            last = result["observed"]["path"].AsArray()[^1];

        Assert.Equal(decision, (string)result["decision"]);
        Assert.InRange((int)last["failures"], failures ?? 3, failures ?? 5);
    }

    // An MTBF of 1,000 is far above the goal, and 100 failures are more than the plan allows only because the test ran
    // on.
    [Fact]
    public void Totals_that_run_past_the_plan_are_not_rejected_for_their_length() =>
        Assert.Contains("runs past the longest test", Tool.Refusal(Timed, "hours,failures\n100000,100"));

    [Theory]
    [InlineData("fail\nfail\nfail\npass", "reject")]
    [InlineData("pass\npass\npass\nfail", "continue")]
    public void Trials_are_followed_in_their_order(string results, string decision) =>
        Assert.Equal(
            decision,
            (string)Tool.Json("plan sequential - --requirement 0.85 --goal 0.95", "result\n" + results)["decision"]
        );

    [Theory]
    [InlineData("--requirement 100", "--goal is needed")]
    [InlineData("--requirement 100 --goal 101", "limited to")]
    [InlineData("--requirement 100 --goal 90", "must be above")]
    [InlineData("--requirement 100 --goal 1e9", "plan oc")]
    public void A_plan_that_cannot_be_made_is_refused(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("plan sequential " + flags));

    private static (bool Accepted, double Length) Follow(IReadOnlyList<BoundaryRow> table, Func<double> gap)
    {
        double length = 0;
        for (int failures = 0; ; failures++)
        {
            length += gap();
            if (length > table[failures].AcceptAt)
            {
                return (true, table[failures].AcceptAt.Value);
            }

            if (length <= table[failures + 1].RejectBy)
            {
                return (false, length);
            }
        }
    }
}
