using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

public class ExposureTableTests
{
    [Theory]
    [InlineData("phase,hours,failures\nDT,100,2\nOT,50,0", "DT 100/2, OT 50/0")]
    [InlineData("phase,time,failures\nDT,100,2\nOT,150,1", "DT 100/2, OT 150/1")]
    [InlineData("phase,Total time,Failures observed\nDT,100,2\nOT,150,1", "DT 100/2, OT 150/1")]
    [InlineData("phase,time_hours,failures\nDT,100,2\nOT,150,1", "DT 100/2, OT 150/1")]
    [InlineData("phase,unit,hours,failures\nDT,A,100,2\nDT,B,50,0", "DT 150/2")]
    [InlineData("variant,phase,miles,aborts\nX,DT,100,2\n,OT,10,1\nY,DT,50,0", "DT X 100/2, OT X 10/1, DT Y 50/0")]
    [InlineData("phase,hours,failures,mode\nDT,100,2,pump\nDT,,1,valve", "DT 100/3")]
    [InlineData("phase,trials,failures\nDT,10,2\nDT,5,", "DT 15/2")]
    [InlineData("phase,trials,successes\nDT,10,8", "DT 10/2")]
    [InlineData("phase,successes,failures\nDT,18,2\nOT,27,3", "DT 20/2, OT 30/3")]
    [InlineData("Shot #,success\n1,1\n2,0\n3,yes", "Test 3/1")]
    [InlineData("trial,failure\n1,\n2,\n3,X", "Test 3/1")]
    [InlineData("phase,rounds fired,stoppages\nDT,9000,3", "DT 9000/3")]
    [InlineData("phase,hours,failures\nA,10,1\nB,20,2\nC,30,3\nD,40,4", "A 10/1, B 20/2, C 30/3, D 40/4")]
    [InlineData("phase,time,failure\nA,10,1\nB,20,2\nC,30,3\nD,40,4", "A 10/1, B 20/2, C 30/3, D 40/4")]
    [InlineData("phase,hours,failures\nDT,100,3\nOT,200,4\nDT+OT,300,7", "DT 100/3, OT 200/4")]
    [InlineData("phase,hours,failures\nDT,100,3\nOT,200,4\nBoth combined,300,7\nThreshold,50,", "DT 100/3, OT 200/4")]
    [InlineData("phase,hours,failures\nDT,100,3\nIT,200,4\nIOT&E,300,7", "DT 100/3, IT 200/4, IOT&E 300/7")]
    [InlineData("phase,hours,failures\nDT,100,3\nIT,200,4\nDT + OT,80,1", "DT 100/3, IT 200/4, DT + OT 80/1")]
    [InlineData("Trial,Result\n1,Pass\n2,FAIL\n3,pass", "Test 3/1")]
    [InlineData("Trial,Result\n1,Pass\n2,No Test\n3,fail", "Test 2/1")]
    [InlineData("phase,hours,failures\nDT,100,3\nIT,20,nil\nOT,50,None", "DT 100/3, IT 20/0, OT 50/0")]
    [InlineData("vehicle,Start miles,End miles,failures\nA,12000,14000,2\nB,30000,32500,1", "Test 4500/3")]
    [InlineData("phase,Start hours,End hours,Hours,failures\nDT,10,90,75,2", "DT 75/2")]
    public void Totals_have_no_clocks(string text, string expected)
    {
        TestLog log = Sample.Log(text);
        Assert.Equal(expected, log.Summary());
        Assert.Empty(log.Clocks);
    }

    [Fact]
    public void Failures_fall_at_the_ends_of_their_units_sorties()
    {
        InputFile file = Sample.File("phase,tail,hours,OMF\nDT,A,2,\n,B,1,1\n,A,1:30,2\nOT,A,4,\n,A,NA,1");
        TestLog log = Sample.Log(file);
        Assert.True(log.FromSorties);
        Assert.Equal(
            [new ClockSpan("DT", 0, 2, 0), new ClockSpan("DT", 2, 3.5, 2), new ClockSpan("OT", 3.5, 7.5, 1)],
            log.Clocks[0].Spans
        );
        Assert.Equal(
            [("A", 3.5, 2), ("A", 7.5, 1), ("B", 1, 1)],
            log.Failures.Select(failure => (failure.Unit, failure.Time.Value, failure.Count))
        );
        Assert.Equal(["missing_exposure"], file.Codes());
    }

    [Fact]
    public void A_sortie_may_be_two_readings_of_a_meter()
    {
        InputFile file = Sample.File(
            "tail,Hobbs start,Hobbs end,aborts\nA,100,101,0\nA,101,103,1\nA,110,113,0\nA,113,117,0"
        );
        TestLog log = Sample.Log(file);
        Assert.Equal("Test 10/1", log.Summary());
        Assert.Equal(3, log.Failures.Single().Time);
        Assert.Empty(file.Codes());
    }

    [Fact]
    public void A_sortie_may_mark_its_failure_with_a_word() =>
        Assert.Equal("Test 6/1", Sample.Log("hours,abort\n3,N\n1,Y\n2,").Summary());

    [Fact]
    public void Shots_are_trials_and_rounds_are_exposure()
    {
        Assert.True(Sample.Log("Shots,failures\n20,1").PassFail);
        Assert.False(Sample.Log("Rounds,failures\n20,1").PassFail);
    }

    [Fact]
    public void A_unit_column_may_name_the_measure() =>
        Assert.Equal("miles", Sample.Log("exposure,unit,failures\n900,Miles,4").Unit.Name);

    [Fact]
    public void A_sortie_of_a_combined_phase_is_no_total() =>
        Assert.Equal(
            "Combined test 9/2",
            Sample
                .Log("phase,hours,failures\nCombined test,2,1\nCombined test,2,0\nCombined test,4,1\nCombined test,1,0")
                .Summary()
        );

    [Fact]
    public void Batches_can_be_kept_apart() =>
        Assert.Equal(
            "1 10/2, 2 5/0",
            Sample.Log("trials,failures\n10,2\n5,0", new TableOptions { RowsArePhases = true }).Summary()
        );

    [Fact]
    public void Where_keeps_every_sortie() =>
        Assert.Equal(
            "Test 6/2",
            Sample
                .Log(
                    "hours,failures,scorer\n3,1,PM\n1,2,OTA\n2,,",
                    new TableOptions { Conditions = [new Condition("scorer", "ota")] }
                )
                .Summary()
        );

    [Theory]
    [InlineData("phase,exposure,unit,failures\nDT,100,hours,3\nOT,900,miles,4", "hours and miles", "one unit")]
    [InlineData("shot,success\n1,1\n2,2", "line 3", "one trial")]
    [InlineData("phase,hours,failures\nDT,,2\nOT,50,1", "line 2", "Write NA")]
    [InlineData("phase,hours,failures\nDT,100,NA", "'NA'", "Write 0")]
    [InlineData("phase,hours,failures\n,100,1\nOT,5,0", "column 'phase'", "Fill it in")]
    [InlineData("phase,hours,failures\nDT,10,\n,12,1\n\nMission length,8", "line 5", "a phase or a note")]
    [InlineData("phase,hours,failures\nDT,0,0", "log.csv", "no exposure")]
    [InlineData("phase,trials,failures\nDT,5,7", "line 2", "5 trials")]
    [InlineData("trials,successes,failures\n10,7,2", "line 2", "do not make 10")]
    [InlineData("Hours (hh.mm),failures\n1.75,1", "'1.75'", "not in hours and minutes")]
    [InlineData("Hours (avg),failures\n100,1", "no column gives", "--column \"exposure=Hours (avg)\" gives 100 hours")]
    [InlineData("odometer start,odometer end,failures\n500,400,1", "line 2", "the end is before the start")]
    [InlineData("start miles,end km,failures\n500,900,1", "'end km' is in kilometres", "one unit")]
    [InlineData("hours,miles,failures\n5,70,1", "'hours' and 'miles'", "--column")]
    [InlineData("hours,trials,failures\n5,70,1", "exposure=hours", "trials=trials")]
    public void Doubtful_tables_are_refused_with_the_remedy(string text, string cause, string remedy)
    {
        string message = Sample.Refusal(text);
        Assert.Contains(cause, message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("phase,hours,failures\nDT,100,2\nOT,50,", "DT 100/2, OT 50/0", "empty_failures")]
    [InlineData("phase,trials,failures\nDT,10,\nOT,5,1", "DT 10/0, OT 5/1", "empty_failures")]
    [InlineData("hours,failures,mode\n4,1,pump\n4,2,valve", "Test 8/3", "exposure_may_be_repeated")]
    [InlineData("hours,failures\n1,0\n3,1\n4,0\n8,0\n9,2\n12,0\n15,1\n19,0", "Test 71/4", "exposure_may_be_cumulative")]
    [InlineData("hours,failure\n1,pass\n3,fail\n4,pass\n8,pass", "Test 16/1", "exposure_may_be_cumulative")]
    [InlineData("time,failures\n10,1\n20,2\n35,1", "Test 35/4", "time_may_be_exposure")]
    [InlineData("time,failures\n100,3\n50,2\n80,4", "Test 230/9", "time_may_be_a_clock")]
    [InlineData("hours,failures,mode\n100,1,a\n100,1,b\n100,1,a", "Test 300/3", "exposure_may_be_repeated")]
    [InlineData("sortie,hours,failures,mode\n1,3,0,\n2,4,1,a\n2,4,1,b", "Test 11/2", "exposure_may_be_repeated")]
    [InlineData(
        "variant,phase,hours,failures\nX,DT,5,1\nX,OT,7,0\nY,DT,4,1\nAll,DT,9,2\nAll,OT,7,0",
        "DT X 5/1, OT X 7/0, DT Y 4/1, DT All 9/2, OT All 7/0",
        "row_may_be_total"
    )]
    [InlineData("time\n13\n10\n18", "Test 18/3", "unsorted_times")]
    public void A_doubtful_table_is_read_as_its_headings_say_with_a_warning(string text, string expected, string code)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Contains(code, file.Codes());
        Assert.True(file.Remarks.Warnings.First(warning => warning.Code == code).DoubtsReading);
    }

    [Theory]
    [InlineData("Site,hours,failures\nYuma,100,2\nDugway,50,1", "no_phase_column")]
    [InlineData("hours,failures\n1,0\n3,1\n4,0\n8,0", "exposure_may_be_cumulative")]
    [InlineData("phase,hours,failures\nDT 1,100,1\nDT-1,70,0", "similar_names")]
    [InlineData("hours,failures\n2,\n1,", "failures_column_empty")]
    [InlineData("phase,hours,failures\nDT,15,4\n\n,15,4", "row_may_be_total")]
    [InlineData("component,hours,failures\npump,100,1\nvalve,70,0", "subsystems_added_up")]
    public void Rows_that_may_not_be_sorties_are_warned_of(string text, string code)
    {
        InputFile file = Sample.File(text);
        Sample.Log(file);
        Assert.Equal([code], file.Codes());
    }
}
