using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Writing;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>
/// Proposes what to do with incidents whose scores say that they may not count. None is counted or dropped without a
/// word.
/// </summary>
internal static class Scores
{
    public const string Code = "unscored_failures";
    public const string LevelsCode = "all_scores_counted";

    /// <summary>Whether a score says that its incident is no failure.</summary>
    public static bool RulesOut(string word) =>
        Vocabulary.Of("score.ruled_out").OccursIn(word) || Vocabulary.Of("score.upkeep").Has(word);

    /// <param name="table">A table whose rows are, or count, incidents.</param>
    /// <param name="upkeepCounts">Whether scheduled work is wanted, as it is in down time.</param>
    public static Table Propose(Table table, bool upkeepCounts = false)
    {
        Column[] columns =
        [
            .. table
                .Unclaimed(Roles.Class, Roles.Mode, LogRoles.Status, LogRoles.Result)
                .Where(column =>
                    !column.Profile.IsDates
                    && column.Profile.HasFewWords
                    && !table.Reading.Codes.Keys.Any(role => table.Called(role)?.Index == column.Index)
                ),
        ];
        foreach (Column column in columns)
        {
            Condition[] own = [.. table.ConditionsOn(column)];
            if (own.All(condition => condition.IsNegated))
            {
                table = Weigh(table, column, upkeepCounts, isChosenBy: own.Length > 0);
            }
            else
            {
                // A list of the scores that count overrules what is said of one of them, as for all of an evaluation.
                table.Remarks.FlagsUsed.UnionWith(
                    column
                        .Profile.Words.Select(table.ValueFor)
                        .OfType<ValueChoice>()
                        .Where(value => value.Sense is Sense.Failure or Sense.Ignore)
                        .Select(value => $"{value}")
                );
            }
        }

        Column? marks = table.Reading.Codes.ContainsKey(Roles.Failures.Name) ? table.Peek(Roles.Failures) : null;
        return marks is null || table.ConditionsOn(marks).Any() ? table : DoubtLevels(table, marks);
    }

    /// <summary>Warns of counted failures that are charged to someone other than the system's maker.</summary>
    public static void WarnOfOthersFaults(Table table, int[] counted)
    {
        foreach (
            Column column in table
                .UnusedColumns()
                .Where(column => column.Heading.Says("heading.score") && column.Profile.HasFewWords)
        )
        {
            int[] rows = table.Rows.FindAll(row =>
                counted[row] > 0 && Vocabulary.Of("score.others_fault").Has(column.Text(row))
            );
            if (rows.Length > 0)
            {
                string[] words = [.. rows.Select(column.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
                table.Warn(
                    "failures_charged_to_others",
                    $"the count includes {Format.Count(rows.Sum(row => (long)counted[row]), "failure")} whose "
                        + $"{Phrases.Quote(column.Header)} is {Phrases.QuoteAll(words, "or")}. To leave such "
                        + "failures out, give "
                        + $"{ShellWord.Flag("--where", $"{column.Address}!={string.Join(',', words)}")}."
                );
            }
        }
    }

    private static bool RulesOut(Column column, string word, bool upkeepCounts)
    {
        // "No" rules a failure out under "Chargeable?", and "yes" does under "No test?".
        Header heading = column.Heading;
        bool denies = heading.Says("score.ruled_out");
        if (column.Profile.IsYesOrNo && (denies || heading.Says("heading.counts_question")))
        {
            return Vocabulary.Of(denies ? "yes" : "no").Has(word);
        }

        // A remark may use such a phrase in passing, so it must be all that the cell says.
        WordList phrases = Vocabulary.Of("score.ruled_out");
        bool saysSo = heading.Says("heading.remarks") ? phrases.Has(word) : phrases.OccursIn(word);
        bool isNoTestCode =
            word.Length == 2 && heading.Says("heading.score") && Vocabulary.Of("result.no_test").Has(word);
        return saysSo || isNoTestCode || (!upkeepCounts && Vocabulary.Of("score.upkeep").Has(word));
    }

    private static Table Weigh(Table table, Column column, bool upkeepCounts, bool isChosenBy)
    {
        bool IsOut(string word) => RulesOut(column, word, upkeepCounts);
        string[] open = [.. column.Profile.Words.Where(word => table.StatedSense(word) != Sense.Failure)];
        table.Remarks.FlagsUsed.UnionWith(column.Profile.Words.Except(open).Select(word => $"{table.ValueFor(word)}"));
        string[] ruledOut =
        [
            .. open.Where(word => IsOut(word) || table.StatedSense(word) == Sense.Ignore).Select(column.AsSpelt),
        ];
        table.Remarks.FlagsUsed.UnionWith(
            ruledOut.Select(table.ValueFor).OfType<ValueChoice>().Select(value => $"{value}")
        );
        string Scored(string[] words) =>
            $"incidents whose {Phrases.Quote(column.Header)} is {Phrases.QuoteAll(words, "or")}";
        if (ruledOut.Length > 0)
        {
            Condition[] assumed =
            [
                .. ruledOut.Select(word => new Condition(column.Address, word) { IsNegated = true, IsAssumed = true }),
            ];
            table = table.Assuming(table.Options with { Conditions = [.. table.Options.Conditions, .. assumed] });
        }

        if (ruledOut.Where(word => table.StatedSense(word) is null).ToArray() is [_, ..] unasked)
        {
            Remedy counted = Remedy.Values(unasked, Sense.Failure);
            table = table.Doubting(Code, $"{Scored(unasked)} were not counted.", counted.If("they count"));
        }

        // "Non-valid" beside "Valid" divides the incidents, in words that may rule some out.
        bool IsQuestionable(string word) =>
            !IsOut(word)
            && (
                Vocabulary.Of("score.questionable").Has(word)
                || (
                    Vocabulary.Of("life.denial").After(word) is { } rest
                    && open.Any(other => WordList.KeyOf(other) == WordList.KeyOf(rest))
                )
            );
        if (
            open.Where(word => IsQuestionable(word) && table.StatedSense(word) is null).Select(column.AsSpelt).ToArray()
            is [_, ..] weak
        )
        {
            Remedy left = Remedy.Values(weak, Sense.Ignore);
            table = table.Doubting(Code, $"{Scored(weak)} were counted.", left.If("they are not failures"));
        }

        return isChosenBy || upkeepCounts ? table : DoubtLevels(table, column);
    }

    // A requirement is for one level of severity, or for one and those above it.
    private static Table DoubtLevels(Table table, Column column)
    {
        HashSet<string> present = [.. column.Profile.Words.Select(WordList.KeyOf)];
        string[] levels =
        [
            .. Vocabulary
                .Of("score.level")
                .All.Where(level => present.Contains(WordList.KeyOf(level)))
                .Select(column.AsSpelt),
        ];
        bool isChosen = table.Options.Conditions.Any(condition =>
            !condition.IsAssumed
            && table.Called(condition.Column) is { Profile.HasFewWords: true } other
            && other.Profile.Words.Any(Vocabulary.Of("score.level").Has)
        );
        return levels.Length < 2 || isChosen
            ? table
            : table.Doubting(
                LevelsCode,
                $"incidents of every level in {Phrases.Quote(column.Header)} were counted as failures "
                    + $"({Format.List(levels)}).",
                Remedy.Rows(new Condition(column.Address, levels[0])).If("the requirement is for one level")
            );
    }
}
