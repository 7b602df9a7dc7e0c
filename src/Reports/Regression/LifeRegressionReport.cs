using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Regression;

/// <summary>The report of <c>fit --factors</c>. Its JSON also holds the fit with no factors.</summary>
internal static class LifeRegressionReport
{
    // Burnham and Anderson's rule: a model within 2 of the least AIC has substantial support.
    private const double Close = 2;

    public static Analysis Of(LifeRegression result) =>
        new(
            "Life against test conditions",
            new Merged(FitReport.Of(result.Pooled).Result, new { Regression = result }),
            result.Warnings,
            () => Narrate(result)
        );

    private static Narrative Narrate(LifeRegression result)
    {
        LifeFit pooled = result.Pooled;
        LifeRegressionModel model = result.Leading;
        string evidence = $"With {Format.Failures(pooled.Failures)} among {Format.Count(pooled.Items, "item")}";
        if (model.Effects is not { } effects)
        {
            return new Narrative(
                $"{evidence}, the data cannot show the effect of {Format.List(result.Factors, "or")}. {model.Reason}",
                [],
                []
            );
        }

        LifeQuestion asked = pooled.Question;
        var question = new Question
        {
            Confidence = asked.Confidence,
            Requirement = asked.RequiresReliability ? null : asked.Requirement,
        };
        var sections = new EffectSections(
            effects,
            model.Conditions,
            "mean life",
            new Measure(PassFail: false, pooled.Table.Unit, question)
        );
        return new Narrative(
            Prose.Sentences(sections.Finding($"{evidence}, life", result.Warnings), Choice(result)),
            [
                sections.Factors(),
                sections.Conditions(
                    $", by the {model.Name.Words()} model",
                    asked.Mission is { } mission ? pooled.Table.Unit.Given(mission) : null
                ),
                new Section(
                    "Which distribution, and does it fit?",
                    [Models(result), Residuals(result), .. ResidualPlot(result)]
                ),
            ],
            [
                "Each distribution was fitted by maximum likelihood as an accelerated failure time model: "
                    + "the factors multiply its scale, and "
                    + "its shape is the same under all conditions. "
                    + "So the ratio of mean lives is also that of medians and of B-lives.",
                .. new[] { FitMethods.Entry(pooled.Table) }.OfType<string>(),
                sections.Method(),
                "A residual is an item's time over the scale fitted to its condition. "
                    + "Residuals were tested by the score test of a straight "
                    + "probability plot against a cubic.",
            ]
        )
        {
            Stated = EffectSections.Stated,
        };
    }

    private static string Choice(LifeRegression result)
    {
        LifeRegressionModel best = result.Leading;
        if (result.Pooled.Question.KnownShape is not null)
        {
            return "These figures are under a Weibull of known shape.";
        }

        bool[] Findings(LifeRegressionModel model) =>
            [.. model.Tests.Select(test => test.PValue < new Question().Significance)];
        LifeRegressionModel[] close =
        [
            .. result.Models.Where(model => model != best && model.Aicc - best.Aicc < Close),
        ];
        string[] differing =
        [
            .. close
                .Where(model => !Findings(model).SequenceEqual(Findings(best)))
                .Select(model => "the " + model.Name.Words()),
        ];
        return $"These figures are under the {best.Name.Words()} distribution"
            + (result.Models.Count(model => model.Aicc is not null) > 1 ? ", which fits best." : ".")
            + (
                differing.Length > 0
                    ? " Which factors are significant changes under "
                        + $"{Format.List(differing)}, with about as good a fit."
                    : ""
            );
    }

    private static TableBlock Models(LifeRegression result)
    {
        LifeRegressionModel[] models = [.. result.Models.Where(model => model.Status == FitStatus.Ok)];
        string[] Row(string name, Func<LifeRegressionModel, string> cell) => [name, .. models.Select(cell)];
        string[][] rows =
        [
            Row("Shape", model => Format.WithLimits(model.Shape)),
            Row("Sigma", model => Format.WithLimits(model.Sigma)),
            .. result.Factors.Select(
                (factor, f) => Row($"p-value of {factor}", model => Format.PValue(model.Tests[f].PValue))
            ),
            Row("Log-likelihood", model => FitTables.Criterion(model.LogLikelihood)),
            Row("AICc", model => FitTables.Criterion(model.Aicc)),
        ];
        return new TableBlock(
            "regression-models",
            $"The regression under each distribution, with {result.Pooled.Question.Confidence} confidence intervals",
            ["Quantity", .. models.Select(model => model.Name.Heading())],
            Array.FindAll(rows, row => row.Skip(1).Any(cell => cell != Format.None))
        )
        {
            Detail = true,
            Note = "The least AICc marks the best fit, and a difference under 2 means little.",
        };
    }

    private static Paragraph Residuals(LifeRegression result) =>
        new(
            result.Residuals!.PValue is { } p
                ? "The residuals "
                    + (p < new Question().Significance ? "depart significantly" : "do not depart significantly")
                    + " from the "
                    + $"{result.Leading.Name.Words()} ({Format.P(p)})."
                : $"The residuals were not tested. {result.Residuals.Reason}"
        );

    private static Figure[] ResidualPlot(LifeRegression result)
    {
        LifeRegressionModel model = result.Leading;
        var paper = new ProbabilityPaper(
            model.Family,
            SurvivalCurve.Of(result.ResidualLives(), result.Pooled.Question.Confidence)
        );
        if (paper.IsEmpty)
        {
            return [];
        }

        double[] ages = paper.Ages();
        var standard = new PlotLine(0, model.Fit!.Top.Slope);
        var line = new Line(model.Name.Heading(), ages, Array.ConvertAll(ages, age => standard.At(Math.Log(age))))
        {
            Colour = (int)model.Name,
        };
        return
        [
            new Figure(
                "regression-residuals",
                "Probability plot of the residuals. "
                    + $"If the {model.Name.Words()} model is right, they lie near the line.",
                paper.Chart("Time over the scale fitted to its condition", "Share failed", ages, [line])
            ),
        ];
    }
}
