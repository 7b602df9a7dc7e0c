using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// Finds the change of slope that fits failure times best, in one pass. It works on the spacings k·ln(tₖ₊₁/tₖ), which
/// under one power law are independent and exponential whatever its parameters, so the same pass over simulated
/// spacings gives the p-value.
/// </summary>
internal static class ChangeSearch
{
    public const int LeastOnEachSide = 5;

    // Long logs get fewer simulated tests, down to the least that can show a p-value of 0.005.
    private const int MostSpacings = 4_000_000;
    private const int LeastRepeats = 199;
    private const int SpacingsInBlock = 500_000;

    /// <summary>
    /// The best change and the chance of so good a one under a single curve; null with too few distinct failure times.
    /// </summary>
    public static (double Time, double PValue)? Best(FailureTimes record, TrackingOptions options)
    {
        double[] times = record.Times;
        if (times.Length < 2 * LeastOnEachSide)
        {
            return null;
        }

        if (Scan(Spacings(times, record.End), floor: 0) is not { Earlier: > 0 } best)
        {
            return null;
        }

        double gain = Scan(Spacings(Untied(times, record.Fit().Best.Shape), record.End), floor: 0).Gain;
        int repeats = Math.Min(options.Resamples, Math.Max(LeastRepeats, MostSpacings / times.Length));
        int asGood = 0;
        Replicates.Run(repeats, Math.Max(1, SpacingsInBlock / times.Length), options.Seed, (start, end, random) =>
            Interlocked.Add(ref asGood, CountAsGood(gain, record, end - start, random))
        );
        return (Quotable(times[best.Earlier - 1], times[best.Earlier], best.Late), (asGood + 1.0) / (repeats + 1));
    }

    /// <summary>Twice the gain in log-likelihood from giving each side its own shape.</summary>
    public static double Gain(double earlier, double earlierSum, double later, double laterSum)
    {
        double common = (earlier + later) / (earlierSum + laterSum);
        return Math.Max(
            0,
            2 * ((earlier * Math.Log(earlier / earlierSum / common)) + (later * Math.Log(later / laterSum / common)))
        );
    }

    private static double[] Spacings(double[] times, double end)
    {
        double[] spacings = SortedTimes.LogRatios(times, end);
        for (int i = 0; i < spacings.Length; i++)
        {
            double next = i + 1 < spacings.Length ? spacings[i + 1] : 0;
            spacings[i] = (i + 1) * (spacings[i] - next);
        }

        return spacings;
    }

    // Failures logged together, as at the end of a sortie, would pass for a burst. They are spread back to the one
    // before, as a single curve would spread them.
    private static double[] Untied(double[] times, double shape)
    {
        double[] untied = [.. times];
        int first = 0;
        while (first < times.Length)
        {
            int tied = 1;
            while (first + tied < times.Length && times[first + tied] == times[first])
            {
                tied++;
            }

            if (tied > 1)
            {
                // The spread is even in expected failures, which are counted as a share of those by the tied time.
                double before = first == 0 ? 0 : Math.Pow(times[first - 1] / times[first], shape);
                for (int i = 0; i < tied; i++)
                {
                    double share = double.Lerp(before, 1, (i + 0.5) / tied);
                    untied[first + i] *= Math.Max(1e-100, Math.Pow(share, 1 / shape));
                }
            }

            first += tied;
        }

        return untied;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountAsGood(double gain, FailureTimes record, int repeats, RandomStream random)
    {
        // A test that ended at a failure has no last spacing.
        double[] spacings = new double[record.Failures];
        int free = record.Failures - (record.Termination == Termination.Failure ? 1 : 0);
        int asGood = 0;
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            for (int i = 0; i < free; i++)
            {
                spacings[i] = random.Exponential();
            }

            asGood += Scan(spacings, gain).Earlier > 0 ? 1 : 0;
        }

        return asGood;
    }

    // Between two failures the likelihood is convex in ln C, so the best change lies at one failure or just before the
    // next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CandidateChange Scan(double[] spacings, double floor)
    {
        double total = 0;
        double before = 0;
        foreach (double spacing in spacings)
        {
            total += spacing;
        }

        var best = new CandidateChange(0, Late: false, floor);
        for (int earlier = 1; earlier <= spacings.Length - LeastOnEachSide; earlier++)
        {
            double spacing = spacings[earlier - 1];
            if (earlier >= LeastOnEachSide && spacing > 0)
            {
                best = Better(best, new CandidateChange(earlier, Late: false, 0), before, total, spacings.Length);
                best = Better(
                    best,
                    new CandidateChange(earlier, Late: true, 0),
                    before + spacing,
                    total,
                    spacings.Length
                );
            }

            before += spacing;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CandidateChange Better(
        CandidateChange best,
        CandidateChange next,
        double earlierSum,
        double total,
        int failures
    )
    {
        // Twice Pearson's statistic is never below the gain, and rules out most candidates with no logarithm.
        double share = earlierSum / total;
        double excess = next.Earlier - (failures * share);
        if (share is not (> 0 and < 1) || 2 * excess * excess <= best.Gain * failures * share * (1 - share))
        {
            return best;
        }

        double gain = Gain(next.Earlier, earlierSum, failures - next.Earlier, total - earlierSum);
        return gain > best.Gain ? next with { Gain = gain } : best;
    }

    // A time of few digits, near the best end of the gap, that splits the failures in the same way when it is typed
    // back.
    private static double Quotable(double last, double next, bool late)
    {
        const int LeastDigits = 4;
        const int MostDigits = 14;
        for (int digits = LeastDigits; digits <= MostDigits; digits++)
        {
            double scale = Math.Pow(10, digits - 1 - Math.Floor(Math.Log10(last)));
            double time =
                (late ? Math.Ceiling(next * scale * (1 - 1e-15)) - 1 : Math.Ceiling(last * scale * (1 - 1e-15)))
                / scale;
            if (time >= last && time < next)
            {
                return time;
            }
        }

        return last;
    }

    /// <summary>A change after so many failures: at the last of them or, if late, just before the next.</summary>
    private readonly record struct CandidateChange(int Earlier, bool Late, double Gain);
}
