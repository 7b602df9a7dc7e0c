using RelInvest.Numerics;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>Draws points, and estimates with their limits.</summary>
internal static class PointMarks
{
    public const float MarkerSize = 5.2f;
    public const float Cap = 2.4f;

    /// <summary>Draws the points, and returns the labels that they want.</summary>
    public static IEnumerable<(SKPoint At, string Label)> Add(DataArea area, Points points, Look look)
    {
        int[] finite =
        [
            .. Enumerable
                .Range(0, Math.Min(points.X.Count, points.Y.Count))
                .Where(i => double.IsFinite(points.X[i]) && double.IsFinite(points.Y[i])),
        ];
        (SKPoint At, string Label)[] shown =
        [
            .. finite
                .Where(i => area.X.Shows(points.X[i]) && area.Y.Shows(points.Y[i]))
                .Select(i =>
                    (
                        area.Spot(area.X.At(points.X[i]), area.Y.At(points.Y[i])),
                        points.Labels?.ElementAtOrDefault(i) ?? ""
                    )
                ),
        ];
        area.ValuesLeftOut += finite.Count(i => IsLost(area.X, points.X[i]) || IsLost(area.Y, points.Y[i]));

        // A crowd gets small, translucent markers, and only one in any one place.
        float size = shown.Length switch
        {
            <= 40 => MarkerSize,
            <= 150 => 4,
            <= 1000 => 2.8f,
            _ => 1.8f,
        };
        float cell = shown.Length > 5000 ? 1 : 0.1f;
        SKPoint[] centres = points.Unmarked
            ? []
            : [.. shown.Select(point => point.At).DistinctBy(at => ((int)(at.X / cell), (int)(at.Y / cell)))];
        area.Whole.Add(
            new Symbols(
                shown.Length > 150 ? look.Colour.WithAlpha(150) : look.Colour,
                look.Marker!.Value,
                size,
                centres
            )
        );
        return shown.Where(point => !string.IsNullOrWhiteSpace(point.Label));
    }

    /// <summary>Draws the intervals, and returns the labels that they want.</summary>
    public static List<(SKPoint At, string Label)> Add(
        DataArea area,
        Intervals series,
        Look look,
        IReadOnlyList<Series> all
    )
    {
        var (positions, values) = area.Scales(series.Horizontal);
        List<(SKPoint At, string Label)> labels = [];
        var abreast = Abreast.Of(series, all.OfType<Intervals>().Select(s => ((Series)s, s.Positions)));

        // On an axis of measurements a step aside would read as another value.
        double pitch =
            positions.Axis is { Categories: null, WholeNumbers: false } || positions.Log
                ? 0
                : positions.At(1) - positions.At(0);
        float size = (float)
            Math.Clamp(positions.Length / (double)Math.Max(1, series.Positions.Count(positions.Shows)), 2, MarkerSize);
        foreach (var (i, (position, value)) in series.Positions.Zip(series.Values).Index())
        {
            area.ValuesLeftOut += IsLost(positions, position) ? 1 : 0;
            if (positions.Shows(position))
            {
                var (offset, places) = abreast(position);
                double step = Math.CopySign(
                    Math.Min(0.72 * Math.Abs(pitch) / places, series.Horizontal ? 8 : 14),
                    pitch
                );
                double at = positions.At(position) + (offset * step);
                Add(
                    area,
                    at,
                    value,
                    series.Horizontal,
                    size < MarkerSize ? look with { Width = size / 4 } : look,
                    size
                );
                if (
                    series.Labels?.ElementAtOrDefault(i) is { Length: > 0 } label
                    && (value.Estimate ?? value.Lower) is { } anchor
                    && values.Shows(anchor)
                )
                {
                    labels.Add((area.Spot(at, values.At(anchor), series.Horizontal), label));
                }
            }
        }

        return labels;
    }

    // Categories outside the range are on another part of the figure.
    private static bool IsLost(Scale scale, double value) =>
        scale.Axis.Categories is null && double.IsFinite(value) && !scale.Shows(value);

    private static void Add(DataArea area, double at, Interval value, bool horizontal, Look look, float size)
    {
        var (_, scale) = area.Scales(horizontal);
        if (value.Lower is not null || value.Upper is not null)
        {
            double lower = value.Lower ?? double.NegativeInfinity;
            double upper = value.Upper ?? double.PositiveInfinity;
            area.Whole.Add(new Stroke(look.Colour, look.Width, [], Spot(0, Inset(lower)), Spot(0, Inset(upper))));
            area.Whole.AddRange([End(lower), End(upper)]);
        }
        else if (value.Estimate is { } alone && IsLost(scale, alone))
        {
            area.ValuesLeftOut++;
        }

        if (value.Estimate is { } estimate && scale.Shows(estimate))
        {
            area.Whole.Add(new Symbols(look.Colour, look.Marker!.Value, size, Spot(0, scale.At(estimate))));
        }

        SKPoint Spot(double aside, double along) => area.Spot(at + aside, along, horizontal);

        // The shaft of an arrow stops inside its head.
        double Inset(double limit) =>
            scale.Shows(limit) ? scale.At(limit) : Math.Clamp(scale.At(limit), size, scale.Length - size);

        Mark End(double limit)
        {
            double tip = scale.Within(limit);
            double half = size / MarkerSize * Cap;
            double back = tip + (tip > 0 ? -1.25 * size : 1.25 * size);
            return scale.Shows(limit)
                ? new Stroke(look.Colour, look.Width, [], Spot(-half, tip), Spot(half, tip))
                : new Fill(look.Colour, Spot(0, tip), Spot(-1.2 * half, back), Spot(1.2 * half, back));
        }
    }
}
