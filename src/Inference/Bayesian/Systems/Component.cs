using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// The test record of one kind of component, how a mission uses it, and what was believed of it before.
/// </summary>
public sealed record Component
{
    private Component(string name, double exposure, int failures, bool onDemand)
    {
        Guard.That(!string.IsNullOrWhiteSpace(name), "A component needs a name.");
        Name = name;
        Exposure = exposure;
        Failures = failures;
        IsOnDemand = onDemand;
    }

    /// <summary>Its name, by which a <see cref="SystemStructure"/> refers to it.</summary>
    public string Name { get; }

    /// <summary>Whether it works or fails on each demand, as against failing at a rate.</summary>
    public bool IsOnDemand { get; }

    /// <summary>Its own operating time under test, or its trials.</summary>
    public double Exposure { get; }

    /// <summary>The failures counted.</summary>
    public int Failures { get; }

    /// <summary>For a timed component, its operating time in each unit of mission time.</summary>
    public double Duty
    {
        get;
        init => field = Guard.Positive(value, "duty");
    } = 1;

    /// <summary>For an on-demand component, the demands in one mission, all of which must succeed.</summary>
    public double Demands
    {
        get;
        init => field = Guard.Positive(value, "demands");
    } = 1;

    /// <summary>The failures that the prior counts as; ½ by default.</summary>
    public double? PriorFailures
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "prior_failures") : null;
    }

    /// <summary>For a timed component, the operating time that the prior counts as; 0 by default.</summary>
    public double? PriorExposure
    {
        get;
        init => field = value is { } x ? Guard.NonNegative(x, "prior_exposure") : null;
    }

    /// <summary>For an on-demand component, the successes that the prior counts as; ½ by default.</summary>
    public double? PriorSuccesses
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "prior_successes") : null;
    }

    internal bool HasStatedPrior => (PriorFailures ?? PriorSuccesses) is not null || PriorExposure > 0;

    internal ObservedCount Observed => new(Name, Failures, IsOnDemand ? (int)Exposure : null);

    /// <summary>A component that fails at a constant rate while it operates.</summary>
    public static Component Timed(string name, double exposure, int failures)
    {
        Guard.That(
            Guard.NonNegative(exposure) > 0 || failures == 0,
            $"{name} has failures but no exposure. Give its operating time."
        );
        return new Component(name, exposure, Guard.AtLeast(failures, 0), onDemand: false);
    }

    /// <summary>A component that works or fails on each demand.</summary>
    public static Component OnDemand(string name, int trials, int failures) =>
        new(name, Guard.AtLeast(trials, 0), Guard.InRange(failures, 0, trials), onDemand: true);

    /// <summary>The same record with <paramref name="strength"/> times the prior's weight.</summary>
    internal Component Borrowing(double strength) =>
        this with
        {
            PriorFailures = strength * (PriorFailures ?? 0.5),
            PriorExposure = strength * PriorExposure,
            PriorSuccesses = IsOnDemand ? strength * (PriorSuccesses ?? 0.5) : null,
        };

    /// <summary>The exact chance of lasting through some use, from this record alone.</summary>
    internal Interval? Traditional(double use, Confidence confidence) =>
        new PhaseResult(
            Name,
            Exposure,
            Failures,
            IsOnDemand,
            Termination.Time,
            new Question { Confidence = confidence, Mission = use }
        ).MissionReliability;

    internal void Check()
    {
        const double LeastWeight = 1e-4;
        const double MostWeight = 1e9;
        Guard.That(
            !IsOnDemand || (Duty == 1 && PriorExposure is null),
            $"{Name} is on demand, so duty and prior_exposure do not apply. Use demands and prior_successes."
        );
        Guard.That(
            IsOnDemand || (Demands == 1 && PriorSuccesses is null),
            $"{Name} is timed, so demands and prior_successes do not apply. Use duty and prior_exposure."
        );
        Guard.That(
            IsOnDemand || Exposure > 0 || PriorExposure > 0,
            $"{Name} has no exposure, so nothing limits its failure rate. Give it prior_failures and prior_exposure."
        );
        Guard.That(
            PriorFailures is not (< LeastWeight or > MostWeight)
                && PriorSuccesses is not (< LeastWeight or > MostWeight),
            $"The prior failures and successes of {Name} must be from 0.0001 to a billion."
        );
    }
}
