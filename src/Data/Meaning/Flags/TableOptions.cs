using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning;

/// <summary>What the times of an event log are measured from.</summary>
internal enum ClockKind
{
    /// <summary>The start of the unit's test.</summary>
    Cumulative,

    /// <summary>The start of each phase.</summary>
    PerPhase,

    /// <summary>The unit's row before.</summary>
    BetweenFailures,

    /// <summary>Some time before the test, which began at the unit's first reading.</summary>
    Meter,
}

/// <summary>What to do with the rows and columns that a worksheet hides.</summary>
internal enum HiddenCells
{
    Read,
    Skip,
}

/// <summary>The column, or the sum or difference of columns, that the user gave a role.</summary>
internal sealed record ColumnChoice(string Role, string Header)
{
    public override string ToString() => $"--column {Role}={Header}";
}

/// <summary>The unit that the user gave a column, whatever its heading says.</summary>
internal sealed record UnitChoice(string Header, string Unit)
{
    public override string ToString() => $"--column-unit {Header}={Unit}";
}

/// <summary>The meaning that the user gave a word.</summary>
internal sealed record ValueChoice(string Word, Sense Sense)
{
    /// <summary>As it follows the flag.</summary>
    public string Text => $"{(Word.Length == 0 ? Senses.Blank : Word)}={Senses.Name(Sense)}";

    public override string ToString() => $"--value {Text}";
}

/// <summary>A column that may affect reliability.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="IsNumber">Whether it holds amounts and not the names of levels; null to go by its cells.</param>
internal sealed record FactorChoice(string Column, bool? IsNumber = null);

/// <summary>What is wanted of the rows of a log, beyond their totals.</summary>
/// <param name="Factors">The columns of a regression.</param>
/// <param name="Profile">The column of a mission profile.</param>
internal sealed record RowRequest(IReadOnlyList<FactorChoice> Factors, string? Profile = null);

/// <summary>What is settled about how tables are read. Null means that nothing has been said.</summary>
internal sealed record TableOptions
{
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    public IReadOnlyList<UnitChoice> Units { get; init; } = [];

    public IReadOnlyList<ValueChoice> Values { get; init; } = [];

    /// <summary>The conditions of <c>--only</c> and <c>--where</c>.</summary>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    public string? Sheet { get; init; }

    /// <summary>The worksheet that lists the incidents.</summary>
    public string? IncidentSheet { get; init; }

    /// <summary>The file that lists them.</summary>
    public InputFile? IncidentFile { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    public string? Encoding { get; init; }

    public HiddenCells? Hidden { get; init; }

    /// <summary>The line or row numbers that are not data.</summary>
    public IReadOnlyList<int> SkipRows { get; init; } = [];

    /// <summary>Those that are, whatever they look like.</summary>
    public IReadOnlyList<int> KeepRows { get; init; } = [];

    public ClockKind? Clock { get; init; }

    /// <summary>The clock at the end of the last phase.</summary>
    public double? End { get; init; }

    /// <summary>How long each unit in a list of outages was watched.</summary>
    public double? Period { get; init; }

    /// <summary>The date up to which items still in service have lasted.</summary>
    public string? AsOf { get; init; }

    /// <summary>What the other groups of a comparison are set against.</summary>
    public string? Baseline { get; init; }

    /// <summary>Null if the totals are enough.</summary>
    public RowRequest? RowsWanted { get; init; }

    /// <summary>
    /// Whether a trials table with no phase column keeps its rows apart, as phases 1, 2, 3 and so on.
    /// </summary>
    public bool RowsArePhases { get; init; }
}
