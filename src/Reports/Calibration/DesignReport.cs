using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>The report of <c>calibrate design</c>.</summary>
internal static class DesignReport
{
    public static Analysis Of(
        GrowthCalibration design,
        GrowthSummary summary,
        Recalibration? changes,
        CalibrationContext context
    )
    {
        CostForm form = design.CostForm;
        string? by = form switch
        {
            { UsesScore: true } => "score",
            { Grades.Length: > 0 } => "grade",
            _ => null,
        };
        var settings = new { By = by, FixEffectivenessFitted = form.FixedEffectiveness is null };
        return context.Report(
            "Design-period cost model",
            new Merged(settings, summary),
            summary.Warnings,
            changes,
            () =>
                new Narrative(
                    $"On {context.Sample}, the design-period model has a mean error of "
                        + $"{Format.Percent(design.CrossValidatedMad)} on programs left out and "
                        + $"{Format.Percent(design.Mad)} in sample. "
                        + $"{PeriodSections.Doubling(design, context.Confidence)} {PriceBasis.Of(context.Data)}",
                    [Parameters(form, summary, context), PeriodSections.Fit(design, summary, context.Confidence)],
                    [
                        .. PeriodSections.Methods(design, context),
                        .. Prose.When(form.Grades.Length > 1, "A resample that lacks a grade is drawn again."),
                    ]
                )
        );
    }

    private static string Factor(CostForm form) =>
        form switch
        {
            { UsesScore: true } =>
                "The factor q is the scorecard score to the power k, so a and b are the costs at a score of 1.",
            { Grades: [var lowest, _, ..] } =>
                $"The factor q belongs to the grade, and is 1 for grade {lowest}: only the grades' ratios can "
                    + "be told apart from a and b.",
            _ => "The data have no grades or scores to tell programs apart, so the factor q is 1.",
        };

    private static Section Parameters(CostForm form, GrowthSummary summary, CalibrationContext context) =>
        new(
            "Parameters",
            [
                new Paragraph(
                    $"Cost = {PeriodSections.Formula(form.Name)}, where τ is the effort that the improvement "
                        + "takes and A is the APUC in millions of dollars. "
                        + Factor(form)
                ),
                PeriodSections.Parameters(
                    "design-parameters",
                    "Parameters of the design-period model",
                    [summary],
                    nameForms: false,
                    context.Confidence
                ) with
                {
                    Note =
                        $"Money is in {CostWords.Basis(context.Data)}. Fix effectiveness is "
                        + $"{Format.Number(summary.FixEffectiveness)}.",
                },
            ]
        );
}
