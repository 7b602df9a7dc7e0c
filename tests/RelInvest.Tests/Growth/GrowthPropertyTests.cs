using System.Text.Json.Nodes;
using RelInvest.Inference.Growth;
using RelInvest.Numerics;

namespace RelInvest.Tests.Growth;

/// <summary>Invariants over seeded random logs.</summary>
public class GrowthPropertyTests
{
    private static readonly string[] Modes = ["A", "BD1", "BD2", "BD3", "BD4", "BD5"];

    public static TheoryData<string, string> Analyses =>
        new()
        {
            { "track - --resamples 100", "mtbf" },
            { "track - --resamples 100 --systems fleet", "mtbf" },
            { "track - --grouped", "mtbf" },
            { "project - --fef 0.7", "projected_mtbf" },
            { "project - --fef 0.7 --model ampm", "projected_mtbf" },
        };

    [Theory]
    [MemberData(nameof(Analyses))]
    public void Row_order_counts_and_the_unit_of_time_change_nothing(string analysis, string key)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new RandomStream(seed);
            Event[] events = RandomLog(random);
            Interval Fit(IEnumerable<Event> rows, double scale = 1) =>
                Tool.Json("growth " + analysis, Csv(rows, scale))[key].AsInterval().Map(x => x / scale);
            Interval plain = Fit(events);
            Interval[] others =
            [
                Fit(events.OrderBy(e => e.Phase).ThenBy(_ => random.NextDouble())),
                Fit(events.SelectMany(e => Enumerable.Repeat(e with { Count = 1 }, e.Count))),
                Fit(events, 1e-9),
                Fit(events, 1e20),
            ];
            Assert.All(others, other =>
                Near.Equal((plain.Estimate.Value, plain.Lower.Value, plain.Upper.Value), other, 1e-5)
            );
        }
    }

    [Fact]
    public void Awkward_inputs_end_in_a_report_or_a_refusal()
    {
        double[] awkward = [0, 1e-90, 1e-9, 0.5, 1, 1, 1.0000001, 2, 7, 1e9, 1e20, 1e90];
        int[] counts = [0, 0, 1, 1, 2, 5, 40, 3000];
        int reports = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new RandomStream(seed);
            T Any<T>(params T[] values) => values[random.Next(values.Length)];
            double[] times = [.. Enumerable.Range(0, 1 + random.Next(6)).Select(_ => Any(awkward)).Order()];
            string Rows(Func<double, int, string> row) => string.Join('\n', times.Select(row));
            string end = $"--end {Math.Max(1, times[^1]) * Any(1, 1.5)}",
                required = $"--requirement {Any(1e-9, 0.5, 0.99)}";
            (string arguments, string input) = (seed % 6) switch
            {
                0 => ($"track - --resamples 100 {Any("", end)}", "time\n" + Rows((t, _) => $"{t}")),
                1 => ("track -", "interval_end,failures\n" + Rows((t, _) => $"{t},{Any(counts)}")),
                2 => (
                    "track -",
                    "trials,failures\n" + Rows((_, _) => Any(counts) is var n ? $"{n + Any(counts)},{n}" : "")
                ),
                3 => (
                    $"track - --resamples 100 --systems {Any("fleet", "concurrent")} {Any("", end)}",
                    "unit,time\n" + Rows((t, _) => $"{Any("A", "B", "C")},{t}")
                ),
                4 => (
                    $"project - --fef {Any(0, 0.7, 1)} {Any("", end)} {Any("", "--model ampm")}",
                    "time,mode\n" + Rows((t, _) => $"{t},{Any([.. Modes, "BC1"])}")
                ),
                _ => (
                    $"project - --trials {Any(1, 5, 40, 3000, 1e9)}",
                    "mode,failures,fef\n" + Rows((_, i) => $"M{i},{Any(counts)},{Any(0, 0.7, 1)}")
                ),
            };
            Tool run = Tool.Run(
                $"growth {arguments} {required} --confidence {Any(0.2, 0.8, 0.999)} {Any("", "--json")}",
                input
            );
            Assert.True(
                run.ExitCode is 0 or 2 && !(run.Output + run.Error).Contains("NaN"),
                $"{arguments} {required}\n{input}\n{run.Error}"
            );
            reports += run.ExitCode == 0 ? 1 : 0;
        }

        Assert.True(reports > 400, $"Only {reports} inputs reached a model.");
    }

    [Fact]
    public void Exact_intervals_cover_the_truth_of_simulated_tests_as_often_as_they_state()
    {
        const int Tests = 600;
        var random = new RandomStream(3);
        double shapes = 0,
            mtbfs = 0;
        for (int test = 0; test < Tests; test++)
        {
            // E N(t) = √t, so the MTBF at t is 2√t.
            double expected = 0;
            var times = new FailureTimes(
                Enumerable.Range(0, 5).Select(_ => Math.Pow(expected += random.Exponential(), 2))
            );
            GrowthTracking result = CrowAmsaa.Track(times, options: new TrackingOptions { Resamples = 100 });
            shapes += result.Shape.Lower < 0.5 && result.Shape.Upper > 0.5 ? 1.0 / Tests : 0;
            mtbfs += result.Mtbf.Lower < 2 * expected && result.Mtbf.Upper > 2 * expected ? 1.0 / Tests : 0;
        }

        Assert.InRange(shapes, 0.75, 0.85);
        Assert.InRange(mtbfs, 0.75, 0.85);
    }

    [Fact]
    public void A_long_log_recovers_its_shape()
    {
        var random = new RandomStream(4);
        JsonNode result = Tool.Json(
            "growth track - --end 1",
            "time\n"
                + string.Join('\n', Enumerable.Range(0, 100_000).Select(_ => Math.Pow(random.NextDouble(), 2)).Order())
        );
        Near.Equal(0.5, (double)result["shape"]["estimate"], 0.01);
        Near.Equal(1 / 50_000.0, (double)result["mtbf"]["lower"], 0.02);
    }

    /// <summary>Three units over two phases, whose failures thin out.</summary>
    private static Event[] RandomLog(RandomStream random) =>
        [
            .. from phase in (int[])[0, 1]
            from unit in (int[])[1, 2, 3]
            let length = 100.0 + (10 * unit)
            from row in Enumerable.Range(0, 6 - (2 * phase))
            select row == 0
                ? new Event(phase, unit, (phase + 1) * length, "", 1)
                : new Event(
                    phase,
                    unit,
                    (phase + random.NextDouble()) * length,
                    Modes[random.Next(Modes.Length)],
                    1 + random.Next(2)
                ),
        ];

    private static string Csv(IEnumerable<Event> events, double scale) =>
        "phase,unit,time,event,mode,count\n"
        + string.Join(
            '\n',
            events.Select(e =>
                $"P{e.Phase},U{e.Unit},{e.Time * scale},{(e.Mode.Length == 0 ? "end" : "failure")},{e.Mode},{e.Count}"
            )
        );

    private sealed record Event(int Phase, int Unit, double Time, string Mode, int Count);
}
