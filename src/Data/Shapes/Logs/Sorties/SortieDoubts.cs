using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Looks for the signs that rows about to be added up as sorties are something else.</summary>
internal static class SortieDoubts
{
    // Four sorties fall in rising order by chance once in 24 logs.
    private const int RisingByDesign = 4;
    private const int MostPhases = 12;

    public static void Raise(Table table, LogRows rows, Column length, double[] exposure, bool areSorties)
    {
        int[][] groups = [.. rows.ByUnitAndPhase.SelectMany(unit => unit)];
        DoubtOverlaps(table, groups, exposure);
        if (!areSorties)
        {
            return;
        }

        bool isPlainlyExposure =
            length.Indexes.Count > 1 || table.IsChosen(Roles.Exposure) || length.Role != Roles.Exposure;
        bool allHaveCauses = groups.All(group => group.All(row => rows.Cause(row) is not null));
        bool mayRepeat = !isPlainlyExposure && (table.Has(Roles.Mode) || table.Has(Roles.Subsystem));
        bool repeats = mayRepeat && RepeatedSorties.DoubtTheRest(length, exposure, rows, allHaveCauses);
        if (
            !repeats
            && allHaveCauses
            && !table.Has(Roles.Mode)
            && groups.All(group => group.DistinctBy(rows.Cause).Count() == group.Length)
        )
        {
            table.Warn(
                "subsystems_added_up",
                "each row names another subsystem, "
                    + $"and their {Phrases.Quote(length.Header)} were added up as sorties of one system. "
                    + "For components tested apart, use 'bayes system'."
            );
        }

        DoubtRunningTotals(table, length, mayRun: !isPlainlyExposure && AlwaysRises(exposure, groups));

        DoubtUnnamedPhases(table);
    }

    private static void DoubtUnnamedPhases(Table table)
    {
        bool mayBePhases = table.Lacks(Roles.Phase) && table.RowCount <= MostPhases && !table.Has(Roles.Date);
        if (!mayBePhases || table.Unclaimed().FirstOrDefault() is not { Index: 0, Profile.IsText: true } first)
        {
            return;
        }

        if (
            first.Profile.Words.Length == table.RowCount
            && !first.Heading.IsIdentifier
            && !RowOrder.NamesPeriods(first)
        )
        {
            table.Doubt(
                "no_phase_column",
                "the rows were added up as one phase.",
                Remedy.Column(Roles.Phase, first).If($"{Phrases.Quote(first.Header)} names phases")
            );
        }
    }

    private static void DoubtOverlaps(Table table, int[][] groups, double[] exposure)
    {
        if (
            table.Peek(LogRoles.MeterStart) is not { } start
            || !table.Require(Roles.Exposure).Indexes.Contains(start.Index)
        )
        {
            return;
        }

        double[] from = start.Profile.Numbers;
        bool StartsWithin(int row, int before) => from[row] < (from[before] + exposure[before]) * (1 - 1e-12);
        int[] overlaps =
        [
            .. groups
                .Select(rows => Array.FindAll(rows, row => exposure[row] > 0).SortedBy(from))
                .SelectMany(rows => rows.Where((row, i) => i > 0 && StartsWithin(row, rows[i - 1])))
                .Order(),
        ];
        if (
            overlaps.Length > 0
            && table.Unclaimed().All(column => !column.Profile.IsText || !OwnsMeter(table, column, from))
        )
        {
            table.Doubt(
                RepeatedSorties.Code,
                $"the readings on {table.Place(overlaps)} overlap another row's, and both were counted. "
                    + "If the rows are of one unit, the MTBF is too high; if not, "
                    + "name the units in a column 'unit'."
            );
        }
    }

    private static bool OwnsMeter(Table table, Column names, double[] starts) =>
        table.Lacks(Roles.Unit) && names.Index == 0 && starts.RiseWithin(table.With(Roles.Unit, names).Groups());

    private static bool AlwaysRises(double[] exposure, int[][] groups) =>
        groups.Sum(group => group.Length - 1) >= RisingByDesign - 1
        && groups.All(group => new IndexRange(1, group.Length).All(i => exposure[group[i]] > exposure[group[i - 1]]));

    private static void DoubtRunningTotals(Table table, Column length, bool mayRun)
    {
        if (mayRun && !table.Unclaimed().Any(column => column.Heading.IsCumulative))
        {
            Remedy asClock = Remedy.Column(Roles.Time, length).If("it is a running total");
            table.Doubt(
                new Doubt(
                    "exposure_may_be_cumulative",
                    $"{Phrases.Quote(length.Header)} rises on every row, as a running total does, "
                        + "but the rows were added up.",
                    [
                        asClock,
                        .. ClockColumns
                            .AsRunningCount(table)
                            .Select(running => asClock.And(running).If("the failures are one too")),
                    ]
                )
                {
                    Stands = true,
                }
            );
        }
        else if (ClockColumns.AsRunningCount(table) is [_] running && table.Reading.IsHistory)
        {
            table.Doubt(
                "count_may_be_running",
                $"{Phrases.Quote(table.Peek(Roles.Failures)!.Header)} never falls, "
                    + "but was read as each row's own count.",
                running
            );
        }
    }
}
