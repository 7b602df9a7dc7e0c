using RelInvest.Calibration;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>The intervals of the cost models, on simulated programs that follow them.</summary>
internal static class CostIntervalCoverage
{
    private const double Slope = 1.7, Intercept = 1, Apuc = 1e6;

    private static readonly CostGrowthModel Truth = new(100, 0.75, 5e5, 2e5) { SetupCost = 2.5e5 };

    public static DesignTable[] Tables =>
    [
        new("cer", 2000, ((int[])[5, 17, 50]).Select(n => new Design($"{n} programs", trial => Line(n, trial), "few_programs"))),
        new("taaf", 2000, ((int[])[4, 8, 30]).Select(n => new Design($"{n} programs", trial => Taaf(n, trial), "few_programs"))),
    ];

    // Programs scatter about the line by a factor of 3, as LMI's do.
    private static void Line(int programs, Trial trial)
    {
        CostRecord Program(int number)
        {
            double logGain = trial.Random.Normal();
            double cost = Apuc * Math.Exp(Intercept + (Slope * logGain) + (Math.Log(3) * trial.Random.Normal()));
            return new CostRecord($"Simulated {number}", 100, 100 * (1 + Math.Exp(logGain)), cost, Apuc);
        }

        var cer = Cer.Fit(new CostData("simulated", Enumerable.Range(0, programs).Select(Program)));
        CerSummary summary = cer.Summarise(Confidence.Default, new Resampling { Resamples = 1000, Seed = trial.Random.Next() });
        CostRecord next = Program(programs);
        trial.Score("slope", summary.Slope, Slope);
        trial.Score("intercept", summary.Intercept, Intercept);
        trial.Score("bootstrap slope", summary.Bootstrap.Slope, Slope);
        trial.Score("bootstrap intercept", summary.Bootstrap.Intercept, Intercept);
        trial.Score("a new program's cost", cer.Forecast(Apuc, 100, next.FinalMtbf).Cost(Confidence.Default), next.Cost);
        trial.Score("its MTBF for that budget", cer.Slope > 0 ? cer.MtbfFor(next.Cost, Apuc, 100, Confidence.Default) : null, next.FinalMtbf);
        trial.Warned(summary.Warnings);
    }

    // Three stages a program under the setup form. Programs scatter with a log SD of 0.18, and stages within them with 0.10.
    private static void Taaf(int programs, Trial trial)
    {
        RandomStream random = trial.Random;
        CostRecord[] Program(int number)
        {
            double factor = Math.Exp(0.18 * random.Normal());
            return [.. Enumerable.Range(0, 3).Select(stage => 105 + (67 * (stage + random.NextDouble()))).Select(goal =>
                new CostRecord($"Simulated {number}", 100, goal, Truth.CostToReach(goal)!.Value.Total * factor * Math.Exp(0.1 * random.Normal())))];
        }

        var data = new CostData("simulated", Enumerable.Range(0, programs).SelectMany(Program));
        var model = GrowthCalibration.Taaf(data, TaafForm.Setup, resampling: new Resampling { Resamples = 200, Seed = random.Next() });
        GrowthSummary summary = model.Summarise(Confidence.Default);
        CostRecord next = Program(programs)[random.Next(3)];
        trial.Score("a new program's cost", model.Forecast(SystemProfile.Of(next), next.FinalMtbf)?.Cost(Confidence.Default), next.Cost);
        trial.Score("its MTBF for that budget", model.IsFlat ? null : model.MtbfFor(next.Cost, SystemProfile.Of(next), Confidence.Default), next.FinalMtbf);
        trial.Score("setup cost", summary.ParameterIntervals["setup_cost"], Truth.SetupCost);
        trial.Score("operating cost", summary.ParameterIntervals["operating_cost"], 5e5);
        trial.Score("fix cost", summary.ParameterIntervals["fix_cost"], 2e5);
        trial.Warned(summary.Warnings);
    }
}
