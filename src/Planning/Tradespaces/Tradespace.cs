using RelInvest.Numerics;

namespace RelInvest.Planning.Tradespaces;

/// <summary>
/// The trade among reliability investment, fleet size, cost and availability of Bhattacharya et al., solved exactly.
/// </summary>
public sealed class Tradespace
{
    internal const int MostFleet = 1_000_000_000;

    private const int MostSubsystems = 1000;
    private const int MostSteps = 2_000_000;

    /// <summary>Sets out a system.</summary>
    /// <param name="subsystems">Its subsystems, all of which it needs.</param>
    /// <param name="life">The exposure of one system over its life.</param>
    /// <param name="minAvailability">The least availability that any choice must give.</param>
    /// <exception cref="InvalidInputException">
    /// There are no subsystems or over 1,000, or one life would use over 200,000 of one or 2 million of all.
    /// </exception>
    public Tradespace(IEnumerable<Subsystem> subsystems, double life, double? minAvailability = null)
    {
        Subsystems = [.. subsystems];
        Life = Guard.Positive(life);
        MinAvailability = minAvailability is { } floor ? Guard.Probability(floor, nameof(minAvailability)) : null;
        Guard.That(
            Subsystems.Count is > 0 and <= MostSubsystems,
            $"A tradespace takes from 1 to {Format.Exact(MostSubsystems)} subsystems."
        );
        Guard.That(
            Subsystems.Sum(part => life / part.Growth.InitialMtbf) <= MostSteps,
            $"One system would use more than {Format.Exact(MostSteps)} subsystems in its life. Check that the "
                + $"life and the MTBFs are in the same unit."
        );
        Stairs = [.. Subsystems.Select(part => new Staircase(part, life))];
        AvailabilityPotential = Math.Exp(Subsystems.Sum(part => part.LogAvailability(part.Growth.GrowthPotential)));
    }

    /// <summary>The subsystems.</summary>
    public IReadOnlyList<Subsystem> Subsystems { get; }

    /// <summary>The exposure of one system over its life.</summary>
    public double Life { get; }

    /// <summary>The least availability that any choice must give.</summary>
    public double? MinAvailability { get; }

    /// <summary>The availability with every subsystem at its growth potential.</summary>
    public double AvailabilityPotential { get; }

    internal IReadOnlyList<Staircase> Stairs { get; }

    /// <summary>The investments that make a fleet cheapest.</summary>
    /// <exception cref="InvalidInputException">
    /// The fleet is below 1, or no investment reaches the least availability.
    /// </exception>
    public FleetInvestment Best(int fleet)
    {
        FleetInvestment free = Unconstrained(fleet);
        if (MinAvailability is not { } floor || free.Availability >= floor)
        {
            return free;
        }

        // Aiming a hair high keeps the product of the rounded availabilities from falling short of the floor.
        if (
            floor < AvailabilityPotential * (1 - 1e-10)
            && new AvailabilitySearch(Stairs, fleet, floor * (1 + 1e-13)).Run() is var (steps, gap)
        )
        {
            return new FleetInvestment(fleet, Stairs, steps, gap);
        }

        throw new InvalidInputException(
            $"No investment gives an availability of {Format.Exact(floor)}: with every subsystem at its growth "
                + $"potential it is {Format.Against(AvailabilityPotential, floor)}. Ask for less than that, shorten "
                + "the repairs, or raise the fix effectiveness."
        );
    }

    /// <summary>The largest fleet that a budget pays for, with its best investments.</summary>
    /// <exception cref="InvalidInputException">
    /// The budget pays for no system or for over a billion, or no investment reaches the least availability.
    /// </exception>
    public FleetInvestment Largest(double budget)
    {
        Guard.Positive(budget);
        int tooMany = Roots.First(fleet => !Affords(budget, Unconstrained(fleet).TotalCost), 1, MostFleet)
            ?? throw new InvalidInputException(
                "The budget buys more than a billion systems. Check that it and the costs are in the same money."
            );

        // The floor only adds cost, so the answer is at or below this, and usually close.
        int fewer = Roots.First(cut => cut == tooMany || Affords(budget, Best(tooMany - cut).TotalCost), 1, tooMany)
            ?? tooMany;
        return fewer < tooMany
            ? Best(tooMany - fewer)
            : throw new InvalidInputException(
                $"A budget of {Format.Exact(budget)} does not pay for one system. That takes "
                    + $"{Rounded.Up(Best(1).TotalCost)}, investment and lifetime replacements included."
            );
    }

    /// <summary>A fleet with given investments, one for each subsystem.</summary>
    /// <exception cref="InvalidInputException">
    /// The fleet is below 1, or there is not one investment of 0 or more for each subsystem.
    /// </exception>
    public FleetInvestment With(int fleet, params IReadOnlyList<double> investments)
    {
        Guard.That(
            investments.Count == Stairs.Count,
            $"Give one investment for each of the {Stairs.Count} subsystems."
        );
        return new FleetInvestment(
            Guard.AtLeast(fleet, 1),
            Stairs,
            Stairs.Zip(investments, (stair, sum) => stair.At(sum, stair.Subsystem.Growth.MtbfFor(sum)))
        );
    }

    /// <summary>
    /// The best choice for a fleet, a budget or both, beside no investment and beside other fleet sizes.
    /// </summary>
    /// <param name="fleet">The fleet size; by default the largest that the budget allows.</param>
    /// <param name="budget">The most that may be spent.</param>
    /// <param name="sweep">Other fleet sizes to solve; by default a spread about the chosen one.</param>
    /// <exception cref="InvalidInputException">
    /// There is neither a fleet nor a budget, the fleet is over the budget, or the sweep has over 200 sizes; or as for
    /// <see cref="Best"/>.
    /// </exception>
    public TradespacePlan Plan(int? fleet, double? budget = null, IEnumerable<int>? sweep = null) =>
        new(this, fleet, budget, sweep);

    internal static bool Affords(double budget, double cost) => cost <= budget * (1 + 1e-14);

    private FleetInvestment Unconstrained(int fleet) =>
        new(Guard.AtLeast(fleet, 1), Stairs, Stairs.Select(stair => stair.Cheapest(fleet)));
}
