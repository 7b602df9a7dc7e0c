using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Edited tables, expressions, dates, formulas and number formats, read as every shape. Each ends in finite totals or
/// in a refusal.
/// </summary>
public class ShapeFuzzTests
{
    private static readonly string[] Tables =
    [
        "Serial,Installed,Removed,Reason\nA,2020-01-05,2021-03-01,Cracked\nB,2020-02-05,,\n"
            + "C,5 Mar 2020,2022-01-01,Scheduled",
        "Last inspected,Found failed,Qty\n0,100,2\n100,200,3\n200,,9",
        "Age,At risk,Failed,Withdrawn\n100,20,1,0\n200,19,2,3\n300,14,0,14",
        "Hours,Status\n100,F\n<50,F\n300+,S\n120,L",
        "Range,Failures\n0-100,4\n100-200,2\n>200,1",
        "Unit,Down,Up\nA,2024-06-01 10:00,2024-06-01 14:00\nA,2024-06-01 12:00,2024-06-02 15:00\nB,2024-06-03 10:00,",
        "Timestamp,State\n2024-06-01 00:00,Up\n2024-06-02 00:00,Down\n2024-06-03 00:00,End",
        "Month,Possessed hours,NMCM,NMCS\nJan,744,40,20\nFeb,672,10,2\nQ1,1416,50,22",
        "Date,Tail,Takeoff,Landing,HW failures,SW failures\n3/4/2024,A,0800,1030,1,0\n3/14/2024,B,2330,0100,0,2",
        "Measure,DT,OT\nMiles,3200,4100\nFailures,5,4",
        "Phase: DT\nhours,failures\n5,1\n7,0\n\nPhase: OT\nhours,failures\n4,2",
        "Row Labels,Sum of Miles,Sum of Failures\nDT,2345,7\nA,1454,3\nB,891,4\nOT,602,2\nA,602,2",
        "Flight hours\nTail,Jan 2024,Feb 2024\nA,10,20\nB,5,7",
        "Unit,Try 1,Try 2,Try 3\nA,pass,fail,pass\nB,pass,pass,NT",
    ];

    private static readonly string[] Pieces =
    [
        ",",
        "\n",
        "\n\n",
        " ",
        ".",
        ":",
        "-",
        "+",
        "/",
        "(",
        ")",
        "<",
        "\"",
        "0",
        "1",
        "31",
        "9999",
        "1e99",
        "NA",
        "Total",
        "2024-02-30",
        "25:61",
        "Jan",
        "PM",
        "T",
        "Z",
        "hours",
        "failed",
        "F",
        "S",
        "up",
        "down",
        "end",
        "DT",
        "é",
    ];

    [Fact]
    public void Edited_tables()
    {
        var random = new Random(1);
        int read = Enumerable
            .Range(0, 1400)
            .Count(i =>
                IsRead(
                    Edited(Tables[i % Tables.Length], Pieces, random),
                    new TableOptions { Period = i % 3 == 0 ? 500 : null }
                )
            );
        Assert.InRange(read, 100, 1390);
    }

    [Fact]
    public void Edited_joins()
    {
        const string Miles =
            "Date,Phase,Vehicle,Start odometer,End odometer\n2024-01-01,DT,A,0,100\n"
            + "2024-01-02,DT,B,50,90\n2024-02-01,OT,A,100,180";
        const string Incidents =
            "Date,Phase,Vehicle,Odometer,Score,Repair hours\n2024-01-01,DT,A,40,OMF,2\n"
            + "2024-02-01,OT,A,150,No Test,1\n,OT,B,,EFF,";
        var random = new Random(2);
        int read = Enumerable
            .Range(0, 600)
            .Count(i =>
                IsRead(
                    i % 2 == 0 ? Miles : Edited(Miles, Pieces, random),
                    new TableOptions
                    {
                        IncidentFile = Sample.File(i % 3 == 0 ? Incidents : Edited(Incidents, Pieces, random)),
                        Conditions = i % 5 == 0 ? [new Condition("Vehicle", "A")] : [],
                    }
                )
            );
        Assert.InRange(read, 100, 590);
    }

    [Fact]
    public void Random_column_expressions()
    {
        string[] parts =
        [
            "Landing",
            "Takeoff",
            "Date",
            "Tail",
            "HW failures",
            "5",
            "0",
            "99",
            "+",
            "+",
            "-",
            "-",
            " ",
            "(",
        ];
        var random = new Random(3);
        int read = Enumerable
            .Range(0, 400)
            .Count(i =>
                IsRead(
                    Tables[8],
                    new TableOptions
                    {
                        Columns =
                        [
                            new ColumnChoice(
                                new[] { "exposure", "failures", "time", "downtime", "phase" }[i % 5],
                                string.Concat(random.GetItems(parts, random.Next(1, 6)))
                            ),
                        ],
                    }
                )
            );
        Assert.InRange(read, 10, 400);
    }

    [Fact]
    public void Edited_dates_and_times_are_finite_or_none()
    {
        string[] moments =
        [
            "2024-03-05 14:30",
            "5 Mar 24",
            "3/4/2024 2:15 PM",
            "051430ZMAR24",
            "2024-03-05T14:30:00+02:00",
            "23:59:59",
            "0800",
        ];
        var random = new Random(4);
        for (int i = 0; i < 5000; i++)
        {
            string text = Edited(moments[i % moments.Length], Pieces, random);
            Assert.True(double.IsFinite(MomentText.Date(text, (DateOrder)(i % 2)) ?? 0), text);
            Assert.InRange(MomentText.TimeOfDay(text, packed: true) ?? 0, 0, 24);
        }
    }

    [Fact]
    public void Edited_formulas_and_number_formats()
    {
        string[] formulas = ["B2-A2", "SUM(A2:B2)*24", "MOD(B2-A2,1)", "-(A2/B2)"],
            formats = ["[h]:mm", "0.0\" h\"", "#,##0,;(0)", "yyyy-mm-dd", "0%", "[$€-407]0.00"];
        string[] pieces =
        [
            "(",
            ")",
            "-",
            "*",
            "/0",
            ":",
            "$",
            "C2",
            "XFD1048576",
            "A0",
            "1e308",
            "SUM(",
            ",",
            "\"",
            "[",
            "]",
            "\\",
            "_",
            ";",
            "m",
            "s",
            "%",
            "!",
        ];
        var random = new Random(5);
        int read = Enumerable
            .Range(0, 600)
            .Count(i =>
                IsRead(
                    new TypedWorkbook(
                        TypedSheet.Of(
                            "Log",
                            "a|b|hours|failures\n"
                                + $"1|3|={Edited(formulas[i % 4], pieces, random)}{(i % 3 == 0 ? "" : "~2")}|1\n"
                                + $"1|3|{Math.Pow(10, i % 12)}@1|0"
                        )
                    )
                    {
                        Formats = [Edited(formats[i % 6], pieces, random)],
                    }.File(),
                    new TableOptions()
                )
            );
        Assert.InRange(read, 50, 600);
    }

    private static string Edited(string seed, string[] pieces, Random random)
    {
        var text = new StringBuilder(seed);
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1);
            text.Remove(at, Math.Min(random.Next(3) == 0 ? random.Next(8) : 0, text.Length - at))
                .Insert(at, pieces[random.Next(pieces.Length)]);
        }

        return text.ToString();
    }

    private static bool IsRead(string text, TableOptions options)
    {
        try
        {
            return IsRead(Sample.File(text), options);
        }
        catch (Exception fault)
        {
            throw new InvalidOperationException(
                $"{text}\n"
                    + $"{Encoding.UTF8.GetString(options.IncidentFile?.Bytes ?? [])}{string.Join(' ', options.Columns)}",
                fault
            );
        }
    }

    private static bool IsRead(InputFile file, TableOptions options)
    {
        try
        {
            Assert.All(Inspection.Of(file, options), reading => Assert.DoesNotMatch("NaN|Infinity|∞", reading.Totals));
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
