using RelInvest.Numerics;

namespace RelInvest.Inference;

/// <summary>What exposure is measured in. It words reports and changes no number.</summary>
/// <param name="Name">The plural, in lower case: "hours", "miles", "flight hours".</param>
public sealed record ExposureUnit(string Name)
{
    /// <summary>For a column such as "time" or "exposure" that names no unit.</summary>
    public static ExposureUnit Unstated { get; } = new("time units");

    /// <summary>Hours.</summary>
    public static ExposureUnit Hours { get; } = new("hours");

    /// <summary>"hours" for "flight hours".</summary>
    internal string Noun => Name.Split(' ')[^1];

    /// <summary>The plural name.</summary>
    public override string ToString() => Name;

    /// <summary>"24 hours", "1 hour", "1 launch", "1 km".</summary>
    internal string Amount(double amount) =>
        Format.Count(
            amount,
            Name switch
            {
                [.., 'c' or 's', 'h' or 's', 'e', 's'] => Name[..^2],
                [_, .., _, not 's', 's'] => Name[..^1],
                _ => Name,
            },
            Name
        );
}
