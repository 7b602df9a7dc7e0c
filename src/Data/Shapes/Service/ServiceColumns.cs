using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Service.ServiceRoles;

namespace RelInvest.Data.Shapes.Service;

/// <summary>Reads tables that give their own up time: cycles, or periods by category.</summary>
internal static class ServiceColumns
{
    // Allows for the rounding of the parts of a total.
    private const double Rounding = 0.01;

    /// <summary>
    /// An outage that does not count adds no down time, and the up time before it runs on into the next cycle.
    /// </summary>
    public static ServiceRecord Cycles(Table table, bool[] counts)
    {
        Column up = table.Find(Uptime) ?? table.Require(Operating);
        Column down = table.Find(Downtime) ?? table.Require(Repair);
        double[] ups = up.Numbers(Sign.NonNegative);
        double?[] downs = down.OptionalNumbers(Sign.NonNegative);
        int?[]? failures = table.Find(Roles.Failures)?.OptionalCounts();
        table.ThrowIfRejected();
        (ExposureUnit unit, double[] factors) = InOneUnit(table, [up, down]);
        downs = Array.ConvertAll(downs, time => time * factors[1]);
        Outages.WarnOfRepairsAsDowntime(table);
        DoubtRemainder(table, [.. ups.Zip(downs, (time, lost) => time + (lost ?? 0))], unit);
        double[] labor = LaborHours(table);

        // Rows that do not each hold one outage are periods, and their down times are no repair times.
        int OutagesIn(int row) => downs[row] is null ? 0 : 1;
        bool arePeriods = failures is null
            ? table.Has(TotalTime)
            : table.Rows.Any(row => (failures[row] ?? 0) != OutagesIn(row));
        if (arePeriods)
        {
            table.Note(
                "The rows do not each hold one failure, so they were read as periods, "
                    + "with all down time as corrective."
            );
            int[] kept = table.Rows.FindAll(row => counts[row]);
            IEnumerable<TimeCategories> periods = kept.Select(row => new TimeCategories
            {
                Operating = ups[row],
                Corrective = downs[row] ?? 0,
            });
            ServiceRecord record = table.Build(() =>
                ServiceRecord.OfPeriods(
                    periods,
                    failures is null ? null : Total([.. kept.Select(row => failures[row])])
                )
            );
            return record with { Unit = unit, LaborHours = [.. labor.Where((_, row) => counts[row])] };
        }

        WarnOfOpenCycles(table, table.Rows.FindAll(row => downs[row] is null));
        List<Cycle> cycles = [];
        double carried = 0;
        bool Closes(int row) => counts[row] || row == ups.Length - 1;
        foreach (int row in table.Rows)
        {
            carried += ups[row];
            if (Closes(row))
            {
                cycles.Add(new Cycle(carried, counts[row] ? downs[row] : null));
                carried = 0;
            }
        }

        return table.Build(() => ServiceRecord.OfCycles(cycles)) with
        {
            Unit = unit,
            LaborHours = [.. labor.Select((hours, row) => counts[row] ? hours : 0).Where((_, row) => Closes(row))],
        };
    }

    /// <summary>Of up time, down time and the whole period, any two give the third.</summary>
    public static ServiceRecord Periods(Table table)
    {
        Role[] delays =
            !table.Has(Delay) && Array.FindAll([AdminDelay, LogisticsDelay], table.Has) is [_, ..] parts
                ? parts
                : [Delay];
        bool repairIsCorrective = table.Has(Repair) && !table.Has(Corrective) && Causes.Any(table.Has);
        Role[] causes = [repairIsCorrective ? Repair : Corrective, Preventive, .. delays];
        Column? up = table.Find(table.Has(Operating) ? Operating : Uptime);
        Column? standby = table.Find(Standby);
        Column?[] downs = Array.ConvertAll(causes, table.Find);
        Column? downTotal = table.Find(Downtime);
        if (downs.All(column => column is null))
        {
            downs[0] = downTotal ?? table.Find(Repair);
            downTotal = null;
            table.Note("The down time is not split by cause, so all of it was read as corrective.");
        }
        else if (
            causes.Where((_, i) => downs[i] is null).Select(role => role.Name).ToList() is { Count: > 0 } absent
            && !table.Has(TotalTime)
        )
        {
            table.Warn(
                "missing_categories",
                $"no column gives {Format.List(absent, "or")} time, so it counts as 0. "
                    + "If there was any, operational availability is lower than shown."
            );
        }

        bool hasDown = downs.Any(column => column is not null);
        Column? whole = null;
        if (up is null || !hasDown)
        {
            whole = table.Find(TotalTime) ?? throw table.Missing(up is null ? Uptime : Downtime, Corrective);
        }

        // The first column sets the unit, so the whole period stands there if there is no up time. The kinds of down
        // time come last.
        Column?[] columns = [up ?? whole, standby, up is null ? null : whole, downTotal, .. downs];
        double[][] times = Array.ConvertAll(columns, column =>
            column is null || column == downTotal ? new double[table.RowCount] : EmptyAsZero(table, column)
        );
        int?[]? failures = table.Find(Roles.Failures)?.OptionalCounts();
        (ExposureUnit unit, double[] factors) = InOneUnit(table, columns);
        times = [.. times.Select((column, i) => Array.ConvertAll(column, time => time * factors[i]))];
        double[] ups = times[0];
        double[] standbys = times[1];
        double[] wholes = up is null ? times[0] : times[2];
        double[][] lost = times[4..];
        CheckTotal(downTotal, factors[3], lost);
        if (whole is null)
        {
            DoubtRemainder(table, table.Rows.Map(row => ups[row] + standbys[row] + lost.Sum(part => part[row])), unit);
        }
        else
        {
            double[] rest = Remainder(whole, wholes, row =>
                standbys[row] + (up is null ? lost.Sum(part => part[row]) : ups[row])
            );
            if (up is null)
            {
                ups = rest;
            }
            else
            {
                lost[0] = rest;
            }

            table.Note($"{(up is null ? "Up" : "Down")} time is what is left of {Phrases.Quote(whole.Header)}.");
        }

        double[] labor = LaborHours(table);
        IEnumerable<TimeCategories> periods = table.Rows.Select(row => new TimeCategories
        {
            Operating = ups[row],
            Standby = standbys[row],
            Corrective = lost[0][row],
            Preventive = lost[1][row],
            Delay = lost[2..].Sum(part => part[row]),
        });
        return table.Build(() => ServiceRecord.OfPeriods(periods, failures is null ? null : Total(failures))) with
        {
            Unit = unit,
            LaborHours = labor,
        };
    }

    // Hours, minutes and seconds convert to the first column's unit, if every heading states one. A day may be a
    // working day, so days do not.
    public static (ExposureUnit Unit, double[] Factors) InOneUnit(Table table, Column?[] columns)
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

    private static double[] Remainder(Column whole, double[] wholes, Func<int, double> known)
    {
        foreach (int row in whole.Table.Rows.Where(row => known(row) > wholes[row] * (1 + 1e-9)))
        {
            whole.Reject(
                row,
                "leaves no room for the row's other times, "
                    + $"which are more than the whole period at {Format.Exact(known(row))}. Correct one or the other"
            );
        }

        return [.. wholes.Select((length, row) => Math.Max(0, length - known(row)))];
    }

    // The whole period beside its parts shows when a part has gone unread.
    private static void DoubtRemainder(Table table, double[] accounted, ExposureUnit unit)
    {
        if (
            table.Peek(TotalTime) is not { } whole
            || (whole.Heading.Unit is not null && unit != ExposureUnit.Unstated && whole.Unit.Noun != unit.Noun)
        )
        {
            return;
        }

        double stated = whole.Profile.Numbers.Where(double.IsFinite).Sum();
        double sum = accounted.Sum();
        if (Math.Abs(stated - sum) > Rounding * sum)
        {
            table.Doubt(
                "time_unaccounted",
                $"up and down time come to {Format.Number(sum, 4)}, "
                    + $"but {Phrases.Quote(whole.Header)} comes to {Format.Number(stated, 4)}.",
                Remedy.Column(Operating, "").And(Remedy.Column(Uptime, "")).If("all time that was not down was up")
            );
        }
    }

    private static void WarnOfOpenCycles(Table table, int[] open)
    {
        string reading =
            open.Length == 0
                ? ""
                : "where the down time is empty, "
                    + $"the system is taken to have been still up when the record closed ({table.Place(open)}).";
        if (open.Length > 1 && open.Length == table.RowCount)
        {
            table.Doubt("downtime_column_empty", reading);
        }
        else if (open.Length > 0)
        {
            table.Warn("open_cycles", reading);
        }
    }

    // A total beside its parts shows when a part has gone unrecognised.
    private static void CheckTotal(Column? total, double factor, double[][] parts)
    {
        double?[] totals = total?.OptionalNumbers(Sign.NonNegative) ?? [];
        for (int row = 0; row < totals.Length; row++)
        {
            double sum = parts.Sum(part => part[row]) / factor;
            if (Math.Abs((totals[row] ?? sum) - sum) > Rounding * sum)
            {
                total!.Reject(
                    row,
                    $"is not the sum of the kinds of down time, {Format.Exact(sum)}. Correct one or the other"
                );
                total.Table.Suggest(Remedy.Column(Downtime, "").If("the kinds are right"));
            }
        }
    }

    private static double[] LaborHours(Table table)
    {
        if (table.Find(Labor) is not { Profile.Filled: > 0 } column)
        {
            return [];
        }

        double[] hours = EmptyAsZero(table, column);
        return column.Unit == ExposureUnit.Unstated || column.Unit.Name.EndsWith("hours", StringComparison.Ordinal)
            ? hours
            : throw table.Refusal(
                $"{Phrases.Quote(column.Header)} is in {column.Unit}. Give maintenance labor in hours."
            );
    }

    private static double[] EmptyAsZero(Table table, Column column)
    {
        double?[] values = column.OptionalNumbers(Sign.NonNegative);
        if (table.Rows.FindAll(row => values[row] is null) is { Length: > 0 } empty)
        {
            table.Warn(
                "empty_as_zero",
                $"empty cells of {Phrases.Quote(column.Header)} count as 0 ({table.Place(empty)})."
            );
        }

        return Array.ConvertAll(values, value => value ?? 0);
    }

    private static int Total(int?[] failures) =>
        failures.Sum(count => (long)(count ?? 0)) is <= 1_000_000_000 and var total
            ? (int)total
            : throw new InvalidInputException("There are more than a billion failures. Check that column.");
}
