using System.Text.RegularExpressions;

namespace RelInvest.Reports.Rendering;

/// <summary>
/// Takes prose apart for slides and figure titles. When in doubt it leaves two sentences together, which does no harm.
/// </summary>
internal static partial class Sentences
{
    private const int ShortHeadline = 120;
    private const int LeastHeadline = 35;

    public static string[] Of(string text) => [.. End().Split(text.Trim()).Where(sentence => sentence.Length > 0)];

    /// <summary>A paragraph's main clause, with no full stop, and its other sentences.</summary>
    public static (string Headline, string[] Others) Headed(string text)
    {
        string[] all = Of(text);
        if (all is not [var first, .. var others])
        {
            return ("", []);
        }

        Match? cut =
            first.Length <= ShortHeadline
                ? null
                : Clause()
                    .Matches(first)
                    .FirstOrDefault(match =>
                        match.Index >= LeastHeadline
                        && first.AsSpan(0, match.Index).Count('(') == first.AsSpan(0, match.Index).Count(')')
                    );
        return cut is null
            ? (first.TrimEnd('.'), others)
            : (first[..cut.Index], [Prose.Capitalised(first[(cut.Index + cut.Length)..]), .. others]);
    }

    // Not after "Ft.", "No.", "U.S." or "et al.", which labels and citations hold.
    [GeneratedRegex(@"(?<=[.?])(?<!\b(?:\p{Lu}\p{Ll}{1,2}|\p{L}\.\p{L}|vs|al)\.) +(?=[\p{Lu}\d$'""])")]
    private static partial Regex End();

    // Only where what follows can stand as a sentence, and starts with no label whose case would change.
    [GeneratedRegex(@"(?:[:;]|, and) (?=(?:with|the|its?|that|a|under|if|at|on) )|: (?=\d)")]
    private static partial Regex Clause();
}
