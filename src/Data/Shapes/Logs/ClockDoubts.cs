using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Looks for the signs that an event log's times are not what they were read as: each unit's clock, from 0 to the end of its test.</summary>
internal static class ClockDoubts
{
    // At a steady rate, three failures all fall in the last fifth of a test once in 125 logs.
    private const double LongLeadIn = 0.8;
    private const int FailuresToShowLeadIn = 3;

    // Times between failures look like an unsorted clock, and taking one for the other is wrong by a factor of their number.
    public static void DoubtOrder(Table table, LogRows rows, Events events)
    {
        (int[][][] units, double? end) = (rows.ByUnitAndPhase, table.Options.End);
        double[] times = events.Times;
        bool Sorted(IEnumerable<int> group, int sign) => group.Zip(group.Skip(1)).All(pair => sign * (times[pair.Second] - times[pair.First]) >= 0);
        int[]? unsorted = units.SelectMany(unit => unit).FirstOrDefault(phase => !Sorted(phase, 1) && !(phase.Length > 4 && Sorted(phase, -1)));
        if (unsorted is null)
        {
            return;
        }

        int drop = unsorted.Zip(unsorted.Skip(1)).First(pair => times[pair.Second] < times[pair.First]).Second;
        string fault = $"{Phrases.Quote(events.Clock.Header)} goes back to {events.Clock.Text(drop)} on {table.Place(drop)}";
        Remedy asGaps = Remedy.Clock(ClockKind.BetweenFailures).If("each is the time since the row before");
        if (events.Kinds.Contains(Sense.End) && rows.UnitNames is null && end is null)
        {
            throw table.Refusal($"{fault}, so it may not be a running clock. {EventColumn.LifeTableHint}.",
                Remedy.Clock(ClockKind.Cumulative).If("it is one, out of order"), asGaps);
        }

        bool couldBeGaps = !events.Clock.Heading.IsCumulative && !(unsorted.Sum(row => times[row]) > 1.01 * end);
        string reading = $"{fault}. The times were read as one running clock and sorted.";
        if (couldBeGaps)
        {
            table.Doubt(new Doubt("unsorted_times", $"{reading} {EventColumn.LifeTableHint}.", asGaps) { Stands = true });
        }
        else
        {
            table.Warn("times_sorted", reading);
        }
    }

    public static void WarnOfOpenEnds(Table table, LogRows rows, Stint[] stints)
    {
        Stint[] open = Array.FindAll(stints, stint => stint.EndsAtFailure);
        if (open.Length == 0)
        {
            return;
        }

        string Name(Stint stint) => (rows.Unit(stint.Rows[0]), rows.Phase(stint.Rows[0])) switch
        {
            ("", var phase) => Phrases.Quote(phase),
            var (unit, phase) => $"unit {Phrases.Quote(unit)}{(rows.Phases.Count > 1 ? " in " + Phrases.Quote(phase) : "")}",
        };
        table.Warn("ended_at_last_failure", stints.Length == 1
            ? $"there is no end row, so the test was taken to have ended at its last failure, at {Format.Exact(open[0].End)}. If it ran on, give --end."
            : $"there is no end row for {Phrases.Some(open.Select(Name), open.Length)}, "
                + $"so {(open.Length == 1 ? "it" : "each")} was taken to have ended at its last failure. "
                + "If testing ran on, add end rows or, for the last phase, give --end.");
    }

    // A late unit whose first reading is past everyone's earlier phases is probably on the program's clock, not its own.
    public static void WarnOfLateUnits(Table table, LogRows rows, Events events, Stint[][] units)
    {
        double[] firstPhaseEnds = [.. units.Where(unit => rows.Phase(unit[0].Rows[0]) == rows.Phases[0]).Select(unit => unit[0].End)];
        double reached = firstPhaseEnds.DefaultIfEmpty().Max();
        string[] late = [.. units.Select(unit => unit[0])
            .Where(first => rows.Phase(first.Rows[0]) != rows.Phases[0] && first.Start == 0 && events.Times[first.Rows[0]] > reached)
            .Select(first => rows.Unit(first.Rows[0]))];
        if (late.Length > 0)
        {
            table.Warn("late_unit", $"there are no rows in {Phrases.Quote(rows.Phases[0])} for {Phrases.QuoteAll(late)}, "
                + "so all the time from 0 was put in the first phase with any. "
                + "If a unit ran earlier without failing, give it an end row there; if its clock did not start at 0, give it a start row.");
        }
    }

    // Test vehicles seldom arrive with an odometer at 0, and the miles before the test would count as free of failures.
    public static void DoubtUsedMeters(Table table, Events events, Stint[][] units)
    {
        Stint[][] fromZero = [.. units.Where(unit => unit[0].Start == 0 && !unit[0].Rows.Any(row => events.Kinds[row] == Sense.Start))];
        double FirstReading(Stint[] unit) => events.Times[unit[0].Rows[0]];
        Stint[][] telling = [.. fromZero.Where(unit => FirstReading(unit) < unit[^1].End)];
        bool longLeadIn = telling.Sum(FirstReading) > LongLeadIn * telling.Sum(unit => unit[^1].End)
            && telling.Sum(unit => unit.Sum(stint => stint.Rows.Sum(row => (long)events.Failures[row]))) >= FailuresToShowLeadIn;
        double leadIn = fromZero.Sum(FirstReading);
        if (longLeadIn || (leadIn > 0 && events.Clock.Heading.Says("heading.meter")))
        {
            table.Doubt("clock_may_not_start_at_zero", $"{Phrases.Quote(events.Clock.Header)} was taken to start at 0, so {Format.Exact(leadIn)} "
                + "of the exposure lies before the first rows. If it stood higher when the test began, the MTBF is too high: "
                + "give each unit a row whose event is 'start'.");
        }
    }

    // A sortie log that names a mode only where there was a failure passes for a clock if its hours happen to rise.
    public static void DoubtRowsWithNoCause(Table table, LogRows rows, Events events)
    {
        int[] bare = [.. table.Rows.Where(row => rows.Cause(row) is null)];
        bool saysWhichFailed = table.Has(Roles.Failures) || table.Has(Roles.Count) || table.Has(LogRoles.Event) || events.Kinds.Contains(Sense.End);
        if (bare.Length > 0 && bare.Length < table.RowCount && !saysWhichFailed && !ExposureColumns.IsPlainlyAClock(events.Clock)
            && events.Clock.Heading.Resembles(Roles.Exposure) && !events.Clock.IsHeaded(Roles.Time.Name) && !table.IsChosen(Roles.Time))
        {
            table.Doubt("time_may_be_exposure", $"every row was read as a failure on a running clock, even with no mode or subsystem ({table.Place(bare)}).",
                Remedy.Column(Roles.Exposure, events.Clock).If("the rows are sorties"));
        }
    }
}
