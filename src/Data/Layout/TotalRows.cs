using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>Sets aside totals and subtotals: rows that are called so, and rows under any label that are the sums of others.</summary>
internal sealed class TotalRows(Body body, RowSums sums)
{
    // A longer table is weighed row by row only if a word, or its first or last row, suggests a total.
    private const int LongestWeighed = 50_000;

    // A year-to-date row sums the rows since one of the last few subtotals.
    private const int MostOpenTallies = 16;

    // Levels of the evidence for a total that no word announces: worth a doubt, enough to skip the row, and enough to do so with no doubt.
    private const int Suggestive = 3, Likely = 5, Sure = 7;

    private readonly Sheet sheet = body.Sheet;
    private readonly List<int> totals = [], differing = [], guessed = [], doubtful = [];
    private readonly int[] rows = body.Kept();

    public void Skip()
    {
        var words = new TotalWord[rows.Length];
        bool anyWord = false, anyData = false;
        for (int i = 0; i < rows.Length; i++)
        {
            words[i] = body.IsStatedAsData(rows[i]) ? TotalWord.None : WordOf(rows[i]);
            words[i] = words[i] == TotalWord.Possible && (SharesName(i, i - 1) || SharesName(i, i + 1)) ? TotalWord.None : words[i];
            anyWord |= words[i] != TotalWord.None;
            anyData |= words[i] is TotalWord.None or TotalWord.Possible;
        }

        if (anyData && (anyWord || (sums.Width > 0 && (rows.Length <= LongestWeighed || EndsWithLargeRow()))))
        {
            Weigh(words);
            Report();
        }
    }

    private bool EndsWithLargeRow()
    {
        double largestEnd = Math.Max(sums.First(rows[0]), sums.First(rows[^1]));
        return largestEnd >= rows[1..LongestWeighed].Select(sums.First).Where(double.IsFinite).Sum();
    }

    // A phase called "Combined DT/OT" runs over many sorties, and one of them may equal the sum of two before it.
    private bool SharesName(int i, int other) =>
        other >= 0 && other < rows.Length && sheet[rows[i], body.FirstFilled(rows[i])].SequenceEqual(sheet[rows[other], body.FirstFilled(rows[i])]);

    private void Weigh(TotalWord[] words)
    {
        Tally whole = sums.NewTally();
        foreach (int i in Enumerable.Range(0, rows.Length).Where(i => words[i] == TotalWord.None))
        {
            whole.Add(sums.Of(rows[i]));
        }

        // The first tally runs from the top and each other from a total or a title; a run is of the rows that share a name.
        List<Tally> open = [sums.NewTally()];
        Tally[] runs = Array.ConvertAll(sums.Texts, _ => sums.NewTally());
        int[] named = Array.ConvertAll(sums.Texts, _ => rows[0]);
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            double[] values = sums.Of(row);
            if (i > 0 && open[^1].Rows > 0 && body.IsSkipped(row - 1))
            {
                open.Add(sums.NewTally());
                open.RemoveRange(1, Math.Max(0, open.Count - MostOpenTallies));
            }

            bool isTotal = words[i] == TotalWord.None
                ? IsUnannouncedTotal(i, values, i == 0 ? [sums.NewTally().Add(whole.Sums)] : open, runs, whole.Rows)
                : IsAnnouncedTotal(row, words[i], values, [whole, .. open, .. runs]);
            if (isTotal)
            {
                totals.Add(row);
                body.Skip(row, "total");
                continue;
            }

            open.ForEach(tally => tally.Add(values));
            for (int t = 0; t < runs.Length; t++)
            {
                ReadOnlySpan<byte> name = sheet[row, sums.Texts[t]];
                (runs[t], named[t]) = !name.IsEmpty && !name.SequenceEqual(sheet[named[t], sums.Texts[t]]) ? (sums.NewTally(), row) : (runs[t], named[t]);
                runs[t].Add(values);
            }
        }
    }

    private bool IsAnnouncedTotal(int row, TotalWord word, double[] values, Tally[] tallies)
    {
        SumMatch match = tallies.Where(tally => word == TotalWord.Plain || tally.Rows > 1).Select(tally => sums.Match(values, tally))
            .DefaultIfEmpty().MaxBy(each => (each.Holds, each.Agree, -each.Differ));
        int first = body.FirstFilled(row);
        bool leadsAmounts = body.Amounts.Contains(first) && !NumberText.LooksNumeric(sheet[row, first]);
        bool countsRows = values.Where(value => !double.IsNaN(value)).All(value => value == tallies[0].Rows);
        if (word == TotalWord.Statistic || match.Holds || (leadsAmounts && match.Agree == 0) || (word == TotalWord.Plain && countsRows))
        {
            return true;
        }

        bool isPlain = word == TotalWord.Plain || (match.Agree > 0 && sheet.Filled(row) < sheet.Filled(rows[0]));
        (isPlain ? differing : match.Agree > 0 ? doubtful : null)?.Add(row);
        return isPlain;
    }

    private bool IsUnannouncedTotal(int i, double[] values, List<Tally> tallies, Tally[] runs, int dataRows)
    {
        int row = rows[i];
        if (body.IsStatedAsData(row) || body.Header.Headers.Length < 2)
        {
            return false;
        }

        // The first row is set against all the others.
        SumMatch Match(Tally tally) => i == 0 ? sums.Match(values, tally.Add(values, -1)) with { Rows = dataRows - 1 } : sums.Match(values, tally);
        int least = sheet.FollowsGap(row) && i > 0 ? 1 : 2;
        SumMatch match = tallies.Select(Match).Concat(i == 0 ? [] : runs.Select(Match).Where(each => each.Holds && StandsOut(i, each.Rows)))
            .Where(each => each.Holds && each.Rows >= least).DefaultIfEmpty().MaxBy(each => each.Rows);
        if (!match.Holds)
        {
            return false;
        }

        bool standsOut = StandsOut(i, match.Rows), closes = i == 0 || i == rows.Length - 1;
        int evidence = match.Digits + (standsOut ? 2 : 0) + (closes ? 1 : 0) + match.Rows switch { 1 => -2, 2 => 0, < 5 => 1, _ => 3 };
        if (evidence >= Likely && match.Rows > 1 && (match.Agree > 1 || standsOut || match.Digits > 2))
        {
            guessed.AddRange(evidence < Sure && !standsOut ? [row] : []);
            return true;
        }

        doubtful.AddRange(evidence >= Suggestive && (standsOut || (closes && match.Agree > 1)) ? [row] : []);
        return false;
    }

    /// <summary>Whether the row is labeled in another style than all the rows that it sums, or has only a label where they all have more.</summary>
    private bool StandsOut(int i, int summed)
    {
        int[] others = [.. (i == 0 ? rows.Skip(1) : rows.Take(i).Reverse()).Where(row => !body.IsSkipped(row)).Take(Math.Min(summed, Limits.TitleRows))];
        int first = body.FirstFilled(rows[i]);
        bool Differs(int column) =>
            others.Select(row => body.Style(row, column)).Distinct().ToArray() is [not "" and var usual] && body.Style(rows[i], column) != usual;
        bool describesNothing = sums.Texts.All(column => column == first || NumberText.IsMissing(sheet[rows[i], column]));
        return Enumerable.Range(0, body.Header.Headers.Length).Any(column =>
            (column == first || (describesNothing && sheet[rows[i], column].IsEmpty)) && !body.Header.Headers[column].Says("heading.remarks")
                && Differs(column));
    }

    /// <summary>The word in the row's first cell or, as in "DT, Total", a bare "total" in a later one.</summary>
    private TotalWord WordOf(int row)
    {
        int first = body.FirstFilled(row);
        TotalWord word = RowWords.Total(sheet[row, first]);

        // A name among remarks or modes, such as "Total loss of power", makes no claim about the row.
        word = word == TotalWord.Possible && first > 1 ? TotalWord.None : word;
        for (int t = 0; t < sums.Texts.Length && word == TotalWord.None; t++)
        {
            ReadOnlySpan<byte> cell = sheet[row, sums.Texts[t]];
            bool bare = cell.Length is >= 5 and <= 10 && !cell.Contains((byte)' ') && sums.Texts[t] < body.Amounts.LastOrDefault();
            word = bare && RowWords.Total(cell) == TotalWord.Plain ? TotalWord.Plain : word;
        }

        return word;
    }

    private void Report()
    {
        Framing framing = body.Framing;
        if (totals.Count > 0)
        {
            body.Remarks.Note($"Skipped as totals or summaries: {body.Describe(totals)}.");
            body.Remarks.Warn("total_rows_skipped", $"left out {body.Describe(totals)} as summing up other rows.");
        }

        if (differing.Count > 0)
        {
            framing.Doubt("total_differs",
                $"left out {body.Describe(differing)} as a total, though not every number there is the sum of the rows. Check that no row is missing.");
        }

        if (guessed.Count > 0)
        {
            framing.Doubt("row_may_be_data", $"left out {body.Describe(guessed)} as the sum of other rows, though it is not called a total.",
                framing.RowRemedy(sheet, guessed, keep: true, "it is data"));
        }

        if (doubtful.Count > 0)
        {
            framing.Doubt("row_may_be_total", $"kept {body.Describe(doubtful)} as data, though it holds the sum of other rows.",
                framing.RowRemedy(sheet, doubtful, keep: false, "it is a total"));
        }
    }
}
