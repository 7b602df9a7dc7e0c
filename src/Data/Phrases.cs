using RelInvest.Numerics;

namespace RelInvest.Data;

/// <summary>The user's own text, made short and safe enough for a message.</summary>
internal static class Phrases
{
    private const int LongestQuote = 70;
    private const int LongestList = 12;

    /// <summary>The text in quotes, on one line.</summary>
    public static string Quote(string text)
    {
        int length = text.Length <= LongestQuote ? text.Length : LongestQuote - (char.IsHighSurrogate(text[LongestQuote - 1]) ? 1 : 0);
        return $"'{string.Concat(text[..length].Select(c => char.IsControl(c) ? ' ' : c))}{(length < text.Length ? "..." : "")}'";
    }

    /// <summary>"'a', 'b' and 'c'".</summary>
    public static string QuoteAll(IEnumerable<string> texts, string conjunction = "and")
    {
        string[] all = [.. texts];
        return Some(all.Select(Quote), all.Length, conjunction);
    }

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int count, string conjunction = "and") =>
        Format.List(count <= LongestList ? items : items.Take(LongestList).Append($"{Format.Exact(count - LongestList)} more"), conjunction);
}
