using RelInvest.Data;
using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

/// <summary>
/// The fixtures are one simulated log as openpyxl wrote it (uncalculated.xlsx) and as LibreOffice then saved it.
/// </summary>
public class WorkbookTests
{
    private const string Heading =
        "<row r='1'><c r='A1' t='str'><v>hours</v></c><c r='B1' t='str'><v>failures</v></c></row>";

    [Theory]
    [InlineData("sorties.xlsx")]
    [InlineData("sorties.xls")]
    public void Durations_formulas_and_merged_cells_are_read(string name)
    {
        InputFile file = Sample.Fixture(name);
        TestLog log = Sample.Log(file);
        Assert.Equal("DT 1250.5/7, Évaluation 310.25/2", log.Summary());
        Assert.Equal("hours", log.Unit.Name);
        Assert.Equal(
            [("1", 0.7), ("1", 0.07), ("2", 0.7), ("2", null)],
            log.Failures.Select(failure => (failure.Unit, failure.FixEffectiveness))
        );
        Assert.Equal(["total_rows_skipped", "hidden_rows"], file.Codes());
        Assert.Contains("The sheet 'Log' was read, and not 'Read me' or 'Errors'.", file.Remarks.Notes);
    }

    [Theory]
    [InlineData("sorties.xlsx", "errors")]
    [InlineData("sorties.xls", "3")]
    public void An_error_cell_is_not_an_empty_one(string name, string sheet)
    {
        string message = Sample.Refusal(() => Sample.Log(Sample.Fixture(name), new TableOptions { Sheet = sheet }));
        Assert.Contains("row 2, column 'failures': '#DIV/0!'", message);
        Assert.Contains("row 4, column 'failures': '#N/A'", message);
    }

    [Fact]
    public void A_formula_with_no_result_is_not_an_empty_cell() =>
        Assert.Contains(
            "row 8, column 'Failures': '#FORMULA!' stands for a formula",
            Sample.Refusal(() => Sample.Log(Sample.Fixture("uncalculated.xlsx")))
        );

    [Fact]
    public void An_unknown_sheet_is_refused_with_the_names() =>
        Assert.Contains(
            "'Read me', 'Log' and 'Errors'",
            Sample.Refusal(() => Sample.Log(Sample.Fixture("sorties.xlsx"), new TableOptions { Sheet = "Data" }))
        );

    [Fact]
    public void Two_sheets_that_fit_need_the_flag()
    {
        string[] sheets = [Heading + Row("1.250", 0), Heading + Row("7", 0)];
        Assert.Contains("--sheet S1 gives 1.25 hours and 1 failure", Sample.Refusal(() => Sample.Log(Book(sheets))));
        Assert.Equal(
            "Test 1.25/1",
            Sample.Log(Book(sheets), new TableOptions { Sheet = "S1", Decimal = DecimalMark.Comma }).Summary()
        );
    }

    [Theory]
    [InlineData(false, "0.0625", 1.5)]
    [InlineData(true, "0.0625", 1.5)]
    [InlineData(false, "2.5", 60)]
    [InlineData(false, "100", 2400)]
    public void A_cell_shown_as_hours_and_minutes_keeps_its_days(bool from1904, string days, double hours) =>
        Assert.Equal(hours, Sample.Log(Book([Heading + Row(days, 1)], from1904)).Cells[0].Exposure, 9);

    [Fact]
    public void A_date_is_not_a_number() =>
        Assert.Contains(
            "'2024-01-15' is not a number",
            Sample.Refusal(() => Sample.Log(Book([Heading + Row("45306", 2)])))
        );

    [Fact]
    public void A_workbook_past_a_limit_is_refused()
    {
        Assert.Contains(
            "limit",
            Sample.Refusal(() => Sample.Log(Book([Heading + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"])))
        );
        Assert.Contains(
            "unpacks to more than",
            Sample.Refusal(() => Sample.Log(Book([Heading + new string(' ', Limits.UnpackedWorkbookBytes)])))
        );
    }

    [Theory]
    [InlineData("sorties.xlsx")]
    [InlineData("sorties.xls")]
    public void A_cut_workbook_is_refused(string name) =>
        Assert.Contains(
            "damaged",
            Sample.Refusal(() => Sample.Log(new InputFile(name, Sample.Fixture(name).Bytes[..1500])))
        );

    /// <summary>Style 1 is h:mm and style 2 a date.</summary>
    private static string Row(string exposure, int style) =>
        $"<row r='2'><c r='A2' s='{style}'><v>{exposure}</v></c><c r='B2'><v>1</v></c></row>";

    private static InputFile Book(string[] sheets, bool from1904 = false) =>
        new TypedWorkbook(sheets.Select((rows, i) => new TypedSheet($"S{i + 1}", rows)))
        {
            From1904 = from1904,
            Formats = ["h:mm", "m/d/yyyy"],
        }.File();
}
