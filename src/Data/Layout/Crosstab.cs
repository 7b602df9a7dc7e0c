using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>Grids of one quantity, such as hours by tail and month or results by unit and attempt. Each cell becomes a row.</summary>
internal static class Crosstab
{
    /// <summary>For a table none of whose headings names an amount. It stays as it is unless it is such a grid.</summary>
    public static Frame Unstack(Frame frame)
    {
        (Sheet wide, Header[] headers) = (frame.Sheet, frame.Header.Headers);
        int[] Holding(Func<string, bool> test) => [.. Enumerable.Range(1, Math.Max(0, headers.Length - 1)).Where(column => headers[column].Text.Length > 0
            && RowWords.Total(System.Text.Encoding.UTF8.GetBytes(headers[column].Text)) == TotalWord.None
            && frame.Rows.Where(row => !NumberText.IsMissing(wide[row, column])).Select(row => test(wide.Text(row, column))).Distinct().ToArray() is [true])];
        if (frame.Rows.Length is 0 or > Limits.Columns)
        {
            return frame;
        }

        int[] results = Holding(text => TrialColumns.Outcome(text) is not null);
        if (results.Length > 2)
        {
            return Unstack(frame, results, LogRoles.Trial.Name, LogRoles.Result.Name);
        }

        // Only the title or the sheet's name says what the numbers are.
        int[] amounts = Holding(text => NumberText.LooksNumeric(System.Text.Encoding.UTF8.GetBytes(text)));
        string? unit = frame.Margins.Prepend(wide.Name ?? "").Where(text => !Roles.Failures.Stems.OccursIn(text)).Select(text => new Header(text).Unit)
            .FirstOrDefault(name => name is not null);
        bool ofDates = amounts.All(column => Moments.LooksLikeOne(wide[frame.Header.Body - 1, column]) || RowOrder.NamesPeriod(headers[column].Text));
        bool ofUnits = frame.Rows.All(row => RowOrder.NamesPeriod(wide.Text(row, 0)));
        Role? across = (ofDates, ofUnits) switch
        {
            (true, false) => LogRoles.Sortie,
            (false, true) => Roles.Unit,
            _ => amounts.All(column => PhaseWords.Opens(headers[column].Text)) ? Roles.Phase : null,
        };
        return amounts.Length < 2 || unit is null || across is null ? frame : Unstack(frame, amounts, across.Name, unit);
    }

    private static Frame Unstack(Frame frame, int[] grid, string across, string quantity)
    {
        (Sheet wide, Header[] headers) = (frame.Sheet, frame.Header.Headers);
        int[] shared = [.. Enumerable.Range(0, grid[0])];
        Restacking.CheckSize(frame.Remarks.File, (long)frame.Rows.Length * grid.Length * (shared.Length + 2));
        var sheet = new Sheet(frame.Remarks.File) { Name = wide.Name, Delimiter = wide.Delimiter, IsTransposed = wide.IsTransposed };
        foreach (int row in frame.Rows)
        {
            foreach (int column in grid.Where(column => !NumberText.IsMissing(wide[row, column])))
            {
                Array.ForEach(shared, each => sheet.Add(wide, row, each));
                sheet.Add(headers[column].Text);
                sheet.Add(wide, row, column);
                sheet.EndRow(wide.Line(row));
            }
        }

        sheet.HiddenColumns.UnionWith(grid.Any(wide.HiddenColumns.Contains) ? [shared.Length + 1] : []);
        frame.Remarks.Note($"Each cell under {Phrases.QuoteAll(grid.Select(column => headers[column].Text))} was read as a row of {Phrases.Quote(quantity)}.");
        Header[] stacked = [.. shared.Select(column => headers[column]), new Header(across), new Header(quantity)];
        return frame with { Sheet = sheet, Header = new HeaderRow(0, 0, stacked, frame.Header.Score), Rows = [.. Enumerable.Range(0, sheet.RowCount)] };
    }
}
