using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>Draws lines, bands and reference lines.</summary>
internal static class CurveMarks
{
    public static void Add(DataArea area, Line line, Look look)
    {
        (double X, double Y)[] values = [.. line.X.Zip(line.Y)];
        foreach (
            var run in Runs(line.Steps ? Stepped(values) : values, value =>
                area.X.Admits(value.X) && area.Y.Admits(value.Y)
            )
        )
        {
            SKPoint[] path = area.Path(run);
            float width = run.Count > 500 && Travel(path) > 12 * area.X.Length ? 0.5f : look.Width;
            area.Clipped.Add(
                path.All(p => p == path[0])
                    ? new Symbols(look.Colour, Marker.Circle, 3.5f, path[0])
                    : new Stroke(look.Colour, width, width < 0.6 ? [] : look.Dashes, path)
            );
            if (look.Marker is { } shape)
            {
                area.Whole.Add(
                    new Symbols(
                        look.Colour,
                        shape,
                        4.2f,
                        [.. Along(path, 14 + (11 * (int)shape), 62).Where(area.Box.Contains)]
                    )
                );
            }
        }
    }

    public static void Add(DataArea area, Band band, Look look, bool edged)
    {
        (double X, (double Lower, double Upper) Y)[] values = [.. band.X.Zip(band.Lower.Zip(band.Upper))];
        foreach (
            var run in Runs(band.Steps ? Stepped(values) : values, value =>
                area.X.Admits(value.X) && !double.IsNaN(value.Y.Lower) && !double.IsNaN(value.Y.Upper)
            )
        )
        {
            SKPoint[] lower = area.Path(run.Select(value => (value.X, value.Y.Lower)));
            SKPoint[] upper = area.Path(run.Select(value => (value.X, value.Y.Upper)));
            area.Clipped.Add(new Fill(look.Tint, [.. lower, .. Enumerable.Reverse(upper)]));
            if (edged)
            {
                area.Clipped.AddRange([
                    new Stroke(look.Colour.WithAlpha(130), 0.4f, [], lower),
                    new Stroke(look.Colour.WithAlpha(130), 0.4f, [], upper),
                ]);
            }
        }
    }

    public static void Add(DataArea area, Reference reference, Look look)
    {
        var (along, across) = area.Scales(reference.Vertical);
        if (across.Shows(reference.Value))
        {
            double at = across.At(reference.Value);
            area.Clipped.Add(
                new Stroke(
                    look.Colour,
                    look.Width,
                    look.Dashes,
                    area.Spot(0, at, reference.Vertical),
                    area.Spot(along.Length, at, reference.Vertical)
                )
            );
        }
        else if (double.IsFinite(reference.Value) && across.Axis.Categories is null)
        {
            area.ValuesLeftOut++;
        }
    }

    /// <summary>Points at even distances along a path.</summary>
    public static IEnumerable<SKPoint> Along(SKPoint[] path, float first, float spacing)
    {
        float next = first;
        for (int i = 1; i < path.Length; i++)
        {
            float length = SKPoint.Distance(path[i - 1], path[i]);
            for (; next < length; next += spacing)
            {
                yield return new SKPoint(
                    float.Lerp(path[i - 1].X, path[i].X, next / length),
                    float.Lerp(path[i - 1].Y, path[i].Y, next / length)
                );
            }

            next -= length;
        }
    }

    // A trace that crosses the chart many times over would be a solid block at the usual width.
    private static float Travel(SKPoint[] path) => path.Zip(path.Skip(1), SKPoint.Distance).Sum();

    private static IEnumerable<(double X, T Y)> Stepped<T>((double X, T Y)[] values) =>
        values.SelectMany((value, i) => i == 0 ? [value] : new[] { (value.X, values[i - 1].Y), value });

    private static IEnumerable<List<T>> Runs<T>(IEnumerable<T> values, Func<T, bool> drawable)
    {
        List<List<T>> runs =
        [
            [],
        ];
        foreach (T value in values)
        {
            if (drawable(value))
            {
                runs[^1].Add(value);
            }
            else if (runs[^1].Count > 0)
            {
                runs.Add([]);
            }
        }

        return runs.Where(run => run.Count > 0);
    }
}
