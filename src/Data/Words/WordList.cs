using System.Globalization;

namespace RelInvest.Data;

/// <summary>Words and phrases, matched whatever their case, spacing or punctuation.</summary>
internal sealed class WordList(string[] phrases)
{
    // Longer text is prose, in which a phrase proves little.
    private const int LongestText = 300;

    public static WordList None { get; } = new([]);

    public string[] All => phrases;

    private string[] Keys => field ??= Array.ConvertAll(phrases, KeyOf);

    private string[] Spaced => field ??= Array.ConvertAll(phrases, phrase => $" {phrase} ");

    /// <summary>
    /// What all spellings of a text share. Numbers that are equal share it too, and a bare sign is its own.
    /// </summary>
    public static string KeyOf(string text)
    {
        if (
            text is [.., >= '0' and <= '9']
            && double.TryParse(
                text.Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double number
            )
        )
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        return string.Concat(Vocabulary.Words(text)) is { Length: > 0 } key ? key : text.Trim();
    }

    /// <summary>Whether the whole text is one of the phrases.</summary>
    public bool Has(string text) => text.Length <= LongestText && HasWord(KeyOf(text));

    /// <summary>The fast way, for one word that is already in lower case.</summary>
    public bool HasWord(ReadOnlySpan<char> word)
    {
        foreach (string key in Keys)
        {
            if (key.Length == word.Length && (word.IsEmpty || key[0] == word[0]) && word.SequenceEqual(key))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether one of the phrases stands in the text as whole words.</summary>
    public bool OccursIn(string text) => After(text) is not null;

    /// <summary>The words that follow the first of the phrases to stand in the text; null if none does.</summary>
    public string? After(string text)
    {
        string words = text.Length <= LongestText ? $" {string.Join(' ', Vocabulary.Words(text))} " : "";
        foreach (string phrase in Spaced)
        {
            if (words.IndexOf(phrase, StringComparison.Ordinal) is >= 0 and var at)
            {
                return words[(at + phrase.Length)..];
            }
        }

        return null;
    }
}
