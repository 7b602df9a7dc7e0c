using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.LifeData;

/// <summary>
/// A default for times of 0 that decides a verdict is named, and the flag that it suggests must give the verdict that
/// it promises.
/// </summary>
public partial class ZeroTimesTests
{
    private const string Lives = "hours,status,count\n0,F,6\n1,F,1\n300,F,4\n700,F,4\n1200,F,4\n2000,F,3\n3000,F,2\n";

    [Theory]
    [InlineData("fit - --mission 20 --requirement 0.62")]
    [InlineData("bayes phases - --model weibull --draws 4000 --requirement 900")]
    public void The_finding_gives_a_resolution_that_changes_the_verdict(string command)
    {
        static string Verdict(JsonNode result) => ((string)(result["overall"] ?? result)["verdict"]).Replace('_', ' ');

        Match other = Other().Match(Report.Of(command, Lives));
        JsonNode stated = Tool.Json($"{command} --resolution {other.Groups[1].Value}", Lives);

        Assert.NotEqual(Verdict(Tool.Json(command, Lives)), other.Groups[2].Value);
        Assert.Equal(Verdict(stated), other.Groups[2].Value);
        Assert.DoesNotContain("default_decides", stated.WarningCodes());
    }

    [Fact]
    public void A_verdict_that_no_resolution_changes_is_left_alone() =>
        Assert.DoesNotContain("default_decides", Tool.Json("fit - --requirement 2", Lives).WarningCodes());

    [Fact]
    public void A_growth_verdict_that_rests_on_a_failure_at_zero_says_so()
    {
        // By hand: with that failure at 5, Σ ln(T/t) = 6.73 and the final MTBF is 100 × 6.73/16 = 42.1; at 10 it is
        // 37.7.
        string report = Report.Of("growth track - --end 100 --requirement 40", "time\n0\n10\n40\n60\n");

        Assert.Contains("a failure at time 0 is placed at 5. If it came at 10, the final MTBF is 37.7", report);
    }

    [GeneratedRegex("With --resolution ([0-9.]+) the .*? the verdict is \"([a-z ]+)\"")]
    private static partial Regex Other();
}
