using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes the columns of pass/fail trials: batches with their counts, or one row for each trial.</summary>
internal static class TrialColumns
{
    /// <summary>The sense of a result, which may go on to give its reason: "Fail - fuze".</summary>
    public static Sense? Outcome(string word)
    {
        if (Known(word) is { } sense)
        {
            return sense;
        }

        return Vocabulary.Words(word) switch
        {
            ["mission", var second, ..] => Known($"mission {second}") ?? Known("mission") ?? Known(second),
            [{ Length: 1 } letter, var second, ..] => Known($"{letter} {second}"),
            [var first, var second, ..] => Known($"{first} {second}") ?? Known(first),
            _ => null,
        };
    }

    /// <summary>Finds the results and counts that no heading names outright.</summary>
    public static Table Recognise(Table table)
    {
        bool timed =
            table.Has(Exposure)
            || table.Has(Time)
            || table.Has(LogRoles.IntervalEnd)
            || table.Has(LogRoles.TimeBetweenFailures);
        if (!table.Has(Failures) && !table.Has(Successes))
        {
            bool isMeasured =
                table.Peek(Time) is { } time
                && time.Heading.UnknownWords(Time).Length > 0
                && !ExposureColumns.IsPlainlyAClock(time)
                && !time.Profile.Numbers.RiseWithin(table.Groups());
            bool ofSorties =
                !timed
                || isMeasured
                || table.Has(LogRoles.Sortie)
                || table.Has(LogRoles.Trial)
                || (table.Has(Date) && table.Has(Exposure));
            table = table.Recognising(
                LogRoles.Result,
                ofSorties ? table.Unclaimed(LogRoles.Status, LogRoles.Event).Where(HoldsResults) : []
            );
        }

        Column[] passes = [.. table.Resembling(Successes).Where(column => IsCount(column) || column.Profile.IsYesOrNo)];
        bool oneShot =
            table.Peek(Exposure)?.Heading.Unit == "rounds"
            && (table.Peek(Failures)?.Heading.Says("heading.failed_trials") ?? passes.Length == 1);
        if (oneShot && table.Lacks(Trials) && !table.IsChosen(Exposure))
        {
            table = table.With(Trials, table.Peek(Exposure)!);
            timed = false;
        }

        if (timed && (table.Has(Failures) || passes.Length + table.Candidates(Successes).Length == 0))
        {
            return table;
        }

        table = table.Recognising(Successes, table.Has(LogRoles.Result) ? [] : passes);
        bool oneEach =
            table.Has(LogRoles.Result)
            || (table.Peek(Failures) ?? table.Peek(Successes)) is { Profile.IsNumeric: false };
        Column[] sizes = [.. table.Resembling(Trials).Where(column => IsCount(column) && column.Profile.IsAmount)];
        return oneEach || !table.Lacks(Trials) ? table : table.Sharing(Trials, sizes);
    }

    /// <summary>Whether each row is one trial, with a result or a yes or no.</summary>
    public static bool AreSingle(Table table)
    {
        if (table.Has(Trials) || (table.Has(Failures) && table.Has(Successes)))
        {
            return false;
        }

        if (table.Has(LogRoles.Result))
        {
            return true;
        }

        bool HoldsMarks(Column column) =>
            table.RowCount > 2
            && column.Profile.HasFewWords
            && column.Profile.Words.All(word => FailureColumns.Mark(word) is not null);
        return (table.Peek(Failures) ?? table.Peek(Successes)) is { } outcomes
            && (table.Has(LogRoles.Trial) || HoldsMarks(outcomes));
    }

    public static Table Propose(Table table)
    {
        table = table.As(LogShapes.Trials).Without(Exposure, Time, Unit);
        if (AreSingle(table))
        {
            return Singles(table);
        }

        table = FailureColumns.Coded(table.Without(LogRoles.Result));
        if (table.Peek(Successes) is { Profile.IsNumeric: false, Profile.IsYesOrNo: true })
        {
            table = table.Coding(Successes, word =>
                word.Length == 0 ? Sense.Ignore : Senses.OfAnswer(word, Sense.Success, Sense.Ignore)
            );
        }

        static bool CountsNoTests(Column column) =>
            column.Profile.IsCounts && Vocabulary.Of("result.no_test").OccursIn(column.Header.TrimEnd('s'));
        if (
            table.IsChosen(Trials)
            || table.Peek(Trials) is not { } trials
            || table.Unclaimed().FirstOrDefault(CountsNoTests) is not { } voided
        )
        {
            return table;
        }

        string name = Phrases.Quote(voided.Header);
        return table.Has(Successes) && table.Has(Failures)
            ? table.Without(Trials).Doubting("no_tests_skipped", $"the trials in {name} were left out.")
            : table
                .With(Trials, ColumnSum.Of([trials], voided))
                .Doubting(
                    "no_tests_skipped",
                    $"the trials in {name} were taken off {Phrases.Quote(trials.Header)}.",
                    Remedy.Column(Trials, trials).If("they are not in it")
                );
    }

    private static Sense? Known(string word) =>
        Senses.Of(
            word,
            ("result.no_test", Sense.Ignore),
            ("result.success", Sense.Success),
            ("result.failure", Sense.Failure)
        );

    private static bool IsCount(Column column) =>
        column.Profile.IsCounts && !column.Heading.IsIdentifier && !column.Heading.IsCumulative;

    private static bool HoldsResults(Column column)
    {
        if (column.HasStatedWords())
        {
            return true;
        }

        if (
            column.Profile is not { IsText: true, HasFewWords: true, Words: var words and not [{ Length: 1 }] }
            || column.Heading.Says("heading.remarks")
        )
        {
            return false;
        }

        return words.Any(word => Known(word) == Sense.Success)
            && 3 * words.Count(word => Outcome(word) is not null) >= 2 * words.Length;
    }

    private static Table Singles(Table table)
    {
        Role role = Array.Find([LogRoles.Result, Successes, Failures], table.Has)!;
        if (table.Peek(role) is not { } column)
        {
            return table;
        }

        if (
            role == Failures
            && !table.Has(LogRoles.Trial)
            && table.Lacks(Exposure)
            && column.Profile.IsNumeric
            && table.Unclaimed().Where(ExposureColumns.CouldBeExposure).Take(2).ToArray() is [_, ..] lengths
        )
        {
            table = table.Doubting(
                "exposure_assumed",
                "each row was read as one pass/fail trial.",
                [.. lengths.Select(length => Remedy.Column(Exposure, length))]
            );
        }

        Sense yes = role == Failures ? Sense.Failure : Sense.Success;
        Sense no = role == Failures ? Sense.Success : Sense.Failure;
        bool isQuestion = role != LogRoles.Result;
        Dictionary<string, Sense> legend = Legends.Of(column, Outcome);
        Sense? Meaning(string word) =>
            word switch
            {
                _ when legend.TryGetValue(word, out Sense stated) => stated,
                _ when isQuestion && Senses.IsAnswer(word) => Senses.OfAnswer(word, yes, no),
                _ => Outcome(word),
            };

        // Where only the yeses are marked, an empty cell is a no. Beside written noes, it is a trial with no recorded
        // outcome.
        bool onlyMarks = isQuestion && !column.Profile.Words.Any(word => Meaning(word) == no);
        Sense ofBlank = onlyMarks ? no : Sense.Ignore;
        int[] blanks = table.Rows.FindAll(column.IsMissing);
        table = table
            .Without(Successes, Failures)
            .Sharing(LogRoles.Result, column)
            .Coding(LogRoles.Result, word => NumberText.IsMissing(word) ? ofBlank : Meaning(word));
        return onlyMarks || blanks.Length == 0 || table.StatedSense("") is not null
            ? table
            : table.Doubting(
                "blank_results",
                $"left out {table.Place(blanks)}, where {Phrases.Quote(column.Header)} records no outcome.",
                Remedy.Value(column.Text(blanks[0]), Sense.Success).If("they passed")
            );
    }
}
