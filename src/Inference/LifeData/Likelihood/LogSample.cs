using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>A life table on the log scale, ready for any number of likelihood evaluations. A large one is condensed as it is read.</summary>
internal sealed class LogSample : ISample
{
    private const int ChunkSize = 4096, CoarsestBins = 128, Levels = 5, BlockSize = 16_384;

    private readonly LifeTable table;
    private readonly LogPoint[]?[] condensed = new LogPoint[Levels][];
    private LogPoint[]? points;

    public LogSample(LifeTable table)
    {
        this.table = table;
        Origin = TypicalFailure(table);
        Condenser? coarsest = IsLarge ? NewCondenser(CoarsestBins) : null;
        Outline outline = Outline.Empty;
        InChunks(chunk =>
        {
            outline = outline.With(chunk);
            coarsest?.Add(chunk);
        });
        (Outline, condensed[0]) = (outline, coarsest?.Points());
    }

    /// <summary>The time whose logarithm is the centre, y = 0.</summary>
    public double Origin { get; }

    public Outline Outline { get; }

    /// <summary>What turns the log-likelihood of log times into that of times.</summary>
    public double Jacobian => -(Outline.SumOfExact + (Outline.Exact * Math.Log(Origin)));

    private bool IsLarge => table.Rows.Length > ChunkSize;

    public double Y(double time) => Math.Log(time / Origin);

    public double Time(double y) => Math.Exp(y + Math.Log(Origin));

    public Evaluation Evaluate(Family family, PlotLine line)
    {
        LogPoint[] all = PointsFor(line.Slope);
        return all.Length <= BlockSize ? Evaluation.Of(family, line, all) : InBlocks(family, line, all);
    }

    /// <summary>Weighted points whose sums are those of the data, to rounding, for lines as steep as this one.</summary>
    public LogPoint[] PointsFor(double slope)
    {
        for (int level = 0, bins = CoarsestBins; level < Levels && IsLarge; level++, bins *= 4)
        {
            if (Math.Abs(slope) * Outline.Range <= Condenser.WidestBin * bins)
            {
                return condensed[level] ??= Condense(bins);
            }
        }

        return points ??= Every();
    }

    /// <summary>Writes an item's point, and that of its entry, and returns how many. One suspended as soon as it was first seen says nothing.</summary>
    public int TakeLogs(in LifeObservation row, Span<LogPoint> into)
    {
        if (row.Count == 0 || (row.IsSuspension && row.Lower == row.Entry))
        {
            return 0;
        }

        double low = Y(row.Lower);
        into[0] = new LogPoint(low, row.IsExact ? low : Y(row.Upper), row.Count);
        if (row.Entry == 0)
        {
            return 1;
        }

        into[1] = new LogPoint(Y(row.Entry), double.PositiveInfinity, -row.Count);
        return 2;
    }

    // Blocks have a fixed size and are added in order, so the sum does not depend on the number of cores.
    private static Evaluation InBlocks(Family family, PlotLine line, LogPoint[] all)
    {
        var sums = new Evaluation[((all.Length - 1) / BlockSize) + 1];
        Replicates.InParallel(
            sums.Length,
            b => sums[b] = Evaluation.Of(family, line, all.AsSpan(b * BlockSize, Math.Min(BlockSize, all.Length - (b * BlockSize)))));
        return sums.Aggregate((x, y) => x + y);
    }

    // Centring among the failures, at the median of the first few rows, keeps the information well conditioned when they are tightly clustered.
    private static double TypicalFailure(LifeTable table)
    {
        const int most = 255;
        (double[] times, int[] counts, int found, int items) = (new double[most], new int[most], 0, 0);
        for (int i = 0; i < table.Rows.Length && found < most; i++)
        {
            if (table.Rows[i] is { IsSuspension: false, Count: > 0 } row)
            {
                (times[found], counts[found++], items) = (row.Upper, row.Count, items + row.Count);
            }
        }

        Array.Sort(times, counts, 0, found);
        for (int i = 0, passed = 0; i < found; i++)
        {
            if ((passed += counts[i]) > items / 2)
            {
                return times[i];
            }
        }

        return table.TimeRange.Most > 0 ? table.TimeRange.Most : 1;
    }

    private Condenser NewCondenser(int bins) => new(Y(Math.Min(table.TimeRange.Least, table.LeastEntry)), Y(table.TimeRange.Most), bins);

    private LogPoint[] Condense(int bins)
    {
        Condenser condenser = NewCondenser(bins);
        InChunks(condenser.Add);
        LogPoint[] nodes = condenser.Points();
        return nodes.Length < table.Rows.Length ? nodes : points ??= Every();
    }

    private LogPoint[] Every()
    {
        var all = new List<LogPoint>(table.Rows.Length);
        InChunks(chunk => all.AddRange(chunk));
        return [.. all];
    }

    // A chunk stays in the cache, where an array of a million points would cost more in page faults than its logarithms do.
    private void InChunks(Action<ReadOnlySpan<LogPoint>> take)
    {
        ReadOnlySpan<LifeObservation> rows = table.Rows;
        var chunk = new LogPoint[Math.Min(ChunkSize, rows.Length) * (table.LateEntries > 0 ? 2 : 1)];
        for (int start = 0; start < rows.Length; start += ChunkSize)
        {
            take(chunk.AsSpan(0, TakeLogs(rows.Slice(start, Math.Min(ChunkSize, rows.Length - start)), chunk)));
        }
    }

    private int TakeLogs(ReadOnlySpan<LifeObservation> rows, LogPoint[] into)
    {
        int count = 0;
        foreach (ref readonly LifeObservation row in rows)
        {
            count += TakeLogs(row, into.AsSpan(count));
        }

        return count;
    }
}
