namespace RelInvest.Reports.Charts.Layout;

/// <summary>A labelled place on an axis, in points from its start.</summary>
internal sealed record Tick(float At, string Label);

/// <summary>Chooses round ticks, as many as their labels leave room for.</summary>
internal static class Ticks
{
    private static readonly double[][] WithinDecade =
    [
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1, 3],
        [1],
    ];
    private static readonly int[] DecadeSteps = [2, 3, 4, 5, 10, 20, 25, 50, 100, 200];

    public static Tick[] Major(Scale scale, bool vertical)
    {
        if (scale.Axis.Ticks is { } own)
        {
            return Thinned(
                [
                    .. own.Where(t => scale.Shows(t.At))
                        .Select(t => new Tick((float)scale.At(t.At), string.Concat(Face.Tick.Wrap(t.Label, 70, 1))))
                        .OrderBy(t => t.At),
                ],
                vertical
            );
        }

        // The closest that ticks may stand, whatever their labels. A short axis still needs a few.
        float closest = vertical ? Math.Clamp(scale.Length / 8, 13, 24) : Math.Clamp(scale.Length / 9, 24, 46);
        Tick[] linear = Choose(scale, Linear(scale), vertical, scale.Log ? 0.7f * closest : closest);
        Tick[] log = scale.Log ? Choose(scale, Logarithmic(scale), vertical, Math.Min(0.7f * closest, 26)) : [];
        return scale.Log && (log.Length >= 4 || log.Length >= linear.Length || scale.High - scale.Low > 1.5)
            ? log
            : linear;
    }

    /// <summary>
    /// The unlabelled marks at 2 to 9 times each power of ten, which show at a glance that a scale is logarithmic.
    /// </summary>
    public static IEnumerable<float> Minor(Scale scale) =>
        scale is { Log: true, Axis.Ticks: null } && scale.Length / (scale.High - scale.Low) > 30
            ? Multiples(scale, [1, 2, 3, 4, 5, 6, 7, 8, 9], 1).Select(value => (float)scale.At(value))
            : [];

    // Candidates come densest first. The first that fits wins, unless it leaves fewer than two ticks.
    private static Tick[] Choose(Scale scale, IEnumerable<double[]> candidates, bool vertical, float closest)
    {
        Tick[] previous = [];
        bool Usable(double value) => Math.Abs(value) < 1e305 && (!scale.Axis.WholeNumbers || double.IsInteger(value));
        foreach (double[] values in candidates.Select(all => all.Where(Usable).ToArray()))
        {
            Tick[] ticks =
            [
                .. values.Zip(TickLabels.Of(values, scale), (value, label) => new Tick((float)scale.At(value), label)),
            ];
            if (
                ticks
                    .Zip(ticks.Skip(1))
                    .All(pair =>
                        pair.Second.At - pair.First.At
                        >= Math.Max(closest, Needed(pair.First, pair.Second, vertical) + 4)
                    )
            )
            {
                return ticks.Length < 2 && previous.Length >= 2 ? Thinned(previous, vertical) : ticks;
            }

            previous = ticks;
        }

        return Thinned(previous, vertical);
    }

    private static float Needed(Tick a, Tick b, bool vertical) =>
        vertical ? Face.Tick.Leading : ((Face.Tick.Width(a.Label) + Face.Tick.Width(b.Label)) / 2) + 6;

    private static Tick[] Thinned(Tick[] ticks, bool vertical)
    {
        List<Tick> kept = [];
        foreach (
            Tick tick in ticks.Where(tick =>
                kept.Count == 0 || tick.At - kept[^1].At >= Needed(kept[^1], tick, vertical)
            )
        )
        {
            kept.Add(tick);
        }

        return [.. kept];
    }

    private static IEnumerable<double[]> Linear(Scale scale)
    {
        var (low, high) = scale.Log
            ? (Math.Pow(10, scale.Low), Math.Pow(10, Math.Min(scale.High, 308)))
            : (scale.Low, scale.High);
        int finest = (int)Math.Floor(Math.Log10(Math.Max(high - low, 1e-300) / 20));
        IEnumerable<double[]> candidates =
            from exponent in Enumerable.Range(scale.Axis.WholeNumbers ? Math.Max(finest, 0) : finest, 3)
            from digit in (int[])[1, 2, 5]
            let step = digit * Math.Pow(10, exponent)
            where (high - low) / step < 40
            select Enumerable
                .Range(0, 42)
                .Select(i => Round((Math.Floor(low / step) + i) * digit, exponent))
                .Where(scale.Shows)
                .ToArray();
        return candidates;
    }

    private static IEnumerable<double[]> Logarithmic(Scale scale) =>
        WithinDecade
            .Where(digits => digits.Length * (scale.High - scale.Low) < (digits.Length == 1 ? 40 : 9.5))
            .Select(digits => Multiples(scale, digits, 1))
            .Concat(DecadeSteps.Select(step => Multiples(scale, [1], step)));

    private static double[] Multiples(Scale scale, double[] digits, int decades) =>
        [
            .. Enumerable
                .Range((int)Math.Floor(scale.Low), (int)(scale.High - scale.Low) + 3)
                .Where(exponent => exponent % decades == 0)
                .SelectMany(exponent => digits.Select(digit => Round(digit, exponent)))
                .Where(scale.Shows),
        ];

    // Dividing by an exact power keeps 3 tenths as 0.3.
    private static double Round(double digits, int exponent) =>
        exponent is < 0 and > -300 ? digits / Math.Pow(10, -exponent) : digits * Math.Pow(10, exponent);
}
