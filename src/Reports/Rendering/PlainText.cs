using System.Text;

namespace RelInvest.Reports.Rendering;

/// <summary>Makes any text safe to show on one line of any format.</summary>
internal static class PlainText
{
    /// <summary>
    /// Turns line breaks and tabs into spaces. Characters that would drive a terminal, reverse the text after them or
    /// be illegal in XML become U+FFFD, so that the reader can see that something was there.
    /// </summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (Rune rune in text.ReplaceLineEndings(" ").Replace('\t', ' ').EnumerateRunes())
        {
            clean.Append((IsHarmful(rune) ? Rune.ReplacementChar : rune).ToString());
        }

        return clean.ToString();
    }

    private static bool IsHarmful(Rune rune)
    {
        bool setsDirection = rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
        bool illegalInXml = rune.Value is 0xFFFE or 0xFFFF;
        return Rune.IsControl(rune) || setsDirection || illegalInXml;
    }
}
