using System.Text.Json.Nodes;

namespace RelInvest.Tests.LifeData;

public class FitCommandTests
{
    [Theory]
    [InlineData("time,status\n10,F\n30,F\n60,S\n")]
    [InlineData("Hours,Failed\n10,1\n30,1\n60,0\n")]
    [InlineData("life (miles),censored\n10,no\n30,no\n60,yes\n")]
    [InlineData("time,censored\n10,0\n30,0\n60,1\n")]
    [InlineData("time,state,qty\n10,Failure,1\n30,failed,1\n45,F,0\n30,Right-censored,2\n")]
    [InlineData("lower,upper\n10,10\n30,30\n60,\n")]
    [InlineData("lower,upper\n10,10\n30,30\n60,Inf\n")]
    [InlineData("time,lower,upper,status\n10,,,F\n,30,30,F\n,60,,S\n")]
    public void Each_way_of_writing_a_table_gives_total_time_over_failures(string table) =>
        Near.Equal(50, (double)Model(Tool.Json("fit -", table), "exponential")["mean"]["estimate"]);

    [Theory]
    [InlineData("time,status\n10,F\n20,maybe\n30,S\n", "line 3")]
    [InlineData("time,status\n-1,F\n", "0 or more")]
    [InlineData("lower,upper\n5,2\n", "lower is above upper")]
    [InlineData("lower,upper,status\n5,,F\n", "needs an upper end")]
    [InlineData("time,count\n5,0\n", "no items")]
    [InlineData("time\n0\n0\n", "above 0")]
    [InlineData("lower (hours),upper (miles)\n1,2\n", "one unit")]
    [InlineData("cumulative hours\n5\n9\n", "--between-failures")]
    [InlineData("time,event\n5,failure\n9,end\n", "--between-failures")]
    [InlineData("hours,failures\n5,0\n9,1\n", "--between-failures")]
    public void What_cannot_be_read_one_way_is_refused(string table, string message) =>
        Assert.Contains(message, Tool.Refusal("fit -", table));

    [Theory]
    [InlineData("--b-life 100", "--b-life")]
    [InlineData("--shape 0.001", "shape")]
    [InlineData("--phase OT", "--between-failures")]
    [InlineData("--requirement 0.9", "--mission")]
    [InlineData("--by colour", "colour")]
    public void Bad_flags_are_refused(string flags, string message) =>
        Assert.Contains(message, Tool.Refusal("fit example:xm204-tubes " + flags));

    [Fact]
    public void The_report_opens_with_the_answer()
    {
        string report = Tool.Text("fit example:xm204-tubes --mission 4000 --intervals profile").ReplaceLineEndings(" ");
        Assert.Contains("the median life is 6,630 rounds (80% confidence interval 5,620 to 7,650)", report);
        Assert.Contains("rises with age", report);
    }

    [Fact]
    public void Doubts_about_the_data_and_the_answer_are_warned_of()
    {
        Assert.Contains("maybe_cumulative", Tool.Json("fit -", "time\n1\n4\n9\n20\n50\n").WarningCodes());
        Assert.Contains("all_failures", Tool.Json("fit -", "time,flag\n9,1\n4,0\n").WarningCodes());
        Assert.Equal(
            ["few_failures", "few_failures_by_clock", "kaplan_meier_rough", "extrapolation"],
            Tool.Json("fit -", "time,status,count\n1,F,1\n3,F,1\n6,S,100\n").WarningCodes()
        );
        Assert.Contains(
            "poor_fit",
            Tool.Json(
                    "fit -",
                    "time\n" + string.Join('\n', Enumerable.Range(0, 30).Select(i => (i % 2 * 1000) + 10 + i))
                )
                .WarningCodes()
        );
    }

    [Fact]
    public void With_no_failures_the_report_gives_bounds()
    {
        const string table = "hours,status,count\n100,S,4\n";
        Near.Equal(
            200 / Math.Sqrt(Math.Log(5)),
            (double)Model(Tool.Json("fit - --shape 2", table), "weibull")["scale"]["lower"]
        );
        Assert.Contains("at least 249 hours", Tool.Text("fit -", table).ReplaceLineEndings(" "));
    }

    [Fact]
    public void B_lives_are_named_by_their_percentages() =>
        Assert.Equal(
            ["B0.1", "B5"],
            Model(Tool.Json("fit example:xm204-tubes --b-life B5,0.1"), "weibull")["b_lives"]
                .AsArray()
                .Select(b => (string)b["name"])
        );

    [Fact]
    public void Groups_are_compared_as_survreg_compares_them()
    {
        // survreg(S ~ supplier + strata(supplier)) against survreg(S ~ 1).
        JsonNode result = Tool.Json("fit example:simulated-inspections --by supplier");
        Near.Equal(13.14865212, (double)result["difference"]["statistic"]);
        Assert.Equal(60, (int)result["groups"].Named("B")["items"]);
        Assert.Contains("groups_differ", result.WarningCodes());
    }

    // By hand: the mean is 100/2, with limits where 2r(ln x + 1/x − 1) = 1.642, at 22.8 and 145; so 10 hours are lasted
    // with chance 0.819 (0.645 to 0.933).
    [Theory]
    [InlineData("--requirement 20", "met")]
    [InlineData("--requirement 50", "demonstrated")]
    [InlineData("--requirement 100 --mission 10", "not_demonstrated")]
    [InlineData("--requirement 160", "failed")]
    [InlineData("--requirement 0.6 --mission 10", "met")]
    [InlineData("--requirement 95% --mission 10", "failed")]
    public void A_requirement_is_on_the_mean_life_or_the_mission(string flags, string verdict) =>
        Assert.Equal(
            verdict,
            (string)Tool.Json("fit - --intervals profile " + flags, "hours,status\n10,F\n30,F\n60,S\n")["verdict"]
        );

    // By hand: 22 items that each outlast the mission show 0.2^(1/22) = 92.9% with 80% confidence, whatever the shape.
    [Theory]
    [InlineData("0.92", "met")]
    [InlineData("0.93", "insufficient")]
    public void With_no_failures_the_bound_decides(string requirement, string verdict) =>
        Assert.Equal(
            verdict,
            (string)
                Tool.Json(
                    "fit - --shape 2 --mission 100 --requirement " + requirement,
                    "hours,status,count\n100,S,22\n"
                )["verdict"]
        );

    [Fact]
    public void A_rejected_exponential_does_not_lead_the_report() =>
        Assert.Contains(
            "the median life is 101 hours",
            Tool.Text("fit -", "hours\n101\n99\n103\n").ReplaceLineEndings(" ")
        );

    [Fact]
    public void Failures_by_other_modes_count_as_suspensions()
    {
        // By hand: every mode had all 200 hours in which to occur.
        JsonNode result = Tool.Json("fit - --by mode", "hours,status,mode\n10,F,seal\n40,F,pump\n50,F,seal\n100,S,\n");
        Near.Equal(100, (double)Model(result["groups"].Named("seal"), "exponential")["mean"]["estimate"]);
        Near.Equal(200, (double)Model(result["groups"].Named("pump"), "exponential")["mean"]["estimate"]);
        Assert.Equal(2, result["groups"].AsArray().Count);
        Assert.Contains(
            "competing_modes",
            Tool.Json("fit - --by mode", "hours,status,mode\n10,F,low\n40,F,high\n100,S,low\n").WarningCodes()
        );
    }

    [Fact]
    public void A_group_with_no_failures_stands_beside_the_others()
    {
        JsonNode result = Tool.Json("fit - --by lot", "lot,time,status,count\nA,5,F,0\nA,10,F,1\nA,30,F,1\nB,60,S,1\n");
        Near.Equal(20, (double)Model(result["groups"].Named("A"), "exponential")["mean"]["estimate"]);
        Near.Equal(2 * 2 * Math.Log(50 / 20.0), (double)result["difference"]["statistic"]);
    }

    private static JsonNode Model(JsonNode fit, string name) => fit["models"].Named(name);
}
