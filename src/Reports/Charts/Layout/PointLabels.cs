using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// Puts each point's label where it covers no marker and no other label, and as little of any line as it can.
/// A label that is not plainly nearest to its own point gets a leader line.
/// </summary>
internal sealed class PointLabels
{
    private const int MostLabels = 45;
    private const int Directions = 16;
    private const int Attempts = 8;
    private const float Touching = 4.6f;

    // Room for a name and its value, which must not be cut short in a narrow panel.
    private const float WholeValue = 145;

    private static readonly float[] Distances = [Touching, 11, 18, 27, 38, 52, 70, 95];

    private readonly DataArea area;

    // What a label should not cover: the markers, and points along the lines.
    private readonly SKPoint[] markers;
    private readonly SKPoint[] lines;

    private PointLabels(DataArea area)
    {
        this.area = area;
        markers = [.. area.Whole.OfType<Symbols>().Where(s => s.Size > 3).SelectMany(s => s.Centres).Take(2000)];
        lines =
        [
            .. area
                .Clipped.Concat(area.Whole)
                .OfType<Stroke>()
                .Where(s => s.Width > 0.6)
                .SelectMany(s => CurveMarks.Along(s.Path, 0, 4))
                .Where(area.Box.Contains)
                .Take(3000),
        ];
    }

    public static void Add(DataArea area, IReadOnlyList<(SKPoint At, string Label)> wanted)
    {
        if (wanted.Count == 0)
        {
            return;
        }

        // Of too many points, those that stand apart are named. Of those named, the most crowded choose first.
        var placer = new PointLabels(area);
        float widest = Math.Max(0.36f * area.Box.Width, Math.Min(WholeValue, 0.85f * area.Box.Width));
        Place[][] choices =
        [
            .. wanted
                .Take(2000)
                .OrderBy(point => placer.markers.Sum(other => 1 / (10 + SKPoint.Distance(other, point.At))))
                .Take(MostLabels)
                .Reverse()
                .Select(point => placer.Choices(point.At, string.Concat(Face.Small.Wrap(point.Label, widest, 1)))),
        ];
        Place[] chosen = Settle(choices);
        area.LabelsLeftOut += wanted.Count - chosen.Length;
        area.Labels.AddRange(
            chosen.Select(place => new Text(place.Label, Face.Small, new SKPoint(place.Box.MidX, place.Box.MidY))
            {
                Anchor = 0.5f,
                Halo = true,
            })
        );
        area.Whole.InsertRange(
            0,
            chosen
                .Where(place => place.Led)
                .Select(place => new Stroke(Palette.Frame, 0.45f, [], place.Point, Nearest(place.Box, place.Point)))
        );
    }

    // Each label in turn moves to its best place given the others. Labels that end badly go first in the next attempt.
    private static Place[] Settle(Place[][] choices)
    {
        Place?[] best = [];
        double leastCost = double.PositiveInfinity;
        int[] order = [.. Enumerable.Range(0, choices.Length)];
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            var placed = new Place?[choices.Length];
            foreach (int i in order.Concat(order))
            {
                placed[i] = null;
                placed[i] = Cheapest(choices[i], placed);
            }

            double[] costs = [.. placed.Select(place => place is null ? 1000 : Cost(place, placed))];
            if (costs.Sum() < leastCost)
            {
                best = placed;
                leastCost = costs.Sum();
            }

            int[] worst = [.. order.OrderByDescending(i => costs[i]).Take(2)];
            order = [.. worst, .. order.Except(worst)];
        }

        return [.. best.OfType<Place>()];
    }

    private static Place? Cheapest(Place[] choices, Place?[] placed)
    {
        (Place? Place, double Cost) best = (null, double.PositiveInfinity);
        foreach (Place place in choices.TakeWhile(place => place.Cost < best.Cost))
        {
            double cost = Cost(place, placed);
            best = cost < best.Cost ? (place, cost) : best;
        }

        return best.Place;
    }

    private static double Cost(Place place, Place?[] placed)
    {
        double cost = place.Cost;
        foreach (Place? other in placed)
        {
            if (other is not null && !ReferenceEquals(other, place))
            {
                if (SKRect.Inflate(other.Box, 2, 0).IntersectsWith(place.Box))
                {
                    return double.PositiveInfinity;
                }

                int leadersThroughLabels = (place.Leads(other.Box) ? 1 : 0) + (other.Leads(place.Box) ? 1 : 0);
                bool leadersCross = place.Led && other.Led && other.Crosses(place.Point, place.End);
                cost += (150 * leadersThroughLabels) + (leadersCross ? 40 : 0);
            }
        }

        return cost;
    }

    private static SKPoint Nearest(SKRect box, SKPoint to) =>
        new(Math.Clamp(to.X, box.Left, box.Right), Math.Clamp(to.Y, box.Top, box.Bottom));

    private Place[] Choices(SKPoint point, string label)
    {
        float width = Face.Small.Width(label) + 1;
        float height = Face.Small.Size + 1;
        SKRect reach = SKRect.Inflate(
            new SKRect(point.X, point.Y, point.X, point.Y),
            Distances[^1] + width + 9,
            Distances[^1] + height + 9
        );
        SKPoint[] others =
        [
            .. markers.Where(marker => reach.Contains(marker) && SKPoint.Distance(marker, point) > 0.5),
        ];
        SKPoint[] near = [.. lines.Where(reach.Contains)];
        List<Place> places = [];
        foreach (
            var (distance, turn) in Distances.SelectMany(distance =>
                Enumerable.Range(0, Directions).Select(turn => (distance, turn))
            )
        )
        {
            var (sin, cos) = MathF.SinCos(2 * MathF.PI * turn / Directions);
            float x = point.X + (distance * cos) + (Math.Clamp(1.6f * cos, -1, 1) * width / 2);
            float y = point.Y - (distance * sin) - (Math.Clamp(1.42f * sin, -1, 1) * height / 2);
            var box = new SKRect(x - (width / 2), y - (height / 2), x + (width / 2), y + (height / 2));
            float clearance = others
                .Select(other => SKPoint.Distance(other, Nearest(box, other)))
                .DefaultIfEmpty(99)
                .Min();
            if (area.Box.Contains(box) && clearance > 3.4 && !area.Labels.Any(text => text.Bounds.IntersectsWith(box)))
            {
                var place = new Place(label, point, box, Led: distance > Touching, 0);
                double unclear = place.Led
                    ? 4 + (25 * others.Count(place.Grazes)) + Math.Max(0, 2 * (7 - clearance))
                    : Math.Max(0, 9 * (Touching + 4 - clearance));
                int covered = near.Count(SKRect.Inflate(box, 1, 0.5f).Contains);
                places.Add(
                    place with
                    {
                        Cost = distance + unclear + (2.5 * covered) + (turn % 4 == 0 ? 0 : 1) + (0.5 * (1 - cos)),
                    }
                );
            }
        }

        return [.. places.OrderBy(place => place.Cost)];
    }

    private sealed record Place(string Label, SKPoint Point, SKRect Box, bool Led, double Cost)
    {
        public SKPoint End { get; } = Nearest(Box, Point);

        /// <summary>Whether the leader runs through a box.</summary>
        public bool Leads(SKRect box) =>
            Led
            && (
                box.Contains(End)
                || Crosses(new(box.Left, box.Top), new(box.Right, box.Bottom))
                || Crosses(new(box.Left, box.Bottom), new(box.Right, box.Top))
            );

        public bool Grazes(SKPoint marker) =>
            SKPoint.Distance(marker, Point) > 2
            && Leads(new SKRect(marker.X - 2.5f, marker.Y - 2.5f, marker.X + 2.5f, marker.Y + 2.5f));

        public bool Crosses(SKPoint a, SKPoint b) =>
            Side(a, b, Point) * Side(a, b, End) < 0 && Side(Point, End, a) * Side(Point, End, b) < 0;

        private static float Side(SKPoint from, SKPoint to, SKPoint p) =>
            ((to.X - from.X) * (p.Y - from.Y)) - ((to.Y - from.Y) * (p.X - from.X));
    }
}
