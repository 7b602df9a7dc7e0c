using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>
/// Proposes the reading of a log whose rows are readings of a clock: whose clock it is, where it starts and ends, and
/// what each row counts.
/// </summary>
internal static class ClockColumns
{
    // Four counts or times fall in rising order by chance once in 24 logs.
    private const int RisingByDesign = 4;

    public static Table Propose(Table table)
    {
        bool gaps =
            table.Has(LogRoles.TimeBetweenFailures)
            && (!table.Has(Time) || table.IsChosen(LogRoles.TimeBetweenFailures));
        bool intervals = !gaps && !table.Has(Time) && table.Has(LogRoles.IntervalEnd);
        Role role = (gaps, intervals) switch
        {
            (true, _) => LogRoles.TimeBetweenFailures,
            (_, true) => LogRoles.IntervalEnd,
            _ => Time,
        };
        table = table.Has(role) ? table : table.Sharing(Time, table.Candidates(Exposure));
        table = table.Without(
            new[] { Exposure, Time, LogRoles.IntervalEnd, LogRoles.TimeBetweenFailures }.Where(other => other != role)
        );
        table = gaps
            ? table.Assuming(table.Options with { Clock = table.Options.Clock ?? ClockKind.BetweenFailures })
            : table;
        if (table.Peek(role) is not { } clock)
        {
            return table.As(LogShapes.Events);
        }

        RefuseTimesOfDay(table, clock);
        table = FindUnit(table, clock);
        table = EventColumn.Propose(table, clock);
        table = ShareClock(table, clock);
        table = FindCounts(table, clock);
        table = FindStart(table, clock);
        table = FindEnd(table, clock);
        bool isGrouped =
            !table.Has(LogRoles.Event)
            && (intervals || table.Has(LogRoles.CumulativeFailures) || AreTallies(table, clock));
        return table.As(table.Reading.Shape ?? (isGrouped ? LogShapes.Grouped : LogShapes.Events));
    }

    /// <summary>Whether the column runs 1, 2, 3 within each group.</summary>
    public static bool CountsFromOne(Column column, int[][] groups) =>
        groups.All(group => new IndexRange(group.Length).All(i => column.Profile.Numbers[group[i]] == i + 1));

    /// <summary>The same over all the rows, or within each unit.</summary>
    private static bool CountsFromOne(Column column) =>
        CountsFromOne(column, [column.Table.Rows.ToArray()])
        || CountsFromOne(column, column.Table.Groups(Unit, Variant));

    /// <summary>
    /// Whether the failures column only numbers or names the failures beside a rising clock, and does not count them.
    /// </summary>
    public static bool NumbersItsFailures(Table table)
    {
        if (table.IsChosen(Failures) || table.Peek(Failures) is not { } column || table.Peek(Time) is not { } clock)
        {
            return false;
        }

        bool labels = column.IsHeaded("failure")
            ? LabelsEveryRow(column)
            : table.RowCount >= RisingByDesign && !table.Has(Exposure) && CountsFromOne(column);
        return labels
            && table.Groups() is var groups
            && groups.Length < table.RowCount
            && clock.Profile.Numbers.RiseWithin(groups);
    }

    /// <summary>
    /// The other reading of a count that never falls; none if it does, or has too few rows to show anything.
    /// </summary>
    public static Remedy[] AsRunningCount(Table table)
    {
        if (table.IsChosen(Failures) || table.Peek(Failures) is not { Profile.IsCounts: true } counts)
        {
            return [];
        }

        int levels = Levels(counts.Profile.Numbers, most: RisingByDesign);
        if (levels < RisingByDesign - 1)
        {
            return [];
        }

        int[][] units = table.Groups(Unit, Variant);
        int leastSteps = levels == RisingByDesign ? RisingByDesign - 1 : RisingByDesign;
        bool runs = table.RowCount - units.Length >= leastSteps && counts.Profile.Numbers.RiseWithin(units);
        return runs ? [Remedy.Column(LogRoles.CumulativeFailures, counts).If("it is a running count")] : [];
    }

    /// <summary>Takes each unit's test to begin at its first reading of a meter, with a doubt.</summary>
    public static Table FromFirstReadings(Table table, Column meter) =>
        table
            .Assuming(table.Options with { Clock = ClockKind.Meter })
            .Doubting(
                "meter_start_assumed",
                $"the test was taken to begin at each unit's first reading of {Phrases.Quote(meter.Header)}.",
                Remedy.Clock(ClockKind.Cumulative).If("it began at 0")
            );

    /// <summary>How many different values there are, counting no further than <paramref name="most"/>.</summary>
    private static int Levels(double[] values, int most)
    {
        double[] seen = new double[most];
        int count = 0;
        for (int row = 0; row < values.Length && count < most; row++)
        {
            int at = 0;
            while (at < count && !seen[at].Equals(values[row]))
            {
                at++;
            }

            seen[at] = values[row];
            count = Math.Max(count, at + 1);
        }

        return count;
    }

    /// <summary>Whether the cells are numbers that always rise, or words that all tell of a failure.</summary>
    private static bool LabelsEveryRow(Column column)
    {
        IndexRange rows = column.Table.Rows;
        double[] numbers = column.Profile.Numbers;
        return (numbers[0] > 0 && rows.Skip(1).All(row => numbers[row] > numbers[row - 1]))
            || (
                column.Profile.IsText
                && rows.All(row => !column.IsMissing(row) && FailureColumns.MarkAt(column, row) != Sense.Ignore)
            );
    }

    private static void RefuseTimesOfDay(Table table, Column clock)
    {
        if (table.Has(Date) && !table.IsChosen(Time) && !clock.Heading.IsCumulative && clock.Profile.IsTimesOfDay)
        {
            throw table.Refusal(
                $"beside a date, {Phrases.Quote(clock.Header)} looks like the time of day, not operating time.",
                Remedy.Column(Time, clock).If("it is operating time")
            );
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

        bool RepeatsNames(Column column) =>
            !column.Profile.IsDates
            && column.Profile.Words.Length > 1
            && 2 * column.Profile.Words.Length <= table.RowCount;
        bool OwnsClock(Column column) =>
            column.Index < clock.Index && RepeatsNames(column) && times.RiseWithin(table.With(Unit, column).Groups());
        if (table.Unclaimed(Subsystem).FirstOrDefault(OwnsClock) is not { } owner)
        {
            return table;
        }

        string assumed = $"each {Phrases.Quote(owner.Header)} was read as a unit with a clock of its own.";
        return table
            .With(Unit, owner)
            .Doubting(
                new Doubt("unit_assumed", assumed, Remedy.Column(Unit, "").If("there is one clock")) { Stands = true }
            );
    }

    // A list may name the unit that failed beside the hours of all units together.
    private static Table ShareClock(Table table, Column clock)
    {
        if (
            table.IsChosen(Unit)
            || table.Peek(Unit) is not { } unit
            || table.RowCount < RisingByDesign
            || !clock.Profile.Numbers.RiseWithin(table.Rows.ToArray())
        )
        {
            return table;
        }

        int[][] units = table.Groups(Unit);
        int[] ends = table.Peek(LogRoles.Event) is { } events
            ? table.Rows.FindAll(row => events.SenseAt(row) == Sense.End)
            : [];
        bool byTurns = units.Any(rows => rows[^1] - rows[0] >= rows.Length);
        if (!byTurns || ends.Length >= units.Length || ends.Length > table.Groups(Phase).Length)
        {
            return table;
        }

        const string Code = "clock_may_be_shared";
        if (clock.Heading.Says("heading.shared_clock") || (ends.Length > 0 && clock.Heading.IsCumulative))
        {
            string assumed = $"{Phrases.Quote(clock.Header)} was read as one clock for all units together.";
            return table
                .Without(Unit)
                .Doubting(
                    new Doubt(Code, assumed, Remedy.Column(Unit, unit).If("each unit has its own")) { Stands = true }
                );
        }

        return table.Doubting(
            Code,
            $"each unit was taken to have its own {Phrases.Quote(clock.Header)}, "
                + "though the column rises throughout.",
            Remedy.Column(Unit, "").If("it is one clock for them all")
        );
    }

    private static Table FindCounts(Table table, Column clock)
    {
        table = NumbersItsFailures(table) ? table.Without(Failures) : table;
        table = table.Has(Failures) ? FailureColumns.Coded(table.Without(Count)) : table;
        bool saysWhichFailed = table.Has(Failures) || table.Has(Count) || table.Has(LogRoles.Event);
        bool isRunning =
            !saysWhichFailed && table.Peek(LogRoles.CumulativeFailures) is { } running && !CountsFromOne(running);
        table = isRunning ? table : table.Without(LogRoles.CumulativeFailures);
        if (ExposureColumns.IsPlainlyAClock(clock) && AsRunningCount(table) is [_] other)
        {
            return table.Doubting(
                "count_may_be_running",
                $"{Phrases.Quote(table.Peek(Failures)!.Header)} never falls, "
                    + "but was read as each row's own count.",
                other
            );
        }

        return isRunning || saysWhichFailed || !table.Lacks(Failures) ? table : DoubtUnusedCounts(table);
    }

    // No failure's own number or severity is 0, as a count for a stretch with none is.
    private static Table DoubtUnusedCounts(Table table)
    {
        int[][] units = table.Groups(Unit, Variant);
        bool Runs(Column column) =>
            column.Profile.Numbers.RiseWithin(units) && column.Profile.Words.Length >= RisingByDesign;
        bool IsPlainCounts(Column column) =>
            column.Profile.IsCounts
            && column.Heading is { Unit: null, IsIdentifier: false, IsDerived: false }
            && column.Profile.Words.Length > 1;
        bool HasRowsOfNone(Column column) =>
            column.Profile.Numbers.Contains(0) || (Runs(column) && column.Profile.Words.Length < table.RowCount);
        if (
            table.Unclaimed().FirstOrDefault(column => IsPlainCounts(column) && HasRowsOfNone(column)) is not { } counts
        )
        {
            return Quantities.DoubtTally(table, "failure", Failures);
        }

        Role role = Runs(counts) ? LogRoles.CumulativeFailures : Failures;
        return table.Doubting(
            "count_not_used",
            "each row was read as one failure.",
            Remedy.Column(role, counts).If($"{Phrases.Quote(counts.Header)} counts them")
        );
    }

    // A meter seldom stands at 0 when its test begins, so a first reading with no failures beside it is the start.
    private static Table FindStart(Table table, Column clock)
    {
        Column? counts = table.Peek(Failures) ?? table.Peek(LogRoles.CumulativeFailures);
        if (
            counts is null
            || table.Options.Clock is not null
            || table.Has(LogRoles.Event)
            || !clock.Heading.Says("heading.meter")
        )
        {
            return table;
        }

        bool HasFailure(int row) =>
            counts.Profile.Numbers[row] > 0 || FailureColumns.MarkAt(counts, row) == Sense.Failure;
        return table.Groups(Unit, Variant).All(rows => rows.Length > 1 && !HasFailure(rows[0]))
            ? FromFirstReadings(table, clock)
            : table;
    }

    private static Table FindEnd(Table table, Column clock)
    {
        bool isOpen =
            table.Options.End is null
            && table.Options.Clock != ClockKind.BetweenFailures
            && !table.HasSense(LogRoles.Event, Sense.End);
        if (!isOpen || table.Frame.Margins.Count == 0)
        {
            return table;
        }

        double last = clock.Profile.Numbers.Where(double.IsFinite).DefaultIfEmpty().Max();
        if (Legends.Numbers(table, "margin.end").FirstOrDefault(each => each.Value > last) is not { Value: > 0 } end)
        {
            return table;
        }

        return table
            .Assuming(table.Options with { End = end.Value })
            .Doubting(
                "end_assumed",
                $"the test was taken to have ended at {Format.Exact(end.Value)}, "
                    + $"going by {Phrases.Quote(end.Text)}. If it did not, give --end."
            );
    }

    /// <summary>Whether each row counts the failures since the row before, and not those at its own time.</summary>
    private static bool AreTallies(Table table, Column clock)
    {
        if (table.Options.Clock == ClockKind.Meter)
        {
            return true;
        }

        if ((table.Peek(Failures) ?? table.Peek(Count)) is not { } counts)
        {
            return false;
        }

        double[] numbers = counts.Profile.Numbers;
        bool areFailureTimes = clock.Heading.Says("heading.at_failure");
        bool HasNone(int row) => counts.IsMissing(row) || FailureColumns.MarkAt(counts, row) == Sense.Ignore;
        bool HasSeveral(int row) => numbers[row] > 1 && !areFailureTimes;
        return table.Rows.Any(row => numbers[row] == 0 || (table.Has(Failures) && (HasNone(row) || HasSeveral(row))));
    }
}
