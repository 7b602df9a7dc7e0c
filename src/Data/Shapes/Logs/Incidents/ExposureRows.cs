using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// A table of exposure that incidents are to be joined to: each row's length, and where it lies on its unit's meter and
/// in the calendar.
/// </summary>
internal sealed class ExposureRows
{
    public ExposureRows(Table table)
    {
        Table = table;
        Labels = new LogRows(table);
        Column = table.Find(Roles.Exposure) ?? table.Find(Roles.Time) ?? throw table.Missing(Roles.Exposure);
        bool areReadings = Column.Role == Roles.Time;
        Lengths = areReadings ? Column.Numbers(Sign.NonNegative) : ExposureTable.Lengths(Column);
        Starts =
            !areReadings && table.Find(LogRoles.MeterStart) is { } start ? start.Glance() : RunningStarts(areReadings);
        ExposureTable.RequireExposure(Column, Labels, Lengths);
        DatesEndRows = areReadings || (table.Peek(Roles.Date)?.Heading.Says("heading.end") ?? false);
    }

    public Table Table { get; }

    public LogRows Labels { get; }

    /// <summary>The column that gives the exposure.</summary>
    public Column Column { get; }

    public double[] Lengths { get; }

    /// <summary>The unit's meter at the start of each row; with no meter, its exposure so far.</summary>
    public double[] Starts { get; }

    /// <summary>Whether a row's date is the last that it covers, as in "week ending", and not the first.</summary>
    public bool DatesEndRows { get; }

    /// <summary>How far into the row a reading of the meter lies; NaN if it lies outside.</summary>
    public double Offset(int row, double reading)
    {
        double offset = reading - Starts[row];
        double slack = 1e-9 * Math.Abs(reading);
        return offset >= -slack && offset <= Lengths[row] + slack ? Math.Clamp(offset, 0, Lengths[row]) : double.NaN;
    }

    /// <summary>Where the column holds readings, turns them into the rise since the unit's row before.</summary>
    private double[] RunningStarts(bool areReadings)
    {
        double[] starts = new double[Lengths.Length];
        foreach (int[][] unit in Labels.ByUnitAndPhase)
        {
            double clock = areReadings && Table.Options.Clock == ClockKind.Meter ? Lengths[unit[0][0]] : 0;
            foreach (int[] phase in unit)
            {
                clock = Table.Options.Clock == ClockKind.PerPhase ? 0 : clock;
                foreach (int row in phase)
                {
                    starts[row] = clock;
                    Lengths[row] -= areReadings ? clock : 0;
                    clock += Lengths[row];
                    if (Lengths[row] < 0)
                    {
                        Column.Reject(row, "is below the unit's reading before it. Correct one or the other");
                        Table.Suggest(
                            Remedy.Clock(ClockKind.PerPhase).If("it restarts in each phase"),
                            Remedy.Column(Roles.Exposure, Column)
                        );
                    }
                }
            }
        }

        return starts;
    }
}
