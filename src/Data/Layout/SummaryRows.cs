using RelInvest.Data.Sources;

namespace RelInvest.Data.Layout;

/// <summary>Sets aside the labeled figures that stand under a table, such as "Failures 8" or "Spec (max) 2.0".</summary>
internal static class SummaryRows
{
    private const int MostRows = 20, MostCells = 3;

    /// <summary>They follow a gap or a total, are far emptier than the data, and have words where the data have numbers, dates or codes.</summary>
    public static void Skip(Body body)
    {
        (Sheet sheet, int[] rows) = (body.Sheet, body.Kept());
        if (rows.Length < 3)
        {
            return;
        }

        bool IsSummary(int row)
        {
            int first = body.FirstFilled(row);
            bool isLabel = body.Style(row, first) == Body.Words && sheet.Filled(row) <= MostCells && !body.IsStatedAsData(row);
            return isLabel && sheet.Filled(row) > 1 && sheet.Filled(rows[0]) > MostCells
                && (first > body.FirstFilled(rows[0]) ? sheet.Filled(row) < sheet.Filled(rows[0]) - 1
                    : rows[..2].All(other => body.Style(other, first) is not (Body.Words or Body.Phase)));
        }

        int[] last = [.. rows.Reverse().Take(Math.Min(MostRows, rows.Length - 2)).TakeWhile(IsSummary).Reverse()];
        int[] summaries = [.. last.SkipWhile(row => !sheet.FollowsGap(row) && !body.IsSkipped(row - 1))];
        if (summaries.Length > 0)
        {
            Array.ForEach(summaries, row => body.Skip(row, "summary"));
            body.Remarks.Note($"Skipped as summaries below the table: {body.Describe(summaries)}.");
            body.Remarks.Warn("total_rows_skipped", $"left out {body.Describe(summaries)} as summing up other rows.");
        }
    }
}
