using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>The key to a chart, in rows above it. Series of one name share an entry.</summary>
internal sealed class Legend
{
    private const int MostEntries = 24;
    private const float KeyWidth = 22;
    private const float KeyGap = 4.5f;
    private const float EntryGap = 13;
    private const float RowGap = 1.8f;

    private static readonly Face Type = new(8);

    private readonly List<(string Name, (Series Series, Look Look)[] Keys)> entries;

    public Legend(IReadOnlyList<Series> series, Look[] looks)
    {
        List<(Series Series, Look Look)> listed = [];
        foreach (var (each, look) in series.Zip(looks))
        {
            if (each.InLegend && !string.IsNullOrWhiteSpace(each.Name) && HasData(each))
            {
                listed.Add((each, each is Band band ? AsSeen(band, look, series, looks) : look));
            }
        }

        // Reference lines come last. An entry has one key of each kind, with its band under the rest.
        entries = [];
        foreach (var named in listed.OrderBy(key => key.Series is Reference).GroupBy(key => key.Series.Name))
        {
            var keys = named.DistinctBy(key => key.Series.GetType()).OrderBy(key => key.Series is not Band);
            entries.Add((named.Key, [.. keys]));
        }

        if (entries.Count > MostEntries)
        {
            // The requirement must not be lost.
            var references = entries
                .Skip(MostEntries - 1)
                .Where(entry => entry.Keys[0].Series is Reference)
                .Take(3)
                .ToList();
            int more = entries.Count - MostEntries + 1 - references.Count;
            entries = more < 2 ? entries : [.. entries.Take(MostEntries - 1), ($"and {more} more", []), .. references];
        }
    }

    public bool Repeats(Legend other) => entries.Select(Signature).SequenceEqual(other.entries.Select(Signature));

    /// <summary>
    /// Sets the legend between two edges, starting further left if that saves a row, and returns its height.
    /// </summary>
    public float Place(List<Mark> marks, List<Text> texts, float left, float right, float top)
    {
        var rows = Rows(right - left);
        if (Rows(right - FigureLayout.Margin) is var wide && wide.Sum(Height) < rows.Sum(Height))
        {
            rows = wide;
            left = Math.Max(
                FigureLayout.Margin,
                Math.Min(left, right - wide.Max(row => row[^1].X + Width(row[^1].Lines)))
            );
        }

        float y = top;
        foreach (var row in rows)
        {
            foreach (var (index, x, lines) in row)
            {
                marks.AddRange(
                    entries[index]
                        .Keys.SelectMany(key =>
                            Key(key.Series, key.Look, new SKPoint(left + x, y + (Type.Leading / 2)))
                        )
                );
                texts.AddRange(Text.Stack(lines, Type, left + x + KeyWidth + KeyGap, y));
            }

            y += Height(row);
        }

        return y - top;
    }

    private static string Signature((string Name, (Series Series, Look Look)[] Keys) entry) =>
        entry.Name
        + string.Concat(
            entry.Keys.Select(key =>
                $"{key.Series.GetType().Name}{key.Look.Tint}{key.Look.Marker}{string.Join(' ', key.Look.Dashes)}"
            )
        );

    private static bool HasData(Series series) =>
        series switch
        {
            Line line => line.Y.Any(double.IsFinite),
            Band band => band.X.Count > 0,
            Points points => points.Y.Any(double.IsFinite),
            Intervals intervals => intervals.Values.Count > 0,
            Bars bars => bars.Values.Any(double.IsFinite),
            _ => double.IsFinite(((Reference)series).Value),
        };

    // An inner band is seen through the outer ones, so its key has the colour of them all together.
    private static Look AsSeen(Band band, Look look, IReadOnlyList<Series> series, Look[] looks)
    {
        SKColor under = SKColors.White;
        for (int i = 0; i < series.Count; i++)
        {
            if (series[i] is Band outer && !ReferenceEquals(outer, band) && Encloses(outer, band))
            {
                under = looks[i].Over(under);
            }
        }

        return new Look(look.Over(under));
    }

    private static bool Encloses(Band outer, Band inner) =>
        outer.X.SequenceEqual(inner.X)
        && outer.Lower.Zip(inner.Lower).All(pair => pair.First <= pair.Second)
        && outer.Upper.Zip(inner.Upper).All(pair => pair.First >= pair.Second);

    private static float Width(string[] lines) => KeyWidth + KeyGap + lines.Select(Type.Width).DefaultIfEmpty(0).Max();

    private static float Height(List<(int Index, float X, string[] Lines)> row) =>
        (row.Max(entry => entry.Lines.Length) * Type.Leading) + RowGap;

    private static IEnumerable<Mark> Key(Series series, Look look, SKPoint start)
    {
        SKPoint end = start + new SKPoint(KeyWidth, 0);
        SKPoint centre = start + new SKPoint(KeyWidth / 2, 0);
        SKPoint cap = new(0, PointMarks.Cap);
        SKPoint inset = new(2, 0);
        var swatch = new SKRect(start.X, start.Y - 4, end.X, end.Y + 4);
        Mark[] marker = look.Marker is { } shape
            ? [new Symbols(look.Colour, shape, series is Line ? 4.2f : PointMarks.MarkerSize, centre)]
            : [];
        return series switch
        {
            Band => [new Fill(look.Tint, DataArea.Corners(swatch))],
            Bars => BarMarks.Bar(SKRect.Inflate(swatch, -3, -0.5f), look),
            Points => marker,
            Intervals intervals when intervals.Values.All(value => value is { Lower: null, Upper: null }) => marker,
            Intervals =>
            [
                new Stroke(look.Colour, look.Width, [], start + inset, end - inset),
                .. new[] { start + inset, end - inset }.Select(tip => new Stroke(
                    look.Colour,
                    look.Width,
                    [],
                    tip - cap,
                    tip + cap
                )),
                .. marker,
            ],
            Line { Steps: true } =>
            [
                new Stroke(look.Colour, look.Width, look.Dashes, start + cap, centre + cap, centre - cap, end - cap),
                .. marker,
            ],
            _ => [new Stroke(look.Colour, look.Width, look.Dashes, start, end), .. marker],
        };
    }

    // In aligned columns where that takes few more rows than letting the entries run on.
    private List<List<(int Index, float X, string[] Lines)>> Rows(float width)
    {
        string[][] names = [.. entries.Select(entry => Type.Wrap(entry.Name, width - KeyWidth - KeyGap, 3))];
        List<List<(int Index, float X, string[] Lines)>> rows = [];
        for (int i = 0; i < names.Length; i++)
        {
            float x = i == 0 ? width : rows[^1][^1].X + Width(names[i - 1]) + EntryGap;
            if (x + Width(names[i]) > width)
            {
                rows.Add([]);
                x = 0;
            }

            rows[^1].Add((i, x, names[i]));
        }

        for (int count = rows.Count; count > 1 && count <= rows.Count * 4 / 3; count++)
        {
            int columns = (names.Length + count - 1) / count;
            float[] widths =
            [
                .. names
                    .Index()
                    .GroupBy(
                        name => name.Index % columns,
                        (_, column) => column.Max(name => Width(name.Item)) + EntryGap
                    ),
            ];
            if (widths.Sum() - EntryGap <= width)
            {
                return
                [
                    .. names
                        .Index()
                        .Chunk(columns)
                        .Select(row =>
                            row.Select(name => (name.Index, widths.Take(name.Index % columns).Sum(), name.Item))
                                .ToList()
                        ),
                ];
            }
        }

        return rows;
    }
}
