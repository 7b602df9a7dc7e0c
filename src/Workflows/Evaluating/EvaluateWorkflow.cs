using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Evaluating;

namespace RelInvest.Workflows.Evaluating;

internal sealed class EvaluateWorkflow()
    : Workflow(
        "evaluate",
        "Report on every measure and analysis of an evaluation file, or draft that file from a workbook.",
        File,
        [Since, EvaluationDraft.Save, .. LogFlags.All]
    )
{
    private static readonly Option<string?> File = Flag.File(
        "An evaluation file in YAML; or a scoring workbook or log, to draft one from. "
            + "The flags that say how a table is read are for drafting."
    );

    public static readonly Option<string?> Since = Flag.Input(
        "--since",
        "FILE",
        "The result.json of an earlier evaluation. The report opens with what changed."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "evaluate",
                "Three measures from a scoring workbook (simulated)",
                "evaluate example:simulated-evaluation"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        InputFile file = run.Open(run.Get(File)!);
        if (!EvaluationFile.Is(file))
        {
            run.Forbid("when an evaluation file is being drafted. Evaluate the draft first", Since);
            return EvaluationDraft.Of(run, file);
        }

        run.Forbid(
            "to an evaluation file; it says where to put one that is drafted from a workbook",
            EvaluationDraft.Save
        );
        run.Forbid($"on the command line. Put it in {file.Name}, as a key without its dashes", LogFlags.All);
        var evaluation = new EvaluationFile(file, run.Host.FaultAtLine);
        Scoring? earlier = run.Get(Since) is { } since ? StoredResult.Read(run.Open(since)) : null;
        var runner = new PartRunner(run.Host, file);
        EvaluatedPart[] parts = runner.Run(evaluation.Parts);
        Guard.That(
            parts.Any(part => part.Analysis is not null),
            string.Join(
                '\n',
                parts
                    .DistinctBy(part => part.Reason)
                    .Select(part => $"{part.Place} ({part.Name}): {part.Reason}")
                    .Prepend("Nothing could be computed.")
            )
        );

        run.Include(EvaluationReport.InputsOf(parts));
        return EvaluationReport.Of(evaluation.Title, parts, runner.Scoring, earlier, [.. runner.Warnings]);
    }
}
