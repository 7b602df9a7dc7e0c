using System.Globalization;
using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;
using RelInvest.Numerics;

namespace RelInvest.Tests.Reading;

/// <summary>
/// The fast way through a workbook, against cells read off the XML by hand and against .NET's XML parser.
/// </summary>
public class PlainXmlTests
{
    // The fast way takes no comment, so one sends a sheet to the general parser.
    private const string Comment = "<!-- -->";

    [Theory]
    [InlineData(true, "<row><c><v>1</v></c><c/><c t='n'><v>-2.5E1</v></c></row>", "1:1||-25")]
    [InlineData(
        true,
        "\r\n <row r=\"3\" spans=\"1:2\">\n\t<c r=\"B3\" s=\"0\"> <v>45.299999999999997</v> </c></row>\n",
        "3:|45.3"
    )]
    [InlineData(
        true,
        "<row r='1'/><row hidden='true'><c t='b'><v>1</v></c></row><row ht='0'><c t='e'><v>#N/A</v></c></row>",
        "2h:TRUE 3h:#N/A"
    )]
    [InlineData(
        true,
        "<row><c t='inlineStr'><is><t>IOT&amp;E &lt;é&gt; &amp;lt;</t></is></c></row>",
        "1:IOT&E <é> &lt;"
    )]
    [InlineData(
        true,
        "<row><c t='inlineStr'><is><t xml:space=\"preserve\"> a_x000D_b </t></is></c><c "
            + "t='inlineStr'><is><t/></is></c></row>",
        "1:ab"
    )]
    [InlineData(
        true,
        "<row><c t='inlineStr'><is><t>&amp;amp;</t></is></c></row><row><c "
            + "t='inlineStr'><is><t>&amp;</t></is></c></row>",
        "1:&amp; 2:&"
    )]
    [InlineData(
        true,
        "<row><c><v>2</v></c><c><f t='shared' si='0'>A1*3</f><v/></c></row><row><c><v>5</v></c><c><f t='shared' "
            + "si='0'/><v>1</v></c></row>",
        "1:2|6 2:5|15"
    )]
    [InlineData(
        true,
        "<row><c t='d'><v>2024-03-05</v></c><c t='str'><f>\"a\"&amp;\"b\"</f><v>ab</v></c></row>",
        "1:2024-03-05|ab"
    )]
    [InlineData(
        false,
        "<row><c t='inlineStr'><is><r><t>D</t></r><r><t>T</t></r><rPh><t>x</t></rPh></is></c></row>",
        "1:DT"
    )]
    [InlineData(false, "<row><c t='inlineStr'><is><t>&#68;T</t></is></c><c><v><![CDATA[7]]></v></c></row>", "1:DT|7")]
    [InlineData(false, "<row><c t='inlineStr'><is><t>a\r\nb</t></is></c></row>", "1:a\nb")]
    [InlineData(false, "<row  r = '2'><c r='$B$2'><v>1</v></c></row>", "2:|1")]
    [InlineData(false, "<x:row xmlns:x='x'><x:c><x:v>1</x:v></x:c></x:row>", "1:1")]
    public void Both_ways_give_the_cells_that_are_written(bool isPlain, string rows, string expected)
    {
        Assert.Equal(expected, Cells(rows));
        Assert.Equal(expected, Cells(Comment + rows));
        byte[] bytes = Encoding.UTF8.GetBytes(rows);
        var book = new OpenXmlWorkbook(new TypedWorkbook(new TypedSheet("Log", "")).File());
        Assert.Equal(
            isPlain,
            new PlainRows(new PlainXml(bytes, 0, bytes.Length), new WorksheetBuilder(book, "Log")).TryRead()
        );
    }

    [Theory]
    [InlineData("<row><c><v>1</v></row>")]
    [InlineData("<row><c r='A1' r='B1'><v>1</v></c></row>")]
    [InlineData("<row r='2'/><row r='1'/>")]
    [InlineData("<row><c r='B1'/><c r='A1'/></row>")]
    [InlineData("<row><c t='s'><v>9</v></c></row>")]
    [InlineData("<row><c t='str'><v>a & b</v></c></row>")]
    [InlineData("<row><c><v>1x</v></c></row>")]
    [InlineData("<row><c r='A1><v>1</v></c></row>")]
    public void A_damaged_sheet_is_refused(string rows) =>
        Assert.Contains("damaged", Sample.Refusal(() => _ = Whole(rows)));

    [Fact]
    public void A_sheet_with_a_character_changed_reads_the_same_both_ways()
    {
        const string Rows =
            "<row r='1'><c r='A1' t='inlineStr'><is><t>a&amp;b</t></is></c><c r='C1' s='0'><v>12.5</v></c></row>"
            + "<row r='2' hidden='1'><c r='A2'><f>C1*2</f><v>25</v></c><c t='b'><v>0</v></c></row>";
        for (int at = 0; at < Rows.Length; at++)
        {
            foreach (string other in new[] { "", " ", "<", ">", "/", "'", "&", "7", "c", "\u0001" })
            {
                string changed = Rows[..at] + other + Rows[(at + 1)..];
                Assert.Equal(Cells(Comment + changed), Cells(changed));
            }
        }
    }

    [Theory]
    [InlineData("<si><t>DT</t></si>\n<si><t/></si><si><t xml:space=\"preserve\">O&amp;T</t></si>")]
    [InlineData("<si><t>DT</t></si><si/><si><r><t>O&amp;</t></r><r><t>T</t></r></si>")]
    public void Shared_strings_keep_their_places(string strings)
    {
        var sheet = new TypedSheet("Log", "<row><c t='s'><v>2</v></c><c t='s'><v>1</v></c><c t='s'><v>0</v></c></row>");
        InputFile file = new TypedWorkbook(sheet) { SharedStrings = strings }.File();
        Assert.Equal(["O&T", "", "DT"], new Workbook(file).Tabs[0].Whole.Value.Texts(0));
    }

    [Fact]
    public void A_number_is_written_as_the_runtime_writes_fifteen_digits()
    {
        var random = new Random(1);
        double[] values = [0, -0.0, 0.07, 1, 1.005, -3.5, 999_999_999_999.99, 1e12, 1e15, 3.0000000000000004];
        foreach (
            double value in values.Concat(
                Enumerable.Range(0, 20_000).Select(i => Math.Round(Math.Exp(30 * random.NextDouble()), i % 4))
            )
        )
        {
            Assert.Equal(
                value.ToString("G15", CultureInfo.InvariantCulture),
                NumberFormat.General.Text(value, from1904: false)
            );
        }
    }

    private static Sheet Whole(string rows) =>
        new Workbook(new TypedWorkbook(new TypedSheet("Log", rows)).File()).Tabs[0].Whole.Value;

    /// <summary>"1:a|b 2h:c|d": each row's number, an h if it is hidden, and its cells.</summary>
    private static string Cells(string rows)
    {
        try
        {
            Sheet sheet = Whole(rows);
            return string.Join(
                ' ',
                Enumerable
                    .Range(0, sheet.RowCount)
                    .Select(row =>
                        $"{sheet.Line(row)}{(sheet.HiddenRows.Contains(row) ? "h" : "")}:{string.Join('|', sheet.Texts(row))}"
                    )
            );
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Message;
        }
    }
}
