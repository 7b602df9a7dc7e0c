using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Service.ServiceRoles;

namespace RelInvest.Data.Meaning.Service;

/// <summary>Proposes the reading of a record of up and down times.</summary>
internal static class ServiceProposal
{
    // Durations are logged to a tenth of an hour or so.
    private const double Rounding = 0.02;

    // A heading goes to the first of these that it suggests: "Not mission capable, supply" is a delay.
    private static readonly Role[] BySpecificity =
    [
        Labor,
        TotalTime,
        Delay,
        Preventive,
        Repair,
        Corrective,
        Downtime,
        Standby,
        Uptime,
        Operating,
    ];

    public static Table Of(Table opened)
    {
        Table table = Columns(RowOwners.Propose(opened));
        bool up = table.Has(Uptime) || table.Has(Operating);
        bool causes = Causes.Any(table.Has);
        if (table.Has(State))
        {
            return table.As(ServiceShapes.States);
        }

        bool hasCategories = causes || table.Has(Standby);
        bool hasOneTimeDown = table.Has(Downtime) || table.Has(Repair);
        if ((table.Has(Uptime) && table.Has(Downtime)) || (up && hasOneTimeDown && !hasCategories))
        {
            return Scores.Propose(table.As(ServiceShapes.Cycles), upkeepCounts: true);
        }

        if (up || table.Has(TotalTime))
        {
            return table.As(ServiceShapes.Periods);
        }

        table = Scores.Propose(FindPeriod(table), upkeepCounts: true);
        table = table.Options.Period is null && table.Lacks(Uptime) ? DoubtUnusedTimes(table) : table;
        return table.As(
            table.Has(Downtime) || causes || table.Options.Period is not null
                ? ServiceShapes.Outages
                : ServiceShapes.Repairs
        );
    }

    /// <summary>The roles that headings and cells give, before the shape is known.</summary>
    public static Table Columns(Table table)
    {
        table = WithoutOtherThanLengths(table);
        Span? span = Spans.Among(table.Unclaimed(Roles.Date)).Find(each => each.Kind != SpanKind.Readings);
        table = FindStates(ByStems(table, span), span);
        if (table.Has(State))
        {
            return table;
        }

        bool hasLengths = table.Has(Uptime) || table.Has(Operating) || table.Has(TotalTime);
        bool IsOutage(Span ends) =>
            table.Peek(Downtime) is { } given
                ? Agree(given, ends.Length.In(table, Downtime))
                : table.Lacks(Downtime) && !hasLengths;
        if (span is not null && !table.IsChosen(Downtime) && IsOutage(span))
        {
            // Timestamps show which outages overlap, as their lengths cannot.
            Column[] dates = span.Start[0].Profile.IsDates ? [span.Start[0]] : table.Candidates(Roles.Date);
            return table.With(Downtime, span.Length).Sharing(Roles.Date, dates);
        }

        if (GivesTimeDown(table))
        {
            return table;
        }

        if (
            !hasLengths
            && table.Lacks(Downtime)
            && table.Unclaimed(Roles.Date).Where(column => column.Profile.IsDates).ToArray() is [var from, var to]
        )
        {
            return table
                .With(Downtime, ColumnSum.Of([to], from))
                .Sharing(Roles.Date, from)
                .Doubting(
                    "downtime_assumed",
                    $"each outage was taken to run from {Phrases.Quote(from.Header)} to "
                        + $"{Phrases.Quote(to.Header)}."
                );
        }

        // The whole period less the up time is the down time.
        if (table.Has(TotalTime) && !table.Lacks(Uptime))
        {
            return table;
        }

        Column[] lengths =
        [
            .. table
                .Unclaimed(Duration)
                .Where(column => IsTime(column) && SaysLength(column) && !ExposureColumns.IsPlainlyAClock(column)),
        ];
        if (!hasLengths && lengths is [var only] && only.IsHeaded(Duration.Name))
        {
            return table.With(Downtime, only);
        }

        return table.Filling(hasLengths || table.Options.Period is not null ? Downtime : Repair, lengths);
    }

    public static bool GivesTimeDown(Table table) => table.Has(Downtime) || table.Has(Repair) || Causes.Any(table.Has);

    /// <summary>
    /// "Time down" may say when and not how long, and "Outage" may only number the rows. The cells tell.
    /// </summary>
    private static Table WithoutOtherThanLengths(Table table)
    {
        Role[] roles =
        [
            .. new[] { Uptime, Downtime, Repair, Roles.Failures }.Where(role =>
                !table.IsChosen(role) && table.Has(role)
            ),
        ];
        Span? clocks = Spans
            .Among(table.Unclaimed([Roles.Date, .. roles]).Where(column => column.Heading.Unit is null))
            .Find(span => table.Has(Roles.Date) && !span.End[^1].Profile.IsDates && span.Kind != SpanKind.Readings);
        bool hasOthers = table.AllColumns().Count(column => column.Profile.IsNumeric || column.Profile.IsDates) > 1;
        bool IsClock(Column column) => clocks?.Length.Includes(column.Index) == true;
        bool IsRowNumber(Column column) =>
            column.Profile.NumbersRows && hasOthers && !column.IsHeaded(Roles.Failures.Name);
        bool IsWords(Column column) =>
            column.Profile is { Sample: [_, ..] cells, NumbersRows: false, IsYesOrNo: false }
            && cells.All(text => char.IsLetter(text[0]));
        bool IsName(Column column) => !SaysLength(column) && (IsRowNumber(column) || IsWords(column));

        if (
            clocks is { Kind: SpanKind.TimesOfDay }
            && table.Candidates(Downtime).FirstOrDefault(IsClock) is { } down
            && !table.Candidates(Uptime).Any(IsClock)
        )
        {
            table = table.Doubting(
                "downtime_assumed",
                $"{Phrases.Quote(down.Header)} was read as the time of day.",
                Remedy.Column(Downtime, down).If("it is a length")
            );
        }

        return roles.Aggregate(table, (less, role) =>
            less.Sharing(
                role,
                less.Candidates(role).Where(column => !column.Profile.IsDates && !IsClock(column) && !IsName(column))
            )
        );
    }

    private static Role? Suggested(Column column) =>
        column.Heading.Says("stem.partly_up") || column.Heading.Says("stem.time_between_failures")
            ? Uptime
            : Array.Find(BySpecificity, column.Heading.Resembles);

    // With no up time there is no availability, so a column that could give it must not go unmentioned.
    private static Table DoubtUnusedTimes(Table table)
    {
        static bool MayBeUptime(Column column) =>
            IsTime(column)
            && column.Heading.Unit is not null
            && !ExposureColumns.IsPlainlyAClock(column)
            && (Suggested(column) ?? Repair) == Repair;
        Column[] unused = [.. table.Unclaimed(Duration).Where(MayBeUptime).Take(2)];
        if (unused.Length == 0)
        {
            return table;
        }

        return table.Doubting(
            "uptime_not_found",
            "no column was read as up time, "
                + $"and {Phrases.QuoteAll(unused.Select(column => column.Header))} went unused.",
            [.. unused.Select(column => Remedy.Column(Uptime, column))]
        );
    }

    private static bool IsTime(Column column)
    {
        Header heading = column.Heading;
        if (
            heading.IsIdentifier
            || heading.IsCumulative
            || heading.IsPercent
            || heading.IsDerived
            || heading.Says("heading.actions")
        )
        {
            return false;
        }

        bool holdsLengths = column.Profile.IsAmount || (column.Profile.NumbersRows && SaysLength(column));
        return holdsLengths
            && (heading.Unit is { } unit ? UnitWords.Seconds(unit) is not null : !heading.Resembles(Roles.Failures));
    }

    private static bool SaysLength(Column column) =>
        column.Heading.Unit is not null || Roles.Exposure.Stems.OccursIn(column.Header);

    private static bool Agree(Column given, Column span) =>
        given.Heading.Unit is null or "hours"
        && given
            .Profile.Numbers.Zip(span.Profile.Numbers)
            .All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * (pair.Second + 5));

    private static Table ByStems(Table table, Span? span)
    {
        Column[] free =
        [
            .. table.Unclaimed().Where(column => IsTime(column) && span?.Length.Includes(column.Index) != true),
        ];
        ILookup<Role?, Column> suggested = free.ToLookup(Suggested);
        foreach (Role role in BySpecificity.Where(role => suggested.Contains(role) && table.Lacks(role)))
        {
            Column[] columns =
            [
                .. suggested[role],
                .. role == Delay ? table.Candidates(AdminDelay).Concat(table.Candidates(LogisticsDelay)) : [],
            ];
            bool addsUp = role != TotalTime && role != Operating && role != Repair && columns.Length <= Limits.Terms;
            table = columns switch
            {
                [var only] => table.With(role, only),
                _ when columns.Total() is { } total => table.With(role, total),
                _ when addsUp => table.With(role, ColumnSum.Of(columns)),
                _ => table.Sharing(role, columns),
            };
            Column[] unknown = Array.FindAll(columns, column => HasUnknownWord(column.Heading, role));
            if (unknown.Length > 0 && role != TotalTime && role != Labor && !table.Has(TotalTime))
            {
                table = table.Doubting(
                    "role_assumed",
                    $"{Phrases.QuoteAll(unknown.Select(column => column.Header))} was read as {role}, "
                        + "going by part of its heading."
                );
            }
        }

        // Hours flown lie within the hours that a system was capable.
        return table.Has(Uptime) && suggested.Contains(Uptime) && !table.IsChosen(Operating)
            ? table.Without(Operating, Standby)
            : table;
    }

    private static bool HasUnknownWord(Header heading, Role role) =>
        !heading.Says("stem.time_between_failures")
        && heading.UnknownWords(role).Any(word => !BySpecificity.Any(other => other.Stems.HasWord(word)));

    private static Table FindStates(Table table, Span? span)
    {
        bool Names(Column column, Sense state) =>
            column.Profile.Words.Any(word => (table.StatedSense(word) ?? StateOf(word)) == state);
        bool HoldsStates(Column column) =>
            column.Profile is { IsText: true, HasFewWords: true }
            && Names(column, Sense.Up)
            && Names(column, Sense.Down);
        bool hasTimes = table.Has(Uptime) || table.Has(Downtime) || table.Has(Operating) || table.Has(Repair);
        if (table.Peek(State) is { } named && !table.IsChosen(State) && (hasTimes || !HoldsStates(named)))
        {
            table = table.Without(State);
        }

        table = table.Recognising(State, hasTimes ? [] : table.Unclaimed().Where(HoldsStates).Take(1));
        if (!table.Has(State))
        {
            return table;
        }

        table = table.Recognising(Duration, table.Unclaimed().Where(column => IsTime(column) && SaysLength(column)));
        table = span is not null && table.Lacks(Duration) ? table.With(Duration, span.Length) : table;
        if (
            table.Lacks(Duration)
            && table.Peek(Roles.Date) is { } date
            && table.Unclaimed().FirstOrDefault(column => SummedColumn.AreTimesOfDay([column])) is { } time
        )
        {
            table = table.Sharing(Roles.Date, date).With(Roles.Time, time);
        }

        return table.Coding(State, StateOf);
    }

    private static Sense? StateOf(string word) =>
        Senses.Of(word, ("state.up", Sense.Up), ("state.down", Sense.Down), ("event.bare_end", Sense.End))
        ?? word switch
        {
            _ when Vocabulary.Of("event.closing").OccursIn(word) => Sense.End,
            _ when Vocabulary.Of("state.down").OccursIn(word) => Sense.Down,
            _ => null,
        };

    private static Table FindPeriod(Table table)
    {
        if (table.Options.Period is not null)
        {
            return table;
        }

        static bool PrecedesHours(MarginNumber number) =>
            number.Text.Contains($"{number.Value} h", StringComparison.OrdinalIgnoreCase)
            || number.Text.Contains($"{Format.Exact(number.Value)} h", StringComparison.OrdinalIgnoreCase);
        MarginNumber? period = Legends
            .Numbers(table, "margin.period")
            .Where(each => Vocabulary.Of("unit.hours").OccursIn(each.Text))
            .OrderByDescending(PrecedesHours)
            .ThenByDescending(each => each.Value)
            .FirstOrDefault();
        if (
            period is not { Value: > 0 }
            || (table.Peek(Downtime) ?? table.Peek(Repair)) is not { } outages
            || outages.Profile.Numbers.Where(double.IsFinite).Sum() >= period.Value
        )
        {
            return table;
        }

        return table
            .Assuming(table.Options with { Period = period.Value })
            .Doubting(
                "period_assumed",
                $"the period was taken to be {Format.Exact(period.Value)} hours, "
                    + $"going by {Phrases.Quote(period.Text)}. If it was not, give --period."
            );
    }
}
