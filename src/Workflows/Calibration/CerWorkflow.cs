using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Calibration;

internal sealed class CerWorkflow()
    : Workflow(
        "cer",
        "Fit the cost-estimating relationship (CER): investment, as a multiple of unit cost, "
            + "against improvement in MTBF.",
        File,
        CalibrateFlags.All
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "A table of program, initial_mtbf, final_mtbf, cost and apuc, or a saved calibration. Default: "
            + "LMI's 17 programs."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new("calibrate-cer", "The CER on LMI's 17 programs", "calibrate cer"),
            new(
                "calibrate-cer-add",
                "The CER with two simulated programs added",
                "calibrate cer --add example:simulated-new-programs"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        var job = new CalibrationJob(run, CostModelKind.Cer, run.Get(File));
        var cer = Cer.Fit(job.Data);
        CerSummary summary = cer.Summarise(run.Confidence, job.Resampling);
        Cer? before = job.Baseline?.Cer()?.In(job.Prices) ?? (job.Earlier is { } earlier ? Cer.Fit(earlier) : null);
        Recalibration? changes = before is null ? null : Recalibration.Of(before, cer, run.Confidence);
        return CerReport.Of(
            cer,
            summary,
            changes,
            job.Finish(() => SavedModels.Write(cer, summary, run.Confidence, run.Seed))
        );
    }
}
