namespace RelInvest.Data.Sources;

/// <summary>The rows of a log as they were scored. Every list has an item for each row.</summary>
/// <param name="Numbers">The column that numbers the incidents; null if there is none.</param>
/// <param name="Scores">The columns that may decide whether a row counts.</param>
/// <param name="Counted">The failures that were counted.</param>
internal sealed record ScoredIncidents(
    WordColumn? Numbers,
    IReadOnlyList<WordColumn> Scores,
    IReadOnlyList<int> Counted
);

/// <summary>A column's cells as words, null where they are empty.</summary>
/// <param name="Heading">How a flag names the column.</param>
/// <param name="Cells">By row.</param>
internal sealed record WordColumn(string Heading, IReadOnlyList<string?> Cells);
