using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Columns that change the result, under headings that the reader does not know. Expected values are added up by hand.
/// </summary>
public class UnfamiliarHeadingTests
{
    [Theory]
    [InlineData("Test Type,Hours,Failures\nDT,10,1\nDT,12,0\nOT,5,1\nOT,8,0", "DT 22/1, OT 13/1")]
    [InlineData(
        "Date,Event,Hours,Failures\n2024-01-01,DT-1,10,1\n2024-01-02,,12,0\n2024-02-01,DT-2,5,1\n2024-02-02,,8,0",
        "DT-1 22/1, DT-2 13/1"
    )]
    [InlineData("Test,Trials,Failures\nDevelopmental Test,20,2\nIOT&E,10,1", "Developmental Test 20/2, IOT&E 10/1")]
    [InlineData("Period,time,event\nDT,40,failure\nDT,100,end\nOT,120,failure\nOT,150,end", "DT 100/1, OT 50/1")]
    public void Phases_are_known_by_their_names(string text, string expected) =>
        Assert.Equal(expected, Sample.Log(text).Summary());

    [Theory]
    [InlineData("Flight,Result\nDT-1,pass\nDT-2,fail\nOT-1,pass", "Test 3/1")]
    [InlineData("Aircraft,Hours,Failures\nDT1,3,0\nDT1,2,1\nDT2,4,0\nDT2,1,0", "Test 10/1")]
    public void Flights_and_aircraft_named_like_phases_are_not_phases(string text, string expected) =>
        Assert.Equal(expected, Sample.Log(text).Summary());

    [Theory]
    [InlineData("Flt Hrs,Sys Aborts\n2.5,0\n1.5,1", "Test 4/1")]
    [InlineData("Phase,Power-on Hours,Relevant Failures\nDT,100,3", "DT 100/3")]
    [InlineData("Phase,Equipment Hours,OMF,Reported Faults\nDT,100,3,9", "DT 100/3")]
    [InlineData("Cumulative Hours,Reliability Failures\n500,3\n1000,0\n1500,2", "Test 1500/5")]
    [InlineData("Phase,Pass,Fail\nDT,18,2\nOT,9,1", "DT 20/2, OT 10/1")]
    [InlineData("Phase,Result\nDT,Success\nDT,Failure\nOT,Success", "DT 2/1, OT 1/0")]
    [InlineData("Result\nPass\nFail\nPass\nPass", "Test 4/1")]
    [InlineData("Phase,Rounds,Hits,Misses,Stoppages\nDT,900,700,200,2", "DT 900/2")]
    [InlineData("Flight Hours,Airframe Hours,Aborts\n2.5,1202.5,0\n1.5,1204,1", "Test 4/1")]
    [InlineData("From (h),To (h),Failures\n0,100,5\n100,200,3\n200,400,2", "Test 400/10")]
    [InlineData("System ID,Event,Time to Event\n1,S,0\n1,F,10\n1,E,100\n2,S,20\n2,F,30\n2,E,120", "Test 200/2")]
    public void Everyday_headings_are_read(string text, string expected) =>
        Assert.Equal(expected, Sample.Log(text).Summary());

    [Theory]
    [InlineData("Phase,Hours,Allowed Failures\nDT,100,3", "no column gives failures")]
    [InlineData("Phase,Hours,Sys Aborts,Mission Breakdowns\nDT,100,3,5", "could each give failures")]
    public void Look_alikes_of_those_headings_are_refused(string text, string expected) =>
        Assert.Contains(expected, Sample.Refusal(text));

    [Fact]
    public void Phases_of_a_life_table_are_known_by_their_names() =>
        Assert.Equal(
            ["DT", "OT"],
            Tool.Json(
                    "bayes phases - --model weibull --draws 2000",
                    "Test,Hours,Status\nDT,100,F\nDT,200,S\nOT,80,F\nOT,120,S"
                )["estimates"]
                .AsArray()
                .Select(row => (string)row["name"])
        );

    [Theory]
    [InlineData("Operating,Corrective,Admin Delay,Supply Delay\n500,20,40,5\n400,10,15,10", 900 / 1000.0, false)]
    [InlineData(
        "Operating,Corrective,ALDT,Downtime,Awaiting Parts\n500,20,45,65,5\n400,10,25,35,10",
        900 / 1000.0,
        false
    )]
    [InlineData("Operating,Corrective,Waiting for tools\n500,60,45\n400,40,25", 900 / 1070.0, false)]
    [InlineData("Operating,Corrective,NMCS\n500,60,4\n400,40,2", 900 / 1006.0, false)]
    [InlineData("Uptime,Downtime,Logistics Delay\n500,60,45\n400,40,25", 900 / 1000.0, false)]
    [InlineData("Uptime,Downtime,Logistics Delay\n500,60,75\n400,40,25", 900 / 1000.0, true)]
    public void Every_kind_of_down_time_is_counted_or_pointed_out(string text, double availability, bool doubted)
    {
        var result = Tool.Json("availability -", text);
        Assert.Equal(availability, (double)result["availability"]["estimate"], 12);
        Assert.Equal(doubted, result.WarningCodes().Contains("downtime_not_used"));
    }

    [Theory]
    [InlineData("Component,Trials,Successes\nA,99,98\nB,49,45")]
    [InlineData("Component,Trials,Successes,Failures\nA,99,98,1\nB,49,,4")]
    public void Components_may_give_their_successes(string text) =>
        // The means of Beta(98.5, 1.5) and Beta(45.5, 4.5), to Monte Carlo error.
        Assert.Equal(0.985 * 0.91, (double)Tool.Json("bayes system -", text)["system"]["reliability"]["mean"], 0.002);

    [Theory]
    [InlineData("Component,Trials,Successes\nA,10,11")]
    [InlineData("Component,Trials,Successes,Failures\nA,10,8,1")]
    [InlineData("Component,Hours,Successes\nA,10,8")]
    public void Successes_that_do_not_give_the_failures_are_refused(string text) =>
        Assert.Contains("line 2", Tool.Refusal("bayes system - --mission 1", text));

    [Fact]
    public void A_timed_component_may_have_zeros_for_trials_and_successes()
    {
        // B's mean is that of Beta(45.5, 4.5), and A's is (T/(T + t))^(r + ½); to Monte Carlo error.
        var result = Tool.Json(
            "bayes system - --mission 10",
            "Component,Hours,Trials,Successes,Failures\nA,990,0,0,2\nB,0,49,45,4"
        );
        Assert.Equal(0.91 * Math.Pow(0.99, 2.5), (double)result["system"]["reliability"]["mean"], 0.002);
    }

    [Fact]
    public void A_target_is_not_taken_for_the_MTBF_achieved() =>
        Assert.Contains(
            "final_mtbf",
            Tool.Refusal(
                "calibrate cer -",
                "program,initial_mtbf,Target MTBF,cost,apuc\nA,1,2,5,1\nB,1,3,9,1\nC,1,4,20,1"
            )
        );

    [Fact]
    public void An_unread_duty_cycle_is_pointed_out() =>
        Assert.Contains(
            "duty_not_used",
            Tool.Json("bayes system - --mission 10", "Component,Hours,Failures,Percent On\nA,1000,2,50").WarningCodes()
        );

    [Fact]
    public void The_user_can_keep_named_phases_together()
    {
        var result = Tool.Json("assess - --column phase=", "Test,Hours,Failures\nDT,10,1\nOT,5,1");
        Assert.Equal(15, (double)result["phases"].AsArray().Single()["exposure"]);
    }

    [Theory]
    [InlineData("System")]
    [InlineData("Variant")]
    [InlineData("Design")]
    public void A_baseline_shows_which_column_is_compared(string heading)
    {
        // 200 hours over 100 hours.
        var result = Tool.Json("compare - --baseline legacy", $"{heading},Hours,Failures\nNew,800,4\nLegacy,5000,50");
        Assert.Equal(2, result["comparisons"].Named("New")["mtbf_ratio"].AsInterval().Estimate.Value, 9);
    }

    [Theory]
    [InlineData("Snags", "3", true)]
    [InlineData("Snags", "1", false)]
    [InlineData("No. of write-ups", "0", true)]
    [InlineData("Severity", "3", false)]
    [InlineData("Repair hours", "3", false)]
    [InlineData("Status", "3", false)]
    public void A_count_beside_a_clock_is_not_passed_over_in_silence(string heading, string value, bool doubted)
    {
        InputFile file = Sample.File($"Cum Miles,{heading}\n500,{value}\n1000,{value}\n1500,{value}");
        Assert.Equal("Test 1500/3", Sample.Log(file).Summary());
        Assert.Equal(
            doubted,
            file.Remarks.Warnings.Any(warning => warning is { Code: "count_not_used", DoubtsReading: true })
        );
    }
}
