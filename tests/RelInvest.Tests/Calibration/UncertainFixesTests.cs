using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class UncertainFixesTests
{
    private const string NearPotential = "estimate --apuc 4000000 --from 100 --to 350";

    // A model of cost 1,000,000τ with no error in its parameters, whose eight programs scatter with a log SD of 0.2.
    private static readonly GrowthCalibration Plain = Model();

    // SciPy: quad of the t(7) law over d ~ Normal(0.75, 0.1), held at 1.
    [Theory]
    [InlineData(200, 2e6, 1208435.65, 4293697.41, 0.0062096653, 0.97547324)]
    [InlineData(350, 2e7, 3620025.66, 44139053.94, 0.3604924310, 0.35544498)]
    public void TheForecastIsMixedOverFixEffectiveness(
        double goal,
        double median,
        double lower,
        double upper,
        double unreachable,
        double withinTenMillion
    )
    {
        CostForecast forecast = Plain.Forecast(new SystemProfile(100), goal);
        Near.Equal((median, lower, upper), forecast.Cost(Confidence.Default), 0.003);
        Near.Equal(unreachable, forecast.ProbabilityUnreachable);
        Near.Equal(withinTenMillion, forecast.ProbabilityWithin(1e7), 0.003);
    }

    [Fact]
    public void TheSCurveLevelsOffBelowCertainty()
    {
        JsonArray curve = Tool.Json(NearPotential)["taaf"]["s_curve"].AsArray();
        Assert.All(curve, point => Assert.Equal((double)point["probability"] > 0.64, point["cost"] is null));
    }

    // The released build's result.
    [Fact]
    public void TheFlagGivesTheOldResult()
    {
        JsonNode result = Tool.Json($"{NearPotential} --fef-sd 0");
        Near.Equal((11686949.47362, 8373119.42002, 16312294.27737), result["taaf"]["cost"].AsInterval(), 1e-9);
        Assert.Equal(0, (double)result["taaf"]["probability_unreachable"]);
        Assert.Contains("fix_effectiveness_known", result.WarningCodes());
    }

    // R: pnorm(needed, 0.75, sd), where needed is (1 − 100/goal)/strategy, and 4 modes make the SD 0.1 × √1.25.
    [Theory]
    [InlineData("--to 500", 0.6914625)]
    [InlineData("--to 200 --management-strategy 0.8", 0.1056498)]
    [InlineData("--to 200 --b-modes 4 --discovery-rate 0.002", 0.01267366)]
    [InlineData("--to 600 --management-strategy 0.8", 1)]
    public void TheChanceThatTheGoalIsOutOfReach(string flags, double expected) =>
        Near.Equal(
            expected,
            (double)Tool.Json($"estimate --from 100 --resamples 100 {flags}")["taaf"]["probability_unreachable"]
        );

    [Fact]
    public void ABudgetsLimitsAreWhereItIsEnoughNineTimesInTenAndOnce()
    {
        var system = new SystemProfile(100);
        Interval bought = Plain.MtbfFor(2e7, system, Confidence.Default);
        Near.Equal(0.9, Plain.Outlook(system, bought.Lower.Value).ProbabilityWithin(2e7));
        Near.Equal(0.1, Plain.Outlook(system, bought.Upper.Value).ProbabilityWithin(2e7));
    }

    // Against a simulation of the MTBF, the fix effectiveness and the scatter together.
    [Fact]
    public void TheGapCarriesItToo()
    {
        var random = new RandomStream(4);
        double[] mtbfs = Grid.Linear(25, 125, 2000),
            costs = new double[200_000];
        for (int i = 0; i < costs.Length; i++)
        {
            double ratio = 100 / mtbfs[random.Next(mtbfs.Length)],
                room = 1 - (Math.Max(0, 0.25 - (0.1 * random.Normal())) * ratio);
            costs[i] =
                room <= 0
                    ? double.PositiveInfinity
                    : 1e6 * Math.Max(0, ratio - 1) / room * Math.Exp(0.2 * random.StudentT(7));
        }

        GapCost gap = new CostCalibration(Lmi.Cer, Plain).PriceGap(mtbfs, 100, 1e6, Confidence.Default).Taaf;
        double[] priced = Array.FindAll(costs, cost => cost is > 0 and < double.PositiveInfinity);
        Near.Equal(costs.Count(double.IsInfinity) / (double)costs.Length, gap.ProbabilityUnreachable, 0.04);
        Near.Equal(
            (Draws.Select(priced, 0.5), Draws.Select(priced, 0.1), Draws.Select(priced, 0.9)),
            gap.CostIfShort,
            0.03
        );
    }

    [Theory]
    [InlineData("estimate --apuc 500000 --from 100 --to 112", "models_disagree", true)]
    [InlineData("estimate --apuc 500000 --from 100 --budget 200000", "models_disagree", true)]
    [InlineData("estimate --apuc 4000000 --from 100 --to 200", "models_disagree", false)]
    [InlineData("assess --exposure 10000 --failures 100 --requirement 112 --apuc 500000", "models_disagree", true)]
    [InlineData("estimate --from 180 --to 300", "initial_mtbf_outside_data", true)]
    [InlineData("estimate --from 179 --to 300", "initial_mtbf_outside_data", false)]
    [InlineData(
        "assess --exposure 100000 --failures 10 --requirement 20000 --apuc 4000000",
        "initial_mtbf_outside_data",
        true
    )]
    public void SaysWhenNotToBelieveIt(string command, string code, bool expected) =>
        Assert.Equal(expected, Tool.Json(command).WarningCodes().Contains(code));

    [Theory]
    [InlineData(NearPotential)]
    [InlineData("calibrate taaf --resamples 100")]
    [InlineData("assess example:ambulance --requirement 1200 --apuc 400000")]
    [InlineData("plan demonstration --requirement 100 --initial 80 --discovery-rate 0.002")]
    public void TheHeadlineSaysWhatTaafRestsOn(string command)
    {
        string headline = Tool.Text(command).Split('─')[0].ReplaceLineEndings(" ");
        Assert.All(["suppliers' estimates for eight platforms", "19.4%", "on the same data"], words =>
            Assert.Contains(words, headline)
        );
    }

    private static GrowthCalibration Model()
    {
        var form = CostForm.Taaf(TaafForm.Basic, 0.75);
        var data = new CostData(
            "plain",
            Enumerable
                .Range(0, 8)
                .Select(i => new CostRecord($"P{i}", 100, 200, 2e6 * Math.Exp(i % 2 == 0 ? 0.2 : -0.2)))
        );
        double[] parameters = form.Vector([1e6, 0]);
        return new GrowthCalibration(
            form,
            data,
            new FormFit(parameters, [.. data.Records.Select(_ => (double?)2e6)], [parameters, parameters], 1, [])
        );
    }
}
