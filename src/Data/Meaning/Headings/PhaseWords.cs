namespace RelInvest.Data.Meaning.Headings;

/// <summary>The usual names of test phases, by which they are known under any heading or within one.</summary>
internal static class PhaseWords
{
    private const int LongestName = 40, LongestSuffix = 3;

    /// <summary>Whether the text is such a name, as "DT-2", "IOT&amp;E" and "Phase III" are.</summary>
    public static bool IsName(string text) => text.Length <= LongestName && Words(text) is [var first, .. var rest]
        && first is "dt" or "ot" or "dte" or "ote" or "iot" or "iote" or "fot" or "fote" or "lut" or "oa" or "eoa" or "edt" or "pqt" or "pvt" or "rgt"
            or "rqt" or "techeval" or "opeval" or "developmental" or "operational" or "phase"
        && rest.All(word => word.Length <= LongestSuffix || word is "test" or "testing");

    /// <summary>The name without its numbers.</summary>
    public static string Stem(string text) => string.Concat(Words(text));

    private static string[] Words(string text) =>
        string.Concat(text.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
