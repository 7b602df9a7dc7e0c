using RelInvest.Data.Writing;

namespace RelInvest.Workflows;

/// <summary>An option with what the user wrote for it. A switch that is on has no words.</summary>
internal sealed record Setting(Option Option, params IReadOnlyList<string> Words)
{
    /// <summary>Words that sh, cmd and PowerShell read back as these settings. See <see cref="ShellWord"/>.</summary>
    public static string CommandLine(IEnumerable<Setting> settings) =>
        string.Join(' ', settings.SelectMany(setting => setting.Typed()));

    /// <summary>A word as a shell must be given it.</summary>
    public static string Quote(string word) => ShellWord.Quote(word);

    private IEnumerable<string> Typed()
    {
        if (Option.IsPositional)
        {
            return Words.Select(ShellWord.Path);
        }

        if (Words.Count == 0)
        {
            return [Option.Name];
        }

        // Several values share one flag, unless one of them has to be joined to a flag of its own.
        string[] flagged = [.. Words.Select(word => ShellWord.Flag(Option.Name, word))];
        bool shareFlag =
            Option.Repetition != Repetition.Repeated
            && flagged.All(each => each.StartsWith(Option.Name + " ", StringComparison.Ordinal));
        return shareFlag ? [Option.Name, .. Words.Select(Quote)] : flagged;
    }
}
