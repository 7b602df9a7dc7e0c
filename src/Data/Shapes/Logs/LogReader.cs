using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Reads a test log of any shape, from one table or from a table of exposure and a list of incidents.
/// </summary>
internal static class LogReader
{
    /// <summary>The phase of a log that names none.</summary>
    public const string OnlyPhase = "Test";

    private const int MostPhasesNamed = 4;

    public static Shape<TestLog> Shape { get; } =
        new("test log", attempt => Paired(attempt) ?? Read(attempt.Open(LogRoles.All)), Totals) { Content = Content };

    /// <summary>The log of a pair of tables; null if there is only one.</summary>
    public static TestLog? Paired(Attempt attempt)
    {
        if (SheetPair.Open(attempt, LogRoles.All) is not var (first, second))
        {
            return null;
        }

        (Table exposure, Table incidents) = PairProposal.Of(FactorColumns.Reserve(first), second);
        return new IncidentJoin(exposure.Apply(), Scores.Propose(incidents).Apply()).Log();
    }

    /// <summary>Reads a table that was opened with <see cref="LogRoles.All"/>.</summary>
    public static TestLog Read(Table opened)
    {
        Table table = LogProposal.Of(FactorColumns.Reserve(opened)).Apply();
        RowChoice.RequireColumns(table);
        var rows = new LogRows(table);
        TestLog log = table.Reading.Shape switch
        {
            LogShapes.Exposure => ExposureTable.Read(table, rows),
            LogShapes.Trials => TrialsTable.Read(table, rows),
            _ => EventLog.Read(table, rows),
        };
        if (table.Reading.Shape is LogShapes.Exposure or LogShapes.Trials)
        {
            PoolingDoubts.Raise(table, rows);
        }

        return log;
    }

    /// <summary>"1,500 hours and 35 failures", with each phase's share if there are a few.</summary>
    public static string Totals(TestLog log)
    {
        string exposure = log.Unit.Amount(Tidy(log.Cells.Sum(cell => cell.Exposure)));
        static string Share(IGrouping<string, TestCell> phase) =>
            $"{phase.Key}: {Format.Exact(Tidy(phase.Sum(cell => cell.Exposure)))} and "
            + $"{Format.Exact(phase.Sum(cell => cell.Failures))}";
        string phases = log.Phases.Count switch
        {
            1 => "",
            > MostPhasesNamed => $" in {log.Phases.Count} phases",
            _ => $" ({string.Join("; ", log.Cells.GroupBy(cell => cell.Phase).Select(Share))})",
        };
        string variants = log.Variants.Count > 1 ? $" over {log.Variants.Count} variants" : "";
        return $"{exposure} and {Format.Failures(log.Cells.Sum(cell => cell.Failures))}{phases}{variants}";
    }

    public static IEnumerable<object?> Content(TestLog log) =>
        [
            log.PassFail,
            log.FromIntervals,
            log.Clocks.Count,
            .. log.Cells.Select(cell =>
                (object)(cell.Phase, cell.Variant, Math.Round(cell.Exposure, 9), cell.Failures)
            ),
            .. log.Failures.Select(failure => (object?)failure.Time),
        ];

    private static double Tidy(double exposure) => exposure < 1 ? exposure : Math.Round(exposure, 2);
}
