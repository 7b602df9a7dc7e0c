namespace RelInvest.Data.Sources;

/// <summary>How one table was read, as <c>result.json</c> gives it.</summary>
/// <param name="Sheet">The worksheet; null for a text file.</param>
/// <param name="HeaderRow">The line or row of the headings; null if there are none.</param>
/// <param name="Shape">What the table was read as.</param>
/// <param name="Rows">How many rows were read.</param>
/// <param name="Columns">The columns that were used.</param>
/// <param name="UnusedColumns">The headings of the rest.</param>
/// <param name="SkippedRows">The rows that were left out.</param>
internal sealed record ReadingRecord(
    string? Sheet,
    int? HeaderRow,
    string Shape,
    int Rows,
    IReadOnlyList<ColumnRecord> Columns,
    IReadOnlyList<string> UnusedColumns,
    IReadOnlyList<SkippedRows> SkippedRows
);

/// <summary>A column that was used.</summary>
/// <param name="Role">Its role, or the flag that named it.</param>
/// <param name="Heading">Its heading, or those of the columns that were added and subtracted.</param>
/// <param name="Positions">Where those columns are, from 1.</param>
/// <param name="Unit">What its numbers are in; null if nothing says.</param>
/// <param name="Codes">What each of its words was taken to mean.</param>
internal sealed record ColumnRecord(
    string Role,
    string Heading,
    IReadOnlyList<int> Positions,
    string? Unit,
    IReadOnlyList<Code> Codes
);

/// <summary>A word in a cell, and its meaning.</summary>
internal sealed record Code(string Word, string Meaning);

/// <summary>Rows that were left out for one reason, by their line or row numbers.</summary>
internal sealed record SkippedRows(string Reason, IReadOnlyList<int> Lines);
