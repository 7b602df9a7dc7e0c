using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using static RelInvest.Data.Meaning.Lives.LifeRoles;
using static RelInvest.Data.Meaning.Lives.StatusWords;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes what each word of a status column means, and doubts each guess.</summary>
internal sealed class StatusCodes
{
    private const string Code = StatusColumn.Code;

    private readonly Table table;
    private readonly Column column;
    private readonly Role kind;
    private readonly string[] words;
    private readonly Dictionary<string, Sense> legend;

    // Whether 1 or yes means a failure, null if nothing says; and whether that is only a guess.
    private readonly bool? oneFails;
    private readonly bool guessesOne;

    private StatusCodes(Table table, Column column, Role kind)
    {
        this.table = table;
        this.column = column;
        this.kind = kind;
        words = [.. column.Profile.WordsAndBlank];
        legend = Legends.Of(column, SenseOf);
        bool? stated = StatedOneFails();
        guessesOne = stated is null && column.Profile.IsYesOrNo;
        oneFails = guessesOne ? AtTheEnd(table, column) == "0" : stated;
    }

    private string Name => Phrases.Quote(column.Header);

    /// <summary>The table with this column as its <see cref="Status"/>.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="kind">The role that its heading suggests, which says what a 1 means.</param>
    public static Table Apply(Table table, Column column, Role kind) => new StatusCodes(table, column, kind).Apply();

    /// <summary>
    /// Of a column's two words, the one that stands only at the longest time, and there more than once or last; null if
    /// neither does.
    /// </summary>
    public static string? AtTheEnd(Table table, Column column)
    {
        if (column.Profile.Words.Length != 2 || (table.Peek(Time) ?? table.Peek(Lower)) is not { } time)
        {
            return null;
        }

        double[] times = time.Profile.Numbers;
        double longest = times.Max();
        int[] last = table.Rows.FindAll(row => times[row] == longest);
        string word = last.Length == 0 ? "" : column.Text(last[^1]);
        bool StandsOnlyThere() => table.Rows.All(row => (column.Text(row) == word) == (times[row] == longest));
        return (last.Length > 1 || table.Has(Count)) && StandsOnlyThere() ? word.ToLowerInvariant() : null;
    }

    private Table Apply()
    {
        string[] unknown = Array.FindAll(words, word => Known(word) is null);
        if (unknown.Any(word => word is [>= '0' and <= '9']) && AtTheEnd(table, column) is { } closing)
        {
            return Coded(word => word == closing ? Sense.Suspension : Sense.Failure)
                .Doubting(
                    Code,
                    $"{Phrases.Quote(closing)} in {Name} was read as a suspension, "
                        + "since only the longest lives have it.",
                    Remedy
                        .Value(closing, Sense.Failure)
                        .And(Remedy.Value(words.First(word => word != closing), Sense.Suspension))
                );
        }

        // R's survival package also writes 1 for a suspension and 2 for a failure.
        if (unknown is ["2"] && words.Length == 2)
        {
            table.Suggest(Remedy.Value("1", Sense.Suspension).And(Remedy.Value("2", Sense.Failure)));
        }

        Sense? rest = SenseOfTheRest(unknown);
        Table coded = Coded(word => Known(word) ?? rest);
        coded = DoubtNumbers(coded);
        coded = DoubtRemarks(coded);
        return rest is { } sense ? DoubtTheRest(coded, unknown, sense) : coded;
    }

    private Table Coded(Func<string, Sense?> sense)
    {
        Table open = table
            .Without(StatusColumn.Kinds)
            .Without(table.Gives(Roles.Failures, column) ? [Roles.Failures] : []);
        return FoundAtInspection(open.Sharing(Status, column).Coding(Status, sense));
    }

    /// <summary>The sense that the user or the table's legend gives the word.</summary>
    private Sense? Stated(string word) =>
        table.StatedSense(word) ?? (legend.TryGetValue(word, out Sense sense) ? sense : null);

    private Sense? Known(string word) =>
        Stated(word)
        ?? word switch
        {
            "t" when kind == Censored => Sense.Suspension,
            "t" when words.Contains("f") => null,
            "-1" when oneFails == false => Sense.Left,
            not ("none" or "nil") when Senses.IsAnswer(word) => OfAnswer(word),
            _ => SenseOf(word) ?? OfLetter(word),
        };

    private Sense? OfAnswer(string word) =>
        oneFails switch
        {
            true => Senses.OfAnswer(word, Sense.Failure, Sense.Suspension),
            false => Senses.OfAnswer(word, Sense.Suspension, Sense.Failure),
            null => null,
        };

    private Sense? OfLetter(string word) =>
        words.All(each => each.Length == 1)
            ? Senses.Of(word, ("life.letter_failed", Sense.Failure), ("life.letter_suspended", Sense.Suspension))
            : null;

    private bool? StatedOneFails()
    {
        foreach (string word in column.Profile.Words)
        {
            if (
                Stated(word) is (Sense.Failure or Sense.Suspension) and var stated
                && Senses.OfAnswer(word, Sense.Failure, Sense.Suspension) is { } answer
            )
            {
                return answer == stated;
            }
        }

        if (kind == Status)
        {
            return true;
        }

        bool asksInWords = !column.Profile.IsNumeric && column.Heading.Resembles(Censoring);
        return kind == Censored || column.Profile.Words.Contains("-1") || asksInWords ? false : null;
    }

    /// <summary>
    /// Where only suspensions are named, the other words are failure modes; where only failures are, the others are
    /// not.
    /// </summary>
    private Sense? SenseOfTheRest(string[] unknown)
    {
        if (unknown.Any(word => word is [>= '0' and <= '9' or '-', ..] && !word.Any(char.IsLetter)))
        {
            return null;
        }

        bool namesSuspension = words.Any(word => Known(word) == Sense.Suspension);
        bool namesFailure = words.Any(word =>
            Known(word) == Sense.Failure && (Exactly(word) is not null || Senses.IsAnswer(word))
        );
        return (namesSuspension, namesFailure) switch
        {
            (true, false) => Sense.Failure,
            (false, true) when unknown is [""] && column.IsHeaded(Status.Name) && column.Profile.IsYesOrNo => null,
            (false, true) when unknown.Length == 1 => Sense.Suspension,
            _ => null,
        };
    }

    // An item that is looked at once has failed at some time before the look.
    private Table FoundAtInspection(Table coded)
    {
        if (coded.Has(Upper) || coded.Peek(Time) is not { } time || !time.Heading.Says("heading.inspection"))
        {
            return coded;
        }

        Dictionary<string, Sense> codes = coded.Reading.Codes[Status.Name];
        string[] failed =
        [
            .. codes.Keys.Where(word => codes[word] == Sense.Failure && coded.StatedSense(word) is null),
        ];
        if (failed.Length is 0 or > Limits.Terms)
        {
            return coded;
        }

        Sense? AsBefore(string word) => codes.TryGetValue(word, out Sense sense) ? sense : null;
        return coded
            .Coding(Status, word => failed.Contains(word) ? Sense.Left : AsBefore(word))
            .Doubting(
                Code,
                $"failures were taken to have happened at some time before their {Phrases.Quote(time.Header)}.",
                Remedy.Values(failed.Select(column.AsSpelt), Sense.Failure).If("they happened then")
            );
    }

    private Table DoubtNumbers(Table coded)
    {
        if (guessesOne)
        {
            coded = coded.Doubting(
                Code,
                $"1 in {Name} was read as a {(oneFails == true ? "failure" : "suspension")}, "
                    + "but programs differ on what it means there.",
                Remedy.Column(oneFails == true ? Censored : Status, column).If("it is the other way round")
            );
        }

        if (words.Contains("-1") && oneFails == false && table.StatedSense("-1") is null)
        {
            coded = coded.Doubting(
                Code,
                $"'-1' in {Name} was read as a failure at some time before its own, as SurPyval writes it.",
                Remedy.Value("-1", Sense.Suspension)
            );
        }

        return coded;
    }

    /// <summary>Doubts the suspensions that only a part of some remark suggests.</summary>
    private Table DoubtRemarks(Table coded)
    {
        bool IsRemark(string word) =>
            word is { Length: > 1 } and not "-1"
            && Stated(word) is null
            && Exactly(word) is null
            && !Senses.IsAnswer(word);
        string[] guessed = Array.FindAll(words, word =>
            IsRemark(word) && Known(word) == Sense.Suspension && !DeniesFailure(word)
        );
        return guessed.Length == 0
            ? coded
            : coded.Doubting(
                Code,
                $"{Listed(guessed)} in {Name} was read as a suspension. "
                    + "If it is a failure, say so with --value WORD=failure."
            );
    }

    private Table DoubtTheRest(Table coded, string[] unknown, Sense sense)
    {
        bool isTicked = unknown is [""] && (sense == Sense.Failure || words.Any(Vocabulary.Of("yes").Has));
        bool areModes = table.Gives(Roles.Mode, column) && sense == Sense.Failure && !unknown.Contains("");
        if (unknown.Length == 0 || isTicked || areModes)
        {
            return coded;
        }

        Sense other = sense == Sense.Failure ? Sense.Suspension : Sense.Failure;
        Remedy[] remedies =
            unknown.Length > 2 ? [] : Array.ConvertAll(unknown, word => Remedy.Value(column.AsSpelt(word), other));
        return coded.Doubting(Code, $"{Listed(unknown)} in {Name} was read as a {Senses.Name(sense)}.", remedies);
    }

    private string Listed(string[] some) =>
        Phrases.Some(
            some.Select(word => word.Length == 0 ? "an empty cell" : Phrases.Quote(column.AsSpelt(word))),
            some.Length,
            "or"
        );
}
