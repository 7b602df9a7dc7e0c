namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// Sets series side by side only at the categories that they share, so that a series alone in its row is centred on it.
/// </summary>
internal static class Abreast
{
    public static int Most(IEnumerable<Intervals> series) =>
        series
            .SelectMany(s => s.Positions.Distinct())
            .CountBy(position => position)
            .Select(count => count.Value)
            .DefaultIfEmpty(1)
            .Max();

    /// <summary>
    /// For each position of one series, its offset from the centre in places, and how many places there are.
    /// </summary>
    public static Func<double, (double Offset, int Places)> Of(
        Series series,
        IEnumerable<(Series Series, IReadOnlyList<double> Positions)> all
    )
    {
        var sharing = all.SelectMany(s => s.Positions.Distinct().Select(position => (Position: position, s.Series)))
            .ToLookup(s => s.Position, s => s.Series);
        return position =>
        {
            List<Series> here = [.. sharing[position]];
            return here.Count < 2
                ? (0, 1)
                : (here.FindIndex(s => ReferenceEquals(s, series)) - ((here.Count - 1) / 2.0), here.Count);
        };
    }
}
