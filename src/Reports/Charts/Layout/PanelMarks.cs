using RelInvest.Numerics;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>Fills the data area of one chart: grid, series, labels and frame.</summary>
internal static class PanelMarks
{
    /// <summary>Draws the chart, and returns a sentence on what could not be shown, or an empty one.</summary>
    public static string Add(Scene scene, SKRect box, Chart chart, Look[] looks, AxisLayout x, AxisLayout y)
    {
        var area = new DataArea(box, x.Scale, y.Scale);
        AddSeries(area, chart, looks);
        if (area.Clipped.Count == 0 && area.Whole.All(mark => mark is Symbols { Centres: [] }))
        {
            area.Labels.Add(
                new Text("Nothing to plot", Face.Tick, new SKPoint(box.MidX, box.MidY))
                {
                    Anchor = 0.5f,
                    Colour = Palette.Frame,
                    Halo = true,
                }
            );
        }

        area.LabelsLeftOut += Unnamed(x) + Unnamed(y);
        AxisNotes.Add(scene, area);
        SKRect around = SKRect.Inflate(box, 8, 8);
        scene.Layers.Add(
            new Layer(
                around,
                [
                    .. Grid(area, x, vertical: false),
                    .. Grid(area, y, vertical: true),
                    .. Frame(area, x, vertical: false),
                    .. Frame(area, y, vertical: true),
                ]
            )
        );
        scene.Layers.Add(new Layer(SKRect.Inflate(box, 0.75f, 0.75f), area.Clipped));
        scene.Layers.Add(new Layer(around, area.Whole));
        scene.Texts.AddRange([.. x.Words(box), .. y.Words(box), .. area.Labels]);
        string[] missing =
        [
            .. Prose.When(area.ValuesLeftOut > 0, Format.Count(area.ValuesLeftOut, "value") + " off the scale"),
            .. Prose.When(area.LabelsLeftOut > 0, Format.Count(area.LabelsLeftOut, "label") + " for lack of room"),
        ];
        return missing.Length == 0 ? "" : $"Not shown: {Format.List(missing)}.";
    }

    private static int Unnamed(AxisLayout axis) =>
        axis.Scale.Axis.Categories is { } names
            ? names.Index().Count(name => axis.Scale.Shows(name.Index)) - axis.Ticks.Length
            : 0;

    private static void AddSeries(DataArea area, Chart chart, Look[] looks)
    {
        bool bandsOverlap = In<Band>().DistinctBy(band => band.Look.Colour).Count() > 1;
        In<Band>().ForEach(band => CurveMarks.Add(area, band.Series, band.Look, edged: bandsOverlap));
        BarMarks.Add(area, In<Bars>());
        In<Reference>().ForEach(reference => CurveMarks.Add(area, reference.Series, reference.Look));
        In<Line>().ForEach(line => CurveMarks.Add(area, line.Series, line.Look));
        PointLabels.Add(
            area,
            [
                .. In<Intervals>()
                    .SelectMany(intervals => PointMarks.Add(area, intervals.Series, intervals.Look, chart.Series)),
                .. In<Points>().SelectMany(points => PointMarks.Add(area, points.Series, points.Look)),
            ]
        );

        List<(T Series, Look Look)> In<T>()
            where T : Series =>
            [
                .. chart
                    .Series.Zip(looks)
                    .Where(s => s.First is T)
                    .OrderBy(s => !s.First.Muted)
                    .Select(s => ((T)s.First, s.Second)),
            ];
    }

    // Rows of categories get a faint line that leads the eye from name to marker. Columns need none, and stretches have
    // their own.
    private static IEnumerable<Mark> Grid(DataArea area, AxisLayout axis, bool vertical)
    {
        bool named = axis.Scale.Axis.Categories is not null;
        float length = area.Scales(vertical).Values.Length;
        bool leadsToMarkers = vertical && area.Whole.Count > 0;
        if ((named && !leadsToMarkers) || axis.Scale.Axis.Stretches.Count > 0)
        {
            return [];
        }

        float[] dashes = named ? [1, 1.5f] : [];
        return axis.Ticks.Select(at => new Stroke(
            Palette.Grid,
            0.5f,
            dashes,
            area.Spot(at, 0, vertical),
            area.Spot(at, length, vertical)
        ));
    }

    private static IEnumerable<Mark> Frame(DataArea area, AxisLayout axis, bool vertical) =>
        [
            new Stroke(
                Palette.Frame,
                0.7f,
                [],
                area.Spot(-0.35, 0, vertical),
                area.Spot(axis.Scale.Length, 0, vertical)
            ),
            .. axis.Ticks.Select(at => new Stroke(
                Palette.Frame,
                0.7f,
                [],
                area.Spot(at, 0, vertical),
                area.Spot(at, -AxisLayout.TickLength, vertical)
            )),
            .. Ticks
                .Minor(axis.Scale)
                .Select(at => new Stroke(
                    Palette.Frame,
                    0.45f,
                    [],
                    area.Spot(at, 0, vertical),
                    area.Spot(at, -0.6 * AxisLayout.TickLength, vertical)
                )),
        ];
}
