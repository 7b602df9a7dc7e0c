using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// What every shape of log says of a row: whose it is, whether it and its failures count, and what is known of them.
/// </summary>
internal sealed class LogRows
{
    private const int MostFailures = 1_000_000_000;
    private const string NoUnit = "(not recorded)";

    private readonly Table table;
    private readonly string[]? phases;
    private readonly string[]? variants;
    private readonly string[]? units;
    private readonly FailureCauses causes;

    public LogRows(Table table)
    {
        this.table = table;
        bool numbered = table.Options.RowsArePhases && table.Reading.Shape == LogShapes.Trials;
        phases = Names(table, Roles.Phase) ?? (numbered ? table.Rows.Map(row => $"{row + 1}") : null);
        variants = Names(table, Roles.Variant);
        UnitNames = Names(table, Roles.Unit);
        units = Qualified(UnitNames);
        causes = new FailureCauses(table);
        Details = new RowDetails(table, this);

        // The rows of an event log hold no exposure of their own to leave out.
        Choice = new RowChoice(table, table.Reading.Shape == LogShapes.Events ? false : null);
        Phases = phases is null ? [LogReader.OnlyPhase] : Distinct(phases);
    }

    /// <summary>In order of first appearance.</summary>
    public IReadOnlyList<string> Phases { get; }

    public RowChoice Choice { get; }

    public RowDetails Details { get; }

    /// <summary>Each row's unit as the table writes it; null if it names none.</summary>
    public string[]? UnitNames { get; }

    /// <summary>Each unit's rows in each phase, with the phases in time order.</summary>
    public int[][][] ByUnitAndPhase => field ??= Grouped();

    public string Phase(int row) => phases?[row] ?? LogReader.OnlyPhase;

    public string? Variant(int row) => variants?[row];

    /// <summary>Whose clock the row is on. Variants with no units named have a clock each.</summary>
    public string Unit(int row) => units?[row] ?? variants?[row] ?? "";

    /// <summary>The row's failure mode or, failing that, its subsystem.</summary>
    public string? Cause(int row) => causes.Of(row);

    /// <summary>The failures that the conditions let through, row by row.</summary>
    public int[] Counted(int[] failures)
    {
        int[] counted = table.Rows.Map(row => Choice.Counts(row) ? failures[row] : 0);
        Choice.NoteFailures(Total(table, counted), Total(table, failures, Choice.Keeps));
        Scores.WarnOfOthersFaults(table, counted);
        IncidentScores.Offer(table, counted);
        return counted;
    }

    /// <summary>The failures of all rows, or of those that pass a test. Too many for a count are refused.</summary>
    public static long Total(Table table, int[] failures, Func<int, bool>? includes = null)
    {
        long total = 0;
        for (int row = 0; row < failures.Length; row++)
        {
            total += failures[row] != 0 && (includes is null || includes(row)) ? failures[row] : 0;
        }

        return total <= MostFailures
            ? total
            : throw table.Refusal(
                $"there are more than {Format.Exact(MostFailures)} failures. Check the failures column."
            );
    }

    public Failure Failure(int row, int count) => causes.Failure(row, Phase(row), Unit(row), count);

    /// <summary>
    /// One cell for each phase and variant, from the exposure and counted failures of each row that is kept.
    /// </summary>
    public TestCell[] Cells(double[] exposure, int[] failures) =>
        Array.ConvertAll(RowGroups.By(Choice.KeptRows(), phases, variants), rows =>
            CellOf(rows, Variant(rows[0]), exposure, failures)
        );

    /// <summary>
    /// The same for each phase and unit, with the failures that belong to no row. None unless the table names its
    /// units.
    /// </summary>
    public (string Unit, TestCell Cell)[] UnitCells(
        double[] exposure,
        int[] failures,
        params IEnumerable<Failure> strays
    )
    {
        if (units is null)
        {
            return [];
        }

        // Each cell carries its unit in the place of a variant until they have been added up.
        IEnumerable<TestCell> ofRows = ByUnitAndPhase
            .SelectMany(unit => unit)
            .Select(Choice.KeptAmong)
            .Where(rows => rows.Length > 0)
            .OrderBy(rows => rows[0])
            .Select(rows => CellOf(rows, Unit(rows[0]), exposure, failures));
        TestCell[] cells =
        [
            .. ofRows,
            .. strays.Select(stray => new TestCell(stray.Phase, 0, stray.Count, stray.Unit)),
        ];
        int[][] alike = RowGroups.By(
            new IndexRange(cells.Length).ToArray(),
            Array.ConvertAll(cells, cell => cell.Phase),
            Array.ConvertAll(cells, cell => cell.Variant)
        );
        var parts = new (string Unit, TestCell Cell)[alike.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            // Only the first of those that are alike can have exposure, since the rest are strays.
            TestCell first = cells[alike[i][0]];
            parts[i].Unit = first.Variant!.Length > 0 ? first.Variant : NoUnit;
            parts[i].Cell = new TestCell(first.Phase, first.Exposure, alike[i].Sum(at => cells[at].Failures));
        }

        return parts;
    }

    private TestCell CellOf(int[] rows, string? owner, double[] exposure, int[] failures)
    {
        double sum = 0;
        int count = 0;
        foreach (int row in rows)
        {
            sum += exposure[row];
            count += failures[row];
        }

        return new TestCell(Phase(rows[0]), sum, count, owner);
    }

    // Names that are the same are one string, and most rows repeat the one above.
    private static string[] Distinct(string[] names)
    {
        HashSet<string> seen = [];
        List<string> distinct = [];
        for (int row = 0; row < names.Length; row++)
        {
            if ((row == 0 || !ReferenceEquals(names[row], names[row - 1])) && seen.Add(names[row]))
            {
                distinct.Add(names[row]);
            }
        }

        return [.. distinct];
    }

    private static string Unspaced(string name) => name.Replace(" ", "").Replace("-", "").Replace("_", "");

    private static string[]? Names(Table table, Role role)
    {
        string[]? names = table.Find(role)?.Labels(fillDown: true);
        string[] distinct = Distinct(names ?? []);
        if (distinct.Length > 2 && Array.Find(distinct, Vocabulary.Of("row.all").Has) is { } whole)
        {
            var others = new Condition(table.Require(role).Address, whole) { IsNegated = true, KeepsRows = true };
            table.Doubt(
                "row_may_be_total",
                $"{Phrases.Quote(whole)} was read as one more {role}.",
                Remedy.Rows(others).If("its rows sum up the others")
            );
        }

        if (
            distinct
                .GroupBy(Unspaced, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(alike => alike.Count() > 1 && alike.Key.Any(char.IsLetter)) is
            { } similar
        )
        {
            table.Warn(
                "similar_names",
                $"{Phrases.QuoteAll(similar)} were kept apart. If they are one {role}, spell them alike."
            );
        }

        return names;
    }

    private int[][][] Grouped()
    {
        Dictionary<string, int> order = [];
        foreach (string phase in Phases)
        {
            order[phase] = order.Count;
        }

        return Array.ConvertAll(RowGroups.By(table.Rows.ToArray(), units ?? variants), unit =>
        {
            int[][] byPhase = RowGroups.By(unit, phases);
            Array.Sort(byPhase, (one, other) => order[Phase(one[0])].CompareTo(order[Phase(other[0])]));
            return byPhase;
        });
    }

    // Each variant may number its units from 1. A unit that is one variant in one phase and another in the next has
    // been converted.
    private string[]? Qualified(string[]? names)
    {
        if (names is null || variants is null)
        {
            return names;
        }

        bool MixesVariants(int[] rows) => Array.Exists(rows, row => variants[row] != variants[rows[0]]);
        return RowGroups.By(table.Rows.ToArray(), phases, names).Any(MixesVariants)
            ? table.Rows.Map(row => $"{variants[row]} {names[row]}")
            : names;
    }
}
