using RelInvest.Inference.LifeData.Checks;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>The cautions that go with a life fit. Their thresholds come from the coverage study.</summary>
internal static class LifeWarnings
{
    public const int FewFailures = 15, FewToResample = 30, VeryFewFailures = 5;

    // Suspensions within this share of the last failure's age may only be that failure's age, logged late.
    private const double JustAfter = 0.02;

    public static IEnumerable<Warning> For(LifeFit fit) =>
        new[] { Missing(fit), Narrow(fit), LoggedLate(fit), NoSmallSample(fit), Misfit(fit), Extrapolated(fit), KnownShape(fit), Resampled(fit) }.OfType<Warning>();

    public static string Name(LifeDistribution distribution) => distribution switch
    {
        LifeDistribution.Exponential => "exponential",
        LifeDistribution.Weibull => "Weibull",
        _ => "lognormal",
    };

    private static Warning? Missing(LifeFit fit)
    {
        LifeModel[] missing = [.. fit.Models.Where(model => model.Status != FitStatus.Ok)];
        string remedy = fit.Question.KnownShape is null && fit.Model(LifeDistribution.Exponential).Curve is not null
            ? " If the Weibull shape is known from like items, give it with --shape."
            : "";
        string lack = fit.Failures == 0 ? "With no failures nothing can be estimated, and the results are lower bounds that rest on an assumed shape."
            : $"There is no {Format.List(missing.Select(m => Name(m.Name)), "or")} estimate. {missing.FirstOrDefault()?.Reason}";
        return missing.Length == 0 ? null : new("no_estimate", lack + remedy);
    }

    /// <summary>Whether a fit's intervals for an estimated shape or sigma cover much less than they claim.</summary>
    public static bool AreNarrow(LifeFit fit) => fit is { Intervals: LifeIntervals.Profile, Failures: < FewFailures } && EstimatesSpread(fit);

    private static bool EstimatesSpread(LifeFit fit) => fit.Models.Any(model => model is { Status: FitStatus.Ok, Parameters: 2 });

    private static Warning? Narrow(LifeFit fit)
    {
        string few = $"With {Format.Count(fit.Failures, "failure")}";
        if (AreNarrow(fit))
        {
            return new("few_failures", $"{few}, profile-likelihood intervals that rest on an estimated shape or sigma are too narrow: in simulation, "
                + "80% intervals held the truth about 63% of the time at 3 failures and 75% at 10. The estimates also understate how widely lives vary.");
        }

        return fit.Failures < VeryFewFailures && EstimatesSpread(fit)
            ? new("few_failures", $"{few}, the Weibull and lognormal estimates understate how widely lives vary. Rely on their intervals, which allow "
                + "for that, though only roughly in a test that the clock stopped.")
            : null;
    }

    private static Warning? LoggedLate(LifeFit fit)
    {
        if (fit is not { Intervals: LifeIntervals.SmallSample, Failures: < FewFailures } || !EstimatesSpread(fit))
        {
            return null;
        }

        double last = fit.Table.Observations.Where(row => row.IsExact).Max(row => row.Lower);
        int late = fit.Table.Observations.Where(row => row.IsSuspension && row.Lower > last && row.Lower <= last * (1 + JustAfter)).Sum(row => row.Count);
        return 2L * late > fit.Suspensions
            ? new("suspended_after_failure", "The survivors were suspended just after the last failure. If that failure is what stopped the test, give them "
                + $"its time, {Format.Exact(last)}: the intervals take the clock to have stopped it, and are otherwise too narrow.")
            : null;
    }

    private static Warning? NoSmallSample(LifeFit fit) => fit is { Question.Intervals: LifeIntervals.SmallSample, Intervals: LifeIntervals.Profile }
        ? new("profile_intervals", "The intervals are profile-likelihood ones, because the small-sample method needs exact failure times above 0.")
        : null;

    private static Warning? Misfit(LifeFit fit) => fit.Leading.GoodnessOfFit is { PValue: < GoodnessOfFit.Significance and var p }
        ? new("poor_fit", $"The {Name(fit.Leading.Name)} does not fit the data ({Format.P(p)}). Look at the probability plot for mixed failure modes "
            + "or coarsely rounded times, and prefer the curve that assumes no distribution.")
        : null;

    private static Warning? Extrapolated(LifeFit fit)
    {
        // An estimate that equals the longest time on paper can pass it by a rounding error.
        double longest = fit.Table.TimeRange.Most * (1 + 1e-9);
        string[] beyond = [.. new[]
        {
            fit.Leading.Mean?.Estimate > longest ? "the mean" : null,
            fit.Leading.Median?.Estimate > longest ? "the median" : null,
            fit.Question.Mission > longest && fit.Leading.Curve is not null ? "the mission" : null,
        }.OfType<string>().Concat(fit.Leading.BLives.Where(b => b.Life.Estimate > longest).Select(b => $"the {b.Name} life"))];
        return beyond.Length == 0 ? null : new("extrapolation",
            $"No item was watched beyond {Format.Exact(fit.Table.TimeRange.Most)}, which is short of {Format.List(beyond)}. "
            + "Results there rest on the choice of distribution, and their intervals do not allow for a wrong choice.");
    }

    private static Warning? KnownShape(LifeFit fit) => fit.Question.KnownShape is { } shape
        ? new("known_shape", $"The Weibull results take the shape {Format.Exact(shape)} as certain. Repeat the fit with the least and greatest shapes "
            + "that you could defend.")
        : null;

    private static Warning? Resampled(LifeFit fit) => fit.Bootstrap switch
    {
        { Reason: { } reason } => new("no_bootstrap", $"There is no bootstrap. {reason}"),
        not null when fit.Failures < FewToResample => new("small_bootstrap", $"With {Format.Count(fit.Failures, "failure")}, "
            + "bootstrap intervals are too narrow: in simulation, the 80% interval for the mean held the truth 72% of the time at 10 failures."),
        _ => null,
    };
}
