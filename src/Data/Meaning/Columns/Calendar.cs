using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>The likelier order of some dates, and the other if it would do as well.</summary>
internal sealed record DateOrders(DateOrder Order, DateOrder? Other = null);

/// <summary>Reads columns of dates, which must all put the day and the month in one order.</summary>
internal static class Calendar
{
    /// <summary>Each cell's moment in hours, or NaN. A run of equal cells is parsed once.</summary>
    public static double[] Dates(this Column column, DateOrder order)
    {
        double[] moments = new double[column.Table.RowCount];
        for (int row = 0; row < moments.Length; row++)
        {
            bool repeats = row > 0 && column.Cell(row).SequenceEqual(column.Cell(row - 1));
            moments[row] = repeats ? moments[row - 1] : MomentText.Date(column.Cell(row), order) ?? double.NaN;
        }

        return moments;
    }

    /// <summary>
    /// The order under which most dates exist, and the other if they all exist under that too and differ.
    /// </summary>
    public static DateOrders OrderOf(params IReadOnlyList<Column> columns)
    {
        Table table = columns[0].Table;
        if (table.Options.Dates is { } stated)
        {
            table.Remarks.FlagsUsed.Add("--dates");
            return new DateOrders(stated);
        }

        string[] numeric = [.. columns.SelectMany(column => column.Profile.Sample).Where(DependsOnOrder)];
        if (
            numeric.Length == 0
            && columns.All(column => column.Profile.Sample.All(text => !StartsWithDayOrMonth(text)))
        )
        {
            return new DateOrders(DateOrder.MonthFirst);
        }

        double[][] monthFirst = [.. columns.Select(column => column.Dates(DateOrder.MonthFirst))];
        double[][] dayFirst = [.. columns.Select(column => column.Dates(DateOrder.DayFirst))];
        int lead =
            dayFirst.Sum(dates => dates.Count(double.IsFinite)) - monthFirst.Sum(dates => dates.Count(double.IsFinite));
        if (lead != 0 || numeric.Length == 0)
        {
            return new DateOrders(lead > 0 ? DateOrder.DayFirst : DateOrder.MonthFirst);
        }

        // Logs run forward, and Europe writes its dates with points and its lists with semicolons.
        int forward = Falls(monthFirst) - Falls(dayFirst);
        bool european = forward > 0 || (forward == 0 && (numeric[0].Contains('.') || table.Sheet.Delimiter == ';'));
        return european
            ? new DateOrders(DateOrder.DayFirst, DateOrder.MonthFirst)
            : new DateOrders(DateOrder.MonthFirst, DateOrder.DayFirst);
    }

    /// <summary>The order of dates that are being read, with a doubt if they could be in the other.</summary>
    public static DateOrder Settle(params IReadOnlyList<Column> columns)
    {
        (DateOrder order, DateOrder? other) = OrderOf(columns);
        if (other is { } rival)
        {
            columns[0].Table.Doubt("date_order", Assumption(columns[0], order), Remedy.Dates(rival));
        }

        return order;
    }

    public static string Assumption(Column column, DateOrder order) =>
        $"the dates in {Phrases.Quote(column.Header)} were read with the "
        + $"{(order == DateOrder.DayFirst ? "day" : "month")} first.";

    private static bool StartsWithDayOrMonth(string text) => text.AsSpan().IndexOfAnyExceptInRange('0', '9') is 1 or 2;

    private static bool DependsOnOrder(string text) =>
        MomentText.Date(text, DateOrder.MonthFirst) != MomentText.Date(text, DateOrder.DayFirst);

    private static int Falls(double[][] columns) =>
        columns.Sum(dates => new IndexRange(1, dates.Length).Count(row => dates[row] < dates[row - 1]));
}
