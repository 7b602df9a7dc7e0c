using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class CrowExtendedWorkflow()
    : Workflow(
        "crow-extended",
        "A growth plan by the Crow Extended model, with nominal and actual curves.",
        GrowthPlanFlags.File,
        [Goal, Margin, Initial, Beta, Flags.Confidence, .. GrowthPlanFlags.All]
    )
{
    private static readonly Option<double?> Goal = Flag.Exposure("--goal", "The MTBF to reach.");
    private static readonly Option<double?> Margin = Flag.Positive(
        "--margin",
        "The growth potential over the goal, such as 1.39. It fixes the initial MTBF."
    );
    private static readonly Option<double?> Initial = Flag.Exposure(
        "--initial",
        "The initial MTBF, in place of --margin."
    );
    private static readonly Option<double?> Beta = Flag.Positive(
        "--discovery-beta",
        "The power of time that the count of new B modes follows, below 1, such as 0.57."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-crow-extended",
                "A Crow Extended growth plan",
                "plan crow-extended example:crow-phases --goal 334 --margin 1.39 --fef 0.7 --management-strategy "
                    + "0.95 --discovery-beta 0.57"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        Guard.That(
            run.Has(Margin) != run.Has(Initial),
            "Give either --margin or --initial, since each fixes the other."
        );
        var (schedule, observed, scale) = GrowthPlanFlags.Read(run, passFail: false);
        run.Forbid("without --observed", observed is null ? [Flags.Confidence] : []);
        FixPolicy policy = GrowthPlanFlags.Policy(run);
        CrowPlan plan = run.Get(Margin) is { } margin
            ? CrowPlan.WithMargin(schedule, policy, run.Require(Goal), margin, run.Require(Beta))
            : CrowPlan.From(schedule, policy, run.Require(Initial), run.Require(Goal), run.Require(Beta));
        return CrowPlanReport.Of(plan, observed is null ? null : plan.Compare(observed, run.Confidence), scale);
    }
}
