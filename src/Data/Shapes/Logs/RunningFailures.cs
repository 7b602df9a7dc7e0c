using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads failures that are given as a running total beside the clock, as status reports give them.</summary>
internal static class RunningFailures
{
    /// <summary>Each row's own failures. The total restarts in each phase if the clock does.</summary>
    public static int[] Differences(Table table, LogRows rows, LogOptions options, Column clock, double[] times)
    {
        Column running = table.Require(LogRoles.CumulativeFailures);

        // With several units the total could be each one's or everyone's.
        if (rows.ByUnitAndPhase(table.RowCount).Length > 1 || options.Clock == ClockKind.BetweenFailures || Events.AreGaps(table))
        {
            throw table.Refusal($"{Phrases.Quote(running.Header)} is a running total, which can be read only beside one running clock. "
                + "Add a column 'failures' with each row's own count.");
        }

        int[] totals = running.Counts(), failures = new int[totals.Length];
        table.ThrowIfRejected();
        for (int row = 0; row < totals.Length; row++)
        {
            bool first = row == 0 || (options.Clock == ClockKind.PerPhase && rows.Phase(row) != rows.Phase(row - 1));
            failures[row] = first ? totals[row] : totals[row] - totals[row - 1];
            if (!first && (failures[row] < 0 || times[row] < times[row - 1]))
            {
                (failures[row] < 0 ? running : clock).Reject(row, "is below the row before it, but is a running total. "
                    + "Put the oldest row first or, if both totals restart in each phase, give --clock per-phase");
            }
        }

        table.Note($"Each row's failures are the rise in {Phrases.Quote(running.Header)}.");
        return failures;
    }
}
