using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes the reading of a log whose rows are readings of a clock: whose clock it is, where it starts and ends, and what each row counts.</summary>
internal static class ClockColumns
{
    // Four counts or times fall in rising order by chance once in 24 logs.
    private const int RisingByDesign = 4;

    public static Table Propose(Table table)
    {
        bool gaps = table.Has(LogRoles.TimeBetweenFailures) && (!table.Has(Time) || table.IsChosen(LogRoles.TimeBetweenFailures));
        bool intervals = !gaps && !table.Has(Time) && table.Has(LogRoles.IntervalEnd);
        Role role = (gaps, intervals) switch
        {
            (true, _) => LogRoles.TimeBetweenFailures,
            (_, true) => LogRoles.IntervalEnd,
            _ => Time,
        };
        table = table.Has(role) ? table : table.Sharing(Time, table.Candidates(Exposure));
        table = table.Without(new[] { Exposure, Time, LogRoles.IntervalEnd, LogRoles.TimeBetweenFailures }.Where(other => other != role));
        table = gaps ? table.Assuming(table.Options with { Clock = table.Options.Clock ?? ClockKind.BetweenFailures }) : table;
        if (table.Peek(role) is not { } clock)
        {
            return table.As(LogShapes.Events);
        }

        RefuseTimesOfDay(table, clock);
        table = FindUnit(table, clock);
        table = FindCounts(ShareClock(EventColumn.Propose(table, clock), clock), clock);
        table = FindEnd(FindStart(table, clock), clock);
        bool isGrouped = !table.Has(LogRoles.Event) && (intervals || table.Has(LogRoles.CumulativeFailures) || AreTallies(table, clock));
        return table.Reading.Shape is null ? table.As(isGrouped ? LogShapes.Grouped : LogShapes.Events) : table;
    }

    /// <summary>Whether the column runs 1, 2, 3 within each group.</summary>
    public static bool CountsFromOne(Column column, int[][] groups) =>
        groups.All(group => group.Index().All(each => column.Profile.Numbers[each.Item] == each.Index + 1));

    /// <summary>Whether the failures column only numbers or names the failures beside a rising clock, and does not count them.</summary>
    public static bool NumbersItsFailures(Table table)
    {
        if (table.IsChosen(Failures) || table.Peek(Failures) is not { } column || table.Peek(Time) is not { } clock)
        {
            return false;
        }

        double[] numbers = column.Profile.Numbers;
        bool labels = column.IsHeaded("failure")
            ? (numbers[0] > 0 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First))
                || (column.Profile.IsText && table.Rows.All(row => !column.IsMissing(row)
                    && FailureColumns.Mark(column.Text(row).ToLowerInvariant()) != Sense.Ignore))
            : table.RowCount >= RisingByDesign && !table.Has(Exposure)
                && (CountsFromOne(column, [[.. table.Rows]]) || CountsFromOne(column, table.Groups(Unit, Variant)));
        return labels && table.Groups() is var groups && groups.Length < table.RowCount && clock.Profile.Numbers.RiseWithin(groups);
    }

    /// <summary>The other reading of a count that never falls; none if it does, or has too few rows to show anything.</summary>
    public static Remedy[] AsRunningCount(Table table) => !table.IsChosen(Failures) && table.Peek(Failures) is { Profile.IsCounts: true } counts
        && counts.Profile.Numbers.Distinct().Count() is var levels and >= RisingByDesign - 1 && table.Groups(Unit, Variant) is var units
        && table.RowCount - units.Length >= RisingByDesign - (levels >= RisingByDesign ? 1 : 0) && counts.Profile.Numbers.RiseWithin(units)
            ? [Remedy.Column(LogRoles.CumulativeFailures, counts).If("it is a running count")] : [];

    /// <summary>Takes each unit's test to begin at its first reading of a meter, with a doubt.</summary>
    public static Table FromFirstReadings(Table table, Column meter) => table.Assuming(table.Options with { Clock = ClockKind.Meter }).Doubting(
        "meter_start_assumed",
        $"the test was taken to begin at each unit's first reading of {Phrases.Quote(meter.Header)}.",
        Remedy.Clock(ClockKind.Cumulative).If("it began at 0"));

    private static void RefuseTimesOfDay(Table table, Column clock)
    {
        if (table.Has(Date) && !table.IsChosen(Time) && !clock.Heading.IsCumulative && clock.Profile.IsTimesOfDay)
        {
            throw table.Refusal($"beside a date, {Phrases.Quote(clock.Header)} looks like the time of day, not operating time.",
                Remedy.Column(Time, clock).If("it is operating time"));
        }
    }

    // A clock that goes back only where a name changes is that name's own.
    private static Table FindUnit(Table table, Column clock)
    {
        double[] times = clock.Profile.Numbers;
        if (!table.Lacks(Unit) || table.Options.Clock == ClockKind.BetweenFailures || times.RiseWithin(table.Groups()))
        {
            return table;
        }

        Column? owner = table.Unclaimed(Subsystem).FirstOrDefault(column => column.Index < clock.Index && !column.Profile.IsDates
            && column.Profile.Words.Length > 1 && 2 * column.Profile.Words.Length <= table.RowCount && times.RiseWithin(table.With(Unit, column).Groups()));
        return owner is null ? table : table.With(Unit, owner).Doubting(new Doubt("unit_assumed",
            $"each {Phrases.Quote(owner.Header)} was read as a unit with a clock of its own.", Remedy.Column(Unit, "").If("there is one clock"))
        { Stands = true });
    }

    // A list may name the unit that failed beside the hours of all units together.
    private static Table ShareClock(Table table, Column clock)
    {
        if (table.IsChosen(Unit) || table.Peek(Unit) is not { } unit || table.RowCount < RisingByDesign || !clock.Profile.Numbers.RiseWithin([[.. table.Rows]]))
        {
            return table;
        }

        int[][] units = table.Groups(Unit);
        Dictionary<string, Sense> codes = table.Reading.Codes.GetValueOrDefault(LogRoles.Event.Name) ?? [];
        int[] ends = table.Peek(LogRoles.Event) is { } events
            ? [.. table.Rows.Where(row => codes.GetValueOrDefault(events.Text(row).ToLowerInvariant()) == Sense.End)] : [];
        bool byTurns = units.Any(rows => rows[^1] - rows[0] >= rows.Length);
        if (!byTurns || ends.Length >= units.Length || ends.Length > table.Groups(Phase).Length)
        {
            return table;
        }

        bool isShared = clock.Heading.Says("heading.shared_clock") || (ends.Length > 0 && clock.Heading.IsCumulative);
        return isShared
            ? table.Without(Unit).Doubting(new Doubt("clock_may_be_shared", $"{Phrases.Quote(clock.Header)} was read as one clock for all units together.",
                Remedy.Column(Unit, unit).If("each unit has its own"))
            { Stands = true })
            : table.Doubting("clock_may_be_shared", $"each unit was taken to have its own {Phrases.Quote(clock.Header)}, though the column rises throughout.",
                Remedy.Column(Unit, "").If("it is one clock for them all"));
    }

    private static Table FindCounts(Table table, Column clock)
    {
        table = NumbersItsFailures(table) ? table.Without(Failures) : table;
        table = table.Has(Failures) ? FailureColumns.Coded(table.Without(Count)) : table;
        bool isRunning = !table.Has(Failures) && !table.Has(Count) && !table.Has(LogRoles.Event) && table.Peek(LogRoles.CumulativeFailures) is { } running
            && !CountsFromOne(running, [[.. table.Rows]]) && !CountsFromOne(running, table.Groups(Unit, Variant));
        table = isRunning ? table : table.Without(LogRoles.CumulativeFailures);
        if (ExposureColumns.IsPlainlyAClock(clock) && AsRunningCount(table) is [_] other)
        {
            return table.Doubting("count_may_be_running",
                $"{Phrases.Quote(table.Peek(Failures)!.Header)} never falls, but was read as each row's own count.", other);
        }

        return isRunning || table.Has(Failures) || table.Has(Count) || table.Has(LogRoles.Event) || !table.Lacks(Failures) ? table
            : DoubtUnusedCounts(table);
    }

    // No failure's own number or severity is 0, as a count for a stretch with none is.
    private static Table DoubtUnusedCounts(Table table)
    {
        int[][] units = table.Groups(Unit, Variant);
        bool Runs(Column column) => column.Profile.Numbers.RiseWithin(units) && column.Profile.Words.Length >= RisingByDesign;
        Column? counts = table.Unclaimed()
            .FirstOrDefault(column => column.Profile.IsCounts && column.Heading is { Unit: null, IsIdentifier: false, IsDerived: false }
            && column.Profile.Words.Length > 1 && (column.Profile.Numbers.Contains(0) || (Runs(column) && column.Profile.Words.Length < table.RowCount)));
        return counts is null ? Quantities.DoubtTally(table, "failure", Failures) : table.Doubting("count_not_used", "each row was read as one failure.",
            Remedy.Column(Runs(counts) ? LogRoles.CumulativeFailures : Failures, counts).If($"{Phrases.Quote(counts.Header)} counts them"));
    }

    // A meter seldom stands at 0 when its test begins, so a first reading with no failures beside it is the start.
    private static Table FindStart(Table table, Column clock)
    {
        Column? counts = table.Peek(Failures) ?? table.Peek(LogRoles.CumulativeFailures);
        bool opens = table.Options.Clock is null && clock.Heading.Says("heading.meter") && counts is not null && !table.Has(LogRoles.Event)
            && table.Groups(Unit, Variant).All(rows => rows.Length > 1 && !(counts.Profile.Numbers[rows[0]] > 0)
                && FailureColumns.Mark(counts.Text(rows[0]).ToLowerInvariant()) != Sense.Failure);
        return opens ? FromFirstReadings(table, clock) : table;
    }

    private static Table FindEnd(Table table, Column clock)
    {
        double last = clock.Profile.Numbers.Where(double.IsFinite).DefaultIfEmpty().Max();
        bool isOpen = table.Options.End is null && table.Options.Clock != ClockKind.BetweenFailures
            && !(table.Reading.Codes.GetValueOrDefault(LogRoles.Event.Name)?.ContainsValue(Sense.End) ?? false);
        return isOpen && Legends.Numbers(table, "margin.end").FirstOrDefault(each => each.Value > last) is ( > 0 and var end, var text)
            ? table.Assuming(table.Options with { End = end })
                .Doubting("end_assumed", $"the test was taken to have ended at {Format.Exact(end)}, going by {Phrases.Quote(text)}. If it did not, give --end.")
            : table;
    }

    /// <summary>Whether each row counts the failures since the row before, and not those at its own time.</summary>
    private static bool AreTallies(Table table, Column clock) =>
        table.Options.Clock == ClockKind.Meter || (table.Peek(Failures) ?? table.Peek(Count)) is { } counts && table.Rows.Any(row =>
            counts.Profile.Numbers[row] == 0
                || (table.Has(Failures) && (counts.IsMissing(row) || FailureColumns.Mark(counts.Text(row).ToLowerInvariant()) == Sense.Ignore
                || (counts.Profile.Numbers[row] > 1 && !clock.Heading.Says("heading.at_failure")))));
}
