using RelInvest.Data.Layout;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Looks for the signs that rows added up into one phase are the totals of different systems, or of different tables.
/// </summary>
internal static class PoolingDoubts
{
    private const int MostTotals = 200;

    public static void Raise(Table table, LogRows rows)
    {
        if (
            table.Lacks(Roles.Phase)
            && table.Unclaimed().FirstOrDefault(column => column.IsHeaded(Blocks.Heading)) is { } blocks
        )
        {
            table.Doubt(
                "no_phase_column",
                "the blocks were added up as one phase.",
                Remedy.Column(Roles.Phase, blocks).If("they are phases")
            );
        }

        if (rows.Phases.Count < 2 || table.RowCount > MostTotals)
        {
            return;
        }

        int[][] cells = table.Groups();
        if (cells.All(cell => cell.Length == 1))
        {
            return;
        }

        if (table.UnusedColumns().FirstOrDefault(column => Crosses(table, column, cells)) is { } names)
        {
            table.Doubt(
                "variants_added_up",
                $"rows that differ in {Phrases.Quote(names.Header)} were added up in each phase.",
                Remedy.Column(Roles.Variant, names).If("they are different systems")
            );
        }
        else if (
            table.Groups(Roles.Phase).Any(phase => phase[^1] - phase[0] >= phase.Length)
            && table.Origin is null
            && cells.All(cell => cell.Zip(cell.Skip(1)).All(pair => pair.Second > pair.First + 1))
        )
        {
            int again = cells.Where(cell => cell.Length > 1).Min(cell => cell[1]);
            table.Doubt(
                "tables_added_up",
                $"the phases start again on {table.Place(again)}, and the rows of each were added up. "
                    + "If this is a second table, move it to a file of its own, "
                    + "or tell its rows apart in a column 'variant'."
            );
        }
    }

    // ACV-01 and ACV-02 are two of a kind, where M1126 and M1130 may not be.
    private static bool AreSerials(Column column) =>
        column.Heading.IsIdentifier
        || column
            .Profile.Words.Select(name =>
                Vocabulary.Words(name) is [var kind, { Length: <= 3 } number] && number.All(char.IsAsciiDigit)
                    ? kind
                    : null
            )
            .Distinct()
            .ToArray()
            is [not null];

    // Names that tell every row of a phase apart, and come back in the next. The numbers of sorties do so too, and are
    // let be.
    private static bool Crosses(Table table, Column column, int[][] cells)
    {
        string?[] names = column.OptionalLabels(fillDown: true);
        bool isWords = column.Glance().All(double.IsNaN) && !names.Contains(null);
        bool isOfSorties = table.Gives(Roles.Date, column) || table.Has(Roles.Mode) || RowOrder.NamesPeriods(column);
        return isWords
            && !isOfSorties
            && !AreSerials(column)
            && !column.Heading.Says("heading.condition")
            && cells.All(cell => cell.DistinctBy(row => names[row]).Count() == cell.Length)
            && 2 * names.Distinct().Count() <= names.Length + 1;
    }
}
