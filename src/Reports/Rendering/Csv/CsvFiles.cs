using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Rendering;

/// <summary>
/// Tables as printed, and the data behind figures at full precision, as CSV that a spreadsheet opens safely.
/// </summary>
internal static partial class CsvFiles
{
    public static byte[] Of(NumberedTable table)
    {
        string Plain(string cell, int column)
        {
            if (cell == Format.None)
            {
                return "";
            }

            return table.Numeric[column] && Grouped().IsMatch(cell) ? cell.Replace(",", "") : cell;
        }

        return Bytes(table.Table.Rows.Select(row => row.Select(Plain)).Prepend(table.Table.Headers));
    }

    /// <summary>
    /// One row for each point. The limits belong to the value, which is <c>x</c> in a horizontal series and otherwise
    /// <c>y</c>.
    /// </summary>
    public static byte[] Of(NumberedFigure figure) =>
        Bytes(
            (
                from panel in figure.Panels.Index()
                let chart = panel.Item
                from series in chart.Series
                from datum in Data(series)
                select (IEnumerable<string>)
                    [
                        chart.Title ?? $"{panel.Index + 1}",
                        series.Name,
                        series.GetType().Name.ToLowerInvariant(),
                        Cell(datum.X, chart.X),
                        Cell(datum.Y, chart.Y),
                        Cell(datum.Lower),
                        Cell(datum.Upper),
                        datum.Label ?? "",
                        Describe(chart.X),
                        Describe(chart.Y),
                    ]
            ).Prepend(["panel", "series", "kind", "x", "y", "lower", "upper", "label", "x_axis", "y_axis"])
        );

    private static string Describe(Axis axis) =>
        axis switch
        {
            { Ticks.Count: > 0 } => $"{axis.Label} [position on the plotted scale]",
            { Percent: true } => $"{axis.Label} [as a fraction]",
            _ => axis.Label,
        };

    private static IEnumerable<Datum> Data(Series series) =>
        series switch
        {
            Line line => line.X.Zip(line.Y, (x, y) => new Datum(x, y)),
            Band band => band
                .X.Zip(band.Lower, band.Upper)
                .Select(point => new Datum(point.First, null, point.Second, point.Third)),
            Points points => points
                .X.Zip(points.Y)
                .Select(
                    (point, i) => new Datum(point.First, point.Second, Label: points.Labels?.ElementAtOrDefault(i))
                ),
            Intervals intervals => intervals
                .Positions.Zip(intervals.Values, (at, value) => new Datum(at, value.Estimate, value.Lower, value.Upper))
                .Select(
                    (datum, i) =>
                        datum.Turned(intervals.Horizontal) with
                        {
                            Label = intervals.Labels?.ElementAtOrDefault(i),
                        }
                ),
            Bars bars => bars
                .Positions.Zip(bars.Values)
                .Select(
                    (bar, i) =>
                        new Datum(bar.First, bar.Second, Label: bars.Labels?.ElementAtOrDefault(i)).Turned(
                            bars.Horizontal
                        )
                ),
            _ => [new Datum(null, ((Reference)series).Value).Turned(((Reference)series).Vertical)],
        };

    private static string Cell(double? value, Axis? axis = null)
    {
        if (value is not { } x || !double.IsFinite(x))
        {
            return "";
        }

        return axis?.Categories is { } names && double.IsInteger(x) && x >= 0 && x < names.Count
            ? names[(int)x]
            : x.ToString("R", CultureInfo.InvariantCulture);
    }

    // Excel reads a CSV as UTF-8 only if it starts with the byte order mark.
    private static byte[] Bytes(IEnumerable<IEnumerable<string>> rows) =>
        [
            .. Encoding.UTF8.Preamble,
            .. Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(',', row.Select(Field)) + "\r\n"))),
        ];

    // A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe comes first.
    private static string Field(string cell)
    {
        string text = PlainText.Clean(cell).Trim();
        text = text is ['=' or '+' or '-' or '@', ..] && !Signed().IsMatch(text) ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+][0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?%?$")]
    private static partial Regex Signed();

    private sealed record Datum(double? X, double? Y, double? Lower = null, double? Upper = null, string? Label = null)
    {
        public Datum Turned(bool horizontal) => horizontal ? this with { X = Y, Y = X } : this;
    }
}
