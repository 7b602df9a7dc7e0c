using System.CommandLine;
using System.CommandLine.Parsing;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Cli.Hosting;

/// <summary>One run of one command: its flags, and the inputs that it has opened.</summary>
internal sealed class Invocation : IDisposable
{
    private readonly ParseResult parsed;
    private readonly List<InputFile> inputs = [];
    private readonly ProgressLine? progress;
    private bool readStandardInput;

    public Invocation(ParseResult parsed, Streams streams)
    {
        string complaint = Usage.Complaint(parsed);
        Guard.That(complaint.Length == 0, complaint);
        this.parsed = parsed;
        Streams = streams;
        progress = streams.AreConsole && !Console.IsErrorRedirected ? new ProgressLine(streams.Error) : null;
    }

    public Streams Streams { get; }

    public ToolCommand Command => (ToolCommand)parsed.CommandResult.Command;

    public Confidence Confidence => Get(Flags.Confidence) is { } level ? Confidence.Of(level) : Confidence.Default;

    public int Seed => Get(Flags.Seed) ?? RandomStream.DefaultSeed;

    /// <summary>Takes the fraction done. Elapsed time shows after a second whether or not anything is reported.</summary>
    public IProgress<double>? Progress => progress;

    public IReadOnlyList<InputFile> Inputs => inputs;

    public IEnumerable<Warning> InputWarnings => inputs.SelectMany(input => input.Remarks.Warnings);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>Whether the user typed the flag.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The value of a flag that the command cannot do without.</summary>
    public T Require<T>(Option<T?> option)
        where T : struct => Get(option) ?? throw new InvalidInputException($"{option.Name} is needed. {option.Description}");

    /// <summary>Refuses flags that would be ignored. The reason ends the sentence "--flag does not apply ...".</summary>
    public void Forbid(string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(Has) is { } given)
        {
            throw new InvalidInputException($"{given.Name} does not apply {reason}.");
        }
    }

    /// <summary>Opens an input and enters it in the report's record.</summary>
    public InputFile Open(string path)
    {
        Guard.That(path != "-" || !readStandardInput, "- is given twice, but standard input can be read only once. Name a file for one of them.");
        readStandardInput |= path == "-";
        inputs.Add(InputFile.Open(path, Streams.Input));
        return inputs[^1];
    }

    public RunRecord Record() => new(
        Usage.Quote(["relinvest", .. WordsThatShapeTheResult()]),
        [.. inputs.Select(input => new InputRecord(input.Name, input.Sha256, input.Remarks.Notes, input.Remarks.Readings))],
        Command.Options.Contains(Flags.Seed) ? Seed : null,
        Application.Version);

    /// <summary>Clears the progress line before anything is printed.</summary>
    public void EndProgress() => progress?.Dispose();

    public void Dispose() => EndProgress();

    // The output flags are left out so that the same analysis gives the same bytes wherever it is written.
    private IEnumerable<string> WordsThatShapeTheResult()
    {
        var output = ReportOutput.Options.Select(parsed.GetResult).OfType<OptionResult>().ToList();
        return parsed.Tokens
            .Where(token => !output.Any(o => (token.Type == TokenType.Option && token.Value == o.Option.Name) || o.Tokens.Any(t => ReferenceEquals(t, token))))
            .Select(token => token.Value);
    }
}
