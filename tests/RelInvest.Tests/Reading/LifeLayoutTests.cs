using System.Text.Json.Nodes;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Lives;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Life tables as people lay them out. The exponential mean is the total time over the failures, worked by hand.
/// </summary>
public class LifeLayoutTests
{
    [Theory]
    [InlineData("Hours,Failures,Suspensions\n100,1,0\n200,,5\n300,2,1\n400,-,10", 6000 / 3.0)]
    [InlineData("Age,Number failed,Number censored\n100,1,1\n300,2,1", 1100 / 3.0)]
    [InlineData("Failure Times,Suspension Times\n100,200\n300,400\n350,400\n,400", 2150 / 3.0)]
    [InlineData("Failure Times,Suspension Times\n100,200\n300,400", 1000 / 2.0)]
    [InlineData("Failure time,Suspension time,Qty\n100,,2\n,400,3\n300,,1", 1700 / 3.0)]
    [InlineData("Hours,Condition\n100,Failed\n200,OK\n300,Failed\n400,OK", 1000 / 2.0)]
    [InlineData("Cycles,State\n100,Failed\n200,Still running\n300,Failed\n400,Did not fail", 1000 / 2.0)]
    [InlineData("Hours,Grade\n100,C\n300,F\n200,C", 600 / 1.0)]
    [InlineData("Miles,Removed for\n100,Seal leak\n200,No failure\n300,Bearing", 600 / 2.0)]
    [InlineData(
        "Joint,Design life (h),Running hrs at removal,Condition\nA,8000,500,cracked\nB,8000,600,ok",
        1100 / 1.0
    )]
    [InlineData(
        "Serial,In service,Returned,As of\nA,2024-01-01,2024-01-11,2024-01-31\nB,2024-01-01,,2024-01-31",
        40 / 1.0
    )]
    [InlineData("time,censor\n100,0\n200,1\n300,0", 600 / 2.0)]
    [InlineData("Hours,Finding\n100,Nil defect\n200,Cracked\n300,Not leaking", 600 / 1.0)]
    [InlineData("Hours,Code\n100,Fitted\n200,Failed\n300,Fitted", 600 / 1.0)]
    [InlineData(
        "ASSETNUM,INSTALLDATE,STATUSDATE,STATUS\nA1,2024-01-01,2024-01-11,FAILED\nA2,2024-01-01,2024-01-31,OPERATING",
        40 / 1.0
    )]
    [InlineData("time,n.risk,n.event,n.censor,estimate\n100,6,2,1,0.67\n200,3,0,1,0.67\n300,2,1,1,0.33", 1100 / 3.0)]
    [InlineData("Thk (in),N (cycles),Outcome\n0.25,600,Thru crack\n0.24,1700,Runout", 2300 / 1.0)]
    public void Suspensions_are_found_wherever_they_are_kept(string text, double mean) =>
        Assert.Equal(mean, Mean(Tool.Json("fit -", text)), 6);

    [Theory]
    [InlineData("Life (cycles)\n1625\n>5000\n<500\n900", "3 failures (1 with no exact time) and 1 suspension")]
    [InlineData("Hours,State\n100,F\n50,Left censored\n300,S", "2 failures (1 with no exact time) and 1 suspension")]
    [InlineData(
        "Last inspected,State,State end time\n50,F,100\n100,F,150\n200,S,200",
        "2 failures (2 with no exact time) and 1 suspension"
    )]
    [InlineData("Hours,Surviving\n0,20\n100,18\n200,15", "5 failures (5 with no exact time) and 15 suspensions")]
    [InlineData(
        "Hours,Inspected,Cracked\n400,39,0\n1000,53,4\n1400,33,2",
        "6 failures (6 with no exact time) and 119 suspensions"
    )]
    [InlineData(
        "Tail,Hours at inspection,Crack found?\nA,6656,Yes\nB,3689,No\nC,5916,Yes",
        "2 failures (2 with no exact time) and 1 suspension"
    )]
    [InlineData(
        "Start,End,Frequency\n*,100,2\n100,200,3\n200,*,9",
        "5 failures (5 with no exact time) and 9 suspensions"
    )]
    [InlineData(
        "Cycle test: 60 packs; none withdrawn,\nCycles completed,Packs still working\n0,60\n100,57\n200,53",
        "7 failures (7 with no exact time) and 53 suspensions"
    )]
    [InlineData(
        "Age (years),Qty fired,Duds\n4,22,0\n8,24,2\n12,40,6",
        "8 failures (8 with no exact time) and 78 suspensions"
    )]
    public void Failures_with_no_exact_time_are_found(string text, string totals) =>
        Assert.Equal(totals, LifeReader.Shape().Totals(TableReader.Read(Sample.File(text), LifeReader.Shape())));

    [Fact]
    public void Groups_follow_both_counts_of_a_row()
    {
        var groups = Tool.Json(
            "fit - --by lot",
            "lot,hours,failures,suspensions\nA,100,1,2\nA,200,1,0\nB,300,0,1\nB,400,2,2"
        )["groups"];
        Assert.Equal(500 / 2.0, Mean(groups.Named("A")), 6);
        Assert.Equal(1900 / 2.0, Mean(groups.Named("B")), 6);
    }

    [Theory]
    [InlineData("Serial,Failure time,Suspension time\nA,100,500\nB,300,", "line 2")]
    [InlineData("Hours,Failures,Suspensions\n100,1,0\n200,NA,5", "line 3")]
    public void A_row_that_could_mean_two_things_is_refused(string text, string expected) =>
        Assert.Contains(expected, Tool.Refusal("fit -", text));

    [Theory]
    [InlineData("Hours,Status,Bearings\n100,F,1\n200,S,5\n300,F,2", "count_not_used")]
    [InlineData("Hours,Removal reason\n100,Failure\n250,Scheduled\n200,Failure", "status_assumed")]
    [InlineData("time,event,truncation\n30,1,60\n40,0,60\n25,1,60", "entry_not_fitted")]
    [InlineData("time,event,entered\n30,1,10\n40,0,0\n25,1,20", "entry_assumed")]
    [InlineData("duration,event,entry\n30,1,10\n40,0,0\n25,1,20", "entry_assumed")]
    [InlineData("Km,Zustand\n100,kaputt\n250,heil\n200,kaputt", "all_failures")]
    [InlineData("Hours,flag\n100,1\n250,0\n200,1", "all_failures")]
    public void The_finding_points_to_a_column_that_would_change_it(string text, string code)
    {
        Assert.Contains(code, Tool.Json("fit -", text).WarningCodes());
        Assert.Contains("could be read another way", Assessing.Report.Of("fit -", text));
    }

    [Fact]
    public void Serial_numbers_cast_no_doubt() =>
        Assert.DoesNotContain(
            "could be read another way",
            Assessing.Report.Of("fit -", "Items tested,Serial,Hours\n1,417,100\n2,233,250\n3,90,200")
        );

    private static double Mean(JsonNode fit) => (double)fit["models"].Named("exponential")["mean"]["estimate"];
}
