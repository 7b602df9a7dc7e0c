namespace RelInvest.Workflows;

/// <summary>An option with what the user wrote for it. A switch that is on has no words.</summary>
internal sealed record Setting(Option Option, params IReadOnlyList<string> Words)
{
    /// <summary>Words that a shell reads back as these settings.</summary>
    public static string CommandLine(IEnumerable<Setting> settings) => string.Join(' ', settings.SelectMany(setting => setting.Typed()).Select(Quote));

    /// <summary>A word as a shell must be given it.</summary>
    public static string Quote(string word)
    {
        if (word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_./:=,%+".Contains(c)))
        {
            return word;
        }

        return word.AsSpan().ContainsAny("\"$`\\!") ? $"'{word.Replace("'", "'\\''")}'" : $"\"{word}\"";
    }

    private IEnumerable<string> Typed() => Option switch
    {
        { IsPositional: true } => Words,
        { Repetition: Repetition.Repeated } => Words.SelectMany(word => new[] { Option.Name, word }),
        _ => Words.Prepend(Option.Name),
    };
}
