using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning;

/// <summary>What the two ends of a span are.</summary>
internal enum SpanKind
{
    Readings,
    TimesOfDay,
    Dates,
}

/// <summary>A length that a table gives by its start and its end.</summary>
/// <param name="Kind">What the ends are.</param>
/// <param name="Start">The column of starts, and that of their times if it holds only their dates.</param>
/// <param name="End">The same for the ends.</param>
internal sealed record Span(SpanKind Kind, Column[] Start, Column[] End)
{
    public ColumnSum Length => ColumnSum.Of(End, Start);
}

/// <summary>Finds the pairs of columns that hold starts and ends.</summary>
internal static class Spans
{
    /// <summary>
    /// The spans among these columns, the likeliest first: meter readings, then timestamps or times of day, then bare
    /// dates.
    /// </summary>
    public static List<Span> Among(IEnumerable<Column> candidates)
    {
        Column[] all = [.. candidates];
        Column[] sided = Array.FindAll(all, column => Side(column) is not null && !column.Heading.IsIdentifier);
        Column[] dates = Array.FindAll(all, column =>
            column.Profile.IsDates && (!column.Heading.Says("heading.as_of") || Side(column) is not null)
        );
        if (sided.Length < 2 && dates.Length == 0)
        {
            return [];
        }

        Span[] clocks = [.. OfTimesOfDay(sided)];
        List<Span> spans = [.. OfReadings(sided, clocks)];
        Span[] dated = [.. DatePairs(dates).Select(pair => pair.As(SpanKind.Dates))];
        if (dated is [var days, ..] && clocks is [var clock, ..])
        {
            spans.Add(days with { Start = [.. days.Start, .. clock.Start], End = [.. days.End, .. clock.End] });
        }
        else if (Stamps(all) is [var from, var to])
        {
            spans.Add(new Span(SpanKind.Dates, from, to));
        }

        return [.. spans, .. clocks, .. dated];
    }

    private static IEnumerable<Span> OfTimesOfDay(Column[] sided)
    {
        Column[] times = Array.FindAll(sided, column =>
            !column.Profile.IsDates && SummedColumn.MayBeTimesOfDay(column) && !column.Heading.Says("heading.meter")
        );
        foreach (Ends pair in Pairs(times).Where(pair => SummedColumn.AreTimesOfDay([pair.Start, pair.End])))
        {
            yield return (IsBackward(pair.Start, pair.End) ? pair.Reversed : pair).As(SpanKind.TimesOfDay);
        }
    }

    private static IEnumerable<Span> OfReadings(Column[] sided, Span[] clocks)
    {
        Column[] readings = Array.FindAll(sided, column =>
            IsReading(column) && !clocks.Any(clock => clock.Length.Includes(column.Index))
        );
        foreach (Ends pair in Pairs(readings).Where(pair => sided.Length == 2 || pair.MayShareUnit))
        {
            // "In" and "out" may each be either end of a meter's span.
            bool isBackward = Side(pair.Start) == Side(pair.End) && pair.IsMeter && !pair.RunsForward;
            Ends ends = isBackward ? pair.Reversed : pair;
            if (ends.RunsForward || ends.IsMeter)
            {
                yield return ends.As(SpanKind.Readings);
            }
        }
    }

    /// <summary>Each column of dates that has its times of day beside it.</summary>
    private static Column[][] Stamps(Column[] columns) =>
        [
            .. columns
                .Zip(columns.Skip(1), (date, time) => new[] { date, time })
                .Where(pair =>
                    pair[0].Profile.IsDates
                    && pair[1].Index == pair[0].Index + 1
                    && pair[1].Heading.Unit is null
                    && pair[1].Profile.IsTimesOfDay
                ),
        ];

    /// <summary>
    /// -1 for a start, 1 for an end, 0 for a word such as "out" that may be either; null for any other heading.
    /// </summary>
    private static int? Side(Column column) =>
        (column.Heading.Says("heading.start"), column.Heading.Says("heading.end")) switch
        {
            (true, false) => -1,
            (false, true) => 1,
            (true, true) => 0,
            _ when column.Heading.Says("heading.either_end") => 0,
            _ => null,
        };

    // "Down" starts an outage but ends a flight. The columns' order settles it, if the other way round the spans would
    // take most of a day.
    private static bool IsBackward(Column start, Column end) =>
        start.Index > end.Index
        && start
            .Table.Rows.Take(Limits.TitleRows)
            .Select(row =>
                MomentText.TimeOfDay(end.Text(row), packed: true) - MomentText.TimeOfDay(start.Text(row), packed: true)
            )
            .Average(length => (length + MomentText.Day) % MomentText.Day)
            > MomentText.Day / 2;

    private static bool IsReading(Column column) =>
        column.Profile.IsNumeric
        && !new[] { Roles.Failures, Roles.Successes, Roles.Trials }.Any(column.Heading.Resembles)
        && !column.Heading.Says("stem.downtime");

    /// <summary>
    /// Starts and ends that differ only in their side come first; then the innermost of the rest, as take-off and
    /// landing are.
    /// </summary>
    private static IEnumerable<Ends> Pairs(Column[] columns) =>
        (
            from start in columns
            from end in columns
            where
                start != end
                && (Side(start) < Side(end) || (Side(start) == 0 && Side(end) == 0 && start.Index < end.Index))
            select new Ends(start, end)
        )
            .OrderByDescending(pair =>
                pair.Start.Heading.Says("heading.time_of_day") && pair.End.Heading.Says("heading.time_of_day")
            )
            .ThenByDescending(pair =>
                Vocabulary.Words(pair.Start.Header).Intersect(Vocabulary.Words(pair.End.Header)).Count()
            )
            .ThenBy(pair => Math.Abs(pair.End.Index - pair.Start.Index));

    /// <summary>
    /// Dates say for themselves which is the start. The widest span comes first, as from failure to return to service.
    /// </summary>
    private static IEnumerable<Ends> DatePairs(Column[] columns)
    {
        if (columns.Length is < 2 or > Limits.Trials)
        {
            return [];
        }

        DateOrder order = Calendar.OrderOf(columns).Order;
        Dictionary<Column, double[]> dates = columns.ToDictionary(column => column, column => column.Dates(order));
        double Lengths(Column start, Column end) =>
            dates[end].Zip(dates[start], (last, first) => last - first).Where(double.IsFinite).Sum();
        return (
            from start in columns
            from end in columns
            where start != end && (Side(start) ?? Side(end)) is not null
            where Lengths(start, end) > 0 || (Lengths(start, end) == 0 && start.Index < end.Index)
            select new Ends(start, end)
        )
            .OrderByDescending(pair => Side(pair.End) - Side(pair.Start) ?? 0)
            .ThenByDescending(pair => Lengths(pair.Start, pair.End));
    }

    private sealed record Ends(Column Start, Column End)
    {
        public Ends Reversed => new(End, Start);

        public bool IsMeter => Start.Heading.Says("heading.meter");

        public bool MayShareUnit =>
            Start.Heading.Unit is null || End.Heading.Unit is null || Start.Heading.Unit == End.Heading.Unit;

        /// <summary>Whether at least half of the rows that have both numbers end no earlier than they start.</summary>
        public bool RunsForward
        {
            get
            {
                double[] lengths =
                [
                    .. End
                        .Profile.Numbers.Zip(Start.Profile.Numbers, (end, start) => end - start)
                        .Where(double.IsFinite),
                ];
                return lengths.Length > 0 && 2 * lengths.Count(length => length >= 0) >= lengths.Length;
            }
        }

        public Span As(SpanKind kind) => new(kind, [Start], [End]);
    }
}
