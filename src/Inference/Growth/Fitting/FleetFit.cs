using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>Units that follow one power law in their own age, each watched over ages of its own.</summary>
internal sealed class FleetFit(FleetHistory fleet) : PoissonFit(fleet.End, fleet.Failures)
{
    // With no unit watched from new, the likelihood stays finite as the shape falls to 0. This shape stands for that
    // limit.
    private const double LeastShape = 1e-4;
    private const int LeastExpected = 5;
    private const int MostGroups = 10;

    // Σ ln(T/t) over all failures.
    private readonly double logSum = SortedTimes.LogRatios(fleet.Ages, fleet.End).Sum();

    // For each window in which a unit was watched: ln(T/end), and ln(end/start), which is infinite from new.
    private readonly double[] logEnds = SortedTimes.LogRatios(
        [.. fleet.Watches().Select(window => window.End)],
        fleet.End
    );
    private readonly double[] logWidths =
    [
        .. fleet.Watches().Select(window => LogMath.Log1p(window.Length / window.Start)),
    ];

    /// <summary>Why the likelihood of windows has no maximum; null if it has one.</summary>
    public string? Obstacle =>
        fleet.Unwatched is [{ Start: 0 }, ..] && Profile(LeastShape) >= Profile(2 * LeastShape)
            ? "No unit was watched from new, and at the ages watched the failure rate falls faster "
                + "than any power law allows."
            : null;

    public override double Profile(double shape) =>
        (Failures * Math.Log(shape / WatchedUnits(shape))) - (shape * logSum);

    public override (double Low, double High) LogShapeRange(double drop)
    {
        double floor = Profile(Best.Shape) - drop;
        double centre = Math.Log(Best.Shape);
        return fleet.HasGaps && Profile(LeastShape) >= floor
            ? (Math.Log(LeastShape), centre + LogShapeReach(drop, side: 1))
            : base.LogShapeRange(drop);
    }

    /// <summary>
    /// Each age is taken as a share of its own unit's last age, as in Crow (1974). That needs units watched throughout.
    /// </summary>
    public override GrowthFitTest? GoodnessOfFit(TrackingOptions options)
    {
        if (fleet.HasGaps)
        {
            return ByAge();
        }

        static double[] LogRatios(UnitHistory unit)
        {
            int free = unit.Ages.Length - (unit.EndsAtFailure ? 1 : 0);
            return SortedTimes.LogRatios(unit.Ages.AsSpan(0, free), unit.End);
        }

        return CramerVonMises.Test([.. fleet.Histories.SelectMany(LogRatios).OrderDescending()], options);
    }

    protected override double WatchedUnits(double shape)
    {
        double sum = 0;
        for (int i = 0; i < logEnds.Length; i++)
        {
            // The window's share of (end/T)^β is 1 − (start/end)^β.
            double share = double.IsFinite(logWidths[i]) ? -LogMath.Expm1(-shape * logWidths[i]) : 1;
            sum += Math.Exp(-shape * logEnds[i]) * share;
        }

        return sum;
    }

    // Pearson's test over bands of age that each expect the same number of failures.
    private GrowthFitTest? ByAge()
    {
        int groups = Math.Min(MostGroups, Failures / LeastExpected);
        int before = 0;
        if (groups < 4)
        {
            return null;
        }

        double ExpectedBy(double age) => fleet.Watches().Sum(window => ExpectedFailures(window.Within(0, age)));
        double each = (double)Failures / groups;
        double statistic = 0;
        for (int group = 1; group <= groups; group++)
        {
            double end =
                group == groups ? End : Roots.Between(age => ExpectedBy(age) - (group * each), 0, End, 1e-9) ?? End;
            statistic += Math.Pow(fleet.FailuresBy(end) - before - each, 2) / each;
            before = fleet.FailuresBy(end);
        }

        return new GrowthFitTest("chi_square", statistic, groups - 2, Tails.ChiSquareUpper(groups - 2, statistic));
    }
}
