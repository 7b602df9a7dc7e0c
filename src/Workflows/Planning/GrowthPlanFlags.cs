using RelInvest.Data.Shapes.Plans;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

/// <summary>The inputs that the PM2 and Crow Extended plans share.</summary>
internal static class GrowthPlanFlags
{
    private static readonly Option<double?> Strategy = Flag.Fraction(
        "--management-strategy",
        "The share of the initial failure rate that is in modes that will be fixed."
    );
    private static readonly Option<double?> Fef = Flag.Fraction(
        "--fef",
        "Fix effectiveness: the mean share of a mode's rate that its fix removes."
    );

    public static Option<string?> File { get; } =
        Flag.File(
            "The phases in time order, with columns phase, exposure (or trials) and lag. "
                + "An empty lag means no fixes."
        );

    public static Option<string?> Observed { get; } =
        Flag.Input(
            "--observed",
            "FILE",
            "A test log whose results are set against the curve, matched to it by phase name."
        );

    public static IReadOnlyList<Option> All { get; } = [Strategy, Fef, Observed, UnitFlag.Option, .. LogFlags.All];

    public static FixPolicy Policy(Invocation run) => new(run.Require(Strategy), run.Require(Fef));

    public static (GrowthSchedule Schedule, TestLog? Observed, PlanScale Scale) Read(Invocation run, bool passFail)
    {
        var shape = ScheduleReader.Shape(passFail);
        var (schedule, unit) = (
            run.Has(Observed) ? run.ReadBeside(run.Get(File)!, shape) : run.Read(run.Get(File)!, shape)
        ).Input;
        TestLog? log = run.Get(Observed) is { } path ? run.ReadLog(path) : null;
        if (log is null)
        {
            run.Forbid("without --observed", [TableFlags.Value, .. LogFlags.OfLogsAlone]);
        }

        if (schedule.PassFail)
        {
            run.Forbid("to a plan of pass/fail trials", UnitFlag.Option);
        }
        else if (log is { PassFail: false })
        {
            Guard.That(
                UnitFlag.MayBeSame(unit, log.Unit),
                $"The plan is in {unit}, but {run.Get(Observed)} is in {log.Unit}. Convert one of them."
            );
            unit = unit == ExposureUnit.Unstated ? log.Unit : unit;
        }

        return (schedule, log, new PlanScale(UnitFlag.Of(run, unit), schedule.PassFail));
    }
}
