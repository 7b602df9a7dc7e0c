using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes a PM2 growth plan.</summary>
internal static class Pm2Report
{
    public static Analysis Of(Pm2Plan plan, TestDemand? demand, PlanProgress? progress, PlanScale scale)
    {
        var shared = new GrowthPlanSections(plan, progress, scale);
        var own = new
        {
            Model = scale.PassFail ? "discrete" : "continuous",
            demand?.Requirement,
            plan.Curve.Initial,
            plan.OtGoal,
            DtGoal = plan.Goal,
            plan.Degradation,
            plan.Curve.DiscoveryRate,
            plan.OperationalTest,
        };
        return new Analysis("Reliability growth plan (PM2)", new Merged(own, shared.Json()), shared.Warnings, () =>
            new Narrative(
                shared.Finding(Finding(plan, demand, scale)),
                [.. shared.Sections(Curve(plan, demand, shared, scale)), .. OperationalTest(plan, demand, scale)],
                [Method(plan), .. shared.Methods(), .. plan.OperationalTest is null ? [] : OcReport.Methods(demand!)]
            )
        );
    }

    private static string Finding(Pm2Plan plan, TestDemand? demand, PlanScale scale)
    {
        double nearerEnd = plan.SurfacedShare < 0.5 ? plan.Curve.Initial : plan.GrowthPotential;
        string growth =
            $"The plan grows the {scale.Quantity} from {scale.Against(plan.Curve.Initial, plan.Goal)} to "
            + $"{scale.Level(plan.Goal, nearerEnd)} in "
            + $"{Format.Count(plan.Curve.Schedule.Periods, "corrective action period")}, against a growth potential "
            + $"of {scale.Against(plan.GrowthPotential, plan.Goal)}.";
        if (plan.OperationalTest is not { } test)
        {
            return growth;
        }

        string degraded =
            plan.Degradation > 0 ? $"leaves {scale.Level(plan.OtGoal)} in operational conditions, which " : "";
        return $"{growth} That {degraded}passes the operational test of the requirement, "
            + $"{scale.Given(demand!.Requirement)}, with probability {Format.Percent(test.Power)}.";
    }

    private static Figure Curve(Pm2Plan plan, TestDemand? demand, GrowthPlanSections shared, PlanScale scale)
    {
        double end = plan.Curve.Schedule.Exposure;
        double[] times = Grid.Linear(0, end, 241);
        Figure figure = shared.Curve(
            "pm2-curve",
            $"The PM2 planning curve. The {scale.Quantity} holds through each phase and steps up when its fixes go in; "
                + "the idealized curve is what fixing every mode at once would give.",
            [
                new Line(
                    "Planned steps",
                    [.. plan.Phases.Select(p => p.Start), end, end],
                    [.. plan.Phases.Select(p => p.Level), plan.Phases[^1].Level, plan.Phases[^1].LevelAfter]
                )
                {
                    Steps = true,
                    Colour = 0,
                },
                new Line("Idealized curve", times, Array.ConvertAll(times, plan.Curve.Idealised))
                {
                    Dashed = true,
                    Colour = 2,
                },
                .. demand is null
                    ? []
                    : (Series[])[new Reference($"Requirement, {scale.Given(demand.Requirement)}", demand.Requirement)],
            ]
        );
        return plan.OperationalTest is { } test
            ? figure with
            {
                Panels = [WithOperationalTest(figure.Panels[0], plan, test, scale)],
            }
            : figure;
    }

    // A long operational test would squeeze the growth into a corner, so only its start is drawn.
    private static Chart WithOperationalTest(Chart chart, Pm2Plan plan, TestRisks test, PlanScale scale)
    {
        double start = plan.Curve.Schedule.Exposure;
        double end = start + Math.Min(test.Test().Length, start / 2);
        string name =
            "Operational test" + (plan.Degradation > 0 ? $", {Format.ExactPercent(plan.Degradation)} drop" : "");
        return chart with
        {
            X = chart.X with { Stretches = [.. chart.X.Stretches, (start, end, "OT")] },
            Series =
            [
                .. chart.Series,
                new Line(name, [start, start, end], [plan.Goal, plan.OtGoal, plan.OtGoal]) { Colour = 3 },
                new Points(name, [(start + end) / 2], [plan.OtGoal])
                {
                    Labels = [scale.Bare(plan.OtGoal)],
                    Unmarked = true,
                    InLegend = false,
                },
            ],
        };
    }

    private static Section[] OperationalTest(Pm2Plan plan, TestDemand? demand, PlanScale scale) =>
        plan.OperationalTest is not { } test
            ? []
            :
            [
                new Section(
                    "Operational test",
                    [
                        new Paragraph(
                            $"The operational test lasts {scale.Length(test, demand!)} and is passed with "
                                + $"{Prose.Allowance(test.AllowedFailures)}, a consumer risk of "
                                + $"{Format.Percent(test.ConsumerRisk)}. It has a power of "
                                + $"{Format.Percent(test.Power)} at {scale.Level(plan.OtGoal)}, where the point "
                                + "estimate alone meets the requirement with probability "
                                + $"{Format.Percent(test.PowerByPointEstimate)}."
                                + (
                                    plan.Degradation > 0
                                        ? $" Allowing for a drop of {Format.ExactPercent(plan.Degradation)} from "
                                            + $"developmental test makes the goal {scale.Level(plan.Goal)}."
                                        : ""
                                )
                        ),
                        OcCurves.Of(demand! with { Goal = plan.OtGoal }, [test], test, scale),
                    ]
                ),
            ];

    private static string Method(Pm2Plan plan) =>
        (
            plan.Curve.Schedule.PassFail
                ? "Discrete PM2: R(t) = R_I^(1 − MS·d·(t − 1)/(ν + t − 1)), with ν = "
                    + $"{Format.Number(1 / plan.Curve.DiscoveryRate)}"
                : "Continuous PM2: M(t) = M_I/(1 − MS·d·bt/(1 + bt)), with b = "
                    + $"{Format.Number(plan.Curve.DiscoveryRate)}"
        )
        + $", management strategy MS = {Format.Exact(plan.Curve.Policy.ManagementStrategy)} and fix effectiveness d = "
        + $"{Format.Exact(plan.Curve.Policy.FixEffectiveness)}. "
        + "After each corrective action period the level steps to the curve's value at the phase's end less its lag, "
        + "and the last step reaches the goal by construction.";
}
