using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>A row of LMI's Table 4-1: a system, subsystem or component.</summary>
/// <param name="Name">The item.</param>
/// <param name="Rate">
/// Its removals for each unit of exposure, those of the items within it included. Null for a mere heading.
/// </param>
public sealed record SupportItem(string Name, double? Rate)
{
    /// <summary>Its removals for each unit of exposure.</summary>
    public double? Rate { get; } = Rate is { } rate ? Guard.NonNegative(rate) : null;

    /// <summary>Its level of indenture. The items that follow it at deeper levels are within it.</summary>
    public int Level { get; init; }

    /// <summary>The price of a new one (PUC).</summary>
    public double? UnitCost
    {
        get;
        init => field = value is { } cost ? Guard.NonNegative(cost, nameof(UnitCost)) : null;
    }

    /// <summary>The cost of a repair. An item with none is thrown away and replaced.</summary>
    public double? RepairCost
    {
        get;
        init => field = value is { } cost ? Guard.NonNegative(cost, nameof(RepairCost)) : null;
    }

    /// <summary>Its shipping weight.</summary>
    public double Weight
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Weight));
    }

    /// <summary>The hours to remove and replace it on the platform: MTTR at level 1.</summary>
    public double RemovalHours
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RemovalHours));
    }

    /// <summary>The hours that it spends on the bench: MTTR at level 2.</summary>
    public double ShopHours
    {
        get;
        init => field = Guard.NonNegative(value, nameof(ShopHours));
    }

    /// <summary>The share of removals in which no fault is found (RTOK).</summary>
    public double RetestOk
    {
        get;
        init => field = Guard.Fraction(value, nameof(RetestOk));
    }
}

/// <summary>The prices that turn an item's hours and weight into money.</summary>
/// <param name="LaborRate">The cost of an hour of maintenance.</param>
/// <param name="ShippingRate">The cost of shipping a unit of weight one way.</param>
/// <param name="Condemnation">The share of failed items that are beyond repair and are bought new.</param>
public sealed record SupportRates(double LaborRate = 0, double ShippingRate = 0, double Condemnation = 0)
{
    internal double? CostOfRemoving(SupportItem item)
    {
        double? failed = item.RepairCost switch
        {
            null => item.UnitCost,
            { } repair when Guard.Fraction(Condemnation) == 0 => repair,
            { } repair => ((1 - Condemnation) * repair) + (Condemnation * item.UnitCost),
        };
        double labor = Guard.NonNegative(LaborRate) * (item.RemovalHours + item.ShopHours);
        double shipping = 2 * Guard.NonNegative(ShippingRate) * item.Weight;
        return labor + shipping + ((1 - item.RetestOk) * failed);
    }
}
