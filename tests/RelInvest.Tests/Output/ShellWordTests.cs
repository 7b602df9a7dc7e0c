using System.Diagnostics;
using System.Text.Json.Nodes;
using RelInvest.Data.Writing;

namespace RelInvest.Tests.Output;

/// <summary>
/// The expected forms are written by hand from each shell's rules. scripts/check-windows pastes such commands into
/// the shells themselves.
/// </summary>
public class ShellWordTests
{
    [Theory]
    [InlineData("Score=OMF", "--x Score=OMF")]
    [InlineData("80%", "--x 80%")]
    [InlineData("-0.5", "--x -0.5")]
    [InlineData("DT-2,IOT", "--x \"DT-2,IOT\"")]
    [InlineData("Score!=OMF", "--x \"Score!=OMF\"")]
    [InlineData("R&M ^ (it's) @50% | <b>;", "--x \"R&M ^ (it's) @50% | <b>;\"")]
    [InlineData(@"C:\My data\log.csv", @"--x ""C:\My data\log.csv""")]
    [InlineData("cost=Cost ($)", "--x \"cost=Cost ($)\"")]
    [InlineData("cost=Cost ($M)", "--x cost=Cost\" ($\"M\")\"")]
    [InlineData("$4M", "--x=\"$\"4M")]
    [InlineData(".$a", "--x=.\"$\"a")]
    [InlineData("%PATH%", "--x=\"%\"PATH\"%\"")]
    public void One_form_serves_every_shell(string word, string typed)
    {
        Assert.Equal(typed, ShellWord.Flag("--x", word, windows: true));
        Assert.Equal(typed, ShellWord.Flag("--x", word, windows: false));
    }

    [Theory]
    [InlineData("6\" gun", "\"6\"\" gun\"", "'6\" gun'")]
    [InlineData(@"\\server\share\log.csv", @"""\\server\share\log.csv""", @"'\\server\share\log.csv'")]
    [InlineData(@"C:\My data\", @"C:""\My data""\", @"'C:\My data\'")]
    [InlineData("it's $(x)", "'it''s $(x)'", @"'it'\''s $(x)'")]
    public void A_word_with_no_common_form_is_written_for_this_system(string word, string onWindows, string elsewhere)
    {
        Assert.Equal(onWindows, ShellWord.Quote(word, windows: true));
        Assert.Equal(elsewhere, ShellWord.Quote(word, windows: false));
    }

    [UnixTheory]
    [InlineData(1)]
    public void Sh_reads_back_any_word(int seed)
    {
        var random = new Random(seed);
        const string Alphabet = "ab1_ -=.,:$%!\\\"'`&^@(){}[]<>|;*?~#é“";
        string[] words = [.. Enumerable.Range(0, 2000).Select(_ => random.GetString(Alphabet, random.Next(7)))];
        string typed = string.Join(' ', words.Select(ShellWord.Quote));

        Tool run = Tool.Run(new ProcessStartInfo("sh", ["-c", $"printf '%s\\n' {typed}"]));

        Assert.Equal(words, run.Output.Split('\n')[..^1]);
    }

    [UnixTheory]
    [InlineData("estimate|--apuc|$4,000,000|--from|40|--to|77|--resamples|100|--title|R&M at 50%, in $M")]
    [InlineData("plan|oc|--requirement|228|--exposure|1,000|2000|--title|$100 or 6\" of it")]
    public void The_recorded_command_gives_the_same_result_when_pasted(string words)
    {
        string result = Tool.Run([.. words.Split('|'), "--json"], []).Output;
        string command = (string)JsonNode.Parse(result)["record"]["command"];

        Tool echoed = Tool.Run(new ProcessStartInfo("sh", ["-c", $"printf '%s\\n' {command} --json"]));

        Assert.Equal(result, Tool.Run(echoed.Output.Split('\n')[1..^1], []).Output);
    }
}
