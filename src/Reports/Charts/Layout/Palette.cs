using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// How one series is told from the others: by colour, and for grey print by dashes, shape or depth of fill.
/// </summary>
internal sealed record Look(SKColor Colour)
{
    public float[] Dashes { get; init; } = [];

    public float Width { get; init; } = 1.5f;

    /// <summary>The marker of points, or that which is set at intervals along a line.</summary>
    public Marker? Marker { get; init; }

    public float Opacity { get; init; } = 1;

    public SKColor Tint => Colour.WithAlpha((byte)(255 * Opacity));

    public SKColor Over(SKColor under) =>
        new(Mix(under.Red, Colour.Red), Mix(under.Green, Colour.Green), Mix(under.Blue, Colour.Blue));

    private byte Mix(byte under, byte own) => (byte)MathF.Round(float.Lerp(under, own, Opacity));
}

/// <summary>Gives each series of a figure its look. A name keeps its colour from panel to panel.</summary>
internal sealed class Palette
{
    // Grey context and black reference lines take no colour.
    private const int NoSlot = -1;
    private const int Markers = (int)Marker.Cross + 1;

    public static readonly SKColor Ink = new(0xFF1A1A1A);
    public static readonly SKColor Frame = new(0xFF555555);
    public static readonly SKColor Grid = new(0xFFE4E4E4);
    public static readonly SKColor Grey = new(0xFF7C7C7C);
    public static readonly SKColor Shade = new(0xFFFFF3D1);

    // Okabe and Ito's set for colour-blind readers. Paul Tol's wine and indigo replace its pink and yellow, which are
    // faint on white.
    private static readonly uint[] Colours =
    [
        0xFF0072B2,
        0xFFD55E00,
        0xFF009E73,
        0xFF882255,
        0xFFE69F00,
        0xFF56B4E9,
        0xFF332288,
    ];
    private static readonly float[] Dashed = [4.5f, 2.5f];
    private static readonly float[][] LineDashes =
    [
        [],
        [8, 2.5f],
        [7, 2, 1.5f, 2],
        [1.5f, 1.8f],
        [7, 2, 1.5f, 2, 1.5f, 2],
        [3, 3],
    ];
    private static readonly float[][] DashesBesideDashed =
    [
        [],
        [9, 2, 1.5f, 2],
        [1.5f, 1.8f],
        [9, 2, 1.5f, 2, 1.5f, 2],
        [14, 2.5f],
    ];
    private static readonly float[][] ReferenceDashes =
    [
        [5, 3],
        [1.2f, 2],
        [8, 2.5f, 1.2f, 2.5f],
        [],
        [12, 3],
    ];
    private static readonly float[] BarOpacities = [0.72f, 0.3f, 0.55f, 0.08f];

    private readonly Dictionary<string, int> named = [];

    public Look[] Dress(IReadOnlyList<Series> series)
    {
        int[] slots = Slots(series);
        var lines = Rivals(series, slots);
        bool dashesHaveMeaning = lines.Any(l => l.Line.Dashed);

        // Where the author's dashes mean something, markers tell the colours apart instead, unless they could be taken
        // for data.
        bool marked =
            dashesHaveMeaning
            && !series.Any(s => s is Points or Intervals)
            && lines.GroupBy(l => l.Line.Dashed).Any(kind => kind.DistinctBy(l => l.Slot).Count() > 1);

        // Solid lines each take their own dashes, except one out of the legend whose colour has a line in it.
        bool HasListedSolid(int slot) => lines.Any(l => l.Slot == slot && l.Line is { InLegend: true, Dashed: false });
        var solids = lines
            .Where(l => !l.Line.Dashed && (l.Line.InLegend || !HasListedSolid(l.Slot)))
            .Select(l => (l.Slot, Name: l.Line.InLegend ? l.Line.Name : ""))
            .Distinct()
            .ToList();
        List<string> references =
        [
            .. series
                .Where(s => s is Reference { InLegend: true })
                .OrderBy(s => s.Muted)
                .Select(s => s.Name)
                .Distinct(),
        ];
        return [.. series.Select((s, i) => Dress(s, slots[i]))];

        Look Dress(Series s, int slot)
        {
            var look = new Look(
                slot switch
                {
                    _ when s.Muted => Grey,
                    NoSlot => Ink,
                    _ => Colours[slot % Colours.Length],
                }
            );
            return s switch
            {
                Line { Recurring: true, Muted: false } => look with { Dashes = Pick(LineDashes, slot) },
                Points or Intervals when s is { Recurring: true, Muted: false } => look with
                {
                    Marker = (Marker)(slot % Markers),
                    Width = 1.3f,
                },
                Line { Muted: true } line => look with
                {
                    Width = 1,
                    Dashes = line.Dashed ? Dashed : Pick(DashesBesideDashed, line.InLegend ? NameRank(line) : 0),
                },
                Line { Dashed: false } line when !lines.Any(l => ReferenceEquals(l.Line, line)) => look,
                Line line when marked => look with
                {
                    Dashes = line.Dashed ? Dashed : [],
                    Marker = (Marker)(Rank<Line>(slot) % Markers),
                },
                Line { Dashed: true } => look with { Dashes = Dashed },
                Line line => look with
                {
                    Dashes = Pick(dashesHaveMeaning ? DashesBesideDashed : LineDashes, SolidRank(line, slot)),
                },
                Reference => look with
                {
                    Width = s.Muted ? 0.8f : 1,
                    Dashes = Pick(ReferenceDashes, Math.Max(0, references.IndexOf(s.Name))),
                },
                Band => look with { Opacity = 0.2f },
                Bars => look with { Opacity = s.Muted ? 0.45f : Pick(BarOpacities, Rank<Bars>(slot)) },
                _ => look with { Marker = MarkerOf(s, slot), Width = 1.3f },
            };
        }

        int SolidRank(Line line, int slot) =>
            solids.FindIndex(l => l.Slot == slot && (!line.InLegend || l.Name == line.Name));

        int Rank<T>(int slot) =>
            slots.Where((_, i) => series[i] is T && !series[i].Muted).Distinct().ToList().IndexOf(slot);

        int NameRank(Line line) =>
            series
                .Where(s => s is Line { Muted: true, Dashed: false, InLegend: true })
                .Select(s => s.Name)
                .Distinct()
                .ToList()
                .IndexOf(line.Name);

        Marker MarkerOf(Series s, int slot)
        {
            var kinds = series
                .Zip(slots)
                .Where(o =>
                    o.First is Points { Unmarked: false } or Intervals
                    && o.First.Muted == s.Muted
                    && (o.First.InLegend || !s.InLegend)
                )
                .OrderBy(o => !o.First.InLegend)
                .Select(o => (Slot: o.Second, Name: o.First.InLegend ? o.First.Name : ""))
                .Distinct()
                .ToList();
            int rank = kinds.FindIndex(kind => kind.Slot == slot && (!s.InLegend || kind.Name == s.Name));
            return (Marker)((Math.Max(0, rank) + (s.Muted ? (int)Marker.OpenCircle : 0)) % Markers);
        }
    }

    // The lines that need telling apart, with first the one that is to be solid: that which has a band, or else the
    // first colour. A lone staircase is known by its shape.
    private static List<(Line Line, int Slot)> Rivals(IReadOnlyList<Series> series, int[] slots)
    {
        var lines = series
            .Zip(slots)
            .Where(s => s.First is Line { Muted: false })
            .Select(s => (Line: (Line)s.First, Slot: s.Second))
            .ToList();
        bool loneSteps = lines.Count(l => l.Line.Steps) == 1;
        bool KnownByShape(Line line) => loneSteps && line is { Steps: true, Dashed: false };
        bool HasBand(int slot) => series.Where((s, i) => s is Band && slots[i] == slot).Any();
        return [.. lines.Where(l => !KnownByShape(l.Line)).OrderBy(l => !HasBand(l.Slot)).ThenBy(l => l.Slot)];
    }

    private static T Pick<T>(T[] choices, int rank) => choices[rank % choices.Length];

    // Each series' place among the colours.
    private int[] Slots(IReadOnlyList<Series> series)
    {
        HashSet<int> taken = [.. series.Where(s => !s.Muted).Select(s => s.Colour).OfType<int>()];
        Dictionary<string, int> here = [];
        foreach (Series s in series.Where(s => s is { Muted: false, Colour: not null }))
        {
            here.TryAdd(s.Name, Math.Abs(s.Colour!.Value));
        }

        foreach (
            Series s in series
                .Where(s => s is { Muted: false, Colour: null } and not Reference)
                .OrderBy(s => !named.ContainsKey(s.Name))
        )
        {
            if (!here.ContainsKey(s.Name))
            {
                here[s.Name] =
                    named.TryGetValue(s.Name, out int earlier) && !taken.Contains(earlier)
                        ? earlier
                        : Enumerable.Range(0, taken.Count + 1).First(n => !taken.Contains(n));
                taken.Add(here[s.Name]);
            }
        }

        foreach (var (name, slot) in here)
        {
            named.TryAdd(name, slot);
        }

        return
        [
            .. series.Select(s =>
                s switch
                {
                    { Muted: true } => NoSlot,
                    { Colour: { } colour } => Math.Abs(colour),
                    Reference => NoSlot,
                    _ => here[s.Name],
                }
            ),
        ];
    }
}
