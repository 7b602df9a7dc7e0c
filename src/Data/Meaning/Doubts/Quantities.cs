using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning;

/// <summary>
/// Columns of quantities that a reading has no use for, though their author probably meant them to count.
/// </summary>
internal static class Quantities
{
    /// <summary>
    /// Doubts such a column unless it holds only ones. The <paramref name="consequence"/> completes "... was not used,
    /// so".
    /// </summary>
    public static void DoubtUnused(Table table, string consequence)
    {
        if (
            table
                .UnusedColumns()
                .FirstOrDefault(column =>
                    Vocabulary.Of("heading.quantity").Has(column.Heading.Key)
                    && column.Profile.Numbers.Any(count => count > 1)
                ) is
            { } unused
        )
        {
            table.Doubt("quantity_not_used", $"{Phrases.Quote(unused.Header)} was not used, so {consequence}");
        }
    }

    /// <summary>
    /// Doubts, where each row is taken for one <paramref name="thing"/>, a column that may say how many it stands for.
    /// </summary>
    public static Table DoubtTally(Table table, string thing, Role role) =>
        table.Unclaimed().FirstOrDefault(column => column.Heading.IsTally && HoldsCounts(column)) is { } unused
            ? table.Doubting(
                "count_not_used",
                $"each row was read as one {thing}.",
                Remedy.Column(role, unused).If($"{Phrases.Quote(unused.Header)} says how many there were")
            )
            : table;

    /// <summary>Whether the cells are counts, and not the 1, 2, 3 that only numbers the rows.</summary>
    public static bool HoldsCounts(Column column) =>
        column.Profile.IsCounts && column.Profile.Numbers.Where((count, row) => count != row + 1).Any();
}
