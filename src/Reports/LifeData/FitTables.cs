using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>The tables of a life fit. Each is left out where it would be empty.</summary>
internal static class FitTables
{
    private const int MostSteps = 40;

    public static IEnumerable<Block> Lives(LifeFit fit)
    {
        LifeModel[] models = [.. fit.Models.Where(model => model.Curve is not null)];
        if (models.Length == 0)
        {
            yield break;
        }

        string[] Row(string name, Func<LifeModel, Interval?> value) =>
            [LifeWords.In(name, fit.Table.Unit), .. models.Select(model => Format.WithLimits(value(model)))];
        List<string[]> rows =
        [
            Row("Mean life", m => m.Mean),
            Row("Median life", m => m.Median),
            .. models[0].BLives.Select((b, i) => Row($"{b.Name} life", m => m.BLives[i].Life)),
        ];
        if (fit.Question.Mission is { } mission)
        {
            rows.Add([
                $"Reliability at {fit.Table.Unit.Given(mission)}",
                .. models.Select(model => Format.WithLimits(model.MissionReliability, Format.Chance)),
            ]);
        }

        string limits =
            fit.Failures == 0
                ? $"as one-sided {fit.Question.Confidence} lower bounds"
                : $"with {fit.Question.Confidence} confidence intervals";
        yield return new TableBlock(
            "lives",
            $"Life under each distribution, {limits}",
            ["Quantity", .. models.Select(model => model.Name.Heading())],
            rows
        )
        {
            Note = models[0].BLives is [.., var b]
                ? $"The {b.Name} life is the age by which {Format.Exact(b.Percent)}% of items have failed."
                : null,
            Message = fit.Leading.Median is not { } median
                ? null
                : $"Under the {fit.Leading.Name.Words()}, "
                    + $"{LifeWords.In("the median life", fit.Table.Unit)} is {Format.WithLimits(median)}",
        };
    }

    public static IEnumerable<Block> Models(LifeFit fit)
    {
        LifeModel[] models = [.. fit.Models.Where(model => model.Curve is not null)];
        if (models.Length == 0)
        {
            yield break;
        }

        string? untested = models
            .Select(model => model.GoodnessOfFit?.Reason)
            .FirstOrDefault(reason => reason is not null);
        bool tested = models.Any(model => model.GoodnessOfFit?.PValue is not null);
        string[] Row(string name, Func<LifeModel, string> cell) => [name, .. models.Select(cell)];
        string[][] rows =
        [
            Row("Shape", m =>
                m.Shape is { Lower: null, Upper: null, Estimate: { } known }
                    ? $"{Format.Exact(known)} (known)"
                    : Format.WithLimits(m.Shape)
            ),
            Row(LifeWords.In("Scale", fit.Table.Unit), m =>
                Format.WithLimits(m.Name == LifeDistribution.Exponential ? m.Mean : m.Scale)
            ),
            Row("Mu", m => Format.WithLimits(m.Mu)),
            Row("Sigma", m => Format.WithLimits(m.Sigma)),
            Row("Log-likelihood", m => Criterion(m.LogLikelihood)),
            Row("AIC", m => Criterion(m.Aic)),
            Row("AICc", m => Criterion(m.Aicc)),
            Row("BIC", m => Criterion(m.Bic)),
            Row("Test of fit, p-value", m => Format.PValue(m.GoodnessOfFit?.PValue)),
        ];
        yield return new TableBlock(
            "life-models",
            fit.Failures == 0
                ? $"Parameters, as one-sided {fit.Question.Confidence} lower bounds"
                : $"Parameters with {fit.Question.Confidence} confidence intervals, "
                    + "and how well each distribution fits",
            ["Quantity", .. models.Select(model => model.Name.Heading())],
            Array.FindAll(rows, row => row.Skip(1).Any(cell => cell != Format.None))
        )
        {
            Note =
                fit.Failures == 0
                    ? null
                    : "A shape above 1 means a failure rate that rises with age. "
                        + "The least AICc marks the best fit, and a difference under 2 means little."
                        + (tested, untested) switch
                        {
                            (true, _) => " A p-value under 0.05 says that the distribution does not fit.",
                            (_, null) => "",
                            _ => " " + untested,
                        },
            Detail = true,
        };
    }

    public static IEnumerable<Block> Bootstrap(LifeFit fit)
    {
        if (fit.Bootstrap is not { Status: FitStatus.Ok } bootstrap)
        {
            yield break;
        }

        string[] Row(string name, Interval? value) =>
            [LifeWords.In(name, fit.Table.Unit), Format.Number(value?.Estimate), Format.Limits(value)];
        yield return new TableBlock(
            "bootstrap",
            "Mean and median life by the bootstrap",
            ["Quantity", "Estimate", $"{fit.Question.Confidence} interval"],
            [
                bootstrap.RestrictedTo is { } end
                    ? Row($"Mean life counted up to {Format.Exact(end)}", bootstrap.RestrictedMean)
                    : Row("Mean life", bootstrap.Mean),
                Row("Median life", bootstrap.Median),
            ]
        )
        {
            Note = bootstrap.RestrictedTo is null
                ? null
                : "The longest time is a suspension, so the mean life is greater "
                    + "than the mean shown, by an amount that the data do not give."
                    + (bootstrap.Median is null ? " The curve does not fall to one half, so it has no median." : ""),
            Message = bootstrap.Median is null
                ? "With no distribution assumed, the data give no median life"
                : "With no distribution assumed, "
                    + $"{LifeWords.In("the median life", fit.Table.Unit)} is {Format.WithLimits(bootstrap.Median)}",
        };
    }

    public static IEnumerable<Block> Steps(LifeFit fit, SurvivalCurve curve)
    {
        if (curve.Reason is { } reason)
        {
            yield return new Paragraph(reason);
        }

        if (curve.Steps.Count == 0)
        {
            yield break;
        }

        SurvivalStep[] steps = LifeFigures.Thinned(curve.Steps, MostSteps);
        string age = LifeWords.In("Age", fit.Table.Unit);
        string interval = $"{fit.Question.Confidence} interval";
        static string When(SurvivalStep s) =>
            s.From == s.Time ? Format.Exact(s.Time) : $"{Format.Exact(s.From)} to {Format.Exact(s.Time)}";
        static string[] Counted(SurvivalStep s) =>
            [
                When(s),
                Format.Exact(s.AtRisk!.Value),
                Format.Exact(s.Failures!.Value),
                Format.Chance(s.Reliability.Estimate),
                Format.Limits(s.Reliability, Format.Chance),
            ];
        TableBlock table =
            curve.Method == SurvivalMethod.KaplanMeier
                ? new(
                    "kaplan-meier",
                    "Reliability by the Kaplan-Meier estimate",
                    [age, "At risk", "Failures", "Reliability", interval],
                    Array.ConvertAll(steps, Counted)
                )
                : new(
                    "turnbull",
                    "Reliability by Turnbull's estimate",
                    [age, "Reliability after it"],
                    Array.ConvertAll(steps, s => new[] { When(s), Format.Chance(s.Reliability.Estimate) })
                );
        string? note =
            steps.Length < curve.Steps.Count
                ? $"{steps.Length} of the {Format.Exact(curve.Steps.Count)} steps are shown."
                : null;
        yield return table with
        {
            Detail = true,
            Note = note,
        };
    }

    // Only differences between criteria matter, so they keep a decimal place however large they are.
    public static string Criterion(double? value) =>
        value?.ToString("N1", System.Globalization.CultureInfo.InvariantCulture) ?? Format.None;
}
