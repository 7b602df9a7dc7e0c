using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// A life table on the log scale, ready for any number of likelihood evaluations. A large one is condensed as it is
/// read.
/// </summary>
internal sealed class LogSample : ISample
{
    private const int ChunkSize = 4096;
    private const int BlockSize = 16_384;

    // A steeper line needs narrower bins. Each level has four times the bins of the last, or squares half as wide.
    private const int Levels = 5;
    private const int CoarsestBins = 128;

    // The coarsest squares serve lines this much steeper than the intervals' spread suggests.
    private const double SlopeMargin = 1.25;

    // Fewer different intervals than this would fill few squares.
    private const int ManyIntervals = 2000;

    private readonly LifeTable table;
    private readonly IntervalCondenser intervals = new();
    private readonly double coarsestSlope;

    // By level: the nodes for single times; those for intervals, and last the intervals themselves; each pair joined.
    private readonly LogPoint[]?[] timeNodes = new LogPoint[Levels][];
    private readonly LogPoint[]?[] intervalNodes = new LogPoint[Levels + 1][];
    private readonly LogPoint[]?[] joined = new LogPoint[Levels * (Levels + 1)][];
    private readonly Lock filling = new();
    private LogPoint[]? everyPoint;

    public LogSample(LifeTable table)
    {
        this.table = table;
        Origin = TypicalFailure(table);
        Condenser? coarsest = IsLarge ? NewCondenser(level: 0) : null;
        Outline outline = Outline.Empty;
        InChunks(chunk =>
        {
            outline = outline.With(chunk);
            coarsest?.Add(chunk);
            if (IsLarge && table.InexactFailures > 0)
            {
                GatherIntervals(chunk);
            }
        });
        Outline = outline;
        timeNodes[0] = coarsest?.Points();
        coarsestSlope = SlopeMargin * intervals.LikelySlope();
    }

    /// <summary>The time whose logarithm is the centre, y = 0.</summary>
    public double Origin { get; }

    public Outline Outline { get; }

    /// <summary>What turns the log-likelihood of log times into that of times.</summary>
    public double Jacobian => -(Outline.SumOfExact + (Outline.Exact * Math.Log(Origin)));

    private bool IsLarge => table.Rows.Length > ChunkSize;

    public double Y(double time) => Math.Log(time / Origin);

    public double Time(double y) => Math.Exp(y + Math.Log(Origin));

    public LineLikelihood Evaluate(Family family, PlotLine line)
    {
        LogPoint[] all = PointsFor(line.Slope);
        return all.Length <= BlockSize ? LineLikelihood.Of(family, line, all) : InBlocks(family, line, all);
    }

    /// <summary>
    /// Weighted points whose sums are those of the data, to rounding, for lines as steep as this one.
    /// </summary>
    public LogPoint[] PointsFor(double slope)
    {
        int timeLevel = TimeLevel(Math.Abs(slope));
        int intervalLevel = IntervalLevel(Math.Abs(slope));
        lock (filling)
        {
            return timeLevel == Levels
                ? EveryPoint()
                : joined[(timeLevel * (Levels + 1)) + intervalLevel] ??= Join(timeLevel, intervalLevel);
        }
    }

    /// <summary>
    /// Writes an item's point, and that of its entry, and returns how many. One suspended as soon as it was first seen
    /// says nothing.
    /// </summary>
    public int TakeLogs(in LifeObservation row, LogPoint[] into, int at)
    {
        if (row.Count == 0 || (row.Lower == row.Entry && row.IsSuspension))
        {
            return 0;
        }

        double low = Y(row.Lower);
        into[at] = new LogPoint(low, HighEnd(row, low), row.Count);
        if (row.Entry == 0)
        {
            return 1;
        }

        into[at + 1] = new LogPoint(Y(row.Entry), double.PositiveInfinity, -row.Count);
        return 2;
    }

    // Blocks have a fixed size and are added in order, so the sum does not depend on the number of cores.
    private static LineLikelihood InBlocks(Family family, PlotLine line, LogPoint[] all)
    {
        var sums = new LineLikelihood[((all.Length - 1) / BlockSize) + 1];
        Replicates.InParallel(sums.Length, block =>
        {
            int start = block * BlockSize;
            sums[block] = LineLikelihood.Of(family, line, all.AsSpan(start, Math.Min(BlockSize, all.Length - start)));
        });
        return sums.Aggregate((x, y) => x + y);
    }

    private static int BinsAt(int level) => CoarsestBins << (2 * level);

    // Centring among the failures, at the median of the first few rows, keeps the information well conditioned when
    // they are tightly clustered.
    private static double TypicalFailure(LifeTable table)
    {
        const int MostRows = 255;
        double[] times = new double[MostRows];
        int[] counts = new int[MostRows];
        int found = 0,
            items = 0;
        for (int i = 0; i < table.Rows.Length && found < MostRows; i++)
        {
            if (table.Rows[i] is { IsSuspension: false, Count: > 0 } row)
            {
                times[found] = row.Upper;
                counts[found] = row.Count;
                items += row.Count;
                found++;
            }
        }

        Array.Sort(times, counts, 0, found);
        int passed = 0;
        for (int i = 0; i < found; i++)
        {
            passed += counts[i];
            if (passed > items / 2)
            {
                return times[i];
            }
        }

        return table.TimeRange.Most > 0 ? table.TimeRange.Most : 1;
    }

    private double HighEnd(in LifeObservation row, double low)
    {
        if (row.IsExact)
        {
            return low;
        }

        return row.IsSuspension ? double.PositiveInfinity : Y(row.Upper);
    }

    // The coarsest level that serves a slope; Levels if none does.
    private int TimeLevel(double slope)
    {
        int level = IsLarge ? 0 : Levels;
        while (level < Levels && !(slope * Outline.Range <= Condenser.WidestBin * BinsAt(level)))
        {
            level++;
        }

        return level;
    }

    private int IntervalLevel(double slope)
    {
        int level = intervals.Count >= ManyIntervals && double.IsFinite(coarsestSlope) ? 0 : Levels;
        while (level < Levels && !(slope <= SteepestAt(level)))
        {
            level++;
        }

        return level;
    }

    private double SteepestAt(int level) => coarsestSlope * (1 << level);

    private Condenser NewCondenser(int level) =>
        new(Y(Math.Min(table.TimeRange.Least, table.LeastEntry)), Y(table.TimeRange.Most), BinsAt(level));

    private void GatherIntervals(ReadOnlySpan<LogPoint> chunk)
    {
        foreach (ref readonly LogPoint point in chunk)
        {
            if (point.IsInterval)
            {
                intervals.Add(point);
            }
        }
    }

    private LogPoint[] Join(int timeLevel, int intervalLevel)
    {
        LogPoint[] times = timeNodes[timeLevel] ??= CondenseTimes(timeLevel);
        LogPoint[] spans = intervalNodes[intervalLevel] ??=
            intervalLevel == Levels ? intervals.Points() : intervals.Points(SteepestAt(intervalLevel));
        bool saves = timeLevel == 0 || times.Length + spans.Length < table.Rows.Length;
        return saves ? [.. times, .. spans] : EveryPoint();
    }

    private LogPoint[] CondenseTimes(int level)
    {
        Condenser condenser = NewCondenser(level);
        InChunks(condenser.Add);
        return condenser.Points();
    }

    private LogPoint[] EveryPoint()
    {
        if (everyPoint is null)
        {
            var all = new List<LogPoint>(table.Rows.Length);
            InChunks(chunk => all.AddRange(chunk));
            everyPoint = [.. all];
        }

        return everyPoint;
    }

    // A chunk stays in the cache, where an array of a million points would cost more in page faults than its logarithms
    // do.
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
            count += TakeLogs(row, into, count);
        }

        return count;
    }
}
