using RelInvest.Numerics;

namespace RelInvest.Inference.Logs;

/// <summary>
/// A scored test: exposure and failures by phase and variant, with whatever is known of each failure.
/// </summary>
public sealed record TestLog
{
    /// <summary>
    /// Builds a log from its cells, with phases in time order. Cells of the same phase and variant are added together.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// No cell has exposure, trials are not whole or are fewer than their failures, or there are over a billion
    /// failures or trials.
    /// </exception>
    public TestLog(IEnumerable<TestCell> cells, bool passFail = false)
    {
        TestCell[] given = [.. cells];
        Guard.That(
            given.Sum(c => (long)c.Failures) <= 1_000_000_000,
            "There are more than a billion failures. Check the failures column."
        );
        Cells =
        [
            .. given
                .GroupBy(c => (c.Phase, c.Variant))
                .Select(g => new TestCell(g.Key.Phase, g.Sum(c => c.Exposure), g.Sum(c => c.Failures), g.Key.Variant)),
        ];
        Guard.That(
            Cells.Any(c => c.Exposure > 0),
            "The test has no exposure: give at least one row with hours, miles or trials above 0."
        );
        Guard.That(
            !passFail
                || (
                    Cells.All(c => double.IsInteger(c.Exposure) && c.Failures <= c.Exposure)
                    && Cells.Sum(c => c.Exposure) <= 1e9
                ),
            "Trials must be whole numbers, no fewer than their failures and no more than a billion in all."
        );
        PassFail = passFail;
        Phases = [.. Cells.Select(c => c.Phase).Distinct()];
        Variants = [.. Cells.Select(c => c.Variant).OfType<string>().Distinct()];
    }

    /// <summary>One cell for each phase and variant that appears.</summary>
    public IReadOnlyList<TestCell> Cells { get; }

    /// <summary>Whether exposure counts pass/fail trials.</summary>
    public bool PassFail { get; }

    /// <summary>The phases in time order.</summary>
    public IReadOnlyList<string> Phases { get; }

    /// <summary>The variants in order of appearance; empty when none is named.</summary>
    public IReadOnlyList<string> Variants { get; }

    /// <summary>What exposure is measured in.</summary>
    public ExposureUnit Unit { get; init; } = ExposureUnit.Unstated;

    /// <summary>The failures behind the counts, where the log lists them.</summary>
    public IReadOnlyList<Failure> Failures { get; init; } = [];

    /// <summary>Each unit's clock. Empty unless every failure has a time.</summary>
    public IReadOnlyList<UnitClock> Clocks { get; init; } = [];

    /// <summary>
    /// Whether times come from adding up sorties, so that a failure is only known to lie within its sortie.
    /// </summary>
    public bool FromSorties { get; init; }

    /// <summary>
    /// Whether failures were only counted between readings of the clock, so that growth is fitted to grouped counts.
    /// </summary>
    public bool FromIntervals { get; init; }

    /// <summary>What ended the last phase.</summary>
    public Termination Termination { get; init; }

    /// <summary>
    /// Whether some unit was already in use when its record starts, or has gaps in it, and the log does not give its
    /// true age.
    /// </summary>
    internal bool HasUnwatchedTime { get; init; }

    /// <summary>Each named unit's exposure and failures in each phase.</summary>
    internal IReadOnlyList<(string Unit, TestCell Cell)> UnitCells { get; init; } = [];

    /// <summary>The rows behind the cells; null unless they were asked for.</summary>
    internal RowCounts? Rows { get; init; }

    /// <summary>
    /// The log's own spelling of a phase that the user named, whatever the case and padding; null if there is none.
    /// </summary>
    internal string? PhaseNamed(string name) =>
        Phases.FirstOrDefault(phase => phase.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
