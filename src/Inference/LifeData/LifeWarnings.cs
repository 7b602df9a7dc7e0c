using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>The cautions that go with a life fit. Their thresholds come from the coverage study.</summary>
internal static class LifeWarnings
{
    public const int FewFailures = 15,
        FewToResample = 30,
        VeryFewFailures = 5;

    // Suspensions within this share of the last failure's age may only be that failure's age, logged late.
    private const double JustAfter = 0.02;

    public static IEnumerable<Warning> For(LifeFit fit) =>
        [
            .. new[] { Missing(fit) }.OfType<Warning>(),
            .. OfIntervals(fit.Table, fit.Question, fit.Models),
            .. OfKnownSpread(fit.Table, fit.Leading),
            .. fit.Nonparametric is null ? [] : OfKaplanMeier(fit.Table),
            .. new[]
            {
                NoSmallSample(fit),
                Misfit(fit),
                Extrapolated(fit),
                UnseenYouth(fit),
                KnownShape(fit),
            }.OfType<Warning>(),
            .. OfBootstrap(fit.Table, fit.Bootstrap),
        ];

    public static string Name(LifeDistribution distribution) =>
        distribution switch
        {
            LifeDistribution.Exponential => "exponential",
            LifeDistribution.Weibull => "Weibull",
            _ => "lognormal",
        };

    private static Warning? Missing(LifeFit fit)
    {
        LifeModel[] missing = [.. fit.Models.Where(model => model.Status != FitStatus.Ok)];
        string remedy =
            fit.Question.KnownShape is null && fit.Model(LifeDistribution.Exponential).Curve is not null
                ? " If the Weibull shape is known from like items, give it with --shape."
                : "";
        string lack =
            fit.Failures == 0
                ? "With no failures nothing can be estimated, "
                    + "and the results are lower bounds that rest on an assumed shape."
                : $"There is no {Format.List(missing.Select(m => Name(m.Name)), "or")} estimate. "
                    + $"{missing.FirstOrDefault()?.Reason}";
        return missing.Length == 0 ? null : new("no_estimate", lack + remedy);
    }

    /// <summary>Whether a fit's intervals for an estimated shape or sigma cover much less than they claim.</summary>
    public static bool AreNarrow(LifeFit fit) =>
        fit is { Intervals: LifeIntervals.Profile, Failures: < LifeQuestion.EnoughForProfile }
        && fit.Models.Any(EstimatesSpread);

    /// <summary>Where the intervals for an estimated shape or sigma fall short.</summary>
    public static IEnumerable<Warning> OfIntervals(
        LifeTable table,
        LifeQuestion question,
        IEnumerable<LifeModel> models
    )
    {
        if (table.Failures >= LifeQuestion.EnoughForProfile || !models.Any(EstimatesSpread))
        {
            yield break;
        }

        string few = $"With {Format.Count(table.Failures, "failure")}";
        if (question.IntervalsFor(table) == LifeIntervals.Profile)
        {
            yield return new(
                "few_failures",
                $"{few}, profile-likelihood intervals that rest on an estimated shape or sigma are too narrow. "
                    + "The estimates also understate how widely lives vary."
            );
            yield break;
        }

        if (table.Failures < VeryFewFailures)
        {
            yield return new(
                "few_failures",
                $"{few}, the Weibull and lognormal estimates understate how widely lives vary. "
                    + "Rely on their intervals, "
                    + "which allow for that, though only roughly for the mean, "
                    + "the failure rate, and a test that the clock stopped."
            );
        }

        double last = table.Observations.Where(row => row.IsExact).Max(row => row.Lower);
        int late = table
            .Observations.Where(row => row.IsSuspension && row.Lower > last && row.Lower <= last * (1 + JustAfter))
            .Sum(row => row.Count);
        if (table.Failures < FewFailures && 2L * late > table.Suspensions)
        {
            yield return new(
                "suspended_after_failure",
                "The survivors were suspended just after the last failure. If that failure is what stopped the test, "
                    + $"give them its time, {Format.Exact(last)}: "
                    + "the intervals take the clock to have stopped it, and are otherwise too narrow."
            );
        }
    }

    /// <summary>
    /// When the clock stops a test, a model with one parameter rests on a small count, whose steps a smooth weight
    /// cannot follow.
    /// </summary>
    public static Warning[] OfKnownSpread(LifeTable table, LifeModel model)
    {
        bool fewCounted =
            model is { Status: FitStatus.Ok, Parameters: 1 }
            && table is { Failures: < VeryFewFailures, InexactFailures: 0 };
        if (!fewCounted || SmallSample.ShareStoppedByClock(table) == 0)
        {
            return [];
        }

        string exact =
            model.Name == LifeDistribution.Exponential
                ? " 'relinvest assess' gives the exact interval from the total exposure."
                : "";
        return
        [
            new(
                "few_failures_by_clock",
                $"With {Format.Count(table.Failures, "failure")} in a test that the clock stopped, "
                    + $"the lower limits under the {Name(model.Name)} can be too high more often than they say.{exact}"
            ),
        ];
    }

    public static Warning[] OfKaplanMeier(LifeTable table) =>
        table is { Failures: > 0 and < FewFailures, InexactFailures: 0 }
            ?
            [
                new(
                    "kaplan_meier_rough",
                    $"With fewer than {FewFailures} failures, "
                        + "the Kaplan-Meier upper limits are too low more often than they say."
                ),
            ]
            : [];

    public static Warning[] OfBootstrap(LifeTable table, LifeBootstrap? bootstrap) =>
        bootstrap switch
        {
            { Reason: { } reason } => [new("no_bootstrap", $"There is no bootstrap. {reason}")],
            not null when table.Failures < FewToResample =>
            [
                new(
                    "small_bootstrap",
                    $"With {Format.Count(table.Failures, "failure")}, "
                        + "bootstrap intervals are too narrow, above all for the mean."
                ),
            ],
            _ => [],
        };

    private static bool EstimatesSpread(LifeModel model) => model is { Status: FitStatus.Ok, Parameters: 2 };

    private static Warning? NoSmallSample(LifeFit fit) =>
        fit is { Question.Intervals: LifeIntervals.SmallSample, Intervals: LifeIntervals.Profile }
            ? new(
                "profile_intervals",
                "The intervals are profile-likelihood ones, "
                    + "because the small-sample method needs exact failure times above 0, "
                    + "of items watched from new."
            )
            : null;

    private static Warning? Misfit(LifeFit fit) =>
        fit.Leading.GoodnessOfFit is { PValue: < GoodnessOfFit.Significance and var p }
            ? new(
                "poor_fit",
                $"The {Name(fit.Leading.Name)} does not fit the data ({Format.P(p)}). "
                    + "Look at the probability plot for mixed failure modes "
                    + "or coarsely rounded times, and prefer the curve that assumes no distribution."
            )
            : null;

    private static Warning? Extrapolated(LifeFit fit)
    {
        // An estimate that equals the longest time on paper can pass it by a rounding error.
        double longest = fit.Table.TimeRange.Most * (1 + 1e-9);
        string[] beyond =
        [
            .. new[]
            {
                fit.Leading.Mean?.Estimate > longest ? "the mean" : null,
                fit.Leading.Median?.Estimate > longest ? "the median" : null,
                fit.Question.Mission > longest && fit.Leading.Curve is not null ? "the mission" : null,
            }
                .OfType<string>()
                .Concat(fit.Leading.BLives.Where(b => b.Life.Estimate > longest).Select(b => $"the {b.Name} life")),
        ];
        return beyond.Length == 0
            ? null
            : new(
                "extrapolation",
                $"No item was watched beyond {Format.Exact(fit.Table.TimeRange.Most)}, "
                    + $"which is short of {Format.List(beyond)}. "
                    + "Results there rest on the choice of distribution, "
                    + "and their intervals do not allow for a wrong choice."
            );
    }

    private static Warning? UnseenYouth(LifeFit fit) =>
        fit.Table.LateEntries < fit.Items
            ? null
            : new(
                "late_entry",
                $"No item was watched before the age of {Format.Exact(fit.Table.LeastEntry)}. "
                    + "Failures before that age are inferred from the distribution alone, "
                    + "and the curve that assumes no distribution takes there to be none."
            );

    private static Warning? KnownShape(LifeFit fit) =>
        fit.Question.KnownShape is { } shape
            ? new(
                "known_shape",
                $"The Weibull results take the shape {Format.Exact(shape)} as certain. "
                    + "Repeat the fit with the least and greatest shapes "
                    + "that you could defend."
            )
            : null;
}
