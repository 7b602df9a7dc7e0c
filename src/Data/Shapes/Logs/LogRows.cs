using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>What every shape of log says of a row: whose it is, whether it and its failures count, and what is known of them.</summary>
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
        phases = Names(table, Roles.Phase) ?? (numbered ? [.. table.Rows.Select(row => $"{row + 1}")] : null);
        variants = Names(table, Roles.Variant);
        UnitNames = Names(table, Roles.Unit);
        units = Qualified(UnitNames);
        causes = new FailureCauses(table);
        Details = new RowDetails(table, this);

        // The rows of an event log hold no exposure of their own to leave out.
        Choice = new RowChoice(table, table.Reading.Shape == LogShapes.Events ? false : null);
        Phases = phases is null ? [LogReader.OnlyPhase] : [.. phases.Distinct()];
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
        int[] counted = [.. failures.Select((count, row) => Choice.Counts(row) ? count : 0)];
        Choice.NoteFailures(Total(table, counted), Total(table, failures.Where((_, row) => Choice.Keeps(row))));
        Scores.WarnOfOthersFaults(table, counted);
        IncidentScores.Offer(table, counted);
        return counted;
    }

    public static long Total(Table table, IEnumerable<int> failures) => failures.Sum(count => (long)count) is <= MostFailures and var total ? total
        : throw table.Refusal($"there are more than {Format.Exact(MostFailures)} failures. Check the failures column.");

    public Failure Failure(int row, int count) => causes.Failure(row, Phase(row), Unit(row), count);

    /// <summary>One cell for each phase and variant, from the exposure and counted failures of each row that is kept.</summary>
    public IEnumerable<TestCell> Cells(double[] exposure, int[] failures) => CellsBy(Variant, exposure, failures);

    /// <summary>The same for each phase and unit, with the failures that belong to no row. None unless the table names its units.</summary>
    public (string Unit, TestCell Cell)[] UnitCells(double[] exposure, int[] failures, params IEnumerable<Failure> strays) => units is null ? [] :
    [
        .. CellsBy(Unit, exposure, failures).Concat(strays.Select(stray => new TestCell(stray.Phase, 0, stray.Count, stray.Unit)))
            .GroupBy(cell => (cell.Phase, Unit: cell.Variant!), (key, cells) =>
                (key.Unit.Length > 0 ? key.Unit : NoUnit, new TestCell(key.Phase, cells.Sum(cell => cell.Exposure), cells.Sum(cell => cell.Failures)))),
    ];

    private IEnumerable<TestCell> CellsBy(Func<int, string?> owner, double[] exposure, int[] failures)
    {
        var cells = new OrderedDictionary<(string Phase, string? Owner), (double Exposure, int Failures)>();
        foreach (int row in table.Rows.Where(Choice.Keeps))
        {
            (double sum, int count) = cells.GetValueOrDefault((Phase(row), owner(row)));
            cells[(Phase(row), owner(row))] = (sum + exposure[row], count + failures[row]);
        }

        return cells.Select(cell => new TestCell(cell.Key.Phase, cell.Value.Exposure, cell.Value.Failures, cell.Key.Owner));
    }

    private static string[]? Names(Table table, Role role)
    {
        string[]? names = table.Find(role)?.Labels(fillDown: true);
        string[] distinct = [.. names?.Distinct() ?? []];
        if (distinct.Length > 2 && Array.Find(distinct, Vocabulary.Of("row.all").Has) is { } whole)
        {
            var others = new Condition(table.Require(role).Address, whole) { IsNegated = true, KeepsRows = true };
            table.Doubt("row_may_be_total", $"{Phrases.Quote(whole)} was read as one more {role}.", Remedy.Rows(others).If("its rows sum up the others"));
        }

        if (distinct.GroupBy(name => string.Concat(name.Where(c => c is not (' ' or '-' or '_'))), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1 && alike.Key.Any(char.IsLetter)) is { } similar)
        {
            table.Warn("similar_names", $"{Phrases.QuoteAll(similar)} were kept apart. If they are one {role}, spell them alike.");
        }

        return names;
    }

    private int[][][] Grouped()
    {
        Dictionary<string, int> order = Phases.Index().ToDictionary(phase => phase.Item, phase => phase.Index);
        return [.. table.Rows.GroupBy(Unit).Select(unit => unit.GroupBy(Phase).OrderBy(phase => order[phase.Key]).Select(phase => phase.ToArray()).ToArray())];
    }

    // Each variant may number its units from 1. A unit that is one variant in one phase and another in the next has been converted.
    private string[]? Qualified(string[]? names)
    {
        Dictionary<(string, string), string> first = [];
        return names is not null && variants is not null
            && table.Rows.Any(row => !first.TryAdd((Phase(row), names[row]), variants[row]) && first[(Phase(row), names[row])] != variants[row])
            ? [.. names.Select((name, row) => $"{variants[row]} {name}")]
            : names;
    }
}
