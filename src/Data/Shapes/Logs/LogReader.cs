using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>The shapes of a test log.</summary>
internal enum LogShape
{
    Exposure,
    Trials,
    Events,
}

/// <summary>Tells which shape of test log a table has, and reads it.</summary>
internal static class LogReader
{
    /// <summary>The phase of a log that names none.</summary>
    public const string OnlyPhase = "Test";

    /// <summary>The roles to read a table with if it may be a test log.</summary>
    public static IReadOnlyList<Role> AllRoles { get; } =
    [
        Phase, Variant, Unit, Exposure, Trials, Time, Failures, Successes, Count, Mode, Subsystem, Class, Fef, LogRoles.Event, LogRoles.Status,
        LogRoles.Result, LogRoles.Trial, LogRoles.IntervalEnd, LogRoles.TimeBetweenFailures, LogRoles.CumulativeFailures, LogRoles.Date,
        MeterReadings.Start, MeterReadings.End, IntervalBounds.From, IntervalBounds.To,
    ];

    public static TestLog Read(Table table, LogOptions? options = null)
    {
        options ??= new LogOptions();
        PhaseColumn.Recognise(table, options.Baseline);
        IntervalBounds.Recognise(table);
        LogShape shape = ShapeOf(table, options);
        if (shape != LogShape.Events && (options.End is not null || options.Clock is not null))
        {
            throw table.Refusal($"{(options.End is null ? "--clock" : "--end")} applies to a log of failure times, but this table gives "
                + $"{(shape == LogShape.Trials ? "trials" : "the exposure of each row")}, which are added up. "
                + "Leave the flag out, or name the clock with --column time=HEADER.");
        }

        WarnOfBareTime(table, options, shape);
        var rows = new LogRows(table, options, shape);
        TestLog log = shape switch
        {
            LogShape.Exposure => ExposureTable.Read(table, rows),
            LogShape.Trials => TrialsTable.Read(table, rows),
            _ => EventLog.Read(table, rows, options),
        };
        if (shape != LogShape.Events)
        {
            PoolingDoubts.Raise(table, rows);
            DateOrder.Check(table, rows, areSorties: log.FromSorties);
        }

        return log;
    }

    public static LogShape ShapeOf(Table table, LogOptions options)
    {
        bool counts = table.Has(Failures) || table.Has(Successes);
        bool clock = table.Has(Time) || table.Has(LogRoles.IntervalEnd) || table.Has(LogRoles.TimeBetweenFailures);
        return table.IsChosen(Exposure) || MeterReadings.GiveExposure(table) ? LogShape.Exposure
            : table.IsChosen(Trials) ? LogShape.Trials
            : table.IsChosen(Time) || ((clock || table.Has(Exposure)) && EventWords.AreIn(table.Peek(LogRoles.Event))) ? LogShape.Events
            : counts && table.Has(Trials) ? TrialsOrExposure(table)
            : table.Has(Failures) && table.Has(Exposure) ? (NumbersItsFailures(table) ? LogShape.Events : LogShape.Exposure)
            : table.Has(Failures) && clock ? CountsAgainstTime(table, options)
            : clock ? BareTimes(table, options)
            : !table.Has(Exposure) && HasOutcomes(table) ? LogShape.Trials
            : table.Has(Exposure) || table.Has(Trials) ? throw NoFailures(table)
            : throw (counts ? table.Missing(Exposure, Trials) : table.Missing(Exposure, Trials, Time));
    }

    /// <summary>Whether the failures column only numbers or names the failures beside a rising clock, and does not count them.</summary>
    public static bool NumbersItsFailures(Table table)
    {
        if (table.IsChosen(Failures) || table.Peek(Failures) is not { } column || !table.Has(Time))
        {
            return false;
        }

        if (!column.IsHeaded("failure"))
        {
            return table.RowCount >= 4 && !table.Has(Exposure) && RunsFromOne(column, table.RowCount) && !IsOneRowEach(table) && RunsOn(table);
        }

        double[] numbers = column.Glance();
        bool numbered = numbers[0] > 0 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First);
        bool named = numbers.All(double.IsNaN) && Enumerable.Range(0, table.RowCount).All(row => FailureCounts.IsName(column.Text(row)));
        return (numbered || named) && !IsOneRowEach(table) && RunsOn(table);
    }

    public static bool RunsFromOne(Column? column, int rows) => column is not null && Enumerable.Range(0, rows).All(row => column.Text(row) == $"{row + 1}");

    private static bool HasOutcomes(Table table) => table.Has(LogRoles.Result) || (table.Has(Failures) && table.Has(Successes))
        || (table.Has(LogRoles.Trial) && (table.Has(Failures) || table.Has(Successes)));

    private static bool IsPlainlyAClock(Column time) =>
        time.IsCumulative || time.Mentions("failure")
        || time.IsHeaded("event time") || time.IsHeaded("clock") || time.IsHeaded("odometer");

    private static bool Rises(double[] values) => Enumerable.Range(1, values.Length - 1).All(row => values[row] >= values[row - 1]);

    private static LogShape TrialsOrExposure(Table table)
    {
        if (table.Find(Exposure)?.Header is not { } exposure)
        {
            return LogShape.Trials;
        }

        string trials = table.Require(Trials).Header;
        throw table.Refusal($"the failures could be counted against {Phrases.Quote(exposure)} or against {Phrases.Quote(trials)}. "
            + $"Choose with --column \"exposure={exposure}\" or --column \"trials={trials}\".");
    }

    // "time, failures" may give each row's exposure or the reading of a clock.
    private static bool MayBeSorties(Table table, LogOptions options) =>
        table.Has(Failures) && table.Peek(Time) is { } time && !table.IsChosen(Time) && !IsPlainlyAClock(time) && options is { Clock: null, End: null }
        && !NumbersItsFailures(table) && !EventWords.AreIn(table.Peek(LogRoles.Event));

    private static LogShape CountsAgainstTime(Table table, LogOptions options) =>
        MayBeSorties(table, options)
            && (IsOneRowEach(table) || (!RunsOn(table) && (table.Peek(Failures)?.Glance().Any(count => count != 1) ?? false)))
            ? LogShape.Exposure : LogShape.Events;

    private static void WarnOfBareTime(Table table, LogOptions options, LogShape shape)
    {
        if (table.Has(Exposure) || table.Has(Trials) || !MayBeSorties(table, options) || IsOneRowEach(table))
        {
            return;
        }

        string time = table.Peek(Time)!.Header;
        if (shape == LogShape.Events)
        {
            table.Doubt("time_may_be_exposure", $"{Phrases.Quote(time)} was read as a clock that runs on from row to row. "
                + $"If it is the length of each row's sortie, give --column \"exposure={time}\".");
        }
        else if (table.Peek(Failures)?.Glance().All(count => count > 0) ?? false)
        {
            table.Doubt("time_may_be_a_clock", $"{Phrases.Quote(time)} goes up and down, so it was read as the length of each row's sortie. "
                + $"If it is a clock, out of order, give --column \"time={time}\".");
        }
    }

    private static bool IsOneRowEach(Table table) => LogRows.Groups(table).Length == table.RowCount;

    private static bool RunsOn(Table table) =>
        table.Peek(Time)?.Glance() is { } times && LogRows.Groups(table).All(group => Rises(Array.ConvertAll(group, row => times[row])));

    // A table of exposures whose failures column is not recognised must not pass for a list of failure times.
    private static LogShape BareTimes(Table table, LogOptions options)
    {
        bool said = options.Clock is not null || options.End is not null || table.Has(LogRoles.Event) || table.Has(LogRoles.Status);
        bool headedAsExposure = table.Has(Exposure) && (!table.Has(Time) || table.Peek(Time)?.Index == table.Peek(Exposure)?.Index);
        bool likeTotals = table.Has(Phase) && table.Peek(Time) is { } time && !IsPlainlyAClock(time) && IsOneRowEach(table)
            && (!DescribesFailures(table) || table.UnusedColumns().Count(column => column.Glance().Any(double.IsFinite)) > 1);
        bool couldBeExposure = likeTotals || (headedAsExposure && table.Headers.Count() > 1 && !DescribesFailures(table));
        bool unmet = table.UnmetChoices.Any(choice => choice.Role == Failures.Name);
        return !unmet && !table.Has(LogRoles.IntervalEnd) && (said || !couldBeExposure) ? LogShape.Events : throw NoFailures(table);
    }

    // Sorties with a mode only beside those that failed have gaps in that column, and hours that go up and down.
    private static bool DescribesFailures(Table table) => new[] { Mode, Class, Subsystem }.Select(table.Peek).OfType<Column>()
        .Any(cause => RunsOn(table) || !Enumerable.Range(0, table.RowCount).Any(cause.IsBlank));

    private static InvalidInputException NoFailures(Table table) => (table.Peek(Exposure) ?? table.Peek(Time), table.Peek(LogRoles.Result)) switch
    {
        (null, _) => table.Missing(Failures),
        (var length, { } result) => table.Refusal($"each row could be a sortie of some {Phrases.Quote(length.Header)}, or one pass/fail trial. "
            + $"For an MTBF, give --column \"failures={result.Header}\"; for a chance of success, --column exposure= --column time=."),
        _ when table.Unclaimed().FirstOrDefault(column => column.IsTally) is { } tally =>
            new($"{table.Missing(Failures).Message} If {Phrases.Quote(tally.Header)} counts them all, give --column \"failures={tally.Header}\"."),
        (var clock, _) => new($"{table.Missing(Failures).Message} If each row is one failure, on a running clock, give --column \"time={clock.Header}\"."),
    };
}
