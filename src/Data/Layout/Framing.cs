using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>
/// From a sheet's cells to a header and rows: finds the headings, sets aside what is not data, and gives each record
/// one row.
/// </summary>
internal sealed class Framing(
    Attempt attempt,
    Remarks remarks,
    IReadOnlyList<Role> roles,
    TableOptions options,
    bool isSecond
)
{
    private const int MostMargins = 200;
    private const int SampledRows = 100;

    private readonly HeaderSearch search = new(roles, options.Columns);

    public Remarks Remarks => remarks;

    public TableOptions Options => options;

    public Frame Of(Sheet cells)
    {
        if (cells.RowCount == 0)
        {
            throw remarks.File.Refusal(
                $"the {(cells.Name is null ? "file" : "sheet")} is empty. "
                    + "It needs a row of headings and at least one row of data."
            );
        }

        Sheet sheet = Transposition.Of(remarks, cells, search) ?? cells;
        HeaderRow header = HeaderOf(sheet);
        Reading draft = RoleMap.Draft(remarks, sheet, header, roles, options);
        int[] known = ColumnsOf(header, draft, role => role.Kind != RoleKind.Label && !role.IsSpare);
        PhasesAbreast? abreast = MayHavePhasesAbreast(draft)
            ? PhasesAbreast.Find(remarks.File, sheet, header, roles)
            : null;
        header = abreast?.Whole(sheet, header) ?? header;
        int[] numeric = NumericColumns(sheet, header);
        var body = new Body(this, sheet, header, abreast?.Columns ?? Amounts(header, known, numeric));
        Lazy<DecimalConvention> convention = DecimalConvention.For(
            remarks,
            options.Decimal,
            sheet,
            header.Body,
            Union(body.Amounts, numeric)
        );
        SkipStatedRows(body);
        TextRows.Skip(body);
        var sums = new RowSums(body, abreast?.Columns ?? known, numeric, convention);
        PivotRows.Skip(body, sums);
        SummaryRows.Skip(body);
        new TotalRows(body, sums).Skip();
        SummaryRows.Skip(body);
        DoubtHiddenRows(body);
        var frame = new Frame(remarks, sheet, header, body.Kept(), convention, new Rejections())
        {
            HeaderLine = header.Body > 0 ? sheet.Line(header.Body - 1) : null,
            Skipped =
            [
                .. body.Skipped.Select(group => new SkippedRows(
                    group.Reason,
                    Array.ConvertAll([.. group.Rows], sheet.Line)
                )),
            ],
            Margins =
            [
                .. body
                    .Skipped.SelectMany(group => group.Rows.Select(row => string.Join(' ', sheet.Texts(row)).Trim()))
                    .Take(MostMargins),
            ],
            IsSecond = isSecond,
        };
        RaggedRows.Check(
            body,
            frame.Rows,
            ColumnsOf(header, draft, role => role.Kind == RoleKind.Label),
            frame.Rejections
        );
        frame = Blocks.Label(frame, body.Titles);
        if (abreast is not null)
        {
            frame = abreast.Stack(frame, known);
        }

        if (
            known.Length == 0
            && options.Columns.Count == 0
            && roles.Contains(LogRoles.Result)
            && !header.Headers.Any(search.Suggests)
        )
        {
            frame = Crosstab.Unstack(frame);
        }

        return roles.Any(role => role.Name == Roles.Time.Name) ? Ranges.Split(frame) : frame;
    }

    public void Doubt(string code, string assumed, params IReadOnlyList<Remedy> others) =>
        attempt.Raise(remarks, new Doubt(code, assumed, others));

    /// <summary>
    /// The remedy that keeps or skips rows. Those flags number the rows of a command's first table only.
    /// </summary>
    public Remedy[] RowRemedy(Sheet sheet, IEnumerable<int> rows, bool keep, string clause)
    {
        int[] lines = [.. rows.Select(sheet.Line)];
        Remedy remedy = keep ? Remedy.KeepRows(lines) : Remedy.SkipRows(lines);
        return isSecond || sheet.Parts.Count > 0 ? [] : [remedy.If(clause)];
    }

    /// <summary>The first columns, and then those of the others that are not among them.</summary>
    public static int[] Union(int[] first, int[] others) =>
        [.. first, .. Array.FindAll(others, column => Array.IndexOf(first, column) < 0)];

    private static int[] NumericColumns(Sheet sheet, HeaderRow header)
    {
        var rows = new IndexRange(header.Body, Math.Min(header.Body + SampledRows, sheet.RowCount));
        int Numbers(int column) => rows.Count(row => NumberText.LooksNumeric(sheet[row, column]));
        int Filled(int column) => rows.Count(row => !NumberText.IsMissing(sheet[row, column]));
        return header.Columns.FindAll(column => 2 * Numbers(column) > Filled(column));
    }

    /// <summary>
    /// The columns known as amounts, with those that look like one; failing both, all that hold numbers.
    /// </summary>
    private int[] Amounts(HeaderRow header, int[] known, int[] numeric)
    {
        bool LooksLikeOne(int column) => Array.IndexOf(numeric, column) >= 0 && search.Suggests(header.Headers[column]);
        int[] amounts = header.Columns.FindAll(column => Array.IndexOf(known, column) >= 0 || LooksLikeOne(column));
        return amounts.Length > 0 ? amounts : numeric;
    }

    private int[] ColumnsOf(HeaderRow header, Reading draft, Func<Role, bool> kind)
    {
        ColumnSum[] sums = [.. roles.Where(kind).SelectMany(role => draft.Columns[role.Name])];
        return header.Columns.FindAll(column => Array.Exists(sums, sum => sum.Includes(column)));
    }

    // A user who names a column of amounts wants that column alone.
    private bool MayHavePhasesAbreast(Reading draft) =>
        roles.Contains(Roles.Phase)
        && roles.Contains(Roles.Exposure)
        && draft.Columns[Roles.Phase.Name].Length == 0
        && !roles.Any(role => draft.Stated.Contains(role.Name) && (role.Kind != RoleKind.Label || role == Roles.Phase));

    private HeaderRow HeaderOf(Sheet sheet)
    {
        HeaderRow header = search.Find(sheet);
        bool IsMostlyWords() =>
            2 * header.Headers.Count(heading => heading.Text.Any(char.IsLetter)) > sheet.Filled(header.First) + 1;
        if (header.Score > 1 || !sheet.HasNumber(header.First) || (header.Score > 0 && IsMostlyWords()))
        {
            return header;
        }

        if (sheet.Width(0) == 1 && header.First == 0 && roles.Any(role => role.Name == Roles.Time.Name))
        {
            remarks.Warn("no_header", "there is no heading, so the one column was read as times.");
            return new HeaderRow(0, 0, [new Header(Roles.Time.Name)], 1);
        }

        // Columns that are all given by position need no headings.
        if (
            header.First == 0
            && header.Score == 0
            && options.Columns is [_, ..] choices
            && choices.All(choice => !choice.Header.Any(char.IsLetter))
        )
        {
            remarks.Warn("no_header", "the first row holds numbers, so it was read as data and not as headings.");
            return new HeaderRow(0, 0, Array.ConvertAll(header.Headers, _ => new Header("")), 0);
        }

        return header.Score == 1 && search.Fit(sheet) > 0
            ? header
            : throw remarks.File.Refusal(
                $"{sheet.Place(header.First)} holds numbers, and no row of headings was found in the first "
                    + $"{Limits.TitleRows} rows. Add one that names each column."
            );
    }

    private void SkipStatedRows(Body body)
    {
        int[] skipped = RowsNamed(body, "--skip-rows", options.SkipRows);
        if (skipped.Length > 0)
        {
            Array.ForEach(skipped, row => body.Skip(row, "--skip-rows"));
            remarks.Note($"Skipped with --skip-rows: {body.Describe(skipped)}.");
        }

        _ = RowsNamed(body, "--keep-rows", options.KeepRows);
        if (options.Hidden is not null && body.Sheet.Name is not null)
        {
            remarks.FlagsUsed.Add("--hidden");
        }
    }

    /// <summary>The rows on the lines that a flag names. A flag that names none of them is refused.</summary>
    private int[] RowsNamed(Body body, string flag, IReadOnlyList<int> lines)
    {
        if (lines.Count == 0)
        {
            return [];
        }

        HashSet<int> absent = [.. lines];
        int[] rows = Array.FindAll(body.Kept(), row => absent.Remove(body.Sheet.Line(row)));
        if (rows.Length == 0)
        {
            throw remarks.File.Refusal(
                $"{flag} names {lines[0]}, but there is no such row below the headings. "
                    + "Give the numbers that your editor shows."
            );
        }

        remarks.FlagsUsed.Add(flag);
        return rows;
    }

    private void DoubtHiddenRows(Body body)
    {
        int[] hidden = [.. body.Sheet.HiddenRows.FindAll(row => row >= body.Header.Body && !body.IsSkipped(row))];
        if (hidden.Length > 0 && options.Hidden == HiddenCells.Skip)
        {
            Array.ForEach(hidden, row => body.Skip(row, "hidden"));
            remarks.Note($"Skipped as hidden: {body.Sheet.Place(hidden)}.");
        }
        else if (hidden.Length > 0 && options.Hidden is null)
        {
            Doubt(
                "hidden_rows",
                $"the sheet hides or filters out {body.Sheet.Place(hidden)}, "
                    + "but hidden rows were read like the rest.",
                Remedy.SkipHidden().If("they should not count")
            );
        }
    }
}
