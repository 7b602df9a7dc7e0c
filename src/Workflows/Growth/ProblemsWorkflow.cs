using RelInvest.Data.Shapes;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Problems;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Growth;

namespace RelInvest.Workflows.Growth;

internal sealed class ProblemsWorkflow()
    : Workflow(
        "problems",
        "Track software problem reports: open counts by priority, their ages, "
            + "and whether the serious backlog is shrinking.",
        List,
        [Window, TableFlags.AsOf, Flags.Confidence, .. TableFlags.All, TableFlags.Dates]
    )
{
    private static readonly Option<string?> List = Flag.File(
        "A row for each report: opened, closed (empty while it is open) and priority (1 to 5)."
    );

    private static readonly Option<int?> Window = Flag.Count(
        "--window",
        "The recent days over which the backlog is judged. Default 90, or half the record if that is less.",
        1,
        ProblemBacklog.MostDays
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "growth-problems",
                "A year of software problem reports (simulated)",
                "growth problems example:simulated-problem-reports"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        ProblemList list = run.Read(run.Get(List)!, ProblemReader.Shape);
        return ProblemsReport.Of(
            new ProblemBacklog(list.Reports, list.AsOf, run.Get(Window), new Question { Confidence = run.Confidence }),
            run.Confidence
        );
    }
}
