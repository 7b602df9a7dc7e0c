using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Nonparametric;

/// <summary>
/// Turnbull's estimate. Only the innermost intervals can hold probability, and each observation covers a run of them.
/// Self-consistency (EM) steps alone can take a million rounds, so they alternate with steps of the iterative convex
/// minorant.
/// </summary>
internal sealed class Turnbull
{
    private const int MaxRounds = 20_000;
    private const int MaxHalvings = 20;
    private const double MostWork = 1e8;
    private const double Settled = 1e-7;

    // An innermost interval that holds fewer items than this is empty but for the tolerance.
    private const double LeastItems = 1e-5;

    private readonly List<Innermost> innermost = [];
    private readonly CoveredRun[] runs;
    private readonly double items;

    // Each array has an entry k for 0, 1, ... innermost intervals.
    //   failed       the probability in the first k of them
    //   trial        the next value of that, while it is worked out
    //   gradient     the derivative of the log-likelihood in failed[k]
    //   information  its second derivative, negated
    private double[] failed;
    private double[] trial;
    private readonly double[] gradient;
    private readonly double[] information;
    private readonly Pool[] pools;

    private Turnbull(LifeTable table)
    {
        runs = Runs(table.Rows);
        items = table.Items;
        failed = Grid.Linear(0, 1, innermost.Count + 1);
        trial = new double[failed.Length];
        gradient = new double[failed.Length];
        information = new double[failed.Length];
        pools = new Pool[failed.Length];
    }

    // At one time, an exact failure opens first, then intervals close, and only then do those open that start after it.
    private enum EndKind
    {
        ExactOpens,
        Closes,
        Opens,
    }

    /// <summary>The falls of the curve, or null if it did not settle.</summary>
    public static List<SurvivalStep>? Steps(LifeTable table)
    {
        var estimate = new Turnbull(table);
        double rounds = Math.Min(MaxRounds, MostWork / estimate.runs.Length);
        for (int round = 0; round < rounds; round++)
        {
            if (estimate.SelfConsistencyStep() < Settled)
            {
                return estimate.Falls();
            }

            estimate.ConvexMinorantStep();
        }

        return null;
    }

    private static IntervalEnd[] SortedEnds(ReadOnlySpan<LifeObservation> rows)
    {
        var ends = new IntervalEnd[2 * rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            ends[2 * i] = new IntervalEnd(rows[i].Lower, rows[i].IsExact ? EndKind.ExactOpens : EndKind.Opens, i);
            ends[(2 * i) + 1] = new IntervalEnd(rows[i].Upper, EndKind.Closes, i);
        }

        Array.Sort(ends);
        return ends;
    }

    // Finds the innermost intervals too. Observations that cover the same run are merged.
    private CoveredRun[] Runs(ReadOnlySpan<LifeObservation> rows)
    {
        IntervalEnd[] ends = SortedEnds(rows);
        int[] startOfRow = new int[rows.Length];
        int[] latestWithStart = new int[rows.Length + 1];
        var found = new CoveredRun[rows.Length];
        int count = 0;
        for (int e = 0; e < ends.Length; e++)
        {
            int row = ends[e].Row;
            if (ends[e].Kind != EndKind.Closes)
            {
                startOfRow[row] = innermost.Count;
                continue;
            }

            if (ends[e - 1].Kind != EndKind.Closes)
            {
                innermost.Add(new Innermost(ends[e - 1].Time, ends[e].Time));
            }

            // Runs are found in order of their ends, so only the latest with this start can be the same.
            int start = startOfRow[row];
            ref int latest = ref latestWithStart[start];
            if (found[latest].Start != start || found[latest].End != innermost.Count)
            {
                latest = count++;
            }

            found[latest] = new CoveredRun(start, innermost.Count, found[latest].Items + rows[row].Count);
        }

        return found[..count];
    }

    /// <summary>Takes one step, and returns how far the estimate was from the condition for a maximum.</summary>
    private double SelfConsistencyStep()
    {
        Differentiate();

        // The step multiplies each interval's probability by a factor, which at the maximum is nowhere above 1.
        double factor = 0,
            excess = 0;
        trial[0] = 0;
        for (int k = 1; k < failed.Length; k++)
        {
            factor -= gradient[k - 1] / items;
            excess = Math.Max(excess, factor - 1);
            trial[k] = trial[k - 1] + (Math.Max(0, factor) * (failed[k] - failed[k - 1]));
        }

        double total = trial[^1];
        for (int k = 0; k < failed.Length; k++)
        {
            failed[k] = trial[k] / total;
        }

        return excess;
    }

    // Newton's step with only the diagonal of the information, made increasing, and halved until it gains.
    private void ConvexMinorantStep()
    {
        Differentiate();
        failed.CopyTo(trial, 0);
        for (int k = 1; k < failed.Length - 1; k++)
        {
            trial[k] += gradient[k] / information[k];
        }

        MakeIncreasing(trial.AsSpan(1..^1), information.AsSpan(1..^1));
        for (int i = 0; i < MaxHalvings; i++)
        {
            if (GainOfTrial() >= 0)
            {
                (failed, trial) = (trial, failed);
                return;
            }

            for (int k = 0; k < trial.Length; k++)
            {
                trial[k] = (trial[k] + failed[k]) / 2;
            }
        }
    }

    // The weighted least-squares increasing fit, by pooling adjacent violators.
    private void MakeIncreasing(Span<double> values, ReadOnlySpan<double> weights)
    {
        int count = 0;
        for (int k = 0; k < values.Length; k++)
        {
            var pool = new Pool(values[k], weights[k], k);
            while (count > 0 && pools[count - 1].Mean >= pool.Mean)
            {
                Pool last = pools[--count];
                double weight = last.Weight + pool.Weight;
                pool = new Pool(((last.Mean * last.Weight) + (pool.Mean * pool.Weight)) / weight, weight, last.Start);
            }

            pools[count++] = pool;
        }

        for (int p = 0; p < count; p++)
        {
            int end = p + 1 < count ? pools[p + 1].Start : values.Length;
            values[pools[p].Start..end].Fill(Math.Clamp(pools[p].Mean, 0, 1));
        }
    }

    private void Differentiate()
    {
        Array.Clear(gradient);
        Array.Clear(information);
        foreach (CoveredRun run in runs)
        {
            double chance = failed[run.End] - failed[run.Start];
            double pull = run.Items / chance;
            double curvature = pull / chance;
            gradient[run.Start] -= pull;
            gradient[run.End] += pull;
            information[run.Start] += curvature;
            information[run.End] += curvature;
        }
    }

    private double GainOfTrial()
    {
        double gain = 0;
        foreach (CoveredRun run in runs)
        {
            gain += run.Items * Math.Log((trial[run.End] - trial[run.Start]) / (failed[run.End] - failed[run.Start]));
        }

        return gain;
    }

    private List<SurvivalStep> Falls()
    {
        List<SurvivalStep> falls = [];
        for (int k = 0; k < innermost.Count; k++)
        {
            if ((failed[k + 1] - failed[k]) * items > LeastItems && double.IsFinite(innermost[k].To))
            {
                var reliability = new Interval(1 - failed[k + 1], null, null);
                falls.Add(new SurvivalStep(innermost[k].From, innermost[k].To, null, null, reliability));
            }
        }

        return falls;
    }

    /// <summary>An interval between one observation's opening and the next closing, with no other end inside.</summary>
    private readonly record struct Innermost(double From, double To);

    /// <summary>
    /// The items that cover the innermost intervals from one index up to, but not including, another.
    /// </summary>
    private readonly record struct CoveredRun(int Start, int End, double Items);

    /// <summary>Neighbouring values, from an index on, that have been replaced by their weighted mean.</summary>
    private readonly record struct Pool(double Mean, double Weight, int Start);

    private readonly record struct IntervalEnd(double Time, EndKind Kind, int Row) : IComparable<IntervalEnd>
    {
        public int CompareTo(IntervalEnd other)
        {
            if (Time != other.Time)
            {
                return Time < other.Time ? -1 : 1;
            }

            return Kind != other.Kind ? Kind - other.Kind : Row - other.Row;
        }
    }
}
