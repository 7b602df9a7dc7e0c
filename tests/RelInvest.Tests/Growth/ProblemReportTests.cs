using System.Text.Json.Nodes;

namespace RelInvest.Tests.Growth;

public class ProblemReportTests
{
    private static readonly string List =
        "Date Opened,Date Closed,Priority\n"
        + string.Concat(Enumerable.Repeat("2025-01-01,2025-03-15,P1\n", 9))
        + "2025-01-11,,P2\n2025-03-21,,P2\n2025-03-05,2025-03-10,P1\n2025-02-01,,4 - Low\n2025-03-31,,\n";

    // By hand: from March 1, nine left and one joined. SciPy's binomtest(1, 10) gives the p-value.
    [Fact]
    public void The_backlog_is_judged_on_the_reports_that_joined_or_left_it()
    {
        JsonNode result = Tool.Json("growth problems - --window 30", List),
            backlog = result["backlog"];

        Assert.Equal(
            (10, 2, "shrinking"),
            ((int)backlog["open_before"], (int)backlog["open_now"], (string)backlog["trend"])
        );
        Near.Equal(0.021484375, (double)backlog["p_value"]);
        Near.Equal(1 / 9.0, (double)backlog["added_per_cleared"]["estimate"]);
        Assert.Equal((44.5, 79), ((double)result["serious"]["median_age"], (double)result["serious"]["greatest_age"]));
        Assert.Equal(
            ["1", "2", "4", "none"],
            result["priorities"].AsArray().Select(priority => (string)priority["name"])
        );
        Assert.Contains("no_priority", result.WarningCodes());
    }

    // By hand: on March 7 nothing had yet been closed, and twelve had been opened.
    [Fact]
    public void An_earlier_date_sees_the_list_as_it_then_stood()
    {
        JsonNode all = Tool.Json("growth problems - --as-of 2025-03-07", List)["all"];

        Assert.Equal((12, 0, 12), ((int)all["opened"], (int)all["closed"], (int)all["open"]));
    }

    [Theory]
    [InlineData("Created,Resolved,Severity\n2025-01-01,,High\n2025-02-01,,Low", "priority_words")]
    [InlineData("opened,closed,priority,status\n2025-01-01,,1,Closed\n2025-02-01,,2,Open", "closed_without_date")]
    [InlineData("opened,closed,priority\n1/2/2025,3/4/2025,1\n2/3/2025,,2", "date_order")]
    public void What_is_assumed_is_a_doubt(string table, string code) =>
        Assert.Contains(code, Tool.Json("growth problems -", table).WarningCodes());

    [Theory]
    [InlineData("2025-02-01,2025-01-01,1", "no earlier than the opening")]
    [InlineData("2025-02-01,,7", "from 1 to 5")]
    [InlineData("2025-02-01,,1", "more than one day")]
    public void A_list_that_cannot_be_right_is_refused(string row, string words) =>
        Assert.Contains(words, Tool.Refusal("growth problems -", "opened,closed,priority\n" + row));
}
