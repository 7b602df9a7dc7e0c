using RelInvest.Data.Meaning.Columns;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes what gives each row's exposure, or its reading of a clock.</summary>
internal static class ExposureColumns
{
    private const string Code = "exposure_assumed";

    // A printed MTBF is rounded to two or three digits.
    private const double Rounding = 0.03;

    public static Table Propose(Table table)
    {
        bool metersRule =
            !table.IsChosen(Exposure)
            && (table.IsChosen(LogRoles.MeterStart) || table.IsChosen(LogRoles.MeterEnd) || !table.Has(Exposure));
        if (metersRule && table.Peek(LogRoles.MeterStart) is { } start && table.Peek(LogRoles.MeterEnd) is { } end)
        {
            return FromSpan(table, new Span(SpanKind.Readings, [start], [end]));
        }

        if (new[] { Exposure, Time, Trials, LogRoles.IntervalEnd, LogRoles.TimeBetweenFailures }.Any(table.IsChosen))
        {
            return table;
        }

        table = table.Recognising(
            LogRoles.TimeBetweenFailures,
            table
                .Resembling(LogRoles.TimeBetweenFailures)
                .Where(column =>
                    column.Profile.IsAmount && (column.Heading.Unit is not null || Time.Stems.OccursIn(column.Header))
                )
        );
        if (AsMeter(table) is { } metered)
        {
            return metered;
        }

        Column[] suggested = [.. table.Unclaimed().Where(MayBeLength)];
        table = WithoutIncidental(WithoutTimeOfDay(table, suggested), suggested);
        if (table.Has(Exposure))
        {
            return Beside(
                table.Candidates(Exposure).Length > 1
                    ? Among(table, table.Candidates(Exposure), areNamed: true)
                    : table,
                suggested
            );
        }

        if (table.Has(Time) || table.Has(LogRoles.IntervalEnd) || table.Has(Trials) || !table.Lacks(Exposure))
        {
            return table;
        }

        List<Span> spans = SpansOf(table);
        if (spans is [{ Kind: not SpanKind.Dates } span, ..])
        {
            return FromSpan(table, span, spans.Skip(1).Where(other => other.Kind != SpanKind.Dates));
        }

        Column[] lengths = [.. suggested.Where(SuggestsLength)];
        if (lengths.Length > 0)
        {
            return Among(table, lengths, areNamed: false);
        }

        if (suggested.Length > 0 && table.Lacks(Time))
        {
            return table.Sharing(Time, suggested);
        }

        return spans is [var dated, ..] && table.Has(Failures) ? FromSpan(table, dated) : table;
    }

    public static List<Span> SpansOf(Table table) =>
        Spans.Among(table.Unclaimed(Date, LogRoles.Sortie, LogRoles.MeterStart, LogRoles.MeterEnd));

    /// <summary>Whether the heading itself says that the numbers run on from row to row.</summary>
    public static bool IsPlainlyAClock(Column column) =>
        column.Heading.IsCumulative
        || column.Heading.Says("heading.at_failure")
        || column.Heading.Says("heading.meter")
        || (column.Heading.Says("stem.failures") && !column.Heading.Says("stem.time_between_failures"));

    /// <summary>Whether the column could be the exposure, for want of any that says so.</summary>
    public static bool CouldBeExposure(Column column) =>
        column.Profile.IsAmount
        && column.Profile.Numbers.Any(value => value > 1)
        && !column.Heading.IsIdentifier
        && !column.Heading.IsDerived
        && !column.Heading.RulesOut(Exposure)
        && !column.Heading.Resembles(Failures)
        && !column.Heading.Says("heading.start")
        && !column.Heading.Says("heading.end");

    private static bool MayBeLength(Column column) =>
        (column.Heading.Resembles(Exposure) || column.Heading.Resembles(Time))
        && column.Profile.IsAmount
        && !column.Heading.IsIdentifier
        && !column.Heading.Says("heading.time_of_day");

    // "Time" beside a date says when, if another column says how long.
    private static Table WithoutTimeOfDay(Table table, Column[] suggested)
    {
        if (!table.Has(Date) || table.Peek(Time) is not { Heading.Unit: null } time)
        {
            return table;
        }

        bool hasOtherLength = (suggested.Length > 0 || table.Has(Exposure)) && !table.Gives(Exposure, time);
        return hasOtherLength && SummedColumn.AreTimesOfDay([time]) ? table.Without(Time) : table;
    }

    // "Miles in" beside "Miles out" is a reading.
    private static Table? AsMeter(Table table)
    {
        if (table.Peek(Exposure) is not { } named || !named.Heading.Says("heading.either_end"))
        {
            return null;
        }

        Span? ends = Spans
            .Among(table.Unclaimed(Exposure, Time))
            .Find(span => span.Kind == SpanKind.Readings && span.Length.Includes(named.Index));
        bool runsForward =
            ends is { Start: [var from], End: [var to] }
            && from.Heading.Unit == to.Heading.Unit
            && from.Profile.NeverExceeds(to);
        return !runsForward
            ? null
            : FromSpan(table.Without(Exposure, Time), ends!)
                .Doubting(Code, $"{Phrases.Quote(named.Header)} was read as a meter.", Remedy.Column(Exposure, named));
    }

    // A flight log counts landings too, but its hours are the exposure, however they are given.
    private static Table WithoutIncidental(Table table, Column[] suggested)
    {
        if (table.Peek(Exposure) is not { } named || !IsSideUnit(named))
        {
            return table;
        }

        bool hasMainLength =
            SpansOf(table).Exists(span => span.Kind != SpanKind.Dates)
            || suggested.Any(column => SuggestsLength(column) && !IsSideUnit(column));
        if (!hasMainLength)
        {
            return table;
        }

        table = table.Without(Exposure, Time);
        return IsIn("incidental.unit", named)
            ? table
            : table.Doubting(
                Code,
                $"{Phrases.Quote(named.Header)} was not read as the exposure.",
                Remedy.Column(Exposure, named)
            );
    }

    private static bool SuggestsLength(Column column) => column.Heading.Resembles(Exposure) && !IsPlainlyAClock(column);

    private static bool IsSideUnit(Column column) => IsIn("secondary.unit", column) || IsIn("incidental.unit", column);

    private static bool IsIn(string units, Column column) => Vocabulary.Of(units).Has(column.Heading.Unit ?? "");

    private static Table FromSpan(Table table, Span span, params IEnumerable<Span> others)
    {
        Column from = span.Start[0];
        Column to = span.End[0];
        if (
            span.Kind == SpanKind.Readings
            && table.Has(Failures)
            && !table.IsChosen(LogRoles.MeterStart)
            && AsIntervals(table, from, to) is { } intervals
        )
        {
            return intervals;
        }

        table = table
            .With(Exposure, span.Length)
            .Sharing(LogRoles.MeterStart, span.Kind == SpanKind.Readings ? [from] : [])
            .Sharing(Date, table.Candidates(Date));
        string assumed = $"each row's exposure was read as {Phrases.Quote(table.Peek(Exposure)!.Header)}";
        if (span.Kind == SpanKind.Dates && table.Peek(Exposure)!.Unit.Name == "days")
        {
            return table.Doubting(Code, $"{assumed}, in calendar days.");
        }

        bool mayBeTimes =
            span.Kind == SpanKind.Readings
            && from.Heading.Unit is null
            && !from.Heading.Says("heading.meter")
            && new[] { from, to }.All(column =>
                SummedColumn.MayBeTimesOfDay(column) && column.Profile.Sample.All(text => text.Length > 2)
            );
        table = mayBeTimes
            ? table.Doubting(
                Code,
                $"{assumed}, in plain numbers. If they are times of day, put (hhmm) in their headings."
            )
            : table;
        Remedy[] remedies =
        [
            .. others.Take(2).Select(other => Remedy.Column(Exposure, other.Length.In(table, Exposure))),
        ];
        return remedies.Length == 0 ? table : table.Doubting(Code, $"{assumed}.", remedies);
    }

    /// <summary>
    /// Intervals that run from 0 with no gap are grouped counts, and ones of no length are exact failure times.
    /// </summary>
    private static Table? AsIntervals(Table table, Column from, Column to)
    {
        double[] starts = from.Profile.Numbers;
        double[] ends = to.Profile.Numbers;
        double[] failures = table.Peek(Failures)?.Profile.Numbers ?? starts;
        if (failures.Any(count => count > 0) && table.Rows.All(row => starts[row] == ends[row] || !(failures[row] > 0)))
        {
            return table
                .With(Time, to)
                .As(LogShapes.Events)
                .Noting(
                    $"Rows whose {Phrases.Quote(from.Header)} is their {Phrases.Quote(to.Header)} are " + "exact times."
                );
        }

        bool runFromZero = starts[0] == 0 && table.Rows.Skip(1).All(row => starts[row] == ends[row - 1]);
        return runFromZero && !from.Heading.Says("heading.meter") && table.Groups(Unit, Variant).Length == 1
            ? table.With(LogRoles.IntervalEnd, to)
            : null;
    }

    private static Table Among(Table table, Column[] columns, bool areNamed)
    {
        columns = [.. columns.Where(column => !columns.Any(column.Profile.IsRunningTotalOf))];
        Column? chosen = columns is [var only] ? only : columns.Total();
        if ((chosen ?? GivingTheMtbf(table, columns)) is { } sure)
        {
            return Take(table, sure);
        }

        if (columns.Where(column => !IsSideUnit(column)).ToArray() is [var main])
        {
            Remedy[] others =
            [
                .. columns
                    .Where(other => IsIn("secondary.unit", other))
                    .Select(other => Remedy.Column(Exposure, other)),
            ];
            table = Take(table, main);
            return others.Length == 0
                ? table
                : table.Doubting(Code, $"the failures were counted against {Phrases.Quote(main.Header)}.", others);
        }

        if (
            areNamed
            || columns.Length > Limits.Terms
            || !columns.All(column => column.Heading.Unit is { } unit && unit == columns[0].Heading.Unit)
        )
        {
            return table.Sharing(Exposure, columns);
        }

        return table
            .With(Exposure, ColumnSum.Of(columns))
            .Doubting(
                Code,
                $"{Phrases.QuoteAll(columns.Select(column => column.Header))} were added up as "
                    + "the exposure. If one includes another, "
                    + "name those that count with --column exposure=HEADER."
            );
    }

    // Like a bare "hours", the column may yet turn out to be a clock.
    private static Table Take(Table table, Column column)
    {
        IEnumerable<Column> clocks = table.Candidates(Time).Where(IsPlainlyAClock).DefaultIfEmpty(column);
        return table.Sharing(Exposure, column).Sharing(Time, table.Reading.Stated.Contains(Time.Name) ? [] : clocks);
    }

    /// <summary>The one column that, over the failures, gives the table's own MTBF.</summary>
    private static Column? GivingTheMtbf(Table table, Column[] columns)
    {
        double[] failures = table.Peek(Failures)?.Profile.Numbers ?? [];
        int[] rows = new IndexRange(failures.Length).FindAll(row => failures[row] > 0);
        Column[] ratios = [.. table.Unclaimed().Where(column => column.Profile.IsNumeric)];
        bool Gives(Column length, Column ratio) =>
            rows.All(row =>
                Math.Abs((length.Profile.Numbers[row] / failures[row] / ratio.Profile.Numbers[row]) - 1) < Rounding
            );
        return
            rows.Any(row => failures[row] > 1)
            && columns.Where(length => ratios.Any(ratio => Gives(length, ratio))).ToArray() is [var only]
            ? only
            : null;
    }

    /// <summary>
    /// Doubts an unused column in the same unit, unless it is a running total or a part of the one that was used.
    /// </summary>
    private static Table Beside(Table table, Column[] suggested)
    {
        if (table.Peek(Exposure) is not { Heading.Unit: not null } used || !table.Has(Failures))
        {
            return table;
        }

        Column[] rivals =
        [
            .. suggested.Where(column =>
                SuggestsLength(column)
                && column.Unit.Noun == used.Unit.Noun
                && !column.Heading.Says("stem.total_time")
                && !column.Heading.Says("stem.standby")
            ),
        ];
        return rivals.Length == 0 || rivals.Length >= Limits.Terms || used.Profile.IsSumOf(rivals)
            ? table
            : table.Doubting(
                Code,
                $"{Phrases.Quote(used.Header)} was read as the exposure, "
                    + $"and not {Phrases.QuoteAll(rivals.Select(c => c.Header), "or")}.",
                Remedy.Column(Exposure, ColumnSum.Of(rivals.Prepend(used)).In(table, Exposure)).If("they add up")
            );
    }
}
