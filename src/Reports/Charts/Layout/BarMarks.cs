using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>Draws bars and the labels at their ends.</summary>
internal static class BarMarks
{
    private const float Gap = 3;

    /// <summary>The least distance between two bars of a series.</summary>
    public static double Pitch(IEnumerable<double> positions)
    {
        double[] sorted = [.. positions.Where(double.IsFinite).Distinct().Order()];
        return sorted.Zip(sorted.Skip(1), (a, b) => b - a).DefaultIfEmpty(1).Min();
    }

    public static string Label(Bars bars, int index) =>
        string.Concat(Face.Small.Wrap(bars.Labels?.ElementAtOrDefault(index) ?? "", 130, 1));

    public static IEnumerable<Mark> Bar(SKRect box, Look look)
    {
        SKPoint[] corners = DataArea.Corners(box);
        return
        [
            new Fill(look.Over(SKColors.White), corners),
            new Stroke(look.Colour, 0.6f, [], [.. corners, corners[0], corners[1]]),
        ];
    }

    /// <summary>Draws all the bars of a chart together, since they share rows.</summary>
    public static void Add(DataArea area, IReadOnlyList<(Bars Bars, Look Look)> all)
    {
        var boxes = all.SelectMany(s =>
                Boxes(area, s.Bars, [.. all.Select(o => o.Bars)]).Select(bar => (s.Bars, s.Look, bar.Index, bar.Box))
            )
            .ToList();

        // The longer bar goes behind, so that two arms on one side of zero can both be seen.
        area.Clipped.AddRange(
            boxes.OrderByDescending(bar => bar.Box.Width + bar.Box.Height).SelectMany(bar => Bar(bar.Box, bar.Look))
        );
        foreach (
            var bar in boxes
                .Where(bar => !string.IsNullOrWhiteSpace(bar.Bars.Labels?.ElementAtOrDefault(bar.Index)))
                .OrderByDescending(bar => bar.Box.Width + bar.Box.Height)
        )
        {
            Text? label =
                boxes.Count > 500
                    ? null
                    : Places(bar.Bars, bar.Index, bar.Box)
                        .FirstOrDefault(text =>
                            SKRect.Inflate(area.Box, 1, 2).Contains(text.Bounds)
                            && !area.Labels.Any(other => SKRect.Inflate(other.Bounds, 1, 0).IntersectsWith(text.Bounds))
                        );
            if (label is null)
            {
                area.LabelsLeftOut++;
            }
            else
            {
                area.Labels.Add(label);
            }
        }
    }

    private static IEnumerable<(int Index, SKRect Box)> Boxes(DataArea area, Bars bars, Bars[] all)
    {
        var (positions, values) = area.Scales(bars.Horizontal);
        bool named = positions.Axis.Categories is not null;
        double pitch = named
            ? positions.At(1) - positions.At(0)
            : Pitch(all.SelectMany(s => s.Positions).Where(positions.Admits).Select(positions.At));
        pitch =
            !named && (pitch > positions.Length || all.SelectMany(s => s.Positions).Distinct().Count() == 1)
                ? 40
                : pitch;
        var abreast = Abreast.Of(bars, all.Where(s => !s.Overlaid).Select(s => ((Series)s, s.Positions)));
        foreach (
            var (i, (position, value)) in bars
                .Positions.Zip(bars.Values)
                .Index()
                .Where(bar => positions.Shows(bar.Item.First) && double.IsFinite(bar.Item.Second))
        )
        {
            var (offset, places) = bars.Overlaid ? (0, 1) : abreast(position);
            double width = Math.CopySign(
                named ? Math.Min((places > 1 ? 0.8 : 0.68) * Math.Abs(pitch) / places, 44) : 0.9 * pitch / places,
                pitch
            );
            double centre = positions.At(position) + (offset * width);
            SKPoint from = area.Spot(centre - (width / 2), values.Within(0), bars.Horizontal);

            // A bar that goes off the scale runs through the frame, so that it shows no end.
            SKPoint to = area.Spot(
                centre + (width / 2),
                Math.Clamp(values.At(value), -3, values.Length + 3),
                bars.Horizontal
            );
            area.ValuesLeftOut += values.Shows(value) ? 0 : 1;
            yield return (i, new SKRect(from.X, from.Y, to.X, to.Y).Standardized);
        }
    }

    // Beyond the end of the bar, or failing that inside it.
    private static IEnumerable<Text> Places(Bars bars, int index, SKRect box)
    {
        bool rises = bars.Values[index] >= 0;
        SKPoint end = rises ? new SKPoint(box.Right, box.Top) : new SKPoint(box.Left, box.Bottom);
        foreach (int outwards in (int[])(rises ? [1, -1] : [-1, 1]))
        {
            var at = bars.Horizontal
                ? new SKPoint(end.X + (outwards * Gap), box.MidY)
                : new SKPoint(box.MidX, end.Y - (outwards * 2 * Gap));
            float sideAnchor = outwards > 0 ? 0 : 1;
            yield return new Text(Label(bars, index), Face.Small, at)
            {
                Anchor = bars.Horizontal ? sideAnchor : 0.5f,
                Halo = true,
            };
        }
    }
}
