using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class EstimateTests
{
    private const string System100 = "estimate --apuc 5000000 --from 100";

    // By hand: τ = 2, with a = 465,057.2 and b = 530,645.9.
    [Fact]
    public void TaafCostSplitsIntoOperatingAndFixing()
    {
        JsonNode taaf = Tool.Json($"{System100} --to 200 --form basic --discovery-rate 0.002")["taaf"];
        Near.Equal(2 * 465057.2021, (double)taaf["operating_cost"]);
        Near.Equal(Math.Log(3) * 530645.8754, (double)taaf["fix_cost"]);
        Near.Equal(1, (double)taaf["operating_share"] + (double)taaf["fix_share"]);
        Near.Equal(1000, (double)taaf["test_time"]);
    }

    [Fact]
    public void AGoalPastThePotentialLeavesTheCerStanding()
    {
        JsonNode result = Tool.Json($"{System100} --to 260 --management-strategy 0.8");
        Assert.Equal(
            ("unreachable", "ok", "not_calibrated"),
            ((string)result["taaf"]["status"], (string)result["cer"]["status"], (string)result["design"]["status"])
        );
        Near.Equal(250, (double)result["taaf"]["growth_potential"]);
        Assert.Contains("unreachable", result.WarningCodes());
    }

    [Fact]
    public void TheBudgetsLimitsAreWhereItIsAPredictionLimit()
    {
        SystemProfile system = Lmi.KnownFixes(100);
        Interval bought = Lmi.Taaf.Default.MtbfFor(2e6, system, Confidence.Default);
        Interval CostAt(double? mtbf) => Lmi.Taaf.Default.Forecast(system, mtbf.Value).Cost(Confidence.Default);
        Near.Equal(
            (2e6, 2e6, 2e6),
            new Interval(CostAt(bought.Estimate).Estimate, CostAt(bought.Lower).Upper, CostAt(bought.Upper).Lower)
        );
    }

    [Theory]
    [InlineData("estimate --apuc 4 --from 100 --to 200", "read in dollars")]
    [InlineData("estimate --apuc 80000000 --from 100 --to 200", "same cost whatever the APUC")]
    [InlineData("estimate --apuc 5000000 --from 100 --to 390", "outside the range of the TAAF model's data")]
    [InlineData("estimate --apuc 5000000 --from 5000 --to 9000 --form initial-mtbf", "same unit")]
    public void WarnsOutsideTheData(string command, string expected) =>
        Assert.Contains(Tool.Json(command)["warnings"].AsArray(), warning =>
            ((string)warning["message"]).Contains(expected, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("", "--budget")]
    [InlineData("--to 100", "--to")]
    [InlineData("--to 200 --b-modes 9", "--discovery-rate")]
    [InlineData("--to 200 --grade 2", "--grade")]
    [InlineData("--to 200 --calibration example:lmi-taaf", "not a saved calibration")]
    [InlineData("--to 1e300", "1e300")]
    public void RefusesWhatItCannotAnswer(string flags, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"{System100} {flags}"));

    [Theory]
    [InlineData("--to 100.0000001")]
    [InlineData("--to 1e15 --budget 1e18")]
    [InlineData("--budget 1")]
    [InlineData("--to 1e6 --budget 1e9 --fef-sd 0.5 --management-strategy 0")]
    [InlineData("--to 399.9999 --budget 1e15 --history example:simulated-history")]
    [InlineData("--to 155.0001 --budget 1130001 --fef 1 --fef-sd 0.5 --history example:simulated-history")]
    [InlineData("--to 399.9999 --budget 1e15 --confidence 99.99")]
    [InlineData("--to 200 --budget 1e6 --fef 0")]
    [InlineData("--to 2000 --budget 1e9 --fef 1 --discovery-rate 1e-9 --b-modes 1")]
    public void ExtremeRequestsGetAReport(string flags) => Assert.Contains("MTBF", Tool.Text($"{System100} {flags}"));

    // By hand. Design costs m − 100 to reach m, and TAAF at d = 1 costs 400 × (900/m − 1), so the sum is least at m =
    // 600.
    [Fact]
    public void TheCheapestSplitIsFound()
    {
        var design = GrowthCalibration.Design(Lmi.Exact((_, _, ratio) => 100 * (ratio - 1)), 1, Lmi.Few);
        var taaf = GrowthCalibration.Taaf(Lmi.Exact((_, _, ratio) => 400 * (ratio - 1)), TaafForm.Basic, 1, Lmi.Few);
        SplitEstimate Split(double goal) =>
            new CostCalibration(Lmi.Cer, taaf, design)
                .Estimate(Lmi.KnownFixes(100) with { Grade = 2 }, goal, 700, Confidence.Default)
                .Split;
        SplitEstimate split = Split(900);
        Near.Equal(600, split.HandoverMtbf, 1e-5);
        Near.Equal((700, 700, 700), split.Cost, 0.01);
        Near.Equal(900, split.MtbfForBudget);
        Assert.Equal((300, 0), (Split(300).HandoverMtbf, Split(300).TaafCost));
    }

    // Against the sum of independent draws from the two forecasts.
    [Fact]
    public void TheSumOfTwoCostsMatchesSimulation()
    {
        CostForecast first = Lmi.Taaf.Default.Forecast(Lmi.KnownFixes(100), 250),
            second = Lmi.Cer.Forecast(1e5, 100, 200);
        var random = new RandomStream(2);
        double Draw(CostForecast cost, int freedom) =>
            cost.Median * Math.Exp(cost.IfReachable.Branches.Single().LogSd * random.StudentT(freedom));
        double[] sums = [.. Enumerable.Range(0, 200_000).Select(_ => Draw(first, 7) + Draw(second, 15))];
        Assert.All([0.1, 0.9], p =>
            Near.Equal(Draws.Select(sums, p), CostMixture.Sum(first, second).Quantile(p), 0.01)
        );
    }

    // R: the mixture of predict.lm's t laws at MTBFs of 20, 40 and 60, with a quarter of the draws already meeting 77.
    [Fact]
    public void TheGapCarriesBothUncertainties()
    {
        GapPrice gap = Lmi.Calibration.PriceGap([100, 20, 60, 40], 77, 4e6, Confidence.Default);
        Assert.Equal(0.75, gap.ProbabilityShort);
        Near.Equal((31808953.622, 2028396.028, 456925567.267), gap.Cer.CostIfShort);
        Near.Equal((11392820.312, 0, 339484075.694), gap.Cer.Cost);
    }

    [Fact]
    public void TheSeedMovesOnlyTheLimitsOfAnEstimate()
    {
        const string command = "estimate --apuc 4000000 --from 40 --to 77 --resamples 100 --seed ";
        Interval first = Tool.Json(command + 1)["taaf"]["cost"].AsInterval(),
            second = Tool.Json(command + 2)["taaf"]["cost"].AsInterval();
        Assert.Equal(first.Estimate, second.Estimate);
        Assert.NotEqual(first.Upper, second.Upper);
    }

    // At a fix effectiveness of 0.75, TAAF cannot reach 100 from 25 or less.
    [Fact]
    public void TheGapCountsWhatTaafCannotReach()
    {
        GapPrice gap = Lmi.Calibration.PriceGap(
            [10, 25, 50, 50, double.PositiveInfinity],
            100,
            Lmi.KnownFixes(100),
            Confidence.Default
        );
        Assert.Equal(0.4, gap.Taaf.ProbabilityUnreachable);
        Assert.Null(gap.Taaf.Cost.Upper);
        Near.Equal(Lmi.Taaf.Default.Forecast(Lmi.KnownFixes(50), 100).Quantile(0.9), gap.Taaf.CostIfShort.Upper);
        Near.Equal(0.6, gap.Taaf.ProbabilityWithin(1e15));
    }

    [Theory]
    [InlineData(500, "no gap")]
    [InlineData(50, "where that is enough")]
    [InlineData(0, "over 99.9%")]
    public void EveryKindOfGapIsReported(double mtbf, string expected)
    {
        GapPrice gap = Lmi.Calibration.PriceGap([mtbf], 100, 4e6, Confidence.Default);
        Assert.Contains(expected, Reports.Calibration.GapSection.Finding(gap));
        Assert.NotEmpty(Reports.Calibration.GapSection.Of(gap, Inference.ExposureUnit.Hours).Blocks);
    }
}
