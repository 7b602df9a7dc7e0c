using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads each row's failures: counts, marks, or the rise in a running count.</summary>
internal static class FailureCounts
{
    /// <summary>The failures of a log's rows, from a column that may be a running count.</summary>
    public static int?[] Read(Column column, LogRows rows) =>
        column.Role == LogRoles.CumulativeFailures ? Rises(column, rows) : Read(column);

    /// <summary>Null for an empty cell. NA is an error, since an unknown count is not 0.</summary>
    public static int?[] Read(Column column)
    {
        Table table = column.Table;
        if (table.Reading.Codes.ContainsKey(column.Role!.Name))
        {
            Sense counted = column.Role == Roles.Successes ? Sense.Success : Sense.Failure;
            return Array.ConvertAll(column.ReadSenses("yes or no", counted, Sense.Ignore, Sense.Success), sense =>
                (int?)(sense == counted ? 1 : 0)
            );
        }

        if (table.RowCount > 0 && table.Rows.All(column.IsEmpty))
        {
            table.Doubt(
                "failures_column_empty",
                $"every cell of {Phrases.Quote(column.Header)} is empty. "
                    + "If the log has been scored, write its counts there."
            );
        }

        int[] counts = column.CountsOrNone();
        int?[] given = new int?[counts.Length];
        for (int row = 0; row < counts.Length; row++)
        {
            given[row] = column.IsEmpty(row) ? null : counts[row];
        }

        return given;
    }

    /// <summary>
    /// The rise of a running count on each row of a unit. It restarts in each phase if it falls there, or if the clock
    /// does.
    /// </summary>
    private static int?[] Rises(Column running, LogRows rows)
    {
        Table table = running.Table;
        int[] totals = running.Counts();
        int?[] failures = new int?[totals.Length];
        table.ThrowIfRejected();
        foreach (int[][] unit in rows.ByUnitAndPhase)
        {
            bool restarts =
                table.Options.Clock == ClockKind.PerPhase
                || (
                    table.Reading.Shape == LogShapes.Exposure
                    && unit.Zip(unit.Skip(1)).Any(pair => totals[pair.Second[0]] < totals[pair.First[^1]])
                );
            foreach (
                int[] run in restarts
                    ? unit
                    :
                    [
                        [.. unit.SelectMany(phase => phase)],
                    ]
            )
            {
                for (int i = 0; i < run.Length; i++)
                {
                    failures[run[i]] = totals[run[i]] - (i == 0 ? 0 : totals[run[i - 1]]);
                }
            }
        }

        foreach (int row in table.Rows.Where(row => failures[row] < 0))
        {
            running.Reject(row, "is below the row before it, but is a running total. Put the oldest row first");
            table.Suggest(Remedy.Clock(ClockKind.PerPhase).If("the totals restart in each phase"));
        }

        if (
            rows.ByUnitAndPhase.Length is > 1 and var units
            && units < table.RowCount
            && running.Profile.Numbers.RiseWithin(table.Rows.ToArray())
        )
        {
            table.Doubt(
                "count_may_be_shared",
                $"{Phrases.Quote(running.Header)} was read as each unit's own running count, "
                    + "though it rises throughout.",
                Remedy.Column(Roles.Unit, "").If("it is for all units together")
            );
        }

        table.Note($"Each row's failures are the rise in {Phrases.Quote(running.Header)}.");
        return failures;
    }

    /// <summary>
    /// On a row that is a whole phase, an empty cell may as well mean that the phase has not been scored.
    /// </summary>
    public static void DoubtEmptyTotals(Column column, int[] rows)
    {
        Table table = column.Table;
        if (rows.Length > 0 && rows.Length < table.RowCount)
        {
            table.Doubt(
                "empty_failures",
                $"{Phrases.Quote(column.Header)} is empty on {table.Place(rows)}, " + "which was taken as no failures.",
                Remedy.SkipRows([.. rows.Select(table.Line)]).If("it has not been scored")
            );
        }
    }
}
