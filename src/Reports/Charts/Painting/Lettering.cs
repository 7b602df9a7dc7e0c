using System.Text;
using RelInvest.Reports.Rendering;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace RelInvest.Reports.Charts.Painting;

/// <summary>
/// Measures text and turns it into outlines, in the bundled DejaVu Sans. Outlines look the same on a machine with no
/// fonts, in SVG as in PNG. A character that the font lacks comes from an installed font, or failing that is written as
/// its code, so that labels stay distinct.
/// </summary>
internal static class Lettering
{
    // Text is set at one large size and scaled, so that no rounding to pixels enters.
    private const float Em = 512;

    private static readonly Lock Gate = new();
    private static readonly Lazy<Font> Regular = new(() => Bundled("DejaVuSans.ttf"));
    private static readonly Lazy<Font> Heavy = new(() => Bundled("DejaVuSans-Bold.ttf"));
    private static readonly Dictionary<(string Text, bool Bold), float> Widths = [];
    private static readonly Dictionary<int, Font?> Substitutes = [];
    private static readonly Dictionary<string, Font> Installed = [];

    /// <summary>The width of text at a size of one point.</summary>
    public static float Width(string text, bool bold)
    {
        lock (Gate)
        {
            if (!Widths.TryGetValue((text, bold), out float width))
            {
                Widths[(text, bold)] = width = Runs(text, bold).Sum(run => run.Font.Shape(run.Text).Width) / Em;
            }

            return width;
        }
    }

    /// <summary>
    /// The outline of text that starts at the origin, with its figures and capitals centred on y = 0.
    /// </summary>
    public static SKPath Outline(string text, bool bold, float size)
    {
        var outline = new SKPath();
        float x = 0;
        lock (Gate)
        {
            foreach (var (font, run) in Runs(text, bold))
            {
                SKShaper.Result shaped = font.Shape(run);
                foreach (var (glyph, at) in shaped.Codepoints.Zip(shaped.Points))
                {
                    using SKPath? path = font.Glyphs.GetGlyphPath((ushort)glyph);
                    if (path is not null)
                    {
                        outline.AddPath(path, x + at.X, at.Y + (0.345f * Em));
                    }
                }

                x += shaped.Width;
            }
        }

        outline.Transform(SKMatrix.CreateScale(size / Em, size / Em));
        return outline;
    }

    // Each run has one font and one direction, so that the digits in a Hebrew or Arabic label keep their order.
    private static IEnumerable<(Font Font, string Text)> Runs(string text, bool bold)
    {
        Font own = (bold ? Heavy : Regular).Value;
        List<(Font Font, bool RightToLeft, StringBuilder Text)> runs = [];
        foreach (Rune rune in text.EnumerateRunes())
        {
            Font? font = rune.IsAscii || own.Glyphs.ContainsGlyph(rune.Value) ? own : Substitute(rune.Value);
            bool rightToLeft =
                font is not null
                && (
                    rune.Value == ' '
                        ? runs is [.., { RightToLeft: true }]
                        : rune.Value is >= 0x590 and <= 0x8FF && !Rune.IsDigit(rune)
                );
            if (runs.Count == 0 || runs[^1].Font != (font ?? own) || runs[^1].RightToLeft != rightToLeft)
            {
                runs.Add((font ?? own, rightToLeft, new StringBuilder()));
            }

            runs[^1].Text.Append(font is null ? $"[U+{rune.Value:X4}]" : rune.ToString());
        }

        return (runs is [{ RightToLeft: true }, ..] ? Enumerable.Reverse(runs) : runs).Select(run =>
            (run.Font, run.Text.ToString())
        );
    }

    private static Font? Substitute(int character)
    {
        if (!Substitutes.TryGetValue(character, out Font? font))
        {
            Substitutes[character] = font = SKFontManager
                .Default.FontFamilies.Order(StringComparer.Ordinal)
                .OrderBy(family => !family.Contains("Sans", StringComparison.Ordinal))
                .Select(family =>
                    Installed.TryGetValue(family, out Font? known)
                        ? known
                        : Installed[family] = new Font(SKFontManager.Default.MatchFamily(family) ?? SKTypeface.Default)
                )
                .FirstOrDefault(candidate => candidate.HasOutline(character));
        }

        return font;
    }

    private static Font Bundled(string file)
    {
        using Stream stream = Resources.Open("fonts/" + file);
        using SKData data = SKData.Create(stream);
        return new Font(SKTypeface.FromData(data));
    }

    // Fonts last as long as the process.
    private sealed class Font(SKTypeface typeface)
    {
        private readonly Lazy<SKShaper> shaper = new(() => new SKShaper(typeface));

        public SKFont Glyphs { get; } =
            new(typeface, Em)
            {
                Hinting = SKFontHinting.None,
                LinearMetrics = true,
                Subpixel = true,
            };

        public SKShaper.Result Shape(string text) => shaper.Value.Shape(text, Glyphs);

        public bool HasOutline(int character)
        {
            using SKPath? path = Glyphs.ContainsGlyph(character)
                ? Glyphs.GetGlyphPath(Glyphs.GetGlyph(character))
                : null;
            return path is { IsEmpty: false };
        }
    }
}
