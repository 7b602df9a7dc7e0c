using Spectre.Console;

namespace RelInvest.Reports.Rendering;

/// <summary>A table's column with its width in characters, chosen so that cells break only between words.</summary>
internal sealed record FittedColumn(string Header, string[] Cells, bool Numeric, int Gutter)
{
    private const int LongestWord = 24, LongestInterval = 34;

    // The characters of small type in a printed line, with room to spare and with none.
    private const int PageLine = 88, FullPageLine = 102;

    public int Width { get; private init; }

    // The width at which no cell wraps.
    private int Body { get; } = Cells.Select(cell => cell.GetCellWidth()).DefaultIfEmpty(1).Max();

    // In print, the width of the widest name such as MMBOMF, whose capitals are broader than the average character.
    private int Acronym { get; init; }

    // The width below which a word or an interval would break, or a heading or a sentence become a tower.
    private int Least { get => Math.Max(field, Acronym); init; } =
        Narrowest(Header, Cells, Numeric ? Pieces : Words, Numeric ? LongestInterval : LongestWord);

    /// <summary>
    /// Fits the first rows of a table to a width, breaking its intervals between their limits if that keeps it whole.
    /// Otherwise the columns that cannot fit go to further tables, each starting with the first column.
    /// </summary>
    public static IEnumerable<FittedColumn[]> Fit(NumberedTable table, int rows, int width, int gutter) => Fit(Of(table, rows, gutter), width);

    private static IEnumerable<FittedColumn[]> Fit(FittedColumn[] columns, int width)
    {
        int fewest = Groups(columns, width).Count;
        if (fewest == 1)
        {
            return [Squeeze(columns, width)];
        }

        FittedColumn[] broken = Array.ConvertAll(columns, column => column with { Least = Narrowest(column.Header, column.Cells, Words, LongestWord) });
        if (Groups(broken, width).Count == 1)
        {
            return [Squeeze(broken, width)];
        }

        // Of the ways to use the fewest tables, the most even.
        int narrowest = Enumerable.Range(1, width).First(limit => Groups(columns, limit).Count == fewest);
        return Groups(columns, narrowest).Select(group => Squeeze(group, width));
    }

    /// <summary>
    /// Fits a table to a printed page. The wide gutter allows for bold headings, and for a broader font in place of one that is not installed;
    /// a table that needs the room does without that allowance.
    /// </summary>
    public static IEnumerable<FittedColumn[]> FitPage(NumberedTable table) =>
        Printed(table, gutter: 3) is var roomy && Groups(roomy, PageLine).Count == 1
            ? Fit(roomy, PageLine) : Fit(Printed(table, gutter: 2), FullPageLine);

    /// <summary>Fits a table to a page that can scroll sideways, so that it is never cut.</summary>
    public static FittedColumn[] FitScreen(NumberedTable table)
    {
        FittedColumn[] columns = Of(table, int.MaxValue, gutter: 3);
        return FitPage(table).ToList() is [var whole] ? whole : Squeeze(columns, columns.Sum(column => column.Least + column.Gutter));
    }

    /// <summary>The share of the page's width that a table takes. A small one is not stretched until its rows are hard to follow.</summary>
    public static double Spread(FittedColumn[] columns) => Math.Clamp(columns.Sum(column => column.Width + column.Gutter) / 60.0, 0.6, 1);

    /// <summary>The share of the table's width that goes to each column.</summary>
    public static IEnumerable<double> Shares(FittedColumn[] columns) =>
        columns.Select(column => (column.Width + column.Gutter) / (double)columns.Sum(c => c.Width + c.Gutter));

    /// <summary>An estimate and its interval in brackets, between which a line may break.</summary>
    public static string[] Pieces(string cell) =>
        cell.IndexOf(" (", StringComparison.Ordinal) is > 0 and var at ? [cell[..at], cell[(at + 1)..]] : [cell];

    /// <summary>A cell whose interval stays whole where it cannot share a line with its estimate.</summary>
    public string Unbroken(string cell) => Numeric && cell.Length > Width
        ? string.Join(' ', Pieces(cell).Select(piece => piece.Length <= Width ? piece.Replace(' ', '\u00A0') : piece))
        : cell;

    private static FittedColumn[] Of(NumberedTable table, int rows, int gutter) =>
        [.. table.Table.Headers.Select((header, i) =>
            new FittedColumn(header, [.. table.Table.Rows.Take(rows).Select(row => row[i])], table.Numeric[i], gutter))];

    private static FittedColumn[] Printed(NumberedTable table, int gutter) => Array.ConvertAll(Of(table, int.MaxValue, gutter), column => column with
    {
        Acronym = column.Cells.SelectMany(Words).Where(word => word.Length > 3 && word.All(char.IsUpper))
            .Select(word => Math.Min(LongestWord, word.Length * 5 / 3)).DefaultIfEmpty().Max(),
    });

    private static string[] Words(string cell) => cell.Split(' ');

    private static int Narrowest(string header, string[] cells, Func<string, string[]> unbreakable, int most) =>
        cells.SelectMany(unbreakable).Concat(Words(header))
        .Select(word => word.GetCellWidth()).Concat(cells.Append(header).Select(text => (text.Length + 3) / 4)).Max(width => Math.Clamp(width, 1, most));

    private static List<List<FittedColumn>> Groups(FittedColumn[] columns, int width)
    {
        List<List<FittedColumn>> groups = [[columns[0]]];
        foreach (FittedColumn column in columns.Skip(1))
        {
            groups.AddRange(groups[^1].Count > 1 && groups[^1].Append(column).Sum(c => c.Least + c.Gutter) - column.Gutter > width ? [[columns[0]]] : []);
            groups[^1].Add(column);
        }

        return groups;
    }

    // Headings give way first, then words, and last the cells that hold an estimate with its interval.
    private static FittedColumn[] Squeeze(IReadOnlyList<FittedColumn> columns, int width)
    {
        int[] widths = [.. columns.Select(column => Math.Clamp(Math.Max(Math.Max(column.Body, column.Acronym), column.Header.GetCellWidth()), 1, width))];
        Func<FittedColumn, int>[] floors = [c => Math.Min(c.Body, 40), c => c.Numeric ? c.Body : Math.Min(c.Body, 20), _ => 0];
        foreach (int[] floor in floors.Select(of => columns.Select(column => Math.Max(column.Least, of(column))).ToArray()))
        {
            while (widths.Sum() + (columns[0].Gutter * (widths.Length - 1)) > width
                && widths.Index().Where(w => w.Item > floor[w.Index]).ToList() is { Count: > 0 } slack)
            {
                widths[slack.MaxBy(w => w.Item - floor[w.Index]).Index]--;
            }
        }

        return [.. columns.Zip(widths, (column, fitted) => column with { Width = fitted })];
    }
}
