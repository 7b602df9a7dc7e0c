using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Nonparametric;

/// <summary>
/// The mean and median of the Kaplan-Meier curve with BCa bootstrap intervals.
/// With no suspensions they are the sample's own mean and median.
/// </summary>
public sealed record LifeBootstrap
{
    private const int LeastItems = 7;
    private const int MostTimes = 10_000;
    private const double MostWork = 2e9;

    private LifeBootstrap() { }

    /// <summary>Whether the data allow a bootstrap.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why they do not.</summary>
    public string? Reason { get; private init; }

    /// <summary>The number of resamples.</summary>
    public int Resamples { get; private init; }

    /// <summary>The mean life; null if the longest time is a suspension, since the data then leave it open.</summary>
    public Interval? Mean { get; private init; }

    /// <summary>
    /// In that case the mean of life counted up to <see cref="RestrictedTo"/>, which is less than the mean life.
    /// </summary>
    public Interval? RestrictedMean { get; private init; }

    /// <summary>The longest time, if it is a suspension.</summary>
    public double? RestrictedTo { get; private init; }

    /// <summary>The median life; null if the curve does not fall to one half.</summary>
    public Interval? Median { get; private init; }

    internal static LifeBootstrap Of(
        LifeTable table,
        Confidence confidence,
        int resamples,
        int seed,
        IProgress<double>? progress = null
    )
    {
        if (table.LateEntries > 0)
        {
            return new LifeBootstrap { Reason = "It needs items that were watched from new.", Resamples = resamples };
        }

        Exit[] exits = RiskSet.Of(table);
        if (WhyNone(table, exits.Length, resamples) is { } reason)
        {
            return new LifeBootstrap { Reason = reason, Resamples = resamples };
        }

        double[] means = new double[resamples];
        double[] medians = new double[resamples];
        Replicates.Run(
            resamples,
            256,
            seed,
            (start, end, random) =>
            {
                var drawn = new Exit[exits.Length];
                for (int i = start; i < end; i++)
                {
                    Resample(exits, table.Items, drawn, random);
                    (means[i], medians[i]) = Summary(drawn, table.Items);
                }
            },
            progress
        );
        (double mean, double median) = Summary(exits, table.Items);
        var leftOut = Jackknife(exits, table.Items);
        Interval meanLimits = Bca.Interval(mean, means, leftOut.ConvertAll(j => (j.Mean, j.Count)), confidence);
        bool open = exits[^1].Suspensions > 0;
        return new LifeBootstrap
        {
            Resamples = resamples,
            Mean = open ? null : meanLimits,
            RestrictedMean = open ? meanLimits : null,
            RestrictedTo = open ? exits[^1].Time : null,
            Median = double.IsFinite(median)
                ? Bca.Interval(median, medians, leftOut.ConvertAll(j => (j.Median, j.Count)), confidence)
                : null,
        };
    }

    private static string? WhyNone(LifeTable table, int times, int resamples) =>
        table switch
        {
            { InexactFailures: > 0 } => "It needs exact failure times, and some are known only to lie in an interval.",
            { Items: < LeastItems } => $"It needs at least {LeastItems} observations, and there are {table.Items}.",
            _ when table.Failures < 2 || times < 2 =>
                "It needs at least two failures, and times that are not all the same.",
            _ when times > MostTimes =>
                $"It is limited to {Format.Exact(MostTimes)} distinct times. Round them to fewer digits.",
            _ when (double)times * resamples > MostWork =>
                $"With so many distinct times it is limited to {Format.Exact(Math.Floor(MostWork / times))} resamples.",
            _ => null,
        };

    // A multinomial draw as a chain of binomials, so that a row with a large count costs no more than any other.
    private static void Resample(Exit[] exits, int items, Exit[] drawn, RandomStream random)
    {
        int toDraw = items;
        int left = items;
        int Draw(int count)
        {
            if (count == 0)
            {
                return 0;
            }

            int taken = count == left ? toDraw : random.Binomial(toDraw, (double)count / left);
            toDraw -= taken;
            left -= count;
            return taken;
        }

        for (int i = 0; i < exits.Length; i++)
        {
            drawn[i] = new Exit(exits[i].Time, Draw(exits[i].Failures), Draw(exits[i].Suspensions));
        }
    }

    // Where the curve rests at exactly one half, the median is the middle of that stretch, as for an even sample.
    private static (double Mean, double Median) Summary(Exit[] exits, int atRisk)
    {
        double reliability = 1,
            mean = 0,
            last = 0,
            reached = double.PositiveInfinity,
            passed = double.PositiveInfinity;
        foreach (Exit exit in exits)
        {
            mean += reliability * (exit.Time - last);
            last = exit.Time;
            reliability *= exit.Failures == 0 ? 1 : 1 - ((double)exit.Failures / atRisk);
            reached = reliability < 0.5 + 1e-11 ? Math.Min(reached, last) : reached;
            passed = reliability < 0.5 - 1e-11 ? Math.Min(passed, last) : passed;
            atRisk -= exit.Failures + exit.Suspensions;
        }

        return (mean, (reached + (double.IsFinite(passed) ? passed : last)) / 2);
    }

    private static List<(double Mean, double Median, int Count)> Jackknife(Exit[] exits, int items)
    {
        List<(double, double, int)> values = [];
        for (int i = 0; i < exits.Length; i++)
        {
            Exit whole = exits[i];
            void Add(Exit lessOne, int alike)
            {
                if (alike > 0)
                {
                    exits[i] = lessOne;
                    (double mean, double median) = Summary(exits, items - 1);
                    values.Add((mean, median, alike));
                }
            }

            Add(whole with { Failures = whole.Failures - 1 }, whole.Failures);
            Add(whole with { Suspensions = whole.Suspensions - 1 }, whole.Suspensions);
            exits[i] = whole;
        }

        return values;
    }
}
