using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using Spectre.Console;
using Paragraph = RelInvest.Reports.Documents.Paragraph;

namespace RelInvest.Reports.Rendering;

/// <summary>The finding, the cautions and the main tables, for a terminal or a pipe.</summary>
internal sealed class TerminalReport
{
    private const int MostRows = 60;

    private readonly TextWriter text;
    private readonly IAnsiConsole console;
    private readonly int width;

    private TerminalReport(TextWriter text, int width, bool styled)
    {
        (this.text, this.width) = (text, width);
        console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = styled ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = styled ? ColorSystemSupport.Legacy : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // Lines are already fitted. Spectre would squeeze an over-wide table by breaking its numbers.
        console.Profile.Width = width + 200;
    }

    /// <summary>The report as lines of text.</summary>
    /// <param name="manuscript">The report, whose record is left out.</param>
    /// <param name="footnotes">What follows it: how the inputs were read, and where the files went.</param>
    /// <param name="width">Columns available.</param>
    /// <param name="styled">Whether to use bold type, which needs escape codes.</param>
    public static string Write(Manuscript manuscript, IEnumerable<string> footnotes, int width, bool styled)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var report = new TerminalReport(text, width, styled);
        report.Say(manuscript.Marking, Decoration.Bold);
        report.Say(manuscript.Title, Decoration.Bold, underline: '═');
        foreach (string paragraph in manuscript.Further.Prepend(manuscript.Finding))
        {
            report.Say(paragraph);
        }

        // The tables of every part of a joint report would scroll its opening out of sight.
        foreach (PlacedSection section in manuscript.Sections
            .Where(section => !section.Appendix && section.Blocks.Any(IsShown) && (section.Part is null || section.Heading == Document.CautionsHeading)))
        {
            report.Say(section.Heading, Decoration.Bold, underline: section.Blocks[0] is PartFinding ? '═' : '─');
            section.Blocks.Where(IsShown).ToList().ForEach(report.Show);
        }

        footnotes.ToList().ForEach(note => report.Say(PlainText.Clean(note), Decoration.Dim));
        report.Say(manuscript.Marking, Decoration.Bold);
        return string.Join(Environment.NewLine,
            text.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd())) + Environment.NewLine;
    }

    private static bool IsShown(Block block) => block is not NumberedFigure;

    private void Show(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                Say(paragraph.Text);
                break;
            case PartFinding finding:
                Say(finding.Text);
                break;
            case Verbatim verbatim:
                text.WriteLine($"  {verbatim.Text}\n");
                break;
            case Bullets bullets:
                text.WriteLine(string.Concat(bullets.Items.Select(item => $"- {string.Join("\n  ", TerminalText.Wrap(item, width - 2))}\n")));
                break;
            case NumberedTable table:
                Say(table.Table.Caption, Decoration.Italic);
                foreach (FittedColumn[] part in FittedColumn.Fit(table, MostRows, width, gutter: 2))
                {
                    console.Write(TerminalTable.Of(part));
                    text.WriteLine();
                }

                int hidden = table.Table.Rows.Count - MostRows;
                Say(hidden > 0 ? $"And {Format.Count(hidden, "more row")}, which the written report has." : null);
                Say(table.Table.Note, Decoration.Dim);
                break;
        }
    }

    private void Say(string? words, Decoration decoration = Decoration.None, char? underline = null)
    {
        if (!string.IsNullOrWhiteSpace(words))
        {
            List<string> lines = TerminalText.Wrap(words, width);
            lines.AddRange(underline is { } rule ? [new string(rule, lines.Max(line => line.GetCellWidth()))] : []);
            console.Write(new Text(string.Join('\n', lines), new Style(decoration: decoration)));
            text.Write("\n\n");
        }
    }
}
