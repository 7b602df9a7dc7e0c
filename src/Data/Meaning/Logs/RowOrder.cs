using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes the order of a log's rows in time, or that they have none.</summary>
internal static class RowOrder
{
    /// <summary>
    /// Puts dated rows in the order of their dates. A log kept with the newest first would turn growth into decline.
    /// </summary>
    public static Table Sorted(Table table)
    {
        if (table.Peek(Date) is not { Profile.IsDates: true } column)
        {
            return table;
        }

        (DateOrder order, DateOrder? other) = Calendar.OrderOf(column);
        double[] dates = FilledDown(column.Dates(order));
        if (
            table.Rows.Any(row => double.IsNaN(dates[row]))
            || dates.RiseWithin(table.Rows.ToArray())
            || IsInOrder(table, dates)
        )
        {
            return table;
        }

        int[] backwards = table.Rows.Map(row => table.RowCount - 1 - row);
        bool isReversed = dates.RiseWithin(backwards) && !table.Rows.Any(column.IsBlank);
        Table sorted = table
            .Pick(isReversed ? backwards : table.Rows.ToArray().SortedBy(dates))
            .Noting($"The rows were put in the order of {Phrases.Quote(column.Header)}.");
        return other is not { } rival
            ? sorted
            : sorted.Doubting("date_order", Calendar.Assumption(column, order), Remedy.Dates(rival));
    }

    /// <summary>Dates in which a cell with none takes the one above.</summary>
    public static double[] FilledDown(double[] dates)
    {
        for (int row = 1; row < dates.Length; row++)
        {
            dates[row] = double.IsNaN(dates[row]) ? dates[row - 1] : dates[row];
        }

        return dates;
    }

    /// <summary>
    /// Rows that something other than a date or a sortie tells apart are products, lots or conditions, and no history.
    /// </summary>
    public static Table FindHistory(Table table)
    {
        if (
            table.Has(Date)
            || table.Has(LogRoles.Sortie)
            || table.Has(LogRoles.MeterStart)
            || table.Peek(Exposure) is not { } length
        )
        {
            return table;
        }

        Column[] texts =
        [
            .. table.Unclaimed(Subsystem).Where(column => column.Index < length.Index && column.Profile.IsText),
        ];
        int[][] groups = texts.Length > 0 ? table.Groups() : [];
        Column? names = Array.Find(texts, column => groups.All(rows => TellsApart(column, rows)));
        if (names is null || groups.Length == table.RowCount || NamesPeriods(names))
        {
            return table;
        }

        return table
            .Under(table.Reading with { IsHistory = false })
            .Noting(
                $"Each row is another {Phrases.Quote(names.Header)}, so their order was not taken for a "
                    + $"history. If it is one, give --column \"sortie={names.Address}\"."
            );
    }

    /// <summary>Whether the column's heading or cells name sorties or stretches of the calendar.</summary>
    public static bool NamesPeriods(Column column) =>
        column.Profile.IsDates || column.Heading.Says("log.sortie") || column.Profile.Sample.All(NamesPeriod);

    public static bool NamesPeriod(string text) =>
        Vocabulary.Of("log.sortie").OccursIn(text)
        || (MomentText.Date(text, DateOrder.DayFirst) ?? MomentText.Date($"{text} 2000", DateOrder.DayFirst))
            is not null;

    private static bool TellsApart(Column names, int[] rows)
    {
        HashSet<string> seen = [];
        return Array.TrueForAll(rows, row => !names.IsBlank(row) && seen.Add(names.Text(row)));
    }

    /// <summary>Whether each unit's rows are in order within each phase, and the phases start in order.</summary>
    private static bool IsInOrder(Table table, double[] dates) =>
        dates.RiseWithin(table.Groups())
        && dates.RiseWithin(Array.ConvertAll(table.Groups(Phase), rows => rows.MinBy(row => dates[row])));
}
