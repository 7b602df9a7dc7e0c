using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>
/// What a spreadsheet keeps beside a cell's number, and can change its meaning. Expected values are read off the typed
/// cells by hand.
/// </summary>
public class SavedWorkbookTests
{
    private const string Meters = "phase|start|end|hours|failures\n";

    [Theory]
    [InlineData("DT|10|110|=C2-B2~100|2", "DT 100/2", null)]
    [InlineData("DT|10|110|=C2-B2~60|2", "DT 100/2", "stale_formulas")]
    [InlineData("DT|10|110|=C2-B2~0|2", "DT 100/2", "stale_formulas")]
    [InlineData("DT|10|110|=C2-B2|2", "DT 100/2", "stale_formulas")]
    [InlineData("DT|10|110|=SUM(B2:C2)/(1+1)|2", "DT 60/2", "stale_formulas")]
    [InlineData("DT|10|110|=VLOOKUP(A2,Rates,2)~75|2", "DT 75/2", null)]
    public void A_formula_is_checked_against_its_stored_result(string row, string expected, string? code)
    {
        InputFile file = new TypedWorkbook(TypedSheet.Of("Log", Meters + row)).File();
        Assert.Equal(expected, Sample.Log(file).Summary());
        Assert.Equal(code is null ? [] : [code], file.Codes());
    }

    [Fact]
    public void Formulas_that_refer_to_each_other_are_refused() =>
        Assert.Contains(
            "row 2",
            Sample.Refusal(() =>
                Sample.Log(new TypedWorkbook(TypedSheet.Of("Log", Meters + "DT|=D2|110|=B2|2")).File())
            )
        );

    [Theory]
    [InlineData("[h]:mm", "1.5", 36, "hours")]
    [InlineData("0.0\" mi\"", "120.5", 120.5, "miles")]
    [InlineData("#,##0", "1250.4", 1250.4, "time units")]
    [InlineData("0.0,", "1250", 1250, "time units")]
    public void A_number_format_gives_the_unit_and_never_rounds(
        string format,
        string stored,
        double exposure,
        string unit
    )
    {
        var log = Sample.Log(
            new TypedWorkbook(TypedSheet.Of("Log", $"exposure|failures\n{stored}@1|1")) { Formats = [format] }.File()
        );
        Assert.Equal(exposure, log.Cells[0].Exposure, 9);
        Assert.Equal(unit, log.Unit.Name);
    }

    [Fact]
    public void An_unknown_word_in_a_format_is_a_doubt()
    {
        InputFile file = new TypedWorkbook(TypedSheet.Of("Log", "hours|failures\n12@1|1"))
        {
            Formats = ["0\" per crew\""],
        }.File();
        Sample.Log(file);
        Assert.Equal(["unknown_format"], file.Codes());
    }

    [Fact]
    public void Hidden_rows_are_read_with_a_doubt_until_a_flag_settles_it()
    {
        var book = new TypedWorkbook(TypedSheet.Of("Log", "phase|hours|failures\nDT|100|2\n~LUT|30|4\nOT|50|1"));
        InputFile file = book.File();
        Assert.Equal("DT 100/2, LUT 30/4, OT 50/1", Sample.Log(file).Summary());
        Assert.Contains("--hidden skip gives 150 hours and 3 failures", Assert.Single(file.Doubts()));
        Assert.Equal(
            "DT 100/2, OT 50/1",
            Sample.Log(book.File(), new TableOptions { Hidden = HiddenCells.Skip }).Summary()
        );
    }

    [Fact]
    public void A_hidden_column_that_is_used_is_a_doubt()
    {
        InputFile file = new TypedWorkbook(
            TypedSheet.Of("Log", "hours|failures\n100|2") with
            {
                Columns = "<cols><col min='2' max='2' hidden='1'/></cols>",
            }
        ).File();
        Sample.Log(file);
        Assert.Equal(["hidden_column"], file.Codes());
    }

    [Fact]
    public void A_hidden_sheet_gives_way_to_a_visible_one() =>
        Assert.Equal(
            "Test 100/2",
            Sample
                .Log(
                    new TypedWorkbook(
                        TypedSheet.Of("Old", "hours|failures\n70|9") with
                        {
                            IsHidden = true,
                        },
                        TypedSheet.Of("New", "hours|failures\n100|2")
                    ).File()
                )
                .Summary()
        );

    [Fact]
    public void Formatting_far_beyond_the_data_is_no_data()
    {
        TypedSheet sheet = TypedSheet.Of("Log", "hours|failures\n100|2");
        sheet = sheet with { Rows = sheet.Rows + "<row r='1048576'><c r='XFD1048576' s='1'/></row>" };
        Assert.Equal("Test 100/2", Sample.Log(new TypedWorkbook(sheet) { Formats = ["0.00"] }.File()).Summary());
    }

    [Fact]
    public void Strict_Open_XML_is_read() =>
        Assert.Equal(
            "DT 100/2",
            Sample
                .Log(
                    new TypedWorkbook(TypedSheet.Of("Log", "phase|hours|failures\nDT|100|2")) { IsStrict = true }.File()
                )
                .Summary()
        );
}
