using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference.LifeData;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>Keeps a test log from passing for a life table: readings of a running clock, fitted as lives, give a wrong answer that looks right.</summary>
internal static class LogLookalikes
{
    private const int LeastToShowOrder = 5;

    /// <summary>Refuses a table whose headings or words are those of a log, unless the user has named its columns.</summary>
    public static void Refuse(Table table)
    {
        if ((table.Has(LifeTableReader.Lower) && table.Has(LifeTableReader.Upper)) || SuspensionColumns.AreIn(table))
        {
            return;
        }

        const string remedy = "To fit the times between its failures, add --between-failures. If each row is one item's life, say so with";
        Column? status = table.Peek(LifeTableReader.Status), failures = table.Peek(Roles.Failures);
        bool stated = table.Has(LifeTableReader.Status) || table.Has(LifeTableReader.Censored) || table.Has(LifeTableReader.Censoring);
        if (table.Peek(LifeTableReader.Time) is { IsCumulative: true } clock && !table.IsChosen(LifeTableReader.Time))
        {
            throw table.Refusal($"{Phrases.Quote(clock.Header)} is a running clock, as in a test log. {remedy} --column \"time={clock.Header}\".");
        }

        if (!stated && failures is not null)
        {
            throw table.Refusal($"{Phrases.Quote(failures.Header)} counts failures, as in a test log. {remedy} --column \"status={failures.Header}\" or "
                + $"--column \"count={failures.Header}\".");
        }

        if (status is not null && !table.IsChosen(LifeTableReader.Status) && status.Header.Equals("event", StringComparison.OrdinalIgnoreCase)
            && Enumerable.Range(0, table.RowCount).Any(row => status.Text(row) is ['e' or 'E', 'n' or 'N', 'd' or 'D', ..]))
        {
            throw table.Refusal($"{Phrases.Quote(status.Header)} has 'end' rows, as in a test log. {remedy} --column \"status={status.Header}\".");
        }
    }

    /// <summary>Warns of what the table does not settle: a list that may be a clock, or a status in a column that was not recognised.</summary>
    public static void Warn(Table table, LifeRows read)
    {
        ReadOnlySpan<LifeObservation> rows = read.Lives.Rows;
        bool rising = rows.Length >= LeastToShowOrder && read is { HasCounts: false, Lives.InexactFailures: 0 }
            && read.Lives.Suspensions == (rows[^1].IsSuspension ? 1 : 0) && rows[^1].Lower > rows[0].Lower;
        for (int i = 1; rising && i < rows.Length; i++)
        {
            rising = rows[i].Lower >= rows[i - 1].Lower;
        }

        if (rising)
        {
            table.Warn("maybe_cumulative",
                "the times rise from row to row, and each was read as one item's life. If they are readings of one system's clock, add --between-failures.");
        }

        if (read.Lives is not { Suspensions: 0, InexactFailures: 0 } || read.HasStatus || table.Headers.Count() <= (read.HasCounts ? 2 : 1))
        {
            return;
        }

        const string reading = "no column gives a status, so every time was read as a failure.";
        if (table.Lacks(LifeTableReader.Status) && table.UnusedColumns().FirstOrDefault(LifeStatuses.MayBeIn) is { } likely)
        {
            table.Doubt("all_failures", $"{reading} If {Phrases.Quote(likely.Header)} marks suspensions, give --column \"status={likely.Header}\".");
        }
        else
        {
            table.Warn("all_failures", $"{reading} If one marks suspensions, name it with --column status=HEADER.");
        }
    }
}
