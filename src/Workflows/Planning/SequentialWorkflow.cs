using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.Sequential;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class SequentialWorkflow()
    : Workflow(
        "sequential",
        "A test that stops as soon as it can accept or reject, and what it says of the failures so far.",
        Log,
        [
            Requirement.Option,
            Goal.Option,
            .. PlanFlags.ConsumerRisks,
            .. PlanFlags.ProducerRisks,
            Kind,
            Phase,
            UnitFlag.Option,
            .. LogFlags.All,
        ]
    )
{
    private static readonly Option<string?> Log = Flag.OptionalFile(
        "The log of the test so far: an event log, sorties, or trials in order."
    );
    private static readonly LevelFlag Requirement = new(
        "--requirement",
        "The MTBF to demonstrate, or for trials the reliability."
    );
    private static readonly LevelFlag Goal = new("--goal", "The MTBF or reliability of a system that ought to pass.");
    private static readonly Option<string?> Phase = Flag.Text(
        "--phase",
        "NAME",
        "The phase of the log that is the test. Default: the last."
    );

    private static readonly Option<TestKind?> Kind = Flag.Choice<TestKind>(
        "--test",
        "The kind of test, when no log shows it. Default: pass-fail if requirement and goal are below 1."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-sequential",
                "A sequential test, and a simulated log against it",
                "plan sequential example:simulated-event-log --requirement 50 --goal 100 --consumer-risk 0.1 "
                    + "--producer-risk 0.1"
            ),
            new(
                "plan-sequential-trials",
                "A sequential test of pass/fail trials",
                "plan sequential --test pass-fail --requirement 0.85 --goal 0.95"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        TestLog? log = run.Get(Log) is { } path
            ? run.Read(path, LogReader.Shape, options => options with { RowsWanted = new RowRequest([]) })
            : null;
        run.Forbid("without a log", log is null ? [Phase, .. LogFlags.All] : []);
        bool? stated = log?.PassFail ?? (run.Get(Kind) is { } kind ? kind == TestKind.PassFail : null);
        bool passFail = stated
            ?? (Requirement.LooksLikeReliability(run) == true && Goal.LooksLikeReliability(run) != false);
        Guard.That(
            !run.Has(Kind) || passFail == (run.Get(Kind) == TestKind.PassFail),
            "--test is not the kind of test that the log holds. Leave it out."
        );
        run.Forbid("to a pass/fail test", passFail ? [UnitFlag.Option] : []);
        var plan = new SequentialPlan(
            PlanFlags.Demand(run, Requirement.Require(run, passFail), passFail) with
            {
                Goal = Goal.Require(run, passFail),
            }
        );
        return SequentialReport.Of(
            plan,
            log is null ? null : SequentialPath.Of(plan, log, run.Get(Phase)),
            new PlanScale(UnitFlag.Of(run, log?.Unit), passFail),
            stated is null && passFail ? Requirement.AssumedPassFail(run) : []
        );
    }
}
