using System.Text;
using RelInvest.Cli.Hosting;
using RelInvest.Reports.Bundled;
using RelInvest.Reports.Documents;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

internal sealed class DemoCommand()
    : ToolCommand(
        null,
        "demo",
        "Write a report for each bundled example, with an index.",
        [Out, .. FormatFlags.Options]
    )
{
    private static readonly Option<string?> Out = Flag.Output(
        "--out",
        "DIR",
        "The folder for the reports. Default demo."
    );

    public override IReadOnlyList<Example> Examples => [new("demo", "Demo", "demo --out demo")];

    public override void Run(ConsoleRun run)
    {
        string folder = run.Get(Out) ?? "demo";
        ReportOutput.RequireFolder(folder);
        var reports = new ReportFolder(run, run.Notify);
        Example[] examples = [.. Catalog.All.SelectMany(workflow => workflow.Examples)];
        List<(string Name, byte[] Bytes)> files = [];
        List<DemoEntry> entries = [];
        foreach (Example example in examples)
        {
            var (analysis, record) = Analyse(example, run.Streams);
            Narrative narrative = analysis.Narrate();
            Analysis titled = analysis with { Title = example.Title, Narrate = () => narrative };
            files.AddRange(reports.Render(titled, record).Select(file => ($"{example.Name}/{file.Name}", file.Bytes)));
            entries.Add(new DemoEntry(example.Name, example.Title, record.Command, narrative.Finding));
            run.Progress.Report((double)entries.Count / examples.Length);
        }

        string index = DemoIndex.Write(entries, run.Get(FormatFlags.Marking));
        reports.Put(folder, [.. files, ("index.md", Encoding.UTF8.GetBytes(index))], inputs: []);
        run.EndProgress();
        run.Streams.Output.WriteLine($"Wrote {entries.Count} reports. Start at {Path.Combine(folder, "index.md")}.");
    }

    // Off the console, so that the example shows no progress line beside the demo's own.
    private static (Analysis Analysis, RunRecord Record) Analyse(Example example, Streams streams)
    {
        using ConsoleRun run = CommandLine.Of(example).Start(streams with { AreConsole = false });
        return ((AnalysisCommand)run.Command).Analyse(run);
    }
}
