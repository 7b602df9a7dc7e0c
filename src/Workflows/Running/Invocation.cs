using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows;

/// <summary>One run: the values of its options, and the inputs that it has opened.</summary>
internal class Invocation
{
    private readonly IReadOnlyList<Option> options;
    private readonly Dictionary<Option, object?> values = [];
    private readonly Dictionary<Option, string> kept = [];
    private readonly List<InputFile> inputs = [];
    private readonly List<Warning> doubts = [];
    private readonly List<InputRecord> readByParts = [];

    /// <summary>Reads every setting, and refuses all the bad ones together before any work.</summary>
    public Invocation(IReadOnlyList<Option> options, IReadOnlyList<Setting> settings, WorkflowHost host)
    {
        this.options = options;
        Settings = settings;
        Host = host;
        List<string> complaints = [];
        foreach (Option option in options)
        {
            try
            {
                Take(option, [.. settings.Where(setting => setting.Option == option)]);
            }
            catch (InvalidInputException refusal)
            {
                complaints.Add(refusal.Message);
            }
        }

        complaints.AddRange(
            settings
                .Where(setting => !options.Contains(setting.Option))
                .Select(stray => $"{stray.Option.Name} is not a flag of this command.")
        );
        Guard.That(complaints.Count == 0, string.Join('\n', complaints));
    }

    public IReadOnlyList<Setting> Settings { get; }

    public WorkflowHost Host { get; }

    public Confidence Confidence => Get(Flags.Confidence) is { } level ? Confidence.Of(level) : Confidence.Default;

    public int Seed => Get(Flags.Seed) ?? RandomStream.DefaultSeed;

    /// <summary>Takes the fraction done, and stops the work there if the host has canceled it.</summary>
    public IProgress<double> Progress => Host;

    public IReadOnlyList<InputFile> Inputs => inputs;

    public IEnumerable<Warning> InputWarnings => doubts.Concat(inputs.SelectMany(input => input.Remarks.Warnings));

    /// <summary>The option's value; null or false if it was not given.</summary>
    public T? Get<T>(Option<T> option) => values.TryGetValue(option, out object? value) ? (T?)value : default;

    /// <summary>Whether the user gave the option.</summary>
    public bool Has(Option option) => values.ContainsKey(option);

    /// <summary>The user's own words for an option, for a message.</summary>
    public string AsWritten(Option option) =>
        string.Join(' ', Settings.Where(setting => setting.Option == option).SelectMany(setting => setting.Words));

    /// <summary>The value of a flag that the command cannot do without.</summary>
    public T Require<T>(Option<T?> option)
        where T : struct =>
        Get(option) ?? throw new InvalidInputException($"{option.Name} is needed. {option.Description}");

    /// <summary>
    /// Refuses flags that would be ignored. The reason ends the sentence "--flag does not apply ...".
    /// </summary>
    public void Forbid(string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(Has) is { } given)
        {
            throw new InvalidInputException($"{given.Name} does not apply {reason}.")
            {
                Data = { [typeof(Option)] = given },
            };
        }
    }

    /// <summary>The flag that <see cref="Forbid"/> refused; null for any other refusal.</summary>
    public static Option? Inapplicable(InvalidInputException refusal) => refusal.Data[typeof(Option)] as Option;

    /// <summary>
    /// Says, beside the finding, that a flag was taken as written though something else was probably meant.
    /// </summary>
    public void Doubt(string code, string message) => doubts.Add(new Warning(code, message) { DoubtsReading = true });

    /// <summary>Whether a word that may be something else, such as the name of a sheet, names an input.</summary>
    public bool CanOpen(string name) => Datasets.IsNamed(name) || Host.Files.Has(name);

    /// <summary>Opens a bundled data set or one of the host's files, and enters it in the report's record.</summary>
    public InputFile Open(string name)
    {
        Host.Cancellation.ThrowIfCancellationRequested();
        inputs.Add(
            Datasets.IsNamed(name) ? Host.Files.OpenBundled(name[Datasets.Prefix.Length..]) : Host.Files.Open(name)
        );
        return inputs[^1];
    }

    /// <summary>
    /// The name under which the host keeps an output in memory; null if it keeps none.
    /// <see cref="Get"/> never gives that name, so no workflow can take it for a path.
    /// </summary>
    public string? KeptAs(Option output) => kept.GetValueOrDefault(output);

    /// <summary>Has the host keep an output, which is written with sight of any file that it replaces.</summary>
    public void Keep(Option output, Action<InputFile?, Stream> write)
    {
        string name = kept[output];
        using var bytes = new MemoryStream();
        write(Host.Files.Has(name) ? Host.Files.Open(name) : null, bytes);
        Host.Cancellation.ThrowIfCancellationRequested();
        ((IKeepingFiles)Host.Files).Keep(name, bytes.ToArray());
    }

    /// <summary>Enters in the record the inputs of other runs that this one has made.</summary>
    public void Include(IEnumerable<InputRecord> records) => readByParts.AddRange(records);

    /// <summary>The record of the run, with the command line that repeats it.</summary>
    public RunRecord Record(string command) =>
        new(
            $"relinvest {command} {Setting.CommandLine(Settings)}".TrimEnd(),
            [
                .. inputs.Select(input => new InputRecord(
                    input.Name,
                    input.Sha256,
                    input.Remarks.Notes,
                    input.Remarks.Readings
                )),
                .. readByParts,
            ],
            options.Contains(Flags.Seed) ? Seed : null,
            Release.Version
        );

    private void Take(Option option, Setting[] given)
    {
        if (given.Length == 0)
        {
            Guard.That(!option.IsRequired, $"{option.Name} is needed. {option.Description}");
            return;
        }

        string[] words = [.. given.SelectMany(setting => setting.Words)];
        if (option.Kind == OptionKind.OutputPath && !Host.Files.AllowsWriting)
        {
            IKeepingFiles keeper =
                Host.Files as IKeepingFiles
                ?? throw new InvalidInputException($"{option.Name} writes a file, which only the command line may do.");
            kept[option] = (string)option.Parse(words)!;
            keeper.RequireFileName(kept[option]);
            return;
        }

        values[option] = option.Parse(words);
        if (option.Doubt(values[option]) is { } doubt)
        {
            Doubt("unlikely_flag_value", doubt);
        }
    }
}
