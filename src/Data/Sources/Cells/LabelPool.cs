using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>Gives one string for all the spellings of a name, without making a string for each cell.</summary>
internal sealed class LabelPool
{
    private const int SlotBits = 8;

    private readonly List<string> labels = [];
    private readonly Dictionary<string, int> byKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpelling =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    // Most codes and names fit in one number, and are found by it with no decoding.
    private readonly (ulong Packed, int Index)[] recent = new (ulong, int)[1 << SlotBits];
    private char[] buffer = new char[64];

    /// <summary>The names so far, each as first spelt.</summary>
    public IReadOnlyList<string> Labels => labels;

    /// <summary>The first spelling that was taken for an earlier one.</summary>
    public (string Other, string First)? Respelt { get; private set; }

    /// <summary>Whether two names are the same whatever their case and spacing.</summary>
    public static bool Same(string one, string other) => Key(Tidy(one)).Equals(Key(Tidy(other)), StringComparison.OrdinalIgnoreCase);

    public string Label(ReadOnlySpan<byte> cell) => labels[IndexOf(cell)];

    /// <summary>The cell's place in <see cref="Labels"/>, to which it is added if it is new.</summary>
    public int IndexOf(ReadOnlySpan<byte> cell)
    {
        if (cell.Length >= sizeof(ulong))
        {
            return LookUp(cell);
        }

        ulong packed = 1;
        foreach (byte character in cell)
        {
            packed = (packed << 8) | character;
        }

        ref (ulong Packed, int Index) slot = ref recent[(packed * 0x9E3779B97F4A7C15) >> (64 - SlotBits)];
        if (slot.Packed != packed)
        {
            slot = (packed, LookUp(cell));
        }

        return slot.Index;
    }

    private int LookUp(ReadOnlySpan<byte> cell)
    {
        buffer = cell.Length > buffer.Length ? new char[cell.Length] : buffer;
        ReadOnlySpan<char> spelling = buffer.AsSpan(0, Encoding.UTF8.GetChars(cell, buffer));
        if (bySpelling.TryGetValue(spelling, out int index))
        {
            return index;
        }

        string text = spelling.ToString(), tidy = Tidy(text), key = Key(tidy);
        if (byKey.TryGetValue(key, out index))
        {
            Respelt ??= (text, labels[index]);
        }
        else
        {
            byKey[key] = index = labels.Count;
            labels.Add(tidy);
        }

        return bySpelling.Dictionary[text] = index;
    }

    private static string Tidy(string text) => text.AsSpan().ContainsAnyExceptInRange('!', '~')
        ? Accents.Compose(string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        : text;

    // Word changes hyphens and apostrophes as they are typed.
    private static string Key(string text) =>
        (Ascii.IsValid(text) ? text : string.Concat(text.Where(c => c != '\u200B').Select(NumberText.Plain))).TrimEnd('.');
}
