using System.Text.Json.Nodes;
using RelInvest.Data.Meaning;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

/// <summary>Other ways to write a table, each against its plain form or a total worked by hand.</summary>
public class NotationTests
{
    private const string Lives = "hours,status\n100,F\n200,F\n300,S\n400,F\n500,S";
    private const string Heading = "program,initial_mtbf,final_mtbf,";

    [Fact]
    public void A_running_total_of_failures_gives_grouped_counts()
    {
        TestLog log = Sample.Log("Week,Cumulative hours,Cumulative failures\n1,100,3\n2,220,4\n3,400,4\n4,610,7");
        Assert.True(log.FromIntervals);
        Assert.Equal(
            [(100.0, 3), (220, 1), (400, 0), (610, 3)],
            log.Clocks.Single().Spans.Select(span => (span.End, span.Failures))
        );
    }

    [Theory]
    [InlineData("Hours to date,Failures to date")]
    [InlineData("Hours (YTD),Failures (YTD)")]
    [InlineData("Hours (running total),Failures cum.")]
    public void A_running_total_has_other_names(string headings) =>
        Assert.Equal("DT 100/3, OT 150/2", Sample.Log($"phase,{headings}\nDT,100,3\nOT,250,5").Summary());

    [Fact]
    public void Missions_with_a_length_and_an_outcome_can_be_read_either_way()
    {
        const string text = "Mission,Hours,Outcome\n1,3.5,Success\n2,2,Abort\n3,4,Success\n4,0.5,Abort";
        Assert.Contains(
            "If each is one pass/fail trial, --column exposure= --column time= gives 4 trials and 2 failures.",
            Tool.Text("assess -", text)
        );
        Assert.Equal(
            5,
            Tool.Json("assess - --column failures=Outcome", text)["phases"][0]["mtbf"].AsInterval().Estimate
        );
        Assert.Equal(
            0.5,
            Tool.Json("assess - --column exposure= --column time=", text)["phases"][0]["reliability"]
                .AsInterval()
                .Estimate
        );
    }

    [Fact]
    public void Up_time_may_be_what_is_left_of_each_period()
    {
        Near.Equal(
            0.95,
            Tool.Json("availability -", "Total time (h),Downtime (min)\n100,120\n100,480")["availability"]
                .AsInterval()
                .Estimate
        );
        Assert.Contains("more than the whole period", Tool.Refusal("availability -", "Total time,Downtime\n100,120"));
    }

    [Fact]
    public void A_running_total_restarts_with_the_clock()
    {
        const string text = "phase,Cumulative hours,Cumulative failures\nDT,100,3\nDT,200,5\nOT,50,1\nOT,90,2";
        Assert.Contains("--clock per-phase", Sample.Refusal(text));
        Assert.Equal("DT 200/5, OT 90/2", Sample.Log(text, new TableOptions { Clock = ClockKind.PerPhase }).Summary());
    }

    [Fact]
    public void A_running_total_may_be_each_units_own() =>
        Assert.Equal(
            "Test 230/7",
            Sample.Log("unit,Cumulative hours,Cumulative failures\nA,100,2\nB,80,3\nA,150,4").Summary()
        );

    [Theory]
    [InlineData("hours\n100\n200\n300+\n400\n500+")]
    [InlineData("hours\n100\n200\n>300\n400\n> 500")]
    [InlineData("hours,status\n100,F\n200,F\n300+,S\n400,F\n500,S")]
    [InlineData("hours,Failed?\n100,X\n200,X\n300,\n400,x\n500,")]
    [InlineData("hours,Suspended\n100,\n200,\n300,X\n400,\n500,X")]
    [InlineData("Number in State,State F or S,State End Time\n1,F,100\n1,F,200\n1,S,300\n1,F,400\n1,S,500")]
    public void Suspensions_may_be_written_in_other_ways(string text)
    {
        JsonNode plain = Tool.Json("fit -", Lives),
            other = Tool.Json("fit -", text);
        Assert.Equal(2, (int)other["suspensions"]);
        Assert.Equal(plain["models"].ToJsonString(), other["models"].ToJsonString());
    }

    [Theory]
    [InlineData("fit -", "hours\n100\n300*", "may mean a suspension")]
    [InlineData("fit -", "hours,status\n100,F\n300+,F", "status says otherwise")]
    [InlineData("growth track -", "time\n100\n300*", "has a mark")]
    [InlineData("assess -", "hours,failures\n100,2+", "has a mark")]
    [InlineData("calibrate cer -", Heading + "cost,apuc\nA,10,20,$12M,5\nB,30,45,3.5,6", "'3.5' has no unit")]
    [InlineData("calibrate cer -", Heading + "cost ($K),apuc\nA,10,20,$12M,5\nB,30,45,$800,6", "'$800' has no unit")]
    public void A_mark_with_two_meanings_is_refused(string command, string text, string reason) =>
        Assert.Contains(reason, Tool.Refusal(command, text));

    [Theory]
    [InlineData("cost,apuc")]
    [InlineData("cost ($M),apuc ($K)")]
    public void Sums_that_spell_their_unit_are_not_scaled_again(string columns)
    {
        const string command = "calibrate cer - --resamples 100";
        JsonNode plain = Tool.Json(
            command,
            Heading
                + "cost ($),apuc ($)\nA,10,20,12e6,450e3\nB,30,45,3.5e6,1.2e6\nC,5,20,40e6,300e3\nD,100,120,800e3,2e6"
        );
        JsonNode spelt = Tool.Json(
            command,
            Heading + columns + "\nA,10,20,$12M,$450K\nB,30,45,$3.5M,$1.2M\nC,5,20,$0.04B,$300K\nD,100,120,$800K,$2M"
        );
        Assert.Equal(plain["programs"].ToJsonString(), spelt["programs"].ToJsonString());
    }

    [Theory]
    [InlineData("calibrate cer -", "program,initial_mtbf (hours),final_mtbf (days),cost,apuc\nA,10,20,5,1")]
    [InlineData("bayes system - --mission 1", "component,hours,failures,prior_exposure (days)\npump,100,1,5")]
    [InlineData("fit -", "time (days),lower (hours),upper (hours)\n5,,\n,10,20")]
    public void Columns_that_are_set_against_each_other_share_a_unit(string command, string text) =>
        Assert.Contains("Give both in one unit", Tool.Refusal(command, text));

    [Fact]
    public void Subsystems_need_no_column_of_A_modes()
    {
        const string command = "plan tradespace - --life 20000 --fleet 20";
        const string heading = "subsystem,b_mode_mtbf,operating_cost,fix_cost,fef,unit_cost,mttr",
            row = "\none,100,1e6,5e6,0.9,2e5,24";
        JsonNode absent = Tool.Json(command, heading + row),
            empty = Tool.Json(command, heading + ",a_mode_mtbf" + row + ",");
        Assert.Equal(empty["subsystems"].ToJsonString(), absent["subsystems"].ToJsonString());
        Assert.Contains("no_a_modes", absent.WarningCodes());
    }

    [Fact]
    public void Quantities_of_components_are_left_to_the_structure()
    {
        const string parts = "component,hours,failures,Qty\npump,1000,2,3\nvalve,2000,1,1";
        Assert.Contains("quantity_not_used", Tool.Json("bayes system - --mission 10", parts).WarningCodes());
        Assert.DoesNotContain(
            "quantity_not_used",
            Tool.Json("bayes system - --mission 10 --structure series(3*pump,valve)", parts).WarningCodes()
        );
    }

    [Fact]
    public void An_empty_labor_column_gives_no_maintenance_ratio() =>
        Assert.Null(
            Tool.Json("availability -", "operating,corrective,labor hours\n90,10,\n80,5,")["maintenance_ratio"]
        );

    [Fact]
    public void An_empty_downtime_column_puts_the_finding_in_doubt() =>
        Assert.Contains(
            "downtime_column_empty",
            Tool.Json("availability -", "uptime,downtime\n90,\n80,").WarningCodes()
        );
}
