using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>What every shape of log says of a row: whose it is, whether its failures count, and what is known of them.</summary>
internal sealed class LogRows
{
    private readonly Table table;
    private readonly string[]? phases;
    private readonly string[]? variants;
    private readonly string[]? units;
    private readonly string?[]? modes;
    private readonly string?[]? subsystems;
    private readonly string?[]? classes;
    private readonly double?[]? effectiveness;
    private readonly FailureFilter filter;

    public LogRows(Table table, LogOptions options, LogShape shape)
    {
        this.table = table;
        phases = Names(table, Roles.Phase)
            ?? (options.RowsArePhases && shape == LogShape.Trials ? [.. Enumerable.Range(1, table.RowCount).Select(row => $"{row}")] : null);
        variants = Names(table, Roles.Variant);
        units = shape == LogShape.Trials ? null : Qualified(Names(table, Roles.Unit));
        modes = table.Find(Roles.Mode)?.OptionalLabels();
        subsystems = table.Find(Roles.Subsystem)?.OptionalLabels();
        classes = table.Find(Roles.Class)?.OptionalLabels();
        effectiveness = table.Find(Roles.Fef)?.OptionalProbabilities();
        filter = new FailureFilter(table, options.Where);
        Phases = phases is null ? [LogReader.OnlyPhase] : [.. phases.Distinct()];
    }

    /// <summary>In order of first appearance.</summary>
    public IReadOnlyList<string> Phases { get; }

    public bool NamesUnits => units is not null;

    /// <summary>The rows of each phase, variant and unit, for a look at the table before its shape is known.</summary>
    public static int[][] Groups(Table table)
    {
        string?[]?[] labels = [.. new[] { Roles.Phase, Roles.Variant, Roles.Unit }.Select(role => table.Peek(role)?.OptionalLabels(fillDown: true))];
        return [.. Enumerable.Range(0, table.RowCount).GroupBy(row => (labels[0]?[row], labels[1]?[row], labels[2]?[row])).Select(group => group.ToArray())];
    }

    public string Phase(int row) => phases?[row] ?? LogReader.OnlyPhase;

    public string? Variant(int row) => variants?[row];

    /// <summary>Whose clock the row is on. Variants with no units named have a clock each.</summary>
    public string Unit(int row) => units?[row] ?? variants?[row] ?? "";

    /// <summary>The row's failure mode or, failing that, its subsystem.</summary>
    public string? Cause(int row) => modes?[row] ?? subsystems?[row];

    public bool Counts(int row) => filter.Admits(row);

    /// <summary>The failures that <c>--where</c> lets through, row by row.</summary>
    public int[] Counted(int[] failures)
    {
        int[] counted = filter.Apply(failures);
        ScoringDoubts.Raise(table, counted);
        return counted;
    }

    public Failure Failure(int row, int count, double? time = null) => new(Phase(row), count)
    {
        Time = time,
        Unit = Unit(row),
        Mode = modes?[row],
        Subsystem = subsystems?[row],
        ModeClass = classes?[row],
        FixEffectiveness = effectiveness?[row],
    };

    public Failure[] UntimedFailures(int[] counted) =>
        [.. Enumerable.Range(0, counted.Length).Where(row => counted[row] > 0).Select(row => Failure(row, counted[row]))];

    /// <summary>One cell for each phase and variant, from each row's exposure and counted failures.</summary>
    public IEnumerable<TestCell> Cells(double[] exposure, int[] failures)
    {
        var cells = new OrderedDictionary<(string Phase, string? Variant), (double Exposure, int Failures)>();
        for (int row = 0; row < exposure.Length; row++)
        {
            (double sum, int count) = cells.GetValueOrDefault((Phase(row), Variant(row)));
            cells[(Phase(row), Variant(row))] = (sum + exposure[row], count + failures[row]);
        }

        return cells.Select(cell => new TestCell(cell.Key.Phase, cell.Value.Exposure, cell.Value.Failures, cell.Key.Variant));
    }

    /// <summary>Each unit's rows in each phase, with the phases in time order.</summary>
    public int[][][] ByUnitAndPhase(int rowCount)
    {
        Dictionary<string, int> order = Phases.Index().ToDictionary(phase => phase.Item, phase => phase.Index);
        return [.. Enumerable.Range(0, rowCount).GroupBy(Unit)
            .Select(unit => unit.GroupBy(Phase).OrderBy(phase => order[phase.Key]).Select(phase => phase.ToArray()).ToArray())];
    }

    // A template's column that nobody filled in is as good as absent.
    private static string[]? Names(Table table, Role role)
    {
        if (table.Peek(role) is { } glimpse && Enumerable.Range(0, table.RowCount).All(glimpse.IsBlank))
        {
            return null;
        }

        string[]? names = table.Find(role)?.Labels(fillDown: true);
        string[] distinct = [.. names?.Distinct() ?? []];
        if (distinct.Length > 2 && Array.Find(distinct, name => name.ToLowerInvariant() is "all" or "overall" or "pooled") is { } whole)
        {
            table.Doubt("row_may_be_total", $"{Phrases.Quote(whole)} was read as one more {role}. If its rows sum up the others, delete them.");
        }

        if (distinct.GroupBy(name => string.Concat(name.Where(c => c is not (' ' or '-' or '_'))), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1 && alike.Key.Any(char.IsLetter)) is { } similar)
        {
            table.Warn("similar_names", $"{Phrases.QuoteAll(similar)} were kept apart. If they are one {role}, spell them alike.");
        }

        return names;
    }

    // Each variant may number its units from 1. A unit that is one variant in one phase and another in the next has been converted.
    private string[]? Qualified(string[]? names) =>
        names is not null && variants is not null
            && Enumerable.Range(0, names.Length).GroupBy(row => (Phase(row), names[row])).Any(unit => unit.DistinctBy(Variant).Count() > 1)
            ? [.. names.Select((name, row) => $"{variants[row]} {name}")]
            : names;
}
