using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Tests.Output;

/// <summary>Made-up charts of every kind, ordinary and awkward.</summary>
internal static class Gallery
{
    private static readonly Axis Hours = new("Test time (hours)"),
        Mtbf = new("MTBF (hours)");
    private static readonly Reference Requirement = new("Requirement (100 hours)", 100);

    public static IReadOnlyDictionary<string, Func<Chart[]>> All { get; } =
        new Dictionary<string, Func<Chart[]>>
        {
            ["growth"] = () => [Growth()],
            ["phases"] = () => [Phases(["DT1", "DT2", "Operational assessment", "IOT&E"], horizontal: false)],
            ["forest"] = () =>
                [
                    Phases(
                        [
                            "DT1",
                            "A very long name of a phase that goes on and on, "
                                + "well past the room that any figure has for it, number 2",
                            "OT",
                            "FOT&E",
                        ],
                        horizontal: true
                    ),
                ],
            ["noted"] = () => [Noted(5)],
            ["many-noted"] = () => [Noted(60)],
            ["stretches"] = () =>
                [
                    Growth() with
                    {
                        X = Hours with
                        {
                            Stretches =
                            [
                                (0, 900, "DT1"),
                                (900, 980, "LUT"),
                                (980, 990, "X"),
                                (990, 3000, new string('W', 200)),
                            ],
                        },
                    },
                ],
            ["500-stretches"] = () =>
                [
                    Growth() with
                    {
                        X = Hours with
                        {
                            Stretches = [.. Names(500, "Phase").Select((name, i) => (6.0 * i, 6.0 * (i + 1), name))],
                        },
                    },
                ],
            ["slanted"] = () => [Phases(Names(14, "Electrohydraulics"), horizontal: false)],
            ["programs"] = () => [Programs(17)],
            ["crowded-labels"] = () => [Programs(150)],
            ["curves"] = () => [Curves(5, dashed: false)],
            ["priors"] = () => [Curves(2, dashed: true)],
            ["many-curves"] = () => [Curves(40, dashed: false)],
            ["tornado"] = () => [Tornado()],
            ["grouped-bars"] = () => [GroupedBars()],
            ["histogram"] = () =>
                [
                    new(
                        new("Cost ($)"),
                        new("Share of draws") { Percent = true },
                        [Histogram(), new Reference("Budget", 4.2e7) { Vertical = true }]
                    ),
                ],
            ["panels"] = () =>
                [
                    Growth() with
                    {
                        Title = "Air vehicle",
                    },
                    Growth() with
                    {
                        Title = "Ground station",
                    },
                    Curves(2, false) with
                    {
                        Title = "Chance of passing",
                    },
                ],
            ["one-point"] = () =>
                [new(Hours, Mtbf with { Log = true }, [new Points("Only", [5], [5]) { Labels = ["alone"] }])],
            ["all-equal"] = () =>
                [new(Hours with { WholeNumbers = true }, Mtbf, [new Line("Flat", [0, 1, 2], [0, 0, 0])])],
            ["empty"] = () =>
                [
                    new(
                        Hours with
                        {
                            Log = true,
                        },
                        Mtbf,
                        [new Line("None", [], []), new Points("NaN", [double.NaN], [1])]
                    ),
                ],
            ["non-positive"] = () =>
                [
                    new(
                        Hours with
                        {
                            Log = true,
                        },
                        Mtbf with
                        {
                            Log = true,
                        },
                        [new Points("Some", [0, -1, 3, 4], [1, 2, 70, 90]), new Reference("Zero", 0)]
                    ),
                ],
            ["thirty-decades"] = () =>
                [
                    new(
                        Hours with
                        {
                            Log = true,
                        },
                        Mtbf with
                        {
                            Log = true,
                        },
                        [new Line("Wide", [1e-9, 1e20], [1e-3, 1e9])]
                    ),
                ],
            ["huge-and-tiny"] = () => [new(Hours, Mtbf, [new Line("Wide", [1e-9, 1e20], [1e-9, 4e-9])])],
            ["narrow"] = () =>
                [new(Hours with { Log = true }, Mtbf, [new Line("Narrow", [101, 118], [1e9 + 1, 1e9 + 2])])],
            ["cloud"] = () => [Cloud()],
            ["200-categories"] = () => [Pareto(200)],
            ["5000-categories"] = () => [Pareto(5000)],
            ["scripts"] = () =>
                [
                    Phases(
                        ["試験 1", "שלב 12", "Испытание µ≥β", "=1+1 <script> a|b [red] ../x \u001b[31m\n\ud800"],
                        horizontal: true
                    ),
                ],
        };

    private static string[] Names(int count, string stem) => [.. Enumerable.Range(1, count).Select(i => $"{stem} {i}")];

    private static double[] Steps(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static Chart Growth()
    {
        double[] t = Steps(100, i => 10 + (i * 30.0)),
            m = [.. t.Select(x => 6 * Math.Pow(x, 0.33))];
        return new(
            Hours,
            Mtbf,
            [
                new Band("80% interval", t, [.. m.Select(x => 0.7 * x)], [.. m.Select(x => 1.45 * x)]) { Colour = 0 },
                new Line("Crow-AMSAA instantaneous MTBF", t, m) { Colour = 0 },
                new Line("Planned growth", [0, 1000, 2000, 3000], [40, 62, 90, 90]) { Steps = true },
                new Points("Observed by interval", [300, 900, 1500, 2100, 2700], [31, 66, 58, 90, 77]),
                Requirement,
            ]
        );
    }

    private static Chart Phases(string[] names, bool horizontal)
    {
        double[] at = Steps(names.Length, i => i);
        Interval[] own =
        [
            .. at.Select(i =>
                i == 2 ? new Interval(null, 43, null) : new Interval(30 + (9 * i), 18 + (5 * i), 55 + (20 * i))
            ),
        ];
        Axis phases = new(horizontal ? "" : "Phase") { Categories = names },
            values = Mtbf with { Log = horizontal };
        return new(
            horizontal ? values : phases,
            horizontal ? phases : values,
            [
                new Intervals("Each phase alone, with 80% interval", at, own) { Horizontal = horizontal },
                new Intervals(
                    "Bayesian",
                    at,
                    [.. at.Select(i => new Interval(35 + (8 * i), 25 + (6 * i), 50 + (12 * i)))]
                )
                {
                    Horizontal = horizontal,
                },
                Requirement with
                {
                    Vertical = horizontal,
                },
            ]
        );
    }

    private static Chart Noted(int rows)
    {
        Chart chart = Phases(Names(rows, "Phase"), horizontal: true);
        return chart with
        {
            Y = chart.Y with
            {
                Picked = 1,
                Notes = [.. Names(rows, "15.7 (10.6 to 24.1)").Select(value => new[] { value, "12 failures" })],
            },
        };
    }

    private static Chart Programs(int count)
    {
        var random = new Random(3);
        double[] x = Steps(count, _ => Math.Pow(10, (3 * random.NextDouble()) - 1.3)),
            y = [.. x.Select(v => 4 * Math.Pow(v, 2.1) * Math.Pow(10, random.NextDouble() - 0.5))];
        return new(
            new("Improvement ratio") { Log = true },
            new("Investment over unit cost") { Log = true },
            [
                new Band("Prediction interval", [0.04, 60], [0.001, 5000], [0.02, 100000]) { Colour = 0 },
                new Line("Fit", [0.04, 60], [0.0046, 21700]) { Colour = 0 },
                new Points("Programs", x, y)
                {
                    Labels = [.. x.Select((_, i) => i % 3 == 0 ? $"Radar altimeter {i}" : $"Pump {i}")],
                },
            ]
        );
    }

    private static Chart Curves(int count, bool dashed)
    {
        double[] x = Steps(200, i => i * 2.0);
        Line Curve(int k, double scale) =>
            new(
                $"Plan {k + 1}, {400 * (k + 1)} hours",
                x,
                [.. x.Select(v => 1 - Math.Exp(-Math.Pow(v / scale, 2 + k)))]
            )
            {
                Colour = k,
            };
        return new(
            new("True MTBF (hours)"),
            new("Chance of passing")
            {
                Percent = true,
                Min = 0,
                Max = 1,
            },
            [
                .. Enumerable.Range(0, count).Select(k => Curve(k, 150 + (20 * k))),
                .. Enumerable
                    .Range(0, dashed ? count : 0)
                    .Select(k => Curve(k, 60 + (20 * k)) with { Name = $"Prior {k + 1}", Dashed = true }),
                Requirement with
                {
                    Vertical = true,
                },
                new Reference("Power 80%", 0.8),
            ]
        );
    }

    private static Chart Tornado() =>
        new(
            new("Net saving ($ millions)"),
            new("") { Categories = ["Cost of a failure", "Fleet size", "Fix effectiveness", "Discount rate"] },
            [
                new Bars("Low value", [0, 1, 2, 3], [-70, -25, -8, 11])
                {
                    Horizontal = true,
                    Overlaid = true,
                    Labels = ["$12,000", "200", "0.55", "1%"],
                },
                new Bars("High value", [0, 1, 2, 3], [90, 31, 14, 3])
                {
                    Horizontal = true,
                    Overlaid = true,
                    Labels = ["$90,000", "450", "0.85", "7%"],
                },
                new Reference("Base case", 0) { Vertical = true },
            ]
        );

    private static Chart GroupedBars() =>
        new(
            new("Year") { Categories = Names(4, "Year") },
            new("Failures") { WholeNumbers = true },
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(k => new Bars($"Variant {k + 1}", [0, 1, 2, 3], [3 - k, 2, k, 1])
                    {
                        Labels = [$"{3 - k}", "2", $"{k}", "1"],
                    }),
            ]
        );

    private static Bars Histogram() =>
        new("Draws", Steps(40, i => 1e6 + (i * 2e6)), Steps(40, i => 0.08 * Math.Exp(-Math.Pow((i - 14) / 7.0, 2))));

    private static Chart Cloud()
    {
        var random = new Random(1);
        double[] x = Steps(100_000, i => i),
            y = Steps(100_000, _ => random.NextDouble() + random.NextDouble() + random.NextDouble());
        return new(
            new("Draw"),
            new("Value"),
            [new Points("Points", x, y), new Line("Trace", x, [.. y.Select(v => v + 3)])]
        );
    }

    private static Chart Pareto(int count) =>
        new(
            new("Failures"),
            new("Failure mode") { Categories = Names(count, "Mode") },
            [
                new Bars("Failures", Steps(count, i => i), Steps(count, i => 900 / (i + 9)))
                {
                    Horizontal = true,
                    InLegend = false,
                    Labels = [.. Steps(count, i => 900 / (i + 9)).Select(Format.Exact)],
                },
            ]
        );
}
