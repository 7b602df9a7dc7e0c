using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads a log whose rows are events on each unit's clock.</summary>
internal static class EventLog
{
    public static TestLog Read(Table table, LogRows rows, LogOptions options)
    {
        var events = Events.Read(table, rows, options);
        RejectEndsOfNoUnit(table, events);
        table.ThrowIfRejected();
        int[][][] units = rows.ByUnitAndPhase(table.RowCount);
        ClockKind clock = options.Clock ?? (Events.AreGaps(table) ? ClockKind.BetweenFailures : ClockKind.Cumulative);
        if (clock == ClockKind.BetweenFailures)
        {
            AddUpGaps(table, events, units);
        }
        else if (options.Clock is null && !events.AreNamed)
        {
            ClockDoubts.DoubtOrder(table, rows, events, units, options.End);
        }

        Stint[][] stints = Array.ConvertAll(units, new StintFinder(table, rows, events, options, restarts: clock != ClockKind.Cumulative).Of);
        table.ThrowIfRejected();
        Stint[] last = [.. stints.Select(unit => unit[^1]).Where(stint => rows.Phase(stint.Rows[0]) == rows.Phases[^1])];
        RefuseOverruledEnd(table, last, options.End);
        ClockDoubts.WarnOfOpenEnds(table, rows, [.. stints.SelectMany(unit => unit)]);
        if (clock == ClockKind.Cumulative)
        {
            ClockDoubts.WarnOfLateUnits(table, rows, events, stints);
            ClockDoubts.WarnOfUsedMeters(table, events, stints);
            ClockDoubts.WarnOfRowsWithNoCause(table, rows, events);
        }

        int[] counted = rows.Counted(events.Failures);
        bool stoppedByFailure = last.All(stint => stint.EndsAtFailure && stint.Rows.Any(row => counted[row] > 0 && events.Times[row] == stint.End));
        return Build(table, rows, events, stints, counted) with { Termination = stoppedByFailure ? Termination.Failure : Termination.Time };
    }

    private static TestLog Build(Table table, LogRows rows, Events events, Stint[][] units, int[] counted)
    {
        double[] exposure = new double[counted.Length];
        List<Failure> failures = [];
        List<UnitClock> clocks = [];
        foreach (Stint[] unit in units)
        {
            List<ClockSpan> spans = [];
            foreach (Stint stint in unit)
            {
                // Time before a start row was not watched, so it is taken off the clock.
                double start = spans.Count == 0 ? 0 : spans[^1].End, shift = start - stint.Start;
                double OnClock(double time) => Math.Max(start, time + shift);
                exposure[stint.Rows[0]] = stint.End - stint.Start;
                failures.AddRange(stint.Rows.Where(row => counted[row] > 0).Select(row => rows.Failure(row, counted[row], OnClock(events.Times[row]))));
                foreach (var stretch in stint.Rows.GroupBy(row => events.AreGrouped ? events.Times[row] : stint.End))
                {
                    double from = spans.Count == 0 ? 0 : spans[^1].End;
                    spans.Add(new ClockSpan(rows.Phase(stint.Rows[0]), from, OnClock(stretch.Key), stretch.Sum(row => counted[row])));
                }

                if (spans[^1].End < OnClock(stint.End))
                {
                    spans.Add(spans[^1] with { Start = spans[^1].End, End = OnClock(stint.End), Failures = 0 });
                }
            }

            clocks.Add(new UnitClock(rows.Unit(unit[0].Rows[0]), spans));
        }

        return exposure.Any(value => value > 0)
            ? new TestLog(rows.Cells(exposure, counted))
            {
                Unit = events.Clock.Unit,
                Failures = failures,
                Clocks = clocks,
                FromSorties = events.AreGrouped,
                FromIntervals = events.AreGrouped,
            }
            : throw table.Refusal($"the test has no exposure, since {Phrases.Quote(events.Clock.Header)} never advances. Add an end row, or give --end.");
    }

    // Among rows that all name their unit, an end row that names none may be meant for them all.
    private static void RejectEndsOfNoUnit(Table table, Events events)
    {
        if (table.Find(Roles.Unit) is not { } unit || unit.OptionalLabels().OfType<string>().Distinct().Count() < 2)
        {
            return;
        }

        int[] unnamed = [.. Enumerable.Range(0, table.RowCount).Where(unit.IsBlank)];
        if (unnamed.All(row => events.Kinds[row] == EventKind.End) && unnamed.Length < unit.OptionalLabels().OfType<string>().Distinct().Count())
        {
            Array.ForEach(unnamed, row => unit.Reject(row, "must name the unit that ended. Give each unit an end row or, if all ended together, use --end"));
        }
    }

    private static void AddUpGaps(Table table, Events events, int[][][] units)
    {
        foreach (int[] phase in units.SelectMany(unit => unit))
        {
            double clock = 0;
            foreach (int row in phase)
            {
                events.Times[row] = clock += events.Times[row];
                events.Kinds[row] = events.Kinds[row] == EventKind.Failure ? EventKind.Failure : EventKind.Reading;
                if (events.Failures[row] > 1)
                {
                    table.Reject(row, "a time between failures leads to one failure, not several. Give each a row of its own");
                }
            }
        }

        table.Note($"{Phrases.Quote(events.Clock.Header)} was read as the time since the row before, and added up.");
    }

    private static void RefuseOverruledEnd(Table table, Stint[] last, double? end)
    {
        if (end is { } given && last.All(stint => stint.End != given))
        {
            throw table.Refusal(
                $"--end is {Format.Exact(given)}, but the log's own end row says {Format.Exact(last[0].End)}. Leave out --end, or change the row.");
        }
    }
}
