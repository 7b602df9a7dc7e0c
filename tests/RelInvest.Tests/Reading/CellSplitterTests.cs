using System.Text;
using RelInvest.Data;
using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>The fast way through text with no quotes, against cells split by hand and against CsvHelper.</summary>
public class CellSplitterTests
{
    [Theory]
    [InlineData("a,b\r\n1,2\r\n", "1:a|b 2:1|2")]
    [InlineData("a,b\r1,2", "1:a|b 2:1|2")]
    [InlineData("\n\n a\u00A0, é \n,,\n,1,", "3:a|é 5:|1|")]
    [InlineData("a\r\r\nb\n\rc", "1:a 3:b 5:c")]
    public void Any_line_end_ends_a_row_and_padding_is_trimmed(string text, string expected) =>
        Assert.Equal(expected, Cells(text));

    [Fact]
    public void Text_splits_the_same_with_a_quoted_cell_after_it()
    {
        string[] pieces = [",", ",", "\n", "\r\n", "\r", " ", "\t", "a", "12.5", "é", "\u00A0", "\uFEFF", "#", "\0"];
        var random = new Random(1);
        for (int trial = 0; trial < 2_000; trial++)
        {
            string text = "h" + string.Concat(random.GetItems(pieces, random.Next(20)));
            Assert.Equal(Cells(text + ",\"x\""), Cells(text + ",x"));
        }
    }

    [Fact]
    public void Only_empty_cells_may_lie_past_the_limit_of_columns()
    {
        string wide = "a\nb" + new string(',', Limits.Columns + 5);
        Assert.StartsWith("1:a 2:b|", Cells(wide + "\nc"));
        Assert.EndsWith("| 3:c", Cells(wide + "\nc"));
        Assert.Contains("line 2 has more columns than the limit", Sample.Refusal(() => Cells(wide + "c")));
    }

    private static string Cells(string text)
    {
        Sheet sheet = CellSplitter.Whole(Sample.File(text), Encoding.UTF8.GetBytes(text), ',');
        return string.Join(
            ' ',
            Enumerable.Range(0, sheet.RowCount).Select(row => $"{sheet.Line(row)}:{string.Join('|', sheet.Texts(row))}")
        );
    }
}
