using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

public class EventLogTests
{
    private const string Restarting = "phase,time,event\nDT,120,failure\nDT,500,end\nOT,40,failure\nOT,300,end";

    [Theory]
    [InlineData("time\n5\n20\n45", "Test 45/3", Termination.Failure)]
    [InlineData("Hours\n5\n20\n45", "Test 45/3", Termination.Failure)]
    [InlineData("time,event\n60,End of test\n20,Failed\n5,abort", "Test 60/2", Termination.Time)]
    [InlineData("Operating time,event\n5,failure\n60,end", "Test 60/1", Termination.Time)]
    [InlineData("event,time\n1,5\n2,60", "Test 60/2", Termination.Failure)]
    [InlineData("time,event\n5,\n20,\n60,end", "Test 60/2", Termination.Time)]
    [InlineData("time,status\n5,failure\n60,end", "Test 60/1", Termination.Time)]
    [InlineData("time,status\n5,open\n60,closed", "Test 60/2", Termination.Failure)]
    [InlineData("time,event\n1000,start\n1005,failure\n1060,end", "Test 60/1", Termination.Time)]
    [InlineData(
        "phase,time,event\nDT,10,failure\nDT,100,end\nOT,130,failure",
        "DT 100/1, OT 30/1",
        Termination.Failure
    )]
    [InlineData("phase,time,event\nDT,10,failure\nOT,130,end", "DT 10/1, OT 120/0", Termination.Time)]
    [InlineData("unit,time,event\nA,1,failure\nB,4,failure\nA,9,end\nB,10,end\nD,6,end", "Test 25/2", Termination.Time)]
    [InlineData("unit,time,event\nA,1,failure\n,9,end\nB,4,failure\n,10,end", "Test 19/2", Termination.Time)]
    [InlineData("unit,time,status\nA,10,F\nB,4,F\nC,30,S", "Test 44/2", Termination.Time)]
    [InlineData(
        "phase,unit,time,event\nP1,A,10,end\nP1,B,20,end\nP2,B,25,end\nP2,C,7,end\nP3,A,14,end",
        "P1 30/0, P2 12/0, P3 4/0",
        Termination.Time
    )]
    [InlineData(
        "variant,unit,time,event\nX,1,10,end\nY,1,3,failure\nY,1,20,end",
        "Test X 10/0, Test Y 20/1",
        Termination.Time
    )]
    [InlineData("time,event,failures\n5,failure,2\n9,failure,\n60,end,", "Test 60/3", Termination.Time)]
    [InlineData("Cumulative hours,failures\n50,2\n120,0\n200,1", "Test 200/3", Termination.Time)]
    [InlineData("Hours (cumulative),failures\n50,2\n120,0\n200,1", "Test 200/3", Termination.Time)]
    [InlineData("phase,cumulative hours,failures\nDT,100,2\nOT,150,1", "DT 100/2, OT 50/1", Termination.Time)]
    [InlineData("interval_end,failures\n50,6\n150,4", "Test 150/10", Termination.Time)]
    [InlineData("Failure,Hours\n1,5\n2,9\n3,30\n4,31", "Test 31/4", Termination.Failure)]
    [InlineData("phase,hours,mode\nDT,10,Leak\nOT,50,Leak", "DT 10/1, OT 40/1", Termination.Failure)]
    [InlineData("Failure,Hours\n1,10\n2,40\n4,70", "Test 70/3", Termination.Failure)]
    [InlineData("time,Failure\n10,Engine fire\n40,Radio", "Test 40/2", Termination.Failure)]
    [InlineData("Failure #,Time\n1,5\n2,9", "Test 9/2", Termination.Failure)]
    [InlineData("Time between failures (h)\n5\n3\n9", "Test 17/3", Termination.Failure)]
    public void Logs_give_their_exposure_and_failures(string text, string expected, Termination termination)
    {
        TestLog log = Sample.Log(text);
        Assert.Equal((expected, termination), (log.Summary(), log.Termination));
        Assert.Equal(log.Cells.Sum(cell => cell.Exposure), log.Clocks.Sum(clock => clock.End), 9);
        Assert.Equal(
            log.Cells.Sum(cell => cell.Failures),
            log.Clocks.Sum(clock => clock.Spans.Sum(span => span.Failures))
        );
        Assert.Equal(log.Cells.Sum(cell => cell.Failures), log.Failures.Sum(failure => failure.Count));
    }

    [Theory]
    [InlineData(Restarting, "line 4", "--clock per-phase")]
    [InlineData("time,status\n10,F\n20,F\n30,S", "life table", "'fit'")]
    [InlineData("time,censored\n10,0\n20,1", "life table", "'fit'")]
    [InlineData("time,event\n10,end\n20,failure", "line 3", "after the end at 10")]
    [InlineData("time,event\n10,end\n20,end", "second end", "'unit'")]
    [InlineData(
        "time,event\n10,tow\n15,failure\n20,end",
        "'tow'",
        "--value tow=ignore gives 20 time units and 1 failure"
    )]
    [InlineData("unit,time,event\nA,1,failure\nB,4,failure\n,10,end", "line 4", "--end")]
    [InlineData("cumulative hours,cumulative failures\n10,5\n20,2", "running total", "oldest row first")]
    [InlineData("time,event\n30,1\n10,1\n50,0", "line 3", "'fit'")]
    [InlineData("date,time,mode\n1 May,09:30,Leak\n2 May,14:10,Leak", "time of day", "--column time=")]
    [InlineData("time,FEF (%)\n5,0.7", "fraction or", "per cent sign")]
    [InlineData("time\n0", "no exposure", "--end")]
    public void Doubtful_logs_are_refused_with_the_remedy(string text, string cause, string remedy)
    {
        string message = Sample.Refusal(text);
        Assert.Contains(cause, message);
        Assert.Contains(remedy, message);
    }

    [Fact]
    public void A_restarting_clock_is_joined_up()
    {
        TestLog log = Sample.Log(Restarting, new TableOptions { Clock = ClockKind.PerPhase });
        Assert.Equal([new ClockSpan("DT", 0, 500, 1), new ClockSpan("OT", 500, 800, 1)], log.Clocks.Single().Spans);
        Assert.Equal([120, 540], log.Failures.Select(failure => failure.Time));
    }

    [Fact]
    public void End_closes_each_open_unit_and_may_not_contradict_the_log()
    {
        var end = new TableOptions { End = 400 };
        Assert.Equal("Test 900/2", Sample.Log("unit,time,event\nA,5,failure\nB,7,failure\nC,100,end", end).Summary());
        Assert.Contains("'450' is after the end", Sample.Refusal("time\n5\n450", end));
        Assert.Contains("end row says 300", Sample.Refusal("time,event\n5,failure\n300,end", end));
        Assert.Contains("--end applies to a log of failure times", Sample.Refusal("hours,failures\n5,1", end));
    }

    [Fact]
    public void Unsorted_times_are_a_clock_if_they_cannot_be_gaps()
    {
        Assert.Equal(
            [10, 13, 18],
            Sample.Log("time\n13\n10\n18", new TableOptions { End = 20 }).Failures.Select(failure => failure.Time)
        );
        Assert.Equal(
            [13, 23, 41],
            Sample
                .Log("time\n13\n10\n18", new TableOptions { Clock = ClockKind.BetweenFailures })
                .Failures.Select(failure => failure.Time)
        );
    }

    [Theory]
    [InlineData("time\n5\n20", "ended_at_last_failure")]
    [InlineData("time,mode\n20,a\n5,b", "unsorted_times")]
    [InlineData("phase,unit,time,event\nDT,A,100,end\nOT,A,150,end\nOT,B,150,end", "late_unit")]
    public void Assumptions_are_warned_of(string text, string code)
    {
        InputFile file = Sample.File(text);
        Sample.Log(file);
        Assert.Contains(code, file.Codes());
    }

    [Theory]
    [InlineData("abort", "Test 90/2", Termination.Time)]
    [InlineData("MINOR", "Test 90/1", Termination.Failure)]
    [InlineData("abort, minor", "Test 90/3", Termination.Failure)]
    public void Where_changes_the_failures_and_never_the_exposure(
        string values,
        string expected,
        Termination termination
    )
    {
        TestLog log = Sample.Log(
            "time,Severity\n10,Abort\n40,abort\n90,minor",
            new TableOptions { Conditions = [new Condition("severity", values)] }
        );
        Assert.Equal((expected, termination), (log.Summary(), log.Termination));
    }

    [Fact]
    public void Where_refuses_a_value_that_no_row_has()
    {
        string message = Sample.Refusal(
            "time,severity\n10,abort\n90,minor",
            new TableOptions { Conditions = [new Condition("severity", "abrt")] }
        );
        Assert.Contains("'abort' and 'minor'", message);
    }

    [Fact]
    public void Failures_carry_what_the_log_knows()
    {
        Failure failure = Sample
            .Log("Tail #,time,Failure Mode,Subsystem,Class,FEF (%)\nN1,10,Leak,Fuel,BD,70")
            .Failures.Single();
        Assert.Equal(
            new Failure("Test")
            {
                Time = 10,
                Unit = "N1",
                Mode = "Leak",
                Subsystem = "Fuel",
                ModeClass = "BD",
                FixEffectiveness = 0.7,
            },
            failure
        );
    }
}
