using System.Globalization;
using RelInvest.Reports.Charts.Layout;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>
/// A size of the slides' type, in points. PowerPoint lets text run off a slide, so all of it is measured first.
/// </summary>
internal readonly record struct SlideType(float Size, bool Bold = false)
{
    // Arial is at most this wide beside the bundled font, which is the one that can be measured. Its capitals are as
    // wide.
    private const float Narrower = 0.91f;
    private const float CapitalsWider = 0.08f;

    // More than any slide holds.
    private const int MostCharacters = 3000;

    public float Leading => 1.2f * Size;

    /// <summary>The first of the sizes at which the text takes no more than this height, or else the last.</summary>
    public static SlideType Fitting(string text, float width, float height, bool bold, params float[] sizes) =>
        sizes
            .Select(size => new SlideType(size, bold))
            .FirstOrDefault(type => type.Height(text, width) <= height, new SlideType(sizes[^1], bold));

    public float Width(string text) =>
        (Narrower * new Face(Size, Bold).Width(text)) + (CapitalsWider * Size * text.Count(char.IsUpper));

    public float Height(string text, float width)
    {
        int lines = 1;
        float used = 0;
        float space = Width(" ");
        foreach (string word in text[..Math.Min(text.Length, MostCharacters)].Split(' '))
        {
            float length = Width(word);
            if (used > 0 && used + length > width)
            {
                lines += 1;
                used = 0;
            }

            lines += (int)(length / (width + 0.01f));
            used += (length % (width + 0.01f)) + space;
        }

        return lines * Leading;
    }

    /// <summary>The text, cut short with an ellipsis if it would be taller than this.</summary>
    public string Within(string text, float width, float height)
    {
        if (text.Length <= MostCharacters && Height(text, width) <= height)
        {
            return text;
        }

        var letters = new StringInfo(text);
        int fits = 0;
        int tooMany = Math.Min(letters.LengthInTextElements, MostCharacters);
        while (tooMany - fits > 1)
        {
            int middle = (fits + tooMany) / 2;
            if (Height(Keep(middle), width) <= height)
            {
                fits = middle;
            }
            else
            {
                tooMany = middle;
            }
        }

        return Keep(fits);

        string Keep(int count) => letters.SubstringByTextElements(0, count).TrimEnd() + "…";
    }
}
