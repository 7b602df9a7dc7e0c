using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>What the times of an event log are measured from.</summary>
internal enum ClockKind
{
    /// <summary>The start of the unit's test.</summary>
    Cumulative,

    /// <summary>The start of each phase.</summary>
    PerPhase,

    /// <summary>The unit's row before.</summary>
    BetweenFailures,
}

/// <summary>Counts only the failures whose cell in a column is one of some values.</summary>
/// <param name="Column">A heading or a role.</param>
/// <param name="Values">The values, separated by commas.</param>
internal sealed record Condition(string Column, string Values)
{
    public override string ToString() => $"--where {Column}={Values}";
}

/// <summary>What the user has said about a test log.</summary>
internal sealed record LogOptions
{
    public IReadOnlyList<Condition> Where { get; init; } = [];

    /// <summary>Null if the user has not said.</summary>
    public ClockKind? Clock { get; init; }

    /// <summary>The clock at the end of the last phase.</summary>
    public double? End { get; init; }

    /// <summary>What the other groups of a comparison are set against; null if the user has not said.</summary>
    public string? Baseline { get; init; }

    /// <summary>Whether a trials table with no phase column keeps its rows apart, as phases 1, 2, 3 and so on.</summary>
    public bool RowsArePhases { get; init; }
}
