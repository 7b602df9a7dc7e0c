using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>The feature of a life distribution that a subsystem's prior and thresholds are stated for.</summary>
public enum LifeMeasure
{
    /// <summary>The mean life.</summary>
    Mean,

    /// <summary>The life that half of the items reach.</summary>
    Median,
}

/// <summary>A part of the system that wears out, with a Weibull life, and is then overhauled or replaced.</summary>
public sealed record Subsystem
{
    /// <summary>Its name, unique in the scenario.</summary>
    public required string Name { get; init; }

    /// <summary>What is believed about its true durability.</summary>
    public required DiscretePrior Prior { get; init; }

    /// <summary>The Weibull shape of its life, β.</summary>
    public required double Shape
    {
        get;
        init => field = Allowed.Shape.Check(value, nameof(Shape));
    }

    /// <summary>What its durability is: the mean life unless set.</summary>
    public LifeMeasure Measure { get; init; }

    /// <summary>Its durability requirement. Only an exempt subsystem may have none.</summary>
    public Thresholds? Thresholds { get; init; }

    /// <summary>Its failure ends the test of that prototype.</summary>
    public bool Critical { get; init; }

    /// <summary>No result for it rejects the system, and in service it is renewed when it wears out.</summary>
    public bool Exempt { get; init; }

    /// <summary>Spares for the test, beyond those fitted. See <see cref="TestDesign.Spares"/>.</summary>
    public int Spares
    {
        get;
        init => field = (int)Allowed.Spares.Check(value, nameof(Spares));
    }

    /// <summary>Where the search may move the spares; null holds them.</summary>
    public SearchRange? SparesRange
    {
        get;
        init => field = value?.Within(Allowed.Spares, nameof(Spares));
    }

    /// <summary>The price of one for the test.</summary>
    public double PrototypeCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(PrototypeCost));
    }

    /// <summary>The cost of one overhaul or replacement in service.</summary>
    public double RenewalCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(RenewalCost));
    }

    /// <summary>
    /// In service it is renewed on a schedule set by the acceptance value, so that any life beyond that is lost.
    /// </summary>
    public bool RenewedAtRequirement { get; init; }

    /// <summary>The name of a subsystem with whose renewals this one is also renewed, or null.</summary>
    public string? RenewedWith { get; init; }

    /// <summary>
    /// It is renewed once in this many renewals of <see cref="RenewedWith"/>, unless it wears out sooner.
    /// </summary>
    public double RenewedEvery
    {
        get;
        init => field = Allowed.Multiple.Check(value, nameof(RenewedEvery));
    } = 1;

    internal double DurabilityOverScale(double shape) =>
        Measure == LifeMeasure.Mean ? SpecialFunctions.Gamma(1 + (1 / shape)) : Math.Pow(Constants.Ln2, 1 / shape);

    internal double MeanOverDurability() => SpecialFunctions.Gamma(1 + (1 / Shape)) / DurabilityOverScale(Shape);

    /// <summary>
    /// The same subsystem, with its prior converted at its shape to the measure that its requirement is on.
    /// </summary>
    internal Subsystem JudgedOn(LifeMeasure measure) =>
        this with
        {
            Measure = measure,
            Prior = Prior.Scaled(
                (this with { Measure = measure }).DurabilityOverScale(Shape) / DurabilityOverScale(Shape)
            ),
        };

    internal bool IsNamed(string? name) => string.Equals(Name, name, StringComparison.OrdinalIgnoreCase);

    internal void CheckAmong(IReadOnlyList<Subsystem> all)
    {
        Guard.That(
            !string.IsNullOrWhiteSpace(Name) && !IsNamed(RiskScenario.ReliabilityName),
            $"a subsystem needs a name other than '{Name}'."
        );
        Guard.That(
            all.Count(other => other.IsNamed(Name)) == 1,
            $"more than one subsystem is named '{Name}'. Give each its own name."
        );
        Guard.That(
            Exempt || Thresholds is not null,
            $"'{Name}' needs a rejection value and an acceptance value, unless it is exempt."
        );
        Guard.That(
            !Critical || (Spares == 0 && SparesRange is null),
            $"'{Name}' is critical, so its failure ends the prototype's test and it can have no spares."
        );
        Guard.That(
            RenewedWith is null || all.Any(other => other.IsNamed(RenewedWith) && other.RenewedWith is null),
            $"'{Name}' is renewed with '{RenewedWith}', which must be another subsystem, and one that is not "
                + $"itself renewed with a third."
        );
        Thresholds?.CheckRanges();
    }
}
