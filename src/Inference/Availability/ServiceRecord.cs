using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>A stretch of up time and the down time that ended it.</summary>
/// <param name="Uptime">The time up.</param>
/// <param name="Downtime">The time down; null if the system was still up when the record closed.</param>
public sealed record Cycle(double Uptime, double? Downtime)
{
    /// <summary>The time up.</summary>
    public double Uptime { get; } = Guard.NonNegative(Uptime);

    /// <summary>The time down; null if the system was still up when the record closed.</summary>
    public double? Downtime { get; } = Downtime is { } time ? Guard.NonNegative(time, nameof(Downtime)) : null;
}

/// <summary>How one unit or period spent its time.</summary>
public sealed record TimeCategories
{
    /// <summary>Operating time, OT.</summary>
    public double Operating
    {
        get;
        init => field = Guard.NonNegative(value, "operating time");
    }

    /// <summary>Standby time, ST: ready but not operating.</summary>
    public double Standby
    {
        get;
        init => field = Guard.NonNegative(value, "standby time");
    }

    /// <summary>Total corrective maintenance, TCM.</summary>
    public double Corrective
    {
        get;
        init => field = Guard.NonNegative(value, "corrective maintenance time");
    }

    /// <summary>Total preventive maintenance, TPM.</summary>
    public double Preventive
    {
        get;
        init => field = Guard.NonNegative(value, "preventive maintenance time");
    }

    /// <summary>Total administrative and logistics downtime, TALDT.</summary>
    public double Delay
    {
        get;
        init => field = Guard.NonNegative(value, "delay time");
    }

    internal double Up => Operating + Standby;

    internal double Down => Corrective + Preventive + Delay;
}

/// <summary>The up, down and repair times of a repairable system.</summary>
public sealed record ServiceRecord
{
    private ServiceRecord(IReadOnlyList<(double Down, double Up)> rows)
    {
        Guard.That(
            rows.Count == 0 || rows.Any(row => row.Down + row.Up > 0),
            "Every up and down time is 0. Give at least one time above 0."
        );
        Rows = rows;
    }

    /// <summary>What time is measured in.</summary>
    public ExposureUnit Unit { get; init; } = ExposureUnit.Unstated;

    /// <summary>The time that each repair took. For cycles it defaults to their down times.</summary>
    public IReadOnlyList<double> RepairTimes
    {
        get;
        init => field = [.. value.Select(time => Guard.NonNegative(time, "repair time"))];
    } = [];

    /// <summary>The maintenance labor hours of each cycle or period, for the maintenance ratio.</summary>
    public IReadOnlyList<double> LaborHours
    {
        get;
        init =>
            field =
                value.Count == Rows.Count || value.Count == 0
                    ? [.. value.Select(hours => Guard.NonNegative(hours, "labor hours"))]
                    : throw new InvalidInputException(
                        "Labor hours need the operating or up time of the same cycles or "
                            + "periods: give one value for each."
                    );
    } = [];

    internal IReadOnlyList<(double Down, double Up)> Rows { get; }

    internal IReadOnlyList<Cycle> Cycles { get; private init; } = [];

    internal IReadOnlyList<TimeCategories> Periods { get; private init; } = [];

    internal int? Failures { get; private init; }

    /// <summary>
    /// Puts a maintenance ratio per operating hour, as its requirement is. A day may be a working day, so days are left
    /// alone.
    /// </summary>
    internal double? UnitsInAnHour =>
        Unit.Noun switch
        {
            "minutes" => 60,
            "seconds" => 3600,
            _ => null,
        };

    /// <summary>A record of cycles, each an up time and the down time that followed.</summary>
    /// <exception cref="InvalidInputException">There are no cycles.</exception>
    public static ServiceRecord OfCycles(IEnumerable<Cycle> cycles)
    {
        Cycle[] all = [.. cycles];
        Guard.That(all.Length > 0, "Give at least one cycle.");
        int failures = all.Count(cycle => cycle.Downtime is not null);
        return new(Array.ConvertAll(all, cycle => (cycle.Downtime ?? 0, cycle.Uptime)))
        {
            Cycles = all,
            Failures = failures,
        };
    }

    /// <summary>
    /// A record of independent units or periods by time category, with the failures in all of them if that is known.
    /// </summary>
    /// <exception cref="InvalidInputException">There are no periods, or the failures are negative.</exception>
    public static ServiceRecord OfPeriods(IEnumerable<TimeCategories> periods, int? failures = null)
    {
        TimeCategories[] all = [.. periods];
        Guard.That(all.Length > 0, "Give at least one period.");
        int? counted = failures is { } n ? Guard.AtLeast(n, 0, nameof(failures)) : null;
        return new(Array.ConvertAll(all, period => (period.Down, period.Up))) { Periods = all, Failures = counted };
    }

    /// <summary>A record of repair times alone.</summary>
    /// <exception cref="InvalidInputException">No time is above 0.</exception>
    public static ServiceRecord OfRepairs(IEnumerable<double> repairTimes)
    {
        var record = new ServiceRecord([]) { RepairTimes = [.. repairTimes] };
        Guard.That(record.RepairTimes.Any(time => time > 0), "Give at least one repair time above 0.");
        return record;
    }
}
