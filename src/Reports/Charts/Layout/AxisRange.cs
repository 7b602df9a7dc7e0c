namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// Chooses the range of an axis: all the data and reference lines, with room for markers, arrows and bar labels.
/// </summary>
internal sealed class AxisRange
{
    private const float Breath = 9;
    private const float ArrowRoom = 26;

    private readonly Axis axis;
    private readonly bool vertical;

    // The extremes that need each amount of room, in points, below and above them.
    private readonly Dictionary<float, double> lows = [];
    private readonly Dictionary<float, double> highs = [];
    private readonly List<double> references = [];
    private bool needsZeroRoom;

    public AxisRange(Chart chart, bool vertical)
    {
        axis = vertical ? chart.Y : chart.X;
        this.vertical = vertical;
        foreach (Series series in axis.Categories is null ? chart.Series : [])
        {
            Cover(series, vertical ? chart.X : chart.Y);
        }
    }

    public Scale Over(float length)
    {
        if (axis.Categories is not null)
        {
            var (first, last, _) = Scale.Window(axis);
            return vertical ? new Scale(axis, last, first, length) : new Scale(axis, first, last, length);
        }

        double? min = Limit(axis.Min, below: true);
        double? max = Limit(axis.Max, below: false);
        var least = lows.Values.DefaultIfEmpty(min ?? max - 1 ?? 0).Min();
        var most = highs.Values.DefaultIfEmpty(max ?? min + 1 ?? 1).Max();
        var (low, high) = Spread(
            min ?? Math.Min(least, max ?? least),
            max ?? Math.Max(most, min ?? most),
            min is not null,
            max is not null
        );

        // Room is in points and the range sets their worth, so a few rounds settle it.
        for (int round = 0; round < 8; round++)
        {
            double perPoint = (high - low) / length;
            low = min is null
                ? lows.Select(e => e.Value - (Math.Min(e.Key, 0.3 * length) * perPoint)).Append(low).Min()
                : low;
            high = max is null
                ? highs.Select(e => e.Value + (Math.Min(e.Key, 0.3 * length) * perPoint)).Append(high).Max()
                : high;
        }

        if (!axis.Log)
        {
            // Room for a marker must not suggest negative hours, or a probability above one.
            bool mayStartAtZero = min is null && least >= 0 && high > 1e-300 && !needsZeroRoom;
            bool nearZero = low < 0 || (axis.Ticks is null && low < 0.08 * high);
            if (mayStartAtZero && nearZero)
            {
                low = 0;
            }

            bool mayEndAtOne =
                max is null && axis.Percent && most <= 1 && highs.Keys.All(room => room is <= Breath or ArrowRoom);
            if (mayEndAtOne && high > 1 && low < 1)
            {
                high = 1;
            }
        }

        var scale = new Scale(axis, low, high, length);
        return axis is { Log: false, Ticks: null } ? ToNearTicks(scale, min is null, max is null) : scale;
    }

    // An end that falls just short of a tick goes on to it, so that the extreme values have a label beyond them.
    private Scale ToNearTicks(Scale scale, bool lowIsFree, bool highIsFree)
    {
        if (Ticks.Major(scale, vertical) is not [var first, .., var last] ticks)
        {
            return scale;
        }

        double step = (last.At - first.At) / (ticks.Length - 1);
        double below = step - first.At;
        double above = last.At + step - scale.Length;
        double perPoint = (scale.High - scale.Low) / scale.Length;
        double reach = Math.Min(step / 3, scale.Length / 20);
        double slack = 0.004;
        return scale with
        {
            Low = scale.Low - (lowIsFree && below < reach ? (below + slack) * perPoint : 0),
            High = scale.High + (highIsFree && above < reach ? (above + slack) * perPoint : 0),
        };
    }

    private double Mapped(double value) => axis.Log ? Math.Log10(value) : Math.Clamp(value, -1e300, 1e300);

    // A limit that would hide a reference line gives way.
    private double? Limit(double? given, bool below)
    {
        if (given is not { } value || !Scale.Admits(axis, value))
        {
            return null;
        }

        double limit = Mapped(value);
        bool hides = references.Exists(reference => below ? reference < limit : reference > limit);
        return hides ? null : limit;
    }

    private (double Low, double High) Spread(double low, double high, bool lowIsFixed, bool highIsFixed)
    {
        if (high - low > Math.Max(1e-300, 1e-11 * Math.Max(Math.Abs(low), Math.Abs(high))))
        {
            return (low, high);
        }

        double half = axis switch
        {
            { Log: true } => 0.3,
            _ when Math.Abs(low) < 1e-290 => 1,
            { WholeNumbers: true } => Math.Max(0.2 * Math.Abs(low), 1),
            _ => 0.2 * Math.Abs(low),
        };
        return (lowIsFixed ? low : low - half, highIsFixed && !lowIsFixed ? high : low + half);
    }

    private void Cover(Series series, Axis across)
    {
        switch (series)
        {
            case Line line:
                Cover(vertical ? Visible(line.Y, line.X, across) : line.X, vertical || line.X.Count == 1 ? Breath : 0);
                break;
            case Band band:
                Cover(
                    vertical ? Visible(band.Lower, band.X, across).Concat(Visible(band.Upper, band.X, across)) : band.X,
                    vertical ? Breath / 2 : 0
                );
                break;
            case Points points:
                var pairs = vertical ? points.Y.Zip(points.X) : points.X.Zip(points.Y);
                Cover(
                    pairs.Where(pair => Scale.Admits(across, pair.Second)).Select(pair => pair.First),
                    points.Labels is null ? Breath : 2 * Breath
                );
                break;
            case Intervals intervals when intervals.Horizontal == vertical:
                Cover(intervals.Positions, 2 * Breath);
                break;
            case Intervals intervals:
                foreach (var value in intervals.Values)
                {
                    bool openBelow = !Scale.Admits(axis, value.Lower ?? double.NaN);
                    bool openAbove = !Scale.Admits(axis, value.Upper ?? double.NaN);
                    Cover(
                        new[] { value.Lower, value.Estimate, value.Upper }.OfType<double>(),
                        openBelow && !openAbove ? ArrowRoom : Breath,
                        openAbove && !openBelow ? ArrowRoom : Breath
                    );
                }

                break;
            case Bars bars when bars.Horizontal == vertical:
                double half = axis.Log ? 0 : BarMarks.Pitch(bars.Positions) / 2;
                Cover(bars.Positions.SelectMany(p => new[] { p - half, p + half }), axis.Log ? 2 * Breath : 0);
                needsZeroRoom |= bars.Positions.Any(p => p < half);
                break;
            case Bars bars:
                CoverValues(bars);
                break;
            case Reference reference when reference.Vertical != vertical && Scale.Admits(axis, reference.Value):
                references.Add(Mapped(reference.Value));
                Cover([reference.Value], 1.5f * Breath);
                break;
        }
    }

    // A curve's values beyond the limits of the other axis are not seen, so they must not stretch this one. Their
    // neighbours count.
    private static IEnumerable<double> Visible(IReadOnlyList<double> values, IReadOnlyList<double> x, Axis across)
    {
        for (int i = 0; i < Math.Min(values.Count, x.Count); i++)
        {
            double before = x[Math.Max(i - 1, 0)];
            double after = x[Math.Min(i + 1, x.Count - 1)];
            bool beyond = Math.Max(before, after) < across.Min || Math.Min(before, after) > across.Max;
            if (Scale.Admits(across, x[i]) && !beyond)
            {
                yield return values[i];
            }
        }
    }

    private void CoverValues(Bars bars)
    {
        Cover([0], 0);
        for (int i = 0; i < bars.Values.Count; i++)
        {
            string label = BarMarks.Label(bars, i);
            float room =
                label.Length == 0 ? Breath : Breath + (vertical ? Face.Small.Leading : Face.Small.Width(label));
            bool rises = bars.Values[i] >= 0;
            float belowRising = axis.Log ? ArrowRoom : 0;
            Cover([bars.Values[i]], below: rises ? belowRising : room, above: rises ? room : 0);
            needsZeroRoom |= !rises && label.Length > 0;
        }
    }

    private void Cover(IEnumerable<double> values, float below, float? above = null)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (Scale.Admits(axis, value))
            {
                least = Math.Min(least, Mapped(value));
                most = Math.Max(most, Mapped(value));
            }
        }

        if (least <= most)
        {
            lows[below] = Math.Min(least, lows.GetValueOrDefault(below, least));
            highs[above ?? below] = Math.Max(most, highs.GetValueOrDefault(above ?? below, most));
        }
    }
}
