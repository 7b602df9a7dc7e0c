using System.ComponentModel;
using System.Diagnostics;
using RelInvest.Cli.Hosting;
using RelInvest.Data.Sources;
using RelInvest.Workbench;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

internal sealed class OpenCommand()
    : ToolCommand(
        null,
        "open",
        "Open the workbench: every analysis on a local page in your browser.",
        [File, NoBrowser]
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "A workbook, a table or an evaluation file to start with, or example:NAME."
    );

    private static readonly Option<bool> NoBrowser = Flag.Switch("--no-browser", "Only print the link.");

    public override IReadOnlyList<Example> Examples => [new("open", "Workbench", "open example:simulated-scoring")];

    /// <summary>The settings of an example, as its command line gives them.</summary>
    public static IReadOnlyList<Setting> SettingsOf(Example example)
    {
        using ConsoleRun run = CommandLine
            .Of(example)
            .Start(new Streams(Stream.Null, TextWriter.Null, TextWriter.Null));
        return run.Settings;
    }

    public override void Run(ConsoleRun run)
    {
        InputFile? first = run.Get(File) is { } name ? run.Open(name) : null;
        run.EndProgress();
        Serve(run, first).GetAwaiter().GetResult();
    }

    private static async Task Serve(ConsoleRun run, InputFile? first)
    {
        await using WorkbenchServer server = await WorkbenchServer.Start(first, SettingsOf);
        await run.Streams.Output.WriteLineAsync(server.Link);
        run.Notify("the workbench is at that link, for this machine alone. Press Ctrl-C to stop it.");
        if (!run.Get(NoBrowser) && !TryBrowser(server.Link))
        {
            run.Notify("no browser could be started. Paste the link into one.");
        }

        await server.Stopped();
    }

    private static bool TryBrowser(string link)
    {
        try
        {
            using Process? browser = Process.Start(new ProcessStartInfo(link) { UseShellExecute = true });
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
