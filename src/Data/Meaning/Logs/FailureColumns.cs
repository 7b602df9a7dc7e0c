using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>Proposes which column, or which sum of columns, counts the failures.</summary>
internal static class FailureColumns
{
    private const string Code = "failures_assumed";

    /// <summary>Goes by the headings that name or suggest failures.</summary>
    public static Table Propose(Table table)
    {
        table = table.Recognising(
            LogRoles.CumulativeFailures,
            table.Resembling(Failures).Where(column => column.Heading.IsCumulative && column.Profile.IsCounts)
        );
        if (table.Reading.Stated.Contains(Failures.Name) || table.IsChosen(LogRoles.CumulativeFailures))
        {
            return table.IsChosen(Failures) ? table : table.Without(Failures);
        }

        Column[] named = table.Candidates(Failures);
        Column[] suggested = [.. table.Unclaimed().Where(MayCountFailures)];
        Column[] strong = [.. suggested.Where(column => !IsWeak(column))];
        Table chosen = named.Length switch
        {
            0 => Among(table, strong.Length > 0 ? strong : suggested, areNamed: false),
            1 => Beside(table, named[0], strong),
            _ => Among(table, named, areNamed: true),
        };
        return LessUnscored(chosen);
    }

    /// <summary>For want of such headings, goes by the cells of the columns that are left.</summary>
    public static Table FromCells(Table table)
    {
        // "Failure type" names a failure, but "Type 1 failures" counts them.
        table = table.Filling(
            Failures,
            table.Unclaimed().Where(column => column.Profile.IsCounts && NamesSomeFailures(column))
        );
        Column[] counts =
        [
            .. table
                .Unclaimed(Count)
                .Where(column => column.Profile.IsCounts && column.Profile.IsAmount && CouldBeFailures(column)),
        ];
        if (counts.Total() is { } sum)
        {
            return table.Filling(Failures, [sum]);
        }

        table = table.Filling(
            Failures,
            table
                .Unclaimed()
                .Where(column =>
                    column.Profile.HasFewWords && column.Profile.Words.Any(Vocabulary.Of("score.level").Has)
                )
        );
        table = table.Filling(Failures, counts);
        table = table.Filling(
            Failures,
            counts.Length > 0
                ? []
                : table.Unclaimed().Where(column => column.Profile.IsYesOrNo && CouldBeFailures(column))
        );
        if (
            table.Lacks(Failures)
            && counts.Length == 0
            && table.Peek(Mode) is { } mode
            && table.Rows.Any(mode.IsMissing)
            && mode.Profile.Filled > 0
        )
        {
            return table
                .Sharing(Failures, mode)
                .Coding(Failures, word =>
                    word.Length == 0 || Vocabulary.Of("no").Has(word) || NumberText.IsMissing(word)
                        ? Sense.Ignore
                        : Sense.Failure
                )
                .Doubting(
                    Code,
                    $"each row with an entry in {Phrases.Quote(mode.Header)} was read as one failure, "
                        + "and the others as none."
                );
        }

        if (table.Lacks(Failures) && counts.Length > 1)
        {
            table.Suggest(Remedy.Column(Failures, ColumnSum.Of(counts).In(table, Failures)));
        }

        return table;
    }

    /// <summary>
    /// Gives senses to a failures column that marks the rows that had one, where another would count them.
    /// </summary>
    public static Table Coded(Table table)
    {
        if (
            table.Reading.Codes.ContainsKey(Failures.Name)
            || table.Peek(Failures) is not { Indexes.Count: 1, Profile.HasFewWords: true } column
        )
        {
            return table;
        }

        bool hasWords =
            !column.Profile.IsNumeric
            && column.Profile.Words.Any(word => !char.IsAsciiDigit(word[0]) && !NumberText.IsMissing(word));
        bool areMarks =
            hasWords && (column.HasStatedWords() || column.Profile.Words.All(word => Mark(word) is not null));
        return !areMarks
            ? table
            : table
                .Coding(Failures, Mark)
                .Noting($"Each yes, mark or failed outcome in {Phrases.Quote(column.Header)} was read as one failure.");
    }

    /// <summary>The sense of a cell that marks whether its row had a failure; null if it is no such mark.</summary>
    public static Sense? Mark(string word)
    {
        if (word is "" or "-" or "–" or "—")
        {
            return Sense.Ignore;
        }

        Sense? sense = Senses.OfAnswer(word, Sense.Failure, Sense.Ignore)
            ?? Senses.Of(
                word,
                ("score.level", Sense.Failure),
                ("score.ruled_out", Sense.Ignore),
                ("result.no_test", Sense.Ignore)
            )
            ?? TrialColumns.Outcome(word);
        return sense == Sense.Success ? Sense.Ignore : sense;
    }

    public static Sense? MarkAt(Column column, int row) => Mark(column.Text(row).ToLowerInvariant());

    private static bool MayCountFailures(Column column)
    {
        if (!CouldBeFailures(column) || column.Heading.IsCumulative)
        {
            return false;
        }

        ColumnProfile cells = column.Profile;
        return column.Heading.Resembles(Failures)
            ? cells.IsCounts || cells.IsYesOrNo
            : IsScored(column) && cells.IsCounts && !cells.IsYesOrNo;
    }

    private static bool CouldBeFailures(Column column)
    {
        Header heading = column.Heading;
        if (
            heading is not { Unit: null, IsIdentifier: false, IsPercent: false, IsDerived: false }
            || heading.RulesOut(Failures)
        )
        {
            return false;
        }

        bool isMeter = heading.Says("heading.meter") && !heading.Says("stem.time_between_failures");
        bool countsOtherThings = heading.Resembles(Trials) || heading.Resembles(Successes) || heading.Says("stem.unit");
        return !isMeter && (heading.Resembles(Failures) || !countsOtherThings);
    }

    private static bool NamesSomeFailures(Column column) =>
        column.Heading is { IsDerived: false, IsPercent: false }
        && Vocabulary.Words(column.Header) is [.., var noun]
        && Vocabulary.Of("heading.failure_noun").HasWord(noun)
        && !column.Heading.Says("life.denial")
        && !column.Heading.Says("heading.other_quantity");

    private static bool IsWeak(Column column) => column.Heading.Says("heading.weak_failures") && !IsScored(column);

    private static bool IsScored(Column column) => column.Heading.Says("heading.scored");

    private static bool IsLevel(Column column) =>
        column.Heading.Says("score.level")
        || Vocabulary.Words(column.Header).Any(word => Vocabulary.Of("score.level").HasWord(word.TrimEnd('s')));

    private static Remedy[] Each(IEnumerable<Column> columns) =>
        [.. columns.Select(column => Remedy.Column(Failures, column))];

    private static Table Among(Table table, Column[] columns, bool areNamed)
    {
        columns = [.. columns.Where(column => !columns.Any(column.Profile.IsRunningTotalOf))];
        if (columns is [] || table.Has(LogRoles.CumulativeFailures) && columns.All(IsWeak))
        {
            return table;
        }

        if (columns is [var only])
        {
            return IsWeak(only) || only.Heading.Says("heading.part")
                ? table.Filling(Failures, columns)
                : table.With(Failures, only);
        }

        if (columns.Where(IsScored).ToArray() is [var scored])
        {
            return table
                .With(Failures, scored)
                .Doubting(
                    Code,
                    $"{Phrases.Quote(scored.Header)} was read as the failures.",
                    Each(columns.Where(c => c != scored))
                );
        }

        if (columns.Total() is { } sum)
        {
            return table.With(Failures, sum);
        }

        // Levels of severity nest, so their sum would count a failure twice.
        bool areParts = columns.All(column => column.Heading.Says("heading.part"));
        bool mayOverlap = !areParts && (areNamed || columns.Any(IsLevel) || columns.Length > Limits.Terms);
        if (mayOverlap || !columns.All(column => column.Profile.IsCounts))
        {
            return table.Sharing(Failures, columns);
        }

        table = table.With(Failures, ColumnSum.Of(columns));
        return areParts
            ? table
            : table.Doubting(
                Code,
                $"{Phrases.QuoteAll(columns.Select(column => column.Header))} were added up as the failures. "
                    + "If one includes another, name those that count with --column failures=HEADER."
            );
    }

    private static Table Beside(Table table, Column named, Column[] others)
    {
        if (others.Length == 0 || IsScored(named) || IsLevel(named) || !named.Profile.IsCounts)
        {
            return table;
        }

        if (others.Where(IsScored).ToArray() is [var scored])
        {
            return table
                .With(Failures, scored)
                .Doubting(Code, $"{Phrases.Quote(scored.Header)} was read as the failures.", Each([named]));
        }

        return named.Profile.IsSumOf(others)
            ? table
            : table.Doubting(
                Code,
                $"{Phrases.Quote(named.Header)} was read as the failures, "
                    + $"and not {Phrases.QuoteAll(others.Select(c => c.Header), "or")}.",
                Remedy
                    .Column(Failures, ColumnSum.Of(others.Prepend(named).Take(Limits.Terms)).In(table, Failures))
                    .If("they add up")
            );
    }

    // Beside a count of all incidents, a count of those that were ruled out.
    private static Table LessUnscored(Table table)
    {
        if (
            table.Peek(Failures) is not { Indexes.Count: 1 } all
            || IsScored(all)
            || IsLevel(all)
            || table.Has(Trials)
            || table.Has(Successes)
        )
        {
            return table;
        }

        Column[] unscored =
        [
            .. table.Unclaimed().Where(column => column.Heading.Says("score.ruled_out") && column.Profile.IsCounts),
        ];
        if (unscored.Length == 0)
        {
            return table;
        }

        ColumnSum rest = ColumnSum.Of([all], unscored.Take(Limits.Terms - 1));
        string names = Phrases.QuoteAll(unscored.Select(column => column.Header));
        return IsWeak(all) && rest.In(table, Failures).Profile.Numbers.All(count => count >= 0)
            ? table
                .With(Failures, rest)
                .Doubting(Code, $"the failures are {Phrases.Quote(all.Header)} less {names}.", Each([all]))
            : table.Doubting(
                Code,
                $"{Phrases.Quote(all.Header)} was taken not to include {names}.",
                Remedy.Column(Failures, rest.In(table, Failures)).If("it does")
            );
    }
}
