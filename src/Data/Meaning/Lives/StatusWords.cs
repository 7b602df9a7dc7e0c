namespace RelInvest.Data.Meaning.Lives;

/// <summary>What a word or phrase says of an item's fate, whatever column it is in.</summary>
internal static class StatusWords
{
    private const string Still = "still ";

    /// <summary>
    /// The sense of a word that is a status and nothing more, as "failed" and "still running" are; else null.
    /// </summary>
    public static Sense? Exactly(string word) =>
        Senses.Of(
            word.StartsWith(Still, StringComparison.Ordinal) ? word[Still.Length..] : word,
            ("life.failed", Sense.Failure),
            ("life.suspended", Sense.Suspension),
            ("life.left", Sense.Left),
            ("life.interval", Sense.Interval)
        );

    /// <summary>
    /// The same, or that of a remark such as "removed, no cracks". One that tells of both fates is a failure.
    /// </summary>
    public static Sense? SenseOf(string text) =>
        Exactly(text)
        ?? text switch
        {
            _ when DeniesFailure(text) => Sense.Suspension,
            _ when Says("life.says_failed", text) => Sense.Failure,
            _ when Says("life.says_suspended", text) => Sense.Suspension,
            _ => null,
        };

    public static bool DeniesFailure(string text)
    {
        if (Says("life.no_failure", text))
        {
            return true;
        }

        string[] denied = Vocabulary.Words(Vocabulary.Of("life.denial").After(text) ?? "");
        return denied is [var next, ..] && (Says("life.says_failed", next) || Says("life.flaw", next));
    }

    private static bool Says(string list, string text) => Vocabulary.Of(list).OccursIn(text);
}
