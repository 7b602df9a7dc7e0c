using SkiaSharp;

namespace RelInvest.Tests.Output;

public sealed class OutputFlagTests : IDisposable
{
    private const string Compare = "compare example:two-increments --requirement 100";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Json_with_out_does_both_and_the_flags_leave_the_result_unchanged()
    {
        string printed = Tool.Text(
            $"{Compare} --json --out \"{folder.Path}\" --format docx,HTML,pptx --format=csv --brief "
                + "--dpi 50 --figure-size 5 --marking CUI"
        );

        Assert.Equal(Tool.Text($"{Compare} --json"), printed);
        Assert.Equal(printed, File.ReadAllText(folder["result.json"]));
        Assert.All(["report.md", "report.docx", "report.pptx", "report.html", "figures", "tables"], name =>
            Assert.True(Path.Exists(folder[name]), name)
        );
        Assert.StartsWith("**CUI**", File.ReadAllText(folder["report.md"]));
    }

    [Fact]
    public void A_second_report_leaves_no_format_of_the_first()
    {
        Tool.Text($"{Compare} --out \"{folder.Path}\" --format html,svg,csv --dpi 50");
        Tool.Text($"{Compare} --out \"{folder.Path}\" --dpi 50");

        Assert.Equal(
            [".json", ".md", ".png", ".relinvest-files"],
            Directory
                .GetFiles(folder.Path, "*", SearchOption.AllDirectories)
                .Select(Path.GetExtension)
                .Distinct()
                .Order()
        );
    }

    [Theory]
    [InlineData("", 1950, null)]
    [InlineData("--figure-size 5x3.5 --dpi 100", 500, 350)]
    [InlineData("--figure-size 12.7x7.62cm --dpi 100", 500, 300)]
    [InlineData("--figure-size \"127mm x 76.2mm\" --dpi 100", 500, 300)]
    [InlineData("--figure-size 4in --dpi 72", 288, null)]
    public void Figures_have_the_size_asked_for(string flags, int width, int? height)
    {
        Tool.Text($"{Compare} --out \"{folder.Path}\" {flags}");

        SKImageInfo image = SKBitmap.DecodeBounds(Directory.GetFiles(folder["figures"])[0]);
        Assert.Equal((width, height ?? image.Height), (image.Width, image.Height));
    }

    [Theory]
    [InlineData("--format docx", "--format does not apply without --out")]
    [InlineData("--dpi 100", "--dpi does not apply without --out")]
    [InlineData("--json --marking CUI", "--marking does not apply")]
    [InlineData("--json --brief", "--brief does not apply")]
    [InlineData("--out DIR --format pdf", "print the Word or HTML report")]
    [InlineData("--out DIR --figure-size 1950x1200", "from 3 to 20 inches")]
    [InlineData("--out DIR --figure-size 12cmx3in", "--figure-size")]
    [InlineData("--out DIR --dpi 0", "--dpi")]
    [InlineData("--out DIR --figure-size 20x20 --dpi 1200", "Lower --dpi")]
    [InlineData("--out DIR --marking \" \"", "--marking")]
    [InlineData("--out -", "--json")]
    public void Bad_output_flags_are_refused_with_nothing_written(string flags, string expected)
    {
        Assert.Contains(expected, Tool.Refusal($"{Compare} {flags.Replace("DIR", $"\"{folder["out"]}\"")}"));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void Out_may_not_be_a_file_or_overwrite_the_input()
    {
        string input = folder.Write("report.md", "phase,hours,failures\nA,100,2\nB,200,3\n");

        Assert.Contains("which is a file", Tool.Refusal($"{Compare} --out \"{input}\""));
        Assert.Contains("is an input", Tool.Refusal($"compare \"{input}\" --out \"{folder.Path}\" --dpi 50"));
    }

    [Fact]
    public void The_terminal_has_the_marking_the_tables_and_how_the_input_was_read_but_no_escape_codes()
    {
        string text = Tool.Text("compare - --marking CUI", "phase,hours,failures\n[red]A,100,2\n<b>B,200,3\n");

        Assert.StartsWith("CUI", text);
        Assert.Contains("\n[red]A ", text);
        Assert.Contains("Input: ", text);
        Assert.DoesNotContain('\u001b', text);
    }
}
