using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes the order of a log's rows in time, or that they have none.</summary>
internal static class RowOrder
{
    /// <summary>Puts dated rows in the order of their dates. A log kept with the newest first would turn growth into decline.</summary>
    public static Table Sorted(Table table)
    {
        if (table.Peek(Date) is not { Profile.IsDates: true } column)
        {
            return table;
        }

        (DateOrder order, DateOrder? other) = Calendar.OrderOf(column);
        double[] dates = FilledDown(column.Dates(order));
        if (dates.Any(double.IsNaN) || dates.RiseWithin([[.. table.Rows]]) || IsInOrder(table, dates))
        {
            return table;
        }

        bool isReversed = dates.RiseWithin([[.. table.Rows.Reverse()]]) && !table.Rows.Any(column.IsBlank);
        Table sorted = table.Pick([.. isReversed ? table.Rows.Reverse() : table.Rows.OrderBy(row => dates[row])])
            .Noting($"The rows were put in the order of {Phrases.Quote(column.Header)}.");
        return other is not { } rival ? sorted : sorted.Doubting("date_order", Calendar.Assumption(column, order), Remedy.Dates(rival));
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

    /// <summary>Rows that something other than a date or a sortie tells apart are products, lots or conditions, and no history.</summary>
    public static Table FindHistory(Table table)
    {
        if (table.Has(Date) || table.Has(LogRoles.Sortie) || table.Has(LogRoles.MeterStart) || table.Peek(Exposure) is not { } length)
        {
            return table;
        }

        int[][] groups = table.Groups();
        Column? names = table.Unclaimed(Subsystem).FirstOrDefault(column => column.Index < length.Index && column.Profile.IsText
            && groups.All(rows => !rows.Any(column.IsBlank) && rows.DistinctBy(column.Text).Count() == rows.Length));
        return names is null || groups.Length == table.RowCount || NamesPeriods(names) ? table
            : table.Under(table.Reading with { IsHistory = false })
                .Noting($"Each row is another {Phrases.Quote(names.Header)}, so their order was not taken for a history. If it is one, give --column \"sortie={names.Address}\".");
    }

    /// <summary>Whether the column's heading or cells name sorties or stretches of the calendar.</summary>
    public static bool NamesPeriods(Column column) => column.Profile.IsDates || column.Heading.Says("log.sortie")
        || column.Profile.Sample.All(NamesPeriod);

    public static bool NamesPeriod(string text) =>
        Vocabulary.Of("log.sortie").OccursIn(text) || (Moments.Date(text, DateOrder.DayFirst) ?? Moments.Date($"{text} 2000", DateOrder.DayFirst)) is not null;

    private static bool IsInOrder(Table table, double[] dates) =>
        dates.RiseWithin(table.Groups()) && dates.RiseWithin([[.. table.Groups(Phase).Select(rows => rows.MinBy(row => dates[row]))]]);
}
