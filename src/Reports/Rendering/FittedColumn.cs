using Spectre.Console;

namespace RelInvest.Reports.Rendering;

/// <summary>A table's column with its width in characters, chosen so that cells break only between words.</summary>
internal sealed record FittedColumn(string Header, string[] Cells, bool Numeric, int Gutter)
{
    private const int LongestWord = 24,
        LongestInterval = 34;

    // The characters of small type in a printed line, with room to spare and with none.
    private const int PageLine = 88,
        FullPageLine = 102;

    public int Width { get; private init; }

    // The width at which no cell wraps.
    private int Body { get; } = Cells.Select(cell => cell.GetCellWidth()).DefaultIfEmpty(1).Max();

    // In print, the width of the widest name such as MMBOMF, whose capitals are broader than most characters.
    private int Acronym { get; init; }

    private int Unwrapped => Math.Max(Math.Max(Body, Acronym), Header.GetCellWidth());

    // The width below which a word or an interval would break, or a heading or a sentence become a tower.
    private int Least
    {
        get => Math.Max(field, Acronym);
        init;
    } = Narrowest(Header, Cells, Numeric ? Pieces : Words, Numeric ? LongestInterval : LongestWord);

    /// <summary>
    /// Fits the first rows of a table to a width, breaking its intervals between their limits if that keeps it whole.
    /// Otherwise the columns that cannot fit go to further tables, each starting with the first column.
    /// </summary>
    public static IEnumerable<FittedColumn[]> Fit(NumberedTable table, int rows, int width, int gutter) =>
        Fit(Of(table, rows, gutter), width);

    private static IEnumerable<FittedColumn[]> Fit(FittedColumn[] columns, int width)
    {
        int fewest = Groups(columns, width).Count;
        if (fewest == 1)
        {
            return [Squeeze(columns, width)];
        }

        FittedColumn[] broken = Array.ConvertAll(columns, column =>
            column with
            {
                Least = Narrowest(column.Header, column.Cells, Words, LongestWord),
            }
        );
        if (Groups(broken, width).Count == 1)
        {
            return [Squeeze(broken, width)];
        }

        // Of the ways to use the fewest tables, the most even.
        int narrowest = Enumerable.Range(1, width).First(limit => Groups(columns, limit).Count == fewest);
        return Groups(columns, narrowest).Select(group => Squeeze(group, width));
    }

    /// <summary>
    /// Fits a table to a printed page. The wide gutter allows for bold headings, and for a broader font in place of one
    /// that is not installed; a table that needs the room does without that allowance.
    /// </summary>
    public static IEnumerable<FittedColumn[]> FitPage(NumberedTable table)
    {
        FittedColumn[] roomy = Printed(table, gutter: 3);
        return Groups(roomy, PageLine).Count == 1 ? Fit(roomy, PageLine) : Fit(Printed(table, gutter: 2), FullPageLine);
    }

    /// <summary>Fits a table to a page that can scroll sideways, so that it is never cut.</summary>
    public static FittedColumn[] FitScreen(NumberedTable table)
    {
        if (FitPage(table).ToList() is [var whole])
        {
            return whole;
        }

        FittedColumn[] columns = Of(table, int.MaxValue, gutter: 3);
        return Squeeze(columns, columns.Sum(column => column.Least + column.Gutter));
    }

    /// <summary>The share of the page's width that a table takes. A small one, stretched, is hard to follow.</summary>
    public static double Spread(FittedColumn[] columns) =>
        Math.Clamp(columns.Sum(column => column.Width + column.Gutter) / 60.0, 0.6, 1);

    /// <summary>The share of the table's width that goes to each column.</summary>
    public static IEnumerable<double> Shares(FittedColumn[] columns) =>
        columns.Select(column => (column.Width + column.Gutter) / (double)columns.Sum(c => c.Width + c.Gutter));

    /// <summary>An estimate and its interval in brackets, between which a line may break.</summary>
    public static string[] Pieces(string cell) =>
        cell.IndexOf(" (", StringComparison.Ordinal) is > 0 and var at ? [cell[..at], cell[(at + 1)..]] : [cell];

    /// <summary>A cell whose interval stays whole where it cannot share a line with its estimate.</summary>
    public string Unbroken(string cell) =>
        Numeric && cell.Length > Width
            ? string.Join(
                ' ',
                Pieces(cell).Select(piece => piece.Length <= Width ? piece.Replace(' ', '\u00A0') : piece)
            )
            : cell;

    private static FittedColumn[] Of(NumberedTable table, int rows, int gutter) =>
        [
            .. table.Table.Headers.Select(
                (header, i) =>
                    new FittedColumn(
                        header,
                        [.. table.Table.Rows.Take(rows).Select(row => row[i])],
                        table.Numeric[i],
                        gutter
                    )
            ),
        ];

    private static FittedColumn[] Printed(NumberedTable table, int gutter) =>
        Array.ConvertAll(Of(table, int.MaxValue, gutter), column =>
            column with
            {
                Acronym = column
                    .Cells.SelectMany(Words)
                    .Where(word => word.Length > 3 && word.All(char.IsUpper))
                    .Select(word => Math.Min(LongestWord, word.Length * 5 / 3))
                    .DefaultIfEmpty()
                    .Max(),
            }
        );

    private static string[] Words(string cell) => cell.Split(' ');

    // Wide enough for the longest piece that must not break, and for no text to take over four lines.
    private static int Narrowest(string header, string[] cells, Func<string, string[]> unbreakable, int most)
    {
        int longestPiece = cells.SelectMany(unbreakable).Concat(Words(header)).Max(piece => piece.GetCellWidth());
        int inFourLines = cells.Append(header).Max(text => (text.Length + 3) / 4);
        return Math.Clamp(Math.Max(longestPiece, inFourLines), 1, most);
    }

    // The columns of each table that is needed. Every one starts with the first column, and has at least one more.
    private static List<List<FittedColumn>> Groups(FittedColumn[] columns, int width)
    {
        List<List<FittedColumn>> groups =
        [
            [columns[0]],
        ];
        foreach (FittedColumn column in columns.Skip(1))
        {
            int needed = groups[^1].Sum(earlier => earlier.Least + earlier.Gutter) + column.Least;
            if (groups[^1].Count > 1 && needed > width)
            {
                groups.Add([columns[0]]);
            }

            groups[^1].Add(column);
        }

        return groups;
    }

    // Headings give way first, then words, and last the cells that hold an estimate with its interval.
    private static FittedColumn[] Squeeze(IReadOnlyList<FittedColumn> columns, int width)
    {
        int[] widths = [.. columns.Select(column => Math.Clamp(column.Unwrapped, 1, width))];
        int room = width - (columns[0].Gutter * (widths.Length - 1));
        NarrowTo(column => Math.Min(column.Body, 40));
        NarrowTo(column => column.Numeric ? column.Body : Math.Min(column.Body, 20));
        NarrowTo(column => column.Least);
        return [.. columns.Zip(widths, (column, fitted) => column with { Width = fitted })];

        // Takes one character at a time from the column with the most to spare above its floor.
        void NarrowTo(Func<FittedColumn, int> floorOf)
        {
            int[] spare = [.. columns.Select((column, i) => widths[i] - Math.Max(column.Least, floorOf(column)))];
            while (widths.Sum() > room && spare.Max() > 0)
            {
                int widest = Array.IndexOf(spare, spare.Max());
                widths[widest]--;
                spare[widest]--;
            }
        }
    }
}
