using RelInvest.Numerics;

namespace RelInvest.Reports.Charts;

/// <summary>Something drawn on a chart. Values that are not finite are left out.</summary>
/// <param name="Name">Its entry in the legend and in the figure's data file.</param>
internal abstract record Series(string Name)
{
    /// <summary>
    /// Series with the same number share a colour, such as a curve and its band. Others get the next free one.
    /// </summary>
    public int? Colour { get; init; }

    /// <summary>
    /// Its dashes and marker go with its colour, whatever else is drawn, for a series that recurs from figure to
    /// figure.
    /// </summary>
    public bool Recurring { get; init; }

    /// <summary>Context, drawn in grey behind the rest.</summary>
    public bool Muted { get; init; }

    public bool InLegend { get; init; } = true;
}

internal sealed record Line(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y) : Series(Name)
{
    /// <summary>Each value holds until the next X.</summary>
    public bool Steps { get; init; }

    /// <summary>Dashed whatever its colour, as for a prior or an extrapolation.</summary>
    public bool Dashed { get; init; }
}

/// <summary>The shaded region between two curves.</summary>
internal sealed record Band(
    string Name,
    IReadOnlyList<double> X,
    IReadOnlyList<double> Lower,
    IReadOnlyList<double> Upper
) : Series(Name)
{
    /// <summary>Each value holds until the next X.</summary>
    public bool Steps { get; init; }
}

internal sealed record Points(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y) : Series(Name)
{
    /// <summary>A label for each point; an empty one is not drawn.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Only the labels are drawn, as for the values of a line.</summary>
    public bool Unmarked { get; init; }
}

/// <summary>
/// Estimates with their limits. A missing limit is drawn as an arrow to the edge, and a missing estimate has no marker.
/// Several such series on an axis of categories stand side by side.
/// </summary>
internal sealed record Intervals(string Name, IReadOnlyList<double> Positions, IReadOnlyList<Interval> Values)
    : Series(Name)
{
    /// <summary>Positions are on the Y axis and values on the X axis.</summary>
    public bool Horizontal { get; init; }

    /// <summary>A label for each estimate; an empty one is not drawn.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}

/// <summary>Bars from zero to each value. Several such series on an axis of categories stand side by side.</summary>
internal sealed record Bars(string Name, IReadOnlyList<double> Positions, IReadOnlyList<double> Values) : Series(Name)
{
    /// <summary>Positions are on the Y axis and values on the X axis.</summary>
    public bool Horizontal { get; init; }

    /// <summary>Shares its row with the other bars, as the two arms of a tornado chart do.</summary>
    public bool Overlaid { get; init; }

    /// <summary>Text at the end of each bar.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}

/// <summary>A line across the chart, such as the requirement.</summary>
internal sealed record Reference(string Name, double Value) : Series(Name)
{
    /// <summary>The value is on the X axis.</summary>
    public bool Vertical { get; init; }
}
