using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// A figure with everything in its place. Lengths are in points (1/72 inch) from the top left corner.
/// </summary>
internal sealed class Scene(float width)
{
    public float Width { get; } = width;

    public float Height { get; set; }

    /// <summary>How many times its lengths are enlarged when it is painted.</summary>
    public double Zoom { get; set; } = 1;

    /// <summary>Drawn in order, under the text.</summary>
    public List<Layer> Layers { get; } = [];

    public List<Text> Texts { get; } = [];

    /// <summary>Copies in another scene, with its top left corner at a point.</summary>
    public void Add(Scene part, SKPoint at)
    {
        Layers.AddRange(
            part.Layers.Select(layer => new Layer(
                SKRect.Create(layer.Clip.Location + at, layer.Clip.Size),
                [.. layer.Marks.Select(Moved)]
            ))
        );
        Texts.AddRange(part.Texts.Select(text => text with { At = text.At + at }));

        SKPoint[] Shifted(SKPoint[] points) => Array.ConvertAll(points, point => point + at);

        Mark Moved(Mark mark) =>
            mark switch
            {
                Stroke stroke => stroke with { Path = Shifted(stroke.Path) },
                Fill fill => fill with { Outline = Shifted(fill.Outline) },
                _ => (Symbols)mark with { Centres = Shifted(((Symbols)mark).Centres) },
            };
    }
}

/// <summary>Marks that are cut off at the edges of one box.</summary>
internal sealed record Layer(SKRect Clip, IReadOnlyList<Mark> Marks);

internal abstract record Mark(SKColor Colour);

/// <summary>A line through points. The dashes are lengths on and off, and none for a solid line.</summary>
internal sealed record Stroke(SKColor Colour, float Width, float[] Dashes, params SKPoint[] Path) : Mark(Colour);

internal sealed record Fill(SKColor Colour, params SKPoint[] Outline) : Mark(Colour);

internal sealed record Symbols(SKColor Colour, Marker Marker, float Size, params SKPoint[] Centres) : Mark(Colour);

internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
    InvertedTriangle,
    OpenCircle,
    OpenSquare,
    Cross,
}

/// <summary>
/// One line of text. <paramref name="At"/> is at the middle of its height, and it turns about that point.
/// </summary>
internal sealed record Text(string Words, Face Face, SKPoint At)
{
    /// <summary>How far along the text <see cref="At"/> is: 0 at its start, 1 at its end.</summary>
    public float Anchor { get; init; }

    /// <summary>Degrees anticlockwise.</summary>
    public float Angle { get; init; }

    public SKColor Colour { get; init; } = Palette.Ink;

    /// <summary>Edged in white, to be read over lines.</summary>
    public bool Halo { get; init; }

    /// <summary>From the text's own frame, whose origin is its start at mid height, to the figure's.</summary>
    public SKMatrix Placement =>
        SKMatrix
            .CreateTranslation(-Anchor * Face.Width(Words), 0)
            .PostConcat(SKMatrix.CreateRotationDegrees(-Angle))
            .PostConcat(SKMatrix.CreateTranslation(At.X, At.Y));

    public SKRect Bounds => Placement.MapRect(new SKRect(0, -Face.Size / 2, Face.Width(Words), Face.Size / 2));

    /// <summary>Lines one under another, from the top of the first.</summary>
    public static IEnumerable<Text> Stack(IEnumerable<string> lines, Face face, float x, float top, float anchor = 0) =>
        lines.Select(
            (line, i) => new Text(line, face, new SKPoint(x, top + ((i + 0.5f) * face.Leading))) { Anchor = anchor }
        );
}
