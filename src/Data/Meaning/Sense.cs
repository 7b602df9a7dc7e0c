namespace RelInvest.Data.Meaning;

/// <summary>What a coded cell says of its row.</summary>
internal enum Sense : byte
{
    Failure,
    Suspension,

    /// <summary>Failed at some time before the one given.</summary>
    Left,

    /// <summary>Failed between two times.</summary>
    Interval,
    Start,
    End,
    Success,

    /// <summary>Nothing that counts: a no-test, an inspection, a bare reading of the clock.</summary>
    Ignore,
    Up,
    Down,
}

/// <summary>The names by which <c>--value</c> gives a sense.</summary>
internal static class Senses
{
    /// <summary>Stands for an empty cell.</summary>
    public const string Blank = "blank";

    public static IEnumerable<string> Names => Enum.GetValues<Sense>().Select(Name);

    public static string Name(Sense sense) => sense.ToString().ToLowerInvariant();

    /// <summary>The sense with this name, or with one that cells use for it; null if there is none.</summary>
    public static Sense? Parse(string name) =>
        Enum.GetValues<Sense>().Where(sense => Name(sense) == WordList.KeyOf(name)).Cast<Sense?>().FirstOrDefault()
        ?? Of(
            name,
            ("result.no_test", Sense.Ignore),
            ("life.failed", Sense.Failure),
            ("life.left", Sense.Left),
            ("life.interval", Sense.Interval),
            ("result.success", Sense.Success),
            ("life.suspended", Sense.Suspension),
            ("result.failure", Sense.Failure)
        );

    /// <summary>The sense of the first list of the vocabulary that has the word.</summary>
    public static Sense? Of(string word, params ReadOnlySpan<(string List, Sense Sense)> lists)
    {
        foreach ((string list, Sense sense) in lists)
        {
            if (Vocabulary.Of(list).Has(word))
            {
                return sense;
            }
        }

        return null;
    }

    /// <summary>The sense of a yes or 1, or of a no or 0; null for any other word.</summary>
    public static Sense? OfAnswer(string word, Sense yes, Sense no) => Of(word, ("yes", yes), ("no", no));

    /// <summary>Whether the word is a yes, a no, a 1 or a 0.</summary>
    public static bool IsAnswer(string word) => Vocabulary.Of("yes").Has(word) || Vocabulary.Of("no").Has(word);
}
