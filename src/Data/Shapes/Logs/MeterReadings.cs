using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Exposure as the difference between two readings of an odometer or an hour meter.</summary>
internal static class MeterReadings
{
    // A bare "start" or "start time" is left out: it is as often a date, or a time of day written 1330.
    private static readonly string[] Meters = ["odometer", "hobbs", "tach", "meter", "hour meter", "miles", "mileage", "km", "hours", "engine hours"];

    public static Role Start { get; } = Role.SpareMeasure("meter_start", Headings("start", "starting", "begin", "beginning"));

    public static Role End { get; } = Role.SpareMeasure("meter_end", Headings("end", "ending", "stop", "finish"));

    /// <summary>Whether the table has both readings, and the user has chosen them or nothing else gives the exposure.</summary>
    public static bool GiveExposure(Table table) => table.Has(Start) && table.Has(End) && !table.IsChosen(Roles.Exposure)
        && (table.IsChosen(Start) || !(table.Has(Roles.Exposure) || table.Has(Roles.Time) || table.Has(Roles.Trials)));

    public static double[] Differences(Table table, int[][][] units)
    {
        Column start = table.Require(Start), end = table.Require(End);
        double[] from = start.Numbers(Sign.NonNegative), to = end.Numbers(Sign.NonNegative);
        foreach (int row in Enumerable.Range(0, table.RowCount).Where(row => to[row] < from[row]))
        {
            end.Reject(row, $"is below the reading at the start, {start.Text(row)}. Correct one or the other");
        }

        table.ThrowIfRejected();
        _ = SharedUnit.Of(table, start, end);
        table.Note($"Each row's exposure is {Phrases.Quote(end.Header)} less {Phrases.Quote(start.Header)}.");
        int[] overlaps = [.. units.SelectMany(unit => unit).Select(phase => phase.OrderBy(row => from[row]).ToArray())
            .SelectMany(phase => phase.Skip(1).Where((row, before) => from[row] < to[phase[before]])).Order()];
        if (overlaps.Length > 0)
        {
            table.Doubt("exposure_may_be_repeated", $"the readings on {table.Place(overlaps)} overlap another row's, and both were counted. "
                + "If the rows are of one unit, the MTBF is too high; if not, name the units in a column 'unit'.");
        }

        return [.. to.Zip(from, (last, first) => last - first)];
    }

    private static string[] Headings(params string[] sides) =>
        [.. sides.SelectMany(side => Meters.SelectMany(meter => (string[])[$"{side} {meter}", $"{meter} {side}"]))];
}
