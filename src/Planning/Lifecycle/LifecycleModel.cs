using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Fleets;

namespace RelInvest.Planning.Lifecycle;

/// <summary>The whole cost of a fleet at one investment.</summary>
/// <param name="Investment">The investment in reliability.</param>
/// <param name="Mtbf">The MTBF that it buys.</param>
/// <param name="Units">The fleet needed at that MTBF.</param>
/// <param name="ProductionCost">The cost of buying the fleet.</param>
/// <param name="SupportCost">The cost of supporting it for its life.</param>
/// <param name="NetSavings">The total with no investment, less this total.</param>
public sealed record LifecyclePoint(
    double Investment,
    double Mtbf,
    int Units,
    double ProductionCost,
    double SupportCost,
    double NetSavings
)
{
    /// <summary>Investment, production and support.</summary>
    public double TotalCost => Investment + ProductionCost + SupportCost;

    /// <summary>Net savings for each dollar invested: 0 breaks even. Null with no investment.</summary>
    public double? ReturnOnInvestment => Investment > 0 ? NetSavings / Investment : null;
}

/// <summary>
/// LMI's production and support cost model: investment buys MTBF, which sets both the fleet's size and each unit's
/// support.
/// </summary>
public sealed class LifecycleModel
{
    /// <summary>Joins the three models.</summary>
    /// <param name="price">What a higher MTBF costs.</param>
    /// <param name="fleet">The units that must be up.</param>
    /// <param name="support">What a unit costs to support for a year.</param>
    /// <param name="apuc">What a unit costs to buy.</param>
    /// <param name="years">The years of support.</param>
    /// <exception cref="InvalidInputException">
    /// The APUC or the years are not positive, or the fleet or its cost with no investment is too large to work with.
    /// </exception>
    public LifecycleModel(ImprovementPrice price, FleetDemand fleet, SupportModel support, double apuc, double years)
    {
        Price = price;
        Fleet = fleet;
        Support = support;
        Apuc = Magnitude.Checked(apuc);
        Years = Magnitude.Checked(years);
        int units = fleet.UnitsFor(price.InitialMtbf);
        Baseline = new LifecyclePoint(
            0,
            price.InitialMtbf,
            units,
            units * apuc,
            units * years * support.AnnualCostAt(price.InitialMtbf),
            0
        );
        Guard.That(
            Baseline.TotalCost < 1e30,
            "The total cost is too large to work with. Check the support costs and their units."
        );
    }

    /// <summary>What a higher MTBF costs.</summary>
    public ImprovementPrice Price { get; }

    /// <summary>The units that must be up.</summary>
    public FleetDemand Fleet { get; }

    /// <summary>What a unit costs to support for a year.</summary>
    public SupportModel Support { get; }

    /// <summary>What a unit costs to buy.</summary>
    public double Apuc { get; }

    /// <summary>The years of support.</summary>
    public double Years { get; }

    /// <summary>The fleet with no investment.</summary>
    public LifecyclePoint Baseline { get; }

    /// <summary>The fleet at one investment, on the median line.</summary>
    public LifecyclePoint At(double investment) => Reaching(Price.MtbfFor(Guard.NonNegative(investment)), investment);

    /// <summary>The investment that makes the total least, on the median line.</summary>
    public LifecyclePoint Best(double? maxInvestment = null) =>
        new InvestmentSearch(this, Price.CostOf, maxInvestment).Run();

    /// <summary>The best investment, or a given one beside it, with how the price's uncertainty moves them.</summary>
    /// <exception cref="InvalidInputException">The investment is negative or above the most allowed.</exception>
    public LifecyclePlan Plan(Confidence costConfidence, double? investment = null, double? maxInvestment = null) =>
        new(this, costConfidence, investment, maxInvestment);

    /// <summary>
    /// The least round investment that saves this share of what the best does, to within a five-hundredth of the best.
    /// </summary>
    internal LifecyclePoint NearlyAsGood(LifecyclePoint best, double share) =>
        Grid.Linear(0, best.Investment, 501)
            .Skip(1)
            .Select(sum => At(Rounded.Ceiling(sum)))
            .FirstOrDefault(point => point.NetSavings >= share * best.NetSavings, best);

    internal double UnitLifeCost(double mtbf) => Apuc + (Years * Support.AnnualCostAt(mtbf));

    internal LifecyclePoint Reaching(double mtbf, double investment)
    {
        // An investment so large that the MTBF overflows has long since bought all that there is to buy.
        mtbf = Math.Min(mtbf, 1e200);
        int units = Fleet.UnitsFor(mtbf);
        var point = new LifecyclePoint(
            investment,
            mtbf,
            units,
            units * Apuc,
            units * Years * Support.AnnualCostAt(mtbf),
            0
        );
        return point with { NetSavings = Baseline.TotalCost - point.TotalCost };
    }

    /// <summary>
    /// The sum to print for a best investment. It is often the least that lets the fleet shrink, and is then rounded
    /// up.
    /// </summary>
    internal double Quoted(LifecyclePoint best) =>
        At(best.Investment * (1 - 1e-6)).Units > best.Units ? Rounded.Ceiling(best.Investment) : best.Investment;
}
