using System.Globalization;
using RelInvest.Reports.Charts.Painting;
using RelInvest.Reports.Rendering;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>A size and weight of type, and the fitting of text to a width in it.</summary>
internal readonly record struct Face(float Size, bool Bold = false)
{
    // No line of a figure holds more, and measuring a cell of a million characters would take minutes.
    private const int MostCharacters = 2000;

    public static Face Title => new(9, Bold: true);

    public static Face Axis => new(9);

    public static Face Tick => new(8.5f);

    public static Face Small => new(7.5f);

    public float Leading => 1.22f * Size;

    public float Width(string text) => Size * Lettering.Width(text, Bold);

    /// <summary>Breaks text into lines, and shortens the last if there would be too many.</summary>
    public string[] Wrap(string text, float width, int mostLines)
    {
        Face face = this;
        text = PlainText.Clean(
            text.Length > MostCharacters ? text[..(MostCharacters / 2)] + "…" + text[^(MostCharacters / 2)..] : text
        );
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && (lines.Count == mostLines || Width($"{lines[^1]} {word}") <= width))
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return [.. lines.Select(line => face.Shorten(line, width))];
    }

    // The middle goes, because labels that start alike often differ only in a final number.
    private string Shorten(string text, float width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        var letters = new StringInfo(text);
        int fits = 0;
        int tooMany = letters.LengthInTextElements;
        while (tooMany - fits > 1)
        {
            int middle = (fits + tooMany) / 2;
            if (Width(Keep(middle)) <= width)
            {
                fits = middle;
            }
            else
            {
                tooMany = middle;
            }
        }

        return Keep(fits);

        string Keep(int count) =>
            letters.SubstringByTextElements(0, count - (count / 3)).TrimEnd()
            + "…"
            + (
                count < 3 ? "" : letters.SubstringByTextElements(letters.LengthInTextElements - (count / 3)).TrimStart()
            );
    }
}
