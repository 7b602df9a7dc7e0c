using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Grouped counts whose intervals are given by both their ends.</summary>
internal static class IntervalBounds
{
    // Labels, since these headings are as often over dates or times of day, which must have no say in the table's numbers.
    public static Role From { get; } = Role.Label("from", "start", "start time", "interval start");

    public static Role To { get; } = Role.Label("to", "end", "end time");

    /// <summary>Takes the upper ends for the clock if nothing else gives one, and the intervals run from 0 with no gap.</summary>
    public static void Recognise(Table table)
    {
        if (table.Has(Roles.Exposure) || table.Has(Roles.Time) || table.Has(Roles.Trials) || !table.Has(Roles.Failures)
            || table.Peek(From) is not { } from || table.Peek(To) is not { } to)
        {
            return;
        }

        if (from.Text(0) is "0" or "0.0" or "0,0" && Enumerable.Range(1, table.RowCount - 1).All(row => from.Text(row) == to.Text(row - 1)))
        {
            table.Recognise(LogRoles.IntervalEnd, [to]);
        }
    }
}
