using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads a failures column, which holds counts or else marks the rows that had one.</summary>
internal static class FailureCounts
{
    /// <summary>Null for an empty cell. NA is an error, since an unknown count is not 0.</summary>
    public static int?[] Read(Table table, Column column)
    {
        IEnumerable<int> rows = Enumerable.Range(0, table.RowCount);
        if (rows.All(row => MarkOrOutcome(column.Text(row).ToLowerInvariant()) is not null) && !rows.All(column.IsMissing))
        {
            table.Note($"Each yes, mark or failed outcome in {Phrases.Quote(column.Header)} was read as one failure.");
            return Array.ConvertAll(column.Words(MarkOrOutcome, "yes or no"), count => (int?)count);
        }

        if (rows.All(column.IsEmpty))
        {
            table.Doubt("failures_column_empty", $"every cell of {Phrases.Quote(column.Header)} is empty. If the log has been scored, write its counts there.");
        }

        int?[] counts = column.OptionalCounts();
        foreach (int row in rows.Where(row => counts[row] is null && !column.IsEmpty(row)))
        {
            counts[row] = 0;
            if (Mark(column.Text(row)) is null)
            {
                column.Reject(row, "is not a count of failures. Write 0 if there were none, or delete the row if the count is unknown");
            }
        }

        return counts;
    }

    /// <summary>On a row that is a whole phase, an empty cell may as well mean that the phase has not been scored.</summary>
    public static void WarnOfEmptyTotals(Table table, Column column, int[] rows)
    {
        if (rows.Length > 0 && rows.Length < table.RowCount)
        {
            table.Doubt("empty_failures", $"{Phrases.Quote(column.Header)} is empty on {table.Place(rows)}, which was taken as no failures. "
                + "Write 0 if that is so, or delete the row if it has not been scored.");
        }
    }

    /// <summary>Whether a cell that is not a number is no mark either, and no word of success.</summary>
    public static bool IsName(string text) =>
        Mark(text.ToLowerInvariant()) is null && TrialsTable.Failed(text.ToLowerInvariant()) != 0 && !NumberText.IsMissing(Encoding.UTF8.GetBytes(text));

    private static int? MarkOrOutcome(string word) => Mark(word) ?? TrialsTable.Failed(word);

    private static int? Mark(string word) => word switch
    {
        "y" or "yes" or "x" or "true" or "✓" => 1,
        "n" or "no" or "none" or "nil" or "false" or "" or "-" or "–" or "—" => 0,
        _ => null,
    };
}
