using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>A whole figure: its panels, the marking under them and, on a slide, the title over them.</summary>
internal static class FigureSheet
{
    private const float Margin = FigureLayout.Margin;

    private static readonly Face Marking = new(7.5f, Bold: true);

    public static Scene Arrange(IReadOnlyList<Chart> charts, FigureStyle style, string title = "")
    {
        var sheet = new Scene((float)(72 * style.Width / style.Zoom)) { Zoom = style.Zoom };
        string[] heading = style.ForSlide ? Face.Title.Wrap(title, sheet.Width - (2 * Margin), 2) : [];
        string[] marking = Marking.Wrap(style.Marking ?? "", sheet.Width - (2 * Margin), int.MaxValue);
        float above = heading.Length == 0 ? 0 : Margin + (heading.Length * Face.Title.Leading);
        float below = marking.Length == 0 ? 0 : 5 + (marking.Length * Marking.Leading);
        float? height = (float?)(72 * style.Height / style.Zoom) - above - below;

        // One palette dresses every column, so that a name keeps its colour.
        var palette = new Palette();
        Chart[][] columns = style.Landscape
            ? [.. charts.Chunk(1)]
            :
            [
                [.. charts],
            ];
        Scene[] scenes =
        [
            .. columns.Select(column =>
                FigureLayout.Arrange(column, palette, sheet.Width / columns.Length, height, above + below)
            ),
        ];
        foreach (var (i, scene) in scenes.Index())
        {
            sheet.Add(scene, new SKPoint(i * scene.Width, above));
        }

        float bottom = above + scenes.Max(scene => scene.Height);
        sheet.Texts.AddRange(Text.Stack(heading, Face.Title, Margin, Margin));
        sheet.Texts.AddRange(Text.Stack(marking, Marking, sheet.Width / 2, bottom - Margin + 5, anchor: 0.5f));
        sheet.Height = bottom + below;
        return sheet;
    }
}
