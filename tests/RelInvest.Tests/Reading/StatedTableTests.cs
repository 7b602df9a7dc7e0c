using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RelInvest.Tests.Reading;

/// <summary>
/// The flags that state a table outright, and the messages that offer them. Expected totals are added up by hand.
/// </summary>
public partial class StatedTableTests
{
    [Theory]
    [InlineData("p,a,b,c\nDT,100,2,3", "--column exposure=a --column failures=b+c", "Test 100/5")]
    [InlineData("a,b,failures\n10,110,2", "--column exposure=b-a", "Test 100/2")]
    [InlineData("a,b,failures\n23:00,01:30,2", "--column exposure=b-a", "Test 2.5/2")]
    [InlineData("a,b,failures\n2024-01-01 06:00,2024-01-03 07:30,2", "--column exposure=b-a", "Test 49.5/2")]
    [InlineData("on,off,on-off,failures\n50,10,7,2", "--column exposure=on-off", "Test 7/2")]
    [InlineData("a,b\n2,1\n1,2", "--column exposure=1 --column failures=2", "Test 3/3")]
    [InlineData("shot,result\n1,G\n2,B\n3,G\n4,V", "--value G=success --value B=failure --value V=ignore", "Test 3/1")]
    [InlineData("variant,hours,failures\nCargo,100,1\nWeapons,50,4", "--where variant=Weapons", "Test 50/4")]
    [InlineData("site,hours,failures\nYuma,100,1\nAPG,50,4\nYuma,20,1", "--only site!=APG", "Test 120/2")]
    [InlineData("hours,failures\n100,1\n50,4\n20,1", "--skip-rows 3", "Test 120/2")]
    public void Flags_settle_the_reading(string text, string flags, string expected) =>
        Assert.Equal(expected, Tool.Json($"assess - {flags}", text).Phases());

    [Theory]
    [InlineData("a,b,failures\n110,10,2", "--column exposure=b-a", "line 2")]
    [InlineData("hours,failures\n100,2", "--column failures=failures+other", "matches nothing")]
    [InlineData("hours,failures\n100,2", "--value F=maybe", "WORD=MEANING")]
    [InlineData("site,hours,failures\nYuma,100,2", "--only site=APG", "'Yuma'")]
    public void A_statement_that_does_not_fit_is_refused(string text, string flags, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"assess - {flags}", text));

    [Fact]
    public void A_sum_has_a_limit() =>
        Assert.Contains(
            "32",
            Tool.Refusal($"assess - --column failures={string.Join('+', Enumerable.Repeat("n", 33))}", "hours,n\n100,2")
        );

    [Theory]
    [InlineData("hours,miles,failures\n100,2500,2")]
    [InlineData("hours,trials,failures\n100,25,2")]
    [InlineData("alpha,beta\n100,2\n250,7")]
    public void Every_remedy_that_is_offered_works(string text)
    {
        string[] remedies = [.. Offer().Matches(Tool.Refusal("assess -", text)).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(remedies);
        Assert.All(remedies, flags => Assert.Equal(0, Tool.Run($"assess - {flags} --json", text).ExitCode));
    }

    [Fact]
    public void A_life_table_has_the_same_doubt_in_every_command()
    {
        const string Lives = "phase,hours,flag\nDT,100,1\nDT,250,0\nDT,140,1\nOT,200,1\nOT,90,1\nOT,310,0";
        Assert.Equal(["all_failures"], Tool.Json("fit -", Lives).Doubts());
        Assert.Equal(["all_failures"], Tool.Json("bayes phases - --model weibull", Lives).Doubts());
    }

    [Fact]
    public void Inspect_says_what_was_read_as_what()
    {
        const string Log = "Results\nphase,hours,failures,weather\nDT,100,2,wet\nOT,50,1,dry\nTotal,150,3,";
        JsonNode result = Tool.Json("inspect -", Log),
            table = result["tables"][0];
        Assert.Equal(2, (int)table["header_row"]);
        Assert.Equal(
            ["phase", "exposure", "failures"],
            table["columns"].AsArray().Select(column => (string)column["role"])
        );
        Assert.Equal("weather", (string)table["unused_columns"][0]);
        Assert.Equal([1, 5], table["skipped_rows"].AsArray().Select(rows => (int)rows["lines"][0]));
        Assert.Contains("compare", result["commands"].AsArray().Select(command => (string)command));
        Assert.True(JsonNode.DeepEquals(table, Tool.Json("assess -", Log)["record"]["inputs"][0]["readings"][0]));
    }

    [GeneratedRegex("(--column .*) gives ")]
    private static partial Regex Offer();
}
