using RelInvest.Data;

namespace RelInvest.Workflows;

/// <summary>Finds the command, flag or key that an unknown word was meant to be.</summary>
internal static class Neighbor
{
    private const int ShortestPart = 3;

    // Words that people use for one another. Any that is known may be offered for any that is not.
    private static readonly string[][] Alike =
    [
        ["requirement", "threshold", "required", "spec", "target", "mtbf"],
        ["objective", "goal", "target"],
        ["out", "output", "o", "dir", "folder"],
        ["exposure", "hours", "miles", "time", "length"],
        ["exposure-unit", "unit"],
        ["confidence", "level", "ci"],
        ["significance", "alpha"],
        ["where", "filter"],
        ["file", "data", "input", "workbook", "log"],
        ["measures", "requirements", "metrics"],
        ["since", "previous", "before"],
        ["fit", "weibull"],
        ["evaluate", "report", "run"],
    ];

    /// <summary>
    /// The known word that this one is another name for, a slip from, or a part of; null if none is near.
    /// </summary>
    public static string? Of(string word, IReadOnlyCollection<string> known)
    {
        string plain = word.Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');
        return known.FirstOrDefault(name => name == plain)
            ?? Alike.Where(words => words.Contains(plain)).SelectMany(words => words).FirstOrDefault(known.Contains)
            ?? Spelling.Slip(plain, known)
            ?? known
                .Where(name =>
                    Math.Min(name.Length, plain.Length) >= ShortestPart
                    && (name.Contains(plain) || plain.StartsWith(name, StringComparison.Ordinal))
                )
                .MinBy(name => Math.Abs(name.Length - plain.Length));
    }

    /// <summary>
    /// The same among names such as "plan oc", of which the user may have given the last word alone, or under another
    /// first word.
    /// </summary>
    public static string? OfCommand(string words, IReadOnlyCollection<string> known)
    {
        static string Last(string name) => name[(name.LastIndexOf(' ') + 1)..];
        string? last = Of(Last(words), [.. known.Select(Last)]);
        return Spelling.Slip(words, known) ?? known.FirstOrDefault(name => Last(name) == last);
    }
}
