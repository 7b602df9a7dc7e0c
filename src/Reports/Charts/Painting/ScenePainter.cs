using RelInvest.Reports.Charts.Layout;
using ScottPlot;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Painting;

/// <summary>
/// Paints a scene on a canvas whose unit is the point: each layer as a ScottPlot plot, then the text.
/// </summary>
internal static class ScenePainter
{
    public static void Paint(Scene scene, SKCanvas canvas)
    {
        using var paint = new SKPaint
        {
            Color = SKColors.White,
            IsAntialias = true,
            StrokeWidth = 2,
            StrokeJoin = SKStrokeJoin.Round,
        };
        canvas.DrawRect(-1, -1, scene.Width + 2, scene.Height + 2, paint);

        // Markers get a plot of their own, because ScottPlot leaves the dashes of the last line on the brush, which
        // Skia's SVG writer complains of.
        foreach (
            Layer layer in scene.Layers.SelectMany(layer =>
                layer
                    .Marks.GroupBy(mark => mark is Symbols)
                    .OrderBy(marks => marks.Key)
                    .Select(marks => layer with { Marks = [.. marks] })
            )
        )
        {
            Paint(layer, canvas);
        }

        foreach (Text text in scene.Texts)
        {
            using SKPath outline = Lettering.Outline(text.Words, text.Face.Bold, text.Face.Size);
            outline.Transform(text.Placement);
            if (text.Halo)
            {
                paint.Color = SKColors.White.WithAlpha(215);
                paint.IsStroke = true;
                canvas.DrawPath(outline, paint);
            }

            paint.Color = text.Colour;
            paint.IsStroke = false;
            canvas.DrawPath(outline, paint);
        }
    }

    private static void Paint(Layer layer, SKCanvas canvas)
    {
        using var plot = new Plot();
        plot.Layout.Frameless();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Axes.SetLimits(layer.Clip.Left, layer.Clip.Right, -layer.Clip.Bottom, -layer.Clip.Top);

        // ScottPlot draws a plot twice when its limits are new, which would darken whatever is translucent. So it first
        // draws it empty.
        Render();
        foreach (Mark mark in layer.Marks)
        {
            Add(plot, mark, Color.FromSKColor(mark.Colour));
        }

        Render();

        void Render()
        {
            int saved = canvas.Save();
            plot.Render(canvas, new PixelRect(layer.Clip.Left, layer.Clip.Right, layer.Clip.Bottom, layer.Clip.Top));
            canvas.RestoreToCount(saved);
        }
    }

    private static void Add(Plot plot, Mark mark, Color colour)
    {
        switch (mark)
        {
            case Stroke stroke:
                LineStyle line = plot.Add.ScatterLine(Upright(stroke.Path), colour).LineStyle;
                line.Width = stroke.Width;
                line.StrokeCap = SKStrokeCap.Butt;
                line.StrokeJoin = SKStrokeJoin.Round;
                line.Pattern =
                    stroke.Dashes.Length == 0 ? LinePattern.Solid : new LinePattern(stroke.Dashes, 0, "Dashes");
                break;
            case Fill fill:
                var polygon = plot.Add.Polygon(Upright(fill.Outline));
                polygon.FillColor = colour;
                polygon.LineWidth = 0;
                break;
            case Symbols { Centres.Length: > 0 } symbols:
                var (shape, size) = Style(symbols.Marker);
                plot.Add.Markers(Upright(symbols.Centres), shape, size * symbols.Size, colour).MarkerStyle.LineWidth =
                    symbols.Marker >= Marker.OpenCircle ? 0.9f : 0;
                break;
        }
    }

    // The factors give the shapes about the same area.
    private static (MarkerShape Shape, float Size) Style(Marker marker) =>
        marker switch
        {
            Marker.Circle => (MarkerShape.FilledCircle, 1),
            Marker.Square => (MarkerShape.FilledSquare, 0.9f),
            Marker.Triangle => (MarkerShape.FilledTriangleUp, 1.1f),
            Marker.Diamond => (MarkerShape.FilledDiamond, 1.25f),
            Marker.InvertedTriangle => (MarkerShape.FilledTriangleDown, 1.1f),
            Marker.OpenCircle => (MarkerShape.OpenCircle, 0.9f),
            Marker.OpenSquare => (MarkerShape.OpenSquare, 0.8f),
            _ => (MarkerShape.Eks, 1),
        };

    private static Coordinates[] Upright(SKPoint[] points) =>
        Array.ConvertAll(points, point => new Coordinates(point.X, -point.Y));
}
