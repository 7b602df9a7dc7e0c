using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// Arranges the panels of a figure one above another, with their data areas aligned. ScottPlot paints the marks, but
/// its own layout is not used: it does not wrap category names or legend entries, lets labels overlap and run off the
/// frame, and has no logarithmic axis, so that ticks fall at values such as 3.16.
/// </summary>
internal sealed class FigureLayout
{
    public const float Margin = 4;

    // A Letter or A4 page holds this much with a caption, a header and a footer.
    private const float PageHeight = 8 * 72;
    private const float RightMargin = 19;
    private const float PanelGap = 13;
    private const float LeastHeight = 48;

    private readonly Panel[] panels;
    private readonly float width;

    private FigureLayout(IReadOnlyList<Chart> charts, Palette palette, float width)
    {
        this.width = width;
        panels = [.. charts.Select(chart => new Panel(chart, palette.Dress(chart.Series)))];
    }

    /// <summary>
    /// Lays out a column of panels. With no height given it suits the content, and leaves <paramref name="reserved"/>
    /// of a page free.
    /// </summary>
    public static Scene Arrange(
        IReadOnlyList<Chart> charts,
        Palette palette,
        float width,
        float? height,
        float reserved
    ) => new FigureLayout(charts, palette, width).Arrange(height, reserved);

    // The words around the data areas depend on their heights and the heights on the room left by the words, so it can
    // take a few rounds.
    private Scene Arrange(float? height, float reserved)
    {
        (float Wanted, float Least)[] needs = [.. panels.Select(panel => Heights(panel.Chart))];
        float[] heights = [.. needs.Select(need => need.Wanted)];
        Scene scene = Draw(heights);
        float target = height ?? Math.Min(scene.Height, (PageHeight * Math.Max(1, width / 468)) - reserved);
        for (int round = 0; round < 4 && Math.Abs(scene.Height - target) > 0.01; round++)
        {
            float factor = (heights.Sum() + target - scene.Height) / heights.Sum();
            heights = [.. heights.Zip(needs, (own, need) => Math.Max(own * factor, need.Least))];
            scene = Draw(heights);
        }

        scene.Height = scene.Height < target + 1 ? target : MathF.Ceiling(scene.Height);
        return scene;
    }

    private (float Wanted, float Least) Heights(Chart chart)
    {
        if (chart.Y.Categories is null)
        {
            bool labelled = chart.Series.OfType<Points>().Sum(points => points.Labels?.Count ?? 0) > 8;
            return (
                Math.Max(
                    labelled ? 200 : 110,
                    width
                        * (
                            panels.Length switch
                            {
                                1 => labelled ? 0.6f : 0.46f,
                                2 => 0.31f,
                                _ => 0.24f,
                            }
                        )
                ),
                LeastHeight
            );
        }

        int rows = Scale.Window(chart.Y).Count;
        var (wanted, least) = AxisLayout.RowHeight(chart, width);
        return rows > FigureParts.MostRows
            ? (PageHeight, LeastHeight)
            : (
                Math.Max(LeastHeight + 12, rows * Math.Max(wanted, rows <= 8 ? 24 : 0)),
                Math.Max(LeastHeight, rows * least)
            );
    }

    private Scene Draw(float[] heights)
    {
        var scene = new Scene(width);
        AxisLayout[] ys = [.. panels.Zip(heights, (panel, height) => AxisLayout.Vertical(panel.Y.Over(height), width))];
        float left = Margin + Math.Max(ys.Max(y => y.Depth), 12);
        float top = Margin;
        float right =
            width - Math.Max(RightMargin, Margin + panels.Max(panel => AxisNotes.Width(panel.Chart.Y, width)));
        left = Math.Max(
            left,
            panels.Max(panel => AxisLayout.Horizontal(panel.X.Over(right - left), left, width, titled: false).Overhang)
        );
        List<Mark> keys = [];
        for (int i = 0; i < panels.Length; i++)
        {
            Panel panel = panels[i];
            top += Write(scene, panel.Chart.Title, Face.Title, left, top, after: 2.5f);
            top +=
                i > 0 && panel.Legend.Repeats(panels[i - 1].Legend)
                    ? 0
                    : panel.Legend.Place(keys, scene.Texts, left, width - Margin, top);
            top += AxisNotes.Height(panel.Chart.X);
            var box = new SKRect(left, top + 6, right, top + 6 + heights[i]);
            bool titled = i == panels.Length - 1 || panels[i + 1].Chart.X.Label != panel.Chart.X.Label;
            var x = AxisLayout.Horizontal(panel.X.Over(box.Width), left, width, titled);
            string note = PanelMarks.Add(scene, box, panel.Chart, panel.Looks, x, ys[i]);
            top = box.Bottom + Math.Max(x.Depth, 6);
            top += Write(scene, note, Face.Small, left, top + 2, after: 2) + (i < panels.Length - 1 ? PanelGap : 0);
        }

        scene.Height = top + Margin;
        scene.Layers.Add(new Layer(new SKRect(0, 0, width, scene.Height), keys));
        return scene;
    }

    private float Write(Scene scene, string? text, Face face, float left, float top, float after)
    {
        string[] lines = face.Wrap(text ?? "", width - Margin - left, 3);
        scene.Texts.AddRange(Text.Stack(lines, face, left, top));
        return lines.Length == 0 ? 0 : (lines.Length * face.Leading) + after;
    }

    private sealed record Panel(Chart Chart, Look[] Looks)
    {
        public AxisRange X { get; } = new(Chart, vertical: false);

        public AxisRange Y { get; } = new(Chart, vertical: true);

        public Legend Legend { get; } = new(Chart.Series, Looks);
    }
}
