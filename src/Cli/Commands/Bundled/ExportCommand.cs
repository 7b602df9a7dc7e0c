using System.CommandLine;
using RelInvest.Cli.Hosting;
using RelInvest.Data.Stored;

namespace RelInvest.Cli.Commands.Bundled;

internal sealed class ExportCommand : ToolCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "The folder to copy them to." };

    public ExportCommand()
        : base("export", "Copy the bundled data sets to a folder, to use as templates.") => Arguments.Add(Folder);

    public override IReadOnlyList<Example> Examples => [new("templates", "Templates", "datasets export templates")];

    public override void Run(Invocation run)
    {
        string folder = run.Get(Folder)!;
        IReadOnlyList<string> kept = Datasets.Export(folder);
        run.EndProgress();
        run.Streams.Output.WriteLine(
            $"Copied {Datasets.Files.Count() - kept.Count} files to {folder}. {Datasets.Readme} there gives each one's origin and columns.");
        if (kept.Count > 0)
        {
            run.Streams.Output.WriteLine(
                $"Left as they are, because they differ from the bundled files: {Numerics.Format.List(kept)}. Delete one to get a fresh copy.");
        }
    }
}
