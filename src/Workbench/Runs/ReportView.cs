using RelInvest.Reports.Charts.Layout;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Rendering;

namespace RelInvest.Workbench.Runs;

/// <summary>
/// A report as plain text for the page to lay out. Figures are left to be drawn as they come into view.
/// </summary>
internal sealed record ReportView(
    int Id,
    string Title,
    string Finding,
    IReadOnlyList<string> Further,
    string? Marking,
    bool HasDoubts,
    IEnumerable<object> Sections,
    IEnumerable<object> Downloads
)
{
    public static ReportView Of(HeldReport report)
    {
        Manuscript manuscript = report.Manuscript;
        var sections = manuscript.Sections.Select(section => new
        {
            section.Heading,
            IsWithinPart = section.Part is not null,
            Blocks = section.Blocks.Select(block => BlockOf(block, report)),
        });
        return new ReportView(
            report.Id,
            manuscript.Title,
            manuscript.Finding,
            manuscript.Further,
            manuscript.Marking,
            report.HasDoubts,
            sections,
            report.Downloads.Select(download => new
            {
                download.Key,
                download.Label,
                download.FileName,
            })
        );
    }

    private static object BlockOf(Block block, HeldReport report) =>
        block switch
        {
            Paragraph paragraph => new { Kind = "paragraph", paragraph.Text },
            PartFinding finding => new { Kind = "finding", finding.Text },
            Verbatim verbatim => new { Kind = "verbatim", verbatim.Text },
            Bullets bullets => new { Kind = "bullets", bullets.Items },
            NumberedTable { Table: var table } numbered => new
            {
                Kind = "table",
                numbered.Number,
                table.Caption,
                table.Headers,
                table.Rows,
                table.Note,
                numbered.Numeric,
            },
            NumberedFigure figure => new
            {
                Kind = "figure",
                figure.Number,
                figure.Stem,
                figure.Caption,
                Parts = FigureParts.Of(figure.Panels, report.Style).Count,
            },
            _ => throw new ArgumentException($"The page cannot show a {block.GetType().Name}.", nameof(block)),
        };
}
