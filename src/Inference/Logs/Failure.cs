namespace RelInvest.Inference.Logs;

/// <summary>One failure, or several that share everything known about them.</summary>
/// <param name="Phase">The phase in which it happened.</param>
/// <param name="Count">How many failures this stands for.</param>
public sealed record Failure(string Phase, int Count = 1)
{
    /// <summary>The time on its unit's clock, which runs on across phases; null where unknown.</summary>
    public double? Time { get; init; }

    /// <summary>The unit that failed; empty where the log names none.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The failure mode.</summary>
    public string? Mode { get; init; }

    /// <summary>The subsystem charged with it.</summary>
    public string? Subsystem { get; init; }

    /// <summary>The mode's class as the log writes it, such as A, BC or BD.</summary>
    public string? ModeClass { get; init; }

    /// <summary>The share of the mode's failure rate that its fix is expected to remove, d.</summary>
    public double? FixEffectiveness { get; init; }

    /// <summary>The unit's true age, where its clock leaves out time that was not watched.</summary>
    internal double? Age { get; init; }
}
