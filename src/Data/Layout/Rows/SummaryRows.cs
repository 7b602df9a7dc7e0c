using RelInvest.Data.Sources;

namespace RelInvest.Data.Layout;

/// <summary>
/// Sets aside the labeled figures that stand under a table, such as "Failures 8" or "Spec (max) 2.0".
/// </summary>
internal static class SummaryRows
{
    private const int MostRows = 20;
    private const int MostCells = 3;

    /// <summary>
    /// They follow a gap or a total, are far emptier than the data, and have words where the data have numbers, dates
    /// or codes.
    /// </summary>
    public static void Skip(Body body)
    {
        int[] rows = body.Kept();
        int start = rows.Length;
        while (start > Math.Max(2, rows.Length - MostRows) && IsSummary(body, rows, rows[start - 1]))
        {
            start--;
        }

        while (start < rows.Length && !body.Sheet.FollowsGap(rows[start]) && !body.IsSkipped(rows[start] - 1))
        {
            start++;
        }

        if (start < rows.Length)
        {
            int[] summaries = rows[start..];
            Array.ForEach(summaries, row => body.Skip(row, "summary"));
            body.Remarks.Note($"Skipped as summaries below the table: {body.Describe(summaries)}.");
            body.Remarks.Warn("total_rows_skipped", $"left out {body.Describe(summaries)} as summing up other rows.");
        }
    }

    private static bool IsSummary(Body body, int[] rows, int row)
    {
        Sheet sheet = body.Sheet;
        int first = body.FirstFilled(row);
        int filled = sheet.Filled(row);
        int usual = sheet.Filled(rows[0]);
        if (
            filled is < 2 or > MostCells
            || usual <= MostCells
            || body.IsStatedAsData(row)
            || body.Style(row, first) != Body.Words
        )
        {
            return false;
        }

        bool HasOtherStyle(int data) => body.Style(data, first) is not (Body.Words or Body.Phase);
        return first > body.FirstFilled(rows[0])
            ? filled < usual - 1
            : HasOtherStyle(rows[0]) && HasOtherStyle(rows[1]);
    }
}
