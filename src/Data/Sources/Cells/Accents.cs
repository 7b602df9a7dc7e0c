using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>
/// Joins letters to the accents that a Mac may store after them. The runtime's own normalisation needs ICU, which the
/// tool does without.
/// </summary>
internal static class Accents
{
    public static string Compose(string text)
    {
        if (Ascii.IsValid(text) || !text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
        {
            return text;
        }

        var composed = new StringBuilder();
        foreach (char character in text)
        {
            (string plain, string accented) = Letters(character);
            int at = composed.Length == 0 ? -1 : plain.IndexOf(char.ToLowerInvariant(composed[^1]));
            if (at < 0)
            {
                composed.Append(character);
            }
            else
            {
                composed[^1] = char.IsUpper(composed[^1]) ? char.ToUpperInvariant(accented[at]) : accented[at];
            }
        }

        return composed.ToString();
    }

    private static (string Plain, string Accented) Letters(char accent) =>
        accent switch
        {
            '\u0300' => ("aeiou", "àèìòù"),
            '\u0301' => ("aeiouycnsz", "áéíóúýćńśź"),
            '\u0302' => ("aeiou", "âêîôû"),
            '\u0303' => ("ano", "ãñõ"),
            '\u0308' => ("aeiouy", "äëïöüÿ"),
            '\u030A' => ("au", "åů"),
            '\u030C' => ("cenrsz", "čěňřšž"),
            '\u0327' => ("cs", "çş"),
            _ => ("", ""),
        };
}
