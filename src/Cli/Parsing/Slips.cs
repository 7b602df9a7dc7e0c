using RelInvest.Cli.Commands;
using RelInvest.Data.Writing;
using RelInvest.Numerics;
using RelInvest.Workflows;

namespace RelInvest.Cli.Hosting;

/// <summary>Says what is wrong with a mistyped command line, and what was probably meant.</summary>
internal static class Slips
{
    private const int MostOwnersNamed = 4;

    // A word processor turns two hyphens into one of these.
    private static readonly char[] Dashes = ['-', '‐', '‑', '‒', '–', '—', '―', '−'];

    /// <summary>The complaint about words that name no command.</summary>
    /// <param name="group">The group that the first word names; empty if it names none.</param>
    /// <param name="words">The whole command line.</param>
    public static string InCommand(string group, IReadOnlyList<string> words)
    {
        string? word = words.ElementAtOrDefault(group.Length == 0 ? 0 : 1);
        bool missing = word is null || Dashes.Contains(word.FirstOrDefault());
        return group.Length == 0 ? InFirstWord(missing ? null : word) : InGroup(group, missing ? null : word);
    }

    /// <summary>The complaint about the first flag that is unknown or has no value; null if there is none.</summary>
    public static string? InFlags(ToolCommand command, IReadOnlyList<string> words)
    {
        // The flag whose value should come next.
        Option? waiting = null;
        foreach (string word in words.TakeWhile(word => word != "--"))
        {
            string name = word.Split('=', ':')[0];
            Option? flag = command.Options.FirstOrDefault(option => !option.IsPositional && option.Name == name);
            if (waiting is not null && word.StartsWith("--", StringComparison.Ordinal))
            {
                return $"{waiting.Name} needs a value, but {name} follows it. {waiting.Description}";
            }

            if (waiting is null && flag is null && LooksLikeFlag(name))
            {
                return Unknown(command, name);
            }

            bool takesNextWord = waiting is null && flag is { Kind: not OptionKind.Switch } && name == word;
            waiting = takesNextWord ? flag : null;
        }

        return waiting is null ? null : $"{waiting.Name} needs a value. {waiting.Description}";
    }

    private static string InFirstWord(string? word)
    {
        string[] names = CommandNames();
        string list = $"The commands are {Format.List(names.Where(name => !name.Contains(' ')))}.";
        if (word is null)
        {
            return $"A command must come first. {list}";
        }

        string typed = word.Trim();
        string? meant = File.Exists(word) ? $"evaluate {ShellWord.Path(word)}" : Neighbor.OfCommand(typed, names);
        return $"'{typed}' is not a command. {(meant is null ? list : DidYouMean(meant))}";
    }

    private static string InGroup(string group, string? word)
    {
        ToolCommand[] members = [.. CommandTree.All.Where(tool => tool.Group?.Name == group)];
        int width = members.Max(tool => tool.FullName.Length);
        string list = string.Concat(members.Select(tool => $"\n  {tool.FullName.PadRight(width)}  {tool.Description}"));
        if (word is null)
        {
            return $"{group} needs one of its commands:{list}";
        }

        string typed = $"{group} {word}".Trim();
        string? meant = Neighbor.OfCommand(typed, [.. members.Select(tool => tool.FullName)])
            ?? Neighbor.OfCommand(typed, CommandNames());
        return $"'{typed}' is not a command. {(meant is null ? $"Those of {group} are:{list}" : DidYouMean(meant))}";
    }

    private static string DidYouMean(string command) => $"Did you mean 'relinvest {command}'?";

    // Groups as well as commands.
    private static string[] CommandNames() =>
        [.. CommandTree.All.SelectMany(tool => new[] { tool.Group?.Name, tool.FullName }).OfType<string>().Distinct()];

    private static bool LooksLikeFlag(string word)
    {
        if (word.StartsWith("--", StringComparison.Ordinal))
        {
            return true;
        }

        // Neither a negative number nor a file whose name begins with a dash.
        string rest = word.TrimStart(Dashes);
        return rest.Length < word.Length && char.IsLetter(rest.FirstOrDefault()) && !File.Exists(word);
    }

    private static string Unknown(ToolCommand command, string name)
    {
        string key = string.Join('-', name.TrimStart(Dashes).Split(Dashes));
        string[] keys = [.. command.Options.Where(option => !option.IsPositional).Select(option => option.Key), "help"];
        if (keys.Contains(key))
        {
            return $"{name} is not a flag: its dashes must be plain hyphens, two at the start. Type --{key}.";
        }

        if (command.Options.FirstOrDefault(option => option.IsPositional && option.Key == key) is { } positional)
        {
            return $"{name} is not a flag. Give the {positional.Name} with no flag before it.";
        }

        string[] owners =
        [
            .. CommandTree
                .All.Where(tool => tool.Options.Any(option => option.Name == name))
                .Select(tool => $"'{tool.FullName}'"),
        ];
        string guess = Neighbor.Of(key, keys) is { } meant ? $" Did you mean --{meant}?" : "";
        string home = owners.Length is > 0 and <= MostOwnersNamed ? $" It belongs to {Format.List(owners)}." : "";
        return $"{name} is not a flag of this command.{guess}{home}";
    }
}
