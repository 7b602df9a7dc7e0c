using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>An axis with its ticks chosen and its words fitted.</summary>
/// <param name="Scale">Its range and length.</param>
/// <param name="Ticks">Where its labels stand, in points from its start.</param>
/// <param name="Depth">The room that its words take, across it.</param>
/// <param name="Words">Its tick labels and title, given the data area.</param>
internal sealed record AxisLayout(Scale Scale, float[] Ticks, float Depth, Func<SKRect, IEnumerable<Text>> Words)
{
    public const float TickLength = 3;

    private const float LabelGap = 5.5f;
    private const float TitleGap = 5;

    /// <summary>How far slanted names would like to reach to the left of the data area.</summary>
    public float Overhang { get; private init; }

    /// <summary>
    /// The height that each category of a vertical axis would like, and the least that leaves its name legible.
    /// </summary>
    public static (float Wanted, float Least) RowHeight(Chart chart, float figureWidth)
    {
        int lines = chart
            .Y.Categories!.Take(500)
            .Select(name => Face.Tick.Wrap(name, NameWidth(chart.Y, figureWidth), 2).Length)
            .DefaultIfEmpty(1)
            .Max();
        lines = Math.Max(lines, chart.Y.Notes?.Select(note => note.Length).DefaultIfEmpty(1).Max() ?? 1);
        int abreast = Math.Max(
            chart.Series.Count(s => s is Bars { Overlaid: false }),
            Abreast.Most(chart.Series.OfType<Intervals>())
        );
        bool labelled = chart.Series.Any(s => s is Bars { Labels: not null });
        float wantedByName = (lines * Face.Tick.Leading) + 7;
        float wantedByMarks = (abreast * (labelled ? 11 : 8)) + (abreast > 1 ? 14 : 7);
        float leastForMarks = abreast * (labelled ? 10.5f : 5);
        return (Math.Max(wantedByName, wantedByMarks), Math.Max(Face.Tick.Leading + 0.5f, leastForMarks));
    }

    public static AxisLayout Vertical(Scale scale, float figureWidth)
    {
        int lines = Math.Clamp((int)((Pitch(scale) - 2) / Face.Tick.Leading), 1, 3);
        (float At, string[] Lines)[] labels = scale.Axis.Categories is null
            ? [.. Layout.Ticks.Major(scale, vertical: true).Select(tick => (tick.At, new[] { tick.Label }))]
            :
            [
                .. Named(scale, Face.Tick.Leading)
                    .Select(c => (c.At, Face.Tick.Wrap(c.Label, NameWidth(scale.Axis, figureWidth), lines))),
            ];
        string[] title = Face.Axis.Wrap(Title(scale), scale.Length + 14, 3);
        float depth =
            LabelGap + labels.SelectMany(label => label.Lines).Select(Face.Tick.Width).DefaultIfEmpty(-TitleGap).Max();
        return new AxisLayout(scale, [.. labels.Select(label => label.At)], depth + TitleDepth(title), area =>
            [
                .. labels.SelectMany(label =>
                    Text.Stack(
                        label.Lines,
                        Face.Tick,
                        area.Left - LabelGap,
                        area.Bottom - label.At - (label.Lines.Length * Face.Tick.Leading / 2),
                        anchor: 1
                    )
                ),
                .. title.Select(
                    (line, i) =>
                        new Text(
                            line,
                            Face.Axis,
                            new SKPoint(FigureLayout.Margin + ((i + 0.5f) * Face.Axis.Leading), area.MidY)
                        )
                        {
                            Anchor = 0.5f,
                            Angle = 90,
                        }
                ),
            ]
        );
    }

    public static AxisLayout Horizontal(Scale scale, float left, float figureWidth, bool titled)
    {
        AxisLayout labels = scale.Axis.Categories is null
            ? Level(
                scale,
                [.. Layout.Ticks.Major(scale, vertical: false).Select(tick => (tick.At, new[] { tick.Label }))],
                figureWidth
            )
            : Categories(scale, left, figureWidth);
        string[] title = titled ? Face.Axis.Wrap(Title(scale), figureWidth - (2 * FigureLayout.Margin), 3) : [];
        return labels with
        {
            Depth = labels.Depth + TitleDepth(title),
            Words = area =>
                labels
                    .Words(area)
                    .Concat(
                        Text.Stack(title, Face.Axis, area.MidX, area.Bottom + labels.Depth + TitleGap, anchor: 0.5f)
                            .Select(text => OnPage(text, figureWidth))
                    ),
        };
    }

    private static float NameWidth(Axis axis, float figureWidth) =>
        Math.Max((axis.Notes is null ? 0.34f : 0.25f) * figureWidth, 92);

    private static float Pitch(Scale scale) => (float)(scale.Length / Math.Abs(scale.High - scale.Low));

    private static float TitleDepth(string[] lines) =>
        lines.Length == 0 ? 0 : TitleGap + (lines.Length * Face.Axis.Leading);

    private static string Title(Scale scale) =>
        scale.Log
        && scale.Axis.Label.Length > 0
        && !scale.Axis.Label.Contains("log", StringComparison.OrdinalIgnoreCase)
            ? scale.Axis.Label + ", log scale"
            : scale.Axis.Label;

    // Every category in range, or every nth where they stand closer than their names can.
    private static Tick[] Named(Scale scale, float closest)
    {
        int every = (int)Math.Ceiling(closest / Pitch(scale));
        return
        [
            .. scale
                .Axis.Categories!.Index()
                .Where(c => c.Index % every == 0 && scale.Shows(c.Index))
                .Select(c => new Tick((float)scale.At(c.Index), c.Item)),
        ];
    }

    private static AxisLayout Categories(Scale scale, float left, float figureWidth)
    {
        Tick[] names = Named(scale, 1.42f * Face.Tick.Leading);
        float room = (names.Length > 1 ? names[1].At - names[0].At : scale.Length) - 5;
        (float At, string[] Lines)[] level = [.. names.Select(name => (name.At, Face.Tick.Wrap(name.Label, room, 4)))];
        if (room > 70 || !level.Any(label => label.Lines.Any(line => line.Contains('…'))))
        {
            return Level(scale, level, figureWidth);
        }

        // Slanted names run down and to the left, so the first few have only as far as the figure's edge.
        const float Slant = 0.7072f;
        const float Longest = 105;
        Tick[] slanted =
        [
            .. names.Select(name =>
                name with
                {
                    Label = string.Concat(
                        Face.Tick.Wrap(name.Label, Math.Min(Longest, (left + name.At - 5) / Slant), 1)
                    ),
                }
            ),
        ];
        return new AxisLayout(
            scale,
            [.. names.Select(name => name.At)],
            LabelGap + 6 + (Slant * slanted.Max(name => Face.Tick.Width(name.Label))),
            area =>
                slanted.Select(name => new Text(
                    name.Label,
                    Face.Tick,
                    new SKPoint(area.Left + name.At, area.Bottom + LabelGap + 2)
                )
                {
                    Anchor = 1,
                    Angle = 45,
                })
        )
        {
            Overhang =
                names.Max(name =>
                    (Slant * Face.Tick.Width(string.Concat(Face.Tick.Wrap(name.Label, Longest, 1)))) - name.At
                ) + 8,
        };
    }

    private static AxisLayout Level(Scale scale, (float At, string[] Lines)[] labels, float figureWidth)
    {
        IEnumerable<Text> Words(SKRect area) =>
            labels
                .SelectMany(label =>
                    Text.Stack(label.Lines, Face.Tick, area.Left + label.At, area.Bottom + LabelGap - 1, anchor: 0.5f)
                )
                .Where(text => text.Bounds.Right < figureWidth + 3)
                .Select(text => OnPage(text, figureWidth));

        int mostLines = labels.Select(label => label.Lines.Length).DefaultIfEmpty(0).Max();
        float depth = LabelGap - 1 + (mostLines * Face.Tick.Leading);
        return new AxisLayout(scale, [.. labels.Select(label => label.At)], depth, Words);
    }

    private static Text OnPage(Text text, float figureWidth) =>
        text with
        {
            At =
                text.At
                + new SKPoint(Math.Max(0, 1 - text.Bounds.Left) - Math.Max(0, text.Bounds.Right + 1 - figureWidth), 0),
        };
}
