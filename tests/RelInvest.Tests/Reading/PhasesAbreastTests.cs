namespace RelInvest.Tests.Reading;

/// <summary>Tables with a set of columns for each phase. Expected values are read off the typed table.</summary>
public class PhasesAbreastTests
{
    private const string Rows = "\nA,1000,5,300,2\nB,800,9,200,3";

    [Theory]
    [InlineData("Variant,DT Miles,DT Failures,OT Miles,OT Failures" + Rows)]
    [InlineData("Variant,Miles (DT),Failures (DT),Miles (OT),Failures (OT)" + Rows)]
    [InlineData("variant,miles_DT,failures_DT,miles_OT,failures_OT" + Rows)]
    [InlineData(",DT,,OT,\nVariant,Miles,Failures,Miles,Failures" + Rows)]
    [InlineData("Variant,DT,,OT,\n,Miles,Failures,Miles,Failures" + Rows)]
    [InlineData(
        "Results\n\nVariant,DT Miles,DT Failures,OT Miles,OT Failures"
            + Rows
            + "\nTotal,1800,14,500,5\nSource: the test report"
    )]
    [InlineData("Variant,DT Miles,OT Miles,OT Failures,DT Failures\nA,1000,300,2,5\nB,800,200,3,9")]
    [InlineData(
        "Variant,DT Miles,DT Failures,OT Miles,OT Failures,Total Miles,Total Failures\n"
            + "A,1000,5,300,2,1300,7\nB,800,9,200,3,1000,12"
    )]
    [InlineData("Variant;DT Miles;DT Failures;OT Miles;OT Failures\nA;1.000,0;5;300;2\nB;800;9;200;3")]
    public void Each_set_of_columns_is_a_phase(string text)
    {
        var log = Sample.Log(text);
        Assert.Equal("DT A 1000/5, DT B 800/9, OT A 300/2, OT B 200/3", log.Summary());
        Assert.Equal("miles", log.Unit.Name);
    }

    [Fact]
    public void The_row_that_names_the_phases_is_not_called_skipped()
    {
        var file = Sample.File(",DT,,OT,\nVariant,Miles,Failures,Miles,Failures" + Rows);
        Sample.Log(file);
        Assert.Contains("The columns of DT and OT were read as phases, from left to right.", file.Remarks.Notes);
        Assert.DoesNotContain(file.Remarks.Notes, note => note.Contains("Skipped"));
    }

    [Fact]
    public void A_variant_may_miss_a_phase() =>
        Assert.Equal(
            "DT A 1000/5, DT B 800/9, OT A 300/2",
            Sample.Log("Variant,DT Miles,DT Failures,OT Miles,OT Failures\nA,1000,5,300,2\nB,800,9,,").Summary()
        );

    [Fact]
    public void Naming_one_set_reads_it_alone()
    {
        var result = Tool.Json(
            "assess - --column exposure=4 --column failures=5",
            "Variant,DT Miles,DT Failures,OT Miles,OT Failures" + Rows
        );
        Assert.Equal(500, (double)result["pooled"]["exposure"]);
    }

    [Fact]
    public void Copies_of_the_shared_columns_count_towards_a_limit()
    {
        string headings = string.Join(',', Enumerable.Range(1, 200).Select(i => $"DT{i} hours,DT{i} failures,note{i}"));
        string row = "\n" + string.Join(',', Enumerable.Repeat(1, 600));
        Assert.Contains(
            "limit of 2,000,000 cells",
            Sample.Refusal(headings + string.Concat(Enumerable.Repeat(row, 60)))
        );
    }

    [Theory]
    [InlineData("Variant,DT Miles,DT Failures,OT Miles,OT Failures\nA,1000,5,300,2\nB,800,9,2OO,3", "line 3")]
    [InlineData("Variant,DT Miles,DT Failures,OT Hours,OT Failures" + Rows, "--column")]
    public void Bad_cells_and_mixed_units_are_refused(string text, string expected) =>
        Assert.Contains(expected, Sample.Refusal(text));
}
