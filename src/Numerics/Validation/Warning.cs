namespace RelInvest.Numerics;

/// <summary>Something that the reader of a result must know before relying on it.</summary>
/// <param name="Code">A stable snake_case name for programs to test.</param>
/// <param name="Message">Whole sentences for a person.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>Whether the input could be read another way, which would change the finding.</summary>
    internal bool DoubtsReading { get; init; }
}
