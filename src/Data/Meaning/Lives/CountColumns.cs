using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>
/// Proposes the reading of a life table whose rows count the items that failed, left, survived or were inspected at
/// each age.
/// </summary>
internal static class CountColumns
{
    private static readonly Role[] Counted = [AtRisk, Suspensions, Survivors, Inspected, Roles.Failures];

    public static bool Resembles(Column column) =>
        column.Profile.IsCounts && column.Heading.Unit is null && Counted.Append(Count).Any(column.Heading.Resembles);

    /// <summary>
    /// Gives the roles of counts to the columns that suggest them. A column of 0 and 1 is a status, unless a count
    /// stands beside it.
    /// </summary>
    public static Table Recognise(Table table)
    {
        bool IsCount(Column column) =>
            column.Profile.IsCounts && column.Heading.Unit is null && !column.Heading.IsIdentifier;
        Column[] counts =
        [
            .. table
                .Unclaimed(Status, Censored, Censoring, Roles.Failures, Suspensions)
                .Where(column => Counted.Any(column.Heading.Resembles) && IsCount(column)),
        ];
        bool areCounts =
            counts.Any(column => !column.Profile.IsYesOrNo) || (table.Has(Suspensions) && table.Has(Roles.Failures));
        if (!areCounts || !HasAges(table))
        {
            return table.Peek(Suspensions) is { Profile.IsYesOrNo: true } marks && table.Lacks(Censored)
                ? table.With(Censored, marks)
                : table;
        }

        foreach (Role role in Counted)
        {
            table = table.Recognising(
                role,
                table
                    .Resembling(role, Status, Censored, Censoring)
                    .Where(column =>
                        IsCount(column)
                        && !column.Heading.IsCumulative
                        && !(role == Suspensions && column.Heading.Resembles(Roles.Failures))
                    )
            );
        }

        // Beside the number at risk, "n.event" is a count and no status.
        return !table.Has(AtRisk)
            ? table
            : table.Recognising(Roles.Failures, table.Resembling(Status, Status).Where(IsCount));
    }

    /// <summary>Null unless the table has counts of two kinds, or of survivors.</summary>
    public static Table? Propose(Table table)
    {
        bool failures = table.Has(Roles.Failures);
        Column? sizes = table.Peek(Count)
            ?? table
                .Unclaimed()
                .FirstOrDefault(column =>
                    column.Profile.IsCounts
                    && (column.Heading.Resembles(Count) || column.Heading.Resembles(Roles.Trials))
                );
        bool countsFailures = table.Peek(Roles.Failures) is { Profile.IsYesOrNo: false, Profile.IsCounts: true };
        if (countsFailures && sizes is not null && table.Lacks(Inspected) && !table.Has(Suspensions))
        {
            table = table.With(Inspected, sizes);
        }

        bool countsWorking = table.Has(Survivors) || table.Has(AtRisk);
        bool countsTheRest = failures && (table.Has(Suspensions) || table.Has(Inspected));
        if (!HasAges(table) || !(countsWorking || countsTheRest))
        {
            return null;
        }

        table = table.Without(Status, Censored, Censoring, Count).As(LifeShapes.Counts);
        table = failures ? OneInspection(table) : table;
        if (
            table.Has(Lower)
            && table.Peek(Suspensions) is { } left
            && left.Profile.Numbers.SkipLast(1).Any(count => count > 0)
        )
        {
            table = table.Doubting(
                "suspension_time_assumed",
                $"the items in {Phrases.Quote(left.Header)} were taken to have left at the end of " + "their interval."
            );
        }

        if (table.Has(Inspected) || table.Has(Upper) || table.IsChosen(Time) || table.Peek(Time) is not { } time)
        {
            return table;
        }

        // With no column of failures, only a look at each age shows that some have gone.
        bool areLooks = !failures || time.Heading.Says("heading.inspection");
        if (areLooks)
        {
            return table
                .With(Upper, time)
                .Noting("Each failure was taken to lie between its row's time and the one before.");
        }

        return !table.Has(Survivors) && !table.Has(AtRisk)
            ? table
            : table.Doubting(
                "exact_times_assumed",
                $"failures were taken to have happened exactly at their {Phrases.Quote(time.Header)}.",
                Remedy.Column(Upper, time).If("they were only found then")
            );
    }

    // Counts that go down by each row's failures follow one set of items. Any others are of items seen once.
    private static Table OneInspection(Table table)
    {
        Column? sizes = table.Peek(Inspected) ?? table.Peek(AtRisk);
        if (table.Peek(Survivors) is { } passed && sizes is null && !table.IsChosen(Survivors) && !Falls(table, passed))
        {
            return table
                .With(Inspected, ColumnSum.Of([passed, table.Peek(Roles.Failures)!]))
                .Sharing(Roles.Failures, table.Candidates(Roles.Failures));
        }

        if (
            sizes is null
            || table.IsChosen(Inspected)
            || table.IsChosen(AtRisk)
            || table.Peek(Roles.Failures) is not { } failed
        )
        {
            return table;
        }

        double[] at = sizes.Profile.Numbers;
        double[] gone = failed.Profile.Numbers;
        bool isOneSet = table.RowCount > 2 && table.Rows.Skip(1).All(row => at[row] == at[row - 1] - gone[row - 1]);
        return table.Has(Inspected) && (isOneSet || table.Has(Suspensions)) ? table.With(AtRisk, sizes) : table;
    }

    private static bool HasAges(Table table) => table.Has(Time) || table.Has(Upper);

    /// <summary>
    /// Whether the counts rise no more often than the ages start again, as they do for another set of items.
    /// </summary>
    private static bool Falls(Table table, Column column)
    {
        double[] counts = column.Profile.Numbers;
        double[]? ages = (table.Peek(Time) ?? table.Peek(Upper))?.Profile.Numbers;
        IndexRange later = table.Rows.Skip(1);
        return later.Count(row => counts[row] > counts[row - 1]) <= later.Count(row => ages?[row] < ages?[row - 1]);
    }
}
