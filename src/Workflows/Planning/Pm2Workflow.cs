using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class Pm2Workflow()
    : Workflow(
        "pm2",
        "A growth plan by PM2, timed or pass/fail, with its risk ratings.",
        GrowthPlanFlags.File,
        [
            Requirement.Option,
            Initial.Option,
            OtExposure,
            OtTrials,
            Goal.Option,
            Degradation,
            .. PlanFlags.ConsumerRisks,
            .. PlanFlags.ProducerRisks,
            .. GrowthPlanFlags.All,
        ]
    )
{
    private const string Course =
        "plan pm2 example:pm2-phases --requirement 69 --initial 41 --management-strategy 0.95 --fef 0.7 "
        + "--ot-exposure 5544 --power 0.84 --degradation 0.1";

    private static readonly LevelFlag Requirement = new(
        "--requirement",
        "The MTBF, or for trials the reliability, that the operational test must demonstrate."
    );
    private static readonly LevelFlag Initial = new(
        "--initial",
        "The MTBF or reliability at the start of the first phase."
    );
    private static readonly Option<double?> OtExposure = Flag.Exposure(
        "--ot-exposure",
        "The length of the operational test, which sets the goal."
    );
    private static readonly Option<int?> OtTrials = Flag.Count(
        "--ot-trials",
        "The trials of the operational test, for a pass/fail plan.",
        1
    );
    private static readonly LevelFlag Goal = new(
        "--goal",
        "The goal in developmental test. Default: what the operational test needs."
    );
    private static readonly Option<double?> Degradation = Flag.Fraction(
        "--degradation",
        "The share of the MTBF or reliability lost in operational test, such as 0.1. Default 0."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new("plan-pm2", "A PM2 growth plan", Course),
            new(
                "plan-pm2-observed",
                "Simulated test results on a growth plan",
                Course + " --observed example:simulated-pm2-results"
            ),
            new(
                "plan-pm2-discrete",
                "A growth plan for a one-shot system",
                "plan pm2 example:simulated-pm2-trials --requirement 0.85 --initial 0.86 --management-strategy 0.95 "
                    + "--fef 0.7 --ot-trials 70 --degradation 0.01"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        var (schedule, observed, scale) = GrowthPlanFlags.Read(run, run.Has(OtTrials));
        bool passFail = schedule.PassFail;
        run.Forbid("to a plan of pass/fail trials. Give --ot-trials", passFail ? [OtExposure] : []);
        double initial = Initial.Require(run, passFail),
            degradation = run.Get(Degradation) ?? 0;
        double? goal = Goal.Get(run, passFail),
            length = run.Get(OtExposure) ?? run.Get(OtTrials);
        TestDemand? demand =
            length is null && !run.Has(Requirement.Option)
                ? null
                : PlanFlags.Demand(run, Requirement.Require(run, passFail), passFail);
        if (goal is { } stated)
        {
            run.Forbid("with --goal, which fixes the power", PlanFlags.ProducerRisks);
            run.Forbid(
                "with no operational test and no --observed",
                length is null && observed is null ? PlanFlags.ConsumerRisks : []
            );
            Guard.That(
                demand is null || stated * (1 - degradation) > demand.Requirement,
                $"--goal leaves {scale.Level(stated * (1 - degradation))} in operational test, "
                    + "which is not above the requirement. Raise the goal."
            );
        }

        FixPolicy policy = GrowthPlanFlags.Policy(run);
        Pm2Plan plan = length is { } test
            ? Pm2Plan.ToPass(
                schedule,
                policy,
                initial,
                demand! with
                {
                    Goal = goal * (1 - degradation),
                },
                test,
                degradation
            )
            : Pm2Plan.ToGoal(schedule, policy, initial, goal ?? throw NoGoal(passFail), degradation);
        return Pm2Report.Of(
            plan,
            demand,
            observed is null ? null : plan.Compare(observed, PlanFlags.ConfidenceOf(run)),
            scale
        );
    }

    private static InvalidInputException NoGoal(bool passFail) =>
        new(
            $"The plan needs a goal. Give --requirement with {(passFail ? OtTrials.Name : OtExposure.Name)} to derive "
                + "it from the operational test, or state it with --goal."
        );
}
