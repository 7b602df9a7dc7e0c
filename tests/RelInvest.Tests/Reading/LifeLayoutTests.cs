using System.Text.Json.Nodes;

namespace RelInvest.Tests.Reading;

/// <summary>Life tables as people lay them out. The exponential mean is the total time over the failures, worked by hand.</summary>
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
    public void Suspensions_are_found_wherever_they_are_kept(string text, double mean) => Assert.Equal(mean, Mean(Tool.Json("fit -", text)), 6);

    [Fact]
    public void Groups_follow_both_counts_of_a_row()
    {
        var groups = Tool.Json("fit - --by lot", "lot,hours,failures,suspensions\nA,100,1,2\nA,200,1,0\nB,300,0,1\nB,400,2,2")["groups"];
        Assert.Equal(500 / 2.0, Mean(groups.Named("A")), 6);
        Assert.Equal(1900 / 2.0, Mean(groups.Named("B")), 6);
    }

    [Theory]
    [InlineData("Serial,Failure time,Suspension time\nA,100,500\nB,300,", "line 2")]
    [InlineData("Hours,Failures,Suspensions\n100,1,0\n200,NA,5", "line 3")]
    public void A_row_that_could_mean_two_things_is_refused(string text, string expected) => Assert.Contains(expected, Tool.Refusal("fit -", text));

    [Theory]
    [InlineData("Hours,Status,Bearings\n100,F,1\n200,S,5\n300,F,2", "count_not_used")]
    [InlineData("Hours,Removal reason\n100,Failure\n250,Scheduled\n200,Failure", "status_assumed")]
    [InlineData("Hours,flag\n100,1\n250,0\n200,1", "all_failures")]
    public void The_finding_points_to_a_column_that_would_change_it(string text, string code)
    {
        Assert.Contains(code, Tool.Json("fit -", text).WarningCodes());
        Assert.Contains("could be read another way", Assessing.Report.Of("fit -", text));
    }

    [Fact]
    public void Serial_numbers_cast_no_doubt() =>
        Assert.DoesNotContain("could be read another way", Assessing.Report.Of("fit -", "Items tested,Serial,Hours\n1,417,100\n2,233,250\n3,90,200"));

    private static double Mean(JsonNode fit) => (double)fit["models"].Named("exponential")["mean"]["estimate"];
}
