using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>Proposes which column tells failures from suspensions, and what each of its words means.</summary>
internal static class StatusColumn
{
    private const string Code = "status_assumed";

    // Free text is searched for words of survival only in a table that a person could have typed.
    private const int LongestWithProse = 20_000;

    private static readonly Role[] Kinds = [Status, Censored, Censoring];

    /// <summary>The reading has the column as <see cref="Status"/> with its codes, or no such column.</summary>
    public static Table Propose(Table table)
    {
        Role? role = Array.Find(Kinds, table.IsChosen) ?? Array.Find(Kinds, kind => table.Has(kind) && !GivesWay(table, kind));
        if (role is not null && table.Peek(role) is not { })
        {
            table.Require(role);
        }

        Column? named = role is null ? null : table.Peek(role);
        bool isStated = role is not null && table.IsChosen(role);
        if (named is not null && (isStated || Tells(named) || named.Profile.IsYesOrNo || named.HasStatedWords()))
        {
            return Coded(table, named, role!);
        }

        // A heading of one letter, or "State" over the names of states, is a status only if its cells are.
        named = named is { Heading.Key.Length: > 1, Profile.IsDates: false } && named.Profile.Filled > 0 ? named : null;
        Table open = table.Without(Kinds);
        return Kinds.Any(kind => table.Reading.Stated.Contains(kind.Name)) ? open
            : FromCells(open) ?? (named is not null ? Coded(table, named, role!) : DoubtAllFailures(open));
    }

    // "Event" or "Result" beside a column headed "censored" is the weaker sign of the two.
    private static bool GivesWay(Table table, Role role) => role == Status && table.Has(Censored) && !(table.Peek(role)?.IsHeaded(Status.Name) ?? false);

    private static Sense? Exactly(string word) => Senses.Of(word.StartsWith("still ", StringComparison.Ordinal) ? word[6..] : word,
        ("life.failed", Sense.Failure), ("life.suspended", Sense.Suspension), ("life.left", Sense.Left), ("life.interval", Sense.Interval));

    private static Sense? Meaning(string word) =>
        Exactly(word) ?? (DeniesFailure(word), Says("life.says_failed", word), Says("life.says_suspended", word)) switch
        {
            (true, _, _) or (_, false, true) => Sense.Suspension,
            (_, true, _) => Sense.Failure,
            _ => null,
        };

    private static bool DeniesFailure(string text) => Says("life.no_failure", text)
        || (Vocabulary.Of("life.denial").After(text) is { } denied && Vocabulary.Words(denied) is [var next, ..]
            && (Says("life.says_failed", next) || Says("life.flaw", next)));

    private static bool Says(string list, string text) => Vocabulary.Of(list).OccursIn(text);

    private static bool HasWords(Column column) => column.Profile.IsText && (column.Profile.HasFewWords || column.Table.RowCount <= LongestWithProse);

    private static bool Tells(Column column) => HasWords(column) && column.Profile.Words.Any(word => Meaning(word) is not null);

    private static Table? FromCells(Table table)
    {
        Column[] free = [.. table.Unclaimed(Roles.Mode, Roles.Failures)];
        if (free.FirstOrDefault(Proposals.HasStatedWords) is { } stated)
        {
            return Coded(table, stated, Status);
        }

        if (free.Where(HasWords).Where(column => column.Profile.Words.Any(word => word.Length > 1 && Meaning(word) is Sense.Suspension))
            .MaxBy(column => column.Profile.Words.Average(word => Exactly(word) is null ? 0 : 1)) is { } spelt)
        {
            return Coded(table, spelt, Status);
        }

        // Beside "Failed", a column's only other word is for those that did not.
        if (free.FirstOrDefault(column => HasWords(column) && column.Profile.Words is [_, _] words
            && words.Count(word => word.Length > 1 && Exactly(word) == Sense.Failure) == 1 && words.Any(word => Meaning(word) is null)) is { } paired)
        {
            return Coded(table, paired, Status);
        }

        // Single letters could as well be grades or lots, unless they are all of a status.
        if (free.FirstOrDefault(column => HasWords(column) && column.Profile.Words is { Length: > 1 } words && words.Contains("f")
            && words.All(word => Exactly(word) is not null)) is { } lettered)
        {
            table = Coded(table, lettered, Status);
            return lettered.Heading.Resembles(Status) || lettered.Heading.Resembles(Censoring) || lettered.Profile.Words.Contains("s") ? table
                : table.Doubting(Code, $"the letters in {Phrases.Quote(lettered.Header)} were read as each row's status.",
                    Remedy.Column(Status, "").If("every item failed"));
        }

        foreach (Role kind in (Role[])[Censored, Censoring, Status])
        {
            if (free.FirstOrDefault(column => column.Profile.IsYesOrNo
                && (column.Heading.Resembles(kind) || (kind == Status && Meaning(column.Header) == Sense.Failure))) is { } answers)
            {
                return Coded(table, answers, kind);
            }
        }

        return free.FirstOrDefault(column => column.Profile.IsYesOrNo
            && (Legends.Of(column, Meaning).Count > 0 || AtTheEnd(table, column) is not null)) is { } flag
            ? Coded(table, flag, Censoring) : FromBlanks(table, free);
    }

    /// <summary>An item with no failure date, or no failure mode, has not failed.</summary>
    private static Table? FromBlanks(Table table, Column[] free)
    {
        bool Lacks(Column column, string word) => word.Length == 0 || (column.Profile.IsDates
            ? !MomentText.LooksLikeOne(System.Text.Encoding.UTF8.GetBytes(word))
                : NumberText.IsMissing(word) || Vocabulary.Of("no").Has(word));
        Column? end = table.Peek(Time) is SummedColumn life && (life.HasDates || table.Has(AsOf)) ? table.ColumnAt(life.Index) : null;
        Column? marks = end ?? free.FirstOrDefault(column => table.RowCount <= LongestWithProse && !column.Profile.IsNumeric && column.Profile.Filled > 0
            && (table.Gives(Roles.Mode, column) || column.Heading.Says("stem.status")
                || (column.Profile.IsDates && column.Heading.Says("heading.end"))));
        if (marks is null || !marks.Profile.WordsAndBlank.Any(word => Lacks(marks, word)))
        {
            return null;
        }

        table = table.Sharing(Status, marks).Coding(Status, word => Lacks(marks, word) ? Sense.Suspension : Sense.Failure);
        return end is not null ? table
            : table.Doubting(Code, $"items with no {Phrases.Quote(marks.Header)} were read as suspensions.", Remedy.Column(Status, "").If("every item failed"));
    }

    /// <summary>Of a column's two words, the one that stands only at the longest time, and there more than once or last; null if neither does.</summary>
    private static string? AtTheEnd(Table table, Column column)
    {
        if (column.Profile.Words.Length != 2 || (table.Peek(Time) ?? table.Peek(Lower)) is not { } time)
        {
            return null;
        }

        double longest = time.Profile.Numbers.Max();
        int[] last = table.Rows.FindAll(row => time.Profile.Numbers[row] == longest);
        string word = last.Length == 0 ? "" : column.Text(last[^1]);
        return (last.Length > 1 || table.Has(Count)) && table.Rows.All(row => column.Text(row) == word == (time.Profile.Numbers[row] == longest))
            ? word.ToLowerInvariant() : null;
    }

    private static Table Coded(Table table, Column column, Role kind)
    {
        string[] words = [.. column.Profile.WordsAndBlank];
        Dictionary<string, Sense> legend = Legends.Of(column, Meaning);
        string name = Phrases.Quote(column.Header);
        bool? stated = OneFails(table, column, kind, legend);
        bool isOpen = stated is null && column.Profile.IsYesOrNo;
        bool? oneFails = isOpen ? AtTheEnd(table, column) == "0" : stated;
        Sense? Known(string word) => table.StatedSense(word) ?? (legend.TryGetValue(word, out Sense defined) ? defined : word switch
        {
            "t" when kind == Censored => Sense.Suspension,
            "t" when words.Contains("f") => null,
            "-1" when oneFails == false => Sense.Left,
            _ when Senses.OfAnswer(word, Sense.Failure, Sense.Suspension) is { } answer && word is not ("none" or "nil") =>
                oneFails is null ? null : (answer == Sense.Failure) == oneFails ? Sense.Failure : Sense.Suspension,
            _ => Meaning(word) ?? (words.All(each => each.Length == 1)
                ? Senses.Of(word, ("life.letter_failed", Sense.Failure), ("life.letter_suspended", Sense.Suspension)) : null),
        });
        string[] unknown = [.. words.Where(word => Known(word) is null)];
        string? closing = unknown.Any(word => word is [>= '0' and <= '9']) ? AtTheEnd(table, column) : null;
        Sense? rest = SenseOfTheRest(words.Except(unknown).ToLookup(word => Known(word)!.Value), unknown, column);
        bool isMode = table.Gives(Roles.Mode, column);
        Table coded = table.Without(Kinds).Without(table.Gives(Roles.Failures, column) ? [Roles.Failures] : []).Sharing(Status, column)
            .Coding(Status, word => closing is null ? Known(word) ?? rest : word == closing ? Sense.Suspension : Sense.Failure);
        coded = FoundAtInspection(coded, column);
        if (closing is not null)
        {
            return coded.Doubting(Code, $"{Phrases.Quote(closing)} in {name} was read as a suspension, since only the longest lives have it.",
                Remedy.Value(closing, Sense.Failure).And(Remedy.Value(words.First(word => word != closing), Sense.Suspension)));
        }

        if (isOpen)
        {
            coded = coded.Doubting(Code,
                $"1 in {name} was read as a {(oneFails == true ? "failure" : "suspension")}, but programs differ on what it means there.",
                Remedy.Column(oneFails == true ? Censored : Status, column).If("it is the other way round"));
        }

        if (words.Contains("-1") && oneFails == false && table.StatedSense("-1") is null)
        {
            coded = coded.Doubting(Code, $"'-1' in {name} was read as a failure at some time before its own, as SurPyval writes it.",
                Remedy.Value("-1", Sense.Suspension));
        }

        // R's survival package also writes 1 for a suspension and 2 for a failure.
        table.Suggest(unknown is ["2"] && words.Length == 2 ? [Remedy.Value("1", Sense.Suspension).And(Remedy.Value("2", Sense.Failure))] : []);
        bool isTicked = unknown is [""] && (words.Any(word => Vocabulary.Of("yes").Has(word)) || rest == Sense.Failure);
        string[] guessed = [.. words.Where(word => word.Length > 0 && Exactly(word) is null && table.StatedSense(word) is null && !legend.ContainsKey(word)
            && !Senses.IsAnswer(word) && word.Length > 1 && word != "-1" && Known(word) == Sense.Suspension && !DeniesFailure(word))];
        if (guessed.Length > 0)
        {
            coded = coded.Doubting(Code,
                $"{Listed(column, guessed)} in {name} was read as a suspension. If it is a failure, say so with --value WORD=failure.");
        }

        return unknown.Length == 0 || rest is null || isTicked || (isMode && rest == Sense.Failure && !unknown.Contains("")) ? coded
            : coded.Doubting(Code, $"{Listed(column, unknown)} in {name} was read as a {Senses.Name(rest.Value)}.",
                unknown.Length > 2 ? [] : [.. unknown.Select(word =>
                    Remedy.Value(column.AsSpelt(word), rest == Sense.Failure ? Sense.Suspension : Sense.Failure))]);
    }

    private static string Listed(Column column, string[] words) =>
        Phrases.Some(words.Select(word => word.Length == 0 ? "an empty cell" : Phrases.Quote(column.AsSpelt(word))), words.Length, "or");

    /// <summary>Whether 1 or yes means a failure; null if nothing says.</summary>
    private static bool? OneFails(Table table, Column column, Role kind, Dictionary<string, Sense> legend)
    {
        foreach (string word in column.Profile.Words)
        {
            Sense? stated = table.StatedSense(word) ?? (legend.TryGetValue(word, out Sense sense) ? sense : null);
            if (stated is Sense.Failure or Sense.Suspension && Senses.OfAnswer(word, Sense.Failure, Sense.Suspension) is { } answer)
            {
                return answer == stated;
            }
        }

        bool inWords = !column.Profile.IsNumeric;
        bool oneSuspends = kind == Censored || column.Profile.Words.Contains("-1") || (inWords && column.Heading.Resembles(Censoring));
        return kind == Status || oneSuspends ? kind == Status : null;
    }

    /// <summary>Where only suspensions are named, the other words are failure modes; where only failures are, the others are not.</summary>
    private static Sense? SenseOfTheRest(ILookup<Sense, string> known, string[] unknown, Column column)
    {
        if (unknown.Any(word => word is [>= '0' and <= '9' or '-', ..] && !word.Any(char.IsLetter)))
        {
            return null;
        }

        bool namesFailure = known[Sense.Failure].Any(word => Exactly(word) is not null || Senses.IsAnswer(word));
        return (known.Contains(Sense.Suspension), namesFailure) switch
        {
            (true, false) => Sense.Failure,
            (false, true) when unknown.Length == 1 && !(unknown[0] == "" && column.IsHeaded(Status.Name) && column.Profile.IsYesOrNo) => Sense.Suspension,
            _ => null,
        };
    }

    // An item that is looked at once has failed at some time before the look.
    private static Table FoundAtInspection(Table table, Column column)
    {
        Dictionary<string, Sense> codes = table.Reading.Codes[Status.Name];
        string[] failed = [.. codes.Where(code => code.Value == Sense.Failure && table.StatedSense(code.Key) is null).Select(code => code.Key)];
        if (table.Has(Upper) || failed.Length is 0 or > Limits.Terms || table.Peek(Time) is not { } time || !time.Heading.Says("heading.inspection"))
        {
            return table;
        }

        return table.Coding(Status, word => failed.Contains(word) ? Sense.Left : codes.TryGetValue(word, out Sense sense) ? sense : null).Doubting(
            Code, $"failures were taken to have happened at some time before their {Phrases.Quote(time.Header)}.",
            failed.Select(word => Remedy.Value(column.AsSpelt(word), Sense.Failure)).Aggregate((all, next) => all.And(next)).If("they happened then"));
    }

    private static bool SuggestsStatus(Column column) => column.Profile.IsYesOrNo || column.Heading.Resembles(Status) || column.Heading.Resembles(Censoring)
        || (column.Profile.IsText && column.Profile.Words.Any(word => word.Length > 1 && Exactly(word) is not null))
        || (column.Profile.Words is [var one, var other] && Meaning(one) != Meaning(other));

    // Two unknown words after the time, under a heading that names no kind of item, may be a trade's own for failed and not.
    private static bool SplitsInTwo(Column column) => column.Profile is { IsText: true, Words: [_, _] and var words } && column.Table.RowCount > words.Length
        && !words.Any(word => word.Length == 1 || word.Any(char.IsDigit) || Meaning(word) == Sense.Failure)
        && !column.Heading.Says("heading.group") && !column.Heading.Says("heading.condition");

    private static IEnumerable<Remedy> Split(Column column) => !SplitsInTwo(column) ? [] : column.Profile.Words.Select(column.AsSpelt).Select(word =>
        Remedy.Column(Status, column).And(Remedy.Value(word, Sense.Suspension)).If($"{Phrases.Quote(word)} did not fail"));

    private static Table DoubtAllFailures(Table table)
    {
        Column[] coded = [.. table.Unclaimed().Where(column => column.Profile.HasFewWords && column.Profile.WordsAndBlank.Count() > 1)];
        Column? likely = Array.Find(coded, SuggestsStatus) ?? Array.Find(coded, column => SplitsInTwo(column) && column.Index > table.Peek(Time)?.Index);
        if (likely is null || table.Has(Upper))
        {
            return table;
        }

        string name = Phrases.Quote(likely.Header);
        return table.Doubting(new Doubt("all_failures", $"every time was read as a failure, and {name} was not used.", likely.Profile.IsYesOrNo
            ? [Remedy.Column(Status, likely).If("its 1 or yes marks a failure"), Remedy.Column(Censored, likely).If("it marks a suspension")]
            : [Remedy.Column(Status, likely).If("it is a status"), .. Split(likely)])
        { Stands = true });
    }
}
