using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>Describes a reading that has been applied.</summary>
internal static class ReadingRecords
{
    // Past this, a column is prose and not a set of codes.
    private const int MostCodes = 40;

    public static ReadingRecord Of(Table table, string shape) =>
        new(
            table.Sheet.Name,
            table.Frame.HeaderLine,
            shape,
            table.RowCount,
            [.. table.Used.Select(use => Of(table, use.Key.Split(' ')[0], use.Value))],
            [.. table.UnusedColumns().Select(column => column.Header)],
            [.. table.Frame.Skipped, .. table.Reading.Skipped]
        );

    public static string InWords(Table table, bool namingSheet)
    {
        IEnumerable<string> read = table.Used.Select(use =>
            $"{Phrases.Quote(use.Value.Header)} "
            + $"{(use.Key.StartsWith('-') ? "for " + use.Key.Split(' ')[0] : "as " + use.Key)}"
        );
        string[] unused = [.. table.UnusedColumns().Select(column => column.Header)];
        string source = namingSheet && table.Sheet.Name is { } name ? $" from {Phrases.Quote(name)}" : "";
        return $"{Format.Count(table.RowCount, "row")} "
            + $"read{source}{(table.Used.Count > 0 ? ", with " + Format.List(read) : "")}."
            + (unused.Length > 0 ? $" Not used: {Phrases.QuoteAll(unused)}." : "");
    }

    private static ColumnRecord Of(Table table, string role, Column column) =>
        new(
            role,
            column.Header,
            [.. column.Indexes.Select(index => index + 1)],
            column.Role is { Kind: RoleKind.Measure } && column.Unit != ExposureUnit.Unstated ? column.Unit.Name : null,
            table.Reading.Codes.TryGetValue(role, out var senses) ? CodesOf(senses) : []
        );

    private static Code[] CodesOf(Dictionary<string, Sense> senses) =>
        [.. senses.Keys.Take(MostCodes).Select(word => new Code(word, Senses.Name(senses[word])))];
}
