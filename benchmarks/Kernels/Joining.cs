using System.Text;
using BenchmarkDotNet.Attributes;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;

namespace RelInvest.Kernels;

/// <summary>
/// A simulated million days of 1,000 vehicles with 100,000 incidents: as one table that counts them, and as two that
/// must be joined.
/// </summary>
[MemoryDiagnoser]
public class Joining
{
    private const int Rows = 1_000_000;
    private const int Vehicles = 1_000;

    private readonly byte[] whole;
    private readonly byte[] exposure;
    private readonly byte[] incidents;

    public Joining()
    {
        var random = new Random(1);
        int[] failed = [.. Enumerable.Range(0, Rows / 10).Select(_ => random.Next(Rows))];
        ILookup<int, int> byRow = failed.ToLookup(row => row);
        string[] days =
        [
            .. Enumerable
                .Range(0, Rows)
                .Select(row => $"{Key(row)},{(row < Rows / 2 ? "DT" : "OT")},{random.Next(10, 300)}"),
        ];
        whole = Table("date,vehicle,phase,miles,failures", days.Select((day, row) => $"{day},{byRow[row].Count()}"));
        exposure = Table("date,vehicle,phase,miles", days);
        incidents = Table("date,vehicle,subsystem", failed.Select(row => $"{Key(row)},S{row % 7}"));
    }

    [Benchmark(Baseline = true)]
    public TestLog ReadOneTable() => TableReader.Read(new InputFile("log.csv", whole), LogReader.Shape);

    [Benchmark]
    public TestLog ReadAndJoin() =>
        TableReader.Read(
            new InputFile("miles.csv", exposure),
            LogReader.Shape,
            new TableOptions { IncidentFile = new InputFile("incidents.csv", incidents) }
        );

    private static string Key(int row) =>
        $"{new DateOnly(2020, 1, 1).AddDays(row / Vehicles):yyyy-MM-dd},V{row % Vehicles}";

    private static byte[] Table(string headings, IEnumerable<string> rows) =>
        Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend(headings)));
}
