using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>What is expected of the fixes, beyond what the log itself says.</summary>
public sealed record FixPlan
{
    /// <summary>The standard deviation of a judged fix effectiveness that is assumed unless another is given.</summary>
    internal const double UsualSd = 0.1;

    /// <summary>Fix effectiveness by the mode's name, whatever its case. It overrides the log's.</summary>
    public IReadOnlyDictionary<string, double> Effectiveness { get; init; } = new Dictionary<string, double>();

    /// <summary>The fix effectiveness of a mode that has none of its own.</summary>
    public double? DefaultEffectiveness
    {
        get;
        init => field = value is { } share ? Guard.Fraction(share, "fix effectiveness") : null;
    }

    /// <summary>
    /// How far the judged values may be off: the standard deviation of an error that all the fixes share, and of
    /// another that is each fix's own. It is from 0, which takes them as known, to 0.5; by default 0.1.
    /// </summary>
    public double? EffectivenessSd
    {
        get;
        init =>
            field = value is null or (>= 0 and <= 0.5)
                ? value
                : throw new InvalidInputException("--fef-sd must be from 0 to 0.5, such as 0.1.");
    }
}
