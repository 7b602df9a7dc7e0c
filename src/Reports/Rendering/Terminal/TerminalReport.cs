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
    private readonly bool ascii;

    private TerminalReport(TextWriter text, int width, bool styled, bool ascii)
    {
        this.text = text;
        this.width = width;
        this.ascii = ascii;
        console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = styled ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = styled ? ColorSystemSupport.Legacy : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );

        // Lines are already fitted. Spectre would squeeze an over-wide table by breaking its numbers.
        console.Profile.Width = width + 200;
    }

    /// <summary>The report as lines of text.</summary>
    /// <param name="manuscript">The report, whose record is left out.</param>
    /// <param name="footnotes">What follows it: how the inputs were read, and where the files went.</param>
    /// <param name="width">Columns available.</param>
    /// <param name="styled">Whether to use bold type, which needs escape codes.</param>
    /// <param name="ascii">Whether to spell rules and symbols in ASCII.</param>
    public static string Write(
        Manuscript manuscript,
        IEnumerable<string> footnotes,
        int width,
        bool styled,
        bool ascii = false
    )
    {
        using var text = new StringWriter { NewLine = "\n" };
        var report = new TerminalReport(text, width, styled, ascii);
        report.Say(manuscript.Marking, Decoration.Bold);
        report.Say(manuscript.Title, Decoration.Bold, underline: '═');
        foreach (string paragraph in manuscript.Further.Prepend(manuscript.Finding))
        {
            report.Say(paragraph);
        }

        foreach (PlacedSection section in manuscript.Sections.Where(IsShown))
        {
            report.Say(section.Heading, Decoration.Bold, underline: section.Blocks[0] is PartFinding ? '═' : '─');
            foreach (Block block in section.Blocks)
            {
                report.Show(block);
            }
        }

        foreach (string note in footnotes)
        {
            report.Say(PlainText.Clean(note), Decoration.Dim);
        }

        report.Say(manuscript.Marking, Decoration.Bold);
        string[] lines = report.Spelled(text.ToString()).TrimEnd().ReplaceLineEndings("\n").Split('\n');
        return string.Concat(lines.Select(line => line.TrimEnd() + Environment.NewLine));
    }

    // The tables of every part of a joint report would scroll its opening out of sight.
    private static bool IsShown(PlacedSection section) =>
        !section.Appendix
        && section.Blocks.Any(block => block is not NumberedFigure)
        && (section.Part is null || section.Heading == Document.CautionsHeading);

    // Spelling changes widths, so it comes before text is wrapped or fitted.
    private string Spelled(string words) => ascii ? TerminalSymbols.InAscii(words) : words;

    private string[] Spelled(IEnumerable<string> cells) => [.. cells.Select(Spelled)];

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
                ShowBullets(bullets);
                break;
            case NumberedTable table:
                ShowTable(table);
                break;
        }
    }

    private void ShowBullets(Bullets bullets)
    {
        foreach (string item in Spelled(bullets.Items))
        {
            text.WriteLine($"- {string.Join("\n  ", TerminalText.Wrap(item, width - 2))}");
        }

        text.WriteLine();
    }

    private void ShowTable(NumberedTable numbered)
    {
        TableBlock table = numbered.Table;
        Say(table.Caption, Decoration.Italic);

        // The copy keeps the original's judgment of which columns hold numbers.
        NumberedTable shown = numbered with
        {
            Table = table with
            {
                Headers = Spelled(table.Headers),
                Rows = [.. table.Rows.Take(MostRows).Select(Spelled)],
            },
        };
        foreach (FittedColumn[] part in FittedColumn.Fit(shown, MostRows, width, gutter: 2))
        {
            console.Write(TerminalTable.Of(part));
            text.WriteLine();
        }

        if (table.Rows.Count > MostRows)
        {
            Say($"And {Format.Count(table.Rows.Count - MostRows, "more row")}, which the written report has.");
        }

        Say(table.Note, Decoration.Dim);
    }

    private void Say(string? words, Decoration decoration = Decoration.None, char? underline = null)
    {
        if (string.IsNullOrWhiteSpace(words))
        {
            return;
        }

        List<string> lines = TerminalText.Wrap(Spelled(words), width);
        if (underline is { } rule)
        {
            lines.Add(new string(rule, lines.Max(line => line.GetCellWidth())));
        }

        console.Write(new Text(string.Join('\n', lines), new Style(decoration: decoration)));
        text.Write("\n\n");
    }
}
