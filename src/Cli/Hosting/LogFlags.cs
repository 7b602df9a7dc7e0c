using System.CommandLine;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Cli.Hosting;

/// <summary>The flags of every command that reads a test log.</summary>
internal static class LogFlags
{
    public static Option<string[]> Where { get; } = Flag.Repeated(
        "--where", "COLUMN=VALUE[,VALUE]", "Count only the failures with one of these values, over the same exposure. May be repeated for other columns.");

    public static Option<ClockKind?> Clock { get; } = Flag.Choice<ClockKind>(
        "--clock", "What an event log's times run from: the start of the unit's test, the start of each phase, or the row before. Default cumulative.");

    public static Option<double?> End { get; } = Flag.Positive("--end",
        "The clock when the test ended, for an event log with no end row. Default: the last failure.");

    /// <summary>These three, then <see cref="TableFlags.All"/>.</summary>
    public static IReadOnlyList<Option> All { get; } = [Where, Clock, End, .. TableFlags.All];

    public static TestLog ReadLog(this Invocation run, string path) => run.ReadLog(run.ReadTable(path, LogReader.AllRoles));

    /// <summary>Reads a log from a table whose roles include <see cref="LogReader.AllRoles"/>.</summary>
    public static TestLog ReadLog(this Invocation run, Table table, bool rowsArePhases = false, string? baseline = null) => LogReader.Read(table, new LogOptions
    {
        Where = Array.ConvertAll(run.Get(Where) ?? [], Parse),
        Clock = run.Get(Clock),
        End = run.Get(End),
        RowsArePhases = rowsArePhases,
        Baseline = baseline,
    });

    private static Condition Parse(string text) => text.Split('=', 2) is [{ Length: > 0 } column, var values] && !column.EndsWith('!')
        ? new Condition(column.Trim(), values.Trim())
        : throw new InvalidInputException($"--where is '{text}', but must be COLUMN=VALUE or COLUMN=VALUE,VALUE, such as --where severity=abort.");
}
