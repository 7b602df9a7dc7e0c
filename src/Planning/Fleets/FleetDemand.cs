using RelInvest.Numerics;

namespace RelInvest.Planning.Fleets;

/// <summary>A need to keep a number of units up, when each fails and is restored independently of the others.</summary>
public sealed record FleetDemand
{
    internal const int MostUnits = 1_000_000;

    /// <summary>States the need.</summary>
    /// <param name="required">The units that must be up.</param>
    /// <param name="downtime">The mean time that a failure keeps a unit down, waiting included.</param>
    /// <param name="confidence">The chance wanted that they are up at a random moment.</param>
    /// <exception cref="InvalidInputException">
    /// The units required are not from 1 to a million, or the downtime is not positive.
    /// </exception>
    public FleetDemand(int required, double downtime, Confidence confidence)
    {
        Required = Guard.InRange(required, 1, MostUnits);
        Downtime = Guard.Positive(downtime);
        Confidence = confidence;
    }

    /// <summary>The units that must be up.</summary>
    public int Required { get; }

    /// <summary>The mean time that a failure keeps a unit down.</summary>
    public double Downtime { get; }

    /// <summary>The chance wanted that they are up at a random moment.</summary>
    public Confidence Confidence { get; }

    /// <summary>The long-run chance that a fleet has the required units up.</summary>
    public double Probability(int units, double mtbf) => Tails.BinomialAtLeast(Required, units, Availability(mtbf));

    /// <summary>The fewest units that give the confidence.</summary>
    /// <exception cref="InvalidInputException">It would take more than a million units.</exception>
    public int UnitsFor(double mtbf) =>
        Roots.First(units => IsMet(Probability(units, mtbf)), Required, MostUnits)
        ?? throw new InvalidInputException(
            $"At an availability of {Format.Percent(Availability(mtbf))} it would take more than "
                + $"{Format.Exact(MostUnits)} units to keep {Format.Exact(Required)} up. Check that the MTBF and the "
                + "downtime are in the same unit."
        );

    /// <summary>The least MTBF at which a fleet of this size gives the confidence.</summary>
    /// <exception cref="InvalidInputException">There are fewer units than must be up.</exception>
    public double MtbfFor(int units)
    {
        Guard.That(
            units >= Required,
            $"A fleet of {Format.Exact(units)} can never have {Format.Exact(Required)} units up. It needs at "
                + "least that many, and some to spare."
        );
        return Downtime * Math.Exp(Quantiles.BetaLogOdds(Confidence.Level, Required, units - Required + 1.0));
    }

    /// <summary>The fleet that meets the need at an MTBF, or how well a fleet of a given size does.</summary>
    public FleetPlan Plan(double mtbf, int? units = null) =>
        new(this, mtbf, units is { } given ? Guard.InRange(given, 1, MostUnits, nameof(units)) : UnitsFor(mtbf));

    internal double Availability(double mtbf) => 1 / (1 + (Downtime / Guard.Positive(mtbf)));

    // The slack lets the MTBF at which a fleet just suffices give that fleet back.
    internal bool IsMet(double probability) =>
        probability >= Confidence.Level - (1e-8 * Math.Min(Confidence.Level, 1 - Confidence.Level));
}
