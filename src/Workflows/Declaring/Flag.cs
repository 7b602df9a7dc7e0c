using System.Globalization;
using System.Text;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>Makes flags that read the same in every locale, and whose errors name the flag, the value and the range. An absent flag is null.</summary>
internal static class Flag
{
    public static Option<double?> Positive(string name, string description) =>
        Parsed<double>(name, "X", description, "a number greater than 0", text => Number(text) is > 0 and var x ? x : null);

    public static Option<double?> NonNegative(string name, string description) =>
        Parsed<double>(name, "X", description, "a number, 0 or more", text => Number(text) is >= 0 and var x ? x : null);

    /// <summary>Strictly between 0 and 1; 0.8, 80 and 80% mean the same.</summary>
    public static Option<double?> Probability(string name, string description) =>
        Parsed<double>(name, "P", description, "a probability above 0 and below 1, such as 0.8 or 80%",
            text => Share(text) is > 0 and < 1 and var p ? p : null, OptionKind.Probability);

    /// <summary>From 0 to 1, both included; 0.8, 80 and 80% mean the same.</summary>
    public static Option<double?> Fraction(string name, string description) =>
        Parsed<double>(name, "P", description, "a fraction from 0 to 1, such as 0.8 or 80%",
            text => Share(text) is >= 0 and <= 1 and var p ? p : null, OptionKind.Probability);

    /// <summary>A positive number where 90% means 0.9, for a requirement that may be an MTBF or a probability.</summary>
    public static Option<double?> PositiveOrPercent(string name, string description) =>
        Parsed<double>(name, "X", description, "a number greater than 0, or a percentage below 100%",
            text => (text.EndsWith('%') ? Share(text) : Number(text)) is > 0 and var x && (x < 1 || !text.EndsWith('%')) ? x : null);

    public static Option<int?> Count(string name, string description, int least = 0, int most = 1_000_000_000) => Parsed<int>(
        name, "N", description, $"a whole number from {Format.Exact(least)} to {Format.Exact(most)}",
        text => Number(text) is { } n && double.IsInteger(n) && n >= least && n <= most ? (int)n : null, OptionKind.Count);

    /// <summary>One of an enum's names in kebab-case: <c>PerPhase</c> is <c>per-phase</c>.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), KebabCase);
        return Parsed<T>(name, string.Join('|', choices), description, Format.List(choices, "or"),
            text => choices.Contains(text.ToLowerInvariant().Replace('_', '-'))
                ? Enum.Parse<T>(text.Replace("-", "").Replace("_", ""), ignoreCase: true) : null);
    }

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name, KindOf(valueName, OptionKind.Text), valueName, description, words => words[0]);

    /// <summary>A flag that may be given several times.</summary>
    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name, KindOf(valueName, OptionKind.Text), valueName, description, words => [.. words]) { Repetition = Repetition.Repeated };

    /// <summary>A flag that takes several numbers, one after another or by being repeated.</summary>
    public static Option<string[]> Several(string name, string valueName, string description) =>
        new(name, OptionKind.Number, valueName, description, words => [.. words]) { Repetition = Repetition.Several };

    public static Option<bool> Switch(string name, string description) => new(name, OptionKind.Switch, "", description, _ => true);

    /// <summary>A flag that names a file to read, through <see cref="Invocation.Open"/>.</summary>
    public static Option<string?> Input(string name, string valueName, string description) =>
        new(name, OptionKind.InputPath, valueName, description, words => words[0]);

    /// <summary>The same, where it may be given several times.</summary>
    public static Option<string[]> Inputs(string name, string valueName, string description) =>
        new(name, OptionKind.InputPath, valueName, description, words => [.. words]) { Repetition = Repetition.Repeated };

    /// <summary>A flag that names something to write. It is refused unless the host's files allow writing.</summary>
    public static Option<string?> Output(string name, string valueName, string description) =>
        new(name, OptionKind.OutputPath, valueName, description, words => words[0]);

    /// <summary>The main input, which on a command line has no flag before it.</summary>
    public static Option<string?> File(string description) => new("FILE", OptionKind.InputPath, "FILE", description, words => words[0]) { IsRequired = true };

    public static Option<string?> OptionalFile(string description) => Input("FILE", "FILE", description);

    /// <summary>A flag with a parser of its own, which returns null for a value that is not what is <paramref name="expected"/>.</summary>
    public static Option<T?> Parsed<T>(
        string name, string valueName, string description, string expected, Func<string, T?> parse, OptionKind kind = OptionKind.Number)
        where T : struct => new(name, KindOf(valueName, kind), valueName, description, words => parse(words[0].Trim())
            ?? throw new InvalidInputException(
                $"{name} is '{words[0]}', but must be {expected}.{(words[0].Contains(',') ? " Write numbers with a decimal point and no commas." : "")}"));

    /// <summary>A finite number with a decimal point, or null.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x) ? x : null;

    // A bare 1.5 is far more likely a slip than 1.5%, so only 2 and above are taken for percentages.
    private static double? Share(string text) => text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text) is >= 2 and var x ? x / 100 : Number(text);

    private static OptionKind KindOf(string valueName, OptionKind otherwise) => valueName.Contains('|') ? OptionKind.Choice : otherwise;

    private static string KebabCase(string name)
    {
        var kebab = new StringBuilder();
        foreach (char letter in name)
        {
            kebab.Append(char.IsUpper(letter) && kebab.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return kebab.ToString();
    }
}
