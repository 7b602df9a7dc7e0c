using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>
/// The least total cost. It drops by a whole unit at each MTBF that lets the fleet shrink, so it has a local minimum at
/// every such step. Ranges of fleet size are split until each is either one size, where the total is smooth, or too
/// dear to hold the answer.
/// </summary>
internal sealed class InvestmentSearch(LifecycleModel model, Func<double, double> costOf, double? maxInvestment)
{
    // The search covers improvements from nothing to a billionfold, as ln(final/initial − 1).
    private const double LeastLogGain = -40;
    private const double MostLogGain = 21;

    private const double LeastSaving = 1e-6;

    private readonly double initial = model.Price.InitialMtbf;

    // By fleet size: the least MTBF at which it is enough.
    private readonly Dictionary<int, double> thresholds = [];
    private (double Mtbf, double Total) best = (model.Price.InitialMtbf, model.Baseline.TotalCost);

    // The highest MTBF that is both allowed and cheaper than the whole baseline.
    private double ceiling;

    /// <summary>The MTBF at which an increasing function of it reaches 0; null if it does not.</summary>
    public static double? MtbfWhere(Func<double, double> excess, double initial)
    {
        double Mtbf(double logGain) => initial * (1 + Math.Exp(logGain));
        return Roots.Between(logGain => excess(Mtbf(logGain)), LeastLogGain, MostLogGain) is { } root
            ? Mtbf(root)
            : null;
    }

    public LifecyclePoint Run()
    {
        double limit = Math.Min(
            maxInvestment is { } most ? Guard.Positive(most, nameof(maxInvestment)) : double.PositiveInfinity,
            model.Baseline.TotalCost
        );
        ceiling = MtbfWhere(mtbf => costOf(mtbf) - limit, initial) ?? (initial * Math.Exp(MostLogGain));
        var open = new PriorityQueue<(int Fewest, int Most), double>();
        open.Enqueue((model.Fleet.UnitsFor(ceiling), model.Baseline.Units), 0);
        while (open.TryDequeue(out var sizes, out double bound) && bound < best.Total)
        {
            if (sizes.Fewest == sizes.Most)
            {
                Refine(sizes.Most);
                continue;
            }

            int middle = (sizes.Fewest + sizes.Most) / 2;
            open.Enqueue((sizes.Fewest, middle), LowerBound(sizes.Fewest, middle));
            open.Enqueue((middle + 1, sizes.Most), LowerBound(middle + 1, sizes.Most));
        }

        // The CER makes the first sliver of improvement almost free, so some fraction of a cent would always be the
        // best investment.
        return model.Baseline.TotalCost - best.Total < Math.Max(1, LeastSaving * model.Baseline.TotalCost)
            ? model.Baseline
            : model.Reaching(best.Mtbf, costOf(best.Mtbf));
    }

    private double LowerBound(int fewest, int most) =>
        costOf(Threshold(most)) + (fewest * model.UnitLifeCost(Threshold(fewest - 1)));

    private void Refine(int units)
    {
        double low = Threshold(units);
        double Total(double logGain) =>
            costOf(low * Math.Exp(logGain)) + (units * model.UnitLifeCost(low * Math.Exp(logGain)));
        double width = Math.Max(0, Math.Log(Threshold(units - 1) / low));
        (double at, double total) = Minimum.Between(Total, 0, width, scanSteps: 4 + (int)(16 * width), tolerance: 1e-8);
        if (total < best.Total * (1 - 1e-14))
        {
            best = (low * Math.Exp(at), total);
        }
    }

    // The least MTBF, of those within reach, at which this many units are enough.
    private double Threshold(int units)
    {
        if (units < model.Fleet.Required)
        {
            return ceiling;
        }

        if (!thresholds.TryGetValue(units, out double threshold))
        {
            threshold = Math.Clamp(model.Fleet.MtbfFor(units), initial, ceiling);
            thresholds[units] = threshold;
        }

        return threshold;
    }
}
