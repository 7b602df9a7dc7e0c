using System.Runtime.ExceptionServices;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Charts.Layout;

namespace RelInvest.Reports.Rendering;

/// <summary>A figure as drawn, or one part of a figure that is too long for a page.</summary>
/// <param name="Stem">Its file's name, less the extension.</param>
/// <param name="Figure">The figure's number.</param>
/// <param name="Caption">What follows "Figure 3" under it, from the punctuation on.</param>
/// <param name="Width">In inches.</param>
/// <param name="Height">In inches.</param>
/// <param name="Png">The image.</param>
/// <param name="Svg">The same as SVG, if wanted.</param>
internal sealed record Picture(
    string Stem,
    int Figure,
    string Caption,
    double Width,
    double Height,
    byte[] Png,
    byte[]? Svg
)
{
    /// <summary>Draws each figure in its style. The key is the figure's number.</summary>
    public static ILookup<int, Picture> DrawAll(
        IEnumerable<(NumberedFigure Figure, FigureStyle Style)> figures,
        bool svg
    )
    {
        var parts = (
            from wanted in figures
            let all = FigureParts.Of(wanted.Figure.Panels, wanted.Style)
            from part in all.Index()
            select (wanted.Figure, wanted.Style, Panels: part.Item, Part: part.Index + 1, Of: all.Count)
        ).ToList();
        var pictures = new Picture[parts.Count];

        // Large images are drawn one at a time, to bound the memory.
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = parts.Exists(part => part.Style.Width * part.Style.Dpi > 3000) ? 1 : 4,
        };
        try
        {
            Parallel.For(0, parts.Count, options, i =>
                pictures[i] = Draw(parts[i].Figure, parts[i].Style, parts[i].Panels, parts[i].Part, parts[i].Of)
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return pictures.ToLookup(picture => picture.Figure);

        Picture Draw(NumberedFigure figure, FigureStyle style, Chart[] panels, int part, int of)
        {
            Scene scene = FigureSheet.Arrange(
                panels,
                style,
                Sentences.Of(figure.Caption).FirstOrDefault("").TrimEnd('.')
            );
            return new Picture(
                part == 1 ? figure.Stem : $"{figure.Stem}_part{part}",
                figure.Number,
                (of == 1 ? ". " : $", part {part} of {of}. ") + figure.Caption,
                scene.Zoom * scene.Width / 72,
                scene.Zoom * scene.Height / 72,
                Charts.Painting.Png.Of(scene, style.Dpi),
                svg ? Charts.Painting.Svg.Of(scene, figure.Caption) : null
            );
        }
    }
}
