using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>
/// What an option holds, for a host that chooses how to ask for it. Every value but a switch's is given as text.
/// </summary>
internal enum OptionKind
{
    Switch,
    Number,

    /// <summary>A number that may have its unit after it.</summary>
    Exposure,
    Money,
    Probability,
    Count,
    Choice,
    Text,

    /// <summary>Names a file that is read.</summary>
    InputPath,

    /// <summary>Names a file or folder that is written.</summary>
    OutputPath,
}

/// <summary>How many values an option takes.</summary>
internal enum Repetition
{
    Once,

    /// <summary>Any number, each after its own flag.</summary>
    Repeated,

    /// <summary>Any number, which may also follow one flag.</summary>
    Several,
}

/// <summary>One thing that a user may tell a workflow. <see cref="Flag"/> makes them.</summary>
internal abstract class Option(string name, OptionKind kind, string valueName, string description)
{
    /// <summary>
    /// As on a command line and in messages: <c>--requirement</c>, or <c>FILE</c> for the main input.
    /// </summary>
    public string Name => name;

    /// <summary>As in a file or a form: <c>requirement</c>, <c>file</c>.</summary>
    public string Key => name.TrimStart('-').ToLowerInvariant();

    public OptionKind Kind => kind;

    /// <summary>The form of a value, such as <c>COLUMN=VALUE</c>.</summary>
    public string ValueName => valueName;

    public string Description => description;

    /// <summary>
    /// What holds if it is not given, in the words of the help, since many defaults depend on the data. Null if the
    /// help names none.
    /// </summary>
    public string? Default =>
        description.IndexOf("Default", StringComparison.Ordinal) is >= 0 and var start
            ? description[(start + "Default".Length)..].Split(". ")[0].TrimStart(':', ',', ' ').TrimEnd('.')
            : null;

    public IReadOnlyList<string> Choices => kind == OptionKind.Choice ? valueName.Split('|') : [];

    public Repetition Repetition { get; init; }

    /// <summary>
    /// Whether no run can do without it. One that only some runs need is asked for by <see cref="Invocation.Require"/>.
    /// </summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether a command line gives its value with no flag before it.</summary>
    public bool IsPositional => name[0] != '-';

    /// <summary>The value of all the words given for it.</summary>
    /// <exception cref="InvalidInputException">They are too few, too many or not of its kind.</exception>
    public object? Parse(IReadOnlyList<string> words)
    {
        if (kind == OptionKind.Switch)
        {
            Guard.That(words.Count == 0, $"{name} takes no value.");
        }
        else
        {
            Guard.That(words.Count > 0, $"{name} needs a value. {description}");
            Guard.That(
                words.Count == 1 || Repetition != Repetition.Once,
                $"{name} takes one value, but was given {words.Count}."
            );
        }

        return Read(words);
    }

    /// <summary>Why a value that is allowed was probably not meant; null if there is no reason to think so.</summary>
    public abstract string? Doubt(object? value);

    protected abstract object? Read(IReadOnlyList<string> words);
}

/// <summary>An option whose value is a <typeparamref name="T"/>.</summary>
internal sealed class Option<T>(
    string name,
    OptionKind kind,
    string valueName,
    string description,
    Func<IReadOnlyList<string>, T> read
) : Option(name, kind, valueName, description)
{
    private Func<T, string?>? doubt;

    /// <summary>Part of its declaration: what to say of a value that is allowed, but probably not meant.</summary>
    public Option<T> Doubting(Func<T, string?> reason)
    {
        doubt = reason;
        return this;
    }

    public override string? Doubt(object? value) => doubt?.Invoke((T)value!);

    protected override object? Read(IReadOnlyList<string> words) => read(words);
}
