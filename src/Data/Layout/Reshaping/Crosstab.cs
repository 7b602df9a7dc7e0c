using System.Text;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>
/// Grids of one quantity, such as hours by tail and month or results by unit and attempt. Each cell becomes a row.
/// </summary>
internal static class Crosstab
{
    /// <summary>
    /// For a table none of whose headings names an amount. It stays as it is unless it is such a grid.
    /// </summary>
    public static Frame Unstack(Frame frame)
    {
        Sheet wide = frame.Sheet;
        Header[] headers = frame.Header.Headers;
        if (frame.Rows.Length is 0 or > Limits.Columns)
        {
            return frame;
        }

        int[] results = Holding(frame, text => TrialColumns.Outcome(text) is not null);
        if (results.Length > 2)
        {
            return Unstack(frame, results, LogRoles.Trial.Name, LogRoles.Result.Name);
        }

        // Only the title or the sheet's name says what the numbers are.
        int[] amounts = Holding(frame, text => NumberText.LooksNumeric(Encoding.UTF8.GetBytes(text)));
        string? unit = frame
            .Margins.Prepend(wide.Name ?? "")
            .Where(text => !Roles.Failures.Stems.OccursIn(text))
            .Select(text => new Header(text).Unit)
            .FirstOrDefault(name => name is not null);
        bool ofDates = amounts.All(column =>
            MomentText.LooksLikeOne(wide[frame.Header.Body - 1, column]) || RowOrder.NamesPeriod(headers[column].Text)
        );
        bool ofUnits = frame.Rows.All(row => RowOrder.NamesPeriod(wide.Text(row, 0)));
        Role? across = (ofDates, ofUnits) switch
        {
            (true, false) => LogRoles.Sortie,
            (false, true) => Roles.Unit,
            _ when amounts.All(column => PhaseWords.Opens(headers[column].Text)) => Roles.Phase,
            _ => null,
        };
        return amounts.Length < 2 || unit is null || across is null
            ? frame
            : Unstack(frame, amounts, across.Name, unit);
    }

    /// <summary>The columns after the first that are no totals and have cells, all of which pass the test.</summary>
    private static int[] Holding(Frame frame, Func<string, bool> test) =>
        new IndexRange(1, frame.Header.Headers.Length).FindAll(column =>
        {
            string heading = frame.Header.Headers[column].Text;
            int[] filled = Array.FindAll(frame.Rows, row => !NumberText.IsMissing(frame.Sheet[row, column]));
            return heading.Length > 0
                && RowWords.Total(Encoding.UTF8.GetBytes(heading)) == TotalWord.None
                && filled.Length > 0
                && filled.All(row => test(frame.Sheet.Text(row, column)));
        });

    private static Frame Unstack(Frame frame, int[] grid, string across, string quantity)
    {
        Sheet wide = frame.Sheet;
        Header[] headers = frame.Header.Headers;
        int[] shared = new IndexRange(grid[0]).ToArray();
        Restacking.CheckSize(frame.Remarks.File, (long)frame.Rows.Length * grid.Length * (shared.Length + 2));
        var sheet = new Sheet(frame.Remarks.File)
        {
            Name = wide.Name,
            Delimiter = wide.Delimiter,
            IsTransposed = wide.IsTransposed,
        };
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

        if (grid.Any(wide.HiddenColumns.Contains))
        {
            sheet.HiddenColumns.Add(shared.Length + 1);
        }

        frame.Remarks.Note(
            $"Each cell under {Phrases.QuoteAll(grid.Select(column => headers[column].Text))} was read as a "
                + $"row of {Phrases.Quote(quantity)}."
        );
        Header[] stacked = [.. shared.Select(column => headers[column]), new Header(across), new Header(quantity)];
        return frame.Restacked(sheet, stacked);
    }
}
