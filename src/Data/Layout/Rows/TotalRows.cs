using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>
/// Sets aside totals and subtotals: rows that are called so, and rows under any label that are the sums of others.
/// </summary>
internal sealed class TotalRows(Body body, RowSums sums)
{
    // A longer table is weighed row by row only if a word, or its first or last row, suggests a total.
    private const int LongestWeighed = 50_000;

    // A year-to-date row sums the rows since one of the last few subtotals.
    private const int MostOpenTallies = 16;

    // Levels of the evidence for a total that no word announces: worth a doubt, enough to skip the row, and enough to
    // do so with no doubt.
    private const int Suggestive = 3;
    private const int Likely = 5;
    private const int Sure = 7;

    private readonly Sheet sheet = body.Sheet;
    private readonly List<int> totals = [];
    private readonly List<int> differing = [];
    private readonly List<int> guessed = [];
    private readonly List<int> doubtful = [];
    private readonly int[] rows = body.Kept();

    // By column, the last row whose cell there was no word for a total; -1 at first. Most names run over many rows.
    private readonly int[] ordinaryRows = body.Header.Columns.Map(_ => -1);

    public void Skip()
    {
        var words = new TotalWord[rows.Length];
        bool onlyNumbers = rows.Length > LongestWeighed && !sheet.HasWords(rows[0], rows[^1]);
        bool anyWord = false;
        bool anyData = onlyNumbers;
        for (int i = 0; i < rows.Length && !onlyNumbers; i++)
        {
            TotalWord word = body.IsStatedAsData(rows[i]) ? TotalWord.None : WordOf(rows[i]);
            bool isName = word == TotalWord.Possible && (SharesName(i, i - 1) || SharesName(i, i + 1));
            words[i] = isName ? TotalWord.None : word;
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
        double sum = 0;
        for (int i = 1; i < LongestWeighed; i++)
        {
            double value = sums.First(rows[i]);
            sum += double.IsFinite(value) ? value : 0;
        }

        return largestEnd >= sum;
    }

    // A phase called "Combined DT/OT" runs over many sorties, and one of them may equal the sum of two before it.
    private bool SharesName(int i, int other) =>
        other >= 0
        && other < rows.Length
        && sheet[rows[i], body.FirstFilled(rows[i])].SequenceEqual(sheet[rows[other], body.FirstFilled(rows[i])]);

    private void Weigh(TotalWord[] words)
    {
        RunningSums whole = sums.NewSums();
        foreach (int i in new IndexRange(rows.Length).FindAll(i => words[i] == TotalWord.None))
        {
            whole.Add(sums.Of(rows[i]));
        }

        // The first open sums run from the top, and each other from a total or a title.
        // By column of text, a run sums the rows that share a name, which the row in "named" was the first to give.
        List<RunningSums> open = [sums.NewSums()];
        RunningSums[] runs = Array.ConvertAll(sums.Texts, _ => sums.NewSums());
        int[] named = new IndexRange(runs.Length).Map(_ => rows[0]);
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            double[] values = sums.Of(row);
            if (i > 0 && open[^1].Rows > 0 && body.IsSkipped(row - 1))
            {
                open.Add(sums.NewSums());
                open.RemoveRange(1, Math.Max(0, open.Count - MostOpenTallies));
            }

            bool isTotal = words[i] switch
            {
                TotalWord.None when i == 0 => IsUnannouncedTotal(i, MatchOfFirst(values, whole)),
                TotalWord.None => IsUnannouncedTotal(i, LongestMatch(i, values, open, runs)),
                var word => IsAnnouncedTotal(row, word, values, [whole, .. open, .. runs]),
            };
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
                if (!name.IsEmpty && !name.SequenceEqual(sheet[named[t], sums.Texts[t]]))
                {
                    runs[t] = sums.NewSums();
                    named[t] = row;
                }

                runs[t].Add(values);
            }
        }
    }

    private bool IsAnnouncedTotal(int row, TotalWord word, double[] values, RunningSums[] tallies)
    {
        SumMatch match = tallies
            .Where(tally => word == TotalWord.Plain || tally.Rows > 1)
            .Select(tally => sums.Match(values, tally))
            .DefaultIfEmpty()
            .MaxBy(each => (each.Holds, each.Agree, -each.Differ));
        int first = body.FirstFilled(row);
        bool leadsAmounts = body.IsAmount(first) && !NumberText.LooksNumeric(sheet[row, first]);
        bool countsRows = values.Where(value => !double.IsNaN(value)).All(value => value == tallies[0].Rows);
        if (
            word == TotalWord.Statistic
            || match.Holds
            || (leadsAmounts && match.Agree == 0)
            || (word == TotalWord.Plain && countsRows)
        )
        {
            return true;
        }

        if (word == TotalWord.Plain || (match.Agree > 0 && sheet.Filled(row) < sheet.Filled(rows[0])))
        {
            differing.Add(row);
            return true;
        }

        if (match.Agree > 0)
        {
            doubtful.Add(row);
        }

        return false;
    }

    private bool IsUnannouncedTotal(int i, SumMatch match)
    {
        int row = rows[i];
        if (!match.Holds || body.IsStatedAsData(row) || body.Header.Headers.Length < 2)
        {
            return false;
        }

        bool standsOut = StandsOut(i, match.Rows);
        bool closes = i == 0 || i == rows.Length - 1;
        int byLength = match.Rows switch
        {
            1 => -2,
            2 => 0,
            < 5 => 1,
            _ => 3,
        };
        int evidence = match.Digits + byLength + (standsOut ? 2 : 0) + (closes ? 1 : 0);
        if (evidence >= Likely && match.Rows > 1 && (match.Agree > 1 || standsOut || match.Digits > 2))
        {
            if (evidence < Sure && !standsOut)
            {
                guessed.Add(row);
            }

            return true;
        }

        if (evidence >= Suggestive && (standsOut || (closes && match.Agree > 1)))
        {
            doubtful.Add(row);
        }

        return false;
    }

    /// <summary>The first row set against two or more others, which are all the rest.</summary>
    private SumMatch MatchOfFirst(double[] values, RunningSums whole)
    {
        RunningSums rest = sums.NewSums().Add(whole.Sums).Add(values, sign: -1);
        return whole.Rows > 2 ? sums.Match(values, rest) with { Rows = whole.Rows - 1 } : default;
    }

    /// <summary>Of the sums that a later row equals, that of the most rows. Below a gap, one row is enough.</summary>
    private SumMatch LongestMatch(int i, double[] values, List<RunningSums> open, RunningSums[] runs)
    {
        int least = sheet.FollowsGap(rows[i]) ? 1 : 2;
        SumMatch longest = default;
        for (int at = 0; at < open.Count + runs.Length; at++)
        {
            bool isRun = at >= open.Count;
            SumMatch match = sums.Match(values, isRun ? runs[at - open.Count] : open[at]);
            if (match.Holds && match.Rows >= least && match.Rows > longest.Rows && (!isRun || StandsOut(i, match.Rows)))
            {
                longest = match;
            }
        }

        return longest;
    }

    /// <summary>
    /// Whether the row is labeled in another style than all the rows that it sums, or has only a label where they all
    /// have more.
    /// </summary>
    private bool StandsOut(int i, int summed)
    {
        // The nearest of those rows: below the first row, and above any other.
        List<int> others = [];
        int step = i == 0 ? 1 : -1;
        for (
            int at = i + step;
            at >= 0 && at < rows.Length && others.Count < Math.Min(summed, Limits.TitleRows);
            at += step
        )
        {
            if (!body.IsSkipped(rows[at]))
            {
                others.Add(rows[at]);
            }
        }

        int row = rows[i];
        int first = body.FirstFilled(row);
        bool describesNothing = Array.TrueForAll(sums.Texts, column =>
            column == first || NumberText.IsMissing(sheet[row, column])
        );
        bool IsLabel(int column) =>
            (column == first || (describesNothing && sheet.IsEmpty(row, column)))
            && !body.Header.Headers[column].Says("heading.remarks");
        bool Differs(int column) =>
            others.Count > 0
            && body.Style(others[0], column) is not "" and var usual
            && body.Style(row, column) != usual
            && others.TrueForAll(other => body.Style(other, column) == usual);
        return body.Header.Columns.Any(column => IsLabel(column) && Differs(column));
    }

    /// <summary>The word in the row's first cell or, as in "DT, Total", a bare "total" in a later one.</summary>
    private TotalWord WordOf(int row)
    {
        int first = body.FirstFilled(row);
        TotalWord word = WordIn(row, first);

        // A name among remarks or modes, such as "Total loss of power", makes no claim about the row.
        if (word != TotalWord.None && (word != TotalWord.Possible || first <= 1))
        {
            return word;
        }

        int lastAmount = body.Amounts is [.., var last] ? last : 0;
        foreach (int column in sums.Texts)
        {
            ReadOnlySpan<byte> cell = sheet[row, column];
            bool isBare = column < lastAmount && cell.Length is >= 5 and <= 10 && cell.IndexOf((byte)' ') < 0;
            if (isBare && WordIn(row, column) == TotalWord.Plain)
            {
                return TotalWord.Plain;
            }
        }

        return TotalWord.None;
    }

    private TotalWord WordIn(int row, int column)
    {
        ReadOnlySpan<byte> cell = sheet[row, column];
        bool isRemembered = column < ordinaryRows.Length;
        if (isRemembered && ordinaryRows[column] >= 0 && cell.SequenceEqual(sheet[ordinaryRows[column], column]))
        {
            return TotalWord.None;
        }

        TotalWord word = RowWords.Total(cell);
        if (isRemembered && word == TotalWord.None)
        {
            ordinaryRows[column] = row;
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
            framing.Doubt(
                "total_differs",
                $"left out {body.Describe(differing)} as a total, "
                    + "though not every number there is the sum of the rows. Check that no row is missing."
            );
        }

        if (guessed.Count > 0)
        {
            framing.Doubt(
                "row_may_be_data",
                $"left out {body.Describe(guessed)} as the sum of other rows, though it is not called a total.",
                framing.RowRemedy(sheet, guessed, keep: true, "it is data")
            );
        }

        if (doubtful.Count > 0)
        {
            framing.Doubt(
                "row_may_be_total",
                $"kept {body.Describe(doubtful)} as data, though it holds the sum of other rows.",
                framing.RowRemedy(sheet, doubtful, keep: false, "it is a total")
            );
        }
    }
}
