using RelInvest.Data;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Workbench.Tables;

/// <summary>A column with what it was read as.</summary>
/// <param name="Heading">As the file has it.</param>
/// <param name="Role">Null if it has none.</param>
/// <param name="IsTested">Whether a condition looks at it.</param>
/// <param name="Unit">What its numbers are in, if anything says.</param>
/// <param name="Codes">Its words that have a meaning, or can be given one.</param>
/// <param name="Sum">Of the rows that were read, if they hold amounts that add up.</param>
/// <param name="IsNumeric">Whether it holds numbers.</param>
/// <param name="Concerns">The places, in their list, of the concerns that name it.</param>
internal sealed record ColumnView(
    string Heading,
    string? Role,
    bool IsTested,
    string? Unit,
    IEnumerable<object> Codes,
    string? Sum,
    bool IsNumeric,
    int[] Concerns
);

/// <summary>A row of the sheet.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Cells">Their text.</param>
/// <param name="Skipped">Why it was not read; null if it was.</param>
/// <param name="Marked">The columns in which a concern names its cell.</param>
internal sealed record RowView(int Line, string[] Cells, string? Skipped, int[] Marked);

/// <summary>Rows that were left out for one reason, and where in the sheet the first of them is.</summary>
internal sealed record SkippedView(string Reason, int Count, int? From);

/// <summary>One page of a sheet's rows, with its reading marked on them.</summary>
internal sealed class SheetView
{
    private const int PageRows = 100,
        PageCells = 10_000,
        LongestCell = 200;

    private readonly Table? table;
    private readonly Sheet sheet;
    private readonly Column?[] columns;
    private readonly ConcernMark[] marks;
    private readonly SkippedRows[] skipped;

    public SheetView(TableReview review, SheetTab tab, IReadOnlyList<Concern> concerns, TableRequest request)
    {
        table = review.TableOf(tab);
        sheet = table?.Sheet ?? review.CellsOf(tab);
        IsRead = review.ReadFrom(tab) is not null;
        int width = table?.Frame.Header.Headers.Length
            ?? Enumerable.Range(0, sheet.RowCount).Select(sheet.Width).DefaultIfEmpty().Max();
        columns = [.. Enumerable.Range(0, width).Select(index => table?.ColumnAt(index))];
        skipped = table is null ? [] : [.. table.Frame.Skipped, .. table.Reading.Skipped];
        marks =
        [
            .. from concern in concerns.Index()
            where IsAbout(concern.Item, review, tab)
            from line in concern.Item.Text.Split('\n')
            let mentions = new Mentions(line)
            let named = columns.OfType<Column>().Where(mentions.Names).Select(column => column.Index)
            select new ConcernMark(concern.Index, mentions, [.. named]),
        ];

        // A sheet that a good reading passed over has no roles, whatever its headings suggest.
        IsEditable = table is not null && (IsRead || review.Reading is null);
        RowCount = sheet.RowCount;
        PageSize = Math.Clamp(PageCells / Math.Max(1, width), 10, PageRows);
        From = Math.Clamp(request.Concern is { } sought ? PageOf(sought) : request.From, 0, Math.Max(0, RowCount - 1));
        RowsRead = IsRead ? Format.Count(table!.RowCount, "row") : null;
        Columns = [.. columns.Select(ViewOf)];
        Rows = [.. Page()];
        Skipped = IsEditable
            ? [.. skipped.Select(rows => new SkippedView(rows.Reason, rows.Lines.Count, FirstRowOf(rows)))]
            : [];
        Choices = IsRead ? [] : UsesOf(tab, review);
    }

    public bool IsRead { get; }

    /// <summary>Whether its columns can be given roles.</summary>
    public bool IsEditable { get; }

    public int RowCount { get; }

    public int PageSize { get; }

    public int From { get; }

    public string? RowsRead { get; }

    public IReadOnlyList<ColumnView> Columns { get; }

    public IReadOnlyList<RowView> Rows { get; }

    public IReadOnlyList<SkippedView> Skipped { get; }

    /// <summary>The uses of a sheet that was passed over.</summary>
    public IReadOnlyList<ReadingChoice> Choices { get; }

    /// <summary>The role that a table gives a column, alone or in a sum, and what is read for it.</summary>
    internal static (string Role, Column Read)? RoleOf(Table table, int index)
    {
        if (table.Used.Count > 0)
        {
            var use = table.Used.FirstOrDefault(each =>
                each.Value.Role is not null && each.Value.Indexes.Contains(index)
            );
            return use.Value is null ? null : (use.Key, use.Value);
        }

        // A table that was never read has only what its headings suggest.
        foreach ((string role, ColumnSum[] sums) in table.Reading.Columns)
        {
            if (Array.Find(sums, sum => sum.Indexes.Contains(index)) is { } sum)
            {
                return (role, sum.In(table, null));
            }
        }

        return null;
    }

    private static bool IsAbout(Concern concern, TableReview review, SheetTab tab) =>
        review.Tabs[review.TabOnView(concern.Tab)] == tab;

    private static ReadingChoice[] UsesOf(SheetTab tab, TableReview review)
    {
        if (tab.Worksheet is null || tab.File != review.File || review.Tabs.Count == 1)
        {
            return [];
        }

        TableOptions asTable = review.Options with { Sheet = tab.Name };
        TableOptions asIncidents = review.Options with { IncidentSheet = tab.Name };
        return
        [
            new("Read the table from this sheet", null, review.ChangesTo(asTable)),
            new("This sheet lists the incidents", null, review.ChangesTo(asIncidents)),
        ];
    }

    private ColumnView ViewOf(Column? column, int index)
    {
        if (column is null || !IsEditable)
        {
            return new ColumnView(
                column?.Header ?? $"column {index + 1}",
                null,
                false,
                null,
                [],
                null,
                column?.Profile.IsNumeric ?? false,
                []
            );
        }

        (string Role, Column Read)? use = RoleOf(table!, index);
        Role? role = use?.Read.Role;
        bool addsUp =
            IsRead
            && role is { IsCounted: true, Name: not "time" }
            && column.Profile.IsNumeric
            && !column.Heading.IsCumulative
            && use!.Value.Read.Sum.Terms.All(term => term.Sign > 0);
        return new ColumnView(
            column.Header,
            use?.Role,
            table!.Used.Values.Any(used => used.Role is null && used.Index == index),
            column.Heading.Unit,
            [
                .. ColumnCodes
                    .Of(column)
                    .Select(code => new { code.Word, Meaning = code.Sense is { } sense ? Senses.Name(sense) : null }),
            ],
            addsUp ? Format.Exact(Math.Round(column.Profile.Numbers.Where(double.IsFinite).Sum(), 2)) : null,
            column.Profile.IsNumeric,
            [.. marks.Where(mark => mark.Columns.Contains(index)).Select(mark => mark.Concern).Distinct()]
        );
    }

    private IEnumerable<RowView> Page()
    {
        int end = Math.Min(RowCount, From + PageSize);
        HashSet<int> framed = [.. (table?.Frame.Rows ?? []).Where(row => row >= From && row < end)];
        HashSet<int> read = [.. (table?.SheetRows ?? []).Where(framed.Contains)];
        for (int row = From; row < end; row++)
        {
            bool isHeading =
                table is not null
                && !framed.Contains(row)
                && row >= table.Frame.Header.First
                && row < table.Frame.Header.Body;
            if (!isHeading)
            {
                string[] cells =
                [
                    .. Enumerable
                        .Range(0, columns.Length)
                        .Select(index => Phrases.Shortened(sheet.Text(row, index), LongestCell)),
                ];
                string? reason = !IsEditable || read.Contains(row) ? null : ReasonFor(sheet.Line(row));
                int[] marked = [.. marks.SelectMany(mark => Marked(mark, row)).Distinct()];
                yield return new RowView(sheet.Line(row), cells, reason, marked);
            }
        }
    }

    private string ReasonFor(int line) => Array.Find(skipped, rows => rows.Lines.Contains(line))?.Reason ?? "left out";

    private int? FirstRowOf(SkippedRows rows) =>
        Enumerable
            .Range(0, RowCount)
            .Where(row => rows.Lines is [var first, ..] && sheet.Line(row) == first)
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>Where the page starts that has the first cell which a concern marks.</summary>
    private int PageOf(int concern)
    {
        ConcernMark[] own = [.. marks.Where(mark => mark.Concern == concern)];
        int first = Enumerable.Range(0, RowCount).FirstOrDefault(row => own.Any(mark => Marked(mark, row).Any()));
        return first - (first % PageSize);
    }

    // A message that names rows marks their cells in the columns that it names, or else in all.
    // One that names no row marks the words that it quotes.
    private IEnumerable<int> Marked(ConcernMark mark, int row)
    {
        if (!mark.Mentions.NamesLines)
        {
            return mark.Columns.Where(column => mark.Mentions.Quotes(sheet.Text(row, column)));
        }

        if (!mark.Mentions.Names(sheet.Line(row)))
        {
            return [];
        }

        return mark.Columns.Length > 0 ? mark.Columns : Enumerable.Range(0, columns.Length);
    }

    /// <summary>One line of a concern, with the columns of this sheet that it names.</summary>
    private sealed record ConcernMark(int Concern, Mentions Mentions, int[] Columns);
}
