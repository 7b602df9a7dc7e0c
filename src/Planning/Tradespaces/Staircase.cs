using RelInvest.Numerics;

namespace RelInvest.Planning.Tradespaces;

/// <summary>A level of investment in one subsystem.</summary>
/// <param name="Investment">What it costs.</param>
/// <param name="Mtbf">What it buys.</param>
/// <param name="LogAvailability">ln of the subsystem's availability.</param>
/// <param name="Purchases">How many of the subsystem one system is charged for over its life.</param>
internal readonly record struct Step(double Investment, double Mtbf, double LogAvailability, int Purchases);

/// <summary>
/// The least investment that saves each further purchase of a subsystem, from none up to its growth potential.
/// </summary>
internal sealed class Staircase
{
    private const int MostPurchases = 200_000;

    private readonly double life;

    public Staircase(Subsystem subsystem, double life)
    {
        Subsystem = subsystem;
        this.life = life;
        Guard.That(
            life / subsystem.Growth.InitialMtbf <= MostPurchases,
            $"{subsystem.Name} would be bought {Format.Number(life / subsystem.Growth.InitialMtbf)} times in "
                + $"one life, and the most that is handled is {Format.Exact(MostPurchases)}. Check that the life and "
                + $"the MTBFs are in the same unit."
        );
        List<Step> steps = [At(0, subsystem.Growth.InitialMtbf)];
        for (
            int purchases = steps[0].Purchases - 1;
            purchases > 0 && subsystem.Growth.CostToReach(life / purchases) is { } cost;
            purchases--
        )
        {
            steps.Add(At(cost.Total, life / purchases));
        }

        Steps = [.. steps];
    }

    public Subsystem Subsystem { get; }

    /// <summary>In order of rising investment; the first is no investment.</summary>
    public Step[] Steps { get; }

    // The best MTBFs divide the life exactly, and rounding error must not cost them a purchase.
    public Step At(double investment, double mtbf) =>
        new(
            investment,
            mtbf,
            Subsystem.LogAvailability(mtbf),
            Math.Max(1, (int)Math.Ceiling(life / mtbf * (1 - 1e-11)))
        );

    /// <summary>What the whole fleet spends on this subsystem.</summary>
    public double Cost(in Step step, int fleet) => step.Investment + (fleet * Subsystem.UnitCost * step.Purchases);

    public Step Cheapest(int fleet) => Steps.MinBy(step => Cost(step, fleet));
}
