using RelInvest.Data.Meaning.Columns;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes the reading of a test log: its shape, and the column of each role.</summary>
internal static class LogProposal
{
    public static Table Of(Table table)
    {
        table = UnfilledRows.Skip(Columns(table), LogRoles.All);
        string? shape = table.Reading.Shape ?? ShapeOf(table);
        if (shape is null)
        {
            table = FillNeededRole(table);
            shape = ShapeOf(table) ?? throw NoShape(table);
        }

        if (shape != LogShapes.Events && (table.Options.End is not null || table.Options.Clock is not null))
        {
            string flag = table.Options.End is null ? "--clock" : "--end";
            string given = shape == LogShapes.Trials ? "trials" : "the exposure of each row";
            throw table.Refusal(
                $"{flag} applies to a log of failure times, but this table gives {given}, which are added up. "
                    + "Leave the flag out.",
                table
                    .Candidates(Exposure)
                    .Select(clock => Remedy.Column(Time, clock).If("the rows are readings of a clock"))
            );
        }

        table = RowOrder.Sorted(DoubtBareTime(table, shape));
        return Scores.Propose(
            shape switch
            {
                LogShapes.Exposure => AsExposure(table),
                LogShapes.Trials => TrialColumns.Propose(table),
                _ => ClockColumns.Propose(table),
            }
        );
    }

    /// <summary>The roles that headings and cells give, before the shape is known.</summary>
    public static Table Columns(Table table)
    {
        table = RowOwners.Propose(table);
        table = FailureColumns.Propose(table);
        table = ExposureColumns.Propose(table);
        return TrialColumns.Recognise(table);
    }

    /// <summary>Whether the table says for itself how many failures there were.</summary>
    public static bool CountsFailures(Table table) =>
        new[] { Failures, Successes, LogRoles.CumulativeFailures }.Any(table.Has)
        || EventColumn.SpellsEvents(table.Peek(LogRoles.Event));

    private static bool HasClock(Table table) =>
        table.Has(Time) || table.Has(LogRoles.IntervalEnd) || table.Has(LogRoles.TimeBetweenFailures);

    /// <summary>Null if a role that the table's shape would need is lacking.</summary>
    private static string? ShapeOf(Table table)
    {
        bool hasOwnClock = table.Candidates(Time).Any(ExposureColumns.IsPlainlyAClock);
        if (table.IsChosen(Exposure) || table.Peek(Exposure) is SummedColumn)
        {
            return table.Has(Failures) || table.Has(LogRoles.CumulativeFailures) || !table.Lacks(Failures)
                ? LogShapes.Exposure
                : null;
        }

        if (table.IsChosen(Trials))
        {
            return LogShapes.Trials;
        }

        if (
            table.IsChosen(Time)
            || table.IsChosen(LogRoles.IntervalEnd)
            || ((HasClock(table) || table.Has(Exposure)) && EventColumn.SpellsEvents(table.Peek(LogRoles.Event)))
        )
        {
            return LogShapes.Events;
        }

        if (table.Has(Trials) && (table.Has(Failures) || table.Has(Successes)))
        {
            return table.Has(Exposure) && table.Has(Failures) ? throw TrialsOrExposure(table) : LogShapes.Trials;
        }

        if (table.Has(Exposure) && (table.Has(Failures) || (table.Has(LogRoles.CumulativeFailures) && !hasOwnClock)))
        {
            return ClockColumns.NumbersItsFailures(table) ? LogShapes.Events : LogShapes.Exposure;
        }

        if (HasClock(table) && table.Has(Failures))
        {
            return CountsAgainstTime(table);
        }

        if (HasClock(table))
        {
            return ListsFailures(table) ? LogShapes.Events : null;
        }

        bool hasOutcomes = TrialColumns.AreSingle(table) || (table.Has(Failures) && table.Has(Successes));
        return hasOutcomes && !table.Has(Exposure) ? LogShapes.Trials : null;
    }

    /// <summary>A role that is needed takes the one column left that could fill it.</summary>
    private static Table FillNeededRole(Table table)
    {
        if (table.Has(Failures) || table.Has(LogRoles.CumulativeFailures))
        {
            return table.Filling(
                table.Has(Failures) ? Exposure : Time,
                table.Unclaimed(Count).Where(ExposureColumns.CouldBeExposure)
            );
        }

        if (!(table.Has(Exposure) || table.Has(Time) || table.Has(Trials)))
        {
            return table.Filling(
                Trials,
                table.Has(Successes) ? table.Unclaimed(Count).Where(ExposureColumns.CouldBeExposure) : []
            );
        }

        if (
            table.Peek(LogRoles.Result) is not { } result
            || !table.Lacks(Failures)
            || (table.Peek(Exposure) ?? table.Peek(Time)) is not { } length
        )
        {
            return FailureColumns.FromCells(table);
        }

        // A shot's range or time of flight is a condition of the trial, and no exposure.
        if (
            !table.IsChosen(Exposure)
            && (table.Has(LogRoles.Trial) || length.Heading.UnknownWords(Exposure).Length > 0)
            && length.Indexes.Count == 1
        )
        {
            return table
                .Without(Exposure, Time)
                .Doubting(
                    "failures_assumed",
                    "each row was read as one pass/fail trial.",
                    Remedy
                        .Column(Exposure, length)
                        .If($"the failures are to be counted against {Phrases.Quote(length.Header)}")
                );
        }

        return table
            .Sharing(Exposure, length)
            .With(Failures, result)
            .Coding(Failures, FailureColumns.Mark)
            .Doubting(
                "failures_assumed",
                $"each row was read as a sortie of some {Phrases.Quote(length.Header)}, "
                    + $"and each failed {Phrases.Quote(result.Header)} as a failure.",
                Remedy.Column(Exposure, "").And(Remedy.Column(Time, "")).If("each is one pass/fail trial")
            );
    }

    private static Table AsExposure(Table table)
    {
        table = table.Has(Exposure) ? table : table.Sharing(Exposure, table.Candidates(Time));
        table = FailureColumns.Coded(table.Without(table.Has(Failures) ? [Time, LogRoles.CumulativeFailures] : [Time]));
        return RowOrder.FindHistory(table.As(LogShapes.Exposure));
    }

    private static InvalidInputException TrialsOrExposure(Table table)
    {
        Column exposure = table.Require(Exposure);
        Column trials = table.Require(Trials);
        return table.Refusal(
            $"the failures could be counted against {Phrases.Quote(exposure.Header)} or against "
                + $"{Phrases.Quote(trials.Header)}.",
            Remedy.Column(Exposure, exposure),
            Remedy.Column(Trials, trials)
        );
    }

    // "time, failures" may give each row's exposure or the reading of a clock.
    private static bool MayBeSorties(Table table)
    {
        bool userNamesClock = table.IsChosen(Time) || table.Options is not { Clock: null, End: null };
        if (
            userNamesClock
            || !table.Has(Failures)
            || table.Peek(Time) is not { } time
            || ExposureColumns.IsPlainlyAClock(time)
        )
        {
            return false;
        }

        return !ClockColumns.NumbersItsFailures(table) && !EventColumn.SpellsEvents(table.Peek(LogRoles.Event));
    }

    private static string CountsAgainstTime(Table table)
    {
        bool CountsVary() => table.Peek(Failures)?.Profile.Numbers.Any(count => count != 1) ?? false;
        bool areSorties = MayBeSorties(table) && (IsOneRowEach(table) || (!RunsOn(table) && CountsVary()));
        return areSorties || AreOwnTotals(table) ? LogShapes.Exposure : LogShapes.Events;
    }

    // "Miles accumulated" that fall from one phase's only row to the next were accumulated in that phase alone.
    private static bool AreOwnTotals(Table table) =>
        table.Has(Phase)
        && table.Options is { Clock: null, End: null }
        && !table.IsChosen(Time)
        && table.Peek(Time) is { Heading.IsCumulative: true } time
        && IsOneRowEach(table)
        && !time.Profile.Numbers.RiseWithin(table.Groups(Unit, Variant));

    private static Table DoubtBareTime(Table table, string shape)
    {
        if (
            table.Has(Exposure)
            || table.Has(Trials)
            || table.Reading.Shape is not null
            || !MayBeSorties(table)
            || IsOneRowEach(table)
        )
        {
            return table;
        }

        Column time = table.Peek(Time)!;
        if (shape == LogShapes.Events)
        {
            return table.Doubting(
                "time_may_be_exposure",
                $"{Phrases.Quote(time.Header)} was read as a clock that runs on from row to row.",
                Remedy.Column(Exposure, time).If("it is the length of each row's sortie")
            );
        }

        bool everyRowFailed = table.Peek(Failures)?.Profile.Numbers.All(count => count > 0) ?? false;
        return !everyRowFailed
            ? table
            : table.Doubting(
                "time_may_be_a_clock",
                $"{Phrases.Quote(time.Header)} goes up and down, "
                    + "so it was read as the length of each row's sortie.",
                Remedy.Column(Time, time).If("it is a clock, out of order")
            );
    }

    private static bool IsOneRowEach(Table table) => table.Groups().Length == table.RowCount;

    private static bool RunsOn(Table table) => table.Peek(Time)?.Profile.Numbers.RiseWithin(table.Groups()) ?? false;

    // A table of exposures whose failures column is not recognised must not pass for a list of failure times.
    private static bool ListsFailures(Table table)
    {
        if (table.Has(LogRoles.CumulativeFailures) || table.Options.Clock is not null || table.Options.End is not null)
        {
            return true;
        }

        if (table.Has(LogRoles.IntervalEnd) || (table.Has(LogRoles.Result) && (table.Has(Exposure) || !RunsOn(table))))
        {
            return false;
        }

        if (
            table.Has(LogRoles.Event)
            || table.Has(LogRoles.Status)
            || (RunsOn(table) && EventColumn.Closing(table) is not null)
        )
        {
            return true;
        }

        bool headedAsExposure =
            table.Has(Exposure) && (!table.Has(Time) || table.Peek(Time)?.Index == table.Peek(Exposure)?.Index);
        bool likeTotals =
            table.Has(Phase)
            && table.Peek(Time) is { } time
            && !ExposureColumns.IsPlainlyAClock(time)
            && IsOneRowEach(table)
            && (!DescribesFailures(table) || table.Unclaimed().Any(column => column.Profile.IsAmount));
        bool likeSorties = headedAsExposure && table.Headers.Count() > 1 && !DescribesFailures(table);
        return !likeTotals && !likeSorties;
    }

    // Sorties with a mode only beside those that failed have gaps in that column, and hours that go up and down.
    private static bool DescribesFailures(Table table)
    {
        bool runsOn = RunsOn(table);
        if (
            new[] { Mode, Class, Subsystem }
                .Select(table.Peek)
                .OfType<Column>()
                .Any(cause => runsOn || !table.Rows.Any(cause.IsBlank))
        )
        {
            return true;
        }

        return runsOn
            && !IsOneRowEach(table)
            && table.Unclaimed().Any(column => column.Heading.Says("heading.incident") && !column.Profile.IsAmount);
    }

    private static InvalidInputException NoShape(Table table)
    {
        if ((table.Peek(Exposure) ?? table.Peek(Time)) is { Indexes.Count: 1 } clock && !table.Has(Trials))
        {
            table.Suggest(Remedy.Column(Time, clock).If("each row is one failure, on a running clock"));
        }

        if (table.Has(Exposure) || table.Has(Trials) || HasClock(table))
        {
            return table.Missing(Failures);
        }

        if (table.Has(Failures) || table.Has(Successes))
        {
            return table.Missing(Exposure, Trials);
        }

        // With neither role known, the larger numbers are likely the exposure.
        Column[] amounts =
        [
            .. table
                .Unclaimed()
                .Where(column => column.Profile.IsAmount)
                .OrderByDescending(column => column.Profile.Numbers.Max()),
        ];
        table.Suggest(
            amounts
                .Skip(1)
                .Where(column => column.Profile.IsCounts)
                .Take(2)
                .Select(counts => Remedy.Column(Exposure, amounts[0]).And(Remedy.Column(Failures, counts)))
        );
        return table.Missing(Exposure, Trials, Time);
    }
}
