using System.Text;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning.Headings;

/// <summary>A column's heading, taken apart into what it names and the unit that it is in.</summary>
internal sealed class Header
{
    /// <summary>The rank of a heading that does not take a role. Lower ranks are better.</summary>
    public const int NoMatch = int.MaxValue;

    public const int NameRank = 0;

    public const int LongestHeading = 300;

    private const int LastResortRank = 1000;

    private static readonly string[] KnownAnywhere =
    [
        "heading.use",
        "heading.harmless",
        "heading.all_failures",
        "heading.scored",
        "heading.part",
        "heading.thousands",
        "heading.hundreds",
        "heading.millions",
        "phase.first_word",
    ];

    private readonly List<string> words;
    private readonly List<string> bracketed;
    private readonly string core;
    private readonly string coreLessUnit;

    public Header(string text)
    {
        text = Accents.Compose(text);
        Text = text.AsSpan().ContainsAny('\n', '\r', '\t')
            ? string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            : text;
        (string outside, Bracket) = SplitBrackets(text.Length > LongestHeading ? text[..LongestHeading] : text);
        words = Words(outside);
        bracketed = Words(Bracket);
        if (words.Count == 0)
        {
            (words, bracketed) = (bracketed, words);
        }

        bracketed = bracketed is ["running"] or ["running", "total"] ? ["cumulative"] : bracketed;
        Key = string.Concat(words);
        IsPercent = text.Contains('%') || bracketed.Contains("percent");
        IsCumulative = words.Contains("cumulative") || bracketed.Contains("cumulative");
        List<string> main = WithoutFiller(words);
        core = string.Concat(main);
        coreLessUnit = main switch
        {
            [.. var what, "in", var unit] when UnitWords.Name(unit) is not null => string.Concat(what),
            [.. { Count: > 0 } what, var unit] when UnitWords.Name(unit) is not null => string.Concat(what),
            _ => core,
        };
    }

    public string Text { get; }

    /// <summary>What stands in brackets, such as "$M".</summary>
    public string Bracket { get; }

    /// <summary>The heading's letters and digits outside brackets, in lower case.</summary>
    public string Key { get; }

    public bool IsPercent { get; }

    public bool IsCumulative { get; }

    /// <summary>Whether two-part times in the column are minutes and seconds.</summary>
    public bool IsMinutesAndSeconds =>
        Text.Contains("m:ss", StringComparison.OrdinalIgnoreCase)
        && !Text.Contains("h:m", StringComparison.OrdinalIgnoreCase);

    /// <summary>1,000 for "Miles (thousands)".</summary>
    public double Scale =>
        (Bracketed("heading.thousands"), Bracketed("heading.hundreds"), Bracketed("heading.millions")) switch
        {
            (true, _, _) => 1e3,
            (_, true, _) => 1e2,
            (_, _, true) => 1e6,
            _ => 1,
        };

    /// <summary>
    /// What to divide by to leave the minutes after the point, if the heading says that 1.30 or 0130 is an hour and a
    /// half.
    /// </summary>
    public double? PackedMinutes =>
        Text switch
        {
            _ when Text.Contains("h.mm", StringComparison.OrdinalIgnoreCase) => 1,
            _ when bracketed.Contains("hhmm") || words.Contains("hhmm") => 100,
            _ => null,
        };

    public bool IsPlanned => Bracketed("heading.planned");

    /// <summary>
    /// Whether the heading counts things, as "Incidents" and "Number of bearings" do and "Hours" and "Serial number" do
    /// not.
    /// </summary>
    public bool IsTally =>
        Unit is null
        && !IsPercent
        && !IsCumulative
        && (words is ["number", _, ..] or [.., "count"] || (words is [.., var last] && IsPlural(last)));

    /// <summary>Whether the heading names a rate, a mean or a target, and not something that was recorded.</summary>
    public bool IsDerived =>
        Says("unlike.any")
        || words.Exists(word =>
            Vocabulary.Of("prefix.mean").All.Any(prefix => word.StartsWith(prefix, StringComparison.Ordinal))
        );

    /// <summary>Whether the heading numbers or names its rows, as "Failure No." and "Lot code" do.</summary>
    public bool IsIdentifier => words is [.., var last] && Vocabulary.Of("heading.identifier").HasWord(last);

    /// <summary>The unit that the user gave the column, which overrules the heading's.</summary>
    public string? StatedUnit { get; init; }

    /// <summary>The unit that the heading names, such as "flight hours"; null if none.</summary>
    public string? Unit
    {
        get
        {
            if (StatedUnit is not null)
            {
                return StatedUnit;
            }

            string? unit = UnitOfNotation ?? UnitIn(bracketed) ?? UnitIn(words) ?? ImpliedUnit;
            int hours = words.FindIndex(word => UnitWords.Name(word) == "hours");
            return unit == "hours" && hours > 0 && Vocabulary.Of("heading.kind_of_hours").HasWord(words[hours - 1])
                ? $"{words[hours - 1]} hours"
                : unit;
        }
    }

    /// <summary>Whether this could be the lower half of a heading: "(hours)", "hrs", "count".</summary>
    public bool IsUnitCaption =>
        Text is ['(' or '[', .., ')' or ']'] && !Key.Any(char.IsDigit)
        || Text is "#" or "%" or "$" or "h:mm" or "hh:mm" or "$M" or "$K"
        || Vocabulary.Of("heading.caption").HasWord(Key)
        || UnitWords.Name(Key) is not null;

    private string? UnitOfNotation =>
        bracketed switch
        {
            _ when IsMinutesAndSeconds => "minutes",
            ["s"] => "seconds",
            _ => null,
        };

    private string? ImpliedUnit =>
        words switch
        {
            _ when words.Contains("mileage") => "miles",
            _ when words.Contains("hourmeter") || bracketed.Contains("hh") || PackedMinutes is not null => "hours",
            _ => null,
        };

    public static string KeyOf(string text) => string.Concat(Words(text));

    /// <summary>Whether the user means this heading by the text, exactly or once its brackets are left out.</summary>
    public bool IsCalled(string text, bool exactly)
    {
        if (exactly)
        {
            return Text.Length > 0 && Text.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase);
        }

        string key = KeyOf(text);
        return key.Length > 0 && (key == Key || key == KeyOf(Text));
    }

    /// <summary>Whether the heading as a whole is a name for the role.</summary>
    public bool Takes(Role role) => Rank(role) != NoMatch;

    /// <summary>Whether the role is an amount that the heading names or suggests.</summary>
    public bool MayBeAmount(Role role) => role.Kind != RoleKind.Label && (Takes(role) || Resembles(role));

    /// <summary>How well the heading fits: its name, then its synonyms in order, then a bare unit.</summary>
    public int Rank(Role role)
    {
        if (Key.Length == 0 || (role.Kind != RoleKind.Label && IsAnotherQuantity(role)))
        {
            return NoMatch;
        }

        int rank = RankAmongNames(role) switch
        {
            >= 0 and var place => place,
            _ when role.TakesUnitHeaders => RankAsUnit(role),
            _ when role.Name == "failures" && NamesScoredFailures() => LastResortRank,
            _ => NoMatch,
        };

        // "Hours (idle)" gives way to any heading that is understood whole.
        return rank != NoMatch && role.IsCounted && bracketed.Exists(word => !IsKnown(word, role))
            ? LastResortRank + 1
            : rank;
    }

    /// <summary>
    /// Whether some word suggests the role and none rules it out, though the heading as a whole may not be known.
    /// </summary>
    public bool Resembles(Role role) =>
        !IsPercent
        && (role.Stems.OccursIn(Text) || (role.TakesUnitHeaders && Unit is not null))
        && !RulesOut(role)
        && !IsDerived;

    /// <summary>Whether some word says that the column is not for the role. The "date" of "to date" does not.</summary>
    public bool RulesOut(Role role) =>
        role.Unlike.OccursIn(IsCumulative ? string.Join(' ', words.Concat(bracketed)) : Text);

    /// <summary>Whether a phrase of this list of the vocabulary stands in the heading.</summary>
    public bool Says(string list) => Vocabulary.Of(list).OccursIn(Text);

    /// <summary>The words that are no part of any name for the role, and so may change what the column means.</summary>
    public string[] UnknownWords(Role role) =>
        [.. (Rank(role) == NoMatch ? words : []).Concat(bracketed).Where(word => !IsKnown(word, role))];

    private static bool IsKnown(string word, Role role)
    {
        bool IsIn(string list) => Vocabulary.Of(list).HasWord(word);
        bool IsPartOf(string name) => name.Split(' ', '_').Contains(word);
        if (word.Length == 1 || UnitWords.Name(word) is not null || KnownAnywhere.Any(IsIn) || word.Any(char.IsDigit))
        {
            return true;
        }

        return role.Synonyms.Concat(role.Stems.All).Prepend(role.Name).Any(IsPartOf)
            || role.Name switch
            {
                "failures" => IsIn("heading.since"),
                "time" => IsIn("stem.failures")
                    || IsIn("heading.meter")
                    || IsIn("heading.inspection")
                    || Vocabulary.Of("heading.at_failure").Has($"at {word}"),
                _ => false,
            };
    }

    private bool Bracketed(string list) => bracketed.Exists(word => Vocabulary.Of(list).HasWord(word));

    // "Relevant failures" are the failures, but "software failures" and "allowed failures" are not.
    private bool NamesScoredFailures() =>
        !IsCumulative
        && WithoutFiller(words) is [.. var kinds, var noun]
        && Vocabulary.Of("heading.failure_noun").HasWord(noun)
        && kinds.TrueForAll(kind => Vocabulary.Of("heading.all_failures").HasWord(kind));

    // "Failures (per 1,000 hours)", "Hours (repair)" and "N (cycles)" are not what their first word says.
    private bool IsAnotherQuantity(Role role) =>
        (role.IsCounted && (IsPercent || Bracketed("heading.other_quantity")))
        || (role.Name == "count" && Unit is not null);

    /// <summary>
    /// -1 if it is none of them. The heading of an amount may be one once its filler, or its unit too, is left out.
    /// </summary>
    private int RankAmongNames(Role role)
    {
        string prefix = bracketed.Contains("cumulative") ? "cumulative" : "";
        string[] forms = role.Kind == RoleKind.Label ? [Key] : [Key, core, coreLessUnit];
        foreach (string form in forms)
        {
            if (Array.IndexOf(role.Keys, prefix + form) is >= 0 and var rank)
            {
                return rank;
            }
        }

        return -1;
    }

    private int RankAsUnit(Role role)
    {
        List<string> rest = WithoutFiller(words);
        bool clock = Array.IndexOf(role.Keys, "cumulativetime") >= 0;
        bool atFailure = rest is [_, .., "at" or "to", "failure"] or ["failure", _];
        rest.RemoveAll(word => word == "cumulative" || (atFailure && word is "at" or "to" or "failure"));
        bool fits =
            rest.Exists(word => UnitWords.Name(word) is not null)
            && rest.TrueForAll(word => Vocabulary.Of("heading.use").HasWord(word) || UnitWords.Name(word) is not null)
            && rest is not ["min"];
        return (fits, IsCumulative || atFailure, clock) switch
        {
            (false, _, _) or (_, true, false) => NoMatch,
            (_, false, true) => LastResortRank,
            _ => role.Keys.Length,
        };
    }

    /// <summary>
    /// Whether two fits are as good as each other. Amounts under two synonyms are, since taking the wrong one changes
    /// the result.
    /// </summary>
    public static bool Ties(Role role, int best, int other) =>
        other == best || (role.Kind != RoleKind.Label && best != NameRank && other < LastResortRank);

    // "Class", "status" and "chassis" are not.
    private static bool IsPlural(string word) => word is [_, _, .., not ('s' or 'u' or 'i'), 's'];

    private static string? UnitIn(List<string> words) =>
        words.FindLast(word => UnitWords.Name(word) is not null) is { } word ? UnitWords.Name(word) : null;

    // "Number of failures" counts failures, but "Failure number" only labels them, so filler goes from the front alone.
    private static List<string> WithoutFiller(List<string> words)
    {
        int start = 0;
        int end =
            words.Count > 1 && words[^1] is "count" or "total" or "observed" or "scored"
                ? words.Count - 1
                : words.Count;
        while (start < end - 1 && words[start] is "number" or "of" or "total" or "n" or "count" or "sum")
        {
            start++;
        }

        return words[start..end];
    }

    private static (string Outside, string Inside) SplitBrackets(string text)
    {
        StringBuilder outside = new();
        StringBuilder inside = new();
        int depth = 0;
        foreach (char written in text)
        {
            char character = NumberText.Plain(written);
            int step = character switch
            {
                '(' or '[' or '{' => 1,
                ')' or ']' or '}' => -1,
                _ => 0,
            };
            StringBuilder side = depth > 0 ? inside : outside;
            side.Append(step == 0 ? character : ' ');
            depth = Math.Max(0, depth + step);
        }

        return (outside.ToString(), inside.ToString().Trim());
    }

    private static List<string> Words(string text)
    {
        List<string> words = [.. Array.ConvertAll(Vocabulary.Words(text.Replace("#", " number ")), word => word switch
                {
                    "no" or "num" or "nr" or "nbr" => "number",
                    "cum" or "cumul" or "accum" or "accumulated" or "ytd" => "cumulative",
                    _ => word,
                })];
        return words switch
        {
            [.. var what, "so", "far"] => ["cumulative", .. what],
            [.. var what, "to", "date"] => ["cumulative", .. what],
            [.. var what, "running", "total"] => ["cumulative", .. what],
            [.. var what, "cumulative"] => ["cumulative", .. what],
            ["running", "total", .. var what] => ["cumulative", .. what],
            _ => words,
        };
    }
}
