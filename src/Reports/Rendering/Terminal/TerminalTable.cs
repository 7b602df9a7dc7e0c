using Spectre.Console;

namespace RelInvest.Reports.Rendering;

/// <summary>A table for the terminal, with its cells already broken into lines.</summary>
internal static class TerminalTable
{
    public static Table Of(FittedColumn[] columns)
    {
        // The lines of each heading by column, and of each cell by column and then row.
        List<string>[] headers = [.. columns.Select(column => WrapHeader(column.Header, column.Width))];
        List<string>[][] cells = [.. columns.Select(WrapCells)];
        int headerHeight = headers.Max(lines => lines.Count);
        Table table = new Table().Border(TableBorder.None);
        for (int i = 0; i < columns.Length; i++)
        {
            IEnumerable<string> allLines = cells[i].Append(headers[i]).SelectMany(lines => lines);
            int used = Math.Max(1, allLines.Max(line => line.GetCellWidth()));
            IEnumerable<string> blanks = Enumerable.Repeat(" ", headerHeight - headers[i].Count);
            string head = string.Join('\n', [.. blanks, .. headers[i], new string('─', used)]);
            int gutter = i < columns.Length - 1 ? columns[i].Gutter : 0;
            table.AddColumn(
                new TableColumn(new Text(head, new Style(decoration: Decoration.Bold)))
                {
                    Width = used,
                    NoWrap = true,
                    Alignment = columns[i].Numeric ? Justify.Right : Justify.Left,
                    Padding = new Padding(0, 0, gutter, 0),
                }
            );
        }

        for (int row = 0; row < cells[0].Length; row++)
        {
            table.AddRow(cells.Select(column => new Text(string.Join('\n', column[row]))));
        }

        return table;
    }

    // A unit in brackets starts its own line when that costs no extra one.
    private static List<string> WrapHeader(string header, int width)
    {
        List<string> atBracket = Wrap(header, atBracket: true, width);
        List<string> anywhere = Wrap(header, atBracket: false, width);
        return atBracket.Count <= anywhere.Count ? atBracket : anywhere;
    }

    private static List<string>[] WrapCells(FittedColumn column) =>
        [.. column.Cells.Select(cell => Wrap(cell, atBracket: column.Numeric, column.Width))];

    private static List<string> Wrap(string cell, bool atBracket, int width)
    {
        string[] pieces = atBracket && cell.GetCellWidth() > width ? FittedColumn.Pieces(cell) : [cell];
        return [.. pieces.SelectMany(piece => TerminalText.Wrap(piece, width))];
    }
}
