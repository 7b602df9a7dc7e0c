using RelInvest.Data.Shapes;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Growth;

namespace RelInvest.Workflows.Growth;

internal sealed class ProjectWorkflow()
    : Workflow(
        "project",
        "Project the reliability after the fixes for the failure modes seen, and the most that growth can give.",
        Modes,
        [
            QuestionFlags.Requirement,
            QuestionFlags.Mission,
            Goal,
            Model,
            Trials,
            .. FixFlags.All,
            GrowthFlags.Phases,
            Flags.Confidence,
            .. LogFlags.All,
        ]
    )
{
    private static readonly Option<string?> Modes = Flag.File(
        "A table of modes (mode, class, first_time, failures, fef) with --end or "
            + "--trials, or a test log with a mode column."
    );

    private static readonly Option<Target?> Goal = Flag.Target(
        "--goal",
        "The MTBF, or chance of success such as 0.9, that growth is planned to reach. It is flagged if above 80% of "
            + "the growth potential. Default: the requirement."
    );

    private static readonly Option<ProjectionModel?> Model = Flag.Choice<ProjectionModel>(
        "--model",
        "The projection. Default: discrete for pass/fail trials, crow-extended with BC modes, otherwise amsaa-crow."
    );

    private static readonly Option<int?> Trials = Flag.Count(
        "--trials",
        "The number of pass/fail trials behind a table of modes.",
        least: 1
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "growth-project",
                "Projection after 16 fixes",
                "growth project example:course-modes --end 500 --requirement 20"
            ),
            new(
                "growth-project-ampm",
                "The same fixes under AMPM",
                "growth project example:course-modes --end 500 --model ampm --requirement 20"
            ),
            new(
                "growth-project-extended",
                "Fixes during and after a test (simulated)",
                "growth project example:simulated-fix-log --requirement 40 --goal 50"
            ),
            new(
                "growth-project-discrete",
                "Projection for a one-shot system (simulated)",
                "growth project example:simulated-trial-modes --trials 120 --requirement 0.85"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        ModesInput input = run.Read(run.Get(Modes)!, ModeTable.Shape(run.Get(Trials)));
        FailureModes modes = input.Log is { } log ? FromLog(run, log) : FromModes(run, input);
        Guard.That(
            modes.PassFail || run.Get(Goal) is not { Percent: true },
            "--goal is a percentage, but this test is timed. Give the goal as an MTBF."
        );
        ProjectionResult result = GrowthProjection.Project(
            modes,
            run.AskOfGrowth(modes.PassFail),
            run.Get(Model),
            run.Get(Goal)?.Value
        );
        return run.WithScope(ProjectionReport.Of(result, input.Unit));
    }

    private static FailureModes FromModes(Invocation run, ModesInput input)
    {
        run.Forbid("to a table with a row for each mode", LogFlags.Clock, GrowthFlags.Phases);
        run.Forbid("to pass/fail trials, whose number --trials gives", run.Has(Trials) ? [LogFlags.End] : []);
        return FailureModes.OfRows(input.Modes, input.Exposure, passFail: run.Has(Trials), run.ReadFixes());
    }

    private static FailureModes FromLog(Invocation run, TestLog log)
    {
        run.Forbid("to a test log, which gives its own length", Trials);
        return FailureModes.Of(run.InChosenPhases(log), run.ReadFixes());
    }
}
