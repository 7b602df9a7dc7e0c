using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Assessing;

/// <summary>A test typed as totals, in place of a file.</summary>
internal static class TotalsFlags
{
    private static readonly Option<double?> Exposure = Flag.Exposure(
        "--exposure",
        "Total hours, miles or rounds, in place of a file."
    );
    private static readonly Option<int?> Trials = Flag.Count(
        "--trials",
        "Total pass/fail trials, in place of a file.",
        1
    );
    private static readonly Option<int?> Failures = Flag.Count(
        "--failures",
        "Total failures, with --exposure or --trials."
    );

    public static IReadOnlyList<Option> All { get; } = [Exposure, Trials, Failures, UnitFlag.Option];

    /// <summary>The log in the file if there is one, and otherwise in the flags.</summary>
    public static TestLog ReadLogOrTotals(this Invocation run, string? path)
    {
        run.Forbid("when a file is given", path is null ? [] : [Exposure, Trials, Failures]);
        TestLog log = path is null ? Totals(run) : run.ReadLog(path);
        run.Forbid("to pass/fail trials", log.PassFail ? [UnitFlag.Option] : []);
        return log with { Unit = UnitFlag.Of(run, log.Unit) };
    }

    private static TestLog Totals(Invocation run)
    {
        Guard.That(
            run.Has(Exposure) || run.Has(Trials),
            "Give a test log as FILE, or its totals as --exposure T --failures R or --trials N --failures R."
        );
        run.Forbid("with --exposure", run.Has(Exposure) ? [Trials] : []);
        run.Forbid("to totals; it needs a file", LogFlags.All);
        int failures = run.Require(Failures);
        Guard.That(
            !(failures > run.Get(Trials)),
            $"--failures is {failures}, which is more than the {run.Get(Trials)} --trials."
        );
        return new TestLog(
            [new TestCell(LogReader.OnlyPhase, run.Get(Exposure) ?? run.Require(Trials), failures)],
            passFail: run.Has(Trials)
        );
    }
}
