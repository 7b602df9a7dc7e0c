using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>
/// Proposes the reading of a life table: which columns give the lives, and how many items each row stands for.
/// </summary>
internal static class LifeProposal
{
    private const string NotALog = "To fit the times between the failures of a test log, add --between-failures.";

    public static Table Of(Table table)
    {
        table = EntryColumn.Find(RowOwners.Propose(table).Without(Roles.Date));
        table = table.Without(
            new[] { Lower, Upper }.Where(role => !table.IsChosen(role) && table.Peek(role) is { Profile.IsDates: true })
        );
        if (AsLists(table) is { } lists)
        {
            return lists;
        }

        table = TimeColumns.Propose(table);
        table = CountColumns.Recognise(table);
        table = UnfilledRows.Skip(table, All);
        if (CountColumns.Propose(table) is { } counts)
        {
            return counts;
        }

        RefuseLogs(table);
        table = StatusColumn.Propose(FindCount(table));
        return DoubtSurvivorsInMargins(
            table.Has(Upper) ? AsIntervals(table) : table.Without(Lower).As(LifeShapes.Times)
        );
    }

    /// <summary>
    /// With no other column of times, one headed by failures and one by suspensions hold times, and not counts.
    /// </summary>
    private static Table? AsLists(Table table)
    {
        if (table.Has(Time) && table.Has(SuspensionTime))
        {
            return table.As(LifeShapes.Lists);
        }

        static bool Suspends(Column column) => column.Heading.Says("stem.censored");
        bool MayBeTimes(Column column) =>
            Suspends(column)
            || column.Heading.Says("stem.failures")
            || column.Heading.MayBeAmount(Time)
            || table.Gives(Upper, column);
        if (table.Reading.Stated.Count > 0 || !table.AllColumns().Any(Suspends))
        {
            return null;
        }

        Column[] numbers =
        [
            .. table
                .AllColumns()
                .Where(column => MayBeTimes(column) && column.Profile is { IsNumeric: true, IsYesOrNo: false }),
        ];
        if (numbers.Length != 2 || Array.FindAll(numbers, Suspends) is not [var suspended])
        {
            return null;
        }

        Column failed = numbers.First(column => column != suspended);
        bool areAlike =
            failed.Heading.Unit == suspended.Heading.Unit
            || table.Rows.Any(failed.IsMissing)
            || table.Rows.Any(suspended.IsMissing);
        return areAlike && failed.Heading.Says("stem.failures")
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
            throw table.Refusal(
                $"{Phrases.Quote(time.Header)} is a running clock, as in a test log. {NotALog}",
                Remedy.Column(Time, time).If("each row is one item's life")
            );
        }

        bool stated = table.Has(Status) || table.Has(Censored) || table.Has(Censoring);
        if (
            !stated
            && table.Peek(Roles.Failures) is { } failures
            && !time.Heading.Says("heading.at_failure")
            && !(ofItems && failures.Profile.IsYesOrNo)
        )
        {
            throw table.Refusal(
                $"{Phrases.Quote(failures.Header)} counts failures, as in a test log. {NotALog}",
                Remedy.Column(Status, failures).If("each row is one item's life"),
                Remedy.Column(Count, failures).If("it says how many failed at each time")
            );
        }

        if (
            table.Peek(Status) is { } status
            && !table.IsChosen(Status)
            && status.IsHeaded("event")
            && !ofItems
            && status.Profile.HasFewWords
            && status.Profile.Words.Any(word => word.StartsWith("end", StringComparison.Ordinal))
        )
        {
            throw table.Refusal(
                $"{Phrases.Quote(status.Header)} has 'end' rows, as in a test log. {NotALog}",
                Remedy.Column(Status, status).If("each row is one item's life")
            );
        }
    }

    private static Table FindCount(Table table)
    {
        // Ones and zeros are a status, except beside intervals that need none.
        bool needsNoStatus = table.Has(Upper) && !table.Has(Status);
        if (
            table.Lacks(Count)
            && !table.IsChosen(Status)
            && table.Peek(Roles.Failures) is { Profile.IsNumeric: true } failures
            && (needsNoStatus || !failures.Profile.IsYesOrNo)
        )
        {
            return table.With(Count, failures);
        }

        // "Weight" is as often what an item weighs.
        if (
            !table.IsChosen(Count)
            && table.Peek(Count)
                is { Heading: { Unit: null, Bracket.Length: > 0 }, Profile: { IsNumeric: true, IsCounts: false } }
        )
        {
            table = table.Without(Count);
        }

        table = table.Recognising(
            Count,
            table
                .Resembling(Count, Roles.Unit)
                .Where(column =>
                    Quantities.HoldsCounts(column)
                    && !column.Heading.IsIdentifier
                    && column.Heading.Unit is null
                    && !column.Profile.NumbersRows
                    && !table.Gives(Roles.Unit, column)
                )
        );
        return table.Lacks(Count) ? Quantities.DoubtTally(table, "item", Count) : table;
    }

    private static Table AsIntervals(Table table)
    {
        table = table.As(LifeShapes.Intervals);
        if (table.Peek(Lower) is not { } lower || table.Peek(Upper) is not { } upper)
        {
            return table;
        }

        if (
            table.Peek(Time) is { } time
            && !table.IsChosen(Time)
            && table.Rows.Any(row => !time.IsMissing(row) && !lower.IsMissing(row))
        )
        {
            return time.Profile.NeverExceeds(lower)
                ? EntryColumn.Offer(table.Without(Time), time)
                : table
                    .Without(Time)
                    .Doubting(
                        "life_assumed",
                        $"the lives were read as intervals, and {Phrases.Quote(time.Header)} was not used.",
                        Remedy.Column(Time, time).If("it gives them exactly")
                    );
        }

        // Where an item that never failed has both a start and an end, they bound its service and not its failure.
        bool isService =
            !table.Has(Count)
            && !table.IsChosen(Upper)
            && lower.Heading.Says("heading.start")
            && table.Peek(Status) is { } status
            && table.Rows.Any(row =>
                upper.Profile.Numbers[row] > lower.Profile.Numbers[row] && status.SenseAt(row) == Sense.Suspension
            );
        if (!isService)
        {
            return table;
        }

        return table
            .With(Time, ColumnSum.Of([upper], lower))
            .As(LifeShapes.Times)
            .Doubting(
                "life_assumed",
                $"each life was read as {Phrases.Quote(upper.Header)} less {Phrases.Quote(lower.Header)}.",
                Remedy
                    .Column(Entry, lower)
                    .And(Remedy.Column(Time, upper))
                    .If("they are the ages at entry and at exit"),
                Remedy.Column(Lower, lower).And(Remedy.Column(Upper, upper)).If("they bound the failure")
            );
    }

    private static Table DoubtSurvivorsInMargins(Table table)
    {
        // A note with an equals sign is a legend.
        string? note = table.Frame.Margins.FirstOrDefault(text =>
            text.Any(char.IsDigit) && !text.Contains('=') && Vocabulary.Of("margin.survivors").OccursIn(text)
        );
        if (
            note is null
            || table.HasSense(Status, Sense.Suspension)
            || (table.Peek(Upper) is { } upper && table.Rows.Any(upper.IsMissing))
        )
        {
            return table;
        }

        return table.Doubting(
            "suspensions_not_listed",
            $"no row is a suspension, though {Phrases.Quote(note)} may speak of items that did not fail. "
                + "If so, the lives are too short: give those items rows."
        );
    }
}
