using MathNet.Numerics.Distributions;
using RelInvest.Numerics;

namespace RelInvest.Planning.Fleets;

/// <summary>One fleet size.</summary>
/// <param name="Units">The units fielded.</param>
/// <param name="Probability">The long-run chance that the required units are up.</param>
/// <param name="MtbfNeeded">The least MTBF at which this size would give the confidence.</param>
public sealed record FleetSize(int Units, double Probability, double MtbfNeeded)
{
    /// <summary>The size, as text.</summary>
    public string Name => FormattableString.Invariant($"{Units}");
}

/// <summary>The long-run chance of one number of units up.</summary>
/// <param name="Up">The number up.</param>
/// <param name="Probability">The chance of exactly that many.</param>
/// <param name="AtLeast">The chance of that many or more.</param>
public sealed record UnitsUp(int Up, double Probability, double AtLeast);

/// <summary>The fleet some time after a start with every unit up.</summary>
/// <param name="Time">The time since the start.</param>
/// <param name="ExpectedUp">The mean number up.</param>
/// <param name="Probability">The chance that the required units are up.</param>
public sealed record FleetMoment(double Time, double ExpectedUp, double Probability);

/// <summary>A fleet and how many of its units will be up (LMI, appendix E).</summary>
public sealed class FleetPlan
{
    // Counts rarer than this are left out of the distribution, which for a large fleet would be nearly all of them.
    private const double Negligible = 1e-12;

    private readonly FleetDemand demand;

    internal FleetPlan(FleetDemand demand, double mtbf, int units)
    {
        this.demand = demand;
        Mtbf = mtbf;
        Units = units;
        Availability = demand.Availability(mtbf);
        (_, Probability, MtbfNeeded) = Size(units);
        UnitsNeeded = demand.UnitsFor(mtbf);
        SizedOnAverages = Size((int)Math.Min(int.MaxValue, Math.Ceiling(Required / Availability * (1 - 1e-12))));
        Sizes =
        [
            .. Enumerable
                .Range(Math.Max(Required, units - 3), 7)
                .Append(UnitsNeeded)
                .Append(SizedOnAverages.Units)
                .Distinct()
                .Order()
                .Select(Size),
        ];
        int fewest = UpQuantile(Negligible, Availability);
        int most = UpQuantile(1 - Negligible, Availability);
        Distribution =
        [
            .. Enumerable
                .Range(fewest, most - fewest + 1)
                .Select(up => new UnitsUp(
                    up,
                    Binomial.PMF(Availability, units, up),
                    Tails.BinomialAtLeast(up, units, Availability)
                )),
        ];
        Path = [.. Grid.Linear(0, 6 * TimeConstant, 25).Select(After)];
    }

    /// <summary>The units fielded.</summary>
    public int Units { get; }

    /// <summary>The long-run chance that the required units are up.</summary>
    public double Probability { get; }

    /// <summary>Whether that chance reaches the confidence.</summary>
    public bool Sufficient => demand.IsMet(Probability);

    /// <summary>The fewest units that reach it.</summary>
    public int UnitsNeeded { get; }

    /// <summary>The least MTBF at which the units fielded reach it.</summary>
    public double MtbfNeeded { get; }

    /// <summary>The units that must be up.</summary>
    public int Required => demand.Required;

    /// <summary>The chance wanted.</summary>
    public Confidence Confidence => demand.Confidence;

    /// <summary>One unit's MTBF.</summary>
    public double Mtbf { get; }

    /// <summary>One unit's mean downtime.</summary>
    public double Downtime => demand.Downtime;

    /// <summary>The long-run share of time that one unit is up.</summary>
    public double Availability { get; }

    /// <summary>The long-run mean number up.</summary>
    public double ExpectedUp => Units * Availability;

    /// <summary>The time in which the gap between an all-up start and the long run shrinks by a factor of e.</summary>
    public double TimeConstant => Availability * Downtime;

    /// <summary>The fleet that would do if failures and repairs came like clockwork.</summary>
    public FleetSize SizedOnAverages { get; }

    /// <summary>Fleets of nearby sizes.</summary>
    public IReadOnlyList<FleetSize> Sizes { get; }

    /// <summary>The long-run distribution of units up, less tails of under one in a trillion.</summary>
    public IReadOnlyList<UnitsUp> Distribution { get; }

    /// <summary>The way from an all-up start to the long run.</summary>
    public IReadOnlyList<FleetMoment> Path { get; }

    /// <summary>The fleet at a time after an all-up start, with exponential times up and down.</summary>
    public FleetMoment After(double time) =>
        new(time, Units * AvailabilityAfter(time), Tails.BinomialAtLeast(Required, Units, AvailabilityAfter(time)));

    /// <summary>The number up that is reached or bettered with the plan's confidence at that time.</summary>
    public int AssuredUp(double time) => UpQuantile(1 - Confidence.Level, AvailabilityAfter(time));

    private double AvailabilityAfter(double time) =>
        Math.Min(1, Availability + ((1 - Availability) * Math.Exp(-Guard.NonNegative(time) / TimeConstant)));

    private int UpQuantile(double probability, double availability) =>
        Roots.First(up => Tails.BinomialAtMost(up, Units, availability) > probability, 0, Units) ?? Units;

    private FleetSize Size(int units) => new(units, demand.Probability(units, Mtbf), demand.MtbfFor(units));
}
