using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Finds the numbers and scores of a log's incidents. It looks at their cells, and enters nothing in the record.
/// </summary>
internal static class IncidentScores
{
    public static void Offer(Table table, int[] counted) =>
        table.Remarks.Incidents = table.File.Shared is null ? null : () => Of(table, counted);

    private static ScoredIncidents Of(Table table, int[] counted)
    {
        Column? numbers = table
            .Unclaimed(Roles.Failures, Roles.Count)
            .FirstOrDefault(column => !table.IsUsed(column) && NumbersIncidents(column));
        bool IsScore(Column column) =>
            (column.Heading.Says("heading.score") && column.Profile.HasFewWords)
            || table.Gives(Roles.Failures, column)
            || table.ConditionsOn(column).Any();
        return new ScoredIncidents(
            numbers is null ? null : Words(numbers),
            [.. table.AllColumns().Where(column => column.Index != numbers?.Index && IsScore(column)).Select(Words)],
            counted
        );
    }

    // A bare "No." may only count the rows, and so change when one is added. An incident may take several rows, but a
    // code takes many.
    private static bool NumbersIncidents(Column column) =>
        (
            Vocabulary.Of("heading.bare_incident_number").HasWord(column.Heading.Key)
            || (column.Heading.IsIdentifier && column.Heading.Says("heading.incident_number"))
        )
        && !column.Heading.Says("heading.score")
        && 2 * column.Profile.Words.Length > column.Profile.Filled;

    private static WordColumn Words(Column column) =>
        new(column.Address, column.Table.Rows.Map(row => column.IsBlank(row) ? null : column.Text(row)));
}
