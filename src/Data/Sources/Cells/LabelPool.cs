using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>Gives one string for all the spellings of a name, without making a string for each cell.</summary>
internal sealed class LabelPool
{
    private readonly Dictionary<string, string> byKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> bySpelling =
        new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private char[] buffer = new char[64];

    /// <summary>The first spelling that was taken for an earlier one.</summary>
    public (string Other, string First)? Respelt { get; private set; }

    /// <summary>Whether two names are the same whatever their case and spacing.</summary>
    public static bool Same(string one, string other) => Key(Tidy(one)).Equals(Key(Tidy(other)), StringComparison.OrdinalIgnoreCase);

    public string Label(ReadOnlySpan<byte> cell)
    {
        buffer = cell.Length > buffer.Length ? new char[cell.Length] : buffer;
        ReadOnlySpan<char> spelling = buffer.AsSpan(0, Encoding.UTF8.GetChars(cell, buffer));
        if (bySpelling.TryGetValue(spelling, out string? label))
        {
            return label;
        }

        string text = spelling.ToString(), tidy = Tidy(text), key = Key(tidy);
        if (byKey.TryGetValue(key, out label))
        {
            Respelt ??= (text, label);
        }
        else
        {
            byKey[key] = label = tidy;
        }

        return bySpelling.Dictionary[text] = label;
    }

    private static string Tidy(string text) => text.AsSpan().ContainsAnyExceptInRange('!', '~')
        ? Accents.Compose(string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        : text;

    // Word changes hyphens and apostrophes as they are typed.
    private static string Key(string text) =>
        (Ascii.IsValid(text) ? text : string.Concat(text.Where(c => c != '\u200B').Select(NumberText.Plain))).TrimEnd('.');
}
