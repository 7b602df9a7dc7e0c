using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes a Crow Extended growth plan.</summary>
internal static class CrowPlanReport
{
    public static Analysis Of(CrowPlan plan, PlanProgress? progress, PlanScale scale)
    {
        var shared = new GrowthPlanSections(plan, progress, scale);
        CrowCurve curve = plan.Curve;
        var own = new
        {
            plan.Goal,
            Margin = 1 / plan.GoalToPotential,
            InitialMtbf = curve.Initial,
            curve.InitialTime,
            curve.DiscoveryBeta,
            curve.DiscoveryScale,
            plan.Nominal,
            plan.Actual,
        };
        return new Analysis(
            "Reliability growth plan (Crow Extended)",
            new Merged(own, shared.Json()),
            shared.Warnings,
            () =>
                new Narrative(
                    shared.Finding(Finding(plan, scale)),
                    shared.Sections(Curves(plan, shared)),
                    [Method(curve), .. shared.Methods()]
                )
        );
    }

    private static string Finding(CrowPlan plan, PlanScale scale)
    {
        string Final(CurveOutcome outcome) => Format.Against(outcome.FinalMtbf, plan.Goal);
        string When(CurveOutcome outcome) => $"{Format.Number(outcome.TimeToGoal)} {scale.Unit}";
        return $"From an initial MTBF of {scale.Level(plan.Curve.Initial)}, the plan ends at {Final(plan.Actual)} "
            + $"with its fix delays and {(plan.Actual.ReachesGoal ? "reaches" : "falls short of")} the goal of "
            + $"{scale.Given(plan.Goal)}"
            + (
                plan.Actual.ReachesGoal
                    ? $" after {When(plan.Actual)} of the {Format.Exact(plan.Curve.Schedule.Exposure)} planned."
                    : "."
            )
            + $" With no delays it would end at {Final(plan.Nominal)}"
            + (plan.Nominal.TimeToGoal is null ? ". " : $" and reach the goal after {When(plan.Nominal)}. ")
            + $"The growth potential is {scale.Level(plan.GrowthPotential)}.";
    }

    private static Figure Curves(CrowPlan plan, GrowthPlanSections shared)
    {
        CrowCurve curve = plan.Curve;
        double[] times =
        [
            .. Grid.Linear(0, curve.Schedule.Exposure, 401)
                .Concat(Enumerable.Range(0, curve.Schedule.Phases.Count).Select(curve.Schedule.End))
                .Distinct()
                .Order(),
        ];
        return shared.Curve(
            "crow-extended-curve",
            "The Crow Extended planning curves. The nominal curve fixes each mode at once; the other "
                + "allows for the fix delays.",
            new Line(
                "Planned mean of each phase",
                [.. plan.Phases.Select(p => p.Start), curve.Schedule.Exposure],
                [.. plan.Phases.Select(p => p.Level), plan.Phases[^1].Level]
            )
            {
                Steps = true,
                Muted = true,
            },
            new Line("Planned, with fix delays", times, Array.ConvertAll(times, curve.Actual)) { Colour = 0 },
            new Line("Nominal, with no delays", times, Array.ConvertAll(times, curve.Idealised))
            {
                Dashed = true,
                Colour = 2,
            }
        );
    }

    private static string Method(CrowCurve curve) =>
        "Crow Extended planning model: the nominal failure rate is λ_A + (1 − d)λ_B + dλβt^(β − 1) after the "
        + $"initial time of {Format.Number(curve.InitialTime)}, with discovery β = "
        + $"{Format.Exact(curve.DiscoveryBeta)}, λ = {Format.Number(curve.DiscoveryScale)}, management strategy "
        + $"{Format.Exact(curve.Policy.ManagementStrategy)} and fix effectiveness d = "
        + $"{Format.Exact(curve.Policy.FixEffectiveness)}. At each phase's end the curve with delays has the nominal "
        + "rate of that time less the lag. B modes number λt^β. The model takes no account of the operational test, "
        + "so check its goal against that test's power.";
}
