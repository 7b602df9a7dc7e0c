using System.Globalization;
using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Tests.Reading;

public class NumberTests
{
    private static readonly Role Cost = Role.Number("cost");

    [Theory]
    [InlineData("$1,250.50", 1250.5)]
    [InlineData("-$ 5", -5)]
    [InlineData("($5)", -5)]
    [InlineData("−5", -5)]
    [InlineData("1.250,5 €", 1250.5)]
    [InlineData("USD 1 000 000", 1e6)]
    [InlineData("1.250.000", 1250000)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("1,5E+03", 1500)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData("12,5 %", 0.125)]
    [InlineData("=\"007\"", 7)]
    [InlineData("１２", 12)]
    [InlineData("$1.2M", 1200000)]
    [InlineData("$0.45 million", 450000)]
    [InlineData("€3,5k", 3500)]
    [InlineData("12**", 12)]
    public void A_number_with_one_reading_is_read(string cell, double expected) =>
        Assert.Equal([expected], Read("cost", Cost, null, cell).Values);

    [Theory]
    [InlineData("1,250", "--decimal")]
    [InlineData("1.250", "--decimal")]
    [InlineData("1,2,3", "not a number")]
    [InlineData("12 5", "not a number")]
    [InlineData("1.2M", "not a number")]
    [InlineData(">500", "has a mark")]
    [InlineData("500+", "has a mark")]
    [InlineData("None", "not a number")]
    [InlineData("10-12", "not a number")]
    [InlineData("1/2", "not a number")]
    [InlineData("0x10", "not a number")]
    [InlineData("Infinity", "not a number")]
    [InlineData("1e999", "not a number")]
    [InlineData("1e300", "too large")]
    [InlineData("1:30", "duration")]
    public void Anything_else_is_refused(string cell, string reason) =>
        Assert.Contains(reason, Sample.Refusal(() => Read("cost", Cost, null, cell)));

    [Fact]
    public void Other_cells_or_the_flag_settle_the_decimal_mark()
    {
        Assert.Equal([1250, 2.5], Read("cost", Cost, null, "1,250", "2.5").Values);
        Assert.Equal([1250, 2.5], Read("cost", Cost, null, "1.250", "2,5").Values);
        Assert.Equal([1.25], Read("cost", Cost, DecimalMark.Comma, "1,250").Values);
        Assert.Equal([1250], Read("cost", Cost, DecimalMark.Point, "1,250").Values);
        Assert.Contains(
            "'1,25' does not fit the table's decimal point",
            Sample.Refusal(() => Read("cost", Cost, null, "2.5", "1,25"))
        );
        Assert.Contains("as --decimal says", Sample.Refusal(() => Read("cost", Cost, DecimalMark.Comma, "2.5")));
    }

    [Theory]
    [InlineData("exposure", "5", 5, "time units")]
    [InlineData("exposure", "1:30", 1.5, "hours")]
    [InlineData("Hours (x100)", "4", 400, "hours")]
    [InlineData("Hours (hh.mm)", "2.45", 2.75, "hours")]
    [InlineData("Flight time (hhmm)", "0130", 1.5, "hours")]
    [InlineData("Flight time (hhmm)", "1:30", 1.5, "hours")]
    [InlineData("exposure", "1h 30m", 1.5, "hours")]
    [InlineData("exposure", "2 hrs 3 min 36 sec", 2.06, "hours")]
    [InlineData("exposure", "1 days 02:30:00", 26.5, "hours")]
    [InlineData("Duration （min）", "1h5m", 65, "minutes")]
    [InlineData("exposure", "5 mi", 5, "miles")]
    [InlineData("Duration (min)", "90", 90, "minutes")]
    [InlineData("duration_minutes", "1:30:00", 90, "minutes")]
    [InlineData("Duration (mm:ss)", "1:30", 1.5, "minutes")]
    [InlineData("Flight time [h:mm]", "0:00:36", 0.01, "hours")]
    [InlineData("Engine Hrs", "5", 5, "engine hours")]
    [InlineData("Miles driven", "5", 5, "miles")]
    [InlineData("Rounds fired", "5", 5, "rounds")]
    [InlineData("Distance in km", "5", 5, "kilometres")]
    public void Exposure_is_in_the_unit_that_the_file_names(string header, string cell, double expected, string unit)
    {
        (double[] values, string name) = Read(header, Roles.Exposure, null, cell);
        Assert.Equal((expected, unit), (values[0], name));
    }

    [Theory]
    [InlineData("hours", "90 min", "Use one unit")]
    [InlineData("minutes", "1:30", "h:mm or m:ss")]
    [InlineData("miles", "1:30", "does not fit")]
    [InlineData("hours", "1:75", "not a number")]
    [InlineData("hours", "1:5", "not a number")]
    [InlineData("hours", "1:30 PM", "not a number")]
    [InlineData("hours", "50%", "does not fit")]
    public void A_cell_in_another_unit_is_refused(string header, string cell, string reason) =>
        Assert.Contains(reason, Sample.Refusal(() => Read(header, Roles.Exposure, null, cell)));

    [Fact]
    public void Mixed_currencies_are_refused() =>
        Assert.Contains("one currency", Sample.Refusal(() => Read("cost", Cost, null, "$5", "€5")));

    [Fact]
    public void The_fast_path_agrees_with_the_runtime_to_the_last_bit()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = (random.NextDouble() * Math.Pow(10, random.Next(12))).ToString(
                "F" + random.Next(18),
                CultureInfo.InvariantCulture
            );
            Assert.True(NumberText.TryPlain(Encoding.ASCII.GetBytes(text), out double value, out _));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    // Tabs, so that the delimiter says nothing of the decimal mark.
    private static (double[] Values, string Unit) Read(
        string header,
        Role role,
        DecimalMark? mark,
        params string[] cells
    )
    {
        Table table = Sample.Table(
            $"name\t{header}\n" + string.Concat(cells.Select(cell => $"a\t{cell}\n")),
            new TableOptions { Decimal = mark },
            role
        );
        double[] values = table.Require(role).Numbers();
        table.ThrowIfRejected();
        return (values, table.Require(role).Unit.Name);
    }
}
