using RelInvest.Data.Shapes;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Inspecting;

internal sealed class InspectWorkflow()
    : Workflow(
        "inspect",
        "Show how a table is read: its columns, totals, skipped rows and doubts, and the commands that it suits.",
        File,
        [.. LogFlags.All, TableFlags.Period, TableFlags.AsOf]
    )
{
    private static readonly Option<string?> File = Flag.File(
        "Any table: CSV, Excel, - for standard input, or example:NAME."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "inspect",
                "How a scoring workbook is read (simulated)",
                "inspect example:simulated-scoring --where Score=OMF"
            ),
        ];

    protected override Analysis Analyse(Invocation run) =>
        InspectReport.Of(Inspection.Of(run.Open(run.Get(File)!), TableFlags.OptionsOf(run)));
}
