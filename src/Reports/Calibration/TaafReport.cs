using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>The report of <c>calibrate taaf</c>.</summary>
internal static class TaafReport
{
    public static Analysis Of(
        TaafCalibration taaf,
        IReadOnlyList<GrowthSummary> forms,
        Recalibration? changes,
        CalibrationContext context
    )
    {
        GrowthSummary chosen = forms.Single(form => form.Name == taaf.Default.Form);
        var result = new
        {
            DefaultForm = taaf.Default.Form,
            BestForm = taaf.Best.Form,
            FixEffectivenessFitted = taaf.Default.CostForm.FixedEffectiveness is null,
            Forms = (object[])
                [
                    .. forms.Select(form => new Merged(new { Status = "ok" }, form)),
                    .. taaf.Unfitted()
                        .Select(form => new
                        {
                            Status = "no_estimate",
                            form.Name,
                            form.Reason,
                        }),
                ],
        };
        return context.Report("TAAF cost model", result, chosen.Warnings, changes, () =>
            new Narrative(
                Finding(taaf, context),
                [
                    Forms(taaf),
                    Parameters(chosen, forms, context),
                    PeriodSections.Fit(taaf.Default, chosen, context.Confidence),
                ],
                [.. PeriodSections.Methods(taaf.Default, context)]
            )
        );
    }

    private static string Finding(TaafCalibration taaf, CalibrationContext context)
    {
        GrowthCalibration chosen = taaf.Default;
        string errors =
            $"its mean error is {Format.Percent(chosen.CrossValidatedMad)} on programs left out and "
            + $"{Format.Percent(chosen.Mad)} in sample";
        string flattered =
            taaf.Forms.Count > 1
                ? "Choosing it on the same data flatters it, so expect somewhat more error on new programs. "
                : "";
        string form =
            chosen == taaf.Best
                ? $"On {context.Sample}, the {chosen.Form} form predicts the cost of test, analyze and fix "
                    + $"(TAAF) best: {errors}. {flattered}"
                : $"On {context.Sample}, the cost of test, analyze and fix (TAAF) was fitted with the "
                    + $"{chosen.Form} form, as asked: {errors}. The {taaf.Best.Form} form predicts best, at "
                    + $"{Format.Percent(taaf.Best.CrossValidatedMad)}. ";
        string suppliers = context.Data.SupplierPrograms > 0 ? $"It rests on {TaafTrust.Programs(context.Data)}. " : "";
        return $"{form}{suppliers}{PeriodSections.Doubling(chosen, context.Confidence)} {PriceBasis.Of(context.Data)}";
    }

    private static Section Forms(TaafCalibration taaf) =>
        new(
            "The forms",
            [
                new TableBlock(
                    "taaf-forms",
                    "Mean absolute error of each form, as a share of the reported cost",
                    ["Form", "Cost", "In sample", "Each program left out"],
                    [
                        .. taaf.Forms.Select(form =>
                            (string[])
                                [
                                    form.Form + (form == taaf.Default ? " (default)" : ""),
                                    PeriodSections.Formula(form.Form),
                                    Format.Percent(form.Mad),
                                    Format.Percent(form.CrossValidatedMad),
                                ]
                        ),
                    ]
                )
                {
                    Note = "τ is the effort that the improvement takes, and A is the APUC in millions of dollars.",
                    Message = $"The {taaf.Best.Form} form predicts programs left out best",
                },
                .. taaf.Unfitted().Select(form => new Paragraph($"The {form.Name} form was not fitted. {form.Reason}")),
            ]
        );

    private static Section Parameters(
        GrowthSummary chosen,
        IReadOnlyList<GrowthSummary> forms,
        CalibrationContext context
    ) =>
        new(
            "Parameters",
            [
                PeriodSections.Parameters(
                    "taaf-parameters",
                    $"Parameters of the {chosen.Name} form",
                    [chosen],
                    nameForms: false,
                    context.Confidence
                ) with
                {
                    Note =
                        $"Money is in {CostWords.Basis(context.Data)}. Fix effectiveness is "
                        + $"{Format.Number(chosen.FixEffectiveness)}.",
                },
                .. forms.Count > 1
                    ?
                    [
                        PeriodSections.Parameters(
                            "taaf-other-parameters",
                            "Parameters of the other forms",
                            forms.Where(form => form != chosen),
                            nameForms: true,
                            context.Confidence
                        ) with
                        {
                            Detail = true,
                        },
                    ]
                    : (Block[])[],
            ]
        );
}
