using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>Gives one string for all the spellings of a name, without making a string for each cell.</summary>
internal sealed class LabelPool
{
    private const int SlotBits = 10;

    private readonly List<string> labels = [];
    private readonly Dictionary<string, int> byKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> bySpelling = [];

    // By a hash of its bytes, the last spelling seen and its place among the labels. Most cells are found here.
    private readonly string?[] recentSpellings = new string?[1 << SlotBits];
    private readonly int[] recentIndexes = new int[1 << SlotBits];

    /// <summary>The names so far, each as first spelt.</summary>
    public IReadOnlyList<string> Labels => labels;

    /// <summary>The first spelling that was taken for an earlier one.</summary>
    public (string Other, string First)? Respelt { get; private set; }

    /// <summary>Whether two names are the same whatever their case and spacing.</summary>
    public static bool Same(string one, string other) =>
        Key(Tidy(one)).Equals(Key(Tidy(other)), StringComparison.OrdinalIgnoreCase);

    public string Label(ReadOnlySpan<byte> cell) => labels[IndexOf(cell)];

    /// <summary>The cell's place in <see cref="Labels"/>, to which it is added if it is new.</summary>
    public int IndexOf(ReadOnlySpan<byte> cell)
    {
        uint hash = 0;
        foreach (byte character in cell)
        {
            hash = (31 * hash) + character;
        }

        uint slot = (hash * 0x9E3779B1) >> (32 - SlotBits);
        if (recentSpellings[slot] is not { } recent || !IsAsciiFor(cell, recent))
        {
            string spelling = Encoding.UTF8.GetString(cell);
            recentSpellings[slot] = spelling;
            recentIndexes[slot] = LookUp(spelling);
        }

        return recentIndexes[slot];
    }

    private static bool IsAsciiFor(ReadOnlySpan<byte> cell, string text)
    {
        bool same = cell.Length == text.Length;
        for (int i = 0; same && i < cell.Length; i++)
        {
            same = cell[i] == text[i] && cell[i] < 128;
        }

        return same;
    }

    private int LookUp(string spelling)
    {
        if (bySpelling.TryGetValue(spelling, out int index))
        {
            return index;
        }

        string tidy = Tidy(spelling);
        string key = Key(tidy);
        if (byKey.TryGetValue(key, out index))
        {
            Respelt ??= (spelling, labels[index]);
        }
        else
        {
            index = labels.Count;
            byKey[key] = index;
            labels.Add(tidy);
        }

        bySpelling[spelling] = index;
        return index;
    }

    private static string Tidy(string text)
    {
        foreach (char character in text)
        {
            if (character is < '!' or > '~')
            {
                return Accents.Compose(
                    string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
                );
            }
        }

        return text;
    }

    // Word changes hyphens and apostrophes as they are typed.
    private static string Key(string text) =>
        (Ascii.IsValid(text) ? text : string.Concat(text.Where(c => c != '\u200B').Select(NumberText.Plain))).TrimEnd(
            '.'
        );
}
