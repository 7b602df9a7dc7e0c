using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Numerics;

namespace RelInvest.Reports.LifeData;

/// <summary>The opening sentences of a life fit.</summary>
internal static class FitFinding
{
    // Burnham and Anderson's rule: a model within 2 of the least AIC has substantial support.
    private const double Close = 2;
    private const int LeastToChoose = 5;

    public static string Of(LifeFit fit) =>
        Prose.Sentences(
            Answer(fit),
            Prose.Defaults(fit.Warnings),
            new LifeRequirementSection(fit).Disagreement(),
            Choice(fit),
            Rate(fit)
        );

    public static string Answer(LifeFit fit)
    {
        LifeModel model = fit.Leading;
        string evidence = $"With {Format.Failures(fit.Failures)} among {Format.Count(fit.Items, "item")}";
        if (model.Curve is null)
        {
            return $"{evidence}, the data give no estimate of life. {model.Reason}";
        }

        Confidence confidence = fit.Question.Confidence;
        string unit = fit.Table.Unit.Suffix();
        string basis = model switch
        {
            { Name: LifeDistribution.Exponential } => "at a constant failure rate",
            { KnownSlope: { } shape } => $"under a Weibull of known shape {Format.Exact(shape)}",
            _ => $"under the {model.Name.Words()} distribution",
        };
        if (model.Verdict is not null)
        {
            return $"{evidence}, and {basis}, {new LifeRequirementSection(fit).Answer(model)}";
        }

        (string name, Interval life) =
            model.Name == LifeDistribution.Exponential ? ("mean", model.Mean!) : ("median", model.Median!);
        string second = (fit.Question.Mission, model.BLives) switch
        {
            ({ } mission, _) => $" The chance of lasting {fit.Table.Unit.Given(mission)} is "
                + $"{LifeWords.Stated(model.MissionReliability!, confidence, "", Format.Chance)}.",
            (_, [.., var b]) => $" The {b.Name} life, by which {Format.Exact(b.Percent)}% fail, "
                + $"is {LifeWords.Stated(b.Life, confidence, unit)}.",
            _ => "",
        };
        return $"{evidence}, the {name} life is {LifeWords.Stated(life, confidence, unit)} {basis}.{second}";
    }

    /// <summary>Null unless the test of fit rejects the leading model.</summary>
    public static string? Misfit(LifeFit fit) =>
        fit.Leading.GoodnessOfFit is { PValue: < GoodnessOfFit.Significance and var p }
            ? $"That distribution does not fit the data ({Format.P(p)}), so treat these figures as rough."
            : null;

    public static string Choice(LifeFit fit)
    {
        if (fit.BestModel is null || fit.Question.KnownShape is not null)
        {
            return Misfit(fit) ?? "";
        }

        LifeModel best = fit.Leading;
        LifeDistribution name = fit.Leading.Name;
        LifeModel[] others = [.. fit.Models.Where(model => model.Name != name && model.Aicc is not null)];
        string[] close =
        [
            .. others
                .Where(model => model.Aicc - best.Aicc < Close && fit.IsCredible(model))
                .Select(model => "the " + model.Name.Words()),
        ];
        return Misfit(fit) switch
        {
            { } misfit => misfit,
            _ when others.Length == 0 || fit.Failures < LeastToChoose =>
                "The data are too few to choose among distributions.",
            _ when name != fit.BestModel => "",
            _ when close.Length == 0 => $"The {name.Words()} fits best.",
            _ => $"The {name.Words()} fits best, but {Format.List(close)} "
                + $"{(close.Length == 1 ? "fits" : "fit")} about as well.",
        };
    }

    public static string Rate(LifeFit fit)
    {
        string p = fit.ConstantRate.DecidingPValue is { } value ? Format.P(value) : "";
        return fit.ConstantRate.Conclusion switch
        {
            RateWithAge.Rising => $"The failure rate rises with age ({p}), so an MTBF alone would mislead.",
            RateWithAge.Falling => $"The failure rate falls with age ({p}), so an MTBF alone would mislead.",
            RateWithAge.ConsistentWithConstant =>
                $"A test against the Weibull finds no significant change of failure rate with age ({p}).",
            RateWithAge.TooFewFailures =>
                "There are too few failures to tell whether the failure rate changes with age.",
            _ => "",
        };
    }
}
