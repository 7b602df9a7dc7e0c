namespace RelInvest.Planning.Tradespaces;

/// <summary>What is invested in one subsystem, and what that buys.</summary>
/// <param name="Name">The subsystem.</param>
/// <param name="Investment">The investment, paid once for the whole fleet.</param>
/// <param name="InitialMtbf">Its MTBF with no investment.</param>
/// <param name="Mtbf">Its MTBF with it.</param>
/// <param name="Purchases">How many one system uses over its life, the first included.</param>
/// <param name="LifeCost">What those cost.</param>
/// <param name="Availability">The subsystem's availability.</param>
public sealed record SubsystemInvestment(
    string Name,
    double Investment,
    double InitialMtbf,
    double Mtbf,
    int Purchases,
    double LifeCost,
    double Availability
);

/// <summary>A fleet, with an investment in each subsystem.</summary>
public sealed class FleetInvestment
{
    internal FleetInvestment(
        int fleet,
        IReadOnlyList<Staircase> stairs,
        IEnumerable<Step> steps,
        double optimalityGap = 0
    )
    {
        Fleet = fleet;
        OptimalityGap = optimalityGap;
        Subsystems =
        [
            .. stairs.Zip(steps, (stair, step) => Describe(stair.Subsystem, stair.At(step.Investment, step.Mtbf))),
        ];
    }

    /// <summary>The fleet size, as text.</summary>
    public string Name => FormattableString.Invariant($"{Fleet}");

    /// <summary>The number of systems.</summary>
    public int Fleet { get; }

    /// <summary>The total cost for each system: its unit cost and its share of the investment.</summary>
    public double Apuc => TotalCost / Fleet;

    /// <summary>What one system's subsystems and their replacements cost over its life.</summary>
    public double UnitCost => Subsystems.Sum(part => part.LifeCost);

    /// <summary>The investment in all subsystems.</summary>
    public double Investment => Subsystems.Sum(part => part.Investment);

    /// <summary>The fleet and the investment together.</summary>
    public double TotalCost => (Fleet * UnitCost) + Investment;

    /// <summary>The system's availability: the product of its subsystems'.</summary>
    public double Availability => Subsystems.Aggregate(1.0, (product, part) => product * part.Availability);

    /// <summary>
    /// The share of the total cost by which another choice could be cheaper.
    /// It is 0 unless a search under an availability floor was cut short.
    /// </summary>
    public double OptimalityGap { get; }

    /// <summary>The subsystems, in the order given.</summary>
    public IReadOnlyList<SubsystemInvestment> Subsystems { get; }

    private static SubsystemInvestment Describe(Subsystem part, Step step) =>
        new(
            part.Name,
            step.Investment,
            part.Growth.InitialMtbf,
            step.Mtbf,
            step.Purchases,
            part.UnitCost * step.Purchases,
            Math.Exp(step.LogAvailability)
        );
}
