namespace RelInvest.Inference.LifeData.Nonparametric;

/// <summary>
/// The failures and suspensions at one time. Failures come first, so the suspended items were at risk for them.
/// </summary>
internal readonly record struct Exit(double Time, int Failures, int Suspensions);

/// <summary>Exact and right-censored lives in time order.</summary>
internal static class RiskSet
{
    /// <summary>One entry for each distinct time. Failures that were given at 0 stand at 0.</summary>
    public static Exit[] Of(LifeTable table)
    {
        ReadOnlySpan<LifeObservation> rows = table.Rows;
        double[] times = new double[rows.Length];

        // Each row's count, negated for suspensions, so that one array is sorted with the times.
        int[] signed = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            times[i] = rows[i].Lower;
            signed[i] = rows[i].IsSuspension ? -rows[i].Count : rows[i].Count;
        }

        Array.Sort(times, signed);
        var exits = new Exit[rows.Length];
        int count = 0;
        for (int i = 0; i < times.Length; i++)
        {
            if (count == 0 || exits[count - 1].Time != times[i])
            {
                exits[count++] = new Exit(times[i], 0, 0);
            }

            Exit before = exits[count - 1];
            exits[count - 1] = new Exit(
                times[i],
                before.Failures + Math.Max(0, signed[i]),
                before.Suspensions + Math.Max(0, -signed[i])
            );
        }

        return exits[..count];
    }

    /// <summary>
    /// The late entries in order of age. An item that failed as it entered is put just before, so that it was at risk.
    /// </summary>
    public static Queue<(double Age, int Count)> Entries(LifeTable table) =>
        table.LateEntries == 0
            ? []
            : new(
                table
                    .Observations.Where(row => row.Entry > 0)
                    .Select(row => (row.Entry == row.Upper ? Math.BitDecrement(row.Entry) : row.Entry, row.Count))
                    .Order()
            );
}
