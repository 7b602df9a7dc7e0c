using System.Collections.Concurrent;
using System.Text;

namespace RelInvest.Data;

/// <summary>The lists of <c>vocabulary.txt</c>. No word that the reader goes by is written in code.</summary>
internal static class Vocabulary
{
    private const int ShortestStem = 3;

    private static readonly Dictionary<string, string> Texts = Load();
    private static readonly string[] Suffixes = Texts["suffix.heading"].Split(',', StringSplitOptions.TrimEntries);
    private static readonly ConcurrentDictionary<string, WordList> Lists = new();

    public static IEnumerable<string> Names => Texts.Keys;

    /// <exception cref="KeyNotFoundException">The file has no such list.</exception>
    public static WordList Of(string name) =>
        Lists.GetOrAdd(name, key => new WordList(Texts[key].Split(',', StringSplitOptions.TrimEntries)));

    /// <summary>The list, or an empty one if the file has none.</summary>
    public static WordList OrNone(string name) => Texts.ContainsKey(name) ? Of(name) : WordList.None;

    /// <summary>
    /// The words of a text in lower case. A capital within a word starts another, as in "TestPhase", and so does a
    /// known ending.
    /// </summary>
    public static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (i > 0 && char.IsUpper(text[i]) && char.IsLower(text[i - 1]))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(text[i]) ? char.ToLowerInvariant(text[i]) : ' ');
        }

        string[] words = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var word])
        {
            return words;
        }

        string? ending = Array.Find(Suffixes, suffix =>
            word.Length >= suffix.Length + ShortestStem && word.EndsWith(suffix, StringComparison.Ordinal)
        );
        return ending is null ? words : [word[..^ending.Length], ending];
    }

    private static Dictionary<string, string> Load()
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("vocabulary.txt")!);
        Dictionary<string, string> texts = [];
        string name = "";
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith(' '))
            {
                texts[name] += line;
            }
            else if (line is [not '#', ..])
            {
                name = line[..line.IndexOf(':')];
                texts.Add(name, line[(name.Length + 1)..]);
            }
        }

        return texts;
    }
}
