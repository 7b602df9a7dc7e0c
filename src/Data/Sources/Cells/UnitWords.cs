namespace RelInvest.Data.Sources.Cells;

/// <summary>The units that headers and cells name.</summary>
internal static class UnitWords
{
    private const string Prefix = "unit.";

    private static readonly Dictionary<string, string> Names = Load();

    /// <summary>Every unit's plural name.</summary>
    public static IEnumerable<string> All =>
        Vocabulary
            .Names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]);

    /// <summary>The unit's plural name, from a word in lower case; null if the word is no unit.</summary>
    public static string? Name(string word) => Names.GetValueOrDefault(word);

    /// <summary>The seconds in a unit of time; null for any other unit.</summary>
    public static double? Seconds(string unit) =>
        unit[(unit.LastIndexOf(' ') + 1)..] switch
        {
            "seconds" => 1,
            "minutes" => 60,
            "hours" => 3600,
            "days" => 86400,
            _ => null,
        };

    private static Dictionary<string, string> Load()
    {
        Dictionary<string, string> names = [];
        foreach (string unit in All)
        {
            Array.ForEach(Vocabulary.Of(Prefix + unit).All, word => names[word] = unit);
            Array.ForEach(Vocabulary.Of("prefix.unit").All, multiple => names[multiple + unit] = multiple + unit);
        }

        return names;
    }
}
