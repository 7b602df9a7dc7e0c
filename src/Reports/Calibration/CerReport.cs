using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>The report of <c>calibrate cer</c>.</summary>
internal static class CerReport
{
    public const string Method =
        "The CER is the least-squares line of ln(cost/APUC) on ln(final MTBF/initial MTBF − 1), after LMI "
        + "(2008). Its cost is the median, with Student's t prediction interval for one new program; the mean "
        + "cost applies Duan's smearing factor.";

    private const int MostLabels = 24;

    public static Analysis Of(Cer cer, CerSummary summary, Recalibration? changes, CalibrationContext context) =>
        context.Report("Cost-estimating relationship", summary, summary.Warnings, changes, () =>
            new Narrative(
                Finding(cer, summary, context),
                [
                    Coefficients(cer, summary, context),
                    Directions(cer, summary) with
                    {
                        Appendix = true,
                    },
                    Programs(summary, context.Confidence),
                ],
                [
                    Method,
                    $"The bootstrap draws {Format.Exact(context.Resamples)} resamples of whole programs and "
                        + "gives percentile intervals. A resample with only one ratio of MTBFs is drawn again.",
                    "The CER uses only each program's cost over its own APUC, so programs may be in different "
                        + "units and dollar years, and an estimate is in the money of the APUC given. The table's "
                        + $"own sums are in {CostWords.Basis(context.Data)}.",
                ]
            )
        );

    private static string Finding(Cer cer, CerSummary summary, CalibrationContext context)
    {
        Interval doubling = cer.Forecast(1, 1, 2).Cost(context.Confidence);
        return $"On {context.Sample}, doubling the MTBF costs {Format.Number(doubling.Estimate)} times "
            + "the unit cost (APUC), with a prediction interval for a new program of "
            + $"{Format.Limits(doubling)} times at {context.Confidence} confidence. Cost follows the "
            + $"improvement to the power {Format.WithLimits(summary.Slope)}, which explains "
            + $"{Format.Percent(summary.RSquared)} of the variation in log cost."
            + (cer.Slope > 0 ? "" : " Cost does not rise with improvement in these data, so do not budget with them.")
            + (context.Data.ConvertedBy is null ? "" : $" {PriceBasis.Of(context.Data)}");
    }

    private static Section Coefficients(Cer cer, CerSummary summary, CalibrationContext context) =>
        new(
            "The relationship",
            [
                new Paragraph(
                    $"Cost = APUC × {Format.Number(Math.Exp(cer.Intercept))} × "
                        + $"improvement^{Format.Number(cer.Slope)}, where improvement is final MTBF/initial MTBF − "
                        + "1. That is the median: half of programs cost more. The mean is "
                        + $"{Format.Number(summary.SmearingFactor)} times as much."
                ),
                new TableBlock(
                    "cer-coefficients",
                    "Coefficients of ln(cost/APUC) on ln(improvement)",
                    [
                        "Coefficient",
                        "Estimate",
                        $"{context.Confidence} interval",
                        $"{context.Confidence} bootstrap interval",
                    ],
                    [
                        [
                            "Slope",
                            Format.Number(cer.Slope),
                            Format.Limits(summary.Slope),
                            Format.Limits(summary.Bootstrap.Slope),
                        ],
                        [
                            "Intercept",
                            Format.Number(cer.Intercept),
                            Format.Limits(summary.Intercept),
                            Format.Limits(summary.Bootstrap.Intercept),
                        ],
                    ]
                )
                {
                    Note =
                        $"R² {Format.Number(summary.RSquared)}, adjusted "
                        + $"{Format.Number(summary.AdjustedRSquared)}. Residual SD "
                        + $"{Format.Number(summary.ResidualSd)} in natural logs, a factor of "
                        + $"{Format.Number(Math.Exp(summary.ResidualSd))}.",
                },
                Figure(cer, summary, context.Confidence) with
                {
                    Message =
                        $"Programs scatter about the line by a factor of {Format.Number(Math.Exp(summary.ResidualSd))}",
                },
            ]
        );

    private static Section Directions(Cer cer, CerSummary summary)
    {
        string text = summary.PublishedForm switch
        {
            null => "Cost and improvement are unrelated in these data, so the opposite regression "
                + "cannot be solved for cost.",
            _ when cer.Slope < 0 =>
                "Cost falls as improvement rises in these data, so neither regression can price an improvement.",
            var form => "LMI regressed improvement on cost and solved for cost. On these data that gives cost = APUC × "
                + $"(improvement/{Format.Number(form.Divisor)})^{Format.Number(form.Exponent)}; LMI printed 0.3659 "
                + "and 2.119 for its 17 programs. That line minimizes errors in improvement, not in cost, so it is "
                + "steeper, and it overprices large improvements and underprices small ones. Estimates therefore "
                + $"use the regression of cost, with exponent {Format.Number(cer.Slope)}.",
        };
        return new Section("The two directions of regression", [new Paragraph(text)]);
    }

    private static Section Programs(CerSummary summary, Confidence confidence)
    {
        ProgramInfluence heaviest = summary.Programs.MaxBy(program => program.CooksDistance ?? 0)!;
        string heldOut =
            summary.HeldOut.Tested == 0
                ? "There are too few programs to test each against the others."
                : "Predicted from the other programs, half of the costs are within a factor of "
                    + $"{Format.Number(summary.HeldOut.MedianFactor)}, and {Format.Exact(summary.HeldOut.Covered)} "
                    + $"of {Format.Exact(summary.HeldOut.Tested)} lie inside their {confidence} prediction interval.";
        return new Section(
            "Residuals and influence",
            [
                new Paragraph(
                    heldOut
                        + (
                            heaviest is { CooksDistance: not null, SlopeWithout: { } slope }
                                ? $" {heaviest.Name} has the most influence: without it the slope "
                                    + $"is {Format.Number(slope)}."
                                : ""
                        )
                ),
                new TableBlock(
                    "cer-programs",
                    "Each program against the line",
                    [
                        "Program",
                        "Improvement",
                        "Cost/APUC",
                        "Actual/fitted",
                        "Leverage",
                        "Cook's distance",
                        "Slope without",
                        "Inside interval",
                    ],
                    [
                        .. summary.Programs.Select(program =>
                            (string[])
                                [
                                    program.Name,
                                    Format.Number(program.Improvement),
                                    Format.Number(program.CostToApuc),
                                    Format.Number(Math.Exp(program.Residual)),
                                    Format.Number(program.Leverage),
                                    program.CooksDistance < 0.001 ? "<0.001" : Format.Number(program.CooksDistance),
                                    Format.Number(program.SlopeWithout),
                                    Prose.YesNo(program.InsideHeldOutInterval),
                                ]
                        ),
                    ]
                )
                {
                    Note =
                        "The last two columns are from the fit with that program left out. "
                        + "A Cook's distance above 1 marks a program that moves the line by more than its error.",
                    Detail = true,
                },
            ]
        );
    }

    private static Figure Figure(Cer cer, CerSummary summary, Confidence confidence)
    {
        IReadOnlyList<ProgramInfluence> programs = summary.Programs;
        double[] x = Grid.Logarithmic(
            programs.Min(program => program.Improvement) / 1.25,
            programs.Max(program => program.Improvement) * 1.25
        );
        double t = Quantiles.StudentT(confidence.UpperTail, cer.Scatter.DegreesOfFreedom);
        CostForecast[] forecasts = Array.ConvertAll(x, improvement =>
            cer.Forecast(1, 1, Math.Max(1 + improvement, Math.BitIncrement(1.0)))
        );
        double[] Limit(double tail) => Array.ConvertAll(forecasts, forecast => forecast.Quantile(tail));
        double[] LineLimit(double deviate) =>
            Array.ConvertAll(forecasts, forecast =>
                forecast.Median * Math.Exp(deviate * Math.Sqrt(forecast.ParameterVariance))
            );
        var labelled = programs
            .OrderByDescending(program => program.CooksDistance)
            .Take(programs.Count > MostLabels ? 10 : MostLabels)
            .ToHashSet();

        // With a weak relationship the inverted line is near vertical, and would flatten the rest.
        Series[] published = summary is { PublishedForm: { } form, RSquared: > 0.4 }
            ?
            [
                new Line(
                    "Opposite regression (LMI's form)",
                    x,
                    Array.ConvertAll(x, improvement => Math.Pow(improvement / form.Divisor, form.Exponent))
                )
                {
                    Dashed = true,
                    Muted = true,
                },
            ]
            : [];
        return new Figure(
            "cer",
            $"Investment against improvement, on log axes. The wide band is the {confidence} prediction "
                + "interval for a new program; the narrow one is the confidence interval of the line."
                + (programs.Count > MostLabels ? " The most influential programs are named." : ""),
            new Chart(
                CostCurve.Improvement,
                new Axis("Investment (multiples of APUC)") { Log = true },
                [
                    new Band(
                        $"{confidence} prediction interval",
                        x,
                        Limit(confidence.LowerTail),
                        Limit(confidence.UpperTail)
                    )
                    {
                        Muted = true,
                    },
                    new Band($"{confidence} interval of the line", x, LineLimit(-t), LineLimit(t)) { Colour = 0 },
                    new Line("Median cost", x, Array.ConvertAll(forecasts, forecast => forecast.Median)) { Colour = 0 },
                    .. published,
                    new Points(
                        "Programs",
                        [.. programs.Select(program => program.Improvement)],
                        [.. programs.Select(program => program.CostToApuc)]
                    )
                    {
                        Labels = [.. programs.Select(program => labelled.Contains(program) ? program.Name : "")],
                        Colour = 1,
                    },
                ]
            )
        );
    }
}
