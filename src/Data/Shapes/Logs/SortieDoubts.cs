using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Looks for the signs that rows about to be added up as sorties are something else.</summary>
internal static class SortieDoubts
{
    // Four sorties fall in rising order by chance once in 24 logs.
    private const int RisingByDesign = 4;
    private const int MostPhases = 12;

    /// <summary>Each group is the rows of one unit in one phase.</summary>
    public static void Raise(Table table, LogRows rows, Column length, double[] exposure, int[][] groups, bool isPlainlyExposure)
    {
        bool allHaveCauses = groups.All(group => group.All(row => rows.Cause(row) is not null));
        if (!isPlainlyExposure && (table.Has(Roles.Mode) || table.Has(Roles.Subsystem))
            && Repeats(table, rows, length, exposure, groups, allHaveCauses) is { Length: > 0 } repeats)
        {
            table.Doubt("exposure_may_be_repeated",
                $"{Phrases.Quote(length.Header)} on {table.Place(repeats)} is the same as for the failure before, and was added as another sortie. "
                + "If it is one amount repeated beside each failure, the MTBF is too high: keep it on the first row only.");
        }
        else if (allHaveCauses && !table.Has(Roles.Mode) && groups.All(group => group.DistinctBy(rows.Cause).Count() == group.Length))
        {
            table.Warn("subsystems_added_up",
                $"each row names another subsystem, and their {Phrases.Quote(length.Header)} were added up as sorties of one system. "
                + "For components tested apart, use 'bayes system'.");
        }

        if (!isPlainlyExposure)
        {
            DoubtRunningTotal(table, length, exposure, groups);
        }

        if (!table.Has(Roles.Phase) && table.RowCount <= MostPhases && table.UnusedColumns().FirstOrDefault() is { Index: 0 } first
            && first.Glance().All(double.IsNaN) && first.OptionalLabels().OfType<string>().Distinct().Count() == table.RowCount && !table.Has(LogRoles.Date))
        {
            table.Doubt("no_phase_column",
                $"the rows were read as the sorties of one phase. If {Phrases.Quote(first.Header)} names phases, give --column \"phase={first.Header}\".");
        }
    }

    // A log with a row for each failure may copy the hours of the phase, or of the sortie that the columns before them name.
    private static int[] Repeats(Table table, LogRows rows, Column length, double[] exposure, int[][] groups, bool allHaveCauses)
    {
        Column[] keys = [.. table.UnusedColumns().Where(column => column.Index < length.Index)];
        bool totals = allHaveCauses && groups.All(group => group.All(row => exposure[row] == exposure[group[0]]));
        bool SameSortie(int a, int b) => keys.Length > 0 && exposure[b] > 0 && exposure[a] == exposure[b]
            && rows.Cause(a) is not null && rows.Cause(b) is not null && keys.All(key => key.Text(a) == key.Text(b));
        return [.. groups.SelectMany(group => group.Zip(group.Skip(1))).Where(pair => totals || SameSortie(pair.First, pair.Second))
            .Select(pair => pair.Second).Order()];
    }

    private static void DoubtRunningTotal(Table table, Column length, double[] exposure, int[][] groups)
    {
        int steps = groups.Sum(group => group.Length - 1);
        if (steps >= RisingByDesign - 1 && groups.All(group => group.Zip(group.Skip(1)).All(pair => exposure[pair.Second] > exposure[pair.First])))
        {
            table.Doubt("exposure_may_be_cumulative", $"{Phrases.Quote(length.Header)} rises on every row, as a running total does, "
                + $"but the rows were added up as sorties. If it is a running total, the MTBF is too high: give --column \"time={length.Header}\".");
        }
    }
}
