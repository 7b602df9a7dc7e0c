using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>The rectangle in which a chart's series are drawn, and what has been put in it so far.</summary>
internal sealed class DataArea(SKRect box, Scale x, Scale y)
{
    public SKRect Box { get; } = box;

    public Scale X { get; } = x;

    public Scale Y { get; } = y;

    /// <summary>Bands, bars and lines, which stop at the frame.</summary>
    public List<Mark> Clipped { get; } = [];

    /// <summary>Markers and whiskers, which stay whole when they fall on the frame.</summary>
    public List<Mark> Whole { get; } = [];

    public List<Text> Labels { get; } = [];

    /// <summary>The values that had no place on the axes.</summary>
    public int ValuesLeftOut { get; set; }

    public int LabelsLeftOut { get; set; }

    public static SKPoint[] Corners(SKRect box) =>
        [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)];

    /// <summary>The point at these distances along the two axes.</summary>
    public SKPoint Spot(double alongX, double alongY) => new((float)(Box.Left + alongX), (float)(Box.Bottom - alongY));

    /// <summary>The point at a position and a value, whichever way round the series lies.</summary>
    public SKPoint Spot(double position, double value, bool horizontal) =>
        horizontal ? Spot(value, position) : Spot(position, value);

    public (Scale Positions, Scale Values) Scales(bool horizontal) => horizontal ? (Y, X) : (X, Y);

    /// <summary>
    /// A path through data values. What lies far outside is folded onto a border just beyond the frame, with slopes
    /// inside unchanged, because drawing is in single precision.
    /// </summary>
    public SKPoint[] Path(IEnumerable<(double X, double Y)> values)
    {
        const double Beyond = 6;
        double right = X.Length + Beyond;
        double top = Y.Length + Beyond;
        List<SKPoint> path = [];
        (double X, double Y)? last = null;
        foreach (var to in values.Select(value => (X: X.At(value.X), Y: Y.At(value.Y))))
        {
            if (last is { } from && !(Inside(from) && Inside(to)))
            {
                double dx = to.X - from.X;
                double dy = to.Y - from.Y;
                double[] crossings =
                [
                    (-Beyond - from.X) / dx,
                    (right - from.X) / dx,
                    (-Beyond - from.Y) / dy,
                    (top - from.Y) / dy,
                ];
                path.AddRange(
                    crossings
                        .Where(t => t is > 0 and < 1)
                        .Order()
                        .Select(t => Folded(from.X + (t * dx), from.Y + (t * dy)))
                );
            }

            path.Add(Folded(to.X, to.Y));
            last = to;
        }

        return path.Count > 2000 ? Thinned(path) : [.. path];

        bool Inside((double X, double Y) p) => p.X >= -Beyond && p.X <= right && p.Y >= -Beyond && p.Y <= top;

        SKPoint Folded(double alongX, double alongY) =>
            Spot(Math.Clamp(alongX, -Beyond, right), Math.Clamp(alongY, -Beyond, top));
    }

    // Of each run of points in one column a third of a point wide, only the ends and extremes can be seen.
    private static SKPoint[] Thinned(List<SKPoint> path)
    {
        List<SKPoint> kept = [];
        for (int start = 0, end; start < path.Count; start = end)
        {
            int highest = start;
            int lowest = start;
            for (end = start + 1; end < path.Count && (int)(3 * path[end].X) == (int)(3 * path[start].X); end++)
            {
                highest = path[end].Y < path[highest].Y ? end : highest;
                lowest = path[end].Y > path[lowest].Y ? end : lowest;
            }

            kept.AddRange(new[] { start, highest, lowest, end - 1 }.Distinct().Order().Select(i => path[i]));
        }

        return [.. kept];
    }
}
