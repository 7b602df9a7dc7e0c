namespace RelInvest.Workflows.Evaluating;

/// <summary>The user's words as they are written in an evaluation file.</summary>
internal static class YamlText
{
    public static string Comment(string text) => $"# {OneLine(text)}";

    /// <summary>One word, or several as a list.</summary>
    public static string Words(IReadOnlyList<string> words) =>
        words is [var only] ? Quoted(only) : $"[{string.Join(", ", words.Select(Quoted))}]";

    /// <summary>The text, in quotes unless it is plain.</summary>
    public static string Quoted(string text)
    {
        bool isPlain =
            text is [var first, ..] and not "null"
            && char.IsAsciiLetterOrDigit(first)
            && text[^1] != ' '
            && text.All(c => char.IsAsciiLetterOrDigit(c) || " ._-/=".Contains(c));
        return isPlain ? text : $"\"{OneLine(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
    }

    // A cell must not be able to start a line of the file.
    private static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c));
}
