using System.Runtime.InteropServices;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>
/// A test statistic of a sample, which it may reorder; null if the sample has none. Large values speak against the
/// model.
/// </summary>
internal delegate double? Statistic(Span<LogPoint> sample);

/// <summary>
/// Repeats a life test under a fitted model, for p-values that hold with few failures. A suspended item keeps its time
/// of suspension; one that failed draws a later one from the Kaplan-Meier curve of the suspensions.
/// </summary>
internal sealed class Simulator
{
    public const int Repeats = 999,
        MostFailures = 200,
        MostTimes = 500;

    private const int MostRowsSorted = 50_000;

    private readonly int seed;
    private readonly List<LogPoint> observed = [];

    // Each time of suspension, with the chance of being watched beyond it. The last is infinite.
    private readonly List<(double Y, int Count, double Beyond)> stops = [];

    // For each failure, the chance of having been watched that long.
    private readonly List<double> watched = [];

    private Simulator(LifeTable table, Exit[] exits, int seed)
    {
        this.seed = seed;
        Floor = table.ZeroFailures > 0 ? table.Logs.Y(table.Resolution) : double.NegativeInfinity;
        double beyond = 1;
        int atRisk = table.Items;
        foreach (Exit exit in exits)
        {
            double y = table.Logs.Y(exit.Time);
            if (exit.Failures > 0)
            {
                observed.Add(new LogPoint(y, exit.Time > 0 ? y : Floor, exit.Failures));
                watched.AddRange(Enumerable.Repeat(beyond, exit.Failures));
            }

            if (exit is { Suspensions: > 0, Time: > 0 })
            {
                beyond *= 1 - ((double)exit.Suspensions / (atRisk - exit.Failures));
                observed.Add(new LogPoint(y, double.PositiveInfinity, exit.Suspensions));
                stops.Add((y, exit.Suspensions, beyond));
            }

            atRisk -= exit.Failures + exit.Suspensions;
        }

        stops.Add((double.PositiveInfinity, 0, 0));
    }

    /// <summary>The y below which a failure is recorded as 0.</summary>
    public double Floor { get; }

    /// <summary>
    /// Null for interval data and late entry, whose watching cannot be repeated, and for samples so large that χ²
    /// serves.
    /// </summary>
    public static Simulator? For(LifeTable table, int seed) =>
        table
            is { InexactFailures: 0, LateEntries: 0, Failures: > 0 and <= MostFailures, Rows.Length: <= MostRowsSorted }
        && RiskSet.Of(table) is { Length: <= MostTimes } exits
            ? new Simulator(table, exits, seed)
            : null;

    /// <summary>The observed statistic, and the share of repeats that reach it among those that have one.</summary>
    public (double Statistic, double PValue)? Test(Family family, PlotLine line, Statistic statistic)
    {
        if (statistic(observed.ToArray()) is not { } seen)
        {
            return null;
        }

        double[] chances = [.. stops.Select(stop => family.Failed(line.At(stop.Y)))];
        double?[] values = new double?[Repeats];
        Replicates.Run(Repeats, observed.Count < 50 ? Repeats : 125, seed, (start, end, random) =>
        {
            List<LogPoint> sample = [];
            int[] counts = new int[stops.Count];
            for (int i = start; i < end; i++)
            {
                DrawStops(counts, random);
                DrawLives(sample, counts, chances, (family, line), random);
                values[i] = statistic(CollectionsMarshal.AsSpan(sample));
            }
        });
        return (seen, (1.0 + values.Count(value => value >= seen)) / (1 + values.Count(value => value is not null)));
    }

    // Fills, for each time of suspension, the items that are watched until then in one repeat.
    private void DrawStops(int[] counts, RandomStream random)
    {
        for (int s = 0; s < counts.Length; s++)
        {
            counts[s] = stops[s].Count;
        }

        foreach (double chance in watched)
        {
            double level = chance * random.NextDouble();
            int low = 0;
            int high = stops.Count - 1;
            while (low < high)
            {
                int middle = (low + high) / 2;
                (low, high) = stops[middle].Beyond < level ? (low, middle) : (middle + 1, high);
            }

            counts[low]++;
        }
    }

    // `chances` holds the chance of failing by each time of suspension.
    private void DrawLives(
        List<LogPoint> sample,
        int[] counts,
        double[] chances,
        (Family Family, PlotLine Line) model,
        RandomStream random
    )
    {
        sample.Clear();
        for (int s = 0; s < counts.Length; s++)
        {
            // A model far from the data can fail a billion items; a few thousand already decide the repeat.
            int failures = Math.Min(random.Binomial(counts[s], chances[s]), 10 * MostFailures);
            for (int i = 0; i < failures; i++)
            {
                double y = model.Line.Reaches(model.Family.Quantile(chances[s] * random.NextDouble()));
                sample.Add(y < Floor ? new LogPoint(double.NegativeInfinity, Floor, 1) : new LogPoint(y, y, 1));
            }

            if (failures < counts[s])
            {
                sample.Add(new LogPoint(stops[s].Y, double.PositiveInfinity, counts[s] - failures));
            }
        }
    }
}
