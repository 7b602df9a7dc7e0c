namespace RelInvest.Reports.Charts;

/// <summary>
/// What a chart shows, with nothing about how it is drawn. The renderer chooses colours, dashes, markers, ticks, the
/// legend's place and the height, and keeps labels apart, so that every figure has the same look.
/// </summary>
internal sealed record Chart(Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>A short heading, to tell the panels of one figure apart.</summary>
    public string? Title { get; init; }
}

/// <summary>An axis. Its range covers the data and the reference lines unless limits are given.</summary>
/// <param name="Label">The quantity and its unit, such as "MTBF (hours)".</param>
internal sealed record Axis(string Label)
{
    public bool Log { get; init; }

    /// <summary>Values are fractions, shown as percentages.</summary>
    public bool Percent { get; init; }

    /// <summary>Ticks fall on whole numbers only.</summary>
    public bool WholeNumbers { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Names for positions 0, 1, 2 and so on. On a vertical axis the first is at the top.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>
    /// What to print at the far end of each category's row, a line each. The first line matters most, and the rest go
    /// if room is short.
    /// </summary>
    public IReadOnlyList<string[]>? Notes { get; init; }

    /// <summary>The row that the finding is about, which is shaded.</summary>
    public int? Picked { get; init; }

    /// <summary>
    /// Named stretches of a horizontal axis, such as test phases, in order. Their ends are ruled and their names stand
    /// above.
    /// </summary>
    public IReadOnlyList<(double From, double To, string Name)> Stretches { get; init; } = [];

    /// <summary>
    /// Ticks of the caller's own, as on probability paper. An empty list hides them, as for a density.
    /// </summary>
    public IReadOnlyList<(double At, string Label)>? Ticks { get; init; }
}
