using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Calibration.History;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using static RelInvest.Studies.Coverage.CostIntervalCoverage;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// Forecasts for a new program whose true fix effectiveness is not quite the 0.75 of the eight simulated programs
/// behind the model.
/// </summary>
internal static class ForecastCoverage
{
    private const double Usual = SystemProfile.UsualFixEffectivenessSd;

    public static DesignTable[] Tables =>
        [
            new(
                "cost-fixes",
                2000,
                from goal in (double[])[200, 350]
                from errors in ((double True, double Allowed)[])[(Usual, Usual), (0, Usual), (Usual, 0)]
                select new Design(
                    $"to {goal}, {Name(errors)}",
                    trial => ScoreFixes(goal, errors, trial),
                    "fix_effectiveness_known"
                )
            ),
            new(
                "cost-history",
                2000,
                from design in ((int Stages, double Sd)[])[(1, 0), (1, Usual), (3, Usual)]
                let errors = (design.Sd, design.Sd)
                select new Design($"{Format.Count(design.Stages, "stage")}, {Name(errors)}", trial =>
                    ScoreHistory(design.Stages, errors, trial)
                )
            ),
            new("three-periods", 2000, [new Design("off by 0.1", ScoreThreePeriods, "gap_near_potential")]),
        ];

    private static string Name((double True, double Allowed) errors) =>
        (errors.True > 0 ? $"off by {errors.True}" : "exact") + (errors.Allowed > 0 ? "" : ", `--fef-sd 0`");

    private static double Effectiveness(double sd, RandomStream random) =>
        Math.Clamp(0.75 + (sd * random.Normal()), 0, 1);

    private static void ScoreFixes(double goal, (double True, double Allowed) errors, Trial trial)
    {
        const double Budget = 3e6;
        RandomStream random = trial.Random;
        GrowthCalibration taaf = Taaf(8, random);
        var system = new SystemProfile(Initial) { FixEffectivenessSd = errors.Allowed };
        double effectiveness = Effectiveness(errors.True, random);
        double scatter = TaafScatter(random);
        CostForecast forecast = taaf.Forecast(system, goal)!;
        double? cost = TaafCost(Initial, goal, effectiveness) * scatter;
        trial.Score("cost, if within reach", cost is null ? null : forecast.Cost(Confidence.Default), cost ?? 0);
        trial.Score(
            "MTBF for $3 million",
            taaf.IsFlat ? null : taaf.MtbfFor(Budget, system, Confidence.Default),
            Bought(Budget / scatter, effectiveness)
        );
        trial.Count("out of reach", cost is null);
        trial.Ratio("its stated chance", forecast.ProbabilityUnreachable);
        trial.Warned(EstimateCautions.KnownFixes(system));
    }

    private static double Bought(double budget, double effectiveness) =>
        Roots.Between(
            mtbf => (TaafCost(Initial, mtbf, effectiveness) ?? double.PositiveInfinity) - budget,
            Initial,
            1e4
        ) ?? Initial;

    // The stages end at 125, 150 and 175, and the goal is 250. Each stage has its own error about the program's curve.
    private static void ScoreHistory(int stages, (double True, double Allowed) errors, Trial trial)
    {
        const double Goal = 250;
        RandomStream random = trial.Random;
        double effectiveness = Effectiveness(errors.True, random);
        double factor = Math.Exp(0.18 * random.Normal());
        double? Cost(double mtbf) => TaafCost(Initial, mtbf, effectiveness) * factor * Math.Exp(0.1 * random.Normal());
        if (Cost(Goal) is not { } cost)
        {
            return;
        }

        GrowthCalibration taaf = Taaf(8, random);
        var system = new SystemProfile(Initial) { FixEffectivenessSd = errors.Allowed };
        CostRecord[] paid =
        [
            .. Enumerable
                .Range(1, stages)
                .Select(i => Initial + (25 * i))
                .Select(mtbf => new CostRecord("Own", Initial, mtbf, Cost(mtbf)!.Value)),
        ];
        var history = new ProgramHistory(taaf, new CostData("simulated", paid), system, random.Next());
        CostForecast before = taaf.Forecast(system, Goal)!;
        CostForecast after = history.Outlook(system, Goal)!;
        trial.Score("cost before", before.Cost(Confidence.Default), cost);
        trial.Score("cost after", after.Cost(Confidence.Default), cost);
        trial.Score(
            "MTBF for that budget, after",
            cost > history.Last.Cost ? history.MtbfFor(cost, system, Confidence.Default) : null,
            Goal
        );
        trial.Ratio("median error before", Math.Abs((before.Median / cost) - 1));
        trial.Ratio("after", Math.Abs((after.Median / cost) - 1));
    }

    private static void ScoreThreePeriods(Trial trial)
    {
        const double Required = 250;
        RandomStream random = trial.Random;
        GrowthCalibration design = DesignPeriod(random);
        GrowthCalibration taaf = Taaf(8, random);
        var system = new SystemProfile(Initial, Apuc) { Grade = 2, DiscoveryRate = 0.002 };
        double effectiveness = Effectiveness(Usual, random);
        double designScatter = Math.Exp(0.15 * random.Normal());
        double factor = Math.Exp(0.18 * random.Normal());
        double taafScatter = factor * Math.Exp(0.1 * random.Normal());
        double? Growth(double handover, double goal) =>
            (DesignCost(handover, Apuc, 2) * designScatter)
            + (handover < goal ? TaafCost(handover, goal, effectiveness) * taafScatter : 0);
        void Score(string name, Interval? interval, double? truth) =>
            trial.Score(name, truth is null ? null : interval, truth ?? 0);

        var plan = new ThreePeriodPlan(
            new TestDemand(Required),
            design,
            taaf,
            system,
            maxTime: 8000,
            testCostRate: 500,
            designRate: null
        );
        Score(
            "three-period plan",
            plan.Cost,
            Growth(plan.Cheapest.HandoverMtbf, plan.Cheapest.RequiredMtbf) + plan.Cheapest.TestCost
        );

        // The program takes the split that is cheapest for its true MTBF, as it would once design work had shown it.
        GapPrice gap = new CostCalibration(Line(17, random), taaf, design).PriceGap(
            Posterior(20, random),
            Required,
            system,
            Confidence.Default
        );
        trial.Warned(gap.Warnings);
        Score("gap by TAAF, if short", gap.Taaf.CostIfShort, TaafCost(Initial, Required, effectiveness) * taafScatter);
        Score(
            "gap by the split, if short",
            gap.Split!.CostIfShort,
            Growth(new Handovers(design, taaf, system).Cheapest(Required).Handover, Required)
        );

        double? paid = TaafCost(Initial, 125, effectiveness) * factor * Math.Exp(0.1 * random.Normal());
        var history = new ProgramHistory(
            taaf,
            new CostData("simulated", [new CostRecord("Own", Initial, 125, paid!.Value)]),
            system,
            random.Next()
        );
        GapPrice updated = (gap.Calibration with { History = history }).PriceGap(
            Posterior(20, random),
            Required,
            system,
            Confidence.Default
        );
        Score(
            "gap by TAAF with a history",
            updated.Taaf.CostIfShort,
            TaafCost(Initial, Required, effectiveness) * taafScatter
        );
    }
}
