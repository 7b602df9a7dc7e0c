using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>Test logs as people keep them, read with no flag. Expected totals are added up by hand.</summary>
public class LogsAsKeptTests
{
    [Theory]
    [InlineData("Date,Takeoff,Landing,Aborts\n2024-03-01,08:00,10:30,0\n2024-03-02,23:15,01:15,1", "Test 4.5/1")]
    [InlineData(
        "Date,T/O (L),Land (L),Landings,Failures\n02 APR 24,1320,1520,1,1\n03 APR 24,2130,0100,4,1\n"
            + "04 APR 24,0800,0900,2,0",
        "Test 6.5/2"
    )]
    [InlineData("Date,Flight hours,Landings,Failures\n2024-03-01,2.5,3,0\n2024-03-02,1.5,7,1", "Test 4/1")]
    [InlineData("Vehicle,Odometer out,Odometer in,Failures\nA,1200,1500,1\nB,800,900,0\nA,1500,1750,2", "Test 650/3")]
    [InlineData("phase,hours,HW failures,SW failures\nDT,100,2,3\nOT,50,1,0", "DT 100/5, OT 50/1")]
    [InlineData("phase,hours,HW failures,SW failures,Total failures\nDT,100,2,3,5\nOT,50,1,0,1", "DT 100/5, OT 50/1")]
    [InlineData("phase,hours,Failures,\n,,HW,SW\nDT,100,2,3\nOT,50,1,0", "DT 100/5, OT 50/1")]
    [InlineData("Week,Hours,Failures to date\n1,40,1\n2,35,1\n3,45,4", "Test 120/4")]
    [InlineData(
        "Date,Cumulative hours,Description\n2024-01-05,40,Pump leak\n2024-02-01,95,Reset\n2024-03-01,200,End of test",
        "Test 200/2"
    )]
    [InlineData("Launch,Date,Score\n1,2024-01-05,Hit\n2,2024-01-06,Miss\n3,2024-01-09,Hit", "Test 3/1")]
    [InlineData(
        "Measure,DT-1,DT-2,LUT\nDates,Jan,Jun,Oct\nMiles,3200,4100,2500\nFailures,5,4,3\nMMBF,640,1025,833",
        "DT-1 3200/5, DT-2 4100/4, LUT 2500/3"
    )]
    [InlineData(
        "Event,Contractor Test,Government DT\nSite,APG,\nOperating hours,3200,4100\nSystem aborts,5,4",
        "Contractor Test 3200/5, Government DT 4100/4"
    )]
    [InlineData(
        "Phase: DT\nsortie,hours,failures\n1,5,1\n2,7,0\n\nPhase: OT\nsortie,hours,failures\n1,4,2\n2,2,0",
        "DT 12/1, OT 6/2"
    )]
    [InlineData(
        "Row Labels,Sum of Miles,Sum of Failures\nDT,2345,7\nACV-01,1454,3\nACV-02,891,4\n"
            + "OT,1440,4\nACV-01,602,2\nACV-02,838,2\nGrand Total,3785,11",
        "DT 2345/7, OT 1440/4"
    )]
    [InlineData("Month,Hours,Failures\nJan,110,1\nFeb,95,0\nMar,,\nApr,,", "Test 205/1")]
    [InlineData("ASSETNUM,RUNHOURS,STATUS\n11430,5200,FAILED\n11482,6100,OPERATING\n11511,3300,FAILED", "Test 14600/2")]
    [InlineData("date,hours,failures\n2024-03-01,5,1\n2024-02-01,9,0\n2024-01-01,7,2", "Test 21/3")]
    [InlineData(
        "phase  hours  failures\nDT     100    2\nLUT     70    0\nOT      50    1",
        "DT 100/2, LUT 70/0, OT 50/1"
    )]
    [InlineData(
        "phase,Miles accumulated,failures\nDT,7136,6\nLUT,5123,10\nOT,6288,2",
        "DT 7136/6, LUT 5123/10, OT 6288/2"
    )]
    [InlineData(
        "phase,terrain,miles,failures\nDT,Road,900,1\nDT,Trail,400,2\nOT,Road,500,0\nOT,Trail,300,1",
        "DT 1300/3, OT 800/1"
    )]
    [InlineData("Date,Wheels up,Wheels down,Failures\n2024-03-01,14:40,17:40,0\n2024-03-02,23:00,01:00,1", "Test 5/1")]
    [InlineData("Week,Hrs this week,Hrs so far,Failures so far\n1,120,120,3\n2,110,230,5\n3,150,380,5", "Test 380/5")]
    [InlineData("Round,Range (km),Score\nR1,32,Reliable\nR2,61,Unreliable\nR3,30,Reliable", "Test 3/1")]
    [InlineData(
        "As of,Miles to date,SAs to date\n2024-03-04,1240,0\n2024-03-18,2476,3\n2024-04-01,3323,3\n2024-04-15,4576,5",
        "Test 4576/5"
    )]
    [InlineData(
        "mode,event,hours\nGenerator fault,failure,3\nLaunch abort,failure,13\nClock drift,failure,20\n,end,50",
        "Test 50/3"
    )]
    [InlineData("Result,Shot\nPass,1\nPass,2\nFail,3\nPass,4", "Test 4/1")]
    [InlineData("Odometer in,Odometer out,Failures\n1500,1200,1\n1750,1500,2", "Test 550/3")]
    public void An_ordinary_layout_is_read_without_a_doubt(string text, string expected)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Empty(file.Doubts());
    }

    [Theory]
    [InlineData(
        "Date,Hour meter,Failures since last reading\n2024-01-01,3400,\n2024-01-08,3500,0\n2024-01-15,3650,1",
        "Test 250/1",
        "--clock cumulative gives 3,650 hours and 1 failure"
    )]
    [InlineData(
        "Meter start,Meter end,Total failures\n120,220,0\n220,350,1\n350,480,1\n480,600,3\n600,700,4",
        "Test 580/9",
        "gives 580 time units and 4 failures"
    )]
    [InlineData(
        "Date,Start time (s),Result\n2024-01-01,9.1,Success\n2024-01-08,8.7,Failure\n2024-01-15,9,Success",
        "Test 3/1",
        "one pass/fail trial"
    )]
    [InlineData("phase,Radiate hours,failures\nDT,100,2", "DT 100/2", "'radiate'")]
    [InlineData("phase,hours,failures\nDT,100,2\nLUT,50,1\nOT,,", "DT 100/2, LUT 50/1", "line 4 ('OT')")]
    [InlineData("phase,hours,failures\nDT,100,2\nOT,50,1\nTotal,170,3", "DT 100/2, OT 50/1", "line 4 ('Total')")]
    [InlineData(
        "Month,Hours,Failures\nJan,110,1\nFeb,95,0\nMar,120,2\nFirst three,325,3\n"
            + "Apr,101,1\nMay,99,0\nJun,87,1\nNext three,287,2\nSo far,612,5",
        "Test 612/5",
        "'First three'"
    )]
    [InlineData(
        "time,event,Ruling\n5,failure,Valid\n9,failure,Non-valid\n20,end,",
        "Test 20/2",
        "--value Non-valid=ignore gives 20 time units and 1 failure"
    )]
    [InlineData(
        "Cumulative hours,Tally\n100,0\n250,3\n320,3\n450,5\n500,7",
        "Test 500/5",
        "cumulative_failures=Tally gives 500 hours and 7 failures"
    )]
    [InlineData(
        "Month,Flying hrs,Sorties,Type 1 failures\nJan,100,40,2\nFeb,90,35,1",
        "Test 190/3",
        "'Type 1 failures' was read as failures"
    )]
    [InlineData(
        "MSN_ID,HRS,TIR,FAILURE\nM1,12,,0\nM2,6,T1,1\nM2,6,T2,1\nM3,10,T3,1",
        "Test 28/3",
        "--keep-rows 4 gives 34 hours and 3 failures"
    )]
    [InlineData(
        "Miles out,Miles in,Breakdowns\n12840,12960,0\n12960,13050,2",
        "Test 210/2",
        "'Miles in' was read as a meter"
    )]
    [InlineData(
        "Accum miles,Entry\n0,Start\n297,Failure\n662,No Test\n700,Sched maint\n900,End of test",
        "Test 900/1",
        "were not counted"
    )]
    public void What_is_assumed_is_said_with_the_other_reading(string text, string expected, string doubt)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Contains(doubt, string.Join(' ', file.Doubts()));
    }

    [Fact]
    public void The_newest_row_first_is_put_last() =>
        Assert.Equal(
            [7.0, 21.0],
            Sample
                .Log("date,hours,failures\n2024-03-01,5,1\n2024-02-01,9,0\n2024-01-01,7,2")
                .Failures.Select(failure => failure.Time.Value)
        );

    [Fact]
    public void One_row_for_each_product_is_no_history() =>
        Assert.Empty(Sample.Log("Product,hours,failures\nPump,100,9\nFan,300,4\nMotor,250,2\nValve,900,1").Clocks);

    [Fact]
    public void Units_that_fly_by_turns_do_not_start_the_phases_again()
    {
        InputFile file = Sample.File(
            "tail,phase,hours,failures\nA,DT,3,0\nA,DT,2,1\nA,OT,4,0\nB,DT,1,0\nB,DT,5,0\nB,OT,2,1"
        );
        Assert.Equal("DT 11/1, OT 6/1", Sample.Log(file).Summary());
        Assert.Empty(file.Codes());
    }

    [Fact]
    public void Grouped_gives_an_estimate_wherever_it_is_recommended()
    {
        var random = new Random(1);
        int recommended = 0;
        for (int i = 0; i < 150; i++)
        {
            string log =
                "sortie,tail,hours,failures\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(1, random.Next(4, 9))
                        .Select(sortie => $"{sortie},{"AB"[random.Next(2)]},{random.Next(1, 60)},{random.Next(2)}")
                );
            if (Tool.Run("growth track - --json", log).Output.Contains("--grouped", StringComparison.Ordinal))
            {
                recommended++;
                Assert.True((double)Tool.Json("growth track - --grouped", log)["mtbf"]["estimate"] > 0);
            }
        }

        Assert.True(recommended > 5);
    }
}
