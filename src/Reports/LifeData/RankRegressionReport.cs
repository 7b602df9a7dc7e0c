using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>What <c>fit --rank-regression</c> adds.</summary>
internal static class RankRegressionReport
{
    // Another tool's figures are matched digit by digit.
    private const int Digits = 5;

    public static Analysis Of(RankRegression ranks, LifeFit fit) =>
        new("Rank regression", new { RankRegression = ranks }, [], () => Narrate(ranks, fit));

    private static Narrative Narrate(RankRegression ranks, LifeFit fit)
    {
        if (ranks.Models is not [var weibull, var lognormal])
        {
            return new Narrative($"There is no rank regression. {ranks.Reason}", [], []);
        }

        string name = $"rank regression on {ranks.On}";
        string Parameters(double? shape, double? scale) =>
            $"a shape of {Format.Number(shape, Digits)} and a scale of "
            + $"{Format.Number(scale, Digits)}{fit.Table.Unit.Suffix()}";
        LifeModel likeliest = fit.Model(LifeDistribution.Weibull);
        string headline =
            $"The Weibull shape is {Format.Number(weibull.Shape)} by {name}, "
            + $"and {Format.Number(likeliest.Shape?.Estimate)} by maximum "
            + "likelihood";
        return new Narrative(
            $"By {name}, the Weibull has {Parameters(weibull.Shape, weibull.Scale)}. Maximum likelihood gives "
                + $"{Parameters(likeliest.Shape?.Estimate, likeliest.Scale?.Estimate)}, "
                + "and all intervals and verdicts rest on that.",
            [
                new Section(
                    Prose.Capitalised(name),
                    [
                        Table(weibull, lognormal, fit) with
                        {
                            Message = headline,
                        },
                        new Figure(
                            "rank-regression",
                            $"Probability plots at median ranks, with the lines of {name} and of maximum likelihood.",
                            Paper(weibull, ranks, fit),
                            Paper(lognormal, ranks, fit)
                        )
                        {
                            Message = headline,
                        },
                    ]
                ),
            ],
            [
                "Rank regression is least squares of "
                    + (
                        ranks.On == RankAxis.X
                            ? "log time on the plotting position"
                            : "the plotting position on log time"
                    )
                    + ". "
                    + "Ranks are Johnson's, adjusted for suspensions, and positions are Bernard's, "
                    + "(rank − 0.3)/(n + 0.4). It gives no intervals.",
            ]
        );
    }

    private static TableBlock Table(RankLine weibull, RankLine lognormal, LifeFit fit)
    {
        LifeModel likeliestWeibull = fit.Model(weibull.Name);
        LifeModel likeliestLognormal = fit.Model(lognormal.Name);
        string[] Row(string name, double? byRank, Interval? likeliest) =>
            [name, Format.Number(byRank, Digits), Format.WithLimits(likeliest)];
        string Life(string name) => LifeWords.In(name, fit.Table.Unit);
        string[][] rows =
        [
            Row("Weibull shape", weibull.Shape, likeliestWeibull.Shape),
            Row(Life("Weibull scale"), weibull.Scale, likeliestWeibull.Scale),
            .. weibull.BLives.Select(
                (b, i) =>
                    Row(
                        Life($"Weibull {b.Name} life"),
                        b.Life.Estimate,
                        likeliestWeibull.BLives.ElementAtOrDefault(i)?.Life
                    )
            ),
            Row("Weibull R²", weibull.RSquared, null),
            Row("Lognormal mu", lognormal.Mu, likeliestLognormal.Mu),
            Row("Lognormal sigma", lognormal.Sigma, likeliestLognormal.Sigma),
            Row("Lognormal R²", lognormal.RSquared, null),
        ];
        return new TableBlock(
            "rank-regression",
            $"Rank regression beside maximum likelihood, with its {fit.Question.Confidence} confidence intervals",
            ["Quantity", "Rank regression", "Maximum likelihood"],
            rows
        );
    }

    private static Chart Paper(RankLine line, RankRegression ranks, LifeFit fit)
    {
        var paper = new ProbabilityPaper(line.Family, ranks.Points);
        double[] ages = paper.Ages();
        List<Series> lines = [new Line("Rank regression", ages, Array.ConvertAll(ages, line.Height)) { Colour = 0 }];
        if (fit.Model(line.Name).Curve is { } curve)
        {
            lines.Add(new Line("Maximum likelihood", ages, Array.ConvertAll(ages, curve.Height)) { Colour = 1 });
        }

        return paper.Chart(LifeWords.In("Age", fit.Table.Unit), "Share failed", ages, lines) with
        {
            Title = line.Family == Family.Normal ? "Lognormal paper" : "Weibull paper",
        };
    }
}
