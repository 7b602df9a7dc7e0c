using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>What the program does about a failure mode.</summary>
public enum ModeClass
{
    /// <summary>It is not fixed.</summary>
    A,

    /// <summary>It was fixed during the test.</summary>
    BC,

    /// <summary>Its fix is delayed until after the test.</summary>
    BD,
}

/// <summary>A failure mode seen in a test.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Class">What the program does about it.</param>
/// <param name="Failures">How often it was seen.</param>
/// <param name="FirstTime">When it was first seen, on the test's cumulative clock.</param>
/// <param name="FixEffectiveness">The share of its failure rate that its fix is expected to remove, d.</param>
public sealed record FailureMode(
    string Name,
    ModeClass Class,
    int Failures,
    double? FirstTime = null,
    double? FixEffectiveness = null
)
{
    /// <summary>How often it was seen.</summary>
    public int Failures { get; } = Guard.AtLeast(Failures, 1);

    /// <summary>When it was first seen, on the test's cumulative clock.</summary>
    public double? FirstTime { get; } = FirstTime is { } time ? Guard.NonNegative(time, nameof(FirstTime)) : null;

    /// <summary>The share of its failure rate that its fix is expected to remove, d.</summary>
    public double? FixEffectiveness { get; } =
        FixEffectiveness is { } share ? Guard.Fraction(share, nameof(FixEffectiveness)) : null;
}
