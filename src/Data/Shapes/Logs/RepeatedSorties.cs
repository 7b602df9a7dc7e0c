using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>A database lists a sortie once for each of its failures, hours and all.</summary>
internal static class RepeatedSorties
{
    /// <summary>Sets to 0, with a doubt, the exposure of each failure's row that repeats the one above up to that column.</summary>
    public static void CountOnce(Column length, double[] exposure, int?[] failures)
    {
        Table table = length.Table;
        Column[] keys = [.. table.AllColumns().Where(column => column.Index < length.Indexes.Min())];
        bool IsOwner(Column column) => Roles.Owners.Any(role => table.Peek(role)?.Index == column.Index);
        bool NamesSorties(Column column) => column.Heading.Says("log.sortie") || column.Heading.IsIdentifier || column.Profile.IsDates;
        if (Array.Find(keys, column => !IsOwner(column) && NamesSorties(column)) is not { } name)
        {
            return;
        }

        bool BothFailed(int row) => failures[row] > 0 && failures[row - 1] > 0;
        bool HasSameKeys(int row) => keys.All(key => key.Cell(row).SequenceEqual(key.Cell(row - 1)));
        int[] repeats = [.. table.Rows.Skip(1).Where(row => BothFailed(row) && exposure[row] > 0 && exposure[row] == exposure[row - 1]
            && !name.IsBlank(row) && HasSameKeys(row) && !table.Options.KeepRows.Contains(table.Line(row)))];

        // Two sorties of one day may be as long as each other, but then those with no failures would be too.
        if (repeats.Length == 0 || table.Rows.Skip(1).Any(row => !BothFailed(row) && HasSameKeys(row)))
        {
            return;
        }

        Array.ForEach(repeats, row => exposure[row] = 0);
        table.Doubt("exposure_may_be_repeated", $"{Phrases.Quote(length.Header)} on {table.Place(repeats)} repeats the row above for the same "
            + $"{Phrases.Quote(name.Header)}, and was counted once.", Remedy.KeepRows([.. repeats.Select(table.Line)]).If("each row is another sortie"));
    }
}
