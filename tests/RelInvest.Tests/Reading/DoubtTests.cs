using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Logs that can be read as their headings say, but probably mean something else; and their ordinary twins, which must
/// pass in silence.
/// </summary>
public class DoubtTests
{
    [Theory]
    [InlineData("vehicle,odometer,event\nA,12050,failure\nA,14000,end", "Test 14000/1", "clock_may_not_start_at_zero")]
    [InlineData(
        "hours,event\n910,failure\n940,failure\n990,failure\n1000,end",
        "Test 1000/3",
        "clock_may_not_start_at_zero"
    )]
    [InlineData("sortie,hours,mode\n1,1.5,\n2,2,pump\n3,2.5,", "Test 2.5/3", "time_may_be_exposure")]
    [InlineData(
        "phase,hours,failures\nDT,100,3\nOT,50,1\n\nphase,hours,failures\nDT,100,1\nOT,50,0",
        "DT 200/4, OT 100/1",
        "tables_added_up"
    )]
    [InlineData(
        "Model,phase,hours,failures\nOld,DT,100,3\nNew,DT,80,1\nOld,OT,50,1\nNew,OT,40,0",
        "DT 180/4, OT 90/1",
        "variants_added_up"
    )]
    [InlineData(
        "Model,phase,trials,failures\nOld,DT,10,3\n,OT,5,1\nNew,DT,8,1\n,OT,4,0",
        "DT 18/4, OT 9/1",
        "variants_added_up"
    )]
    [InlineData("hours,failures,chargeable\n100,1,yes\n50,1,No\n70,0,", "Test 220/1", "unscored_failures")]
    [InlineData("time,event,score\n5,failure,EFF\n9,failure,No Test\n20,end,", "Test 20/1", "unscored_failures")]
    [InlineData("time,event,class\n5,failure,A\n9,failure,Non-relevant\n20,end,", "Test 20/1", "unscored_failures")]
    [InlineData("phase,Qty,hours,failures\nDT,4,100,3\nOT,6,50,1", "DT 100/3, OT 50/1", "quantity_not_used")]
    [InlineData("phase,Hours (planned),failures\nDT,100,3", "DT 100/3", "exposure_may_be_planned")]
    [InlineData("start hours,end hours,failures\n0,10,1\n5,20,0", "Test 25/1", "exposure_may_be_repeated")]
    public void The_finding_points_to_the_other_reading(string text, string expected, string code)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Contains(code, file.Codes());
        Assert.Contains("could be read another way", string.Join(' ', Tool.Text("assess -", text).Split('\n')));
    }

    [Theory]
    [InlineData("phase,hours,failures\nDT,100*,3\nOT,50,1\n* Estimated from fuel used", "footnoted_numbers")]
    [InlineData("Trial,Result\n1,Pass\n2,no test", "no_tests_skipped")]
    public void A_lesser_doubt_is_a_caution(string text, string code)
    {
        InputFile file = Sample.File(text);
        Sample.Log(file);
        Assert.Equal([code], file.Codes());
    }

    [Theory]
    [InlineData("vehicle,odometer,event\nA,12000,start\nA,12050,failure\nA,14000,end", "Test 2000/1")]
    [InlineData("hours,event\n110,failure\n940,failure\n990,failure\n1000,end", "Test 1000/3")]
    [InlineData(
        "unit,hours,event\nA,900,end\nB,950,end\nC,20,failure\nC,30,failure\nC,45,failure\nC,900,end",
        "Test 2750/3"
    )]
    [InlineData("phase,hours,failures\nDT,3,0\nDT,2,1\nOT,4,0\nDT,1,0\nOT,2,1", "DT 6/1, OT 6/1")]
    [InlineData("phase,sortie,hours,failures\nDT,1,3,0\nDT,2,2,1\nOT,1,4,0\nOT,2,2,1", "DT 5/1, OT 6/1")]
    [InlineData("date,hours,failures\n11/02/2024,2,0\n12/02/2024,1,1\n01/03/2024,3,0", "Test 6/1")]
    [InlineData("hours,failures,night\n4,1,no\n2,0,yes", "Test 6/1")]
    [InlineData("hours,failures,chargeable\n4,1,yes\n2,0,no", "Test 6/1")]
    public void An_ordinary_log_raises_no_doubt(string text, string expected)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Empty(file.Codes());
    }

    [Fact]
    public void Leaving_out_the_unscored_failures_ends_the_doubt()
    {
        InputFile file = Sample.File("hours,failures,chargeable\n100,1,yes\n50,1,no");
        Assert.Equal(
            "Test 150/1",
            Sample.Log(file, new TableOptions { Conditions = [new Condition("chargeable", "yes")] }).Summary()
        );
        Assert.Empty(file.Codes());
    }
}
