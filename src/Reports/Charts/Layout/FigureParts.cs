namespace RelInvest.Reports.Charts.Layout;

/// <summary>Cuts a figure that no page could hold legibly into parts that share their scales.</summary>
internal static class FigureParts
{
    /// <summary>The most categories that are all named in one part.</summary>
    public const int MostRows = 44;

    private const int MostPanels = 4;
    private const int MostParts = 10;

    // A panel's words take about as much room as five rows on a page, and this many points on a slide.
    private const int RowsOfWords = 5;
    private const int PointsOfWords = 85;

    public static IReadOnlyList<Chart[]> Of(IReadOnlyList<Chart> panels, FigureStyle style) =>
        style.Landscape ? SideBySide(panels, style) : Stacked(panels);

    // Names of rows need a slide's whole width.
    private static Chart[][] SideBySide(IReadOnlyList<Chart> panels, FigureStyle style)
    {
        if (panels.All(chart => chart.Y.Categories is null))
        {
            return [.. panels.Chunk(2)];
        }

        double width = 72 * style.Width / style.Zoom;
        double room = (72 * style.Height!.Value / style.Zoom) - PointsOfWords;
        int Rows(Chart chart) =>
            chart.Y.Categories is null
                ? 1
                : (int)Math.Clamp(room / AxisLayout.RowHeight(chart, (float)width).Least, 4, MostRows);
        return [.. panels.SelectMany(chart => Windows(chart, Rows(chart))).Chunk(1)];
    }

    private static Chart[][] Stacked(IReadOnlyList<Chart> panels)
    {
        List<List<Chart>> parts = [];
        int room = 0;
        foreach (Chart chart in panels.SelectMany(chart => Windows(chart, MostRows)))
        {
            int size = RowsOfWords + (chart.Y.Categories is null ? 6 : Scale.Window(chart.Y).Count);
            if (size > room || parts[^1].Count == MostPanels)
            {
                parts.Add([]);
                room = MostRows + RowsOfWords;
            }

            parts[^1].Add(chart);
            room -= size;
        }

        return [.. parts.Select(part => part.ToArray())];
    }

    private static IEnumerable<Chart> Windows(Chart chart, int mostRows)
    {
        int rows = chart.Y is { Min: null, Max: null, Categories: { } names } ? names.Count : 0;
        int parts = (rows + mostRows - 1) / mostRows;
        return parts is < 2 or > MostParts
            ? [chart]
            : Enumerable
                .Range(0, parts)
                .Select(i =>
                    chart with
                    {
                        Y = chart.Y with { Min = (i * rows / parts) - 0.5, Max = ((i + 1) * rows / parts) - 0.5 },
                    }
                );
    }
}
