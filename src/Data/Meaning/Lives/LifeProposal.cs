using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes the reading of a life table: which columns give the lives, and how many items each row stands for.</summary>
internal static class LifeProposal
{
    private const string NotALog = "To fit the times between the failures of a test log, add --between-failures.";

    public static Table Of(Table table)
    {
        table = EntryColumn.Find(RowOwners.Propose(table).Without(Roles.Date));
        table = table.Without(new[] { Lower, Upper }.Where(role => !table.IsChosen(role) && table.Peek(role) is { Profile.IsDates: true }));
        if (AsLists(table) is { } lists)
        {
            return lists;
        }

        table = UnfilledRows.Skip(CountColumns.Recognise(FindTimes(table)), All);
        if (CountColumns.Propose(table) is { } counts)
        {
            return counts;
        }

        RefuseLogs(table);
        table = StatusColumn.Propose(FindCount(table));
        return DoubtSurvivorsInMargins(table.Has(Upper) ? AsIntervals(table) : table.Without(Lower).As(LifeShapes.Times));
    }

    private static Table FindTimes(Table table)
    {
        if (table.IsChosen(Time) && !table.IsChosen(Lower))
        {
            return table.Has(Upper) && !table.IsChosen(Upper) || !table.Has(Lower) ? table.Without(Lower, Upper) : LastInspected(table);
        }

        bool isReading = table.Candidates(Time).All(column => column.Heading.Says("heading.meter"));
        List<Span> spans = isReading ? Spans.Among(table.Unclaimed(Lower, Upper, Status, Roles.Failures, Time)) : [];
        spans = [.. spans.OrderBy(span => span.Kind == SpanKind.Readings && span.End[0].Profile.Filled == table.RowCount)];
        if (spans.Find(span => span.Kind == SpanKind.Readings) is { } readings
            && (readings.Start[0].Heading.Says("heading.installed") || readings.Start[0].Heading.Says("heading.meter")))
        {
            int[] open = table.Rows.FindAll(readings.End[0].IsMissing);
            table = table.With(Time, readings.Length);
            return table.Recognising(AsOf, table.Unclaimed().Where(column => open.Length > 0 && column.Profile.IsAmount && !open.Any(column.IsMissing)
                && (column.Heading.Says("heading.end") || column.Heading.Says("heading.as_of"))));
        }

        Column[] numbers = [.. table.Unclaimed(Status, Roles.Failures)
            .Where(column => !column.Profile.IsYesOrNo && column.Profile.IsAmount && !column.Heading.IsIdentifier)];
        table = table.Recognising(Lower, numbers.Where(column => column.Heading.Resembles(Lower) && (table.Has(Time) || table.Has(Upper)
            ? column.Heading.Says("heading.inspection") || column.Heading.Says("life.lower") || table.Has(Upper)
            : numbers.Any(other => other != column && (other.Heading.Resembles(Upper) || other.Heading.Resembles(Time))))));
        table = table.Has(Lower) ? table.Recognising(Upper,
            table.Resembling(Upper).Where(column => column.Profile.IsAmount || column.Profile.Filled == 0)) : table;
        if (table.Has(Lower) && table.Has(Upper))
        {
            return table;
        }

        Column[] lives = table.Has(Time) ? table.Candidates(Time)
            : [.. table.Resembling(Time, Status, Roles.Failures).Where(column => column.Profile.IsAmount && !column.Heading.IsIdentifier)];
        if (lives.Length > 0 && (table.Has(Time) || table.Lacks(Time)))
        {
            return LastInspected(Among(table, lives));
        }

        if (spans.Find(span => span.Kind == SpanKind.Dates) is { } dates && table.Lacks(Time))
        {
            return FromDates(table, dates);
        }

        return table.Lacks(Time) && table.AllColumns().Where(column => !column.Profile.NumbersRows).ToArray() is [{ Profile.IsNumeric: true } lone]
            ? table.With(Time, lone)
            : table.Has(Upper) ? table : table.Filling(Time, numbers.Where(column => !CountColumns.Resembles(column) && !column.Heading.IsDerived));
    }

    private static Table Among(Table table, Column[] lives)
    {
        if (lives is [var only])
        {
            return table.With(Time, only);
        }

        Column[] toFailure = [.. lives.Where(column => column.Heading.Says("heading.at_failure"))];
        Column[] primary = [.. lives.Where(column => !column.Heading.IsCumulative && !column.Heading.Says("heading.meter"))];
        return (toFailure.Length == 1 ? toFailure : primary) is [var main]
            ? table.With(Time, main).Doubting("life_assumed", $"{Phrases.Quote(main.Header)} was read as each item's life.",
                [.. lives.Where(other => other != main).Select(other => Remedy.Column(Time, other))])
            : table.Sharing(Time, lives);
    }

    // Beside the last time that an item was seen working, its time is when it was found failed.
    private static Table LastInspected(Table table) => table.Peek(Lower) is { } lower && table.Peek(Time) is { } time && !table.Has(Upper)
        && table.Rows.All(row => !(lower.Profile.Numbers[row] > time.Profile.Numbers[row]))
        ? lower.Heading.Says("heading.start") ? EntryColumn.Offer(table.Without(Lower), lower) : table.With(Upper, time)
        : table;

    private static Table FromDates(Table table, Span dates)
    {
        (Column start, Column end) = (dates.Start[0], dates.End[0]);
        int[] open = table.Rows.FindAll(row => !MomentText.LooksLikeOne(end.Cell(row)));
        table = table.With(Time, dates.Length);
        table = table.Recognising(AsOf, table.Unclaimed().Where(column => open.Length > 0 && column.Profile.IsDates && !open.Any(column.IsMissing)
            && (column.Heading.Says("heading.as_of") || column.Profile.Filled == open.Length)));
        if (open.Length == 0 || table.Has(AsOf) || table.Options.AsOf is not null)
        {
            return table;
        }

        DateOrder order = Calendar.OrderOf(start, end).Order;
        double latest = start.Dates(order).Concat(end.Dates(order)).Where(double.IsFinite).Max();
        string? stated = Legends.Dates(table, "heading.as_of").Prepend(end.Header).FirstOrDefault(text => MomentText.Date(text, order) >= latest);
        return stated is not null
            ? table.Assuming(table.Options with { AsOf = stated }).Noting($"Items with no end date were taken to have lasted to {stated}, as the table says.")
            : table.Assuming(table.Options with { AsOf = MomentText.Text(latest) }).Doubting("as_of_assumed",
                $"items with no {Phrases.Quote(end.Header)} were taken to have lasted to {MomentText.Text(latest)}, the table's latest date. "
                + "If the data run later, the lives are too short: give --as-of DATE.");
    }

    /// <summary>With no other column of times, one headed by failures and one by suspensions hold times, and not counts.</summary>
    private static Table? AsLists(Table table)
    {
        if (table.Has(Time) && table.Has(SuspensionTime))
        {
            return table.As(LifeShapes.Lists);
        }

        Column[] numbers = [.. table.AllColumns().Where(column => column.Heading.Says("stem.censored") || column.Heading.Says("stem.failures")
            || column.Heading.Resembles(Time) || column.Heading.Takes(Time) || table.Gives(Upper, column))];
        if (numbers.Length < 2 || table.Reading.Stated.Count > 0 || !numbers.Any(column => column.Heading.Says("stem.censored")))
        {
            return null;
        }

        ILookup<bool, Column> suspends = numbers.Where(column => column.Profile is { IsNumeric: true, IsYesOrNo: false })
            .ToLookup(column => column.Heading.Says("stem.censored"));
        return suspends[true].ToArray() is [var suspended] && suspends[false].ToArray() is [var failed] && failed.Heading.Says("stem.failures")
            && (failed.Heading.Unit == suspended.Heading.Unit || table.Rows.Any(failed.IsMissing) || table.Rows.Any(suspended.IsMissing))
            ? table.With(Time, failed).With(SuspensionTime, suspended).As(LifeShapes.Lists)
            : null;
    }

    /// <summary>Readings of a running clock, fitted as lives, give a wrong answer that looks right.</summary>
    private static void RefuseLogs(Table table)
    {
        if (table.Has(Upper) || table.Peek(Time) is not { } time)
        {
            return;
        }

        bool ofItems = table.Has(Roles.Unit) && table.Groups(Roles.Unit).Length == table.RowCount;
        if (time.Heading.IsCumulative && !table.IsChosen(Time) && !ofItems && !time.Heading.Says("life.time"))
        {
            throw table.Refusal($"{Phrases.Quote(time.Header)} is a running clock, as in a test log. {NotALog}",
                Remedy.Column(Time, time).If("each row is one item's life"));
        }

        bool stated = table.Has(Status) || table.Has(Censored) || table.Has(Censoring);
        if (!stated && table.Peek(Roles.Failures) is { } failures && !time.Heading.Says("heading.at_failure") && !(ofItems && failures.Profile.IsYesOrNo))
        {
            throw table.Refusal($"{Phrases.Quote(failures.Header)} counts failures, as in a test log. {NotALog}",
                Remedy.Column(Status, failures).If("each row is one item's life"), Remedy.Column(Count, failures).If("it says how many failed at each time"));
        }

        if (table.Peek(Status) is { } status && !table.IsChosen(Status) && status.IsHeaded("event") && !ofItems
            && status.Profile.HasFewWords && status.Profile.Words.Any(word => word.StartsWith("end", StringComparison.Ordinal)))
        {
            throw table.Refusal($"{Phrases.Quote(status.Header)} has 'end' rows, as in a test log. {NotALog}",
                Remedy.Column(Status, status).If("each row is one item's life"));
        }
    }

    private static Table FindCount(Table table)
    {
        if (table.Peek(Roles.Failures) is { Profile.IsNumeric: true } failures && table.Lacks(Count) && !table.IsChosen(Status)
            && (table.Has(Upper) ? !table.Has(Status) || !failures.Profile.IsYesOrNo : !failures.Profile.IsYesOrNo))
        {
            return table.With(Count, failures);
        }

        // "Weight" is as often what an item weighs.
        table = table.Peek(Count) is { Profile.IsCounts: false, Profile.IsNumeric: true } weights && weights.Heading.Unit is null
            && weights.Heading.Bracket.Length > 0
            && !table.IsChosen(Count) ? table.Without(Count) : table;
        table = table.Recognising(Count, table.Resembling(Count, Roles.Unit).Where(column => Quantities.HoldsCounts(column) && !column.Heading.IsIdentifier
            && column.Heading.Unit is null && !column.Profile.NumbersRows && !table.Gives(Roles.Unit, column)));
        return table.Lacks(Count) ? Quantities.DoubtTally(table, "item", Count) : table;
    }

    private static Table AsIntervals(Table table)
    {
        table = table.As(LifeShapes.Intervals);
        if (table.Peek(Lower) is not { } lower || table.Peek(Upper) is not { } upper)
        {
            return table;
        }

        (double[] lows, double[] highs) = (lower.Profile.Numbers, upper.Profile.Numbers);
        if (table.Peek(Time) is { } time && !table.IsChosen(Time) && table.Rows.Any(row => !time.IsMissing(row) && !lower.IsMissing(row)))
        {
            return table.Rows.All(row => !(time.Profile.Numbers[row] > lows[row])) ? EntryColumn.Offer(table.Without(Time), time)
                : table.Without(Time).Doubting("life_assumed", $"the lives were read as intervals, and {Phrases.Quote(time.Header)} was not used.",
                    Remedy.Column(Time, time).If("it gives them exactly"));
        }

        // Where an item that never failed has both a start and an end, they bound its service and not its failure.
        Dictionary<string, Sense> codes = table.Reading.Codes.GetValueOrDefault(Status.Name) ?? [];
        bool isService = !table.Has(Count) && !table.IsChosen(Upper) && lower.Heading.Says("heading.start") && table.Peek(Status) is { } status
            && table.Rows.Any(row => highs[row] > lows[row] && codes.GetValueOrDefault(status.Text(row).ToLowerInvariant()) == Sense.Suspension);
        return !isService ? table : table.With(Time, ColumnSum.Of([upper], lower)).As(LifeShapes.Times).Doubting("life_assumed",
            $"each life was read as {Phrases.Quote(upper.Header)} less {Phrases.Quote(lower.Header)}.",
            Remedy.Column(Entry, lower).And(Remedy.Column(Time, upper)).If("they are the ages at entry and at exit"),
            Remedy.Column(Lower, lower).And(Remedy.Column(Upper, upper)).If("they bound the failure"));
    }

    private static Table DoubtSurvivorsInMargins(Table table) =>
        table.Frame.Margins.FirstOrDefault(text => text.Any(char.IsDigit) && !text.Contains('=')
            && Vocabulary.Of("margin.survivors").OccursIn(text)) is { } note
        && !(table.Reading.Codes.GetValueOrDefault(Status.Name)?.ContainsValue(Sense.Suspension) ?? false)
        && !(table.Peek(Upper) is { } upper && table.Rows.Any(upper.IsMissing))
            ? table.Doubting("suspensions_not_listed",
                $"no row is a suspension, though {Phrases.Quote(note)} may speak of items that did not fail. If so, the lives are too short: give those items rows.")
            : table;
}
