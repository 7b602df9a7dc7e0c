using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>The rows of an event log as they are written.</summary>
/// <param name="Clock">The column of times.</param>
/// <param name="Times">Each row's time.</param>
/// <param name="Kinds">What each row records.</param>
/// <param name="Failures">Each row's failures, whether or not they count.</param>
/// <param name="AreNamed">Whether a column spells out what each row is, so that the rows may be in any order.</param>
/// <param name="AreGrouped">Whether a row's failures are only known to have happened since the row before.</param>
internal sealed record Events(Column Clock, double[] Times, EventKind[] Kinds, int[] Failures, bool AreNamed, bool AreGrouped)
{
    public const string LifeTableHint = "If each row is the life of a separate item, use 'fit' or 'bayes phases --model weibull'; "
        + "if each is the time since the row before, give --clock between-failures";

    public static Events Read(Table table, LogRows rows, LogOptions options)
    {
        bool intervals = !table.Has(Roles.Time) && table.Has(LogRoles.IntervalEnd);
        Column clock = table.Find(AreGaps(table) ? LogRoles.TimeBetweenFailures : intervals ? LogRoles.IntervalEnd : Roles.Time)
            ?? table.FindAs(Roles.Exposure, Roles.Time) ?? throw table.Missing(Roles.Time);
        double[] times = clock.Numbers(Sign.NonNegative);
        RefuseTimesOfDay(table, clock, times);
        bool numbered = times.Length > 1 && LogReader.RunsFromOne(table.Peek(LogRoles.Event), times.Length);
        Column? named = (numbered ? null : table.Find(LogRoles.Event)) ?? StatusAsEvent(table, rows, options);
        EventKind[] kinds = named is null ? new EventKind[times.Length] : KindsIn(named, rows, times.Length);
        Column? counts = LogReader.NumbersItsFailures(table) ? null : table.Find(Roles.Failures) ?? table.Find(Roles.Count);
        int[] failures = FailuresIn(table, counts, kinds, blank: named is null && table.Has(Roles.Failures) ? 0 : 1);
        if (counts is null && table.Peek(LogRoles.CumulativeFailures) is { } running && named is null && !LogReader.RunsFromOne(running, times.Length))
        {
            failures = RunningFailures.Differences(table, rows, options, clock, times);
            kinds = Array.ConvertAll(failures, count => count > 0 ? EventKind.Failure : EventKind.Reading);
            return new Events(clock, times, kinds, failures, AreNamed: false, AreGrouped: true);
        }

        if (counts is null && named is null && table.Lacks(Roles.Failures))
        {
            UnusedQuantity.WarnOfTally(table, "failure", Roles.Failures);
        }

        bool spelt = named is not null && named.Vocabulary().Any(word => word.Length > 1 && !EventWords.IsSuspension(word));
        bool tallied = kinds.Contains(EventKind.Reading)
            || ((clock.IsCumulative || clock.IsHeaded("time")) && table.Has(Roles.Failures) && failures.Any(count => count > 1));
        return new Events(clock, times, kinds, failures, spelt, named is null && (intervals || tallied));
    }

    /// <summary>Whether the heading itself says that the times are between failures.</summary>
    public static bool AreGaps(Table table) =>
        table.Has(LogRoles.TimeBetweenFailures) && (!table.Has(Roles.Time) || table.IsChosen(LogRoles.TimeBetweenFailures));

    private static void RefuseTimesOfDay(Table table, Column clock, double[] times)
    {
        if (table.Has(LogRoles.Date) && !table.IsChosen(Roles.Time) && !clock.IsCumulative && times.All(time => time < 24) && clock.Text(0).Contains(':'))
        {
            throw table.Refusal($"beside a date, {Phrases.Quote(clock.Header)} looks like the time of day, not operating time. "
                + "Name the column of operating time with --column time=HEADER, even if it is this one.");
        }
    }

    private static Column? StatusAsEvent(Table table, LogRows rows, LogOptions options)
    {
        if (table.Peek(LogRoles.Status) is not { } status || status.Vocabulary() is not { Length: > 0 } words)
        {
            return null;
        }

        bool inverted = status.IsHeaded("censored") || status.IsHeaded("censor") || status.IsHeaded("censoring") || status.IsHeaded("suspended");
        bool ends = words.Any(word => EventWords.Meaning(word) == EventKind.End && !EventWords.IsSuspension(word) && word is not ("complete" or "completed"));
        if (!inverted && !ends && !words.Any(EventWords.IsSuspension) && !words.All(word => EventWords.Meaning(word) == EventKind.Failure))
        {
            return null;
        }

        bool lives = status.IsHeaded("status") || words.Any(EventWords.IsSuspension);
        return inverted
            ? throw table.Refusal($"with its column {Phrases.Quote(status.Header)} this is a life table, not a log of events on a clock. Use 'fit'.")
            : lives && !ends && !rows.NamesUnits && options.Clock is null && options.End is null && !AreGaps(table)
                ? throw table.Refusal($"with its column {Phrases.Quote(status.Header)} this looks like a life table, "
                    + $"not a log of events on one clock. {LifeTableHint}; "
                    + "if they are readings of one clock, give --clock cumulative.")
            : table.FindAs(LogRoles.Status, LogRoles.Event);
    }

    private static EventKind[] KindsIn(Column named, LogRows rows, int count)
    {
        string[] words = named.Vocabulary();

        // Where only the ends are marked, the other rows are the failures.
        bool onlyEndsMarked = !words.Any(word => EventWords.Meaning(word) == EventKind.Failure);
        EventKind[] kinds = named.Words<EventKind>(
            word => word.Length == 0 && onlyEndsMarked ? EventKind.Failure : EventWords.Meaning(word, words) ?? EventKind.Reading, "");
        string remedy = kinds.Any(kind => kind != EventKind.Reading)
            ? $"Rename it if it is a failure, or leave it out with --where \"{named.Header}=failure\""
            : "If every row is a failure, ignore the column with --column \"event=\"";
        foreach (int row in Enumerable.Range(0, count).Where(row => kinds[row] == EventKind.Reading && rows.Counts(row)))
        {
            named.Reject(row, "must be failure, end or start. " + remedy);
        }

        return kinds;
    }

    private static int[] FailuresIn(Table table, Column? column, EventKind[] kinds, int blank)
    {
        int?[]? given = column is null ? null : FailureCounts.Read(table, column);
        int[] failures = new int[kinds.Length];
        for (int row = 0; row < kinds.Length; row++)
        {
            if (kinds[row] == EventKind.Failure)
            {
                failures[row] = given is null ? 1 : given[row] ?? blank;
                kinds[row] = failures[row] == 0 ? EventKind.Reading : EventKind.Failure;
            }
            else if (kinds[row] != EventKind.Reading && given?[row] > (table.Has(Roles.Failures) ? 0 : 1))
            {
                column!.Reject(row, "is a count on a row that is not a failure. Give failures rows of their own or, if this is a life table, use 'fit'");
            }
        }

        return failures;
    }
}
