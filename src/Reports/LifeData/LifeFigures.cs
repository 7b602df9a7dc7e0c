using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>
/// The figures of a life fit. A distribution has the same colour and dashes in each, and a figure with nothing to show
/// is left out.
/// </summary>
internal sealed class LifeFigures(LifeFit fit, string age = "Age")
{
    private const int MostSteps = 400;
    private const int MostPoints = 60;

    private readonly LifeModel[] models = [.. fit.Models.Where(model => model.Curve is not null)];
    private readonly Confidence confidence = fit.Question.Confidence;

    public SurvivalCurve Observed { get; } = fit.Nonparametric ?? SurvivalCurve.Of(fit.Table, fit.Question.Confidence);

    private string Across => LifeWords.In(age, fit.Table.Unit);

    private double Last => Math.Max(fit.Table.TimeRange.Most, fit.Question.Mission ?? 0);

    private Series[] Mission =>
        fit.Question.Mission is { } mission
            ? [new Reference($"Mission, {fit.Table.Unit.Given(mission)}", mission) { Vertical = true }]
            : [];

    private Series[] Required =>
        fit.Question is { RequiresReliability: true, Requirement: { } required }
            ? [new Reference($"Requirement, {Format.ExactPercent(required)}", required)]
            : [];

    /// <summary>At most so many items, evenly spread, with the first and the last.</summary>
    public static T[] Thinned<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : Array.ConvertAll(Grid.Linear(0, items.Count - 1, most), position => items[(int)Math.Round(position)]);

    public static Line Fitted(LifeModel model, double[] ages, Converter<double, double> value) =>
        new(model.Name.Heading(), ages, Array.ConvertAll(ages, value)) { Colour = (int)model.Name, Recurring = true };

    public static Band Banded(LifeModel model, double[] ages, LimitedEstimate[] values, Confidence confidence) =>
        new(
            $"{model.Name.Heading()} {confidence} band",
            ages,
            Array.ConvertAll(values, v => v.Lower),
            Array.ConvertAll(values, v => v.Upper)
        )
        {
            Colour = (int)model.Name,
        };

    /// <summary>
    /// The observed curve, from age 0 to the last time watched. Within an interval it is drawn straight.
    /// </summary>
    public static Line Staircase(string name, SurvivalCurve curve, LifeTable table)
    {
        List<double> x = [0];
        List<double> y = [1];
        foreach (SurvivalStep step in Thinned(curve.Steps, MostSteps))
        {
            x.AddRange([step.From, step.Time]);
            y.AddRange([y[^1], step.Reliability.Estimate!.Value]);
        }

        return y[^1] > 0 ? new Line(name, [.. x, table.TimeRange.Most], [.. y, y[^1]]) : new Line(name, x, y);
    }

    public IEnumerable<Figure> Survival()
    {
        if (models.Length == 0)
        {
            yield break;
        }

        double[] ages = Grid.Linear(Last * 1e-9, Last * 1.03);
        Line[] lines =
        [
            .. models.Select(model => Fitted(model, ages, age => model.Family.Survival(model.Curve!.Height(age)))),
        ];
        var reliability = new Axis("Reliability")
        {
            Percent = true,
            Max = 1,
            Min = lines.Any(line => line.Y[^1] < 0.3) ? 0 : null,
        };
        var chart = new Chart(
            new Axis(Across) { Min = 0 },
            reliability,
            [.. ObservedSeries(), .. lines, .. Required, .. Mission]
        );
        yield return new Figure("reliability-curves", SurvivalCaption(), chart) { Message = Lasting() };
    }

    public IEnumerable<Figure> Hazard()
    {
        if (fit.Leading.Status != FitStatus.Ok)
        {
            yield break;
        }

        // Far from the failures a rate is a pure extrapolation, and its fall would flatten the rest of the figure, so
        // both axes are bounded.
        double first = Math.Min(
            fit.Leading.Life(0.01)!.Estimate ?? 0,
            Observed.Steps.Count > 0 ? Observed.Steps[0].Time : 0
        );
        double[] ages = Grid.Linear(Math.Clamp(first, Last / 50, Last * 0.9), Last * 1.03);
        LimitedEstimate[] leading = Array.ConvertAll(ages, fit.Leading.Curve!.HazardBand);
        Line[] lines = [.. models.Select(model => Fitted(model, ages, model.Curve!.Hazard))];
        double[] all = [.. lines.SelectMany(line => line.Y)];
        double floor = Math.Max(leading.Min(rate => rate.Lower) / 30, leading.Max(rate => rate.Estimate) / 1e5);
        double ceiling = 30 * leading.Max(rate => rate.Upper);
        string per =
            fit.Table.Unit == ExposureUnit.Unstated ? "per unit of age" : "per " + fit.Table.Unit.Name.TrimEnd('s');
        yield return new Figure(
            "hazard",
            "The failure rate of items that have reached each age, on a logarithmic scale. "
                + $"The band is the {confidence} interval under the "
                + $"{fit.Leading.Name.Words()}.",
            new Chart(
                new Axis(Across),
                new Axis($"Failure rate ({per})")
                {
                    Log = true,
                    Min = all.Min() < floor ? floor : null,
                    Max = all.Max() > ceiling ? ceiling : null,
                },
                [Banded(fit.Leading, ages, leading, confidence), .. lines, .. Mission]
            )
        )
        {
            Message = FitFinding.Rate(fit) is { Length: > 0 } rate
                ? rate
                : "The failure rate depends on the distribution assumed",
        };
    }

    public IEnumerable<Figure> ProbabilityPlots()
    {
        Chart[] panels = [.. new[] { WeibullPaper(), Paper(fit.Model(LifeDistribution.Lognormal)) }.OfType<Chart>()];
        return panels.Length == 0
            ? []
            :
            [
                new Figure(
                    "probability-plots",
                    "Probability plots. If a distribution is right, the points lie near its line. "
                        + $"Each band is the line's {confidence} interval, not a limit for "
                        + "the points.",
                    panels
                )
                {
                    Message = FitFinding.Choice(fit) is { Length: > 0 } choice
                        ? choice
                        : $"The estimates take life to follow the {fit.Leading.Name.Words()} distribution",
                },
            ];
    }

    /// <summary>The exponential is a Weibull of shape 1, so the two share their paper.</summary>
    public Chart? WeibullPaper()
    {
        LifeModel exponential = fit.Model(LifeDistribution.Exponential);
        LifeModel weibull = fit.Model(LifeDistribution.Weibull);
        return weibull.Status == FitStatus.Ok ? Paper(weibull, exponential) : Paper(exponential);
    }

    private Series[] ObservedSeries()
    {
        if (Observed.Steps.Count == 0)
        {
            return [];
        }

        if (Observed.Method == SurvivalMethod.KaplanMeier)
        {
            return [Staircase("Kaplan-Meier", Observed, fit.Table) with { Muted = true }, KaplanMeierBand()];
        }

        SurvivalStep[] ends = Thinned(Observed.Steps, MostPoints);
        double[] ages = Array.ConvertAll(ends, step => step.Time);
        double[] reliabilities = Array.ConvertAll(ends, step => step.Reliability.Estimate!.Value);
        return [new Points("Turnbull", ages, reliabilities) { Colour = 3 }];
    }

    private string SurvivalCaption()
    {
        if (fit.Failures == 0)
        {
            return $"The one-sided {confidence} lower bound on reliability at each age.";
        }

        string observed =
            Observed.Method == SurvivalMethod.KaplanMeier
                ? $"The band is that estimate's {confidence} interval."
                : "The data fix that estimate only at the ends of their intervals.";
        return $"Reliability at each age under each distribution, over the estimate that assumes none. {observed}";
    }

    private string? Lasting() =>
        (fit.Question.Mission, fit.Leading) switch
        {
            ({ } mission, { MissionReliability: { } chance }) =>
                $"The chance of lasting {fit.Table.Unit.Given(mission)} is {Format.WithLimits(chance, Format.Chance)}",
            (_, { BLives: [.., { Life.Estimate: { } life } b] }) =>
                $"{Format.Exact(b.Percent)}% of items fail by {Format.Number(life)}{fit.Table.Unit.Suffix()}",
            _ => null,
        };

    private Chart? Paper(LifeModel model, LifeModel? beside = null)
    {
        var paper = new ProbabilityPaper(model.Family, Observed);
        if (model.Status != FitStatus.Ok || paper.IsEmpty)
        {
            return null;
        }

        double[] ages = paper.Ages(fit.Table.TimeRange.Most);
        Series[] other = beside?.Curve is null ? [] : [Fitted(beside, ages, beside.Curve.Height)];
        Band band = Banded(model, ages, Array.ConvertAll(ages, model.Curve!.HeightBand), confidence);
        return paper.Chart(Across, "Share failed", ages, [band, Fitted(model, ages, model.Curve.Height), .. other]) with
        {
            Title = model.Family == Family.Normal ? "Lognormal paper" : "Weibull paper",
        };
    }

    private Band KaplanMeierBand()
    {
        SurvivalStep[] steps =
        [
            .. Thinned(Observed.Steps, MostSteps).Where(step => step.Reliability.Lower is not null),
        ];
        double[] Held(Func<Interval, double?> limit) =>
            steps.Length == 0 ? [] : [.. steps.Append(steps[^1]).Select(step => limit(step.Reliability)!.Value)];
        double end = Observed.Steps[^1].Reliability.Lower is null ? Observed.Steps[^1].Time : fit.Table.TimeRange.Most;
        return new Band(
            $"{confidence} band",
            steps.Length == 0 ? [] : [.. steps.Select(step => step.Time), end],
            Held(r => r.Lower),
            Held(r => r.Upper)
        )
        {
            Steps = true,
            Muted = true,
        };
    }
}
