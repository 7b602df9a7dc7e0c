using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>Turns forecasts of cost about, to give the MTBF that a budget buys.</summary>
internal static class BudgetReach
{
    // The range of ln(final/initial − 1) that is searched.
    private const double LeastLogGain = -20;
    private const double MostLogGain = 20;

    /// <summary>
    /// The MTBF that the budget reaches with the given chance, from the chance that it is enough for each goal.
    /// </summary>
    public static double WithChance(double chance, double initialMtbf, Func<double, double> chanceOf)
    {
        double Goal(double logGain) => initialMtbf * (1 + Math.Exp(logGain));
        double Excess(double logGain) => chanceOf(Goal(logGain)) - chance;
        if (Excess(LeastLogGain) <= 0)
        {
            return initialMtbf;
        }

        return Roots.Between(Excess, LeastLogGain, MostLogGain, 1e-10) is { } root
            ? Goal(root)
            : double.PositiveInfinity;
    }

    /// <summary>An MTBF, with those at which the budget is the upper and the lower prediction limit of cost.</summary>
    public static Interval Around(
        double mtbf,
        double initialMtbf,
        Func<double, double> chanceOf,
        Confidence confidence
    ) =>
        new(
            mtbf,
            Math.Min(mtbf, WithChance(confidence.UpperTail, initialMtbf, chanceOf)),
            Math.Max(mtbf, WithChance(confidence.LowerTail, initialMtbf, chanceOf))
        );
}
