using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Finds exposure that is given twice, as when a database lists a sortie once for each of its failures.
/// </summary>
internal static class RepeatedSorties
{
    public const string Code = "exposure_may_be_repeated";

    /// <summary>
    /// Sets to 0, with a doubt, the exposure of each failure's row that repeats the one above up to that column.
    /// </summary>
    public static void CountOnce(Column length, double[] exposure, int?[] failures)
    {
        Table table = length.Table;
        Column[] keys =
        [
            .. table.AllColumns().Where(column => length.Sum.Terms.All(term => column.Index < term.Index)),
        ];
        bool NamesSorties(Column column) =>
            column.Heading.Says("log.sortie") || column.Heading.IsIdentifier || column.Profile.IsDates;
        if (Array.Find(keys, column => !table.IsOwner(column) && NamesSorties(column)) is not { } name)
        {
            return;
        }

        bool BothFailed(int row) => failures[row] > 0 && failures[row - 1] > 0;
        bool HasSameKeys(int row) => keys.All(key => key.Cell(row).SequenceEqual(key.Cell(row - 1)));
        int[] repeats = table
            .Rows.Skip(1)
            .FindAll(row =>
                BothFailed(row)
                && exposure[row] > 0
                && exposure[row] == exposure[row - 1]
                && !name.IsBlank(row)
                && HasSameKeys(row)
                && !table.Options.KeepRows.Contains(table.Line(row))
            );

        // Two sorties of one day may be as long as each other, but then those with no failures would be too.
        if (repeats.Length == 0 || table.Rows.Skip(1).Any(row => !BothFailed(row) && HasSameKeys(row)))
        {
            return;
        }

        Array.ForEach(repeats, row => exposure[row] = 0);
        table.Doubt(
            Code,
            $"{Phrases.Quote(length.Header)} on {table.Place(repeats)} repeats the row above for the same "
                + $"{Phrases.Quote(name.Header)}, and was counted once.",
            Remedy.KeepRows([.. repeats.Select(table.Line)]).If("each row is another sortie")
        );
    }

    /// <summary>
    /// Doubts, and still counts, the repeats that no sortie's name or date makes sure of. Says whether there were any.
    /// </summary>
    /// <param name="length">The column of exposure.</param>
    /// <param name="exposure">Each row's.</param>
    /// <param name="rows">The rows' labels.</param>
    /// <param name="allHaveCauses">
    /// Whether every row names a failure, so that a whole phase's hours may stand beside each.
    /// </param>
    public static bool DoubtTheRest(Column length, double[] exposure, LogRows rows, bool allHaveCauses)
    {
        Table table = length.Table;
        int[][] groups = [.. rows.ByUnitAndPhase.SelectMany(unit => unit)];
        Column[] keys = [.. table.UnusedColumns().Where(column => column.Index < length.Index)];
        bool areTotals = allHaveCauses && groups.All(group => group.All(row => exposure[row] == exposure[group[0]]));
        bool AreOneSortie(int first, int second) =>
            keys.Length > 0
            && exposure[second] > 0
            && exposure[first] == exposure[second]
            && rows.Cause(first) is not null
            && rows.Cause(second) is not null
            && keys.All(key => key.Text(first) == key.Text(second));
        int[] repeats =
        [
            .. groups
                .SelectMany(group => group.Where((row, i) => i > 0 && (areTotals || AreOneSortie(group[i - 1], row))))
                .Order(),
        ];
        if (repeats.Length > 0)
        {
            table.Doubt(
                Code,
                $"{Phrases.Quote(length.Header)} on {table.Place(repeats)} is the same as for the failure "
                    + "before, and was added as another sortie. "
                    + "If it is one amount repeated beside each failure, the MTBF is too high: "
                    + "keep it on the first row only."
            );
        }

        return repeats.Length > 0;
    }
}
