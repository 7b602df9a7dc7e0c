using RelInvest.Cli.Commands;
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
        string[] all = [.. CommandTree.All.SelectMany(tool => new[] { tool.Group?.Name, tool.FullName }).OfType<string>().Distinct()];
        ToolCommand[] members = [.. CommandTree.All.Where(tool => tool.Group?.Name == group)];
        string list = members.Length == 0
            ? $" The commands are {Format.List(all.Where(name => !name.Contains(' ')))}."
            : string.Concat(members.Select(tool => $"\n  {tool.FullName.PadRight(members.Max(each => each.FullName.Length))}  {tool.Description}"));
        if (word is null || Dashes.Contains(word.FirstOrDefault()))
        {
            return group.Length == 0 ? $"A command must come first.{list}" : $"{group} needs one of its commands:{list}";
        }

        string typed = $"{group} {word}".Trim();
        string? meant = Neighbor.OfCommand(typed, [.. members.Select(tool => tool.FullName)]) ?? Neighbor.OfCommand(typed, all);
        meant = group.Length == 0 && File.Exists(word) ? $"evaluate {word}" : meant;
        return (meant, members.Length) switch
        {
            (not null, _) => $"'{typed}' is not a command. Did you mean 'relinvest {meant}'?",
            (_, 0) => $"'{typed}' is not a command.{list}",
            _ => $"'{typed}' is not a command. Those of {group} are:{list}",
        };
    }

    /// <summary>The complaint about the first flag that is unknown or has no value; null if there is none.</summary>
    public static string? InFlags(ToolCommand command, IReadOnlyList<string> words)
    {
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

            waiting = waiting is null && flag is { Kind: not OptionKind.Switch } && name == word ? flag : null;
        }

        return waiting is null ? null : $"{waiting.Name} needs a value. {waiting.Description}";
    }

    private static bool LooksLikeFlag(string word) => word.StartsWith("--", StringComparison.Ordinal)
        || (Dashes.Contains(word.FirstOrDefault()) && word.TrimStart(Dashes) is [var first, ..] && char.IsLetter(first) && !File.Exists(word));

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

        string[] owners = [.. CommandTree.All.Where(tool => tool.Options.Any(option => option.Name == name)).Select(tool => $"'{tool.FullName}'")];
        return $"{name} is not a flag of this command."
            + (Neighbor.Of(key, keys) is { } meant ? $" Did you mean --{meant}?" : "")
            + (owners.Length is > 0 and <= MostOwnersNamed ? $" It belongs to {Format.List(owners)}." : "");
    }
}
