using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Studies.LifeData;
using static RelInvest.Inference.LifeData.LifeDistribution;
using static RelInvest.Studies.LifeData.SimulatedLives;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of <c>fit</c>. Reliability and the failure rate are those at the age by which a quarter fail.
/// </summary>
internal static class LifeCoverage
{
    private static readonly LifeTest[] Tests =
    [
        new("complete", Watch.Complete, [2, 3, 10, 30]),
        new("stopped by a count", Watch.Stopped, [2, 3, 10, 30]),
        new("stopped by the clock", Watch.Clock, [3, 10, 30]),
        new("clock, 5% failing", Watch.LongClock, [3]),
        new("staggered", Watch.Staggered, [3, 10]),
        new("count, logged late", Watch.LoggedLate, [3]),
        new("inspected", Watch.Inspected, [3, 10, 30]),
        new("profile, complete", Watch.Complete, [3, 10, 15], LifeIntervals.Profile),
        new("profile, count", Watch.Stopped, [3], LifeIntervals.Profile),
    ];

    public static DesignTable[] Tables =>
        [
            new(
                "weibull",
                4000,
                Designs((lives, question, trial) => TwoParameters(Weibull, lives(Weibull), question, trial))
            ),
            new(
                "lognormal",
                4000,
                Designs((lives, question, trial) => TwoParameters(Lognormal, lives(Lognormal), question, trial))
            ),
            Plain("exponential", "few_failures_by_clock", (lives, question, trial) =>
                OneParameter(Exponential, lives(Exponential), question, trial)
            ),
            Plain("known-shape", "few_failures_by_clock", (lives, question, trial) =>
                OneParameter(Weibull, lives(Weibull), question with { KnownShape = Shape }, trial)
            ),
            Plain("kaplan-meier", "kaplan_meier_rough", (lives, _, trial) => KaplanMeier(lives(Weibull), trial)),
            Plain("bootstrap", "small_bootstrap", (lives, _, trial) => Bootstrap(lives(Exponential), trial)),
            LateEntry,
        ];

    private static DesignTable LateEntry =>
        new(
            "late-entry",
            2000,
            from truth in (LifeDistribution[])[Weibull, Lognormal]
            from failures in (int[])[10, 40]
            select new Design(
                $"{truth}, {failures}",
                trial =>
                    TwoParameters(truth, EnteredLate(truth, failures, trial.Random), new() { BLives = [10] }, trial),
                "few_failures"
            )
        );

    // Each item is first seen at an age by which from none to a half fail, and is watched until it has had an even
    // chance of failing.
    private static LifeTable EnteredLate(LifeDistribution truth, int failures, RandomStream random) =>
        new(
            Enumerable
                .Range(0, 2 * failures)
                .Select(_ =>
                {
                    double gone = random.NextDouble() / 2;
                    double luck = random.NextDouble();
                    double last = Quantile(truth, gone + ((1 - gone) * Math.Min(luck, 0.5)));
                    return (luck < 0.5 ? LifeObservation.Failure(last) : LifeObservation.Suspension(last)).EnteringAt(
                        Quantile(truth, gone)
                    );
                })
        );

    private static DesignTable Plain(
        string name,
        string warning,
        Action<Func<LifeDistribution, LifeTable>, LifeQuestion, Trial> score
    ) =>
        new(
            name,
            4000,
            Designs(
                    score,
                    Tests.Where(test => test is { Intervals: null, Watch: not (Watch.LongClock or Watch.LoggedLate) })
                )
                .Select(design => design with { Warnings = [warning] })
        );

    private static IEnumerable<Design> Designs(
        Action<Func<LifeDistribution, LifeTable>, LifeQuestion, Trial> score,
        IEnumerable<LifeTest>? tests = null
    ) =>
        from test in tests ?? Tests
        from failures in test.Sizes
        let question = new LifeQuestion { Intervals = test.Intervals, BLives = [10] }
        select new Design(
            $"{test.Name}, {failures}",
            trial => score(truth => Draw(truth, test.Watch, failures, trial.Random), question, trial),
            test.Watch == Watch.LoggedLate ? "suspended_after_failure" : "few_failures"
        );

    private static void TwoParameters(LifeDistribution truth, LifeTable lives, LifeQuestion question, Trial trial)
    {
        double age = Quantile(truth, 0.25);
        var model = LifeModel.Fit(truth, lives, question with { Mission = age });
        if (!trial.Count("has an estimate", model.Status == FitStatus.Ok))
        {
            return;
        }

        bool weibull = truth == Weibull;
        var line = new PlotLine(0, weibull ? Shape : 1 / Sigma);
        trial.Score(weibull ? "shape" : "sigma", model.Shape ?? model.Sigma, weibull ? Shape : Sigma);
        trial.Score("scale", model.Scale, 1);
        trial.Score("mean", model.Mean, Math.Exp(model.Family.MeanOffset(1 / line.Slope).Value));
        trial.Score(weibull ? "median" : "median, mu", model.Median, Quantile(truth, 0.5));
        trial.Score("B10", model.BLives[0].Life, Quantile(truth, 0.1));
        trial.Score("reliability, band", model.MissionReliability, 0.75);
        trial.Score(
            "failure rate band",
            model.Curve!.HazardBand(age).Map(rate => rate),
            model.Family.Hazard(line, Math.Log(age)) / age
        );
        trial.Warned(LifeWarnings.OfIntervals(lives, question, [model]));
    }

    private static void OneParameter(LifeDistribution truth, LifeTable lives, LifeQuestion question, Trial trial)
    {
        var model = LifeModel.Fit(truth, lives, question);
        trial.Score("every life and reliability", model.Median, Quantile(truth, 0.5));
        trial.Warned(LifeWarnings.OfKnownSpread(lives, model));
    }

    // It is scored halfway through the failures that the test is expected to see.
    private static void KaplanMeier(LifeTable lives, Trial trial)
    {
        double failed = lives.Suspensions == 0 ? 0.5 : 0.125;
        SurvivalStep? step = SurvivalCurve
            .Of(lives, Confidence.Default)
            .Steps.LastOrDefault(step => step.Time <= Quantile(Weibull, failed));
        trial.Score("reliability", step?.Reliability, 1 - failed);
        trial.Warned(LifeWarnings.OfKaplanMeier(lives));
    }

    // With suspensions the curve seldom reaches a median, and the mean is restricted to the longest time.
    private static void Bootstrap(LifeTable lives, Trial trial)
    {
        var bootstrap = LifeBootstrap.Of(lives, Confidence.Default, 1000, trial.Random.Next());
        if (lives.Suspensions == 0)
        {
            trial.Score("mean", bootstrap.Mean, 1);
            trial.Score("median", bootstrap.Median, Math.Log(2));
        }
        else if (bootstrap.RestrictedTo is { } longest)
        {
            trial.Score("restricted mean", bootstrap.RestrictedMean, 1 - Math.Exp(-longest));
        }

        trial.Warned(LifeWarnings.OfBootstrap(lives, bootstrap));
    }

    private sealed record LifeTest(string Name, Watch Watch, int[] Sizes, LifeIntervals? Intervals = null);
}
