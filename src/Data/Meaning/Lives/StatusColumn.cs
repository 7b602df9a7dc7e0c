using System.Text;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Lives.LifeRoles;
using static RelInvest.Data.Meaning.Lives.StatusWords;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes which column tells failures from suspensions.</summary>
internal static class StatusColumn
{
    public const string Code = "status_assumed";

    // Free text is searched for words of survival only in a table that a person could have typed.
    private const int LongestWithProse = 20_000;

    /// <summary>The roles under which a status may be headed.</summary>
    public static Role[] Kinds { get; } = [Status, Censored, Censoring];

    /// <summary>The reading has the column as <see cref="Status"/> with its codes, or no such column.</summary>
    public static Table Propose(Table table)
    {
        Role? role = Array.Find(Kinds, table.IsChosen)
            ?? Array.Find(Kinds, kind => table.Has(kind) && !GivesWay(table, kind));
        // Of two columns that fit equally, neither can be peeked at, and asking for one refuses the table.
        Column? named = role is null ? null : table.Peek(role) ?? table.Require(role);
        bool isStated = role is not null && table.IsChosen(role);
        if (named is not null && (isStated || Tells(named) || named.Profile.IsYesOrNo || named.HasStatedWords()))
        {
            return StatusCodes.Apply(table, named, role!);
        }

        // "State" may head the names of states, so any column whose cells tell comes before it.
        Table open = table.Without(Kinds);
        if (Kinds.Any(kind => table.Reading.Stated.Contains(kind.Name)))
        {
            return open;
        }

        if (FromCells(open) is { } found)
        {
            return found;
        }

        // A heading of one letter is too little to go by.
        bool headingSuffices = named is { Heading.Key.Length: > 1, Profile.IsDates: false, Profile.Filled: > 0 };
        return headingSuffices ? StatusCodes.Apply(table, named!, role!) : DoubtAllFailures(open);
    }

    // "Event" or "Result" beside a column headed "censored" is the weaker sign of the two.
    private static bool GivesWay(Table table, Role role) =>
        role == Status && table.Has(Censored) && !(table.Peek(role)?.IsHeaded(Status.Name) ?? false);

    private static bool HasWords(Column column) =>
        column.Profile.IsText && (column.Profile.HasFewWords || column.Table.RowCount <= LongestWithProse);

    private static bool Tells(Column column) =>
        HasWords(column) && column.Profile.Words.Any(word => SenseOf(word) is not null);

    private static Table? FromCells(Table table)
    {
        Column[] free = [.. table.Unclaimed(Roles.Mode, Roles.Failures)];
        if (Array.Find(free, Proposals.HasStatedWords) is { } stated)
        {
            return StatusCodes.Apply(table, stated, Status);
        }

        Column[] worded = Array.FindAll(free, HasWords);
        if (
            (worded.Where(NamesSuspension).MaxBy(ShareOfExactWords) ?? Array.Find(worded, NamesFailureAndOneOther)) is
            { } spelt
        )
        {
            return StatusCodes.Apply(table, spelt, Status);
        }

        return Array.Find(worded, HoldsLetters) is { } lettered
            ? FromLetters(table, lettered)
            : FromAnswers(table, free) ?? FromBlanks(table, free);
    }

    private static bool NamesSuspension(Column column) =>
        column.Profile.Words.Any(word => word.Length > 1 && SenseOf(word) is Sense.Suspension);

    private static double ShareOfExactWords(Column column) =>
        column.Profile.Words.Average(word => Exactly(word) is null ? 0 : 1);

    // Beside "Failed", a column's only other word is for those that did not.
    private static bool NamesFailureAndOneOther(Column column) =>
        column.Profile.Words is [_, _] words
        && words.Count(word => word.Length > 1 && Exactly(word) == Sense.Failure) == 1
        && words.Any(word => SenseOf(word) is null);

    // Single letters could as well be grades or lots, unless they are all of a status.
    private static bool HoldsLetters(Column column) =>
        column.Profile.Words is { Length: > 1 } words
        && words.Contains("f")
        && words.All(word => Exactly(word) is not null);

    private static Table FromLetters(Table table, Column column)
    {
        table = StatusCodes.Apply(table, column, Status);
        bool isSure =
            column.Heading.Resembles(Status)
            || column.Heading.Resembles(Censoring)
            || column.Profile.Words.Contains("s");
        return isSure
            ? table
            : table.Doubting(
                Code,
                $"the letters in {Phrases.Quote(column.Header)} were read as each row's status.",
                Remedy.Column(Status, "").If("every item failed")
            );
    }

    /// <summary>A column of yes and no that its heading, a legend or the longest lives show to be a status.</summary>
    private static Table? FromAnswers(Table table, Column[] free)
    {
        Column[] answers = Array.FindAll(free, column => column.Profile.IsYesOrNo);
        foreach (Role kind in (Role[])[Censored, Censoring, Status])
        {
            bool Asks(Column column) =>
                column.Heading.Resembles(kind) || (kind == Status && SenseOf(column.Header) == Sense.Failure);
            if (Array.Find(answers, Asks) is { } headed)
            {
                return StatusCodes.Apply(table, headed, kind);
            }
        }

        Column? flag = Array.Find(answers, column =>
            Legends.Of(column, SenseOf).Count > 0 || StatusCodes.AtTheEnd(table, column) is not null
        );
        return flag is null ? null : StatusCodes.Apply(table, flag, Censoring);
    }

    /// <summary>An item with no failure date, or no failure mode, has not failed.</summary>
    private static Table? FromBlanks(Table table, Column[] free)
    {
        static bool Lacks(Column column, string word) =>
            column.Profile.IsDates
                ? !MomentText.LooksLikeOne(Encoding.UTF8.GetBytes(word))
                : NumberText.IsMissing(word) || Vocabulary.Of("no").Has(word);
        bool DescribesFailure(Column column) =>
            table.Gives(Roles.Mode, column)
            || column.Heading.Says("stem.status")
            || (column.Profile.IsDates && column.Heading.Says("heading.end"));
        Column? end =
            table.Peek(Time) is SummedColumn life && (life.HasDates || table.Has(AsOf))
                ? table.ColumnAt(life.Index)
                : null;
        Column? marks = end
            ?? free.FirstOrDefault(column =>
                table.RowCount <= LongestWithProse
                && !column.Profile.IsNumeric
                && column.Profile.Filled > 0
                && DescribesFailure(column)
            );
        if (marks is null || !marks.Profile.WordsAndBlank.Any(word => Lacks(marks, word)))
        {
            return null;
        }

        table = table
            .Sharing(Status, marks)
            .Coding(Status, word => Lacks(marks, word) ? Sense.Suspension : Sense.Failure);
        return end is not null
            ? table
            : table.Doubting(
                Code,
                $"items with no {Phrases.Quote(marks.Header)} were read as suspensions.",
                Remedy.Column(Status, "").If("every item failed")
            );
    }

    private static bool SuggestsStatus(Column column) =>
        column.Profile.IsYesOrNo
        || column.Heading.Resembles(Status)
        || column.Heading.Resembles(Censoring)
        || (column.Profile.IsText && column.Profile.Words.Any(word => word.Length > 1 && Exactly(word) is not null))
        || (column.Profile.Words is [var one, var other] && SenseOf(one) != SenseOf(other));

    // Two unknown words after the time, under a heading that names no kind of item, may be a trade's own for failed and
    // not.
    private static bool SplitsInTwo(Column column) =>
        column.Profile is { IsText: true, Words: [_, _] and var words }
        && column.Table.RowCount > words.Length
        && !words.Any(word => word.Length == 1 || word.Any(char.IsDigit) || SenseOf(word) == Sense.Failure)
        && !column.Heading.Says("heading.group")
        && !column.Heading.Says("heading.condition");

    private static IEnumerable<Remedy> Split(Column column) =>
        !SplitsInTwo(column)
            ? []
            : column
                .Profile.Words.Select(column.AsSpelt)
                .Select(word =>
                    Remedy
                        .Column(Status, column)
                        .And(Remedy.Value(word, Sense.Suspension))
                        .If($"{Phrases.Quote(word)} did not fail")
                );

    private static Table DoubtAllFailures(Table table)
    {
        Column[] coded =
        [
            .. table
                .Unclaimed()
                .Where(column => column.Profile.HasFewWords && column.Profile.WordsAndBlank.Count() > 1),
        ];
        Column? likely = Array.Find(coded, SuggestsStatus)
            ?? Array.Find(coded, column => SplitsInTwo(column) && column.Index > table.Peek(Time)?.Index);
        if (likely is null || table.Has(Upper))
        {
            return table;
        }

        string name = Phrases.Quote(likely.Header);
        Remedy[] others = likely.Profile.IsYesOrNo
            ?
            [
                Remedy.Column(Status, likely).If("its 1 or yes marks a failure"),
                Remedy.Column(Censored, likely).If("it marks a suspension"),
            ]
            : [Remedy.Column(Status, likely).If("it is a status"), .. Split(likely)];
        return table.Doubting(
            new Doubt("all_failures", $"every time was read as a failure, and {name} was not used.", others)
            {
                Stands = true,
            }
        );
    }
}
