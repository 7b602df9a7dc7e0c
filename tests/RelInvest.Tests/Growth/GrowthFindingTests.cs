using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Growth;

/// <summary>Each finding must agree with its numbers. Expected values are worked by hand.</summary>
public class GrowthFindingTests
{
    [Fact]
    public void A_filter_is_named_once()
    {
        string report = Report.Of(
            "growth track - --where severity=abort",
            "time,severity\n10,abort\n25,minor\n70,abort\n300,abort"
        );

        Assert.Contains("After 3 failures", report);
        Assert.Equal(2, report.Split(" Only ").Length);
    }

    [Fact]
    public void Unseen_modes_are_never_more_than_the_whole_failure_rate()
    {
        // The discovery shape is 2/ln(100³/(60 × 80 × 90)) = 2.38, so 7.15 failures are unseen of a projected 0.9 + 0.7
        // × 7.15 = 5.9.
        string report = Report.Of(
            "growth project - --end 100 --fef 0.7",
            "mode,first_time,failures\nBD1,60,1\nBD2,80,1\nBD3,90,1"
        );

        Assert.Contains("make up nearly all of the projected failure rate", report);
    }

    [Fact]
    public void A_goal_is_no_share_of_a_potential_that_has_no_estimate() =>
        Assert.DoesNotContain(
            "0% of it",
            Report.Of(
                "growth project - --end 100 --fef 1 --requirement 50",
                "mode,first_time,failures\nBD1,10,3\nBD2,20,2"
            )
        );

    [Fact]
    public void For_trials_the_share_of_the_potential_names_its_scale() =>
        Assert.Contains(
            "of it when both are put as mean trials between failures",
            Report.Of("growth project - --trials 100 --fef 0.7 --requirement 0.9", "mode,failures\nBD1,3\nBD2,2")
        );

    [Theory]
    [InlineData("")]
    [InlineData(" --systems fleet")]
    public void Failures_that_are_all_at_time_zero_give_no_curve(string flags)
    {
        // Moved to half the test's length, they would give a shape of 1/ln 2 = 1.44: decline, in a test that never
        // failed again.
        var result = Tool.Json(
            "growth track -" + flags,
            "unit,time,event\na,0,failure\nb,0,failure\na,100,end\nb,100,end"
        );

        Assert.Equal("no_estimate", (string)result["status"]);
    }

    [Theory]
    [InlineData("amsaa-crow", "BD1,60,1\nBD2,80,1\nBD3,90,1", "lower than the test's own result because new modes")] // 100/5.9 against 100/3
    [InlineData("ampm", "BD1,0.1,1\nBD2,0.2,1\nBD3,0.4,1", "does not reproduce the failures seen")] // Modes seen so soon should recur hundreds of times.
    public void A_projection_below_the_test_result_is_explained_in_the_finding(
        string model,
        string rows,
        string expected
    ) =>
        Assert.Contains(
            expected,
            Report.Of($"growth project - --end 100 --fef 0.7 --model {model}", "mode,first_time,failures\n" + rows)
        );

    [Fact]
    public void A_goal_for_trials_may_be_a_percentage_as_the_requirement_may()
    {
        const string Modes = "mode,first_time,failures\nBD1,10,3\nBD2,20,2";

        Assert.Equal(
            0.9,
            (double)
                Tool.Json("growth project - --trials 100 --fef 0.7 --goal 90%", "mode,failures\nBD1,3\nBD2,2")["goal"]
        );
        Assert.Contains("this test is timed", Tool.Refusal("growth project - --end 100 --fef 0.7 --goal 90%", Modes));
    }
}
