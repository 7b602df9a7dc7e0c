using System.Text.Json.Nodes;
using RelInvest.Inference.Growth;

namespace RelInvest.Tests.Growth;

public class GrowthCommandTests
{
    private const string Fixes = "time,mode\n10,BD1\n20,A\n30,BD2\n50,BD1\n80,BD3\n";

    // Each log must give the fit of the system times beside it, worked by hand.
    [Theory]
    [InlineData(
        "",
        "unit,time,event\nA,2,failure\nA,4,end\nB,3,failure\nB,7,failure\nB,10,end",
        new[] { 4.0, 6, 11 },
        14
    )]
    [InlineData(
        "",
        "phase,unit,time,event\nDT,A,10,failure\nDT,A,100,end\nOT,A,130,failure\n"
            + "OT,A,150,end\nOT,B,5,failure\nOT,B,20,end",
        new[] { 10.0, 110, 150 },
        170
    )]
    [InlineData(
        "",
        "phase,unit,time,event\n1,A,5,failure\n1,A,10,end\n1,B,10,end\n2,B,30,failure\n"
            + "2,B,60,end\n3,A,12,failure\n3,A,20,end\n3,B,70,end",
        new[] { 10.0, 40, 74 },
        90
    )]
    [InlineData(
        "--phase ot",
        "phase,time,event\nDT,10,failure\nDT,100,end\nOT,105,failure\nOT,130,failure\nOT,150,end",
        new[] { 5.0, 30 },
        50
    )]
    [InlineData("", "sortie,hours,failures\n1,2,1\n2,3,\n3,4,1\n4,1,\n5,6,1\n6,4,", new[] { 2.0, 9, 16 }, 20)]
    public void Units_phases_and_sorties_share_one_clock(string flags, string log, double[] times, double end)
    {
        GrowthTracking expected = CrowAmsaa.Track(new FailureTimes(times, end));
        JsonNode result = Tool.Json($"growth track - {flags}", log);
        Near.Equal(expected.Shape.Estimate.Value, (double)result["shape"]["estimate"]);
        Near.Equal(expected.Mtbf.Lower.Value, (double)result["mtbf"]["lower"]);
    }

    // By hand: two intervals fit exactly, so (1/4)^β = 1/2 and the MTBF is 400/(nβ).
    [Theory]
    [InlineData("", "interval_end,failures\n100,4\n400,4", 8)]
    [InlineData("", "interval_end,failures\n100,1\n400,1", 2)]
    [InlineData("", "phase,hours,failures\nDT,100,4\nOT,300,4", 8)]
    [InlineData("", "month,hours,failures\n1,100,4\n2,300,4", 8)]
    [InlineData("", "phase,unit,hours,failures\nDT,A,70,3\nDT,B,30,1\nOT,A,100,1\nOT,B,200,3", 8)]
    [InlineData("--grouped", "sortie,hours,failures\n1,100,1\n2,300,1", 2)]
    public void Totals_are_fitted_as_grouped_counts(string flags, string table, int failures)
    {
        JsonNode result = Tool.Json($"growth track - {flags}", table);
        Assert.Equal("grouped", (string)result["data"]);
        Near.Equal(0.5, (double)result["shape"]["estimate"]);
        Near.Equal(800.0 / failures, (double)result["mtbf"]["estimate"]);
    }

    [Fact]
    public void Sorties_long_enough_to_matter_are_warned_of() =>
        Assert.Contains(
            "growth_long_sorties",
            Tool.Json("growth track -", "sortie,hours,failures\n1,50,5\n2,2,1\n3,3,\n4,2,\n5,4,1\n6,3,\n7,5,\n8,1,")
                .WarningCodes()
        );

    [Fact]
    public void Trials_with_no_phase_column_are_configurations_in_order()
    {
        JsonNode result = Tool.Json("growth track - --requirement 90%", "trials,failures\n10,4\n30,4");
        Near.Equal(0.5, (double)result["shape"]["estimate"]);
        Near.Equal(26 / 30.0, (double)result["reliability"]["estimate"]);
    }

    [Fact]
    public void The_finding_gives_the_estimate_the_requirement_and_the_time_needed()
    {
        string text = string.Join(
            ' ',
            Tool.Text("growth track - --requirement 200", "interval_end (hours),failures\n100,4\n400,4").Split()
        );
        Assert.Contains("at 100 hours (80% confidence interval", text);
        Assert.Contains("requirement of 200 hours", text);
        Assert.Contains("about 1,200 more hours", text);
    }

    [Fact]
    public void A_table_of_fixes_supplies_effectiveness_whatever_the_case_of_its_names()
    {
        using var folder = new ScratchFolder();
        string table = folder.Write("fef.csv", "mode,fef\nbd1,0.5\nBD2,0.8\nBD9,0.1\n");
        JsonNode result = Tool.Json($"growth project - --end 100 --fef 0.7 --fef-table \"{table}\"", Fixes);
        Near.Equal(100 / (1 + (2 * 0.5) + 0.2 + 0.3), (double)result["growth_potential_mtbf"]["estimate"]);
        Assert.Contains("projection_modes_not_seen", result.WarningCodes());
    }

    [Theory]
    [InlineData(
        "--systems fleet --clock meter",
        "unit,time,event\nA,130,failure\nA,170,failure\nA,200,end",
        "growth_ages_from_start",
        true
    )]
    [InlineData(
        "--systems fleet",
        "unit,time,event\nA,100,start\nA,130,failure\nA,170,failure\nA,200,end",
        "growth_ages_from_start",
        false
    )]
    [InlineData(
        "--systems fleet",
        "unit,time,event\nA,100,start\nA,130,failure\nA,170,failure\nA,200,end",
        "growth_unwatched_ages",
        true
    )]
    [InlineData(
        "--systems fleet",
        "unit,time,event\nA,130,failure\nA,170,failure\nA,200,end",
        "growth_ages_from_start",
        false
    )]
    [InlineData("", "phase,trials,failures\nA,10,10\nB,10,5\nC,20,1", "growth_first_trials_failed", true)]
    [InlineData("", "phase,trials,failures\nA,10,4\nB,10,2\nC,20,1", "growth_first_trials_failed", false)]
    public void A_doubtful_start_is_warned_of(string flags, string table, string code, bool warned) =>
        Assert.Equal(warned, Tool.Json($"growth track - {flags}", table).WarningCodes().Contains(code));

    [Fact]
    public void An_assessment_stands_when_its_projection_cannot_be_made()
    {
        JsonNode result = Tool.Json("assess - --end 100", Fixes);
        Assert.Equal(
            ("ok", "no_estimate"),
            ((string)result["growth"]["status"], (string)result["projection"]["status"])
        );
        Assert.Equal("ok", (string)Tool.Json("assess - --end 100 --fef 0.7", Fixes)["projection"]["status"]);
    }

    [Theory]
    [InlineData("track - --end 40", "time\n10\n50.5", "50.5")]
    [InlineData("track - --systems fleet", "phase,hours,failures\nDT,100,4\nOT,300,4", "--systems")]
    [InlineData("track - --resamples 500", "interval_end,failures\n100,4\n400,4", "--resamples")]
    [InlineData("track - --phase LUT", "phase,hours,failures\nDT,100,4\nOT,300,4", "DT and OT")]
    [InlineData("track - --mission 5", "time\n10\n50", "--mission")]
    [InlineData("project - --end 100", Fixes, "BD1, BD2 and BD3")]
    [InlineData("project - --end 100", "time,mode\n10,Pump\n20,Seal", "class BD")]
    [InlineData("project - --end 100", "time,mode,fef\n10,BD1,0.5\n20,BD1,0.6", "0.5 and 0.6")]
    [InlineData("project - --end 100 --fef 0.7", "time,class\n10,BD\n20,BD", "mode column")]
    [InlineData("project - --end 100 --fef 0.7 --model discrete", Fixes, "--trials")]
    [InlineData("project example:course-modes", "", "--end")]
    [InlineData("project example:course-modes --end 400", "", "line 17")]
    [InlineData("project example:course-modes --trials 4", "", "--trials")]
    [InlineData("project - --end 9", "mode,first_time,failures,fef\nBD1,1,1,0.5\nbd1,2,1,0.5", "also on line 2")]
    [InlineData("project - --end 9", "mode,first_time,failures,fef\nBD1,1,1,0.5\nBC1,2,1,", "time of every failure")]
    public void What_cannot_be_done_is_refused_with_its_cause(string arguments, string input, string expected) =>
        Assert.Contains(expected, Tool.Refusal("growth " + arguments, input));
}
