using System.Text.Json.Nodes;
using RelInvest.Studies.Coverage;

namespace RelInvest.Tests.Calibration;

public class HistoryTests
{
    private const string Estimate = "estimate --resamples 100 --history - --from 100";
    private const string Columns = "initial_mtbf,final_mtbf,cost ($)\n",
        FirstStage = Columns + "100,130,756000\n";

    // NumPy: importance sampling from the priors, with the rows' dense covariance matrix and an effective sample of
    // 400.
    [Fact]
    public void TheUpdateIsTheHierarchicalModels()
    {
        JsonNode result = Tool.Json($"{Estimate} --to 200 --fef-sd 0", FirstStage);
        Near.Equal((2064129, 1731407, 2435840), result["taaf"]["cost"].AsInterval(), 0.015);
        Near.Equal(0.230, (double)result["history"]["program_sd"], 0.05);
        Near.Equal(0.0917, (double)result["history"]["stage_sd"], 0.05);
    }

    [Fact]
    public void LmisLaterStagesAreMissedByLessGivenTheFirst()
    {
        Assert.InRange(HeldOutRows.LaterStages(Lmi.Platforms, withHistory: true, sd: 0).MeanError, 0, 0.14);
        Assert.InRange(HeldOutRows.LaterStages(Lmi.Platforms, withHistory: false, sd: 0).MeanError, 0.185, 0.195);
    }

    [Fact]
    public void TheForecastIsShownBeforeAndAfter()
    {
        JsonNode result = Tool.Json($"{Estimate} --to 200", FirstStage),
            history = result["history"];
        Assert.Equal(
            Tool.Json("estimate --resamples 100 --from 100 --to 200")["taaf"]["cost"].AsInterval(),
            history["cost_before"].AsInterval()
        );
        Assert.Equal(result["taaf"]["cost"].AsInterval(), history["cost_after"].AsInterval());
        Assert.Equal(
            history["cost_after"].AsInterval().Map(cost => cost - 756_000),
            history["cost_remaining"].AsInterval()
        );
    }

    [Fact]
    public void AFurtherStepCostsMoreThanHasBeenPaid() =>
        Assert.True((double)Tool.Json($"{Estimate} --to 131", FirstStage)["history"]["cost_remaining"]["lower"] > 0);

    // R: 1 − pnorm(0.7, 0.75, 0.1, FALSE)/pnorm(2/3, 0.75, 0.1, FALSE), since reaching 300 shows that fix effectiveness
    // is above 2/3.
    [Fact]
    public void TheStagesReachedRuleOutWeakFixes() =>
        Near.Equal(
            0.1331490,
            (double)
                Tool.Json($"{Estimate} --to 333.3333333", Columns + "100,300,5000000\n")["taaf"][
                    "probability_unreachable"
                ],
            0.005
        );

    [Fact]
    public void ABudgetBuysTheMtbfThatCostsIt()
    {
        double cost = (double)Tool.Json($"{Estimate} --to 200", FirstStage)["taaf"]["cost"]["estimate"];
        Near.Equal(
            200,
            (double)
                Tool.Json(FormattableString.Invariant($"{Estimate} --budget {cost}"), FirstStage)["taaf"][
                    "mtbf_for_budget"
                ]["estimate"],
            1e-4
        );
    }

    // By hand: 500 of 2020 is 550 of 2021, and the second stage adds 600.
    [Fact]
    public void StagesEndToEndAreConvertedAndThenAdded()
    {
        const string Stages = "initial_mtbf,final_mtbf,cost ($K),year\n100,130,500,2020\n130,160,600,2021\n";
        Near.Equal(
            1_150_000,
            (double)Tool.Json($"{Estimate} --to 200 --inflation 10% --dollar-year 2021", Stages)["history"]["paid"]
        );
        Assert.Equal(["stages_added", "mixed_dollar_years"], Tool.Json($"{Estimate} --to 200", Stages).DoubtCodes());
        Near.Equal(
            600_000,
            (double)Tool.Json($"{Estimate} --to 200", Stages.Replace("cost", "cumulative cost"))["history"]["paid"]
        );
    }

    [Theory]
    [InlineData("--to 120", FirstStage, "already reached")]
    [InlineData("--budget 500000", FirstStage, "already spent")]
    [InlineData("--to 200 --form basic", FirstStage, "setup form")]
    [InlineData("--to 600", Columns + "100,450,9000000\n", "higher --fef")]
    [InlineData("--to 200", Columns + "100,130,0.756\n", "money units")]
    [InlineData("--to 200", FirstStage + "100,160,500000\n", "cumulative")]
    [InlineData("--to 200", FirstStage + "120,160,900000\n", "different MTBFs")]
    [InlineData("--to 200", "program," + Columns + "A,100,130,5e5\nB,100,140,6e5\n", "one program")]
    public void AHistoryThatCannotServeIsRefused(string flags, string table, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"{Estimate} {flags}", table));

    [Theory]
    [InlineData(Columns + "90,130,756000\n", "history_other_period")]
    [InlineData(Columns + "100,130,5000000\n", "history_unlike_data")]
    [InlineData("program," + Columns + "Platform A,100,130,500000\n", "history_in_calibration")]
    public void AnOddHistoryIsWarnedOf(string table, string code) =>
        Assert.Contains(code, Tool.Json($"{Estimate} --to 200", table).WarningCodes());

    // With the MTBF all but known to be 100, the gap is the estimate of the first test above.
    [Fact]
    public void ThePriceOfTheGapTakesAHistory()
    {
        JsonNode gap = Tool.Json(
            "assess --exposure 1e8 --failures 1e6 --requirement 200 --apuc 4e6 --fef-sd 0 --history -",
            FirstStage
        )["gap"];
        Near.Equal((2064129, 1731407, 2435840), gap["taaf"]["cost_if_short"].AsInterval(), 0.015);
    }
}
