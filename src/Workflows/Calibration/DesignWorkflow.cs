using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Numerics;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Calibration;

internal sealed class DesignWorkflow()
    : Workflow(
        "design",
        "Fit the cost of improving reliability in the design period, by grade or by scorecard score.",
        File,
        [By, Fef, CalibrateFlags.FitFef, .. CalibrateFlags.All]
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "A table of program, initial_mtbf, final_mtbf, cost, apuc and grade or score, or a saved calibration. "
            + $"{CostTables.SimulatedDesign} is a simulated template."
    );

    private static readonly Option<DesignDriver?> By = Flag.Choice<DesignDriver>(
        "--by",
        "The column that sets a program's cost factor. Default: grade if the table has it, else score."
    );
    private static readonly Option<double?> Fef = CalibrateFlags.Fef(
        "Fix effectiveness: the share of a mode's failure rate that redesign removes. Default 1, "
            + "or a saved FILE's."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "calibrate-design",
                "The design-period cost model on simulated programs",
                $"calibrate design {CostTables.SimulatedDesign}"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        string path = run.Get(File)
            ?? throw new InvalidInputException(
                "calibrate design needs a FILE, because no real design-period data were ever published. "
                    + $"To see the method on simulated programs, give {CostTables.SimulatedDesign}; 'relinvest "
                    + "datasets export DIR' writes it out as a template."
            );
        var job = new CalibrationJob(run, CostModelKind.Design, path, run.Get(By));
        run.Forbid(
            "to a saved calibration, which keeps only the column that it was fitted by",
            job.Source is null ? [] : [By]
        );
        double? fef = CalibrateFlags.FixEffectiveness(
            run,
            Fef,
            job.Source?.Design() is { } saved ? saved.CostForm.FixedEffectiveness : 1
        );

        var design = GrowthCalibration.Design(job.Data, fef, job.Resampling);
        GrowthCalibration? before = job.Baseline?.Design() is { } baseline ? job.Repriced(baseline) : null;
        before ??= job.Earlier is { } earlier ? GrowthCalibration.Design(earlier, fef, job.Resampling) : null;
        Recalibration? changes = before is null ? null : Recalibration.Of(before, design, run.Confidence);
        GrowthSummary summary = design.Summarise(run.Confidence);
        return DesignReport.Of(
            design,
            summary,
            changes,
            job.Finish(() => SavedModels.Write(design, [(design, summary)], run.Confidence))
        );
    }
}
