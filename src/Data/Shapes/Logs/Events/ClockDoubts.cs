using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Looks for the signs that an event log's times are not what they were read as: each unit's clock, from 0 to the end
/// of its test.
/// </summary>
internal static class ClockDoubts
{
    // At a steady rate, three failures all fall in the last fifth of a test once in 125 logs.
    private const double LongLeadIn = 0.8;
    private const int FailuresToShowLeadIn = 3;

    // Times between failures look like an unsorted clock, and taking one for the other is wrong by a factor of their
    // number.
    public static void DoubtOrder(Table table, LogRows rows, Events events)
    {
        double? end = table.Options.End;
        double[] times = events.Times;
        bool IsNewestFirst(int[] phase) => phase.Length > 4 && times.RiseWithin(phase.Reverse().ToArray());
        int[]? unsorted = rows
            .ByUnitAndPhase.SelectMany(unit => unit)
            .FirstOrDefault(phase => !times.RiseWithin(phase) && !IsNewestFirst(phase));
        if (unsorted is null)
        {
            return;
        }

        int drop = unsorted.Zip(unsorted.Skip(1)).First(pair => times[pair.Second] < times[pair.First]).Second;
        string fault =
            $"{Phrases.Quote(events.Clock.Header)} goes back to {events.Clock.Text(drop)} on " + $"{table.Place(drop)}";
        Remedy asGaps = Remedy.Clock(ClockKind.BetweenFailures).If("each is the time since the row before");
        if (events.Has(Sense.End) && rows.UnitNames is null && end is null)
        {
            throw table.Refusal(
                $"{fault}, so it may not be a running clock. {EventColumn.LifeTableHint}.",
                Remedy.Clock(ClockKind.Cumulative).If("it is one, out of order"),
                asGaps
            );
        }

        bool couldBeGaps = !events.Clock.Heading.IsCumulative && !(unsorted.Sum(row => times[row]) > 1.01 * end);
        string reading = $"{fault}. The times were read as one running clock and sorted.";
        if (couldBeGaps)
        {
            table.Doubt(
                new Doubt("unsorted_times", $"{reading} {EventColumn.LifeTableHint}.", asGaps) { Stands = true }
            );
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

        string Name(Stint stint) =>
            (rows.Unit(stint.Rows[0]), rows.Phase(stint.Rows[0])) switch
            {
                ("", var phase) => Phrases.Quote(phase),
                var (unit, phase) =>
                    $"unit {Phrases.Quote(unit)}{(rows.Phases.Count > 1 ? " in " + Phrases.Quote(phase) : "")}",
            };
        const string Code = "ended_at_last_failure";
        if (stints.Length == 1)
        {
            table.Warn(
                Code,
                "there is no end row, so the test was taken to have ended at its last failure, "
                    + $"at {Format.Exact(open[0].End)}. If it ran on, give --end."
            );
            return;
        }

        table.Warn(
            Code,
            $"there is no end row for {Phrases.Some(open.Select(Name), open.Length)}, "
                + $"so {(open.Length == 1 ? "it" : "each")} was taken to have ended at its last failure. "
                + "If testing ran on, add end rows or, for the last phase, give --end."
        );
    }

    // A late unit whose first reading is past everyone's earlier phases is probably on the program's clock, not its
    // own.
    public static void WarnOfLateUnits(Table table, LogRows rows, Events events, Stint[][] units)
    {
        Stint[] firsts = Array.ConvertAll(units, unit => unit[0]);
        bool IsLate(Stint first) => rows.Phase(first.Rows[0]) != rows.Phases[0];
        double reached = 0;
        foreach (Stint first in firsts.Where(first => !IsLate(first)))
        {
            reached = Math.Max(reached, first.End);
        }

        string[] late =
        [
            .. firsts
                .Where(first => IsLate(first) && first.Start == 0 && events.Times[first.Rows[0]] > reached)
                .Select(first => rows.Unit(first.Rows[0])),
        ];
        if (late.Length > 0)
        {
            table.Warn(
                "late_unit",
                $"there are no rows in {Phrases.Quote(rows.Phases[0])} for {Phrases.QuoteAll(late)}, "
                    + "so all the time from 0 was put in the first phase with any. "
                    + "If a unit ran earlier without failing, give it an end row there; "
                    + "if its clock did not start at 0, give it a start row."
            );
        }
    }

    // Test vehicles seldom arrive with an odometer at 0, and the miles before the test would count as free of failures.
    public static void DoubtUsedMeters(Table table, Events events, Stint[][] units)
    {
        double leadIn = 0;
        double tellingLeadIn = 0;
        double tellingLength = 0;
        List<Stint> telling = [];
        foreach (Stint[] unit in units.Where(unit => unit[0].Start == 0 && !events.Has(Sense.Start, unit[0].Rows)))
        {
            double firstReading = events.Times[unit[0].Rows[0]];
            leadIn += firstReading;

            // A unit with only its end row tells nothing of where its clock began.
            if (firstReading < unit[^1].End)
            {
                tellingLeadIn += firstReading;
                tellingLength += unit[^1].End;
                telling.AddRange(unit);
            }
        }

        bool longLeadIn =
            tellingLeadIn > LongLeadIn * tellingLength
            && telling.SelectMany(stint => stint.Rows).Sum(row => (long)events.Failures[row]) >= FailuresToShowLeadIn;
        if (longLeadIn || (leadIn > 0 && events.Clock.Heading.Says("heading.meter")))
        {
            table.Doubt(
                "clock_may_not_start_at_zero",
                $"{Phrases.Quote(events.Clock.Header)} was taken to start at 0, so {Format.Exact(leadIn)} "
                    + "of the exposure lies before the first rows. "
                    + "If it stood higher when the test began, the MTBF is too high: "
                    + "give each unit a row whose event is 'start'."
            );
        }
    }

    // A sortie log that names a mode only where there was a failure passes for a clock if its hours happen to rise.
    public static void DoubtRowsWithNoCause(Table table, LogRows rows, Events events)
    {
        int[] bare = table.Rows.FindAll(row => rows.Cause(row) is null);
        bool saysWhichFailed =
            table.Has(Roles.Failures) || table.Has(Roles.Count) || table.Has(LogRoles.Event) || events.Has(Sense.End);
        Column clock = events.Clock;
        bool mayBeLengths =
            clock.Heading.Resembles(Roles.Exposure)
            && !ExposureColumns.IsPlainlyAClock(clock)
            && !clock.IsHeaded(Roles.Time.Name)
            && !table.IsChosen(Roles.Time);
        if (bare.Length > 0 && bare.Length < table.RowCount && !saysWhichFailed && mayBeLengths)
        {
            table.Doubt(
                "time_may_be_exposure",
                "every row was read as a failure on a running clock, "
                    + $"even with no mode or subsystem ({table.Place(bare)}).",
                Remedy.Column(Roles.Exposure, events.Clock).If("the rows are sorties")
            );
        }
    }
}
