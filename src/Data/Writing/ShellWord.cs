using System.Text.RegularExpressions;

namespace RelInvest.Data.Writing;

/// <summary>
/// Writes a word so that sh, cmd and PowerShell all read it back. Double quotes are the only ones that they share, and
/// inside those $NAME, %NAME% and !NAME are still expanded, so the quotes close between such a sign and the name.
/// </summary>
internal static partial class ShellWord
{
    // What no shell gives a meaning to. A comma makes a list in PowerShell.
    private const string Plain = @"[\p{L}\p{Nd}_./:=+-]";

    // A sign that a shell would expand inside double quotes, given what follows it.
    private const string Sign = @"(?:\$(?=[\w:{(\[?^$*@#!-])|%(?=[A-Za-z_].*[%:])|!(?![= ]|\z))";

    /// <summary>The word for all three shells or, if they share no way to write it, for those of this system.</summary>
    public static string Quote(string word) => Quote(word, OperatingSystem.IsWindows());

    /// <summary>As <see cref="Quote(string)"/>, for Windows or for another system.</summary>
    public static string Quote(string word, bool windows)
    {
        if (NeedsNoQuotes(word))
        {
            return word;
        }

        if (
            NeedsLead(word, windows) || (windows ? DefeatsDoubleQuotesOnWindows() : DefeatsDoubleQuotes()).IsMatch(word)
        )
        {
            return $"'{(windows ? Apostrophe().Replace(word, "$0$0") : word.Replace("'", @"'\''"))}'";
        }

        if (!NeedsPieces(word, windows))
        {
            return DoubleQuoted(word);
        }

        // Split puts what it matched at the odd places.
        string[] pieces = OutsideQuotes().Split(word);
        return string.Concat(pieces.Select((piece, i) => i % 2 == 1 || piece == "" ? piece : DoubleQuoted(piece)));
    }

    /// <summary>A flag and its value. They are joined by = if the value could not be written alone.</summary>
    public static string Flag(string flag, string value) => Flag(flag, value, OperatingSystem.IsWindows());

    /// <summary>As <see cref="Flag(string, string)"/>, for Windows or for another system.</summary>
    public static string Flag(string flag, string value, bool windows) =>
        NeedsLead(value, windows) ? Quote($"{flag}={value}", windows) : $"{flag} {Quote(value, windows)}";

    /// <summary>A path, with ./ before it if it could not be written alone.</summary>
    public static string Path(string path) =>
        Quote(NeedsLead(path, OperatingSystem.IsWindows()) && !System.IO.Path.IsPathRooted(path) ? $"./{path}" : path);

    // Nearly every word of nearly every run ends here, so this uses no regular expression.
    private static bool NeedsNoQuotes(string word)
    {
        foreach (char c in word.AsSpan().TrimEnd('%'))
        {
            if (!char.IsLetterOrDigit(c) && c is not ('_' or '.' or '/' or ':' or '=' or '+' or '-'))
            {
                return false;
            }
        }

        // PowerShell splits -a.b, as a parameter and its value.
        return word is not ("" or ['-', not ('-' or '.' or (>= '0' and <= '9')), ..]);
    }

    private static bool NeedsPieces(string word, bool windows) =>
        Expansion().IsMatch(word) || (windows && word.EndsWith('\\'));

    // To PowerShell, a word that begins with a quote ends with the next one.
    private static bool NeedsLead(string word, bool windows) =>
        !NeedsNoQuotes(word) && NeedsPieces(word, windows) && !Lead().IsMatch(word);

    private static string DoubleQuoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    [GeneratedRegex(Sign)]
    private static partial Regex Expansion();

    // A start that PowerShell cannot take for a parameter, a label or an operator.
    [GeneratedRegex(@"\A(?:--|\.)?[\p{L}\p{Nd}_/]")]
    private static partial Regex Lead();

    [GeneratedRegex($@"(\A{Plain}+|(?<=[$%!]){Plain}+|\\+\z)")]
    private static partial Regex OutsideQuotes();

    // PowerShell takes curly quotes for straight ones, and a backtick is an escape to it and a command to sh.
    [GeneratedRegex($@"[`“”„""]|\\(?:[\\$!\n]|\z)|{Sign}(?!{Plain})")]
    private static partial Regex DefeatsDoubleQuotes();

    [GeneratedRegex(@"[`“”„]|\\""|\$[{(?^$]")]
    private static partial Regex DefeatsDoubleQuotesOnWindows();

    [GeneratedRegex("['‘’‚‛]")]
    private static partial Regex Apostrophe();
}
