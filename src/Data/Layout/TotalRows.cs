using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>Sets aside totals and subtotals. A word alone does not make one: its numbers must be the sums of other rows.</summary>
internal sealed class TotalRows(Body body, Lazy<DecimalConvention> convention, Rejections rejections)
{
    // Nobody adds an unlabelled total to a table longer than this, and checking costs a pass over it.
    private const int LongestWithUnlabelledTotal = 50_000;
    private const int TooManyForChance = 5;

    private readonly Sheet sheet = body.Sheet;
    private readonly int[] texts = [.. Enumerable.Range(0, body.Header.Headers.Length).Where(column => Array.IndexOf(body.Amounts, column) < 0)];
    private readonly List<int> totals = [], differing = [], statistics = [], doubtful = [];

    public void Skip()
    {
        int[] rows = body.Kept();
        var words = new TotalWord[rows.Length];
        bool anyWord = false, anyData = false;
        for (int i = 0; i < rows.Length; i++)
        {
            words[i] = WordOf(rows[i]);
            words[i] = words[i] == TotalWord.Possible && (SharesName(rows, i, i - 1) || SharesName(rows, i, i + 1)) ? TotalWord.None : words[i];
            anyWord |= words[i] != TotalWord.None;
            anyData |= words[i] is TotalWord.None or TotalWord.Possible;
        }

        if (anyData && body.Amounts.Length > 0 && (anyWord || (rows.Length <= LongestWithUnlabelledTotal && Array.Exists(rows, IsUnlabelled))))
        {
            Weigh(rows, words);
            Report();
        }
    }

    // A phase called "Combined DT/OT" runs over many sorties, and one of them may equal the sum of two before it.
    private bool SharesName(int[] rows, int i, int other) =>
        other >= 0 && other < rows.Length && sheet[rows[i], body.FirstFilled(rows[i])].SequenceEqual(sheet[rows[other], body.FirstFilled(rows[i])]);

    private void Weigh(int[] rows, TotalWord[] words)
    {
        NumberReader[] readers = Array.ConvertAll(body.Amounts,
            column => new NumberReader(sheet, column, body.Header.Headers[column], RoleKind.Measure, convention));
        Tally whole = NewTally(), above = NewTally(), sinceTotal = NewTally();
        Tally[] runs = Array.ConvertAll(texts, _ => NewTally());
        int[] named = Array.ConvertAll(texts, _ => rows[0]);
        for (int i = 0; i < rows.Length; i++)
        {
            if (words[i] == TotalWord.None)
            {
                whole.Add(Values(readers, rows[i]));
            }
        }

        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            double[] values = Values(readers, row);
            bool closes = IsUnlabelled(row) && (i == rows.Length - 1 || !IsUnlabelled(rows[i + 1]));
            if (words[i] != TotalWord.None ? IsTotal(row, words[i], values, [whole, above, sinceTotal, .. runs])
                : closes && IsUnlabelledTotal(row, values, [above, sinceTotal, .. runs], i > 0 && !IsUnlabelled(rows[i - 1])))
            {
                body.Skip(row);
                sinceTotal = NewTally();
                continue;
            }

            above.Add(values);
            sinceTotal.Add(values);
            for (int t = 0; t < texts.Length; t++)
            {
                bool newName = !sheet[row, texts[t]].IsEmpty && !sheet[row, texts[t]].SequenceEqual(sheet[named[t], texts[t]]);
                (runs[t], named[t]) = newName ? (NewTally(), row) : (runs[t], named[t]);
                runs[t].Add(values);
            }
        }
    }

    private bool IsTotal(int row, TotalWord word, double[] values, Tally[] tallies)
    {
        bool leadsAmounts = Array.IndexOf(body.Amounts, body.FirstFilled(row)) >= 0 && !NumberText.LooksNumeric(sheet[row, body.FirstFilled(row)]);
        (int agree, int differ) = tallies.Where(tally => word == TotalWord.Plain || tally.Rows > 1).Select(tally => tally.Check(values))
            .DefaultIfEmpty().MaxBy(check => (check.Item1, -check.Item2));
        bool counts = word == TotalWord.Plain && values.Where(value => !double.IsNaN(value)).All(value => value == tallies[0].Rows);
        List<int>? verdict = word == TotalWord.Statistic ? statistics
            : (agree > 0 && differ == 0) || counts || (leadsAmounts && agree == 0) ? totals
            : word == TotalWord.Plain && agree > 0 ? differing : null;
        verdict?.Add(row);
        if (verdict is null && word == TotalWord.Plain)
        {
            rejections.Add(sheet.Line(row), -1, $"{body.Describe(row)}: this row is called a total, but its numbers are not the sums of the rows above. "
                + "Delete it if it is a total, or rename it if it is data");
        }
        else if (verdict is null && agree > 0)
        {
            doubtful.Add(row);
        }

        return verdict is not null;
    }

    // An empty name takes the one above, so a total with no label would double its phase.
    private bool IsUnlabelledTotal(int row, double[] values, Tally[] tallies, bool othersLabelled)
    {
        Tally? match = tallies.Where(tally => tally.Rows > (sheet.FollowsGap(row) ? 0 : 1) && tally.Check(values) is ( > 0, 0)).MaxBy(tally => tally.Rows);
        if (match is null)
        {
            return false;
        }

        // One sum that agrees is good evidence only if it is exact and no other is missing.
        bool twice = match.Check(values).Agree > 1, exact = match.Check(values, exactly: true).Differ == 0 && !values.Any(double.IsNaN);
        bool sure = match.Rows >= TooManyForChance ? twice || exact : twice && match.Rows > 1 && (othersLabelled || sheet.FollowsGap(row));
        (sure ? totals : twice || othersLabelled ? doubtful : null)?.Add(row);
        return sure;
    }

    /// <summary>The word in the row's first cell or, as in "DT, Total", a bare "total" in a later one.</summary>
    private TotalWord WordOf(int row)
    {
        int first = body.FirstFilled(row);
        TotalWord word = RowWords.Total(sheet[row, first]);

        // A name among remarks or modes, such as "Total loss of power", makes no claim about the row.
        word = word == TotalWord.Possible && first > 1 ? TotalWord.None : word;
        for (int t = 0; t < texts.Length && word == TotalWord.None; t++)
        {
            ReadOnlySpan<byte> cell = sheet[row, texts[t]];
            word = cell.Length is >= 5 and <= 10 && !cell.Contains((byte)' ')
                && RowWords.Total(cell) == TotalWord.Plain && texts[t] < body.Amounts.LastOrDefault()
                ? TotalWord.Plain : word;
        }

        return word;
    }

    private bool IsUnlabelled(int row) => Array.TrueForAll(texts, column => sheet.Amount(row, column).IsEmpty && !sheet.Has(row, column, CellTraits.Merged));

    private static double[] Values(NumberReader[] readers, int row) => Array.ConvertAll(readers, reader => reader.Glance(row));

    private Tally NewTally() => new(body.Amounts.Length);

    private void Report()
    {
        int[] skipped = [.. totals.Concat(differing).Concat(statistics).Order()];
        if (skipped.Length > 0)
        {
            body.File.Notes.Add($"Skipped as totals or summaries: {body.Describe(skipped)}.");
            body.File.Warn("total_rows_skipped", $"left out {body.Describe(skipped)} as summing up other rows.");
        }

        if (differing.Count > 0)
        {
            body.File.Warn("total_differs",
                $"not every number on {body.Describe(differing)} is the sum of the rows above. The rows were used; check that none is missing.");
        }

        if (doubtful.Count > 0)
        {
            body.File.Doubt("row_may_be_total",
                $"kept {body.Describe(doubtful)} as data, though it holds the sum of rows above. If it is a total, delete it or call it Total.");
        }
    }
}
