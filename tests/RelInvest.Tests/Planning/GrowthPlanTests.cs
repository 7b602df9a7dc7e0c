using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;

namespace RelInvest.Tests.Planning;

public class GrowthPlanTests
{
    internal const string Inputs =
        "--requirement 69 --initial 41 --management-strategy 0.95 --fef 0.7 --ot-exposure 5544 --power 0.84 "
        + "--degradation 0.1";

    private const string Crow =
        "plan crow-extended example:crow-phases --goal 334 --fef 0.7 --management-strategy 0.95 --discovery-beta 0.57";
    private const string Plain = "plan pm2 - --initial 40 --goal 80 --management-strategy 0.95 --fef 0.7";

    // IDA course, the Milestone B TEMP example: "Planning Inputs" and "Outputs".
    [Fact]
    public void The_courses_pm2_plan_reproduces()
    {
        var plan = Tool.Json("plan pm2 example:pm2-phases " + Inputs);
        Assert.Equal(86, (double)plan["ot_goal"], 0);
        Assert.Equal(95, (double)plan["dt_goal"], 0);
        Assert.Equal(122, (double)plan["growth_potential"], 0);
        Assert.Equal(0.78, (double)plan["goal_to_potential"], 2);
        Assert.Equal(0.97, (double)plan["operational_test"]["power_by_point_estimate"], 2);
    }

    // The steps and the Duane rate are from SciPy; the ratings are read off the course's "PM2 Continuous RG Curve Risk
    // Assessment".
    [Fact]
    public void Steps_ratings_and_growth_rate_follow_the_course()
    {
        var plan = Tool.Json("plan pm2 example:pm2-phases " + Inputs);
        double[] steps = [41, 57.85489571, 80.58165468, 95.47544171, 95.47544171];
        Assert.All(plan["phases"].AsArray().Zip(steps), pair => Near.Equal(pair.Second, (double)pair.First["mtbf"]));
        Assert.Equal(
            ["medium", "low", "low", "medium", "low", "medium", "medium"],
            plan["ratings"].AsArray().Select(rating => (string)rating["risk"])
        );
        Near.Equal(0.29076841, (double)plan["duane"]["growth_rate"]);
    }

    [Fact]
    public void The_schedule_is_read_as_the_course_prints_it()
    {
        const string Table = """
            Test Phase Name,Mission Time in Test Phase,Cumulative Test Time,CAP at End of Phase?,Corrective Action Lag Time for Individual CAP
            RGT1,"1,300","1,300",Yes,500
            RGT2,"2,700","4,000",Yes,"1,100"
            RGT3,"3,300","7,300",Yes,"1,100"
            RGT4,500,"7,800",No,0
            RQT,"3,700","11,500",No,
            """;
        Near.Equal(80.58165468, (double)Tool.Json("plan pm2 - " + Inputs, Table)["phases"].Named("RGT3")["mtbf"]);
    }

    // IDA course, "Crow-Extended Reliability Growth Model", with its own cumulative columns. Its initial MTBF of 155 is
    // 155.5 cut short.
    [Fact]
    public void The_courses_crow_extended_plan_reproduces()
    {
        const string Table =
            "Phase Name,Cumulative Phase Time,Average Fix Delay\nDT1,500,150\nLUT,900,0\n"
            + "DT2,1900,200\nDT3,2900,200\nDT4,3900,100";
        var plan = Tool.Json(Crow.Replace("example:crow-phases", "-") + " --margin 1.39", Table);
        Assert.Equal(155, Math.Floor((double)plan["initial_mtbf"]));
        Assert.Equal(84, (double)plan["initial_time"], 0);
        Assert.Equal(336, (double)plan["nominal"]["final_mtbf"], 0);
        Assert.Equal(3677, (double)plan["nominal"]["time_to_goal"], 0);
    }

    // From SciPy, by root finding and quadrature on the definition.
    [Fact]
    public void The_actual_curve_lags_the_nominal_one()
    {
        var plan = Tool.Json(Crow + " --initial 155.5271");
        Near.Equal(335.3198877, (double)plan["actual"]["final_mtbf"]);
        Near.Equal(3788.339531, (double)plan["actual"]["time_to_goal"]);
        Near.Equal(183.9688684, (double)plan["phases"][0]["mtbf"]);
        Near.Equal(287.2828115, (double)plan["phases"][2]["mtbf"]);
        Near.Equal(7.888204587, (double)plan["expected_b_modes"]);
    }

    [Fact]
    public void A_crow_plan_that_is_too_short_says_so()
    {
        var plan = Tool.Json(Crow + " --margin 1.2");
        Assert.Null(plan["actual"]["time_to_goal"]);
        Assert.Equal(["goal_not_reached", "high_risk"], plan.WarningCodes());
    }

    // From SciPy, by root finding on the binomial and on R(t), and by summing the modes trial by trial.
    [Fact]
    public void The_discrete_plan_agrees_with_scipy()
    {
        var plan = Tool.Json(
            "plan pm2 example:simulated-pm2-trials --requirement 85% --initial 86 --management-strategy 0.95 --fef 0.7 "
                + "--ot-trials 70 --degradation 0.01"
        );
        Near.Equal(0.9194944655, (double)plan["ot_goal"]);
        Near.Equal(1 / 33.08626237, (double)plan["discovery_rate"]);
        Near.Equal(0.8970386817, (double)plan["phases"].Named("DT2")["reliability"]);
        Near.Equal(0.9194944655 / 0.99, (double)plan["phases"].Named("LUT")["reliability"]);
        Near.Equal(6.997301288, (double)plan["expected_b_modes"]);
    }

    // PM2 is the mean of many modes with gamma-distributed rates, each fixed if it surfaces before the cut-off.
    [Fact]
    public void Simulated_programs_follow_the_pm2_curve_on_average()
    {
        const int Programs = 400,
            Modes = 2000;
        var curve = new Pm2Curve(
            new GrowthSchedule([new("A", 1300, 500), new("B", 6000, 1100)]),
            new FixPolicy(0.95, 0.7),
            41,
            95
        );
        var random = new RandomStream(3);
        double rate = 0,
            found = 0,
            shape = 0.95 / 41 / curve.DiscoveryRate / Modes;
        for (int i = 0; i < Programs * Modes; i++)
        {
            double mode = curve.DiscoveryRate * random.Gamma(shape);
            bool surfaced = random.Exponential() < mode * 800;
            (rate, found) = (rate + (surfaced ? 0.3 * mode : mode), found + (surfaced ? 1 : 0));
        }

        Near.Equal(curve.Idealised(800), 1 / ((0.05 / 41) + (rate / Programs)), 0.03);
        Near.Equal(curve.ExpectedModes(800), found / Programs, 0.05);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void A_change_of_unit_only_rescales_the_plans(double unit)
    {
        static GrowthSchedule Schedule(double scale) =>
            new([new("A", 500 * scale, 150 * scale), new("B", 400 * scale), new("C", 3000 * scale, 100 * scale)]);
        static GrowthPlan[] Plans(double scale) =>
            [
                Pm2Plan.ToGoal(Schedule(scale), new(0.95, 0.7), 150 * scale, 330 * scale),
                CrowPlan.From(Schedule(scale), new(0.95, 0.7), 150 * scale, 330 * scale, 0.57),
            ];
        foreach ((GrowthPlan plain, GrowthPlan scaled) in Plans(1).Zip(Plans(unit)))
        {
            Near.Equal(plain.Phases[2].Mtbf.Value * unit, scaled.Phases[2].Mtbf);
            Near.Equal(plain.ExpectedBModes, scaled.ExpectedBModes);
            Near.Equal(plain.Duane.GrowthRate, scaled.Duane.GrowthRate);
        }
    }

    // With one period the Duane equation gives 1 − 40/110 = 0.636.
    [Fact]
    public void Growth_beyond_the_historical_range_is_flagged()
    {
        var plan = Tool.Json(Plain.Replace("80", "110"), "phase,hours,lag\nA,1000,0");
        Near.Equal(7.0 / 11, (double)plan["duane"]["growth_rate"]);
        Assert.Equal(["high_risk", "aggressive_growth"], plan.WarningCodes());
    }

    // By hand: 95.475 × (1 − 0.95 × 0.7) = 31.98, and that over 0.8 is 39.98.
    [Fact]
    public void A_goal_past_the_potential_is_refused_with_the_initial_mtbf_needed() =>
        Assert.Matches(
            "growth potential.*more than 32.0 \\(40.0 ",
            Tool.Refusal("plan pm2 example:pm2-phases " + Inputs.Replace("41", "20"))
        );

    [Theory]
    [InlineData("phase,hours,lag\nA,1000,\nB,500,", "no phase has a lag")]
    [InlineData("phase,hours,lag\nA,1000,1200", "at most 1,000")]
    [InlineData("phase,hours,lag\nA,1000,100\nB,200,400", "at most 300")]
    [InlineData("phase,hours,lag\nA,1000,1000", "no testing")]
    [InlineData("phase,hours,lag\nA,1000,0\na,500,0", "listed twice")]
    [InlineData("phase,end,lag\nA,1000,0\nB,500,0", "cumulative")]
    [InlineData("phase,hours,lag (days)\nA,1000,30", "days")]
    [InlineData("phase,hours,cap,lag\nA,1000,yes,\nB,100,no,", "must hold a lag")]
    public void A_schedule_that_cannot_work_is_refused(string table, string words) =>
        Assert.Contains(words, Tool.Refusal(Plain, table));

    [Theory]
    [InlineData(" --margin 0.9", "must be above 1")]
    [InlineData(" --margin 3", "below 2.98")]
    [InlineData(" --initial 100", "more than 112")]
    [InlineData(" --initial 400", "no growth to plan")]
    [InlineData(" --initial 150 --margin 1.39", "either")]
    public void An_impossible_crow_plan_is_refused(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal(Crow + flags));
}
