using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Service;

/// <summary>Reads cycles (<c>uptime</c>, <c>downtime</c>), time categories, or repair times alone.</summary>
internal static class ServiceRecordReader
{
    private static readonly Role Uptime = Role.Measure("uptime", "uptimes", "up", "time up", "time between failures", "time to failure", "tbf");
    private static readonly Role Downtime =
        Role.Measure("downtime", "downtimes", "down", "time down", "outage", "outage time", "outage duration", "time to restore");
    private static readonly Role Operating =
        Role.Measure("operating", "operating time", "ot", "op time", "op", "run time", "mission time", "flight time", "flight");
    private static readonly Role Period = Role.SpareMeasure("total_time", "total hours", "calendar time", "calendar hours", "period length", "possessed hours");
    private static readonly Role Standby = Role.Measure("standby", "standby time", "st", "idle", "idle time", "ready time");
    private static readonly Role Corrective = Role.Measure(
        "corrective", "corrective maintenance", "corrective maintenance time", "corrective time", "tcm", "cm", "unscheduled maintenance");

    private static readonly Role Preventive = Role.Measure(
        "preventive", "preventive maintenance", "preventive maintenance time", "preventive time", "preventative", "preventative maintenance", "tpm", "pm",
            "scheduled maintenance");

    private static readonly Role Delay = Role.Measure(
        "delay", "delay time", "taldt", "aldt", "administrative and logistics downtime", "administrative and logistics delay", "admin and logistics delay");

    // The two parts of the delay, for a table that does not give their sum.
    private static readonly Role AdminDelay = Role.Measure("admin_delay", "administrative delay", "administrative delay time", "administrative downtime", "adt");
    private static readonly Role LogisticsDelay =
        Role.Measure("logistics_delay", "logistics delay time", "logistics downtime", "logistics", "ldt", "supply delay", "awaiting parts");

    private static readonly Role Repair =
        Role.Measure("repair", "repair time", "repair times", "time to repair", "ttr", "active repair time", "repair duration");
    private static readonly Role Labor =
        Role.Measure("labor", "labor hours", "labour", "labour hours", "man hours", "maintenance man hours", "mmh", "maintenance labor hours", "person hours");

    public static IReadOnlyList<Role> AllRoles { get; } =
    [
        Uptime, Downtime, Operating, Standby, Corrective, Preventive, Delay, AdminDelay, LogisticsDelay, Repair, Labor, Period,
        Roles.Failures, Roles.Count,
    ];

    /// <summary>The record, and the unit of its repair times, which may differ from that of the rest.</summary>
    public static (ServiceRecord Record, ExposureUnit RepairUnit) Read(Table table)
    {
        if (table.Peek(Roles.Count) is { } counted)
        {
            throw table.Refusal($"each row must be one cycle, period or repair, so {Phrases.Quote(counted.Header)} cannot be used. "
                + "Repeat the rows, or name it with --column failures=HEADER, or leave it out with --column count=.");
        }

        bool up = table.Has(Uptime) || table.Has(Operating),
            categories = Array.Exists([Corrective, Preventive, Delay, AdminDelay, LogisticsDelay, Standby], table.Has);
        Column? repair = table.Find(Repair);
        double[] repairs = [.. repair?.OptionalNumbers(Sign.NonNegative).OfType<double>() ?? []];
        ServiceRecord record = up && categories && !(table.Has(Uptime) && table.Has(Downtime)) ? Periods(table)
            : up ? Cycles(table, table.Find(Downtime) ?? repair ?? throw table.Missing(Downtime, Corrective))
            : table.Has(Period) && table.Has(Downtime) && !categories ? WholePeriods(table)
            : repair is not null && !categories && !table.Has(Downtime) ? table.Build(() => ServiceRecord.OfRepairs(repairs)) with { Unit = repair.Unit }
            : throw table.Missing(Uptime, Operating);
        bool hasLabor = record.Rows.Count > 0 && table.Find(Labor) is { } given && !Enumerable.Range(0, table.RowCount).All(given.IsMissing);
        double[] labor = hasLabor ? LaborHours(table, table.Require(Labor)) : [];
        table.ThrowIfRejected();
        if (record.Rows.Count > 0)
        {
            UncountedDowntime.Doubt(table, table.Find(Downtime));
        }

        return (record with { RepairTimes = repairs, LaborHours = labor },
            repair is not null && repair.Unit != ExposureUnit.Unstated ? repair.Unit : record.Unit);
    }

    private static ServiceRecord Cycles(Table table, Column down)
    {
        Column up = table.Find(Uptime) ?? table.Require(Operating);
        (double[] ups, double?[] downs) = (up.Numbers(Sign.NonNegative), down.OptionalNumbers(Sign.NonNegative));
        int?[]? failures = table.Find(Roles.Failures)?.OptionalCounts();
        table.ThrowIfRejected();
        (ExposureUnit unit, double[] factors) = InOneUnit(table, [up, down]);
        downs = Array.ConvertAll(downs, time => time * factors[1]);
        if (!table.Has(Downtime))
        {
            table.Warn("repair_as_downtime",
                "repair times stand for down times. That leaves out waits and preventive maintenance, so operational availability is lower than shown.");
        }

        // Rows that do not each hold one outage are periods, and their down times are no repair times.
        if (failures is not null && Enumerable.Range(0, ups.Length).Any(row => (failures[row] ?? 0) != (downs[row] is null ? 0 : 1)))
        {
            table.Note("The rows do not each hold one failure, so they were read as periods, with all down time as corrective.");
            return table.Build(() => ServiceRecord.OfPeriods(
                ups.Select((time, row) => new TimeCategories { Operating = time, Corrective = downs[row] ?? 0 }), Total(failures))) with
            { Unit = unit };
        }

        if (Enumerable.Range(0, ups.Length).Where(row => downs[row] is null).ToList() is { Count: > 0 } open)
        {
            string reading = $"where the down time is empty, the system is taken to have been still up when the record closed ({table.Place(open)}).";
            if (open.Count > 1 && open.Count == ups.Length)
            {
                table.Doubt("downtime_column_empty", reading);
            }
            else
            {
                table.Warn("open_cycles", reading);
            }
        }

        return table.Build(() => ServiceRecord.OfCycles(ups.Select((time, row) => new Cycle(time, downs[row])))) with { Unit = unit };
    }

    private static ServiceRecord WholePeriods(Table table)
    {
        Column whole = table.Require(Period), down = table.Require(Downtime);
        (double[] lengths, double[] downs) = (whole.Numbers(Sign.NonNegative), EmptyAsZero(table, down));
        int?[]? failures = table.Find(Roles.Failures)?.OptionalCounts();
        (ExposureUnit unit, double[] factors) = InOneUnit(table, [whole, down]);
        downs = Array.ConvertAll(downs, time => time * factors[1]);
        foreach (int row in Enumerable.Range(0, lengths.Length).Where(row => downs[row] > lengths[row]))
        {
            down.Reject(row, $"is more than the whole period, {whole.Text(row)}. Correct one or the other");
        }

        table.Note($"Up time is {Phrases.Quote(whole.Header)} less the down time, all of which was read as corrective.");
        IEnumerable<TimeCategories> periods = lengths.Zip(downs, (length, lost) => new TimeCategories { Operating = length - lost, Corrective = lost });
        return table.Build(() => ServiceRecord.OfPeriods(periods, failures is null ? null : Total(failures))) with { Unit = unit };
    }

    private static ServiceRecord Periods(Table table)
    {
        Role[] delays = !table.Has(Delay) && Array.FindAll([AdminDelay, LogisticsDelay], table.Has) is [_, ..] parts ? parts : [Delay];
        Role[] roles = [table.Has(Operating) ? Operating : Uptime, Standby, Corrective, Preventive, .. delays];
        Column?[] columns = Array.ConvertAll(roles, table.Find);
        if (columns[2..].All(column => column is null))
        {
            columns[2] = table.Find(Downtime) ?? throw table.Missing(Corrective, Downtime);
            table.Note("The down time is not split by cause, so all of it was read as corrective.");
        }
        else if (roles[2..].Where((_, i) => columns[i + 2] is null).Select(role => role.Name).ToList() is { Count: > 0 } absent)
        {
            table.Warn("missing_categories",
                $"no column gives {Format.List(absent, "or")} time, so it counts as 0. If there was any, operational availability is lower than shown.");
        }

        double[][] times = Array.ConvertAll(columns, column => column is null ? new double[table.RowCount] : EmptyAsZero(table, column));
        int?[]? failures = table.Find(Roles.Failures)?.OptionalCounts();
        Column? total = columns[2]?.Index == table.Peek(Downtime)?.Index ? null : table.Find(Downtime);
        (ExposureUnit unit, double[] factors) = InOneUnit(table, [.. columns, total]);
        times = [.. times.Select((column, i) => Array.ConvertAll(column, time => time * factors[i]))];
        CheckTotal(total, factors[^1], times[2..]);
        table.ThrowIfRejected();
        return table.Build(() => ServiceRecord.OfPeriods(
            Enumerable.Range(0, table.RowCount).Select(row => new TimeCategories
            {
                Operating = times[0][row],
                Standby = times[1][row],
                Corrective = times[2][row],
                Preventive = times[3][row],
                Delay = times[4..].Sum(part => part[row]),
            }),
            failures is null ? null : Total(failures))) with
        { Unit = unit };
    }

    // Hours, minutes and seconds convert to the first column's unit, if every heading states one. A day may be a working day, so days do not.
    private static (ExposureUnit Unit, double[] Factors) InOneUnit(Table table, Column?[] columns)
    {
        double?[] seconds = Array.ConvertAll(columns, column => UnitWords.Seconds((column ?? columns[0]!).Unit.Name));
        if (seconds.Any(each => each is null or > 3600) || seconds.Distinct().Count() == 1)
        {
            return (SharedUnit.Of(table, columns), Array.ConvertAll(columns, _ => 1.0));
        }

        var unit = new ExposureUnit(columns[0]!.Unit.Noun);
        table.Note($"Up and down times were converted to {unit}.");
        return (unit, Array.ConvertAll(seconds, each => (each / seconds[0])!.Value));
    }

    // A total beside its parts shows when a part has gone unrecognised. One per cent allows for their rounding.
    private static void CheckTotal(Column? total, double factor, double[][] parts)
    {
        double?[] totals = total?.OptionalNumbers(Sign.NonNegative) ?? [];
        for (int row = 0; row < totals.Length; row++)
        {
            double sum = parts.Sum(part => part[row]) / factor;
            if (Math.Abs((totals[row] ?? sum) - sum) > 0.01 * sum)
            {
                total!.Reject(row, $"is not the sum of the kinds of down time, {Format.Exact(sum)}. Correct it, or leave it out with --column downtime=");
            }
        }
    }

    private static double[] LaborHours(Table table, Column column)
    {
        double[] hours = EmptyAsZero(table, column);
        return column.Unit == ExposureUnit.Unstated || column.Unit.Name.EndsWith("hours", StringComparison.Ordinal) ? hours
            : throw table.Refusal($"{Phrases.Quote(column.Header)} is in {column.Unit}. Give maintenance labor in hours.");
    }

    private static double[] EmptyAsZero(Table table, Column column)
    {
        double?[] values = column.OptionalNumbers(Sign.NonNegative);
        if (Enumerable.Range(0, values.Length).Where(row => values[row] is null).ToList() is { Count: > 0 } empty)
        {
            table.Warn("empty_as_zero", $"empty cells of {Phrases.Quote(column.Header)} count as 0 ({table.Place(empty)}).");
        }

        return Array.ConvertAll(values, value => value ?? 0);
    }

    private static int Total(int?[] failures) =>
        failures.Sum(count => (long)(count ?? 0)) is <= 1_000_000_000 and var total
            ? (int)total : throw new InvalidInputException("There are more than a billion failures. Check that column.");
}
