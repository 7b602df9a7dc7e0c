using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>From a sheet's cells to a header and rows: finds the headings, sets aside what is not data, and gives each record one row.</summary>
internal sealed class Framing(Attempt attempt, Remarks remarks, IReadOnlyList<Role> roles, TableOptions options, bool isSecond)
{
    private const int MostMargins = 200, SampledRows = 100;

    private readonly HeaderSearch search = new(roles, options.Columns);

    public Remarks Remarks => remarks;

    public TableOptions Options => options;

    public Frame Of(Sheet cells)
    {
        if (cells.RowCount == 0)
        {
            throw remarks.File.Refusal($"the {(cells.Name is null ? "file" : "sheet")} is empty. It needs a row of headings and at least one row of data.");
        }

        Sheet sheet = Transposition.Of(remarks, cells, search) ?? cells;
        HeaderRow header = HeaderOf(sheet);
        Reading draft = RoleMap.Draft(remarks, sheet, header, roles, options);
        int[] known = ColumnsOf(draft, role => role.Kind != RoleKind.Label && !role.IsSpare);
        PhasesAbreast? abreast = MayHavePhasesAbreast(draft) ? PhasesAbreast.Find(remarks.File, sheet, header, roles) : null;
        header = abreast?.Whole(sheet, header) ?? header;
        int[] numeric = NumericColumns(sheet, header);
        var body = new Body(this, sheet, header, abreast?.Columns ?? Amounts(header, known, numeric));
        Lazy<DecimalConvention> convention = DecimalConvention.For(remarks, options.Decimal, sheet, header.Body, [.. body.Amounts.Union(numeric)]);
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
            Skipped = [.. body.Skipped.Select(group => new SkippedRows(group.Reason, [.. group.Rows.Select(sheet.Line)]))],
            Margins = [.. body.Skipped.SelectMany(group => group.Rows).Take(MostMargins).Select(row => string.Join(' ', sheet.Texts(row)).Trim())],
            IsSecond = isSecond,
        };
        RaggedRows.Check(body, frame.Rows, ColumnsOf(draft, role => role.Kind == RoleKind.Label), frame.Rejections);
        frame = Blocks.Label(frame, body.Titles);
        if (abreast is not null)
        {
            (sheet, header) = abreast.Stack(remarks, frame.Sheet, frame.Header, frame.Rows, known);
            frame = frame with { Sheet = sheet, Header = header, Rows = [.. Enumerable.Range(0, sheet.RowCount)] };
        }

        if (known.Length == 0 && options.Columns.Count == 0 && roles.Contains(LogRoles.Result) && !header.Headers.Any(search.Suggests))
        {
            frame = Crosstab.Unstack(frame);
        }

        return roles.Any(role => role.Name == Roles.Time.Name) ? Ranges.Split(frame) : frame;
    }

    public void Doubt(string code, string assumed, params IReadOnlyList<Remedy> others) => attempt.Doubts.Add((remarks, new Doubt(code, assumed, others)));

    /// <summary>The remedy that keeps or skips rows. Those flags number the rows of a command's first table only.</summary>
    public Remedy[] RowRemedy(Sheet sheet, IEnumerable<int> rows, bool keep, string clause)
    {
        int[] lines = [.. rows.Select(sheet.Line)];
        return isSecond || sheet.Parts.Count > 0 ? [] : [(keep ? Remedy.KeepRows(lines) : Remedy.SkipRows(lines)).If(clause)];
    }

    private static int[] NumericColumns(Sheet sheet, HeaderRow header)
    {
        int[] rows = [.. Enumerable.Range(header.Body, Math.Min(SampledRows, sheet.RowCount - header.Body))];
        return [.. Enumerable.Range(0, header.Headers.Length).Where(column =>
            2 * rows.Count(row => NumberText.LooksNumeric(sheet[row, column])) > rows.Count(row => !NumberText.IsMissing(sheet[row, column])))];
    }

    /// <summary>The columns known as amounts, with those that look like one; failing both, all that hold numbers.</summary>
    private int[] Amounts(HeaderRow header, int[] known, int[] numeric) =>
        known.Union(numeric.Where(column => search.Suggests(header.Headers[column]))).Order().ToArray() is [_, ..] amounts ? amounts : numeric;

    private int[] ColumnsOf(Reading draft, Func<Role, bool> kind) =>
        [.. roles.Where(kind).SelectMany(role => draft.Columns[role.Name]).SelectMany(sum => sum.Indexes).Distinct().Order()];

    // A user who names a column of amounts wants that column alone.
    private bool MayHavePhasesAbreast(Reading draft) =>
        roles.Contains(Roles.Phase) && roles.Contains(Roles.Exposure) && draft.Columns[Roles.Phase.Name].Length == 0
        && !roles.Any(role => draft.Stated.Contains(role.Name) && (role.Kind != RoleKind.Label || role == Roles.Phase));

    private HeaderRow HeaderOf(Sheet sheet)
    {
        HeaderRow header = search.Find(sheet);
        bool mostlyWords = 2 * header.Headers.Count(heading => heading.Text.Any(char.IsLetter)) > sheet.Filled(header.First) + 1;
        if (header.Score > 1 || !sheet.HasNumber(header.First) || (mostlyWords && header.Score > 0))
        {
            return header;
        }

        if (sheet.Width(0) == 1 && header.First == 0 && roles.Any(role => role.Name == Roles.Time.Name))
        {
            remarks.Warn("no_header", "there is no heading, so the one column was read as times.");
            return new HeaderRow(0, 0, [new Header(Roles.Time.Name)], 1);
        }

        // Columns that are all given by position need no headings.
        if (header.First == 0 && header.Score == 0 && options.Columns is [_, ..] choices && choices.All(choice => !choice.Header.Any(char.IsLetter)))
        {
            remarks.Warn("no_header", "the first row holds numbers, so it was read as data and not as headings.");
            return new HeaderRow(0, 0, Array.ConvertAll(header.Headers, _ => new Header("")), 0);
        }

        return header.Score == 1 && search.Fit(sheet) > 0 ? header
            : throw remarks.File.Refusal($"{sheet.Place(header.First)} holds numbers, and no row of headings was found in the first "
                + $"{Limits.TitleRows} rows. Add one that names each column.");
    }

    private void SkipStatedRows(Body body)
    {
        Sheet sheet = body.Sheet;
        foreach ((string flag, IReadOnlyList<int> lines) in new[] { ("--skip-rows", options.SkipRows), ("--keep-rows", options.KeepRows) })
        {
            HashSet<int> absent = [.. lines];
            int[] rows = lines.Count == 0 ? [] : [.. body.Kept().Where(row => absent.Remove(sheet.Line(row)))];
            if (lines.Count > 0 && rows.Length == 0)
            {
                throw remarks.File.Refusal($"{flag} names {lines[0]}, but there is no such row below the headings. Give the numbers that your editor shows.");
            }

            remarks.FlagsUsed.UnionWith(lines.Count > 0 ? [flag] : []);
            if (lines == options.SkipRows && rows.Length > 0)
            {
                Array.ForEach(rows, row => body.Skip(row, flag));
                remarks.Note($"Skipped with {flag}: {body.Describe(rows)}.");
            }
        }

        remarks.FlagsUsed.UnionWith(options.Hidden is not null && sheet.Name is not null ? ["--hidden"] : []);
    }

    private void DoubtHiddenRows(Body body)
    {
        int[] hidden = [.. body.Sheet.HiddenRows.Where(row => row >= body.Header.Body && !body.IsSkipped(row))];
        if (hidden.Length > 0 && options.Hidden == HiddenCells.Skip)
        {
            Array.ForEach(hidden, row => body.Skip(row, "hidden"));
            remarks.Note($"Skipped as hidden: {body.Sheet.Place(hidden)}.");
        }
        else if (hidden.Length > 0 && options.Hidden is null)
        {
            Doubt("hidden_rows", $"the sheet hides or filters out {body.Sheet.Place(hidden)}, but hidden rows were read like the rest.",
                Remedy.SkipHidden().If("they should not count"));
        }
    }
}
