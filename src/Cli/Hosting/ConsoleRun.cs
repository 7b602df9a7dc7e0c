using RelInvest.Reports.Rendering;
using RelInvest.Workflows;

namespace RelInvest.Cli.Hosting;

/// <summary>One run of one command, with the streams that it prints to.</summary>
internal sealed class ConsoleRun(
    ToolCommand command,
    IReadOnlyList<Setting> settings,
    Streams streams,
    ProgressLine? progress
) : Invocation(command.Options, settings, new WorkflowHost(new LocalFiles(streams.Input), progress)), IDisposable
{
    public ToolCommand Command => command;

    public Streams Streams => streams;

    /// <summary>Says something on standard error that is no part of the result.</summary>
    public void Notify(string notice)
    {
        EndProgress();
        streams.Error.WriteLine($"relinvest: {PlainText.Clean(notice)}");
    }

    /// <summary>Clears the progress line before anything is printed.</summary>
    public void EndProgress() => progress?.Dispose();

    public void Dispose() => EndProgress();
}
