using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>What one item adds to a unit's annual support before any investment.</summary>
/// <param name="Name">The item.</param>
/// <param name="AnnualRemovals">Its removals in a year, less those charged to items within it.</param>
/// <param name="CostPerRemoval">Labor, shipping, and repair or replacement.</param>
public sealed record ItemCost(string Name, double AnnualRemovals, double CostPerRemoval)
{
    /// <summary>Their product.</summary>
    public double AnnualCost => AnnualRemovals * CostPerRemoval;
}

/// <summary>
/// Support cost built up from an item table. An investment lowers every item's rate in the same proportion.
/// </summary>
public sealed class ItemSupport : SupportModel
{
    /// <summary>A rate within this share of the sum of those below it is that sum, rounded.</summary>
    internal const double RollUpTolerance = 0.02;

    /// <summary>Items whose rates add up to within this share of the system's are taken to describe it.</summary>
    internal const double MatchTolerance = 0.1;

    private const int MostItems = 10_000;

    private readonly List<Warning> warnings = [];
    private readonly double initialMtbf;
    private readonly double removalCost;

    /// <summary>Prices an item table.</summary>
    /// <param name="items">The items, each followed by those within it.</param>
    /// <param name="initialMtbf">The system's MTBF when the items have these rates.</param>
    /// <param name="annualHours">A unit's annual exposure.</param>
    /// <param name="rates">The prices of labor and shipping.</param>
    /// <param name="annualCost">A unit's annual cost that does not depend on failures.</param>
    /// <exception cref="InvalidInputException">
    /// There are over 10,000 items, none has a rate, one with removals of its own has no price, or a number is out of
    /// range.
    /// </exception>
    public ItemSupport(
        IReadOnlyList<SupportItem> items,
        double initialMtbf,
        double annualHours,
        SupportRates rates,
        double annualCost = 0
    )
    {
        Guard.That(items.Count <= MostItems, $"An item table takes at most {Format.Exact(MostItems)} rows.");
        this.initialMtbf = Guard.Positive(initialMtbf);
        AnnualHours = Guard.Positive(annualHours);
        Rates = rates;
        AnnualCost = Guard.NonNegative(annualCost);
        Items =
        [
            .. items.Zip(OwnRates(items)).Where(pair => pair.Second > 0).Select(pair => Price(pair.First, pair.Second)),
        ];
        Guard.That(Items.Count > 0, "No item has an MTBx or a failure rate.");
        removalCost = Items.Sum(item => item.AnnualCost);
        MeanTimeBetweenRemovals = annualHours / Items.Sum(item => item.AnnualRemovals);
        warnings.AddRange(TableCautions(items));
    }

    /// <summary>A unit's annual cost that does not depend on failures.</summary>
    public double AnnualCost { get; }

    /// <summary>A unit's annual exposure.</summary>
    public double AnnualHours { get; }

    /// <summary>The prices of labor and shipping.</summary>
    public SupportRates Rates { get; }

    /// <summary>The mean time between removals of any item, before any investment.</summary>
    public double MeanTimeBetweenRemovals { get; }

    /// <summary>The items that have removals of their own.</summary>
    public IReadOnlyList<ItemCost> Items { get; }

    /// <inheritdoc/>
    public override double AnnualCostAt(double mtbf) => AnnualCost + (removalCost * initialMtbf / mtbf);

    /// <inheritdoc/>
    public override IEnumerable<Warning> Cautions(double initialMtbf, double finalMtbf) => warnings.AsReadOnly();

    // A subsystem's rate holds its components', so only what is left over is charged to it.
    private double[] OwnRates(IReadOnlyList<SupportItem> items)
    {
        double[] own = new double[items.Count];
        Stack<(int Level, double Rate)> below = [];
        for (int i = items.Count - 1; i >= 0; i--)
        {
            double within = 0;
            double stated = items[i].Rate ?? 0;
            while (below.TryPeek(out var next) && next.Level > items[i].Level)
            {
                within += below.Pop().Rate;
            }

            own[i] = stated > within * (1 + RollUpTolerance) ? stated - within : 0;
            below.Push((items[i].Level, own[i] + within));
            if (items[i].Rate < within * (1 - MatchTolerance))
            {
                warnings.Add(
                    new Warning(
                        "parts_exceed_whole",
                        $"The items within {items[i].Name} fail more often than it is said to. Their rates "
                            + "are used, and not its own."
                    )
                );
            }
        }

        return own;
    }

    private ItemCost Price(SupportItem item, double rate)
    {
        double removals = rate * AnnualHours;
        if (Rates.CostOfRemoving(item) is { } cost)
        {
            return new ItemCost(item.Name, removals, cost);
        }

        string lacks = item.RepairCost is null
            ? "neither a cost per repair nor a unit cost"
            : "no unit cost for those that are condemned";
        throw new InvalidInputException(
            $"{item.Name} has {Format.Number(removals)} removals a year that no item within it accounts for, "
                + $"but {lacks}. Give it one; 0 will do."
        );
    }

    private IEnumerable<Warning> TableCautions(IReadOnlyList<SupportItem> items)
    {
        if (Math.Abs((initialMtbf / MeanTimeBetweenRemovals) - 1) > MatchTolerance)
        {
            yield return new Warning(
                "items_differ_from_mtbf",
                $"The items add up to one removal in {Format.Number(MeanTimeBetweenRemovals)}, but the "
                    + $"system's MTBF is {Format.Exact(initialMtbf)}. Support is priced at the items' rates and the "
                    + "fleet is sized on the MTBF. Check that no item is missing, and that no row is the total of "
                    + "others without a level to say so."
            );
        }

        if (Rates.LaborRate == 0 && items.Any(item => item.RemovalHours + item.ShopHours > 0))
        {
            yield return new Warning(
                "labor_not_priced",
                "The items' repair times add no cost, because there is no labor rate. "
                    + "Give --labor-rate unless the cost per repair includes labor."
            );
        }

        if (Rates.ShippingRate == 0 && items.Any(item => item.Weight > 0))
        {
            yield return new Warning(
                "shipping_not_priced",
                "The items' weights add no cost, because there is no shipping rate. Give --shipping-rate to price them."
            );
        }
    }
}
