using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Tests.Reading;

/// <summary>Whatever the bytes, reading ends in a log that adds up or in a refusal that names the file.</summary>
public class FuzzTests
{
    private static readonly string[] Seeds =
    [
        "Results\n\nphase,hours,failures,notes\nDT,\"1,250.5\",7,\"wet, cold\"\n"
            + "OT,310:15,2,\nTotal,1560.75,9,\n* a note",
        "phase;unit;time;event;mode;fef\nDT;A;3,5;failure;Leak;70%\nDT;A;10;end;;\n"
            + "DT;B;2;start;;\nOT;A;14;failure;Leak;\nOT;B;20;end;;",
        "variant\tphase\ttrials\tsuccesses\nX\tDT\t10\t9\n\tOT\t5\t5",
        "Date,Tail,Flight,OMF\n,,(hours),\n2024-01-01,A,1:16,1\n,B,NA,\n,A,3:15,2",
        "time\n1\n2.5\n9",
        "interval_end,failures\n50,6\n150,0\n300,2",
        "phase,unit,start miles,end miles,failures,chargeable\nDT,A,100,250*,1,no\nOT,A,250,400,none,",
        "phase,hours to date,failures to date\nDT,1h 30m,1\nDT,1 days 02:00:00,4\nOT,40,4",
        "phase,trial,result\nDT,1,pass\nDT,2,fail\nOT,3,no test",
        "model,phase,hours (hhmm),failures\nX,DT,0130,1\nY,DT,0200,0\nX,OT,1015,2",
        ",DT,,OT,\nvariant,miles,failures,miles,failures\nX,900,5,300,2\nY,800,9,,\nTotal,1700,14,300,2",
        "date,test,hours,sys aborts\n2024-03-01,OT,5,1\n2024-02-01,DT,9,0\n2024-01-01,DT,7,2",
        "from,to,failures\n0,100,5\n100,300,2",
    ];

    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        "|",
        "\"",
        "\n",
        "\r",
        "\n\n",
        " ",
        ".",
        ":",
        "-",
        "%",
        "$",
        "(",
        ")",
        "#",
        "0",
        "1",
        "999999999",
        "1e99",
        "1e-99",
        "NA",
        "Total",
        "end",
        "start",
        "*",
        "+",
        ">",
        "h",
        "M",
        "day",
        "failure",
        "hours",
        "time",
        "failures",
        "count",
        "status",
        "phase",
        "unit",
        "S",
        "é",
        "\u00a0",
        "\uFEFF",
        "😀",
        "sep=;\n",
        "\u001f",
    ];

    [Fact]
    public void Edited_text_is_read_or_refused()
    {
        var random = new Random(1);
        int read = 0;
        for (int i = 0; i < 2000; i++)
        {
            var text = new StringBuilder(Seeds[i % Seeds.Length]);
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text.Remove(at, Math.Min(random.Next(3) == 0 ? random.Next(12) : 0, text.Length - at))
                    .Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            var options = new TableOptions
            {
                Clock = random.Next(4) == 0 ? (ClockKind)random.Next(3) : null,
                End = random.Next(6) == 0 ? 400 : null,
            };
            read += IsRead(Encoding.UTF8.GetBytes(text.ToString()), options) ? 1 : 0;
        }

        Assert.InRange(read, 100, 1900);
    }

    [Fact]
    public void Random_cells_are_read_or_refused()
    {
        var random = new Random(2);
        string[] headers =
        [
            "phase",
            "unit",
            "variant",
            "hours",
            "time",
            "failures",
            "event",
            "trials",
            "count",
            "status",
            "mode",
            "tbf",
            "result",
            "",
        ];
        string[] cells = ["", "0", "1", "1", "2", "5", "0.1", "0.3", "end", "failure", "start", "Total", "NA", "pass"];
        for (int i = 0; i < 2000; i++)
        {
            int width = random.Next(1, 5);
            string[] rows =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 7))
                    .Select(row =>
                        string.Join(',', random.GetItems(row == 0 ? headers : cells[..random.Next(6, 15)], width))
                    ),
            ];
            IsRead(
                Encoding.UTF8.GetBytes(string.Join('\n', rows)),
                new TableOptions { Clock = random.Next(2) == 0 ? (ClockKind)random.Next(3) : null }
            );
        }
    }

    [Theory]
    [InlineData("sorties.xlsx")]
    [InlineData("sorties.xls")]
    [InlineData("")]
    public void Damaged_bytes_are_read_or_refused(string fixture)
    {
        var random = new Random(3);
        byte[] whole = fixture.Length == 0 ? Encoding.Unicode.GetBytes(Seeds[0]) : Sample.Fixture(fixture).Bytes;
        for (int i = 0; i < 200; i++)
        {
            byte[] bytes = whole[..(i % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            IsRead(bytes, new TableOptions());
        }
    }

    private static bool IsRead(byte[] bytes, TableOptions options)
    {
        try
        {
            TestLog log = Sample.Log(new InputFile("log.csv", bytes), options);
            Assert.Equal(log.Cells.Sum(cell => cell.Failures), log.Failures.Sum(failure => failure.Count));
            Assert.All(log.Clocks.SelectMany(clock => clock.Spans), span => Assert.True(span.End >= span.Start));
            Near.Equal(
                log.Cells.Sum(cell => cell.Exposure),
                log.Clocks.Count == 0 ? log.Cells.Sum(cell => cell.Exposure) : log.Clocks.Sum(clock => clock.End)
            );
            return true;
        }
        catch (Exception fault)
        {
            Assert.True(
                fault is InvalidInputException && fault.Message.StartsWith("log.csv", StringComparison.Ordinal),
                $"{fault}\n{Encoding.UTF8.GetString(bytes)}"
            );
            return false;
        }
    }
}
