using RelInvest.Numerics;

namespace RelInvest.Planning.Tradespaces;

/// <summary>The best investments for one fleet, and what they are better than.</summary>
public sealed class TradespacePlan
{
    private const int MostSweep = 200;

    internal TradespacePlan(Tradespace space, int? fleet, double? budget, IEnumerable<int>? sweep)
    {
        Budget = budget;
        FleetWasGiven = fleet is not null;
        Best = fleet is { } size
            ? space.Best(size)
            : space.Largest(
                budget
                    ?? throw new InvalidInputException("Give a fleet size, or a budget to find the largest fleet for.")
            );
        if (budget is { } limit && !Tradespace.Affords(limit, Best.TotalCost))
        {
            throw new InvalidInputException(
                $"A fleet of {Format.Exact(Best.Fleet)} costs at least {Rounded.Up(Best.TotalCost)}, which is "
                    + $"over the budget of {Format.Exact(limit)}. That budget pays for "
                    + $"{Format.Exact(space.Largest(limit).Fleet)}."
            );
        }

        Baseline = space.With(Best.Fleet, new double[space.Subsystems.Count]);
        FleetWithoutInvestment = budget is { } money
            ? (int)Math.Min(Tradespace.MostFleet, money / Baseline.UnitCost * (1 + 1e-14))
            : null;
        int[] sizes = [.. (sweep ?? Around(Best.Fleet)).Append(Best.Fleet).Distinct().Order()];
        Guard.That(sizes.Length <= MostSweep + 1, $"A sweep takes at most {MostSweep} fleet sizes.");
        var solved = new FleetInvestment[sizes.Length];
        Replicates.InParallel(sizes.Length, i => solved[i] = sizes[i] == Best.Fleet ? Best : space.Best(sizes[i]));
        Sweep = solved;
        double gap = solved.Max(choice => choice.OptimalityGap);
        Warnings =
            gap == 0
                ? []
                :
                [
                    new Warning(
                        "search_limit",
                        $"The search under the availability floor was cut short. Each choice meets the floor, "
                            + $"and none can be bettered by more than {Format.Number(100 * gap, 2)}% of its cost."
                    ),
                ];
    }

    /// <summary>The fleet with its best investments.</summary>
    public FleetInvestment Best { get; }

    /// <summary>The same fleet with no investment.</summary>
    public FleetInvestment Baseline { get; }

    /// <summary>The budget, if there is one.</summary>
    public double? Budget { get; }

    /// <summary>The fleet that the budget would buy with no investment, whatever its availability.</summary>
    public int? FleetWithoutInvestment { get; }

    /// <summary>The best investments at each fleet size, the chosen one included.</summary>
    public IReadOnlyList<FleetInvestment> Sweep { get; }

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Whether the fleet's size was asked for, and so need not be the largest that the budget buys.</summary>
    internal bool FleetWasGiven { get; }

    private static IEnumerable<int> Around(int fleet)
    {
        double[] multiples = [0.1, 0.2, 0.5, 2, 5, 10];
        return multiples.Select(multiple => (int)Math.Clamp(Math.Round(multiple * fleet), 1, Tradespace.MostFleet));
    }
}
