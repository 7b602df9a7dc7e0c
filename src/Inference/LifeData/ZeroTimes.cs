using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>Tries whether the default resolution of times recorded as 0 decides a verdict.</summary>
internal static class ZeroTimes
{
    private const int MostDecades = 6;

    /// <summary>
    /// A warning with the nearest other resolution that changes the verdict; none if no plausible one does.
    /// </summary>
    public static Warning[] Deciding(
        LifeTable table,
        Verdict? reported,
        Func<LifeTable, Outcome> judge,
        Func<string, string>? otherwise = null
    )
    {
        if (table.ZeroFailures == 0 || !table.ResolutionAssumed || reported is null)
        {
            return [];
        }

        string assumed =
            $"{Format.Count(table.ZeroFailures, "time of 0 is", "times of 0 are")} "
            + $"taken as shorter than {Format.Exact(table.Resolution)}";
        otherwise ??= resolution => $"With --resolution {resolution}";
        Warning[] At(double resolution) =>
            judge(table.WithResolution(resolution)).Against(reported, assumed, otherwise(Format.Exact(resolution)));

        foreach (double[] ladder in (double[][])[Coarser(table), Finer(table)])
        {
            // The verdict moves one way along a ladder, so its far end shows whether to climb it.
            if (ladder.Length > 0 && At(ladder[^1]) is [_] farthest)
            {
                return ladder[..^1].Select(At).FirstOrDefault(found => found.Length > 0) ?? farthest;
            }
        }

        return [];
    }

    // The least positive time, then powers of ten up to a tenth of the mean time to failure, beyond which no record
    // rounds to 0.
    private static double[] Coarser(LifeTable table)
    {
        LifeObservation[] timed = [.. table.Observations.Where(row => !row.IsSuspension && !row.WasZero)];
        double least = 2 * table.Resolution;
        double most = timed.Sum(row => row.Count * row.Upper) / Math.Max(1, timed.Sum(row => row.Count)) / 10;
        IEnumerable<double> decades = Enumerable
            .Range(0, MostDecades)
            .Select(below => Math.Pow(10, Math.Floor(Math.Log10(most)) - below));
        return [.. decades.Where(decade => decade > least).Append(least).Where(LifeTable.Holds).Order()];
    }

    private static double[] Finer(LifeTable table) =>
        Array.FindAll([table.Resolution / 10, table.Resolution / 100], LifeTable.Holds);
}
