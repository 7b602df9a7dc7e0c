using RelInvest.Calibration;
using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>What the reports of the TAAF and the design-period calibration share.</summary>
internal static class PeriodSections
{
    public const string IntervalMethod =
        "A prediction interval for TAAF or design takes ln(cost) as Student's t about the model, with one degree "
        + "of freedom fewer than there are programs. Its variance is the mean square of the errors on programs left "
        + "out, plus the bootstrap variance of this prediction.";

    public static string Formula(string form) =>
        form switch
        {
            "basic" => "aτ + b·ln(1+τ)",
            "initial-mtbf" => "aτ + (b/initial MTBF)·ln(1+τ)",
            "apuc" => "a·A^r·τ + b·A^p·ln(1+τ)",
            "setup" => "s + aτ + b·ln(1+τ)",
            _ => "q·[aτ + b·A^p·ln(1+τ)]",
        };

    /// <summary>
    /// A sentence that gives the model's scale: what doubling costs a typical system, or the most that can be reached.
    /// </summary>
    public static string Doubling(GrowthCalibration model, Confidence confidence)
    {
        var system = SystemProfile.TypicalOf(model.Data);
        string drivers = CostWords.Drivers(model, system);
        string known = model.CostForm.IsDesign ? "" : ", if fix effectiveness is known";
        return model.Forecast(system, 2 * system.InitialMtbf) is { } forecast
            ? $"Doubling the MTBF{(drivers.Length > 0 ? $" of a system with {drivers}" : "")} costs "
                + $"{CostWords.Priced(forecast.Cost(confidence), confidence)}{known}."
            : "The MTBF can grow to no more than "
                + $"{Format.Number(1 / (1 - model.FixEffectiveness))} times its initial value.";
    }

    public static TableBlock Parameters(
        string name,
        string caption,
        IEnumerable<GrowthSummary> forms,
        bool nameForms,
        Confidence confidence
    ) =>
        new(
            name,
            caption,
            [
                .. Prose.When(nameForms, "Form"),
                "Parameter",
                "Estimate",
                $"{confidence} bootstrap interval",
                "Identified",
            ],
            [
                .. from form in forms
                from parameter in form.ParameterIntervals
                let format = CostWords.FormatOf(parameter.Key)
                select (string[])
                    [
                        .. Prose.When(nameForms, form.Name),
                        CostWords.Label(parameter.Key),
                        format(parameter.Value.Estimate),
                        Format.Limits(parameter.Value, format),
                        Prose.YesNo(!form.Unidentified.Contains(parameter.Key)),
                    ],
            ]
        )
        {
            Message = forms.Sum(form => form.Unidentified.Count) is > 0 and var loose
                ? $"The data do not identify {Format.Count(loose, "parameter")}"
                : "The data identify every parameter",
        };

    public static Section Fit(GrowthCalibration model, GrowthSummary summary, Confidence confidence)
    {
        FittedCase worst = summary.Cases.MaxBy(row => Math.Abs(row.ModelCost.Estimate / row.Cost - 1 ?? 0))!;
        return new Section(
            "Fit to the programs",
            [
                new Paragraph(
                    $"The largest error is for {worst.Name}, from an MTBF of {Format.Exact(worst.InitialMtbf)} "
                        + $"to {Format.Exact(worst.FinalMtbf)}: the model gives "
                        + $"{Money.Dollars(worst.ModelCost.Estimate)} against a reported {Money.Dollars(worst.Cost)}."
                ),
                PeriodFigures.AgainstActual(summary, model.Data.SimulatedPrograms > 0, confidence),
                PeriodFigures.AgainstImprovement(model, summary, confidence),
                new TableBlock(
                    "cost-cases",
                    "Reported and modeled costs",
                    [
                        "Program",
                        "Initial MTBF",
                        "Final MTBF",
                        "Reported",
                        "Model",
                        "Model/reported",
                        "Program left out",
                    ],
                    [
                        .. summary.Cases.Select(row =>
                            (string[])
                                [
                                    row.Name,
                                    Format.Exact(row.InitialMtbf),
                                    Format.Exact(row.FinalMtbf),
                                    Money.Dollars(row.Cost),
                                    Money.Dollars(row.ModelCost.Estimate),
                                    Format.Number(row.ModelCost.Estimate / row.Cost),
                                    Money.Dollars(row.HeldOutCost),
                                ]
                        ),
                    ]
                )
                {
                    Detail = true,
                },
            ]
        );
    }

    public static IEnumerable<string> Methods(GrowthCalibration model, CalibrationContext context) =>
        [
            "Effort is τ = (R − 1)/(1 − (1 − d)R), where R is final over initial MTBF and d is the fix effectiveness: "
                + "the large-K form of LMI's model, with no A modes. "
                + (
                    model.CostForm.FixedEffectiveness is { } held
                        ? $"Here d was held at {Format.Exact(held)}."
                        : "Here d was fitted, within the values at which every row can be reached."
                ),
            "Parameters minimize the mean of |model − cost|/cost (MAD), with no cost below zero. "
                + "Costs are found exactly, as a linear program; exponents and factors by a grid and "
                + "descents from many starts. This criterion weighs an overestimate more than an "
                + "underestimate, so the model tends to run low.",
            (
                model.Data.Programs.Count > FormFitter.MostFolds
                    ? $"The programs were left out in {FormFitter.MostFolds} groups in turn"
                    : "Each program was left out in turn"
            )
                + $", with all its rows. The bootstrap refits {Format.Exact(context.Resamples)} resamples of whole "
                + "programs and gives percentile intervals.",
            IntervalMethod,
        ];
}
