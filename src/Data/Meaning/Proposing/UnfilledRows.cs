using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>
/// Rows at the end of a table that are only waiting to be filled in, such as the months to come or a template's
/// numbered lines.
/// </summary>
internal static class UnfilledRows
{
    /// <summary>
    /// Leaves out the last rows that have none of the amounts that these roles read, and no words but their first cell.
    /// </summary>
    public static Table Skip(Table table, IReadOnlyList<Role> roles)
    {
        Column[] amounts = [.. roles.Where(role => role.Kind != RoleKind.Label).SelectMany(table.Candidates)];
        bool IsUnfilled(int row) =>
            amounts.All(column => column.IsBlank(row))
            && table
                .AllColumns()
                .Skip(1)
                .All(column => column.IsBlank(row) || column.Profile.IsNumeric || column.Profile.IsDates)
            && !table.Options.KeepRows.Contains(table.Line(row));
        int end = table.RowCount;
        bool hasMeasure = amounts.Any(column => column.Role!.Kind == RoleKind.Measure);
        while (hasMeasure && end > 1 && IsUnfilled(end - 1))
        {
            end--;
        }

        if (end == table.RowCount)
        {
            return table;
        }

        int[] unfilled = table.Rows.Skip(end).ToArray();
        string place = table.Place(unfilled);
        Table filled = table.Pick(new IndexRange(end).ToArray());
        filled = filled.Under(
            filled.Reading with
            {
                Skipped =
                [
                    .. filled.Reading.Skipped,
                    new SkippedRows("not filled in", [.. unfilled.Select(table.Line)]),
                ],
            }
        );

        // A phase or an incident with a name and no numbers has happened, unlike a numbered line or a month to come.
        Column first = table.AllColumns().First();
        return first.Profile.IsText && !RowOrder.NamesPeriods(first)
            ? filled.Doubting(
                "rows_not_filled_in",
                $"left out {place} ({Phrases.Quote(first.Text(unfilled[0]))}), with no numbers to read."
            )
            : filled.Noting($"Skipped as not filled in: {place}.");
    }
}
