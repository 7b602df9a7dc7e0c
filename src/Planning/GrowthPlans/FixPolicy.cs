using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>How much of the failure rate a program will try to fix, and how well its fixes will work.</summary>
public sealed record FixPolicy
{
    /// <summary>States the two assumptions. Their product must be above 0 and below 1.</summary>
    /// <exception cref="InvalidInputException">Either is not above 0 and at most 1, or both are 1.</exception>
    public FixPolicy(double managementStrategy, double fixEffectiveness)
    {
        ManagementStrategy = Guard.Fraction(managementStrategy);
        FixEffectiveness = Guard.Fraction(fixEffectiveness);
        Guard.That(
            Removable > 0,
            "With a management strategy or a fix effectiveness of 0 nothing is ever fixed, so the growth "
                + "potential is the starting point."
        );
        Guard.That(
            Removable < 1,
            "A management strategy and a fix effectiveness both of 1 remove every failure, which leaves no "
                + "growth potential to plan against. Lower one."
        );
    }

    /// <summary>
    /// The share of the initial failure rate that is in B modes, the modes that will be fixed when found: MS.
    /// </summary>
    public double ManagementStrategy { get; }

    /// <summary>The mean share of a B mode's rate that its fix removes, d.</summary>
    public double FixEffectiveness { get; }

    /// <summary>The share of the initial failure rate that endless testing would remove.</summary>
    internal double Removable => ManagementStrategy * FixEffectiveness;
}
