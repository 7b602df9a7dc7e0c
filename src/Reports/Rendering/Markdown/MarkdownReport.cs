using System.Text.RegularExpressions;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Rendering;

/// <summary>The report as GitHub-flavoured Markdown that also reads well unrendered.</summary>
internal static partial class MarkdownReport
{
    private const int WidestPadding = 40;

    public static string Write(Manuscript manuscript, ILookup<int, Picture> pictures)
    {
        string[] marking = manuscript.Marking is { } text ? [$"**{Escape(text.Trim())}**"] : [];
        string[] blocks =
        [
            .. marking,
            "# " + Escape(manuscript.Title),
            Escape(manuscript.Finding),
            .. manuscript.Further.Select(Escape),
            .. manuscript.Sections.SelectMany(section =>
                section
                    .Blocks.SelectMany(block => Write(block, pictures))
                    .Prepend((section.Part is null ? "## " : "### ") + Escape(section.Heading))
            ),
            .. marking,
        ];
        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    /// <summary>Escapes only what could be read as markup, so that ordinary prose is left alone.</summary>
    public static string Escape(string text) =>
        Markup()
            .Replace(text.Trim(), match => match.Value switch
                {
                    "<" => "&lt;",
                    "&" => "&amp;",
                    _ => "\\" + match.Value,
                });

    private static IEnumerable<string> Write(Block block, ILookup<int, Picture> pictures) =>
        block switch
        {
            Paragraph paragraph => [Escape(paragraph.Text)],
            PartFinding finding => [Escape(finding.Text)],
            Bullets bullets => [string.Join('\n', bullets.Items.Select(item => "- " + Escape(item)))],
            Verbatim verbatim => [Fenced(verbatim.Text)],
            NumberedTable table =>
            [
                $"**Table {table.Number}.** {Escape(table.Table.Caption)}",
                Grid(table),
                Escape(table.Table.Note ?? ""),
            ],
            _ => pictures[((NumberedFigure)block).Number]
                .Select(picture =>
                    $"![Figure {picture.Figure}](figures/{picture.Stem}.png)\n\n**Figure "
                    + $"{picture.Figure}{picture.Caption[0]}**{" " + Escape(picture.Caption[1..])}"
                ),
        };

    private static string Fenced(string text)
    {
        string fence = "```";
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += fence;
        }

        return $"{fence}text\n{text}\n{fence}";
    }

    private static string Grid(NumberedTable table)
    {
        string[][] rows =
        [
            .. table.Table.Rows.Prepend(table.Table.Headers).Select(row => row.Select(Escape).ToArray()),
        ];
        int[] widths =
        [
            .. table.Numeric.Select((_, column) => Math.Clamp(rows.Max(row => row[column].Length), 3, WidestPadding)),
        ];
        string rule = Row([
            .. widths.Select((width, column) => new string('-', width - 1) + (table.Numeric[column] ? ':' : '-')),
        ]);
        return string.Join('\n', rows.Skip(1).Select(Row).Prepend(rule).Prepend(Row(rows[0])));

        string Padded(string cell, int column) =>
            table.Numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Padded))} |";
    }

    [GeneratedRegex(
        """
            [\\`*\[\]|~]
            | <(?![ =]|\d[^ ]*(?<!>)(\ |$))           # a tag or link, but not <0.001
            | &(?=\#?\w+;)                            # an entity
            | (?<![\p{L}\d])_ | _(?![\p{L}\d])        # emphasis, but not snake_case
            | (?<=\$.*\S)\$(?!\d)                     # the end of a formula, but not two prices
            | :(?=//) | (?<=\bwww)\. | (?<=\w)@(?=\w) # a bare link
            | ^[\#>] | (?<=\ )\#(?=\#*$)              # a heading or quotation
            | ^[-+](?![\d.]) | (?<=^\d+)[.)](?=\ |$)  # a list or rule
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Markup();
}
