using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes;

/// <summary>A column of quantities that a table's reader has no use for, though its author probably meant it to count.</summary>
internal static class UnusedQuantity
{
    private static readonly string[] Headings = ["quantity", "qty", "quantity per system", "qty per system", "qpa", "number per system", "number installed"];

    /// <summary>Warns of such a column unless it holds only ones. The <paramref name="consequence"/> completes "... was not used, so".</summary>
    public static void Warn(Table table, string consequence)
    {
        if (table.UnusedColumns().FirstOrDefault(column => Headings.Any(column.IsHeaded) && column.Glance().Any(count => count > 1)) is { } unused)
        {
            table.Doubt("quantity_not_used", $"{Phrases.Quote(unused.Header)} was not used, so {consequence}");
        }
    }

    /// <summary>Warns, where each row was taken for one <paramref name="thing"/>, of a column that may say how many it stands for.</summary>
    public static void WarnOfTally(Table table, string thing, Role role)
    {
        if (table.UnusedColumns().FirstOrDefault(column => column.IsTally && HoldsCounts(column)) is { } unused)
        {
            table.Doubt("count_not_used", $"each row was read as one {thing}. "
                + $"If {Phrases.Quote(unused.Header)} says how many there were, give --column \"{role}={unused.Header}\".");
        }
    }

    // 1, 2, 3 only numbers the rows.
    private static bool HoldsCounts(Column column)
    {
        double[] cells = column.Glance(), counts = Array.FindAll(cells, double.IsFinite);
        return counts.Length > 0 && counts.All(count => count >= 0 && double.IsInteger(count))
            && cells.Any(count => count != 1) && cells.Where((count, row) => count != row + 1).Any();
    }
}
