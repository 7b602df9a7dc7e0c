using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// One way that a cost may turn out: a known sum, plus one whose logarithm is Student's t, or normal if the freedom is
/// infinite.
/// </summary>
internal readonly record struct CostBranch(double Weight, double Median, double LogSd, double Freedom, double Shift = 0)
{
    public double ProbabilityWithin(double budget)
    {
        double spare = budget - Shift;
        if (spare <= 0 || LogSd == 0)
        {
            return spare > 0 && spare >= Median ? 1 : 0;
        }

        double deviate = Math.Log(spare / Median) / LogSd;
        return double.IsFinite(Freedom) ? Tails.StudentTLower(Freedom, deviate) : Tails.NormalLower(deviate);
    }

    public double Quantile(double probability) =>
        Shift
        + Math.Exp(
            Math.Log(Median)
                + (
                    LogSd
                    * (
                        double.IsFinite(Freedom)
                            ? Quantiles.StudentT(probability, Freedom)
                            : Quantiles.Normal(probability)
                    )
                )
        );

    /// <summary>
    /// The sum with a known one, as a branch with no shift that agrees with it about the ends of its central 80%.
    /// </summary>
    public CostBranch Plus(double sum)
    {
        const double Deviate = 1.4;
        double low = Math.Log(sum + (Median * Math.Exp(-Deviate * LogSd)));
        double high = Math.Log(sum + (Median * Math.Exp(Deviate * LogSd)));
        return this with { Median = Math.Exp((low + high) / 2), LogSd = (high - low) / (2 * Deviate) };
    }
}

/// <summary>
/// A cost that follows one of several branches. It is known to exceed the floor, which is what has been paid already.
/// </summary>
internal sealed class CostMixture(CostBranch[] branches, double floor = 0)
{
    private readonly double weight = branches.Sum(branch => branch.Weight);

    public CostBranch[] Branches => branches;

    // Held short of 1, so that a floor far out in the tail leaves something to divide by.
    private double BelowFloor { get; } =
        floor == 0 ? 0 : Math.Min(1 - 1e-9, Within(branches, floor) / branches.Sum(branch => branch.Weight));

    /// <summary>
    /// The sum of two independent costs. The narrower one is laid out by its quantiles, so that the wider one's tails
    /// stay exact.
    /// </summary>
    public static CostMixture Sum(CostForecast first, CostForecast second)
    {
        const int Points = 200;
        static double Width(CostMixture cost) => cost.Quantile(0.95) - cost.Quantile(0.5);
        var (narrow, wide) = Width(first.IfReachable) < Width(second.IfReachable) ? (first, second) : (second, first);
        return new CostMixture([
            .. Enumerable
                .Range(0, Points)
                .Select(i => narrow.IfReachable.Quantile((i + 0.5) / Points))
                .SelectMany(shift => wide.IfReachable.Branches.Select(branch => branch with { Shift = shift })),
        ]);
    }

    /// <summary>
    /// The same more coarsely, in branches with no shift, so that they can be merged. The first cost must have a single
    /// branch.
    /// </summary>
    public static CostBranch[] UnshiftedSum(CostBranch first, CostBranch[] second)
    {
        const int Cells = 12;
        static (double Weight, double Deviate)[] Layout(double freedom)
        {
            var cells = new (double, double)[Cells];
            for (int cell = 0; cell < Cells; cell++)
            {
                double from = CellEdge(cell, Cells);
                double to = CellEdge(cell + 1, Cells);
                cells[cell] = (to - from, Quantiles.StudentT((from + to) / 2, freedom));
            }

            return cells;
        }

        var ofFirst = Layout(first.Freedom);
        var ofSecond = Layout(second[0].Freedom);
        List<CostBranch> sums = [];
        foreach (CostBranch other in second)
        {
            bool firstIsNarrow = first.Median * first.LogSd < other.Median * other.LogSd;
            CostBranch narrow = firstIsNarrow ? first : other;
            CostBranch wide = firstIsNarrow ? other : first;
            foreach (var (share, deviate) in firstIsNarrow ? ofFirst : ofSecond)
            {
                double narrowCost = narrow.Median * Math.Exp(narrow.LogSd * deviate);
                sums.Add(wide.Plus(narrowCost) with { Weight = other.Weight * share });
            }
        }

        return [.. sums];
    }

    /// <summary>
    /// The share of the probability that lies below the end of cell i of n. Cells narrow toward both tails, where costs
    /// spread out.
    /// </summary>
    public static double CellEdge(double i, int n) => (1 - Math.Cos(Math.PI * i / n)) / 2;

    /// <summary>
    /// At most so many branches, by merging neighbors into one with their mean and variance of ln(cost). They must have
    /// no shift.
    /// </summary>
    public static CostBranch[] Merged(CostBranch[] branches, int most)
    {
        if (branches.Length <= most)
        {
            return branches;
        }

        CostBranch[] sorted = [.. branches];
        Array.Sort(Array.ConvertAll(sorted, branch => branch.Median), sorted);
        double total = sorted.Sum(branch => branch.Weight);
        double passed = 0;
        double edge = total * CellEdge(1, most);
        List<CostBranch> merged = [];
        for (int start = 0, end = 0; end < sorted.Length; end++)
        {
            passed += sorted[end].Weight;
            if (end == sorted.Length - 1 || passed >= edge)
            {
                merged.Add(Merge(sorted.AsSpan(start..(end + 1))));
                start = end + 1;
                edge = total * CellEdge(merged.Count + 1, most);
            }
        }

        return [.. merged];
    }

    public double ProbabilityWithin(double budget) =>
        Math.Clamp(((Within(branches, budget) / weight) - BelowFloor) / (1 - BelowFloor), 0, 1);

    public double Quantile(double probability)
    {
        if (branches is [var only] && floor == 0)
        {
            return only.Quantile(probability);
        }

        CostBranch middle = branches[branches.Length / 2];
        double guess = Math.Log(Math.Max(floor, middle.Shift + middle.Median));
        return Math.Exp(
            Roots.Increasing(log => ProbabilityWithin(Math.Exp(log)) - probability, guess, tolerance: 1e-11)
                ?? double.PositiveInfinity
        );
    }

    private static double Within(CostBranch[] branches, double budget) =>
        branches.Sum(branch => branch.Weight * branch.ProbabilityWithin(budget));

    private static CostBranch Merge(ReadOnlySpan<CostBranch> group)
    {
        double weight = 0;
        double sum = 0;
        double squares = 0;
        double freedom = double.PositiveInfinity;
        foreach (CostBranch branch in group)
        {
            double offset = Math.Log(branch.Median / group[0].Median);
            weight += branch.Weight;
            sum += branch.Weight * offset;
            squares += branch.Weight * ((offset * offset) + (branch.LogSd * branch.LogSd));
            freedom = Math.Min(freedom, branch.Freedom);
        }

        double mean = sum / weight;
        return new CostBranch(
            weight,
            group[0].Median * Math.Exp(mean),
            Math.Sqrt(Math.Max(0, (squares / weight) - (mean * mean))),
            freedom
        );
    }
}
