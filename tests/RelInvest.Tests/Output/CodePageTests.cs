using System.CommandLine.Parsing;
using System.Text;
using RelInvest.Cli.Hosting;
using RelInvest.Reports.Rendering;
using RelInvest.Workflows;

namespace RelInvest.Tests.Output;

/// <summary>Output that is redirected from a Windows console with a legacy code page.</summary>
public class CodePageTests
{
    public static TheoryData<string> Commands => [.. Catalog.All.Select(workflow => workflow.Examples[0].Arguments)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_report_and_its_help_are_plain_ASCII(string command)
    {
        string text = Print(command) + Print($"{command} --help");

        Assert.DoesNotContain(text, symbol => !Ascii.IsValid(symbol));
    }

    [Fact]
    public void A_table_stays_aligned_when_a_symbol_grows()
    {
        string log = "phase,hours,failures\nA ± B,100,3\nC,2500,14\n";

        string[] lines = Print("assess -", log).ReplaceLineEndings("\n").Split('\n');

        string first = lines.First(line => line.StartsWith("A +/- B  ", StringComparison.Ordinal));
        string second = lines.First(line => line.StartsWith("C  ", StringComparison.Ordinal));
        Assert.Equal(
            first.IndexOf("100 ", StringComparison.Ordinal) + 3,
            second.IndexOf("2,500 ", StringComparison.Ordinal) + 5
        );
    }

    [Theory]
    [InlineData("χ² = 4.8 ± 0.2, τ ≥ −1", "chi^2 = 4.8 +/- 0.2, tau >= -1")]
    [InlineData("3 × 10⁻¹²", "3 x 10^-12")]
    [InlineData("Cramér, Δοκιμή, 試験", "Cramér, Δοκιμή, 試験")]
    public void Symbols_are_spelled_and_words_are_kept(string text, string spelled) =>
        Assert.Equal(spelled, TerminalSymbols.InAscii(text));

    private static string Print(string command, string input = "")
    {
        using var output = new StringWriter();
        var streams = new Streams(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, output)
        {
            OutputNeedsAscii = true,
        };
        Assert.Equal(0, Application.Run([.. CommandLineParser.SplitCommandLine(command)], streams));
        return output.ToString();
    }
}
