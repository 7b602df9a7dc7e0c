using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes what to do with incidents whose scores say that they may not count. None is counted or dropped without a word.</summary>
internal static class Scores
{
    public const string Code = "unscored_failures", LevelsCode = "all_scores_counted";

    /// <summary>Whether a score says that its incident is no failure.</summary>
    public static bool RulesOut(string word) => Vocabulary.Of("score.ruled_out").OccursIn(word) || Vocabulary.Of("score.upkeep").Has(word);

    /// <param name="table">A table whose rows are, or count, incidents.</param>
    /// <param name="upkeepCounts">Whether scheduled work is wanted, as it is in down time.</param>
    public static Table Propose(Table table, bool upkeepCounts = false)
    {
        Column[] columns = [.. table.Unclaimed(Roles.Class, Roles.Mode, LogRoles.Status, LogRoles.Result)
            .Where(column => !column.Profile.IsDates && column.Profile.HasFewWords
                && !table.Reading.Codes.Keys.Any(role => table.Called(role)?.Index == column.Index))];
        foreach (Column column in columns)
        {
            Condition[] own = [.. table.Options.Conditions.Where(condition => table.Called(condition.Column)?.Index == column.Index)];
            if (own.All(condition => condition.IsNegated))
            {
                table = Weigh(table, column, upkeepCounts, isChosenBy: own.Length > 0);
            }
        }

        Column? marks = table.Reading.Codes.ContainsKey(Roles.Failures.Name) ? table.Peek(Roles.Failures) : null;
        return marks is null || table.Options.Conditions.Any(condition => table.Called(condition.Column)?.Index == marks.Index) ? table
            : DoubtLevels(table, marks);
    }

    /// <summary>Warns of counted failures that are charged to someone other than the system's maker.</summary>
    public static void WarnOfOthersFaults(Table table, int[] counted)
    {
        foreach (Column column in table.UnusedColumns().Where(column => column.Heading.Says("heading.score") && column.Profile.HasFewWords))
        {
            int[] rows = [.. table.Rows.Where(row => counted[row] > 0 && Vocabulary.Of("score.others_fault").Has(column.Text(row)))];
            if (rows.Length > 0)
            {
                string[] words = [.. rows.Select(column.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
                table.Warn("failures_charged_to_others", $"the count includes {Format.Count(rows.Sum(row => (long)counted[row]), "failure")} whose "
                    + $"{Phrases.Quote(column.Header)} is {Phrases.QuoteAll(words, "or")}. To leave such failures out, give --where \"{column.Address}!={string.Join(',', words)}\".");
            }
        }
    }

    private static Table Weigh(Table table, Column column, bool upkeepCounts, bool isChosenBy)
    {
        // "No" rules a failure out under "Chargeable?", and "yes" does under "No test?".
        bool denies = column.Heading.Says("score.ruled_out"), asks = column.Profile.IsYesOrNo && (denies || column.Heading.Says("heading.counts_question"));
        bool IsOut(string word) => asks ? Vocabulary.Of(denies ? "yes" : "no").Has(word)
            : (column.Heading.Says("heading.remarks") ? Vocabulary.Of("score.ruled_out").Has(word) : Vocabulary.Of("score.ruled_out").OccursIn(word))
                || (column.Heading.Says("heading.score") && word.Length == 2 && Vocabulary.Of("result.no_test").Has(word))
                || (!upkeepCounts && Vocabulary.Of("score.upkeep").Has(word));
        string[] open = [.. column.Profile.Words.Where(word => table.StatedSense(word) != Sense.Failure)];
        table.Remarks.FlagsUsed.UnionWith(column.Profile.Words.Except(open).Select(word => $"{table.ValueFor(word)}"));
        string[] ruledOut = [.. open.Where(word => IsOut(word) || table.StatedSense(word) == Sense.Ignore).Select(column.AsSpelt)];
        table.Remarks.FlagsUsed.UnionWith(ruledOut.Select(table.ValueFor).OfType<ValueChoice>().Select(value => $"{value}"));
        string Scored(string[] words) => $"incidents whose {Phrases.Quote(column.Header)} is {Phrases.QuoteAll(words, "or")}";
        if (ruledOut.Length > 0)
        {
            Condition[] assumed = [.. ruledOut.Select(word => new Condition(column.Address, word) { IsNegated = true, IsAssumed = true })];
            table = table.Assuming(table.Options with { Conditions = [.. table.Options.Conditions, .. assumed] });
        }

        if (ruledOut.Where(word => table.StatedSense(word) is null).ToArray() is [_, ..] unasked)
        {
            Remedy counted = unasked.Select(word => Remedy.Value(word, Sense.Failure)).Aggregate((all, next) => all.And(next));
            table = table.Doubting(Code, $"{Scored(unasked)} were not counted.", counted.If("they count"));
        }

        // "Non-valid" beside "Valid" divides the incidents, in words that may rule some out.
        bool IsQuestionable(string word) => !IsOut(word) && (Vocabulary.Of("score.questionable").Has(word)
            || (Vocabulary.Of("life.denial").After(word) is { } rest && open.Any(other => WordList.KeyOf(other) == WordList.KeyOf(rest))));
        if (open.Where(word => IsQuestionable(word) && table.StatedSense(word) is null).Select(column.AsSpelt).ToArray() is [_, ..] weak)
        {
            Remedy left = weak.Select(word => Remedy.Value(word, Sense.Ignore)).Aggregate((all, next) => all.And(next));
            table = table.Doubting(Code, $"{Scored(weak)} were counted.", left.If("they are not failures"));
        }

        return isChosenBy || upkeepCounts ? table : DoubtLevels(table, column);
    }

    // A requirement is for one level of severity, or for one and those above it.
    private static Table DoubtLevels(Table table, Column column)
    {
        string[] levels = [.. Vocabulary.Of("score.level").All.Where(level => column.Profile.Words.Any(word => WordList.KeyOf(word) == WordList.KeyOf(level)))
            .Select(column.AsSpelt)];
        bool isChosen = table.Options.Conditions.Any(condition => !condition.IsAssumed && table.Called(condition.Column) is { Profile.HasFewWords: true } other
            && other.Profile.Words.Any(Vocabulary.Of("score.level").Has));
        return levels.Length < 2 || isChosen ? table : table.Doubting(LevelsCode,
            $"incidents of every level in {Phrases.Quote(column.Header)} were counted as failures ({Format.List(levels)}).",
            Remedy.Rows(new Condition(column.Address, levels[0])).If("the requirement is for one level"));
    }
}
