using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>
/// A Weibull whose shape has a prior. Estimates are posterior medians; with no failures there are only one-sided lower
/// bounds.
/// </summary>
internal sealed class WeibullPosterior
{
    private const int MostInexactRows = 1000;
    private const double Conflict = 2.5;

    private readonly SmallSample? limits;
    private readonly LifeTable table;

    public WeibullPosterior(LifeTable table, ShapePrior prior, LifeQuestion question)
    {
        this.table = table;
        ShapePrior = prior;
        Guard.That(
            table.InexactFailures + table.ZeroFailures == 0
                || table.Logs.PointsFor(prior.High).Length <= MostInexactRows,
            "With intervals or failures at time 0, --shape-prior takes at most "
                + $"{Format.Exact(MostInexactRows)} rows. So many need no prior: "
                + "leave it out."
        );
        Guard.That(
            table.Failures > 0 || question.Confidence.Level > 0.5,
            "With no failures, --shape-prior needs a confidence above 50%."
        );
        if (!double.IsFinite(table.Logs.Outline.LatestAlive) || prior.Slices(table) is not { Length: > 1 } slices)
        {
            Reason =
                "No item is known to have worked for any time, "
                + "or the times are too far from every shape that the prior allows.";
            return;
        }

        // The lower end of this interval is the one-sided bound.
        Confidence confidence =
            table.Failures > 0 ? question.Confidence : Confidence.Of((2 * question.Confidence.Level) - 1);
        SlopeSlice likeliest = slices.MaxBy(slice => slice.LogWeight)!;
        limits = new SmallSample(
            Family.ExtremeValue,
            new PlotLine(likeliest.Centre, likeliest.Slope),
            slices,
            confidence
        )
        {
            GivesMedians = true,
        };
        Shape = table.Failures > 0 ? limits.LogSlope().Map(Math.Exp) : null;
        Scale = Life(limits.Quantile(0));
        Mean = Life(limits.Mean());
        Median = Life(0.5);
        BLives =
        [
            .. question.BLives.Select(percent => new BLife("B" + Format.Exact(percent), percent, Life(percent / 100))),
        ];
        MissionReliability = question.Mission is { } mission ? Reliability(mission) : null;
        Verdict = Regression.Effects.Judge(
            question.RequiresReliability ? MissionReliability! : Mean,
            question.Requirement
        );
        Warnings = [.. Cautions(question)];
    }

    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    public string? Reason { get; }

    public ShapePrior ShapePrior { get; }

    /// <summary>Null with no failures, which leave the prior as it was.</summary>
    public Interval? Shape { get; }

    public Interval? Scale { get; }

    public Interval? Mean { get; }

    public Interval? Median { get; }

    public IReadOnlyList<BLife> BLives { get; } = [];

    public Interval? MissionReliability { get; }

    public Verdict? Verdict { get; }

    public IReadOnlyList<Warning> Warnings { get; } = [];

    /// <summary>The chance that a new item outlasts a time.</summary>
    public Interval Reliability(double time) =>
        Bounded(limits!.Height(table.Logs.Y(time)).MapDecreasing(z => Family.ExtremeValue.Survival(z)));

    private Interval Life(double fractionFailed) =>
        Life(limits!.Quantile(Family.ExtremeValue.Quantile(fractionFailed)));

    private Interval Life(LimitedEstimate logLife) => Bounded(logLife.Map(table.Logs.Time));

    private Interval Bounded(Interval value) => table.Failures > 0 ? value : new Interval(null, value.Lower, null);

    private IEnumerable<Warning> Cautions(LifeQuestion question)
    {
        yield return new(
            "shape_prior",
            "The results with the prior hold only if these items fail as those behind it did. "
                + "If the true shape is outside its range, they mislead, most of all far from the ages tested."
        );

        if (table.Failures is > 0 and < LifeWarnings.FewFailures && SmallSample.ShareStoppedByClock(table) > 0)
        {
            yield return new(
                "shape_prior_by_clock",
                $"With {Format.Count(table.Failures, "failure")} in a test that the clock stopped, "
                    + "the lower limits with the prior can be too high more often than they say."
            );
        }

        LifeModel alone = LifeModel.Fit(
            LifeDistribution.Weibull,
            table,
            question with
            {
                Confidence = Confidence.Of(0.95),
                BLives = [],
            }
        );
        bool beyond =
            Math.Abs(Math.Log(Shape?.Estimate ?? Math.Exp(ShapePrior.Center)) - ShapePrior.Center)
            > Conflict * ShapePrior.Spread;
        if (alone.Shape is { } shape && (shape.Lower > ShapePrior.High || shape.Upper < ShapePrior.Low || beyond))
        {
            yield return new(
                "shape_prior_conflict",
                $"The data conflict with that prior: alone, they put the shape at {Format.Number(shape.Estimate)} "
                    + $"(95% confidence interval {Format.Limits(shape)})."
            );
        }
    }
}
