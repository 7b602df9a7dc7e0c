using RelInvest.Data;
using RelInvest.Data.Stored;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Evaluating;

/// <summary>
/// Turns the keys of an evaluation file into settings of a workflow's options. Whatever is wrong is entered as a fault,
/// once.
/// </summary>
internal sealed class SettingsReader(Action<int, string> enterFault)
{
    private readonly HashSet<(int Line, string Message)> reported = [];

    /// <summary>The entries, less any that repeat a key.</summary>
    public Entry[] Distinct(Entries entries)
    {
        foreach (var alike in entries.All.GroupBy(entry => entry.Key).Where(alike => alike.Count() > 1))
        {
            Fault(
                alike.ElementAt(1),
                $"{Phrases.Quote(alike.Key)} is given twice, here and on line {alike.First().Line}. "
                    + "Keep one; a flag that may be repeated takes a list, such as [A=1, B=2]."
            );
        }

        return [.. entries.All.DistinctBy(entry => entry.Key)];
    }

    /// <summary>The entry's text on one line; null if it has none, which is a fault.</summary>
    public string? Text(Entry entry)
    {
        string[] words = string.Concat(((entry.Node as Value)?.Text ?? "").Select(c => char.IsControl(c) ? ' ' : c))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
        {
            Fault(entry, $"{entry.Key} must be text, in quotes if it holds a colon, a comma or a #.");
        }

        return words.Length == 0 ? null : string.Join(' ', words);
    }

    /// <summary>The settings that the entries give. A key with no value gives none.</summary>
    /// <param name="entries">The keys.</param>
    /// <param name="workflow">Whose options they name.</param>
    /// <param name="owner">Ends the sentence "... is not a key of".</param>
    /// <param name="otherKeys">The keys that may stand beside them.</param>
    public List<Setting> Settings(IEnumerable<Entry> entries, Workflow workflow, string owner, string[] otherKeys)
    {
        List<Setting> settings = [];
        foreach (Entry entry in entries)
        {
            if (workflow.OptionFor(entry.Key) is not { Kind: not OptionKind.OutputPath } option)
            {
                Unknown(entry, owner, [workflow], otherKeys);
                continue;
            }

            try
            {
                if (WordsOf(entry, option) is { } words)
                {
                    option.Parse(words);
                    settings.Add(new Setting(option, words));
                }
            }
            catch (InvalidInputException refusal)
            {
                Fault(entry, refusal.Message.TrimStart('-'));
            }
        }

        return settings;
    }

    /// <summary>Enters a key that none of the workflows takes.</summary>
    public void Unknown(Entry entry, string owner, Workflow[] workflows, string[] otherKeys)
    {
        Option[] options = [.. workflows.SelectMany(workflow => workflow.Options)];
        string[] known =
        [
            .. otherKeys,
            .. options.Where(option => option.Kind != OptionKind.OutputPath).Select(option => option.Key).Distinct(),
        ];
        string? meant = Neighbor.Of(entry.Key.TrimStart('-'), known);
        string remedy = entry.Key switch
        {
            var key when key is "out" or "json" || FormatFlags.Options.Any(option => option.Key == key) =>
                $"The file cannot say what is written; give --{key} on the command line.",
            var key when options.Any(option => option.Key == key) =>
                "The file cannot name anything to be written; run that command by itself.",
            "since" => "Give --since on the command line.",
            var key when key.Contains(':') => "Put a space after the colon.",

            // In {where: Score=OMF,EFF} the comma ends the value, and EFF becomes a key.
            var key
                when entry.Node is Value { Text: null }
                    && !key.All(c => char.IsAsciiLetterLower(c) || c is '-' or '_') =>
                "Within braces, put quotes around a value that holds a comma.",
            _ when meant is not null => $"Did you mean '{meant}'?",
            _ => $"Besides {Format.List(otherKeys)}, a key is a flag without its dashes; see 'relinvest "
                + $"{workflows[0].FullName} --help'.",
        };
        Fault(entry, $"{Phrases.Quote(entry.Key)} is not a key of {owner}. {remedy}");
    }

    private static string[]? WordsOf(Entry entry, Option option) =>
        entry.Node switch
        {
            Value { Text: null } or Items { All: [] } => null,
            Value { Text: { } text } when option.Kind == OptionKind.Switch => text.ToLowerInvariant() switch
            {
                "true" or "yes" => [],
                "false" or "no" => null,
                _ => throw new InvalidInputException(
                    $"{entry.Key} is {Phrases.Quote(text)}, but must be true or false."
                ),
            },
            Value { Text: { } text } => [text],
            Items items when items.All.All(item => item is Value { Text: not null }) =>
            [
                .. items.All.Select(item => ((Value)item).Text!),
            ],
            _ => throw new InvalidInputException(
                $"{entry.Key} must be written as on the command line: '{entry.Key}: {option.ValueName}'."
            ),
        };

    // A key at the top of the file is read again for each measure.
    private void Fault(Entry entry, string message)
    {
        if (reported.Add((entry.Line, message)))
        {
            enterFault(entry.Line, message);
        }
    }
}
