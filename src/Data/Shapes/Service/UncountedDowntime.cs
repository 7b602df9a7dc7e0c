using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Service;

namespace RelInvest.Data.Shapes.Service;

/// <summary>Looks for a kind of down time that went unread, which would flatter availability.</summary>
internal static class UncountedDowntime
{
    /// <summary>
    /// A column that fits within the <paramref name="total"/> down time of every row is taken to be a part of it.
    /// </summary>
    public static void Doubt(Table table, Column? total)
    {
        double[]? totals = total?.Glance();
        bool IsLeftOut(Column column) =>
            ServiceRoles.Causes.Append(ServiceRoles.Downtime).Append(ServiceRoles.Repair).Any(column.Heading.Resembles)
            && !column.Heading.Says("heading.actions")
            && !column.Heading.Resembles(ServiceRoles.Labor)
            && !column.Heading.IsIdentifier
            && !column.Heading.IsCumulative
            && !column.Profile.IsTimesOfDay
            && !column.Profile.NumbersRows
            && column.Profile.Numbers.Where((time, row) => time > (totals?[row] ?? 0) * 1.02).Any()
            && !table.Gives(ServiceRoles.Repair, column);
        if (table.UnusedColumns().FirstOrDefault(IsLeftOut) is { } unused)
        {
            table.Doubt(
                "downtime_not_used",
                $"{Phrases.Quote(unused.Header)} was not used. "
                    + "If it is down time that no other column includes, availability is too high: "
                    + "add it to one of those that were read."
            );
        }
    }
}
