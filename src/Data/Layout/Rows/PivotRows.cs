namespace RelInvest.Data.Layout;

/// <summary>Finds the subtotals that stand above their rows and name them, as in a pivot table.</summary>
internal static class PivotRows
{
    private const int LongestPivot = 5_000;
    private const int DigitsBeyondChance = 4;

    /// <summary>
    /// They are skipped only if every row is such a subtotal or lies under one, and all at one depth.
    /// </summary>
    public static void Skip(Body body, RowSums sums)
    {
        if (body.Kept().Length > LongestPivot || sums.Width == 0 || sums.Texts.Length == 0 || body.Titles.Count > 0)
        {
            return;
        }

        int[] rows = Array.FindAll(body.Kept(), row =>
            RowWords.Total(body.Sheet[row, body.FirstFilled(row)]) != TotalWord.Plain
        );
        bool saysSo = body.Header.Headers.Any(header => header.Says("heading.pivot"));
        List<PivotRow> roots = Nest(body, sums, rows, out int digits);
        bool isPivot =
            roots is [{ Depth: > 0 } first, ..]
            && roots.TrueForAll(root => root.Depth == first.Depth)
            && (saysSo ? digits > 0 : roots.Count > 1 && digits >= DigitsBeyondChance);
        if (!isPivot)
        {
            return;
        }

        PivotRow[] parents = [.. roots.SelectMany(Parents).OrderBy(node => node.Row)];
        foreach (PivotRow parent in parents)
        {
            int column = body.FirstFilled(parent.Row);
            body.Skip(parent.Row, "subtotal of the rows below");
            body.Titles.Add(
                new BlockTitle(parent.Row, column, body.Sheet.Text(parent.Row, column))
                {
                    Level = roots[0].Depth - parent.Depth,
                }
            );
        }

        body.Remarks.Note(
            "Skipped as subtotals that name the rows below them: "
                + $"{body.Describe([.. parents.Select(parent => parent.Row)])}."
        );
    }

    /// <summary>
    /// From the bottom up, makes each row the parent of the fewest rows below it that it sums, if there are any.
    /// </summary>
    /// <returns>
    /// The rows with no parent. The sums that were found agree in <paramref name="digits"/> digits in all.
    /// </returns>
    private static List<PivotRow> Nest(Body body, RowSums sums, int[] rows, out int digits)
    {
        List<PivotRow> below = [];
        digits = 0;
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            int row = rows[i];
            var node = new PivotRow(row, sums.Of(row), 0, []);
            RunningSums tally = sums.NewSums();
            for (
                int next = below.Count - 1;
                next >= 0 && below[next].Depth == below[^1].Depth && !body.IsStatedAsData(row);
                next--
            )
            {
                SumMatch match = sums.Match(node.Values, tally.Add(below[next].Values));
                if (match.Holds)
                {
                    node = node with { Depth = below[^1].Depth + 1, Children = below[next..] };
                    below.RemoveRange(next, below.Count - next);
                    digits += match.Rows > 1 ? match.Digits : 0;
                }

                if (match.Holds || tally.Sums[0] > node.Values[0] * 1.01)
                {
                    break;
                }
            }

            below.Add(node);
        }

        return below;
    }

    private static IEnumerable<PivotRow> Parents(PivotRow node) =>
        node.Depth == 0 ? [] : node.Children.SelectMany(Parents).Prepend(node);

    private sealed record PivotRow(int Row, double[] Values, int Depth, List<PivotRow> Children);
}
