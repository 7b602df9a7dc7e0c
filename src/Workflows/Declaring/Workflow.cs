using RelInvest.Reports.Documents;

namespace RelInvest.Workflows;

/// <summary>
/// A command line that runs on bundled data. The first ends the command's help, and <c>demo</c> runs them all.
/// </summary>
/// <param name="Name">The folder of its report in the demo; unique across commands.</param>
/// <param name="Title">Its title in the demo.</param>
/// <param name="Arguments">What follows <c>relinvest</c>; double quotes group words.</param>
internal sealed record Example(string Name, string Title, string Arguments);

/// <summary>Workflows that share the first word of their names.</summary>
internal sealed record WorkflowGroup(string Name, string Description);

/// <summary>One analysis, declared once for every host: options in, one call, result out.</summary>
/// <param name="name">Its name within its group.</param>
/// <param name="description">One sentence on what it does.</param>
/// <param name="file">Its main input, if it has one.</param>
/// <param name="flags">Its other options, in the order in which they are offered.</param>
internal abstract class Workflow(
    string name,
    string description,
    Option<string?>? file,
    params IEnumerable<Option> flags
)
{
    public string Name => name;

    /// <summary>What a menu calls it.</summary>
    public string Title
    {
        get => field ?? name;
        init;
    }

    public WorkflowGroup? Group { get; init; }

    /// <summary>What follows <c>relinvest</c>, such as <c>plan oc</c>.</summary>
    public string FullName => Group is null ? name : $"{Group.Name} {name}";

    public string Description => description;

    /// <summary>Every option, with the main input first.</summary>
    public IReadOnlyList<Option> Options { get; } =
        file is null ? [.. flags, Flags.Title] : [file, .. flags, Flags.Title];

    public abstract IReadOnlyList<Example> Examples { get; }

    /// <summary>The option with this <see cref="Option.Key"/>, if there is one.</summary>
    public Option? OptionFor(string key) => Options.FirstOrDefault(option => option.Key == key);

    /// <summary>
    /// The analysis with the user's title and the warnings from reading its inputs, and the record of the run.
    /// </summary>
    /// <exception cref="Numerics.InvalidInputException">A setting or an input is refused.</exception>
    /// <exception cref="OperationCanceledException">The host's token was canceled.</exception>
    public (Analysis Analysis, RunRecord Record) Run(IReadOnlyList<Setting> settings, WorkflowHost host)
    {
        host.Cancellation.ThrowIfCancellationRequested();
        var run = new Invocation(Options, settings, host);
        if (!settings.Any(setting => setting.Option.Kind == OptionKind.InputPath))
        {
            // With no data to wait for, mixed units are refused before they can cause some other complaint.
            StatedUnits.RefuseMixed(run);
        }

        Analysis analysis = NamingScope(
            Analyse(run),
            [.. run.Inputs.SelectMany(input => input.Remarks.Scope).Distinct()]
        );
        TableFlags.RefuseUnused(run, run.Inputs);
        StatedUnits.RefuseMixed(run);
        host.Cancellation.ThrowIfCancellationRequested();
        return (
            analysis with
            {
                Title = run.Get(Flags.Title) ?? analysis.Title,
                Warnings = [.. run.InputWarnings.Concat(analysis.Warnings).Distinct()],
            },
            run.Record(FullName)
        );
    }

    protected abstract Analysis Analyse(Invocation run);

    // A finding is pasted on its own, so it must say when it rests on only some of the rows or failures.
    private static Analysis NamingScope(Analysis analysis, string[] scope)
    {
        Narrative Narrate()
        {
            Narrative narrative = analysis.Narrate();
            return narrative with { Finding = string.Join(' ', [narrative.Finding, .. scope]) };
        }

        return scope.Length == 0 ? analysis : analysis with { Narrate = Narrate };
    }
}
