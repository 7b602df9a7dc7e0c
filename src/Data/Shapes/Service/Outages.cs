using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Meaning.Service;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Service.ServiceRoles;

namespace RelInvest.Data.Shapes.Service;

/// <summary>Reads lists of outages and logs of states, in which up time is what is left.</summary>
internal static class Outages
{
    /// <summary>With no period, only the outages' lengths are known.</summary>
    public static ServiceRecord Read(Table table, bool[] counts)
    {
        (double[] lengths, ExposureUnit unit) = Lengths(table, counts);
        double[] outages = [.. lengths.Where(double.IsFinite)];
        if (table.Options.Period is not { } period)
        {
            table.Warn(
                "no_period",
                "the table lists outages but no up time, so only their lengths are assessed. "
                    + "For availability, give the hours watched as --period."
            );
            return table.Build(() => ServiceRecord.OfRepairs(outages)) with { Unit = unit };
        }

        WarnOfRepairsAsDowntime(table);
        double hours = (UnitWords.Seconds(unit.Name) ?? 3600) / 3600;
        int[][] units = table.Groups(Roles.Unit);
        if (units.Length > 1)
        {
            table.Find(Roles.Unit);
            table.Doubt(
                "period_for_each_unit",
                $"each of the {units.Length} units in {Phrases.Quote(table.Require(Roles.Unit).Header)} "
                    + "was taken to have been watched for "
                    + "the whole period, and no other unit at all.",
                Remedy.Column(Roles.Unit, "").If("they are parts of one system")
            );
        }

        double[]? starts = Starts(table);
        IEnumerable<Cycle> cycles = units.SelectMany(rows =>
            CyclesOf(
                table,
                period,
                [
                    .. rows.Where(row => double.IsFinite(lengths[row]))
                        .Select(row => (Start: starts?[row] ?? double.NaN, Length: hours * lengths[row]))
                        .OrderBy(outage => outage.Start),
                ]
            )
        );
        Cycle[] all = [.. cycles];
        if (starts is not null)
        {
            return table.Build(() => ServiceRecord.OfCycles(all)) with { Unit = ExposureUnit.Hours };
        }

        var whole = new TimeCategories
        {
            Operating = all.Sum(cycle => cycle.Uptime),
            Corrective = hours * outages.Sum(),
        };
        ServiceRecord record = table.Build(() => ServiceRecord.OfPeriods([whole], outages.Length));
        return record with { Unit = ExposureUnit.Hours, RepairTimes = [.. outages.Select(time => hours * time)] };
    }

    /// <summary>
    /// By row, the length of its outage; NaN if it does not count, or overlaps an earlier one of its unit and has been
    /// merged into that.
    /// </summary>
    public static (double[] Lengths, ExposureUnit Unit) Lengths(Table table, bool[] counts)
    {
        Column[] parts = table.Find(Downtime) is { } whole
            ? [whole]
            :
            [
                .. Causes
                    .Append(Repair)
                    .Where(role => role != Repair || !table.Has(Corrective))
                    .Select(table.Find)
                    .OfType<Column>(),
            ];
        double?[][] cells =
            parts.Length > 0
                ? Array.ConvertAll(parts, part => part.OptionalNumbers(Sign.NonNegative))
                : throw table.Missing(Downtime, Repair);
        table.ThrowIfRejected();
        (ExposureUnit unit, double[] factors) = ServiceColumns.InOneUnit(table, parts);
        double[] lengths = table.Rows.Map(row =>
            counts[row] && cells.Any(part => part[row] is not null)
                ? cells.Select((part, i) => (part[row] ?? 0) * factors[i]).Sum()
                : double.NaN
        );
        if (
            table.Rows.FindAll(row => counts[row] && double.IsNaN(lengths[row])) is [_, ..] open
            && table.Reading.Shape == ServiceShapes.Outages
        )
        {
            table.Doubt(
                "open_outages",
                $"left out {table.Place(open)}, where {Phrases.Quote(parts[0].Header)} has no value. "
                    + "If an outage was still going on, down time is too low: "
                    + "give it the end of the period as its end."
            );
        }

        if (Starts(table) is { } starts)
        {
            Merge(
                table,
                lengths,
                Array.ConvertAll(starts, start => start * 3600 / UnitWords.Seconds(unit.Name)!.Value)
            );
        }

        return (lengths, unit);
    }

    public static void WarnOfRepairsAsDowntime(Table table)
    {
        if (!table.Has(Downtime) && !Causes.Any(table.Has))
        {
            table.Warn(
                "repair_as_downtime",
                "repair times stand for down times. That leaves out waits and preventive maintenance, "
                    + "so operational availability is lower than shown."
            );
        }
    }

    /// <summary>Reads rows that each give a state, and either how long it lasted or when it began.</summary>
    public static ServiceRecord OfStates(Table table, bool[] counts)
    {
        Sense[] states = table.Require(State).ReadSenses("up or down", Sense.Up, Sense.Down, Sense.End);
        int[][] units = table.Groups(Roles.Unit);
        Column? given = table.Find(Duration);
        double[] lengths = given is not null ? ExposureTable.Lengths(given) : TimesToNext(table, units, states);
        table.ThrowIfRejected();
        List<Cycle> cycles = [];
        foreach (int[] rows in units)
        {
            double up = 0;
            double down = 0;
            foreach (int row in rows.Where(row => lengths[row] > 0 && states[row] != Sense.End))
            {
                if (states[row] == Sense.Up && down > 0)
                {
                    cycles.Add(new Cycle(up, down));
                    up = 0;
                    down = 0;
                }

                if (states[row] == Sense.Up)
                {
                    up += lengths[row];
                }
                else if (counts[row])
                {
                    down += lengths[row];
                }
            }

            if (up + down > 0)
            {
                cycles.Add(new Cycle(up, down > 0 ? down : null));
            }
        }

        return table.Build(() => ServiceRecord.OfCycles(cycles)) with
        {
            Unit = given?.Unit ?? ExposureUnit.Hours,
        };
    }

    /// <summary>
    /// Sorts each unit's rows by time. Its last state lasts to the end of the period, or else to the last time in the
    /// log.
    /// </summary>
    private static double[] TimesToNext(Table table, int[][] units, Sense[] states)
    {
        Column dates = table.Require(Roles.Date);
        Column? clock = table.Find(Roles.Time);
        double[] moments =
        [
            .. dates
                .Dates(Calendar.Settle(dates))
                .Select(
                    (date, row) =>
                        date + (clock is null ? 0 : MomentText.TimeOfDay(clock.Text(row), packed: true) ?? double.NaN)
                ),
        ];
        foreach (int row in table.Rows.Where(row => double.IsNaN(moments[row])))
        {
            dates.Reject(row, "is not a date and time. Write it like 2024-03-05 14:30");
        }

        table.ThrowIfRejected();
        double end = moments.Min() + table.Options.Period ?? moments.Max();
        if (end < moments.Max())
        {
            throw table.Refusal(
                $"--period is shorter than the {Format.Number(moments.Max() - moments.Min())} hours that "
                    + "the log spans."
            );
        }

        double[] lengths = new double[moments.Length];
        foreach (int[] rows in units)
        {
            int[] sorted = [.. rows.OrderBy(row => moments[row])];
            sorted.CopyTo(rows, 0);
            for (int i = 0; i < rows.Length; i++)
            {
                double next = i + 1 < rows.Length ? moments[rows[i + 1]] : end;
                lengths[rows[i]] = Math.Round(3600 * (next - moments[rows[i]])) / 3600;
            }
        }

        table.Note(
            table.Options.Period is null && !states.Contains(Sense.End)
                ? "The record was taken to run from the log's first time to its last."
                : "Each state lasts until the next."
        );
        return lengths;
    }

    /// <summary>When each outage began, in hours; null unless the table says.</summary>
    private static double[]? Starts(Table table)
    {
        if (table.Find(Downtime) is not SummedColumn span || span.Starts() is not { } starts)
        {
            return null;
        }

        if (span.HasDates)
        {
            return starts;
        }

        double[]? days = table.Find(Roles.Date) is { } dates
            ? RowOrder.FilledDown(dates.Dates(Calendar.Settle(dates)))
            : null;
        return days is null ? null : table.Rows.Map(row => days[row] + starts[row]);
    }

    private static void Merge(Table table, double[] lengths, double[] starts)
    {
        if (
            table.RowCount > 3
            && table.Rows.Skip(1).All(row => Math.Abs(starts[row] - starts[row - 1] - lengths[row - 1]) < 1e-6)
        )
        {
            table.Doubt(
                "rows_may_be_states",
                "every row was read as an outage, though each starts as the one before ends. "
                    + "If some are up time, give --value WORD=up and --value WORD=down for the words that "
                    + "tell them apart."
            );
        }

        List<int> merged = [];
        foreach (int[] rows in table.Groups(Roles.Unit))
        {
            int open = -1;
            foreach (
                int row in rows.Where(row => double.IsFinite(lengths[row] + starts[row])).OrderBy(row => starts[row])
            )
            {
                double since = open < 0 ? double.PositiveInfinity : Math.Round(starts[row] - starts[open], 7);
                if (open >= 0 && since < lengths[open] - 1e-6)
                {
                    lengths[open] = Math.Max(lengths[open], since + lengths[row]);
                    lengths[row] = double.NaN;
                    merged.Add(row);
                }
                else
                {
                    open = row;
                }
            }
        }

        if (merged.Count > 0)
        {
            table.Warn(
                "outages_merged",
                "outages that overlap an earlier one were merged with it " + $"({table.Place([.. merged.Order()])})."
            );
        }
    }

    /// <summary>
    /// Each outage follows the time since the one before. What is left of the period, before the first and after the
    /// last, goes with the first.
    /// </summary>
    private static IEnumerable<Cycle> CyclesOf(Table table, double period, (double Start, double Length)[] outages)
    {
        double[] ups =
        [
            .. outages.Select(
                (outage, i) =>
                    i == 0 || double.IsNaN(outage.Start)
                        ? 0
                        : Math.Max(0, Math.Round(outage.Start - outages[i - 1].Start - outages[i - 1].Length, 7))
            ),
        ];
        double spanned = ups.Sum() + outages.Sum(outage => outage.Length);
        if (spanned > period * (1 + 1e-9))
        {
            throw table.Refusal(
                $"the period is {Format.Exact(period)} hours, but the outages take up or span "
                    + $"{Format.Number(spanned)}. Give a --period that holds them all."
            );
        }

        return outages.Length == 0
            ? [new Cycle(period, null)]
            : outages.Select((outage, i) => new Cycle(i == 0 ? Math.Max(0, period - spanned) : ups[i], outage.Length));
    }
}
