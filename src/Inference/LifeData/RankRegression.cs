using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>Which axis of the probability plot is regressed on the other.</summary>
internal enum RankAxis
{
    /// <summary>Log time on the plotting position.</summary>
    X,

    /// <summary>The plotting position on log time.</summary>
    Y,
}

/// <summary>A distribution's least-squares line on its probability paper. The method gives no interval.</summary>
internal sealed class RankLine(LifeDistribution name, double mu, double slope, double rSquared, LifeQuestion question)
{
    public LifeDistribution Name => name;

    public double? Shape => name == LifeDistribution.Weibull ? slope : null;

    public double? Scale => name == LifeDistribution.Weibull ? Math.Exp(mu) : null;

    public double? Mu => name == LifeDistribution.Lognormal ? mu : null;

    public double? Sigma => name == LifeDistribution.Lognormal ? 1 / slope : null;

    /// <summary>The squared correlation of the points.</summary>
    public double RSquared => rSquared;

    public double Mean => Math.Exp(mu + Family.MeanOffset(1 / slope).Value);

    public double Median => Life(0.5);

    public IReadOnlyList<BLife> BLives =>
        [
            .. question.BLives.Select(percent => new BLife(
                "B" + Format.Exact(percent),
                percent,
                new Interval(Life(percent / 100), null, null)
            )),
        ];

    public double? MissionReliability => question.Mission is { } mission ? Family.Survival(Height(mission)) : null;

    internal Family Family => name == LifeDistribution.Lognormal ? Family.Normal : Family.ExtremeValue;

    internal double Height(double time) => slope * (Math.Log(time) - mu);

    private double Life(double fractionFailed) => Math.Exp(mu + (Family.Quantile(fractionFailed) / slope));
}

/// <summary>
/// Median-rank regression, with Johnson's adjusted ranks and Bernard's positions, for matching tools that use it.
/// </summary>
internal sealed class RankRegression
{
    private const int MostFailures = 2_000_000;

    public RankRegression(LifeTable table, RankAxis axis, LifeQuestion question)
    {
        On = axis;
        Reason = table switch
        {
            { InexactFailures: > 0 } or { ZeroFailures: > 0 } => "It needs exact failure times above 0.",
            { LateEntries: > 0 } => "It needs items that were watched from new.",
            { Failures: > MostFailures } => $"It takes at most {Format.Exact(MostFailures)} failures.",
            _ => null,
        };
        Points = Reason is null ? Positions(table) : [];
        Reason ??=
            Points is [var first, .., var last] && Math.Log(last.Time / first.Time) > 1e-12
                ? null
                : "It needs failures at two different times.";
        Models = Reason is not null
            ? []
            :
            [
                Line(LifeDistribution.Weibull, Family.ExtremeValue, question),
                Line(LifeDistribution.Lognormal, Family.Normal, question),
            ];
    }

    public RankAxis On { get; }

    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    public string? Reason { get; }

    public IReadOnlyList<RankLine> Models { get; }

    /// <summary>Each failure with its plotting position. Tied failures take successive ranks.</summary>
    internal List<(double Time, double Failed)> Points { get; }

    private static List<(double Time, double Failed)> Positions(LifeTable table)
    {
        List<(double, double)> points = [];
        double items = table.Items;
        double atRisk = items;
        double rank = 0;
        foreach (Exit exit in RiskSet.Of(table))
        {
            for (int i = 0; i < exit.Failures; i++, atRisk--)
            {
                rank += (items + 1 - rank) / (atRisk + 1);
                points.Add((exit.Time, (rank - 0.3) / (items + 0.4)));
            }

            atRisk -= exit.Suspensions;
        }

        return points;
    }

    private RankLine Line(LifeDistribution name, Family family, LifeQuestion question)
    {
        double[] logTimes = [.. Points.Select(point => Math.Log(point.Time))];
        double[] heights = [.. Points.Select(point => family.Quantile(point.Failed))];
        double meanLogTime = logTimes.Average();
        double meanHeight = heights.Average();
        double[] x = Array.ConvertAll(logTimes, value => value - meanLogTime);
        double[] y = Array.ConvertAll(heights, value => value - meanHeight);
        double xx = Vectors.Dot(x, x);
        double xy = Vectors.Dot(x, y);
        double yy = Vectors.Dot(y, y);
        double slope = On == RankAxis.X ? yy / xy : xy / xx;
        return new RankLine(name, meanLogTime - (meanHeight / slope), slope, xy / xx * xy / yy, question);
    }
}
