using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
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
        stints =
        [
            .. stints
                .Select(unit => Array.FindAll(unit, stint => stint.Rows.Any(rows.Choice.Keeps)))
                .Where(unit => unit.Length > 0),
        ];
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
            .All(stint =>
                stint.EndsAtFailure && stint.Rows.Any(row => counted[row] > 0 && events.Times[row] == stint.End)
            );
        return log with { Termination = stoppedByFailure ? Termination.Failure : Termination.Time };
    }

    private static Stint[] LastOf(Stint[][] units, LogRows rows, string phase) =>
        [.. units.Select(unit => unit[^1]).Where(stint => rows.Phase(stint.Rows[0]) == phase)];

    private static TestLog Build(Table table, LogRows rows, Events events, Stint[][] units, int[] counted)
    {
        var clocks = new EventClocks(rows, events, counted);
        UnitClock[] byUnit = Array.ConvertAll(units, clocks.Add);
        if (!table.Rows.Any(row => clocks.Exposure[row] > 0))
        {
            throw table.Refusal(
                $"the test has no exposure, since {Phrases.Quote(events.Clock.Header)} never advances. "
                    + "Add an end row, or give --end."
            );
        }

        return new TestLog(rows.Cells(clocks.Exposure, counted))
        {
            Unit = events.Clock.Unit,
            UnitCells = rows.UnitCells(clocks.Exposure, counted),
            Failures = clocks.Failures,
            Clocks = byUnit,
            Rows = rows.Details.Of(
                clocks.Exposure,
                counted,
                units.SelectMany(unit => unit).Select(stint => stint.Rows)
            ),
            FromSorties = events.AreGrouped,
            FromIntervals = events.AreGrouped,
            HasUnwatchedTime = !clocks.GiveAges && (clocks.HaveGaps || table.Options.Clock == ClockKind.Meter),
        };
    }

    // Among rows that all name their unit, an end row that names none may be meant for them all.
    private static void RejectEndsOfNoUnit(Table table, Events events)
    {
        if (table.Find(Roles.Unit) is not { } unit)
        {
            return;
        }

        int[] unnamed = table.Rows.FindAll(unit.IsBlank);
        if (
            unnamed.Length > 0
            && unnamed.All(row => events.Kinds[row] == Sense.End)
            && unnamed.Length < unit.Profile.Spellings.Count
        )
        {
            Array.ForEach(unnamed, row =>
                unit.Reject(
                    row,
                    "must name the unit that ended. " + "Give each unit an end row or, if all ended together, use --end"
                )
            );
            table.Suggest(Remedy.Column(Roles.Unit, "").If("the clock is that of all units together"));
        }
    }

    private static void AddUpGaps(Table table, Events events, int[][][] units)
    {
        foreach (int[] phase in units.SelectMany(unit => unit))
        {
            double clock = 0;
            foreach (int row in phase)
            {
                clock += events.Times[row];
                events.Times[row] = clock;
                events.Kinds[row] = events.Kinds[row] == Sense.Failure ? Sense.Failure : Sense.Ignore;
                if (events.Failures[row] > 1)
                {
                    table.Reject(
                        row,
                        "a time between failures leads to one failure, not several. " + "Give each a row of its own"
                    );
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
                $"--end is {Format.Exact(given)}, but the log's own end row says "
                    + $"{Format.Exact(last[0].End)}. Leave out --end, or change the row."
            );
        }
    }
}
