using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes what gives each life: one column, the ends of an interval, or two readings or dates.</summary>
internal static class TimeColumns
{
    public static Table Propose(Table table)
    {
        if (table.IsChosen(Time) && !table.IsChosen(Lower))
        {
            bool hasLastInspection = table.Has(Lower) && (!table.Has(Upper) || table.IsChosen(Upper));
            return hasLastInspection ? LastInspected(table) : table.Without(Lower, Upper);
        }

        bool hasOnlyMeters = table.Candidates(Time).All(column => column.Heading.Says("heading.meter"));
        List<Span> spans = hasOnlyMeters
            ? Spans.Among(table.Unclaimed(Lower, Upper, Status, Roles.Failures, Time))
            : [];
        if (FromReadings(table, spans.FindAll(span => span.Kind == SpanKind.Readings)) is { } metered)
        {
            return metered;
        }

        Column[] numbers =
        [
            .. table.Unclaimed(Status, Roles.Failures).Where(column => IsAge(column) && !column.Profile.IsYesOrNo),
        ];
        table = FindBounds(table, numbers);
        if ((table.Has(Lower) && table.Has(Upper)) || !(table.Has(Time) || table.Lacks(Time)))
        {
            return table;
        }

        Column[] lives = table.Has(Time)
            ? table.Candidates(Time)
            : [.. table.Resembling(Time, Status, Roles.Failures).Where(IsAge)];
        if (lives.Length > 0)
        {
            return LastInspected(Among(table, lives));
        }

        if (spans.Find(span => span.Kind == SpanKind.Dates) is { } dates)
        {
            return FromDates(table, dates);
        }

        if (
            table.AllColumns().Where(column => !column.Profile.NumbersRows).ToArray()
            is [{ Profile.IsNumeric: true } lone]
        )
        {
            return table.With(Time, lone);
        }

        return table.Has(Upper)
            ? table
            : table.Filling(
                Time,
                numbers.Where(column => !CountColumns.Resembles(column) && !column.Heading.IsDerived)
            );
    }

    private static bool IsAge(Column column) => column.Profile.IsAmount && !column.Heading.IsIdentifier;

    /// <summary>
    /// Null unless lives run from a reading at installation. An end that some items lack is the one at removal.
    /// </summary>
    private static Table? FromReadings(Table table, List<Span> spans)
    {
        Span? span = spans.Find(each => each.End[0].Profile.Filled < table.RowCount) ?? spans.FirstOrDefault();
        if (
            span is null
            || !(span.Start[0].Heading.Says("heading.installed") || span.Start[0].Heading.Says("heading.meter"))
        )
        {
            return null;
        }

        int[] open = table.Rows.FindAll(span.End[0].IsMissing);
        bool IsPresentReading(Column column) =>
            open.Length > 0
            && column.Profile.IsAmount
            && !open.Any(column.IsMissing)
            && (column.Heading.Says("heading.end") || column.Heading.Says("heading.as_of"));
        table = table.With(Time, span.Length);
        return table.Recognising(AsOf, table.Unclaimed().Where(IsPresentReading));
    }

    private static Table FindBounds(Table table, Column[] numbers)
    {
        bool HasAnEnd(Column lower)
        {
            if (table.Has(Upper))
            {
                return true;
            }

            return table.Has(Time)
                ? lower.Heading.Says("heading.inspection") || lower.Heading.Says("life.lower")
                : numbers.Any(other =>
                    other != lower && (other.Heading.Resembles(Upper) || other.Heading.Resembles(Time))
                );
        }

        Table found = table.Recognising(
            Lower,
            numbers.Where(column => column.Heading.Resembles(Lower) && HasAnEnd(column))
        );
        return !found.Has(Lower)
            ? found
            : found.Recognising(
                Upper,
                found.Resembling(Upper).Where(column => column.Profile.IsAmount || column.Profile.Filled == 0)
            );
    }

    private static Table Among(Table table, Column[] lives)
    {
        if (lives is [var only])
        {
            return table.With(Time, only);
        }

        Column[] toFailure = [.. lives.Where(column => column.Heading.Says("heading.at_failure"))];
        Column[] primary =
        [
            .. lives.Where(column => !column.Heading.IsCumulative && !column.Heading.Says("heading.meter")),
        ];
        if ((toFailure.Length == 1 ? toFailure : primary) is not [var main])
        {
            return table.Sharing(Time, lives);
        }

        return table
            .With(Time, main)
            .Doubting(
                "life_assumed",
                $"{Phrases.Quote(main.Header)} was read as each item's life.",
                [.. lives.Where(other => other != main).Select(other => Remedy.Column(Time, other))]
            );
    }

    // Beside the last time that an item was seen working, its time is when it was found failed.
    private static Table LastInspected(Table table)
    {
        if (
            table.Has(Upper)
            || table.Peek(Lower) is not { } lower
            || table.Peek(Time) is not { } time
            || !lower.Profile.NeverExceeds(time)
        )
        {
            return table;
        }

        return lower.Heading.Says("heading.start")
            ? EntryColumn.Offer(table.Without(Lower), lower)
            : table.With(Upper, time);
    }

    private static Table FromDates(Table table, Span dates)
    {
        Column start = dates.Start[0];
        Column end = dates.End[0];
        int[] open = table.Rows.FindAll(row => !MomentText.LooksLikeOne(end.Cell(row)));
        bool IsLastSeen(Column column) =>
            open.Length > 0
            && column.Profile.IsDates
            && !open.Any(column.IsMissing)
            && (column.Heading.Says("heading.as_of") || column.Profile.Filled == open.Length);
        table = table.With(Time, dates.Length);
        table = table.Recognising(AsOf, table.Unclaimed().Where(IsLastSeen));
        if (open.Length == 0 || table.Has(AsOf) || table.Options.AsOf is not null)
        {
            return table;
        }

        DateOrder order = Calendar.OrderOf(start, end).Order;
        double latest = start.Dates(order).Concat(end.Dates(order)).Where(double.IsFinite).Max();
        if (
            Legends
                .Dates(table, "heading.as_of")
                .Prepend(end.Header)
                .FirstOrDefault(text => MomentText.Date(text, order) >= latest) is
            { } stated
        )
        {
            return table
                .Assuming(table.Options with { AsOf = stated })
                .Noting($"Items with no end date were taken to have lasted to {stated}, as the table says.");
        }

        return table
            .Assuming(table.Options with { AsOf = MomentText.Text(latest) })
            .Doubting(
                "as_of_assumed",
                $"items with no {Phrases.Quote(end.Header)} were taken to have lasted to "
                    + $"{MomentText.Text(latest)}, the table's latest date. "
                    + "If the data run later, the lives are too short: give --as-of DATE."
            );
    }
}
