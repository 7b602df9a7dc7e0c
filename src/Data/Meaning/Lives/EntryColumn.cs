using RelInvest.Data.Meaning.Columns;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes which column gives the age at which each item came under observation.</summary>
internal static class EntryColumn
{
    public static Table Find(Table table) =>
        table.Recognising(
            Entry,
            table
                .Resembling(Entry, Lower)
                .Where(column => column.Profile.IsAmount && !column.Heading.Resembles(AtRisk))
                .Take(1)
        );

    /// <summary>
    /// Gives the role to a column that its cells suggest, unless another has it or the user has left it out.
    /// </summary>
    public static Table Offer(Table table, Column column) => table.Recognising(Entry, [column]);

    /// <summary>Keeps the role only where it can be fitted, once the columns of the lives are known.</summary>
    public static Table Settle(Table table, bool canBeFitted)
    {
        if (table.Peek(Entry) is not { } entry || !(table.IsChosen(Entry) || entry.Profile.Numbers.Any(age => age > 0)))
        {
            return table.Candidates(Entry).Length > 1 ? table : table.Without(Entry);
        }

        if (!canBeFitted || table.Reading.Shape is LifeShapes.Counts or LifeShapes.Lists)
        {
            return Unfitted(
                table,
                entry,
                "If it is an age at entry, the fit is biased: "
                    + "'fit' allows for that where each row is one item or several alike."
            );
        }

        if (table.IsChosen(Entry) || entry.Heading.Takes(Entry))
        {
            return DoubtTimeSinceEntry(table, entry);
        }

        return Precedes(table, entry)
            ? table.Doubting(
                "entry_assumed",
                $"{Phrases.Quote(entry.Header)} was read as the age at which each item came under observation.",
                Remedy.Column(Entry, "").If("every item was watched from new")
            )
            : Unfitted(
                table,
                entry,
                "If it is a limit past which a failure would not have been recorded, which cannot be fitted, "
                    + "the fit is biased."
            );
    }

    /// <summary>The other reading of a table whose times run from entry, and not from new.</summary>
    public static Remedy[] SinceEntry(Table table, Column entry) =>
        table.Peek(Time) is not { Indexes.Count: 1 } time
            ? []
            :
            [
                Remedy
                    .Column(Entry, entry)
                    .And(Remedy.Column(Time, $"{entry.Address}+{time.Address}"))
                    .If($"{Phrases.Quote(time.Header)} runs from entry"),
            ];

    private static Table DoubtTimeSinceEntry(Table table, Column entry) =>
        table.Peek(Time) is { } time && !table.IsChosen(Time) && time.Heading.Says("heading.since_entry")
            ? table.Doubting(
                "entry_assumed",
                $"{Phrases.Quote(time.Header)} was read as each item's whole age.",
                SinceEntry(table, entry)
            )
            : table;

    private static bool Precedes(Table table, Column entry)
    {
        Column[] ends = [.. table.Candidates(Time), .. table.Candidates(Lower), .. table.Candidates(Upper)];
        return table.Rows.All(row =>
            !ends.Any(end => end.Profile.Numbers[row] is > 0 and var age && age < entry.Profile.Numbers[row])
        );
    }

    private static Table Unfitted(Table table, Column entry, string consequence) =>
        table
            .Without(Entry)
            .Doubting(
                "entry_not_fitted",
                $"{Phrases.Quote(entry.Header)} was not used, "
                    + $"and every item was taken to have been watched from new. {consequence}"
            );
}
