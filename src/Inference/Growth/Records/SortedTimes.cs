using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Checks and counts on failure times in ascending order.</summary>
internal static class SortedTimes
{
    public const int Most = 5_000_000;

    public static double[] Of(IEnumerable<double> times, double? end)
    {
        double[] sorted = [.. times];
        Array.Sort(sorted);
        Guard.That(sorted.Length > 0 || end is not null, "A test with no failures needs the time at which it ended.");
        if (sorted.Length > 0)
        {
            Guard.NonNegative(sorted[0], "A failure time");
            Guard.Finite(sorted[^1], "A failure time");
            Guard.That(
                !(sorted[^1] > end),
                $"There is a failure at {Format.Exact(sorted[^1])}, after the end of the test at "
                    + $"{Format.Exact(end ?? 0)}."
            );
        }

        return sorted;
    }

    /// <summary>
    /// A time of 0 has no logarithm, and stands for a time too short to record. It becomes half the least positive
    /// time.
    /// </summary>
    public static Warning[] LiftZeros(double[][] histories, double leastEnd)
    {
        double least = leastEnd;
        int zeros = 0;
        foreach (double[] times in histories)
        {
            int count = CountTo(times, 0);
            zeros += count;
            least = count < times.Length ? Math.Min(least, times[count]) : least;
        }

        foreach (double[] times in histories)
        {
            Array.Fill(times, least / 2, 0, CountTo(times, 0));
        }

        return zeros == 0
            ? []
            :
            [
                new(
                    "growth_failure_at_zero",
                    $"The growth model cannot take a time of 0, so it places {Format.Count(zeros, "failure")} "
                        + $"at {Format.Exact(least / 2)}, half the least positive time. An earlier time would show "
                        + "more growth. Give the true time, or leave out a failure that was found before the test."
                ),
            ];
    }

    public static int CountTo(double[] sorted, double time)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] > time)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    public static string? TooFew(int failures) =>
        failures < 2
            ? $"A growth curve needs at least two failures, and there {(failures == 0 ? "are none" : "is one")}."
            : null;

    public static string? Obstacle(double[] sorted, double end, bool allAtZero)
    {
        if (TooFew(sorted.Length) is { } tooFew)
        {
            return tooFew;
        }

        if (allAtZero)
        {
            return "Every failure is recorded at time 0. That suggests growth, but no curve fits best: a "
                + "steeper one always fits better.";
        }

        return sorted[0] >= end * (1 - 1e-9)
            ? "Every failure is recorded at the very end of the test, so their times say nothing of growth."
            : null;
    }

    /// <summary>ln(T/t) for each time, in a form that neither overflows nor loses a time close to T.</summary>
    public static double[] LogRatios(ReadOnlySpan<double> times, double end)
    {
        double[] ratios = new double[times.Length];
        for (int i = 0; i < ratios.Length; i++)
        {
            ratios[i] = times[i] > 1e-100 * end ? Math.Log(end / times[i]) : Math.Log(end) - Math.Log(times[i]);
        }

        return ratios;
    }
}
