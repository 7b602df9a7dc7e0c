using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>
/// The ways to share an improvement between design and the TAAF that follows it, each named by the MTBF at the
/// handover.
/// </summary>
/// <param name="designModel">The design period's calibration.</param>
/// <param name="taaf">TAAF's.</param>
/// <param name="system">The system before either.</param>
/// <param name="designRate">
/// Design effort for each unit of time; null if design takes none of the time that is counted.
/// </param>
internal sealed class Handovers(
    GrowthCalibration designModel,
    GrowthCalibration taaf,
    SystemProfile system,
    double? designRate = null
)
{
    private const int ScanSteps = 200;

    public CostGrowthModel Design { get; } = designModel.ModelFor(system) with { DiscoveryRate = designRate };

    public CostGrowthModel TaafFrom(double handover) => taaf.ModelFor(system.ImprovedTo(handover));

    /// <summary>The cost of reaching a goal; infinite if either period falls short.</summary>
    public double Cost(double handover, double goal) =>
        Design.CostToReach(handover)?.Total + TaafFrom(handover).CostToReach(goal)?.Total ?? double.PositiveInfinity;

    /// <summary>The time that it takes, given TAAF's discovery rate.</summary>
    public double Time(double handover, double goal) =>
        (Design.EffortToReach(handover) / (designRate ?? double.PositiveInfinity))
            + TaafFrom(handover).TimeToReach(goal)
        ?? double.PositiveInfinity;

    /// <summary>
    /// The cheapest handover that reaches the goal in the time, if one is given. Its cost is infinite if there is none.
    /// </summary>
    public (double Handover, double Cost) Cheapest(double goal, double? mostTime = null)
    {
        double least = LeastShare(goal);
        double most = 1;
        if (mostTime is { } limit)
        {
            // Design's time rises with its share and TAAF's falls, so the shares that fit lie about the quickest.
            double Excess(double share) => Time(At(share, goal), goal) - limit;
            double quickest = Best(Excess, least, most);
            if (Excess(quickest) > 0)
            {
                return (At(quickest, goal), double.PositiveInfinity);
            }

            least = Furthest(share => Excess(share) <= 0, quickest, least);
            most = Furthest(share => Excess(share) <= 0, quickest, most);
        }

        double handover = At(Best(share => Cost(At(share, goal), goal), least, most), goal);
        return (handover, Cost(handover, goal));
    }

    public double LeastTime(double goal) =>
        Time(At(Best(share => Time(At(share, goal), goal), LeastShare(goal), 1), goal), goal);

    /// <summary>The forecasts of design and of TAAF; null for a period that has nothing to do.</summary>
    public (CostForecast? Design, CostForecast? Taaf) Forecasts(double handover, double goal) =>
        (
            handover > system.InitialMtbf ? designModel.Forecast(system, handover) : null,
            goal > handover ? taaf.Forecast(system.ImprovedTo(handover), goal) : null
        );

    /// <summary>Warnings that a period's part lies outside its data, where both have one.</summary>
    public IEnumerable<Warning> Cautions(double handover, double goal) =>
        handover <= system.InitialMtbf || handover >= goal
            ? []
            : DataCautions
                .Ratio(designModel.Data, designModel.CostForm.Title, handover / system.InitialMtbf)
                .Concat(DataCautions.Ratio(taaf.Data, taaf.CostForm.Title, goal / handover))
                .Concat(DataCautions.InitialMtbf(taaf.Data, taaf.CostForm.Title, handover))
                .Select(warning => warning with { Message = $"In the cheapest split: {warning.Message}" });

    // The ends are tried exactly, since leaving out TAAF altogether saves its setup cost.
    private static double Best(Func<double, double> measure, double least, double most)
    {
        double inside = least < most ? Minimum.Between(measure, least, most, ScanSteps).At : least;
        double best = measure(least) <= measure(most) ? least : most;
        return measure(inside) < measure(best) - (1e-9 * Math.Abs(measure(inside))) ? inside : best;
    }

    /// <summary>The point furthest toward the end at which a condition that holds at the start still holds.</summary>
    private static double Furthest(Func<double, bool> holds, double start, double end)
    {
        const int Halvings = 50;
        if (holds(end))
        {
            return end;
        }

        for (int i = 0; i < Halvings; i++)
        {
            double middle = (start + end) / 2;
            if (holds(middle))
            {
                start = middle;
            }
            else
            {
                end = middle;
            }
        }

        return start;
    }

    // Handovers below this share leave TAAF short, and may be nearly all of them.
    private double LeastShare(double goal) =>
        Furthest(share => TaafFrom(At(share, goal)).EffortToReach(goal) is not null, 1, 0);

    /// <summary>
    /// The handover at which design has made this share, on a log scale, of all that it could usefully make.
    /// </summary>
    private double At(double share, double goal)
    {
        double start = system.InitialMtbf;
        double most = Math.Clamp(goal, start, Math.Max(start, Design.GrowthPotential));
        return share >= 1 ? most : start * Math.Pow(most / start, share);
    }
}
