using RelInvest.Data.Meaning;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>
/// Table 4-1 lists a system, its subsystems and their components together, so adding every row would count each failure
/// three times.
/// </summary>
internal static class ItemLevels
{
    private static readonly string[] Words = ["system", "subsystem", "component"];

    /// <summary>
    /// Levels from the names, if they are those of Table 4-1; none if the rows add up to the system; otherwise from
    /// which rows are sums of others.
    /// </summary>
    public static int[] Infer(Table table, string[] names, double?[] rates, double systemMtbf)
    {
        int[] named = Array.ConvertAll(names, name =>
            Array.FindIndex(Words, word => name.StartsWith(word, StringComparison.OrdinalIgnoreCase))
        );
        if (!named.Contains(-1))
        {
            table.Note("Each item's level was taken from the first word of its name.");
            return named;
        }

        int[] levels =
            rates.Sum() * systemMtbf <= 1 + ItemSupport.MatchTolerance ? new int[names.Length] : FromSums(rates);
        string[] totals = [.. names.Where((_, row) => row + 1 < names.Length && levels[row + 1] > levels[row])];
        if (totals.Length > 0)
        {
            table.Warn(
                "totals_inferred",
                $"the rates of {Format.List(totals)} equal the sums of the rows below them, "
                    + "so they were taken for totals and not priced again. "
                    + "A level column settles it."
            );
        }

        return levels;
    }

    // From the bottom up, a row takes in the run of rows after it that add up to its rate.
    private static int[] FromSums(double?[] rates)
    {
        int[] levels = new int[rates.Length];
        List<(double Rate, int LastRow)> following = [];
        for (int row = rates.Length - 1; row >= 0; row--)
        {
            double rate = rates[row] ?? 0;
            double sum = 0;
            int taken = 0;
            while (taken < following.Count && sum < rate * (1 - ItemSupport.RollUpTolerance))
            {
                sum += following[^++taken].Rate;
            }

            int last = row;
            if (taken >= 2 && Math.Abs(sum - rate) <= ItemSupport.RollUpTolerance * rate)
            {
                last = following[^taken].LastRow;
                following.RemoveRange(following.Count - taken, taken);
                for (int within = row + 1; within <= last; within++)
                {
                    levels[within]++;
                }
            }

            following.Add((rate, last));
        }

        return levels;
    }
}
