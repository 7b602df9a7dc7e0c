using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Charts.Layout;
using SkiaSharp;

namespace RelInvest.Tests.Output;

public class FigureLayoutTests
{
    private static readonly Axis Plain = new("x");

    public static TheoryData<string> Charts => [.. Gallery.All.Keys];

    [Theory]
    [MemberData(nameof(Charts))]
    public void No_text_is_clipped_or_overlaps_at_any_size(string name)
    {
        FigureStyle[] styles =
        [
            new(),
            new()
            {
                Width = 3.25,
                Height = 2,
                Marking = string.Join(" ", Enumerable.Repeat("Distribution statement", 8)),
            },
            new() { Width = 10, Height = 5 },
        ];
        foreach (
            var (panels, style) in styles.SelectMany(style =>
                FigureParts.Of(Gallery.All[name](), style).Select(part => (part, style))
            )
        )
        {
            AssertLegible(FigureSheet.Arrange(panels, style, "A title"));
        }
    }

    [Fact]
    public void Any_mixture_of_series_and_awkward_values_is_laid_out_legibly()
    {
        var random = new Random(2);
        double[] awkward =
        [
            0,
            -1,
            1,
            0.5,
            1e-9,
            1e20,
            -1e20,
            1e300,
            5e-324,
            double.NaN,
            double.PositiveInfinity,
            double.NegativeInfinity,
            3,
            3,
            40,
            1000,
        ];
        for (int i = 0; i < 400; i++)
        {
            var chart = new Chart(
                AnyAxis(),
                AnyAxis(),
                [.. Enumerable.Range(0, random.Next(4)).Select(_ => AnySeries(random.Next(5)))]
            );
            Scene scene = Arrange(chart);
            AssertLegible(scene);
            Assert.True(
                Marks<Stroke>(scene)
                    .SelectMany(s => s.Path)
                    .Concat(Marks<Fill>(scene).SelectMany(f => f.Outline))
                    .All(at => float.IsFinite(at.X + at.Y)),
                $"Chart {i}"
            );
        }

        bool Toss() => random.Next(3) == 0;

        Axis AnyAxis() =>
            new("Axis")
            {
                Log = Toss(),
                Percent = Toss(),
                WholeNumbers = Toss(),
                Min = Toss() ? random.GetItems(awkward, 1)[0] : null,
                Max = Toss() ? random.GetItems(awkward, 1)[0] : null,
                Categories = random.Next(6) == 0 ? random.GetItems(["", "A", "A longer name"], random.Next(4)) : null,
            };

        Series AnySeries(int n)
        {
            var (x, y, z) = (random.GetItems(awkward, n), random.GetItems(awkward, n), random.GetItems(awkward, n + 1));
            string[] labels = random.GetItems(["", "Label"], n);
            Series series = random.Next(6) switch
            {
                0 => new Line("Line", x, y) { Steps = Toss(), Dashed = Toss() },
                1 => new Band("Band", x, y, z) { Steps = Toss() },
                2 => new Points("Points", x, y) { Labels = labels },
                3 => new Intervals(
                    "Intervals",
                    x,
                    [
                        .. y.Where(double.IsFinite)
                            .Select(v => new Interval(v, Toss() ? null : v - 1, Toss() ? null : v + 1)),
                    ]
                )
                {
                    Horizontal = Toss(),
                },
                4 => new Bars("Bars", x, y)
                {
                    Horizontal = Toss(),
                    Overlaid = Toss(),
                    Labels = labels,
                },
                _ => new Reference("Reference", z[0]) { Vertical = Toss() },
            };
            return series with { Muted = Toss(), InLegend = !Toss(), Colour = Toss() ? random.Next(9) : null };
        }
    }

    [Fact]
    public void Any_range_gets_distinct_ticks_that_stand_where_their_labels_say()
    {
        var random = new Random(1);
        for (int i = 0; i < 1500; i++)
        {
            bool log = i % 2 == 0,
                vertical = i % 4 < 2;
            double low = (log || i % 3 > 0 ? 1 : -1) * Math.Pow(10, (29 * random.NextDouble()) - 9),
                high = low + (Math.Abs(low) * Math.Pow(10, (24 * Math.Pow(random.NextDouble(), 3)) - 4));
            Axis axis = Plain with { Log = log };
            Scale scale = new AxisRange(
                new Chart(axis, axis, [new Points("", [low, high], [low, high])]),
                vertical
            ).Over(vertical ? 200 : 400);
            Tick[] ticks = Ticks.Major(scale, vertical);

            Assert.True(scale.Shows(low) && scale.Shows(high));
            Assert.True(
                ticks.DistinctBy(tick => tick.Label).Count() == ticks.Length && ticks.Length >= 2,
                $"{low} to {high}: {string.Join(' ', ticks.Select(t => t.Label))}"
            );
            Assert.All(ticks, tick => Assert.Equal(tick.At, scale.At(Read(tick.Label)), 0.01));
        }
    }

    [Theory]
    [InlineData(0, 5000, false, false, "0 1,000 2,000 3,000 4,000 5,000")]
    [InlineData(0, 1e8, false, false, "0 20M 40M 60M 80M 100M")]
    [InlineData(0, 1, false, true, "0% 20% 40% 60% 80% 100%")]
    [InlineData(-0.5, 0.5, false, false, "−0.4 −0.2 0.0 0.2 0.4")]
    [InlineData(1, 100, true, false, "1 2 5 10 20 50 100")]
    [InlineData(1e-9, 1e-6, true, false, "10⁻⁹ 2×10⁻⁹ 5×10⁻⁹ 10⁻⁸ 2×10⁻⁸ 5×10⁻⁸ 10⁻⁷ 2×10⁻⁷ 5×10⁻⁷ 10⁻⁶")]
    public void Ticks_are_round_numbers_as_people_write_them(
        double min,
        double max,
        bool log,
        bool percent,
        string expected
    )
    {
        var axis = new Axis("x")
        {
            Min = min,
            Max = max,
            Log = log,
            Percent = percent,
        };
        Scale scale = new AxisRange(new Chart(axis, axis, []), vertical: true).Over(200);
        Assert.Equal(expected, string.Join(' ', Ticks.Major(scale, vertical: true).Select(tick => tick.Label)));
    }

    [Fact]
    public void A_marker_stands_level_with_the_tick_of_its_value()
    {
        Scene scene = Arrange(new(Plain with { Log = true }, Plain, [new Points("", [0.1, 1000, 1e4], [0, 40, 100])]));
        SKPoint marker = Marks<Symbols>(scene).Single().Centres[1];
        Assert.Equal(scene.Texts.Single(text => text.Words == "1,000").At.X, marker.X, 0.01);
        Assert.Equal(scene.Texts.Single(text => text.Words == "40").At.Y, marker.Y, 0.01);
    }

    [Fact]
    public void A_reference_line_is_in_range_even_against_the_given_limits() =>
        Assert.True(
            new AxisRange(
                new Chart(Plain, Plain with { Min = 0, Max = 10 }, [new Reference("Requirement", 500)]),
                vertical: true
            )
                .Over(200)
                .Shows(500)
        );

    [Fact]
    public void A_line_that_leaves_the_chart_keeps_its_slope()
    {
        var area = new DataArea(
            new SKRect(0, 0, 100, 100),
            new Scale(Plain, 0, 100, 100),
            new Scale(Plain, 0, 100, 100)
        );
        SKPoint[] path = area.Path([(0, 0), (1e6, 5e5)]);
        Assert.Equal(0.5, (100 - path[1].Y) / path[1].X, 1e-5);
    }

    [Fact]
    public void Only_a_missing_limit_gets_an_arrow()
    {
        int Arrows(Interval value) =>
            Marks<Fill>(Arrange(new(Plain, Plain, [new Intervals("", [1], [value])])))
                .Count(fill => fill.Outline.Length == 3);
        Assert.Equal([0, 1, 1], [Arrows(new(2, 1, 3)), Arrows(new(null, 1, null)), Arrows(new(2, null, 3))]);
    }

    [Fact]
    public void Intervals_step_aside_only_on_an_axis_of_categories()
    {
        int Places(Axis x) =>
            Marks<Symbols>(
                    Arrange(
                        new(
                            x,
                            Plain,
                            [new Intervals("A", [0], [new(2, 1, 3)]), new Intervals("B", [0], [new(2, 1, 3)])]
                        )
                    )
                )
                .Take(2)
                .DistinctBy(marker => marker.Centres[0].X)
                .Count();
        Assert.Equal([2, 1], [Places(Plain with { Categories = ["One"] }), Places(Plain)]);
    }

    [Fact]
    public void What_cannot_be_drawn_is_said() =>
        Assert.Contains(Arrange(Gallery.All["non-positive"]()[0]).Texts, text =>
            text.Words == "Not shown: 3 values off the scale."
        );

    [Fact]
    public void Seventeen_labelled_points_are_all_named_however_they_fall()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            double[] x = [.. Enumerable.Range(0, 17).Select(_ => Math.Exp(6 * Math.Pow(random.NextDouble(), 3)))];
            string[] names = [.. x.Select((_, i) => $"Program number {i}")];
            Scene scene = Arrange(
                new(
                    Plain with
                    {
                        Log = true,
                    },
                    Plain with
                    {
                        Log = true,
                    },
                    [new Points("", x, [.. x.Select(v => v * (1 + random.NextDouble()))]) { Labels = names }]
                )
            );
            AssertLegible(scene);
            Assert.Empty(names.Except(scene.Texts.Select(text => text.Words)));
        }
    }

    [Fact]
    public void Two_hundred_categories_are_each_named_once_on_parts_that_fit_a_page()
    {
        Scene[] parts =
        [
            .. FigureParts
                .Of(Gallery.All["200-categories"](), new())
                .Select(panels => FigureSheet.Arrange(panels, new())),
        ];
        Assert.All(parts, part => Assert.InRange(part.Height, 72, 8 * 72));
        Assert.Equal(
            Enumerable.Range(1, 200).Select(i => $"Mode {i}"),
            parts
                .SelectMany(part => part.Texts)
                .Select(text => text.Words)
                .Where(words => words.StartsWith("Mode", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("curves")]
    [InlineData("priors")]
    [InlineData("phases")]
    [InlineData("grouped-bars")]
    public void Series_differ_in_more_than_colour(string name)
    {
        Series[] series = [.. Gallery.All[name]()[0].Series.Where(s => s is not Reference)];
        Assert.Distinct(
            new Palette().Dress(series).Select(look => (string.Join(' ', look.Dashes), look.Marker, look.Opacity))
        );
    }

    internal static void AssertLegible(Scene scene)
    {
        var page = new SKRect(0, 0, scene.Width, scene.Height);
        Assert.All(scene.Texts, text =>
            Assert.True(page.Contains(text.Bounds), $"'{text.Words}' is clipped at a width of {scene.Width}.")
        );

        // The boxes of slanted names overlap although their letters do not.
        Text[] square = [.. scene.Texts.Where(text => text.Angle != 45)];
        SKRect[] boxes = [.. square.Select(text => text.Bounds)];
        for (int i = 0; i < boxes.Length; i++)
        {
            int other = Array.FindIndex(boxes, i + 1, box => box.IntersectsWith(boxes[i]));
            Assert.True(
                other < 0,
                $"'{square[i].Words}' overlaps '{square.ElementAtOrDefault(other)?.Words}' at a width of {scene.Width}."
            );
        }
    }

    [Fact]
    public void A_recurring_series_keeps_its_look_whatever_is_drawn_beside_it()
    {
        Series line = new Line("Weibull", [0], [0]) { Colour = 1, Recurring = true },
            marks = new Points("Pooled", [0], [0]) { Colour = 2, Recurring = true };
        Look[] alone = new Palette().Dress([line, marks]);
        Look[] among = new Palette().Dress([
            line,
            marks,
            new Line("Exponential", [0], [0]) { Colour = 0 },
            new Points("Other", [0], [0]),
        ]);

        Assert.Equal(alone[0].Dashes, among[0].Dashes);
        Assert.Equal((Marker.Triangle, Marker.Triangle), (alone[1].Marker.Value, among[1].Marker.Value));
    }

    private static Scene Arrange(Chart chart) => FigureSheet.Arrange([chart], new FigureStyle());

    private static IEnumerable<T> Marks<T>(Scene scene) => scene.Layers.SelectMany(layer => layer.Marks).OfType<T>();

    private static double Read(string label)
    {
        string plain = string.Concat(
            label
                .Replace("×10", "e")
                .Replace(",", "")
                .Select(c =>
                    c is '−' or '⁻' ? '-'
                    : "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(c) is >= 0 and var digit ? (char)('0' + digit)
                    : c
                )
        );
        plain = !label.Contains('×') && label.Any("⁰¹²³⁴⁵⁶⁷⁸⁹".Contains) ? "1e" + plain[2..] : plain;
        return double.Parse(plain.Replace("k", "e3").Replace("M", "e6").Replace("B", "e9").Replace("T", "e12"), null);
    }
}
