using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Tests.Planning;

public class DemonstrationTests
{
    private const string Risks = "plan demonstration --requirement 103.6 --consumer-risk 0.5 --discovery-rate 0.00155";
    private const string Given = Risks + " --operating-cost 0.0673 --fix-cost 6.45";

    private static DemonstrationPlan LeeAndLong =>
        new(
            new TestDemand(103.6) { Confidence = Confidence.Of(0.5) },
            new CostGrowthModel(80, 0.75, 0.0673, 6.45) { DiscoveryRate = 0.00155 },
            maxTime: 2000
        );

    // Lee and Long, Table 1.
    [Theory]
    [InlineData(0, 72, 322, null, null)]
    [InlineData(1, 174, 211, 3097.0, 3271.0)]
    [InlineData(2, 277, 180, 1858.0, 2135.0)]
    [InlineData(3, 380, 166, 1432.0, 1812.0)]
    [InlineData(4, 484, 157, 1210.0, 1694.0)]
    [InlineData(5, 587, 150, 1073.0, 1660.0)]
    [InlineData(6, 691, 146, 978.0, 1669.0)]
    [InlineData(7, 795, 142, 908.0, 1703.0)]
    public void Table_1_reproduces(int allowed, double test, double mtbf, double? taaf, double? total)
    {
        static double? Whole(double? value) => value is { } x ? Math.Round(x) : null;
        CombinedPlan plan = LeeAndLong.Plans[allowed];
        Assert.Equal(
            (test, mtbf, taaf, total),
            (Whole(plan.TestTime), Whole(plan.RequiredMtbf), Whole(plan.TaafTime), Whole(plan.TotalTime))
        );
    }

    // Lee and Long, Table 2, which is up to 1.7% above what their rounded coefficients give.
    [Theory]
    [InlineData(1, 11.7, 0.02, 11.7)]
    [InlineData(3, 7.8, 0.04, 7.8)]
    [InlineData(5, 6.5, 0.06, 6.6)]
    [InlineData(6, 6.1, 0.07, 6.2)]
    public void Table_2_reproduces_within_its_rounding(int allowed, double taaf, double test, double total)
    {
        CombinedPlan plan = LeeAndLong.Plans[allowed];
        Near.Equal(taaf, plan.TaafCost, 0.017);
        Assert.Equal(test, plan.TestCost, 2);
        Near.Equal(total, plan.TotalCost, 0.017);
    }

    // The shortest is Lee and Long's; the others are from trying 400 counts in SciPy.
    [Fact]
    public void The_shortest_and_cheapest_plans_are_found()
    {
        DemonstrationPlan plan = LeeAndLong;
        Assert.Equal(
            (5, 55, 11),
            (plan.Shortest.AllowedFailures, plan.Cheapest.AllowedFailures, plan.CheapestInTime.AllowedFailures)
        );
        Near.Equal(4.112990549, plan.Cheapest.TotalCost);
        Near.Equal(5.163128361, plan.CheapestInTime.TotalCost);
    }

    [Fact]
    public void A_system_that_is_good_enough_needs_no_growth()
    {
        var shortest = Tool.Json(Given + " --initial 400")["shortest"];
        Assert.Equal((0, 0.0), ((int)shortest["allowed_failures"], (double)shortest["taaf_time"]));
    }

    [Fact]
    public void A_free_demonstration_has_no_cheapest_plan()
    {
        var plan = Tool.Json(Given + " --initial 80 --test-cost 0");
        Assert.Null(plan["cheapest"]);
        Assert.Equal(["search_limit"], plan.WarningCodes());
    }

    [Fact]
    public void A_calibration_supplies_the_coefficients()
    {
        var plan = Tool.Json(Risks + " --initial 80");
        double Coefficient(string name) => (double)plan["growth"][name + "_cost"];
        double effort = 0.00155 * 1072.964204;
        Near.Equal(
            Coefficient("setup") + (Coefficient("operating") * effort) + (Coefficient("fix") * Math.Log(1 + effort)),
            (double)plan["taaf_cost"]["estimate"]
        );
        Assert.Equal("dollars", (string)plan["cost_unit"]);
    }

    // By hand: 103.6 × (1 − 0.75) = 25.9, and the longest demonstration needs under 3% more.
    [Theory]
    [InlineData("--initial 20", "initial MTBF of more than 26.")]
    [InlineData("--initial 80 --max-time 1500", "shortest takes 1,661")]
    [InlineData("--initial 80 --producer-risk 0.5", "less than 1")]
    [InlineData("--initial 80 --form basic", "--form")]
    public void An_impossible_plan_is_refused_with_what_would_do(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal($"{Given} {flags}"));
}
