using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>One small log, saved and laid out in the ways that people do.</summary>
public class LayoutTests
{
    private const string Head = "phase,hours,failures\n";
    private const string Clean = Head + "DT,1250.5,7\nÉval,310.25,2\n";
    private const string Expected = "DT 1250.5/7, Éval 310.25/2";

    [Theory]
    [InlineData("phase,hours,failures\r\nDT,1250.5,7\r\nÉval,310.25,2")]
    [InlineData("phase,hours,failures\rDT,1250.5,7\rÉval,310.25,2\r\u001a")]
    [InlineData("phase\thours\tfailures\nDT\t1,250.5\t7\nÉval\t310.25\t2")]
    [InlineData("phase;hours;failures\nDT;1.250,5;7\nÉval;310,25;2,0")]
    [InlineData("phase;hours;failures;remarks, if any\nDT;1\u202f250,5;7;wet, cold\nÉval;310,25;2;")]
    [InlineData("sep=;\nphase;hours;failures\nDT;1'250.5;7\nÉval;310.25;2")]
    [InlineData("phase,hours,failures\nDT,\"1250,5\",7\nÉval,\"310,25\",2")]
    [InlineData("\"phase\", \"hours\", \"failures\"\n\"DT\", \"1250.5\", \"7\"\n\"Éval\u00a0\", \"310.25\", \"2\"")]
    [InlineData("| phase | hours | failures |\n|---|---:|---:|\n| DT | 1250.5 | 7 |\n| Éval | 310.25 | 2 |")]
    [InlineData(",phase,hours,failures,\n0,DT,1.2505E+03,7,\n1,Éval,310.25 h,2,")]
    [InlineData("phase,hours,failures\nDT,1250:30:00,7,\nÉval,310:15,2,")]
    [InlineData("phase,hours,failures,notes\nDT,1250.5,7,wet, cold\nÉval,310.25,2,5\" shell")]
    [InlineData("Results; final, scored\nSystem,UAS,Date,May\nFailures,9\n\n" + Clean)]
    [InlineData("```csv\n" + Clean + "```")]
    [InlineData(Head + ",-,-\nDT\0\0,1250.5,7\nE\u0301val,310.25,2")]
    [InlineData(Head + "DT,1000,7\nＤＴ,200.5,0\ndt.,50,0\nÉval,310,2\nE\u0301VAL,0.25,0")]
    [InlineData("phase,variant,unit,hours,failures\nDT,,,1250.5,7\nÉval,,,310.25,2")]
    [InlineData("# exported today\n" + Clean + "# end of file")]
    [InlineData("Test,Operating,Number of\nPhase,Hours,Failures\nDT,1250.5,7\nÉval,310.25,2")]
    [InlineData("Phase,Operating time,Failures\n,(hours),(count)\nDT,1250.5,7\nÉval,310.25,2")]
    [InlineData("Phase,Results,\n,Hours,Failures\nDT,1250.5,7\nÉval,310.25,2")]
    [InlineData(
        "Phase,\"Operating\nhours\",No. of failures,MTBF (hours),Cumulative hours,Repair hours\n"
            + "DT,1250.5,7,179,1250.5,3\nÉval,310.25,2,155,1560.75,1"
    )]
    [InlineData("phaseName,test_hours,FailureCount,Failures (per 1000 h)\nDT,1250.5,7,5.6\nÉval,310.25,2,6.4")]
    [InlineData(Head + "DT,1250.5,7\n,,\nPHASE,Hours,Failures\nÉval,310.25,2")]
    [InlineData(Clean + "* Scored in May, by the board.\nSource: test report")]
    public void A_harmless_layout_gives_the_clean_result_with_no_warning(string text)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(Expected, Sample.Log(file).Summary());
        Assert.Empty(file.Remarks.Warnings);
    }

    [Theory]
    [InlineData(Clean + "Total,1560.75,9", "total_rows_skipped")]
    [InlineData(Clean + "GRAND TOTAL:,\"1,561\",9\nMTBF,173.4,\nAverage,780,4.5", "total_rows_skipped")]
    [InlineData(Clean + "All phases,1560.75,9", "total_rows_skipped")]
    [InlineData(Clean + ",1560.75,9", "total_rows_skipped")]
    [InlineData(Clean + "\nTotal failures,9,", "total_rows_skipped")]
    [InlineData(Head + "Total,1560.75,9\nDT,1250.5,7\nÉval,310.25,2", "total_rows_skipped")]
    [InlineData(
        Head + "DT,1000,4\n,250.5,3\nDT total,1250.5,7\nÉval,310.25,2\nSubtotal,310.25,2\nTotal,1560.75,9",
        "total_rows_skipped"
    )]
    [InlineData(
        "phase,unit,hours,failures\nDT,A,1000,4\nDT,B,250.5,3\nDT,Total,1250.5,7\nÉval,A,310.25,2",
        "total_rows_skipped"
    )]
    [InlineData(Clean + "Total,1560.75,10", "total_differs")]
    [InlineData(Clean + "Total,99,4", "total_differs")]
    [InlineData(Clean + "Hours exclude the ferry flights", "text_rows_skipped")]
    [InlineData(Clean + "\nDraft", "text_rows_skipped")]
    [InlineData("CT,5,1\n" + Clean, "rows_above_header")]
    public void A_row_that_is_left_out_is_warned_of(string text, string code)
    {
        InputFile file = Sample.File(text);
        Assert.Equal(Expected, Sample.Log(file).Summary());
        Assert.Contains(code, file.Codes());
    }

    [Theory]
    [InlineData(Head + "Total,100,3", "Total 100/3")]
    [InlineData(Head + "DT,100,3\nTotal Force,100,3", "DT 100/3, Total Force 100/3")]
    [InlineData(Head + "DT,100,3\nOT,50,1\nCombined,70,2", "DT 100/3, OT 50/1, Combined 70/2")]
    [InlineData(Head + "DT,100,3\nOT,100,1\nIOT,200,4", "DT 100/3, OT 100/1, IOT 200/4")]
    [InlineData(Head + "#1,100,3\n* OT,50,1\nSource trial,5,0", "#1 100/3, * OT 50/1, Source trial 5/0")]
    [InlineData(Head + "DT,1,1\n,1,0\n,2,1", "DT 4/2")]
    [InlineData("hours,failures,mode\n2,0,\n1,1,Leak\n3,1,Total loss of link", "Test 6/2")]
    [InlineData("Failure times\ntime\n1\n2\n3", "Test 3/3")]
    [InlineData("time\n1.1\n2\n3\n4\n90\n100", "Test 100/6")]
    [InlineData("time\n2,6\n16,5", "Test 16.5/2")]
    [InlineData("time\n900\n\"1,250\"", "Test 1250/2")]
    [InlineData("2.6\n16.5", "Test 16.5/2")]
    [InlineData("Cumulative,Number of\nHours,Failures\n50,2\n120,0", "Test 120/2")]
    [InlineData("Miles (thousands),failures\n2.5,1", "Test 2500/1")]
    public void Data_that_only_looks_like_something_else_is_kept(string text, string expected) =>
        Assert.Equal(expected, Sample.Log(text).Summary());

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \n,,\n", "empty")]
    [InlineData(Head, "empty below its headings")]
    [InlineData("phase hours failures\nDT 100 2", "The columns are 'phase hours failures'")]
    [InlineData("DT,100,3\nOT,50,1", "no row of headings")]
    [InlineData(Head + "DT,100,2\nLUT,,\nOT,50,1", "line 3")]
    [InlineData(Clean + "OT,n/k,two", "line 4")]
    [InlineData("time\n5\n12O", "line 3")]
    [InlineData("time\n5\n\nabout 12 hours", "line 4")]
    [InlineData("time\n5\n#REF!", "spreadsheet error")]
    [InlineData(Head + "DT,1,250,7", "4 cells under 3 headings")]
    [InlineData("phase,hours,failures,notes\nDT,1,250,7,\nOT,5,1,", "5 cells under 4 headings")]
    [InlineData("phase,hours,failures,notes\nDT,5,1,\"wet\nOT,6,1,dry", "line 2 opens a quotation mark")]
    [InlineData(
        "phase,hours,failures,notes\nDT,5,1,\"wet\nOT,6,1,\"dry\" day\nIOT,3,0,",
        "line 2 opens a quotation mark"
    )]
    [InlineData("phase,hours,failures,notes\nDT,5,1,\"wet\nand cold\"\nOT,x,1,", "line 4, column 'hours'")]
    [InlineData("hours,hours,failures\n1,2,3", "--column exposure=1")]
    [InlineData("phase,MTBF (hours),failures\nDT,100,3", "no column gives exposure")]
    [InlineData("phase,hours,successes\nDT,100,3", "no column gives failures")]
    [InlineData("phase,trials,failures (%)\nDT,100,3", "no column gives failures")]
    [InlineData("<html><table><tr><td>hours", "web page")]
    [InlineData("ab\0\0\0\u0001cd\u0002ef", "not a text file")]
    public void What_cannot_be_read_one_way_is_refused(string text, string expected) =>
        Assert.Contains(expected, Sample.Refusal(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Common_encodings_need_no_flag(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            Expected,
            Sample
                .Log(new InputFile("log.csv", [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]))
                .Summary()
        );
    }

    [Fact]
    public void A_name_is_one_name_in_a_file_of_two_encodings() =>
        Assert.Equal(
            "Éval 8/3",
            Sample
                .Log(
                    new InputFile(
                        "log.csv",
                        [.. Encoding.UTF8.GetBytes(Head + "Éval,5,1\n"), .. Encoding.Latin1.GetBytes("Éval,3,2")]
                    )
                )
                .Summary()
        );

    [Fact]
    public void Another_code_page_is_named()
    {
        var file = new InputFile("log.csv", [.. Encoding.ASCII.GetBytes(Head), 0xC4, 0xC0, 0xD0, .. ",5,1"u8]);
        Sample.Log(file);
        Assert.Equal(["encoding_assumed"], file.Codes());
        Assert.Equal("ДАР 5/1", Sample.Log(file, new TableOptions { Encoding = "cp1251" }).Summary());
        Assert.Contains(
            "not a known encoding",
            Sample.Refusal(() => Sample.Log(file, new TableOptions { Encoding = "klingon" }))
        );
        Assert.Contains(
            "line 2 is not valid UTF-8",
            Sample.Refusal(() => Sample.Log(file, new TableOptions { Encoding = "utf8" }))
        );
    }

    [Fact]
    public void The_record_says_what_was_read_and_skipped()
    {
        InputFile file = Sample.File("Scored results\n\nStage,Miles,Aborts,Remarks\nDT,100,1,\nOT,50,2,\nTotal,150,3,");
        Sample.Log(file);
        Assert.Equal(
            [
                "Skipped above the headings: line 1 ('Scored results').",
                "Skipped as totals or summaries: line 6 ('Total').",
                "2 rows read, with 'Stage' as phase, 'Miles' as exposure and 'Aborts' as failures. "
                    + "Not used: 'Remarks'.",
            ],
            file.Remarks.Notes
        );
    }
}
