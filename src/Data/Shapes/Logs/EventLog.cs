using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads a log whose rows are events on each unit's clock.</summary>
internal static class EventLog
{
    public static TestLog Read(Table table, LogRows rows)
    {
        var events = Events.Read(table, rows);
        RejectEndsOfNoUnit(table, events);
        table.ThrowIfRejected();
        TableOptions options = table.Options;
        if (options.Clock == ClockKind.BetweenFailures)
        {
            AddUpGaps(table, events, rows.ByUnitAndPhase);
        }
        else if (options.Clock is null && !events.AreNamed)
        {
            ClockDoubts.DoubtOrder(table, rows, events);
        }

        Stint[][] stints = Array.ConvertAll(rows.ByUnitAndPhase, new StintFinder(table, rows, events).Of);
        table.ThrowIfRejected();
        RefuseOverruledEnd(table, LastOf(stints, rows, rows.Phases[^1]), options.End);
        stints = [.. stints.Select(unit => Array.FindAll(unit, stint => stint.Rows.Any(rows.Choice.Keeps))).Where(unit => unit.Length > 0)];
        ClockDoubts.WarnOfOpenEnds(table, rows, [.. stints.SelectMany(unit => unit)]);
        if (options.Clock is null or ClockKind.Cumulative)
        {
            ClockDoubts.WarnOfLateUnits(table, rows, events, stints);
        }

        if (options.Clock is null)
        {
            ClockDoubts.DoubtUsedMeters(table, events, stints);
            ClockDoubts.DoubtRowsWithNoCause(table, rows, events);
        }

        int[] counted = rows.Counted(events.Failures);
        if (events.AreGrouped)
        {
            rows.Choice.DoubtKeptExposure(row => events.Failures[row] > 0);
        }

        TestLog log = Build(table, rows, events, stints, counted);
        bool stoppedByFailure = LastOf(stints, rows, log.Phases[^1])
            .All(stint => stint.EndsAtFailure && stint.Rows.Any(row => counted[row] > 0 && events.Times[row] == stint.End));
        return log with { Termination = stoppedByFailure ? Termination.Failure : Termination.Time };
    }

    private static Stint[] LastOf(Stint[][] units, LogRows rows, string phase) =>
        [.. units.Select(unit => unit[^1]).Where(stint => rows.Phase(stint.Rows[0]) == phase)];

    private static TestLog Build(Table table, LogRows rows, Events events, Stint[][] units, int[] counted)
    {
        double[] exposure = new double[counted.Length];
        List<Failure> failures = [];
        List<UnitClock> clocks = [];
        bool hasGaps = false;

        // Start and end rows on a clock that never restarts give true ages.
        bool givesAges = table.Options.Clock is not (ClockKind.PerPhase or ClockKind.BetweenFailures) && !events.AreGrouped
            && events.Kinds.Contains(Sense.Start);
        double? Age(int row) => givesAges ? events.Times[row] : null;
        foreach (Stint[] unit in units)
        {
            List<ClockSpan> spans = [];
            foreach (Stint stint in unit)
            {
                // Time before a start row was not watched, so it is taken off the clock, as is an interval that --only leaves out.
                double start = spans.Count == 0 ? 0 : spans[^1].End, shift = start - stint.Start, reached = stint.Start, dropped = 0;
                double OnClock(double time) => Math.Max(start, time + shift - dropped);
                hasGaps |= stint.Rows.Any(row => events.Kinds[row] == Sense.Start) && shift != 0;
                foreach (var stretch in stint.Rows.GroupBy(row => events.AreGrouped ? events.Times[row] : stint.End))
                {
                    if (stretch.Any(rows.Choice.Keeps))
                    {
                        double from = spans.Count == 0 ? 0 : spans[^1].End, to = Math.Max(from, OnClock(stretch.Key));
                        spans.Add(new ClockSpan(rows.Phase(stint.Rows[0]), from, to, stretch.Sum(row => counted[row])));
                        failures.AddRange(stretch.Where(row => counted[row] > 0)
                            .Select(row => rows.Failure(row, counted[row]) with { Time = OnClock(events.Times[row]), Age = Age(row) }));
                    }
                    else
                    {
                        dropped += stretch.Key - reached;
                    }

                    reached = stretch.Key;
                }

                exposure[stint.Rows.First(rows.Choice.Keeps)] = Math.Max(0, stint.End - stint.Start - dropped);
                if (spans[^1].End < OnClock(stint.End))
                {
                    spans.Add(spans[^1] with { Start = spans[^1].End, End = OnClock(stint.End), Failures = 0 });
                }
            }

            Window[]? windows = givesAges ? Array.ConvertAll(unit, stint => new Window(stint.Start, stint.End)) : null;
            clocks.Add(new UnitClock(rows.Unit(unit[0].Rows[0]), spans) { Windows = windows });
        }

        return exposure.Any(value => value > 0)
            ? new TestLog(rows.Cells(exposure, counted))
            {
                Unit = events.Clock.Unit,
                UnitCells = rows.UnitCells(exposure, counted),
                Failures = failures,
                Clocks = clocks,
                Rows = rows.Details.Of(exposure, counted, units.SelectMany(unit => unit).Select(stint => stint.Rows)),
                FromSorties = events.AreGrouped,
                FromIntervals = events.AreGrouped,
                HasUnwatchedTime = !givesAges && (hasGaps || table.Options.Clock == ClockKind.Meter),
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

        int[] unnamed = [.. table.Rows.Where(unit.IsBlank)];
        if (unnamed.All(row => events.Kinds[row] == Sense.End) && unnamed.Length < unit.OptionalLabels().OfType<string>().Distinct().Count())
        {
            Array.ForEach(unnamed, row => unit.Reject(row, "must name the unit that ended. Give each unit an end row or, if all ended together, use --end"));
            table.Suggest(unnamed.Length > 0 ? [Remedy.Column(Roles.Unit, "").If("the clock is that of all units together")] : []);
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
                events.Kinds[row] = events.Kinds[row] == Sense.Failure ? Sense.Failure : Sense.Ignore;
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
