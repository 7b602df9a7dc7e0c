using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>Who may use a spare.</summary>
public enum SparesPolicy
{
    /// <summary>Each prototype has its own.</summary>
    PerPrototype,

    /// <summary>The prototypes run side by side and draw on one pool.</summary>
    Pooled,
}

/// <summary>How a simulated test judges whether a durability falls significantly short.</summary>
internal enum DurabilityTest
{
    /// <summary>By the Poisson bound on the lives raised to the scenario's shape.</summary>
    Weibull,

    /// <summary>
    /// By the χ² bound on an exponential mean, applied to the estimate. For a shape above 1 it is more lenient.
    /// </summary>
    Exponential,
}

/// <summary>The size of a test, and how sure it must be before it finds a shortfall.</summary>
public sealed record TestDesign
{
    /// <summary>The number of complete systems on test.</summary>
    public required int Prototypes
    {
        get;
        init => field = (int)Allowed.Prototypes.Check(value, nameof(Prototypes));
    }

    /// <summary>The exposure at which each prototype stops, unless a critical subsystem fails first.</summary>
    public required double Truncation
    {
        get;
        init => field = Allowed.Exposure.Check(value, nameof(Truncation));
    }

    /// <summary>
    /// The one-sided confidence at which an estimate must be below the acceptance value to count against the system.
    /// </summary>
    public required Confidence Confidence
    {
        get;
        init
        {
            Allowed.TestConfidence.Check(value.Level, "the test's confidence");
            field = value;
        }
    }

    /// <summary>Whether <see cref="Subsystem.Spares"/> counts for each prototype or for all together.</summary>
    public SparesPolicy Spares { get; init; }

    /// <summary>Where the search may move the number of prototypes; null holds it.</summary>
    public SearchRange? PrototypesRange
    {
        get;
        init => field = value?.Within(Allowed.Prototypes, nameof(Prototypes));
    }

    /// <summary>Where the search may move the truncation point; null holds it.</summary>
    public SearchRange? TruncationRange
    {
        get;
        init => field = value?.Within(Allowed.Exposure, nameof(Truncation));
    }

    /// <summary>Where the search may move the confidence; null holds it.</summary>
    public SearchRange? ConfidenceRange
    {
        get;
        init => field = value?.Within(Allowed.TestConfidence, nameof(Confidence));
    }

    /// <summary>The search keeps to plans that pass at least this often.</summary>
    public double MinProbabilityNotRejected
    {
        get;
        init => field = Guard.Fraction(value, nameof(MinProbabilityNotRejected));
    }

    internal DurabilityTest Durability { get; init; }

    /// <summary>How many of a subsystem are built for the test, fitted and spare.</summary>
    internal int Items(Subsystem subsystem) =>
        Prototypes + (Spares == SparesPolicy.Pooled ? subsystem.Spares : Prototypes * subsystem.Spares);
}
