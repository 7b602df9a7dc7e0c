using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes which rows of an event log are failures, and which start or end a test.</summary>
internal static class EventColumn
{
    public const string LifeTableHint =
        "If each row is the life of a separate item, use 'fit' or 'bayes phases --model weibull'";

    /// <summary>
    /// Whether the column spells out both failures and ends, which a column that numbers or names test events does not.
    /// </summary>
    public static bool SpellsEvents(Column? column)
    {
        string[] words = column is { Profile.IsText: true }
            ? Array.FindAll(column.Profile.Words, word => word.Length > 1)
            : [];
        return words.Any(word => Meaning(word) == Sense.End)
            && words.Any(word => Meaning(word) is null or Sense.Failure);
    }

    /// <summary>
    /// The column whose text closes the test on some row, as "End of test" does among the descriptions of incidents.
    /// </summary>
    public static Column? Closing(Table table)
    {
        // The last row of each of the first units, or the first row of a log that is kept with the newest first.
        int[][] groups = table.Groups();
        int[] ends = [.. new IndexRange(Math.Min(groups.Length, Limits.TitleRows)).Map(i => groups[i][^1]), 0];
        return table
            .Unclaimed(Mode, Subsystem, Class, Date, Unit, Failures, LogRoles.Status, LogRoles.Sortie, LogRoles.Result)
            .FirstOrDefault(column => Array.Exists(ends, row => Bound(column.Text(row)) == Sense.End));
    }

    public static Table Propose(Table table, Column clock)
    {
        if (!table.IsChosen(LogRoles.Event) && table.Peek(LogRoles.Event) is { } headed && NumbersEvents(headed))
        {
            table = table.Without(LogRoles.Event);
        }

        table = table.Has(LogRoles.Event) ? table : StatusAsEvent(table);
        table = table.Recognising(
            LogRoles.Event,
            table.Unclaimed(LogRoles.Status).Where(column => column.HasStatedWords() || HoldsLetters(column))
        );
        if (table.Peek(LogRoles.Event) is { } named)
        {
            return Coded(table, named);
        }

        if (!table.Lacks(LogRoles.Event))
        {
            return table;
        }

        if (
            table
                .Unclaimed()
                .FirstOrDefault(column =>
                    column.Profile.HasFewWords && SpellsEvents(column) && column.Profile.Words.Any(IsFailure)
                ) is
            { } spelt
        )
        {
            return Coded(table.With(LogRoles.Event, spelt), spelt);
        }

        if (Closing(table) is { } closing)
        {
            return table
                .Sharing(LogRoles.Event, closing)
                .Without(new[] { Failures, Unit }.Where(role => table.Gives(role, closing)))
                .Coding(LogRoles.Event, word => Bound(word) ?? Sense.Failure);
        }

        return Survivals(table) ?? EndFlag(table) ?? BareLastRow(table, clock) ?? table;
    }

    // 1, 2, 3 or TIR-17.
    private static bool NumbersEvents(Column column) =>
        column.Table.RowCount > 1
        && (
            ClockColumns.CountsFromOne(column, [column.Table.Rows.ToArray()])
            || (column.Profile.IsText && column.Profile.Sample.All(text => text.Any(char.IsDigit)))
        );

    // F and E, with no word that is not an event.
    private static bool HoldsLetters(Column column) =>
        column.Profile is { HasFewWords: true, Words: var words }
        && words.Contains("f")
        && words.Contains("e")
        && words.All(word => Meaning(word) is not null);

    // A score such as OMF names one level of failure among others, and not the event.
    private static bool IsFailure(string word) => word.Length > 1 && Vocabulary.Of("life.failed").Has(word);

    private static Sense? Meaning(string word) =>
        Senses.Of(
            word,
            ("event.failure", Sense.Failure),
            ("event.end", Sense.End),
            ("event.suspension", Sense.End),
            ("event.start", Sense.Start)
        ) ?? Bound(word);

    /// <summary>
    /// Whether a description opens or closes the test. One that also tells of a failure is that failure's.
    /// </summary>
    private static Sense? Bound(string text)
    {
        if (
            Vocabulary.Of("life.says_failed").OccursIn(text)
            && !Vocabulary.Of("score.ruled_out").OccursIn(text)
            && !Vocabulary.Of("life.no_failure").OccursIn(text)
        )
        {
            return null;
        }

        if (Vocabulary.Of("event.closing").OccursIn(text) || Vocabulary.Of("event.bare_end").Has(text))
        {
            return Sense.End;
        }

        return Vocabulary.Of("event.opening").OccursIn(text) || Vocabulary.Of("event.start").Has(text)
            ? Sense.Start
            : null;
    }

    private static Table StatusAsEvent(Table table)
    {
        if (table.Peek(LogRoles.Status) is not { Profile.Words: [_, ..] words } status)
        {
            return table;
        }

        bool inverted = status.Heading.Says("stem.censored") || status.Heading.Says("stem.censoring");
        bool suspends = words.Any(Vocabulary.Of("event.suspension").Has);
        bool ends = words.Any(word =>
            Vocabulary.Of("event.end").Has(word) && !Vocabulary.Of("result.success").Has(word)
        );
        if (!inverted && !ends && !suspends && !words.All(word => Meaning(word) == Sense.Failure))
        {
            return table;
        }

        if (inverted)
        {
            throw table.Refusal(
                $"with its column {Phrases.Quote(status.Header)} this is a life table, "
                    + "not a log of events on a clock. Use 'fit'."
            );
        }

        bool lives =
            (status.IsHeaded("status") || suspends)
            && !ends
            && !table.Has(Unit)
            && table.Options is { Clock: null, End: null };
        if (!lives)
        {
            return table.With(LogRoles.Event, status);
        }

        throw table.Refusal(
            $"with its column {Phrases.Quote(status.Header)} this looks like a life table, "
                + $"not a log of events on one clock. {LifeTableHint}.",
            Remedy.Clock(ClockKind.BetweenFailures).If("each is the time since the row before"),
            Remedy.Clock(ClockKind.Cumulative).If("they are readings of one clock")
        );
    }

    private static Table Coded(Table table, Column column)
    {
        string[] words = column.Profile.Words;
        Dictionary<string, Sense> legend = Legends.Of(column, Meaning);

        // With the codes S, F and E, it is E that ends a test and S that starts it.
        Sense? Usual(string word) => word == "s" && words.Contains("e") ? Sense.Start : Meaning(word);
        Sense? Known(string word) =>
            table.StatedSense(word) ?? (legend.TryGetValue(word, out Sense sense) ? sense : Usual(word));
        string[] ruledOut = [.. words.Where(word => Known(word) is null && Scores.RulesOut(word))];
        string[] unknown = [.. words.Except(ruledOut).Where(word => Known(word) is null)];

        // Where only the ends are marked, the other rows are the failures. A row that --where leaves out need not be
        // understood.
        bool onlyEndsMarked = !words.Any(word => Known(word) == Sense.Failure);
        bool isChosenBy = table.ConditionsOn(column).Any();
        bool othersFail = onlyEndsMarked || isChosenBy || unknown.All(Vocabulary.Of("life.says_failed").OccursIn);
        table = table.Coding(LogRoles.Event, word => Known(word)
            ?? word switch
            {
                _ when ruledOut.Contains(word) && !isChosenBy => Sense.Ignore,
                "" => onlyEndsMarked ? Sense.Failure : null,
                _ => othersFail ? Sense.Failure : null,
            });
        if (isChosenBy)
        {
            return table;
        }

        string Names(string[] some) =>
            $"{Phrases.QuoteAll(some.Select(column.AsSpelt).Take(Limits.TitleRows), "or")} in "
            + $"{Phrases.Quote(column.Header)}";
        if (ruledOut.Length > 0)
        {
            table = table.Doubting(
                Scores.Code,
                $"rows with {Names(ruledOut)} were not counted as failures.",
                Remedy.Value(column.AsSpelt(ruledOut[0]), Sense.Failure)
            );
        }

        return unknown.Length == 0 || !onlyEndsMarked
            ? table
            : table.Doubting(
                "event_assumed",
                $"each row with {Names(unknown)} was read as a failure. " + "If one is not, give --value WORD=ignore."
            );
    }

    /// <summary>A column that says, in a life table's words, that some rows are not failures.</summary>
    private static Table? Survivals(Table table)
    {
        static Sense? Fate(string word) =>
            Senses.Of(word, ("life.suspended", Sense.End), ("life.failed", Sense.Failure))
            ?? (
                Vocabulary.Of("life.says_failed").OccursIn(word) && !Vocabulary.Of("life.no_failure").OccursIn(word)
                    ? Sense.Failure
                    : null
            );
        static bool TellsFates(Column column) =>
            column.Profile is { IsText: true, HasFewWords: true, Words: var words }
            && words.Any(word => Fate(word) == Sense.End)
            && words.Any(word => Fate(word) == Sense.Failure);
        if (
            table.Has(Failures)
            || table.Unclaimed(LogRoles.Status, LogRoles.Result).FirstOrDefault(TellsFates) is not { } column
        )
        {
            return null;
        }

        HashSet<int> last = [.. table.Groups().Select(unit => unit[^1])];
        return table.Rows.All(row =>
            Fate(column.Text(row)) == Sense.Failure || (Fate(column.Text(row)) == Sense.End && last.Contains(row))
        )
            ? table.With(LogRoles.Event, column).Coding(LogRoles.Event, Fate)
            : table.Doubting(
                "event_assumed",
                $"every row was read as a failure, whatever {Phrases.Quote(column.Header)} says. " + $"{LifeTableHint}."
            );
    }

    /// <summary>A column of two values, one of which stands on the last row of every unit and nowhere else.</summary>
    private static Table? EndFlag(Table table)
    {
        int[][] units = table.Groups();
        if (table.Has(Failures) || (units.Length < 2 && table.RowCount < 4))
        {
            return null;
        }

        HashSet<int> last = [.. units.Select(unit => unit[^1])];
        bool Marks(Column column) =>
            column.Profile.HasFewWords
            && column.Profile.WordsAndBlank.Count() == 2
            && table.Rows.All(row =>
                LabelPool.Same(column.Text(row), column.Text(table.RowCount - 1)) == last.Contains(row)
            );
        if (
            table.Unclaimed().Where(column => units.Length > 1 || column.Profile.IsYesOrNo).FirstOrDefault(Marks)
            is not { } flag
        )
        {
            return null;
        }

        string end = flag.Text(table.RowCount - 1);
        return table
            .With(LogRoles.Event, flag)
            .Coding(LogRoles.Event, word => LabelPool.Same(word, end) ? Sense.End : Sense.Failure)
            .Doubting(
                "event_assumed",
                $"{Phrases.Quote(end)} in {Phrases.Quote(flag.Header)} was read as the end of a unit's test, "
                    + "since only last rows have it.",
                Remedy.Column(LogRoles.Event, "").If("every row is a failure")
            );
    }

    /// <summary>A last row that has a time, and none of the things that are said of every failure.</summary>
    private static Table? BareLastRow(Table table, Column clock)
    {
        int last = table.RowCount - 1;
        Column[] always =
        [
            .. table
                .AllColumns()
                .Where(column =>
                    column.Index != clock.Index
                    && !column.Profile.IsDates
                    && !table.IsOwner(column)
                    && !new IndexRange(last).Any(column.IsMissing)
                ),
        ];
        if (last < 3 || always.Length == 0 || !always.All(column => column.IsMissing(last)))
        {
            return null;
        }

        return table
            .Sharing(LogRoles.Event, always[0])
            .Coding(LogRoles.Event, word => LabelPool.Same(word, always[0].Text(last)) ? Sense.End : Sense.Failure)
            .Doubting(
                "event_assumed",
                $"{table.Place(last)} was read as the end of the test, since it describes no failure.",
                Remedy.Column(LogRoles.Event, "").If("it is a failure")
            );
    }
}
