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

/// <summary>
/// A record of up and down times, and the unit of its repair times, which may differ from that of the rest.
/// </summary>
internal sealed record ServiceInput(ServiceRecord Record, ExposureUnit RepairUnit);

/// <summary>
/// Reads up and down times of any shape, from one table or from a table of exposure and a list of incidents.
/// </summary>
internal static class ServiceReader
{
    public static Shape<ServiceInput> Shape { get; } =
        new(ServiceShapes.Cycles, Read, Totals)
        {
            Content = input => [.. input.Record.Rows.Cast<object?>(), .. input.Record.RepairTimes.Cast<object?>()],
        };

    private static string Totals(ServiceInput input)
    {
        ServiceRecord record = input.Record;
        return record.Rows.Count == 0
            ? $"{Format.Count(record.RepairTimes.Count, "repair")} in "
                + $"{input.RepairUnit.Amount(Math.Round(record.RepairTimes.Sum(), 2))}"
            : $"{record.Unit.Amount(Math.Round(record.Rows.Sum(row => row.Up), 2))} up and "
                + $"{Format.Exact(Math.Round(record.Rows.Sum(row => row.Down), 2))} down";
    }

    private static ServiceInput Read(Attempt attempt)
    {
        Role[] ofIncidents = [.. All, LogRoles.Sortie, Roles.Time, Roles.Mode, Roles.Subsystem];
        bool GivesTimeDown(Table list) => ServiceProposal.GivesTimeDown(ServiceProposal.Columns(list));
        if (
            attempt.Options.Period is null
            && SheetPair.Open(attempt, ofIncidents, GivesTimeDown) is var (exposure, incidents)
        )
        {
            return Paired(exposure, incidents);
        }

        Guard.That(
            attempt.Options is { IncidentFile: null, IncidentSheet: null },
            "--period does not apply with --incidents, since the first table gives the time."
        );
        Table proposed = ServiceProposal.Of(attempt.Open(All));
        RowChoice.RequireColumns(proposed);
        string shape = proposed.Reading.Shape!;
        if (proposed.Options.Period is not null && shape is ServiceShapes.Cycles or ServiceShapes.Periods)
        {
            throw proposed.Refusal(
                "--period applies to a list of outages, but this table gives its own up time. " + "Leave the flag out."
            );
        }

        if (proposed.Peek(Roles.Count) is { } counted && shape != ServiceShapes.Periods)
        {
            throw proposed.Refusal(
                "each row must be one cycle, period or repair, "
                    + $"so {Phrases.Quote(counted.Header)} cannot be used. Repeat the rows.",
                Remedy.Column(Roles.Failures, counted).If("it counts failures"),
                Remedy.Column(Roles.Count, "").If("it does not matter")
            );
        }

        var choice = new RowChoice(
            proposed,
            keepsRows: shape switch
            {
                ServiceShapes.Periods or ServiceShapes.Repairs => true,
                ServiceShapes.Outages => false,
                _ => null,
            }
        );
        bool[] counts = [.. proposed.Rows.Where(choice.Keeps).Select(choice.Counts)];
        Table table = choice.Kept().Apply();
        ServiceRecord record = shape switch
        {
            ServiceShapes.Cycles => ServiceColumns.Cycles(table, counts),
            ServiceShapes.Periods => ServiceColumns.Periods(table),
            ServiceShapes.States => Outages.OfStates(table, counts),
            ServiceShapes.Outages => Outages.Read(table, counts),
            _ => Repairs(table, counts),
        };
        if (record.Rows.Count > 0)
        {
            UncountedDowntime.Doubt(table, table.Find(Downtime));
        }

        return WithRepairs(record, table, counts);
    }

    private static ServiceRecord Repairs(Table table, bool[] counts)
    {
        Column repair = table.Find(Repair) ?? throw table.Missing(Downtime, Uptime, Repair);
        double[] times = RepairTimes(repair, counts);
        return table.Build(() => ServiceRecord.OfRepairs(times)) with { Unit = repair.Unit };
    }

    private static double[] RepairTimes(Column repair, bool[] counts) =>
        [.. repair.OptionalNumbers(Sign.NonNegative).Where((_, row) => counts[row]).OfType<double>()];

    private static ServiceInput WithRepairs(ServiceRecord record, Table table, bool[] counts)
    {
        // A period's repair time is the total of its repairs, unless it had exactly one.
        bool areTotals =
            table.Reading.Shape == ServiceShapes.Periods
            && table.Peek(Roles.Failures)?.Profile.Numbers.Any(count => count > 1) == true;
        Column? repair = areTotals ? null : table.Find(Repair);
        IReadOnlyList<double> repairs = repair is null ? record.RepairTimes : RepairTimes(repair, counts);
        table.ThrowIfRejected();
        return new ServiceInput(
            record with
            {
                RepairTimes = repairs,
            },
            repair is not null && repair.Unit != ExposureUnit.Unstated ? repair.Unit : record.Unit
        );
    }

    /// <summary>
    /// Each row of exposure is a period, with the down time of its incidents. Miles or rounds give no up time, and so
    /// only repair times.
    /// </summary>
    private static ServiceInput Paired(Table first, Table second)
    {
        (Table exposure, Table list) = PairProposal.Of(
            first,
            ServiceProposal.Columns(RowOwners.Propose(second)).Without(Operating, Uptime, Roles.Count)
        );
        Table incidents = Scores.Propose(list, upkeepCounts: true).Apply();
        var join = new IncidentJoin(exposure.Apply(), incidents);
        bool[] counts = Array.ConvertAll(join.Counted, count => count > 0);
        (double[] downs, ExposureUnit downUnit) = Outages.Lengths(incidents, counts);
        Column length = join.Exposure.Column;
        double[] lengths = join.Exposure.Lengths;
        double[] outages = [.. downs.Where(double.IsFinite)];
        if (
            UnitWords.Seconds(length.Unit.Name) is not { } seconds
            || (seconds > 3600 && downUnit.Noun != length.Unit.Noun)
        )
        {
            return WithRepairs(
                incidents.Build(() => ServiceRecord.OfRepairs(outages)) with
                {
                    Unit = downUnit,
                },
                incidents,
                counts
            );
        }

        double factor = (UnitWords.Seconds(downUnit.Name) ?? seconds) / seconds;
        double[] lost = new double[lengths.Length];
        foreach (int incident in incidents.Rows.Where(row => double.IsFinite(downs[row])))
        {
            lost[join.RowOf(incident)] += factor * downs[incident];
        }

        bool includesDowntime = length.Heading.Resembles(TotalTime) && !length.Heading.Resembles(Operating);
        Outages.WarnOfRepairsAsDowntime(incidents);
        int[] kept = exposure.Rows.FindAll(join.Exposure.Labels.Choice.Keeps);
        foreach (int row in kept.Where(row => includesDowntime && lost[row] > lengths[row]))
        {
            length.Reject(
                row,
                $"is less than the down time of its incidents, {Format.Exact(lost[row])}. " + "Correct one or the other"
            );
        }

        exposure.Note(
            $"{Phrases.Quote(length.Header)} was read as "
                + $"{(includesDowntime ? "the whole time, up and down" : "all of the up time")}."
        );
        IEnumerable<TimeCategories> periods = kept.Select(row => new TimeCategories
        {
            Operating = lengths[row] - (includesDowntime ? lost[row] : 0),
            Corrective = lost[row],
        });
        ServiceRecord record = exposure.Build(() => ServiceRecord.OfPeriods(periods, join.Counted.Sum()));
        return WithRepairs(
            record with
            {
                Unit = new ExposureUnit(length.Unit.Noun),
                RepairTimes = [.. outages.Select(time => factor * time)],
            },
            incidents,
            counts
        );
    }
}
