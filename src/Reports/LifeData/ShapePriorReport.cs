using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>What <c>fit --shape-prior</c> adds.</summary>
internal sealed class ShapePriorReport(WeibullPosterior posterior, LifeFit fit)
{
    private const string Conflict = "shape_prior_conflict";

    private readonly LifeQuestion question = fit.Question;
    private readonly ExposureUnit unit = fit.Table.Unit;

    private string Limits =>
        fit.Failures == 0 ? $"one-sided {question.Confidence} lower bound" : $"{question.Confidence} credible interval";

    private string Prior =>
        $"a Weibull shape that is 80% likely to lie between {Format.Exact(posterior.ShapePrior.Low)} and "
        + $"{Format.Exact(posterior.ShapePrior.High)}";

    /// <summary>
    /// The posterior leads, and the fits of the data alone follow it. Their advice to give a shape has been taken.
    /// </summary>
    public static Analysis Leading(Analysis plain, WeibullPosterior posterior, LifeFit fit)
    {
        var report = new ShapePriorReport(posterior, fit);
        Narrative Alone()
        {
            Narrative own = plain.Narrate();
            return own with
            {
                Finding = $"With no prior, the data alone give the following. {own.Finding}",
                Sections =
                [
                    .. own.Sections.Select(section => section with { Heading = section.Heading + ", with no prior" }),
                ],
                Stated = [.. own.Stated, "no_estimate"],
            };
        }

        return (plain with { Narrate = Alone }).LedBy(
            new Analysis("", new { Bayes = posterior }, posterior.Warnings, report.Narrate)
        );
    }

    private Narrative Narrate() =>
        posterior.Reason is { } reason
            ? new Narrative($"There is no result with the prior. {reason}", [], [])
            : new Narrative(
                Prose.Sentences(Finding(), Prose.Said(posterior.Warnings, Conflict)),
                [new Section("With what is known of the shape", [Table(), Figure()])],
                [
                    "The Bayesian Weibull has a lognormal prior on its shape, "
                        + $"with 10% and 90% points of {Format.Exact(posterior.ShapePrior.Low)} and "
                        + $"{Format.Exact(posterior.ShapePrior.High)}. "
                        + (
                            fit.Failures == 0
                                ? "With no failures, each bound is the value at which a test with none "
                                    + $"has a chance of {Format.Percent(1 - question.Confidence.Level)}, "
                                    + "averaged over that prior."
                                : "The prior on its scale is 1/scale. "
                                    + "The posterior was integrated numerically, and estimates are its medians."
                        ),
                ]
            )
            {
                Stated = [Conflict],
            };

    private string Finding()
    {
        var measure = new Measure(
            question.RequiresReliability,
            unit,
            new Question { Requirement = question.Requirement }
        );
        string Stated(Interval value, string suffix, Func<double?, string> format) =>
            value.Estimate is null
                ? $"{Format.Limits(value, format)}{suffix} ({Limits})"
                : $"{format(value.Estimate)}{suffix} ({Limits} {Format.Limits(value, format)})";
        string Life(string name, Interval value) =>
            $"{name} life is {Stated(value, unit.Suffix(), life => Format.Against(life, question.Requirement))}";
        string answer = question switch
        {
            { Requirement: { } required, RequiresReliability: false } => Life("mean", posterior.Mean!)
                + LifeWords.Standing(posterior.Verdict, unit.Given(required)),
            { Mission: { } mission } => $"chance of lasting {unit.Given(mission)} is "
                + Stated(posterior.MissionReliability!, "", chance =>
                    Format.PercentAgainst(chance, question.Requirement)
                )
                + LifeWords.Standing(posterior.Verdict, measure.Required),
            _ => Life("median", posterior.Median!),
        };
        return $"With {Format.Failures(fit.Failures)} among {Format.Count(fit.Items, "item")}, "
            + $"and given {Prior}, the {answer}."
            + (posterior.BLives is [.., var b] ? $" The {Life(b.Name, b.Life)}." : "");
    }

    private string? Headline() =>
        posterior.BLives is [.., var b]
            ? $"With the prior, the {b.Name} life is "
                + $"{(b.Life.Estimate is { } life ? Format.Number(life) : Format.Limits(b.Life))}{unit.Suffix()}"
            : null;

    private TableBlock Table()
    {
        string[] Row(string name, Interval? value) =>
            [LifeWords.In(name, unit), Format.Number(value!.Estimate), Format.Limits(value)];
        List<string[]> rows =
        [
            Row("Scale", posterior.Scale),
            Row("Mean life", posterior.Mean),
            Row("Median life", posterior.Median),
        ];
        rows.AddRange(posterior.BLives.Select(b => Row($"{b.Name} life", b.Life)));
        if (posterior.Shape is { } shape)
        {
            rows.Insert(0, ["Shape", Format.Number(shape.Estimate), Format.Limits(shape)]);
        }

        if (posterior.MissionReliability is { } chance)
        {
            rows.Add([
                $"Reliability at {unit.Given(question.Mission!.Value)}",
                Format.Chance(chance.Estimate),
                Format.Limits(chance, Format.Chance),
            ]);
        }

        return new TableBlock(
            "shape-prior",
            $"Life given {Prior}",
            ["Quantity", "Estimate", Prose.Capitalised(Limits)],
            rows
        )
        {
            Message = Headline(),
            Key = true,
        };
    }

    private Figure Figure()
    {
        double last = 1.25 * Math.Max(fit.Table.TimeRange.Most, question.Mission ?? 0);
        double[] ages = Grid.Linear(last * 1e-6, last, 61);
        Interval[] curve = Array.ConvertAll(ages, posterior.Reliability);
        double[] Part(Func<Interval, double?> part) => Array.ConvertAll(curve, value => part(value) ?? double.NaN);
        List<Series> series =
            fit.Failures == 0
                ? [new Line(Prose.Capitalised(Limits), ages, Part(value => value.Lower))]
                :
                [
                    new Band(Limits, ages, Part(value => value.Lower), Part(value => value.Upper)) { Colour = 1 },
                    new Line("Weibull with the prior", ages, Part(value => value.Estimate)) { Colour = 1 },
                ];
        if (fit.Nonparametric is { Steps.Count: > 0 } observed)
        {
            series.Add(LifeFigures.Staircase("Observed", observed, fit.Table) with { Muted = true });
        }

        series.AddRange(
            question.Mission is { } mission
                ? [new Reference($"Mission, {unit.Given(mission)}", mission) { Vertical = true }]
                : []
        );
        series.AddRange(
            question is { RequiresReliability: true, Requirement: { } required }
                ? [new Reference($"Requirement, {Format.ExactPercent(required)}", required)]
                : []
        );
        return new Figure(
            "shape-prior-reliability",
            $"Reliability at each age, given {Prior}.",
            new Chart(
                new Axis(LifeWords.In("Age", unit)) { Min = 0 },
                new Axis("Reliability") { Percent = true, Max = 1 },
                series
            )
        )
        {
            Message = Headline(),
            Key = true,
        };
    }
}
