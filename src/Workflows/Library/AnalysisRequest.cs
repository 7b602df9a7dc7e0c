using System.Globalization;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>
/// A command of the tool with its flags, to run from C#. It is immutable, so one request can be the start of several.
/// </summary>
public sealed class AnalysisRequest
{
    private readonly Workflow workflow;
    private readonly Setting[] settings;

    private AnalysisRequest(Workflow workflow, Setting[] settings) =>
        (this.workflow, this.settings) = (workflow, settings);

    /// <summary>Starts a request.</summary>
    /// <param name="command">
    /// Any command that makes a report, such as <c>assess</c>, <c>evaluate</c> or <c>plan oc</c>.
    /// </param>
    /// <param name="file">Its main input: a path, or <c>example:NAME</c> for bundled data.</param>
    /// <exception cref="InvalidInputException">There is no such command, or it takes no file.</exception>
    public static AnalysisRequest Of(string command, string? file = null)
    {
        ArgumentNullException.ThrowIfNull(command);
        string[] names = [.. Catalog.All.Select(each => each.FullName)];
        Workflow workflow = Catalog.Named(command)
            ?? throw new InvalidInputException(
                $"'{command}' is not an analysis. "
                    + (
                        Neighbor.OfCommand(command, names) is { } meant
                            ? $"Did you mean '{meant}'?"
                            : $"The analyses are {Format.List(names)}."
                    )
            );
        var request = new AnalysisRequest(workflow, []);
        return file is null ? request : request.With("file", file);
    }

    /// <summary>
    /// The request with one more flag. It replaces an earlier value, unless the flag may be repeated.
    /// </summary>
    /// <param name="key">
    /// The flag without its dashes. Those of output, such as <c>brief</c> and <c>marking</c>, shape what is saved.
    /// </param>
    /// <param name="value">As on the command line.</param>
    /// <exception cref="InvalidInputException">
    /// The command has no such flag, or the value is not of its kind.
    /// </exception>
    public AnalysisRequest With(string key, string value) =>
        With(key, [value ?? throw new ArgumentNullException(nameof(value))]);

    /// <inheritdoc cref="With(string, string)"/>
    public AnalysisRequest With(string key, double value) => With(key, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The request with a flag that takes no value, such as <c>one-sided</c> or <c>brief</c>.</summary>
    /// <exception cref="InvalidInputException">The command has no such flag, or it needs a value.</exception>
    public AnalysisRequest With(string key) => With(key, []);

    /// <summary>Reads the inputs and does the analysis. The result is that of the same command line.</summary>
    /// <param name="progress">Takes the fraction done, from any thread.</param>
    /// <param name="cancellation">Stops the run at its next report of progress, or its next file.</param>
    /// <exception cref="InvalidInputException">A flag or an input is refused. The message gives the remedy.</exception>
    /// <exception cref="OperationCanceledException">The run was canceled.</exception>
    public AnalysisReport Run(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var host = new WorkflowHost(new LocalFiles(Stream.Null), progress, cancellation);
        ILookup<bool, Setting> ofOutput = settings.ToLookup(setting => FormatFlags.Options.Contains(setting.Option));
        var output = new Invocation(FormatFlags.Options, [.. ofOutput[true]], host);
        var (analysis, record) = workflow.Run([.. ofOutput[false]], host);
        return new AnalysisReport(analysis, record, output);
    }

    private AnalysisRequest With(string key, string[] words)
    {
        ArgumentNullException.ThrowIfNull(key);
        Option[] options = [.. workflow.Options, .. FormatFlags.Options];
        Option option = Array.Find(options, each => each.Key == key)
            ?? throw new InvalidInputException(
                $"'{key}' is not a key of '{workflow.FullName}'."
                    + (
                        Neighbor.Of(key.TrimStart('-'), [.. options.Select(each => each.Key)]) is { } meant
                            ? $" Did you mean '{meant}'?"
                            : ""
                    )
            );
        option.Parse(words);
        return new AnalysisRequest(
            workflow,
            [
                .. settings.Where(earlier => earlier.Option != option || option.Repetition != Repetition.Once),
                new Setting(option, words),
            ]
        );
    }
}
