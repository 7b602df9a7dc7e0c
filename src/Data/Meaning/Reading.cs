using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>One way to read a table. Proposing one has no side effects; applying it takes no guess.</summary>
/// <param name="Columns">By role, the columns that fit it. More than one is a tie.</param>
/// <param name="Stated">The roles that the user has settled.</param>
/// <param name="Options">What the user has said, and what this reading assumes besides.</param>
internal sealed record Reading(
    IReadOnlyDictionary<string, ColumnSum[]> Columns,
    IReadOnlySet<string> Stated,
    TableOptions Options
)
{
    /// <summary>What the table is read as; null while that is open, or if its kind has only one shape.</summary>
    public string? Shape { get; init; }

    /// <summary>
    /// By role, the sense of each word of its column in lower case. A word that is absent has none, and is an error.
    /// </summary>
    public IReadOnlyDictionary<string, Dictionary<string, Sense>> Codes { get; init; } =
        new Dictionary<string, Dictionary<string, Sense>>();

    /// <summary>Whether the order of the rows is their order in time.</summary>
    public bool IsHistory { get; init; } = true;

    /// <summary>The rows that it leaves out, besides those that the layout does.</summary>
    public IReadOnlyList<SkippedRows> Skipped { get; init; } = [];

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Sentences for the record.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
