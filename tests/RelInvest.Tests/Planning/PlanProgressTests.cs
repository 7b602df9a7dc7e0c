using System.Text.Json.Nodes;

namespace RelInvest.Tests.Planning;

// The plan's steps are 41, 57.85, 80.58 and 95.48 hours, and its phases end at 1,300, 4,000, 7,300 and 7,800.
public class PlanProgressTests
{
    private const string Command = "plan pm2 example:pm2-phases --observed - " + GrowthPlanTests.Inputs;

    // By hand, each count is more than two standard deviations from the 31.7, 46.7 and 41.0 expected, or within one.
    [Fact]
    public void Results_are_matched_by_name_and_the_latest_decides()
    {
        const string Log = "phase,hours,failures\nrgt 1,1300,15\nRGT2,2700,48\nRGT3,3300,60\nLUT,100,1";
        JsonNode result = Tool.Json(Command, Log);
        Assert.Equal(["above", "on", "below"], Column<string>(result, "standing"));
        Assert.False((bool)result["observed"]["on_track"]);
        Assert.Equal(["phase_not_in_plan"], result.WarningCodes());
        Assert.Contains("significantly below", Tool.Text(Command, Log));
    }

    [Fact]
    public void Results_with_other_names_are_laid_end_to_end()
    {
        JsonNode result = Tool.Json(Command, "phase,hours,failures\nDT,2000,40");
        Near.Equal((1300 / 41.0) + (700 / 57.85489571), Column<double>(result, "expected_failures").Single());
        Assert.Contains("placed_by_exposure", result.WarningCodes());
    }

    // Two units side by side reach the first phase's 1,300 hours when each clock reads 650.
    [Fact]
    public void One_long_event_log_is_cut_at_the_plans_phases()
    {
        JsonNode result = Tool.Json(
            Command,
            "unit,hours,event\nA,100,failure\nA,700,failure\nA,1000,end\nB,640,failure\n"
                + "B,900,failure\nB,950,failure\nB,1000,end"
        );
        Assert.Equal([2, 3], Column<int>(result, "failures"));
        Assert.Equal([1300.0, 700.0], Column<double>(result, "exposure"));
    }

    [Fact]
    public void A_short_test_with_no_failures_is_weak_evidence()
    {
        JsonNode result = Tool.Json(Command, "phase,hours,failures\nRGT3,50,0");
        Assert.Equal(["on"], Column<string>(result, "standing"));
        Assert.Equal(["weak_evidence"], result.WarningCodes());
    }

    [Fact]
    public void Trials_are_set_against_a_discrete_plan()
    {
        JsonNode result = Tool.Json(
            "plan pm2 example:simulated-pm2-trials --initial 0.86 --goal 0.93 --management-strategy 0.95 --fef 0.7 "
                + "--observed -",
            "phase,trials,failures\nDT1,30,12"
        );
        Near.Equal(30 * 0.14, Column<double>(result, "expected_failures").Single());
        Assert.Equal(["below"], Column<string>(result, "standing"));
    }

    [Theory]
    [InlineData("phase,miles,failures\nRGT1,1300,15", "miles")]
    [InlineData("phase,trials,failures\nRGT1,130,15", "pass/fail")]
    public void Results_in_another_measure_are_refused(string log, string words) =>
        Assert.Contains(words, Tool.Refusal(Command, log));

    private static T[] Column<T>(JsonNode result, string key) =>
        [.. result["observed"]["phases"].AsArray().Select(phase => phase[key].GetValue<T>())];
}
