using System.Globalization;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace RelInvest.Reports.Rendering;

/// <summary>Breaks text into lines of terminal cells.</summary>
internal static partial class TerminalText
{
    /// <summary>Breaks at spaces, and inside a word only if it is longer than a whole line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [""];
        int used = 0;
        foreach (string word in Words(text, width))
        {
            int cells = word.GetCellWidth();
            if (lines[^1].Length == 0)
            {
                lines[^1] = word;
                used = cells;
            }
            else if (used + 1 + cells > width)
            {
                lines.Add(word);
                used = cells;
            }
            else
            {
                lines[^1] += $" {word}";
                used += 1 + cells;
            }
        }

        return lines;
    }

    private static IEnumerable<string> Words(string text, int width) =>
        Break()
            .Split(text)
            .SelectMany(phrase =>
                phrase.GetCellWidth() <= width ? [phrase] : phrase.Split(' ').SelectMany(word => Cut(word, width))
            )
            .Where(word => word.Length > 0);

    // "$3.59 million", "4.8 ± 0.2" and "p < 0.001" are each one number to the reader.
    [GeneratedRegex(@"(?<!±|\bp [<=]) (?!±|(?<=\d )(?:thousand|[mb]illion|trillion)|(?<=\bp )[<=])")]
    private static partial Regex Break();

    private static IEnumerable<string> Cut(string word, int width)
    {
        int start = 0;
        int used = 0;
        for (int at = 0, length; at < word.Length; at += length)
        {
            length = StringInfo.GetNextTextElementLength(word, at);
            int cells = word.Substring(at, length).GetCellWidth();
            if (used > 0 && used + cells > width)
            {
                yield return word[start..at];
                start = at;
                used = 0;
            }

            used += cells;
        }

        yield return word[start..];
    }
}
