using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>
/// Proposes the readings of a table of exposure and of its list of incidents, with the columns that tie one to the
/// other.
/// </summary>
internal static class PairProposal
{
    public static (Table Exposure, Table Incidents) Of(Table exposure, Table incidents)
    {
        exposure = ExposureColumns.Propose(FailureColumns.Propose(RowOwners.Propose(exposure)));
        incidents = RowOwners.Propose(incidents);
        foreach (Role key in (Role[])[Phase, Variant, Unit, LogRoles.Sortie])
        {
            (exposure, incidents) = (Matching(exposure, incidents, key), Matching(incidents, exposure, key));
        }

        (exposure, incidents) = SharedNames(exposure, incidents);
        return (AsExposure(exposure), AsIncidents(incidents));
    }

    /// <summary>Gives a key that only the other table has to the column that holds the same names.</summary>
    private static Table Matching(Table table, Table other, Role key)
    {
        if (other.Peek(key) is not { } known)
        {
            return table;
        }

        bool HoldsSameNames(Column column) =>
            (column.Profile.IsText || column.IsHeaded(known.Header)) && Overlap(column, known);
        return table.Recognising(
            key,
            table.Unclaimed(LogRoles.Event, LogRoles.Sortie, Subsystem).Where(HoldsSameNames)
        );
    }

    // A column of names that both tables have, under any heading, says whose the row is.
    private static (Table, Table) SharedNames(Table exposure, Table incidents)
    {
        if (!exposure.Lacks(Unit) || !incidents.Lacks(Unit))
        {
            return (exposure, incidents);
        }

        Column? names = exposure
            .Unclaimed()
            .FirstOrDefault(column =>
                column.Profile.IsText
                && column.Index < (exposure.Peek(Exposure) ?? exposure.Peek(Time))?.Index
                && !RowOrder.NamesPeriods(column)
                && incidents.Unclaimed().Any(other => other.IsHeaded(column.Header) && Overlap(column, other))
            );
        return names is null
            ? (exposure, incidents)
            : (
                exposure.With(Unit, names),
                incidents.With(Unit, incidents.Unclaimed().First(other => other.IsHeaded(names.Header)))
            );
    }

    private static bool Overlap(Column one, Column other)
    {
        string[] first = Array.ConvertAll(one.Profile.Words, WordList.KeyOf);
        string[] second = Array.ConvertAll(other.Profile.Words, WordList.KeyOf);
        return 2 * first.Intersect(second).Count() > Math.Min(first.Length, second.Length);
    }

    private static Table AsExposure(Table table)
    {
        table = table.Filling(
            Exposure,
            table.Has(Time) ? [] : table.Unclaimed().Where(ExposureColumns.CouldBeExposure)
        );
        if (!table.Has(Exposure) && table.Peek(Time) is { } clock)
        {
            table = AsReadings(table, clock);
        }

        table = table.Has(Exposure) ? table.Without(Time) : table;
        if (
            table.Lacks(LogRoles.MeterStart)
            && ExposureColumns.SpansOf(table).Find(span => span.Kind == SpanKind.Readings) is { } meter
        )
        {
            table = table.Sharing(LogRoles.MeterStart, meter.Start);
        }

        return RowOrder.FindHistory(RowOrder.Sorted(table.Without(Mode, Subsystem, Class, Fef).As(LogShapes.Exposure)));
    }

    private static Table AsReadings(Table table, Column clock)
    {
        if (!table.IsChosen(Time) && !ExposureColumns.IsPlainlyAClock(clock))
        {
            return table.Sharing(Exposure, clock);
        }

        if (table.Options.Clock is not null || !clock.Heading.Says("heading.meter"))
        {
            return table;
        }

        return table.Groups(Unit, Variant).All(rows => rows.Length == 1)
            ? table.Doubting(
                "clock_may_not_start_at_zero",
                $"{Phrases.Quote(clock.Header)} was taken to start at 0. "
                    + "If it did not, add each unit's first reading."
            )
            : ClockColumns.FromFirstReadings(table, clock);
    }

    private static Table AsIncidents(Table table)
    {
        // Whatever it is headed, an amount of exposure beside an incident is the reading when it happened.
        Column[] clocks =
        [
            .. table
                .Candidates(Time)
                .Concat(table.Candidates(Exposure))
                .Concat(table.Resembling(Time))
                .Where(column =>
                    column.Profile.IsAmount && !SummedColumn.AreTimesOfDay([column]) && !column.IsHeaded("duration")
                )
                .OrderByDescending(ExposureColumns.IsPlainlyAClock),
        ];
        table = table.Reading.Stated.Contains(Time.Name) ? table : table.Sharing(Time, clocks.Take(1));
        table = table.Without(Exposure).As(LogShapes.Incidents);

        // Each row is one incident, unless a column counts them or marks those that count.
        if (table.Peek(Failures) is { } column && !table.IsChosen(Failures))
        {
            bool numbers =
                column.Profile.IsNumeric
                && table.RowCount > 2
                && column.Profile.Words.Length == table.RowCount
                && column.IsHeaded("failure");
            bool names =
                !column.Profile.IsNumeric && !column.Profile.Words.All(word => FailureColumns.Mark(word) is not null);
            table = numbers || names ? table.Without(Failures) : table;
        }

        if (
            table.Candidates(Failures) is [_, _, ..] marks
            && table.Options.Conditions.Any(condition => marks.Any(mark => mark.IsHeaded(condition.Column)))
        )
        {
            table = table.Without(Failures);
        }

        return DoubtRepeats(
            FailureColumns.Coded(table.Without(table.Has(Failures) ? [Count, LogRoles.Event] : [LogRoles.Event]))
        );
    }

    // A scoring database keeps each revision of a report under its number.
    private static Table DoubtRepeats(Table table)
    {
        if (
            table.Unclaimed().FirstOrDefault() is not { Index: 0 } id
            || !id.Heading.Says("heading.incident")
            || 4 * id.Profile.Words.Length < 3 * table.RowCount
        )
        {
            return table;
        }

        HashSet<string> seen = [];
        int[] repeats = table.Rows.FindAll(row => !id.IsBlank(row) && !seen.Add(id.Text(row)));
        return repeats.Length == 0
            ? table
            : table.Doubting(
                "repeated_incidents",
                $"{Phrases.Quote(id.Header)} repeats an earlier row's on {table.Place(repeats)}, "
                    + "and each row was counted. If they are revisions, keep only the last."
            );
    }
}
