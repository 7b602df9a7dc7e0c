using System.Text.RegularExpressions;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Forms;

/// <summary>Finds the field beside which a refusal belongs, by what its message names.</summary>
internal static partial class Blame
{
    /// <summary>The option at fault; null if the message is about the form as a whole.</summary>
    /// <param name="message">The refusal's.</param>
    /// <param name="options">The form's options.</param>
    /// <param name="wordsOf">What the user gave an option.</param>
    public static Option? For(string message, IReadOnlyList<Option> options, Func<Option, string[]> wordsOf)
    {
        // A message about a table opens with its file's name, and any flags in it are remedies.
        if (options.FirstOrDefault(option => IsPath(option) && wordsOf(option).Any(NamesFile)) is { } file)
        {
            return file;
        }

        Option[] named =
        [
            .. Words().Matches(message).SelectMany(word => options.Where(each => each.Name == word.Value)),
        ];
        if (named is [var first, ..] && Opens(first.Name))
        {
            return first;
        }

        // The models know no flags, and speak of "the objective".
        IEnumerable<Option> spokenOf = Words()
            .Matches(message.ToLowerInvariant())
            .SelectMany(word => options.Where(each => each.Key == word.Value && !IsPath(each)));
        return named.Concat(spokenOf).FirstOrDefault(option => wordsOf(option).Length > 0) ?? named.FirstOrDefault();

        bool Opens(string name) => message.StartsWith(name, StringComparison.Ordinal);

        bool NamesFile(string name) => Opens($"{name}:") || Opens($"{name},") || Opens($"{name} ");
    }

    private static bool IsPath(Option option) => option.Kind is OptionKind.InputPath or OptionKind.OutputPath;

    [GeneratedRegex("(--)?[A-Za-z][A-Za-z0-9]*(-[a-z0-9]+)*")]
    private static partial Regex Words();
}
