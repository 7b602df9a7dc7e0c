namespace RelInvest.Data.Meaning.Headings;

/// <summary>The usual names of test phases, by which they are known under any heading or within one.</summary>
internal static class PhaseWords
{
    private const int LongestName = 60;
    private const int LongestSuffix = 3;

    /// <summary>Whether the text is such a name, as "DT-2", "IOT&amp;E" and "Phase III" are.</summary>
    public static bool IsName(string text) =>
        Vocabulary.Of("phase.in_full").Has(text)
        || (
            Opens(text)
            && Words(text)
                .Skip(1)
                .All(word => word.Length <= LongestSuffix || Vocabulary.Of("phase.later_word").HasWord(word))
        );

    /// <summary>Whether the text starts as such a name does, as "DT-2 (Yuma)" does.</summary>
    public static bool Opens(string text) =>
        text.Length <= LongestName
        && Words(text) is [var first, ..]
        && (Vocabulary.Of("phase.first_word").HasWord(first) || Vocabulary.Of("phase.in_full").OccursIn(text));

    /// <summary>Whether it starts or ends as one does, as "Government DT" and "Contractor Test" do.</summary>
    public static bool Suggests(string text) =>
        Opens(text)
        || (
            text.Length <= LongestName
            && Words(text) is [_, var last]
            && (Vocabulary.Of("phase.first_word").HasWord(last) || Vocabulary.Of("phase.later_word").HasWord(last))
            && !Vocabulary.Of("score.ruled_out").Has(text)
        );

    public static bool Mentions(string text) =>
        Opens(text) || Words(text).Any(word => Vocabulary.Of("phase.first_word").HasWord(word));

    private static string[] Words(string text)
    {
        char[] letters = text.ToCharArray();
        for (int at = 0; at < letters.Length; at++)
        {
            letters[at] = char.IsLetter(letters[at]) ? char.ToLowerInvariant(letters[at]) : ' ';
        }

        return new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
