using RelInvest.Data.Meaning;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Ways of keeping one simulated sortie log that must not change what is read. The truth is the simulation's own.
/// </summary>
public class ReadingPropertyTests
{
    private static readonly string[] Headings = ["date", "phase", "tail", "hours", "failures"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Total_rows_change_nothing(int seed)
    {
        Sortie[] sorties = Simulate(seed);
        string[] TotalOf(string label, IEnumerable<Sortie> some) =>
            [label, "", "", $"{some.Sum(each => each.Hours)}", $"{some.Sum(each => each.Failures)}"];
        string label = new[] { "Total", "Year to date", "All sorties", "Bottom line", "" }[seed % 5];
        IEnumerable<string[]> withSubtotals = sorties
            .GroupBy(sortie => sortie.Phase)
            .SelectMany(phase => phase.Select(Cells).Append(TotalOf("Subtotal", phase)));
        AssertIs(sorties, Sample.Log(Text([Headings, .. sorties.Select(Cells), TotalOf(label, sorties)])));
        AssertIs(sorties, Sample.Log(Text([Headings, .. withSubtotals, TotalOf("Total", sorties)])));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_order_of_columns_changes_nothing(int seed)
    {
        Sortie[] sorties = Simulate(seed);
        int[] order = [.. Enumerable.Range(0, Headings.Length)];
        new Random(seed).Shuffle(order);
        AssertIs(
            sorties,
            Sample.Log(
                Text(
                    sorties
                        .Select(Cells)
                        .Prepend(Headings)
                        .Select(cells => order.Select(column => cells[column]).ToArray())
                )
            )
        );
    }

    [Theory]
    [InlineData("simulated-event-log")]
    [InlineData("simulated-family")]
    [InlineData("uas-system")]
    public void Nor_does_it_in_a_bundled_log(string name)
    {
        string[][] rows =
        [
            .. File.ReadLines(Product.Repository.PathOf($"datasets/{name}.csv")).Select(line => line.Split(',')),
        ];
        int[] order = [.. Enumerable.Range(0, rows[0].Length)];
        var random = new Random(1);
        for (int i = 0; i < 12; i++)
        {
            random.Shuffle(order);
            Assert.Equal(
                Sample.Log(Text(rows)).Summary(),
                Sample.Log(Text(rows.Select(cells => order.Select(column => cells[column]).ToArray()))).Summary()
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Splitting_a_log_into_exposure_and_incidents_changes_nothing(int seed)
    {
        Sortie[] sorties = Simulate(seed);
        string[][] incidents =
        [
            .. sorties.SelectMany(sortie =>
                Enumerable.Repeat(new[] { Cells(sortie)[0], sortie.Tail, "Leak" }, sortie.Failures)
            ),
        ];
        new Random(seed).Shuffle(incidents);
        var options = new TableOptions
        {
            IncidentFile = Sample.File(
                Text([
                    ["date", "tail", "description"],
                    .. incidents,
                ])
            ),
        };
        AssertIs(
            sorties,
            Sample.Log(Text(sorties.Select(Cells).Prepend(Headings).Select(cells => cells[..^1])), options)
        );
    }

    private static void AssertIs(Sortie[] sorties, TestLog log)
    {
        Assert.Equal(
            string.Join(
                ", ",
                sorties
                    .GroupBy(sortie => sortie.Phase)
                    .Select(phase => $"{phase.Key} {phase.Sum(each => each.Hours)}/{phase.Sum(each => each.Failures)}")
            ),
            log.Summary()
        );

        // Each failure falls at the end of its sortie, on its own aircraft's clock.
        IEnumerable<(string, double)> times = sorties.SelectMany(
            (sortie, i) =>
                Enumerable.Repeat(
                    (
                        sortie.Tail,
                        sorties[..(i + 1)].Where(other => other.Tail == sortie.Tail).Sum(other => other.Hours)
                    ),
                    sortie.Failures
                )
        );
        Assert.Equal(
            times.Order(),
            log.Failures.SelectMany(failure => Enumerable.Repeat((failure.Unit, failure.Time.Value), failure.Count))
                .Order()
        );
    }

    private static Sortie[] Simulate(int seed)
    {
        var random = new Random(seed);
        int count = random.Next(8, 30);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(day => new Sortie(
                    new DateOnly(2024, 1, 1).AddDays(day),
                    2 * day < count ? "DT" : "OT",
                    $"N{random.Next(1, 4)}",
                    random.Next(2, 40) / 4.0,
                    day == 3 ? 1 : random.Next(7) / 3
                )),
        ];
    }

    private static string[] Cells(Sortie sortie) =>
        [$"{sortie.Date:yyyy-MM-dd}", sortie.Phase, sortie.Tail, $"{sortie.Hours}", $"{sortie.Failures}"];

    private static string Text(IEnumerable<string[]> rows) =>
        string.Join('\n', rows.Select(cells => string.Join(',', cells)));

    private sealed record Sortie(DateOnly Date, string Phase, string Tail, double Hours, int Failures);
}
