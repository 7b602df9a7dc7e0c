using System.CommandLine.Parsing;
using System.Text;
using RelInvest.Cli.Hosting;
using RelInvest.Reports.Bundled;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

internal sealed class DemoCommand() : ToolCommand(null, "demo", "Write a report for each bundled example, with an index.", [Out, .. FormatFlags.Options])
{
    private static readonly Option<string?> Out = Flag.Output("--out", "DIR", "The folder for the reports. Default demo.");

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
            using ConsoleRun one = new CommandLine([.. CommandLineParser.SplitCommandLine(example.Arguments)])
                .Start(run.Streams with { AreConsole = false });
            var (analysis, record) = ((AnalysisCommand)one.Command).Analyse(one);
            var narrative = analysis.Narrate();
            files.AddRange(reports.Render(analysis with { Title = example.Title, Narrate = () => narrative }, record)
                .Select(file => ($"{example.Name}/{file.Name}", file.Bytes)));
            entries.Add(new DemoEntry(example.Name, example.Title, record.Command, narrative.Finding));
            run.Progress.Report((double)entries.Count / examples.Length);
        }

        reports.Put(folder, [.. files, ("index.md", Encoding.UTF8.GetBytes(DemoIndex.Write(entries, run.Get(FormatFlags.Marking))))], []);
        run.EndProgress();
        run.Streams.Output.WriteLine($"Wrote {entries.Count} reports. Start at {Path.Combine(folder, "index.md")}.");
    }
}
