using System.Text;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>An MTBF or a chance. A percentage has been divided by 100.</summary>
internal readonly record struct Target(double Value, bool Percent);

/// <summary>
/// Makes flags that read the same in every locale, and whose errors name the flag, the value and the range. An absent
/// flag is null.
/// </summary>
internal static class Flag
{
    public static Option<double?> Positive(string name, string description) =>
        Amount(name, description, "a number", Typed.Number);

    /// <summary>
    /// An exposure or an MTBF, above 0. A unit written after it must be that of the data; see
    /// <see cref="StatedUnits"/>.
    /// </summary>
    public static Option<double?> Exposure(string name, string description) =>
        Amount(name, description, "a number", Typed.Exposure, kind: OptionKind.Exposure);

    public static Option<double?> Hours(string name, string description) =>
        Amount(name, description, "a number of hours", Typed.Hours);

    public static Option<double?> HoursOrZero(string name, string description) =>
        Amount(name, description, "a number of hours", Typed.Hours, orZero: true);

    public static Option<double?> Years(string name, string description) =>
        Amount(name, description, "a number of years", text => Typed.In("years", text));

    public static Option<double?> Dollars(string name, string description) =>
        Amount(name, description, "a sum in dollars", Typed.Dollars, kind: OptionKind.Money);

    public static Option<double?> DollarsOrZero(string name, string description) =>
        Amount(name, description, "a sum in dollars", Typed.Dollars, orZero: true, OptionKind.Money);

    /// <summary>Strictly between 0 and 1; 0.8, 80 and 80% mean the same.</summary>
    public static Option<double?> Probability(string name, string description) =>
        Parsed<double>(
            name,
            "P",
            description,
            "a probability above 0 and below 1, such as 0.8 or 80%",
            text => Share(text) is > 0 and < 1 and var p ? p : null,
            OptionKind.Probability
        );

    /// <summary>A level of confidence. One below a half is doubted, since it is probably the risk.</summary>
    public static Option<double?> Level(string name, string description) =>
        Probability(name, description)
            .Doubting(level =>
                level < 0.5
                    ? $"{name} is only {Format.ExactPercent(level.Value)}. {OtherSide("risk", name, level.Value)}"
                    : null
            );

    /// <summary>A chance of being wrong. One above a half is doubted, since it is probably the confidence.</summary>
    public static Option<double?> Risk(string name, string description) =>
        Probability(name, description)
            .Doubting(risk =>
                risk > 0.5
                    ? $"{name} is as high as {Format.ExactPercent(risk.Value)}. "
                        + $"{OtherSide("confidence", name, risk.Value)}"
                    : null
            );

    /// <summary>From 0 to 1, both included; 0.8, 80 and 80% mean the same.</summary>
    public static Option<double?> Fraction(string name, string description) =>
        Parsed<double>(
            name,
            "P",
            description,
            "a fraction from 0 to 1, such as 0.8 or 80%",
            text => Share(text) is >= 0 and <= 1 and var p ? p : null,
            OptionKind.Probability
        );

    /// <summary>
    /// A positive number where 90% means 0.9, for a requirement that may be an MTBF or a probability.
    /// </summary>
    public static Option<double?> PositiveOrPercent(string name, string description) =>
        Parsed<double>(
            name,
            "X",
            description,
            "a number greater than 0, with a unit only from 1 up, or a percentage below 100%",
            text =>
                text switch
                {
                    [.., '%'] => Share(text) is > 0 and < 1 and var chance ? chance : null,
                    _ => Typed.Exposure(text) is > 0 and var x && (x >= 1 || Typed.UnitOf(text) is null) ? x : null,
                },
            OptionKind.Exposure
        );

    /// <summary>The same, where only the data show which it is.</summary>
    public static Option<Target?> Target(string name, string description) =>
        Parsed<Target>(
            name,
            "X",
            description,
            "an MTBF greater than 0, or a chance such as 0.9 or 90%",
            text =>
                text switch
                {
                    [.., '%'] => Share(text) is > 0 and < 1 and var chance ? new Target(chance, Percent: true) : null,
                    _ => Typed.Exposure(text) is > 0 and var x ? new Target(x, Percent: false) : null,
                },
            OptionKind.Exposure
        );

    public static Option<int?> Count(string name, string description, int least = 0, int most = 1_000_000_000) =>
        Parsed<int>(
            name,
            "N",
            description,
            $"a whole number from {Format.Exact(least)} to {Format.Exact(most)}",
            text => Typed.Number(text) is { } n && double.IsInteger(n) && n >= least && n <= most ? (int)n : null,
            OptionKind.Count
        );

    /// <summary>One of an enum's names in kebab-case: <c>PerPhase</c> is <c>per-phase</c>.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), KebabCase);
        return Parsed<T>(name, string.Join('|', choices), description, Format.List(choices, "or"), text =>
            choices.Contains(text.ToLowerInvariant().Replace('_', '-'))
                ? Enum.Parse<T>(text.Replace("-", "").Replace("_", ""), ignoreCase: true)
                : null
        );
    }

    /// <summary>What a user writes for a choice; nothing if none is made.</summary>
    public static string[] WordsOf(Enum? choice) => choice is null ? [] : [KebabCase(choice.ToString())];

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name, KindOf(valueName, OptionKind.Text), valueName, description, words => words[0]);

    /// <summary>A flag that may be given several times.</summary>
    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name, KindOf(valueName, OptionKind.Text), valueName, description, words => [.. words])
        {
            Repetition = Repetition.Repeated,
        };

    /// <summary>A flag that takes several numbers, one after another or by being repeated.</summary>
    public static Option<string[]> Several(
        string name,
        string valueName,
        string description,
        OptionKind kind = OptionKind.Count
    ) => new(name, kind, valueName, description, words => [.. words]) { Repetition = Repetition.Several };

    public static Option<bool> Switch(string name, string description) =>
        new(name, OptionKind.Switch, "", description, _ => true);

    /// <summary>A flag that names a file to read, through <see cref="Invocation.Open"/>.</summary>
    public static Option<string?> Input(string name, string valueName, string description) =>
        new(name, OptionKind.InputPath, valueName, description, words => words[0]);

    /// <summary>The same, where it may be given several times.</summary>
    public static Option<string[]> Inputs(string name, string valueName, string description) =>
        new(name, OptionKind.InputPath, valueName, description, words => [.. words])
        {
            Repetition = Repetition.Repeated,
        };

    /// <summary>A flag that names something to write. It is refused unless the host's files allow writing.</summary>
    public static Option<string?> Output(string name, string valueName, string description) =>
        new(name, OptionKind.OutputPath, valueName, description, words => words[0]);

    /// <summary>The main input, which on a command line has no flag before it.</summary>
    public static Option<string?> File(string description) =>
        new("FILE", OptionKind.InputPath, "FILE", description, words => words[0]) { IsRequired = true };

    public static Option<string?> OptionalFile(string description) => Input("FILE", "FILE", description);

    /// <summary>
    /// A flag with a parser of its own, which returns null for a value that is not what is <paramref name="expected"/>.
    /// </summary>
    public static Option<T?> Parsed<T>(
        string name,
        string valueName,
        string description,
        string expected,
        Func<string, T?> parse,
        OptionKind kind = OptionKind.Number
    )
        where T : struct =>
        new(name, KindOf(valueName, kind), valueName, description, words =>
            parse(words[0].Trim()) ?? throw Refusal(name, words[0], expected, kind)
        );

    /// <summary>The refusal of a value, with the remedy for the slips that people make in numbers.</summary>
    public static InvalidInputException Refusal(string name, string text, string expected, OptionKind kind)
    {
        string remedy = kind switch
        {
            OptionKind.Text or OptionKind.Choice => "",
            _ when text.Contains(',') && Typed.Exposure(text) is null =>
                " Use a decimal point, and commas only between thousands.",
            OptionKind.Money => " Write it like 4,000,000 or '$4M', "
                + "in single quotes so that the shell keeps the $ and the digit after it.",
            _ => "",
        };
        return new InvalidInputException($"{name} is '{text}', but must be {expected}.{remedy}");
    }

    private static Option<double?> Amount(
        string name,
        string description,
        string what,
        Func<string, double?> read,
        bool orZero = false,
        OptionKind kind = OptionKind.Number
    ) =>
        Parsed<double>(
            name,
            "X",
            description,
            orZero ? $"{what}, 0 or more" : $"{what} greater than 0",
            text => read(text) is { } x && (x > 0 || (orZero && x == 0)) ? x : null,
            kind
        );

    private static string OtherSide(string meant, string name, double chance) =>
        $"If that is the {meant}, give {name} {Format.ExactPercent(1 - chance)}.";

    // A bare 1.5 is far more likely a slip than 1.5%, so only 2 and above are taken for percentages.
    private static double? Share(string text)
    {
        bool hasSign = text.EndsWith('%');
        double? number = Typed.Number(hasSign ? text[..^1] : text);
        return hasSign || number >= 2 ? number / 100 : number;
    }

    private static OptionKind KindOf(string valueName, OptionKind otherwise) =>
        valueName.Contains('|') ? OptionKind.Choice : otherwise;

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
