using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Data.Sources.Workbooks;

namespace RelInvest.Data.Meaning;

/// <summary>The one way from a file to a table: split it into cells, find the header, and set aside the rows that are not data.</summary>
internal static class TableReader
{
    /// <summary>Reads a table. The roles are all that the caller may ask for, whichever shape the table turns out to have.</summary>
    public static Table Read(InputFile file, IReadOnlyList<Role> roles, TableOptions? options = null)
    {
        options ??= new TableOptions();
        var search = new HeaderSearch(roles, options.Columns);
        Sheet sheet = Workbook.Is(file) ? Workbook.Read(file, options.Sheet, search) : DelimitedText.Read(file, options.Encoding, search);
        HeaderRow header = HeaderOf(file, sheet, search, roles);
        if (options.Columns.Count > 0)
        {
            file.Outline.Add($"The columns of {file.Name} are {Phrases.QuoteAll(header.Headers.Select(h => h.Text))}; "
                + $"its roles are {string.Join(", ", roles.Select(role => role.Name).Distinct())}.");
        }

        var map = new RoleMap(file, sheet, header, roles, options.Columns);
        PhasesAbreast? abreast = MayHavePhasesAbreast(map, roles) ? PhasesAbreast.Find(file, sheet, header, roles) : null;
        header = abreast?.Whole(sheet, header) ?? header;
        var body = new Body(file, sheet, header, abreast?.Columns ?? map.Amounts);
        Lazy<DecimalConvention> convention = DecimalConvention.For(file, options.Decimal, sheet, header.Body, body.Amounts);
        var rejections = new Rejections();
        int[] rows = DataRows(body, convention, rejections);
        RaggedRows.Check(body, rows, map.Labels, rejections);
        if (abreast is not null)
        {
            (sheet, header) = abreast.Stack(file, sheet, header, rows, map.Amounts);
            (map, rows) = (new RoleMap(file, sheet, header, roles, options.Columns), [.. Enumerable.Range(0, sheet.RowCount)]);
        }

        return new Table(file, sheet, header.Headers, map, rows, convention, rejections)
        {
            UnmetChoices = [.. options.Columns.Where(choice => !file.FlagsUsed.Contains(choice.ToString()))],
        };
    }

    // A user who names a column of amounts wants that column alone.
    private static bool MayHavePhasesAbreast(RoleMap map, IReadOnlyList<Role> roles) =>
        roles.Contains(Roles.Phase) && roles.Contains(Roles.Exposure) && map[Roles.Phase].Length == 0
        && !roles.Any(role => map.IsChosen(role) && (role.Kind != RoleKind.Label || role == Roles.Phase));

    private static HeaderRow HeaderOf(InputFile file, Sheet sheet, HeaderSearch search, IReadOnlyList<Role> roles)
    {
        if (sheet.RowCount == 0)
        {
            throw file.Refusal($"the {(sheet.Name is null ? "file" : "sheet")} is empty. It needs a row of headings and at least one row of data.");
        }

        HeaderRow header = search.Find(sheet);
        if (header.Score < 2 && search.Fit(sheet) == 0 && search.RunsAcross(sheet))
        {
            throw file.Refusal("the headings seem to run down the first column. "
                + "Put them in the first row, with the data below; in a spreadsheet, copy the table and paste it transposed.");
        }

        if (header.Score > 1 || !sheet.HasNumber(header.First))
        {
            return header;
        }

        if (sheet.Width(0) == 1 && header.First == 0 && roles.Any(role => role.Name == Roles.Time.Name))
        {
            file.Warn("no_header", "there is no heading, so the one column was read as times.");
            return new HeaderRow(0, 0, [new Header(Roles.Time.Name)], 1);
        }

        return header.Score == 1 && search.Fit(sheet) == 1 ? header
            : throw file.Refusal($"{sheet.Place(header.First)} holds numbers, and no row of headings was found in the first {Limits.TitleRows} rows. "
                + "Add one that names each column.");
    }

    private static int[] DataRows(Body body, Lazy<DecimalConvention> convention, Rejections rejections)
    {
        TextRows.Skip(body);
        new TotalRows(body, convention, rejections).Skip();
        int[] hidden = [.. body.Sheet.HiddenRows.Where(row => row >= body.Header.Body && !body.IsSkipped(row))];
        if (hidden.Length > 0)
        {
            body.File.Warn("hidden_rows",
                $"the sheet hides or filters out {body.Sheet.Place(hidden)}, but hidden rows are read like the rest. Delete any that should not count.");
        }

        return body.Kept() is { Length: > 0 } rows ? rows
            : throw body.File.Refusal($"the table is empty below its headings on {body.Sheet.Place(body.Header.First)}. Add at least one row of data.");
    }
}
