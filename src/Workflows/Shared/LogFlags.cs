using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference.Logs;

namespace RelInvest.Workflows;

/// <summary>The flags of every command that reads a test log.</summary>
internal static class LogFlags
{
    public static Option<ClockKind?> Clock { get; } =
        Flag.Choice<ClockKind>(
            "--clock",
            "What a log's times run from: the start of the unit's test, the start of each phase, the row before, or "
                + "the unit's first reading of a meter."
        );

    public static Option<double?> End { get; } =
        Flag.Exposure(
            "--end",
            "The clock when the test ended, for an event log with no end row. Default: the last failure."
        );

    public static IReadOnlyList<Option> All { get; } = [Clock, End, .. TableFlags.OfRecords];

    /// <summary>Those that do not apply to a life table.</summary>
    public static IReadOnlyList<Option> OfLogsAlone { get; } = [Clock, End, TableFlags.Incidents];

    public static TestLog ReadLog(
        this Invocation run,
        string path,
        bool rowsArePhases = false,
        string? baseline = null
    ) =>
        run.Read(path, LogReader.Shape, options => options with { RowsArePhases = rowsArePhases, Baseline = baseline });
}
