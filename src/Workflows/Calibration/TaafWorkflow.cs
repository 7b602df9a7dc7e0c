using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Calibration;

internal sealed class TaafWorkflow()
    : Workflow(
        "taaf",
        "Fit four forms of the cost of test, analyze and fix (TAAF), and find the one that predicts best.",
        File,
        [Form, Fef, CalibrateFlags.FitFef, .. CalibrateFlags.All]
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "A table of program, initial_mtbf, final_mtbf, cost and optionally apuc, or a saved calibration. "
            + "Default: LMI's 26 cases."
    );

    private static readonly Option<TaafForm?> Form = Flag.Choice<TaafForm>(
        "--form",
        "The form to lead with and save as the default. Default: the one that predicts best."
    );
    private static readonly Option<double?> Fef = CalibrateFlags.Fef(
        "Fix effectiveness: the share of a mode's failure rate that its fix removes. "
            + "Default 0.75, or a saved FILE's."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new("calibrate-taaf", "The TAAF cost model on LMI's 26 cases", "calibrate taaf"),
            new(
                "calibrate-taaf-add",
                "The TAAF cost model with two simulated platforms added",
                "calibrate taaf --add example:simulated-new-platforms --resamples 500"
            ),
            new(
                "calibrate-taaf-years",
                "The TAAF cost model on simulated costs in the dollars of several years",
                "calibrate taaf example:simulated-dated-platforms --price-index example:simulated-price-index "
                    + "--price-year 2026 --resamples 200"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        var job = new CalibrationJob(run, CostModelKind.Taaf, run.Get(File));
        double? fef = CalibrateFlags.FixEffectiveness(
            run,
            Fef,
            job.Source?.Taaf() is { } saved
                ? saved.Default.CostForm.FixedEffectiveness
                : TaafCalibration.UsualFixEffectiveness
        );
        TaafCalibration Fit(CostData data) => TaafCalibration.Fit(data, fef, job.Resampling, run.Get(Form));

        TaafCalibration taaf = Fit(job.Data);
        TaafCalibration? before = job.Baseline?.Taaf()?.Select(job.Repriced)
            ?? (job.Earlier is { } earlier ? Fit(earlier) : null);
        Recalibration? changes = before is null ? null : Recalibration.Of(before, taaf, run.Confidence);
        GrowthSummary[] summaries = [.. taaf.Forms.Select(form => form.Summarise(run.Confidence))];
        return TaafReport.Of(
            taaf,
            summaries,
            changes,
            job.Finish(() => SavedModels.Write(taaf.Default, taaf.Forms.Zip(summaries), run.Confidence))
        );
    }
}
