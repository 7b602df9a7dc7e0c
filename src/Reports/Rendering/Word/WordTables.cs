using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace RelInvest.Reports.Rendering.Word;

/// <summary>Native Word tables, whose heading row repeats on each page.</summary>
internal static class WordTables
{
    // The text width in twentieths of a point, and the most rows that are kept on one page.
    private const int PageWidth = 9360;
    private const int ShortTable = 20;

    public static IEnumerable<OpenXmlElement> Write(NumberedTable table)
    {
        yield return WordText.Caption("Table", table.Number, ". " + table.Table.Caption).KeptWithNext();
        FittedColumn[][] parts = [.. FittedColumn.FitPage(table)];
        foreach (var (index, columns) in parts.Index())
        {
            // Word joins tables that have no paragraph between them.
            string? note = index == parts.Length - 1 ? table.Table.Note : null;
            yield return Write(columns, noted: note is not null);
            yield return WordText.Paragraph(note is null ? "TableGap" : "TableNote", note ?? "");
        }
    }

    private static Table Write(FittedColumn[] columns, bool noted)
    {
        int rows = columns[0].Cells.Length;
        int total = (int)(PageWidth * FittedColumn.Spread(columns));
        string[] widths = [.. FittedColumn.Shares(columns).Select(share => $"{(int)(total * share)}")];
        return new Table([
            new TableProperties
            {
                TableStyle = new TableStyle { Val = "ReportTable" },
                TableWidth = new TableWidth { Type = TableWidthUnitValues.Dxa, Width = $"{total}" },
                TableLayout = new TableLayout { Type = TableLayoutValues.Autofit },
                TableLook = new TableLook { Val = "0620" },
            },
            new TableGrid(widths.Select(width => new GridColumn { Width = width })),
            Row(column => column.Header, heading: true, kept: true),
            .. Enumerable
                .Range(0, rows)
                .Select(row =>
                    Row(
                        column => column.Unbroken(column.Cells[row]),
                        heading: false,
                        kept: row < rows - 1 ? rows <= ShortTable : noted
                    )
                ),
        ]);

        TableRow Row(Func<FittedColumn, string> text, bool heading, bool kept) =>
            new(columns.Select((column, i) => Cell(column, text(column), widths[i], heading, kept)))
            {
                TableRowProperties = heading
                    ? new TableRowProperties(new CantSplit(), new TableHeader())
                    : new TableRowProperties(new CantSplit()),
            };
    }

    private static TableCell Cell(FittedColumn column, string text, string width, bool heading, bool kept)
    {
        Paragraph paragraph = WordText.Paragraph(heading ? "TableHeading" : "TableText", text).KeptWithNext(kept);
        paragraph.ParagraphProperties!.Justification = column.Numeric
            ? new Justification { Val = JustificationValues.Right }
            : null;
        var properties = new TableCellProperties
        {
            TableCellWidth = new TableCellWidth { Type = TableWidthUnitValues.Dxa, Width = width },
            TableCellVerticalAlignment = heading
                ? new TableCellVerticalAlignment { Val = TableVerticalAlignmentValues.Bottom }
                : null,
        };
        return new TableCell(properties, paragraph);
    }
}
