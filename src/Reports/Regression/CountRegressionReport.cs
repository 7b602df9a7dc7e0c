using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Regression;

/// <summary>What <c>assess --factors</c> adds.</summary>
internal static class CountRegressionReport
{
    private const int MostPoints = 400;
    private const int MostLabels = 4;
    private const double Outlying = 2;

    public static Analysis Of(CountRegression result, Measure measure) =>
        new("MTBF against test conditions", new { Regression = result }, result.Warnings, () =>
            Narrate(result, measure)
        );

    private static Narrative Narrate(CountRegression result, Measure measure)
    {
        if (result.Effects is not { } effects)
        {
            return new Narrative($"There is no regression on {Format.List(result.Factors)}. {result.Reason}", [], []);
        }

        var sections = new EffectSections(effects, result.Conditions, "MTBF", measure);
        return new Narrative(
            sections.Finding(
                result.Rows.Phases.Distinct().Count() > 1
                    ? "In a regression over all phases, the MTBF"
                    : "In a regression, the MTBF",
                result.Warnings
            ),
            [
                sections.Factors(),
                sections.Conditions(
                    ", by the regression",
                    measure.Question.Mission is { } mission ? measure.Unit.Amount(mission) : null
                ),
                new Section("Does the regression fit?", Checks(result, measure)),
            ],
            [
                "The regression takes failures to be Poisson, "
                    + "at a rate that each factor multiplies, and was fitted by maximum likelihood. "
                    + sections.Method(),
                "Overdispersion was tested by Pearson's chi-square, with an allowance for small counts. "
                    + "Rows of one unit, phase and condition that each "
                    + "expect under two failures were joined.",
            ]
        )
        {
            Stated = EffectSections.Stated,
        };
    }

    private static Block[] Checks(CountRegression result, Measure measure)
    {
        if (result.Dispersion is not { PValue: { } p } dispersion)
        {
            return
            [
                new Paragraph(
                    "The regression has a parameter for every count, so nothing is left with which to check it."
                ),
            ];
        }

        CountResidual[] drawn = LifeFigures.Thinned(
            [.. dispersion.Residuals.OrderBy(group => group.Pearson)],
            MostPoints
        );
        CountResidual[] named =
        [
            .. drawn
                .Where(group => Math.Abs(group.Pearson) > Outlying)
                .OrderByDescending(group => Math.Abs(group.Pearson))
                .Take(MostLabels),
        ];
        string Label(CountResidual group) =>
            !named.Contains(group)
                ? ""
                : string.Join(", ", result.Rows.Factors.Select(factor => factor.ValueAt(group.Row)));
        bool scatters = p < measure.Question.Significance && dispersion.Ratio > 1;
        return
        [
            new Paragraph(
                $"The counts {(scatters ? "scatter" : "do not scatter")} "
                    + $"significantly more than Poisson counts would ({Format.P(p)}). "
                    + $"Pearson's chi-square is {Format.Number(dispersion.Statistic)} on "
                    + $"{Format.Count(dispersion.DegreesOfFreedom, "degree")} of freedom."
            ),
            new Figure(
                "count-residuals",
                "How far each count of failures is from what the regression expects, "
                    + "in standard deviations. About one in twenty should lie beyond 2 "
                    + "either way.",
                new Chart(
                    new Axis("Failures expected") { Min = 0 },
                    new Axis("Pearson residual"),
                    [
                        new Points(
                            "Counts",
                            [.. drawn.Select(group => group.Expected)],
                            [.. drawn.Select(group => group.Pearson)]
                        )
                        {
                            Labels = [.. drawn.Select(Label)],
                            InLegend = false,
                        },
                        new Reference("More failures than expected", Outlying),
                        new Reference("Fewer than expected", -Outlying),
                    ]
                )
            )
            {
                Detail = !scatters,
            },
        ];
    }
}
