namespace RelInvest.Data.Layout;

/// <summary>Finds the subtotals that stand above their rows and name them, as in a pivot table.</summary>
internal static class PivotRows
{
    private const int LongestPivot = 5_000, DigitsBeyondChance = 4;

    /// <summary>They are skipped only if every row is such a subtotal or lies under one, and all at one depth.</summary>
    public static void Skip(Body body, RowSums sums)
    {
        if (body.Kept().Length > LongestPivot || sums.Width == 0 || sums.Texts.Length == 0 || body.Titles.Count > 0)
        {
            return;
        }

        int[] rows = [.. body.Kept().Where(row => RowWords.Total(body.Sheet[row, body.FirstFilled(row)]) != TotalWord.Plain)];
        bool saysSo = body.Header.Headers.Any(header => header.Says("heading.pivot"));
        (List<Node> roots, int digits) = Nest(body, sums, rows);
        bool isPivot = roots is [{ Depth: > 0 } first, ..] && roots.TrueForAll(root => root.Depth == first.Depth)
            && (saysSo ? digits > 0 : roots.Count > 1 && digits >= DigitsBeyondChance);
        if (!isPivot)
        {
            return;
        }

        Node[] parents = [.. roots.SelectMany(Parents).OrderBy(node => node.Row)];
        foreach (Node parent in parents)
        {
            int column = body.FirstFilled(parent.Row);
            body.Skip(parent.Row, "subtotal of the rows below");
            body.Titles.Add(new BlockTitle(parent.Row, column, body.Sheet.Text(parent.Row, column)) { Level = roots[0].Depth - parent.Depth });
        }

        body.Remarks.Note($"Skipped as subtotals that name the rows below them: {body.Describe([.. parents.Select(parent => parent.Row)])}.");
    }

    /// <summary>From the bottom up, makes each row the parent of the fewest rows below it that it sums, if there are any.</summary>
    private static (List<Node> Roots, int Digits) Nest(Body body, RowSums sums, int[] rows)
    {
        List<Node> below = [];
        int digits = 0;
        foreach (int row in rows.Reverse())
        {
            var node = new Node(row, sums.Of(row), 0, []);
            Tally tally = sums.NewTally();
            for (int next = below.Count - 1; next >= 0 && below[next].Depth == below[^1].Depth && !body.IsStatedAsData(row); next--)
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

        return (below, digits);
    }

    private static IEnumerable<Node> Parents(Node node) => node.Depth == 0 ? [] : node.Children.SelectMany(Parents).Prepend(node);

    private sealed record Node(int Row, double[] Values, int Depth, List<Node> Children);
}
