using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using static RelInvest.Workflows.QuestionFlags;

namespace RelInvest.Workflows.Assessing;

internal sealed class CompareWorkflow()
    : Workflow(
        "compare",
        "Compare phases, or a system with its predecessor, by an exact test.",
        Log,
        [Baseline, Requirement, OneSided, Flags.Confidence, Significance, .. LogFlags.All]
    )
{
    private static readonly Option<string?> Log = Flag.File("A test log whose phase column names what is compared.");

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "compare-sites",
                "UAS air vehicle at three sites",
                "compare example:uas-air-vehicle --baseline \"29 Palms\" --requirement 60"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        TestLog log = run.ReadLog(run.Get(Log)!, baseline: run.Get(Baseline));
        var result = ClassicalAssessment.Of(log, run.Ask(log.PassFail));
        Guard.That(
            result.Comparisons.Count > 0,
            $"{run.Inputs[0].Name}: there is nothing to compare, because only {result.Baseline} has exposure. "
                + "Name the column that tells the groups apart with --column phase=HEADER."
        );
        return CompareReport.Of(result, log.Unit);
    }
}
