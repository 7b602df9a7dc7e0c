namespace RelInvest.Numerics;

/// <summary>A confidence or credibility level, strictly between 0 and 1.</summary>
public sealed record Confidence
{
    private Confidence(double level) => Level = level;

    /// <summary>80%, the custom in operational testing.</summary>
    public static Confidence Default { get; } = new(0.8);

    /// <summary>The level as a fraction, c.</summary>
    public double Level { get; }

    /// <summary>The probability below an equal-tailed interval, (1 − c)/2.</summary>
    internal double LowerTail => (1 - Level) / 2;

    /// <summary>The probability below the upper end of an equal-tailed interval, (1 + c)/2.</summary>
    internal double UpperTail => (1 + Level) / 2;

    /// <summary>The level given as a fraction, such as 0.8.</summary>
    public static Confidence Of(double level) => new(Guard.Probability(level, "confidence"));

    /// <summary>The level as a percentage, such as "80%".</summary>
    public override string ToString() => FormattableString.Invariant($"{100 * Level:0.########}%");
}
