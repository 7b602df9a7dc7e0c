using RelInvest.Numerics;

namespace RelInvest.Data;

/// <summary>The user's own text, made short and safe enough for a message.</summary>
internal static class Phrases
{
    private const int LongestQuote = 70;
    private const int LongestList = 12;

    /// <summary>The text, or its start and "..." if it is longer. No character is cut in two.</summary>
    public static string Shortened(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        int cut = char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest;
        return text[..cut] + "...";
    }

    /// <summary>The text in quotes, on one line.</summary>
    public static string Quote(string text)
    {
        char[] characters = Shortened(text, LongestQuote).ToCharArray();
        for (int at = 0; at < characters.Length; at++)
        {
            characters[at] = char.IsControl(characters[at]) ? ' ' : characters[at];
        }

        return $"'{new string(characters)}'";
    }

    /// <summary>"'a', 'b' and 'c'".</summary>
    public static string QuoteAll(IEnumerable<string> texts, string conjunction = "and")
    {
        string[] all = [.. texts];
        return Some(all.Select(Quote), all.Length, conjunction);
    }

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int count, string conjunction = "and") =>
        Format.List(
            count <= LongestList ? items : items.Take(LongestList).Append($"{Format.Exact(count - LongestList)} more"),
            conjunction
        );
}
