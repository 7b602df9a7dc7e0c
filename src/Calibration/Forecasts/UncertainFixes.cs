using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// A program's fix effectiveness as projection treats it: the judged value plus a normal error, held within 0 and 1.
/// </summary>
internal readonly record struct UncertainFixes(double Judged, double Sd)
{
    private const int Cells = 64;

    /// <summary>
    /// The mean fix effectiveness that a goal needs to exceed. No fixes are enough if it is 1 or more.
    /// </summary>
    public static double Needed(SystemProfile system, double goal) =>
        (1 - (system.InitialMtbf / goal)) / system.ManagementStrategy;

    public double ChanceAbove(double needed) => needed < 1 ? Tails.NormalLower((Judged - needed) / Sd) : 0;

    /// <summary>The value that is exceeded with this chance.</summary>
    public double Exceeded(double chance) => Math.Clamp(Judged - (Sd * Quantiles.Normal(chance)), 0, 1);

    /// <summary>
    /// Values that stand for all those above the one needed, from the best down, each with its share of them.
    /// </summary>
    public IEnumerable<(double Weight, double Effectiveness)> Above(double needed)
    {
        double chance = ChanceAbove(needed);
        for (int cell = 0; cell < Cells; cell++)
        {
            double from = CostMixture.CellEdge(cell, Cells);
            double to = CostMixture.CellEdge(cell + 1, Cells);
            yield return (to - from, Exceeded(chance * (from + to) / 2));
        }
    }
}
