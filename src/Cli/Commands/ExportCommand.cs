using RelInvest.Cli.Hosting;
using RelInvest.Data.Stored;
using RelInvest.Numerics;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

internal sealed class ExportCommand()
    : ToolCommand(Catalog.Datasets, "export", "Copy the bundled data sets to a folder, to use as templates.", [Folder])
{
    private static readonly Option<string?> Folder = new(
        "DIR",
        OptionKind.OutputPath,
        "DIR",
        "The folder to copy them to.",
        words => words[0]
    )
    {
        IsRequired = true,
    };

    public override IReadOnlyList<Example> Examples => [new("templates", "Templates", "datasets export templates")];

    public override void Run(ConsoleRun run)
    {
        string folder = run.Get(Folder)!;
        IReadOnlyList<string> kept = Datasets.Export(folder);
        run.EndProgress();
        int copied = Datasets.Files.Count() - kept.Count;
        run.Streams.Output.WriteLine(
            $"Copied {copied} files to {folder}. {Datasets.Readme} there gives each one's origin and columns."
        );
        if (kept.Count > 0)
        {
            run.Streams.Output.WriteLine(
                $"Left as they are, because they differ from the bundled files: {Format.List(kept)}. "
                    + "Delete one to get a fresh copy."
            );
        }
    }
}
