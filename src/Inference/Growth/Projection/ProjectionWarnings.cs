using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>What can make a projection mislead.</summary>
internal static class ProjectionWarnings
{
    public const string JudgedFixes = "projection_judged_fixes";

    private const int ManyModes = 15;

    // MIL-HDBK-189C: programs rarely achieve more than this share of their growth potential.
    private const double AchievableShare = 0.8;

    public static IEnumerable<Warning> Of(ProjectionResult result, FailureModes test) =>
        [.. OfPlan(result), .. OfDiscovery(result), .. OfAssumptions(result, test)];

    /// <summary>
    /// For trials a goal's share of the potential compares −ln R, and would be taken for a ratio of reliabilities if
    /// that were not said.
    /// </summary>
    public static string Scale(ProjectionResult result) =>
        result.PassFail ? " when both are put as mean trials between failures" : "";

    private static IEnumerable<Warning> OfPlan(ProjectionResult result)
    {
        if (result.GoalShareOfPotential is > AchievableShare and var share)
        {
            string goal = $"The {(result.Goal == result.Question.Requirement ? "requirement" : "goal")}";
            yield return share > 1
                ? new(
                    "goal_above_potential",
                    $"{goal} is above the growth potential. More testing will not reach it: that takes fixes for more "
                        + "modes, better fixes or a redesign."
                )
                : new(
                    "goal_near_potential",
                    $"{goal} is {Format.Percent(share)} of the growth potential{Scale(result)}. "
                        + "Programs rarely achieve more than 80% of it (MIL-HDBK-189C)."
                );
        }

        if (result is { Projected: not null, FixEffectivenessSd: { } sd })
        {
            string allowed =
                sd == 0
                    ? "The intervals take that judgment as exact, and are too narrow unless it is."
                    : $"The intervals allow for an error in it of {Format.Exact(100 * sd)} percentage points (a "
                        + "standard deviation, for all the fixes together and again for each), and are too narrow "
                        + "if it is larger: set it with --fef-sd.";
            yield return new(
                JudgedFixes,
                $"The projection rests on judged fix effectiveness, and only a further test can confirm it. {allowed}"
            );
        }

        if (result.MeanFixEffectiveness > 0.85)
        {
            yield return new(
                "projection_optimistic_fixes",
                $"The fixes are credited with removing {Format.Percent(result.MeanFixEffectiveness)} of their "
                    + "modes' failures on average. Growth plans usually assume about 70%."
            );
        }
    }

    private static IEnumerable<Warning> OfDiscovery(ProjectionResult result)
    {
        if (result.Status == FitStatus.Ok && result.Fixes.Count < 5)
        {
            yield return new(
                "projection_few_modes",
                $"The projection rests on only {Format.Count(result.Fixes.Count, "mode")} with a fix, so the "
                    + "rate of the modes not yet seen is poorly known and the intervals are rough."
            );
        }

        if (result.DiscoveryShape >= 1)
        {
            yield return new(
                "projection_modes_not_thinning",
                "New failure modes were still appearing as fast as ever (discovery shape "
                    + $"{Format.Number(result.DiscoveryShape)}). Most of the failure rate may lie in modes not yet "
                    + "seen, so the projection can even fall below the demonstrated MTBF."
            );
        }

        // The modes seen once estimate the same thing as the curve does, with no model (Good and Turing).
        int once = result.Fixes.Count(fix => fix.Failures == 1);
        if (
            result is { DiscoveryShape: not null, Fit.Unseen: { } unseen }
            && Math.Abs(once - unseen) > 2 * Math.Sqrt(unseen)
        )
        {
            yield return new(
                "projection_unseen_doubtful",
                $"The discovery curve implies about {Format.Number(unseen, 2)} BD modes seen only once, "
                    + $"but there are {once}. So it probably {(once < unseen ? "overstates" : "understates")} "
                    + "the modes not yet seen, and the MTBF after the fixes may lie "
                    + $"{(once < unseen ? "above" : "below")} the interval."
            );
        }
        else if (result is { Model: ProjectionModel.AmsaaCrow, Fixes.Count: > ManyModes })
        {
            yield return new(
                "projection_errs_low",
                "With this many modes, the model tends to overstate those not yet seen, so its "
                    + "interval errs on the low side."
            );
        }

        if (result.Shrinkage == 0)
        {
            yield return new(
                "projection_no_repeats",
                "No mode was seen twice, so each may be one of very many rare modes, and the projection "
                    + "credits the fixes with almost nothing."
            );
        }
    }

    private static IEnumerable<Warning> OfAssumptions(ProjectionResult result, FailureModes test)
    {
        bool allDelayed = test.Modes.All(mode => mode.Class != ModeClass.BC);
        int seen = result.Fixes.Sum(fix => fix.Failures);
        if (result.Fit.Implied is { } implied && (implied > 1.5 * seen || (allDelayed && implied < seen / 1.5)))
        {
            yield return new(
                "projection_counts_disagree",
                $"AMPM uses only first occurrences, and from them expects {Format.Number(implied)} failures of "
                    + $"the modes to be fixed, where {Format.Exact(seen)} were seen. Its projection is probably too "
                    + $"{(implied > seen ? "low" : "high")}; compare it with the default model's."
            );
        }

        if (
            test.PassFail
            && test.Failures <= test.Exposure
            && 1 - (test.Failures / test.Exposure) is var counted
            && result.Demonstrated?.Estimate - counted > 0.02
        )
        {
            yield return new(
                "projection_modes_overlap",
                "The discrete projection lets several modes fail in one trial. If each failure was a different trial, "
                    + $"only {Format.Percent(counted)} of the trials succeeded, and its reliabilities are optimistic."
            );
        }

        if (
            test.Times is { } times
            && allDelayed
            && result.Model != ProjectionModel.Ampm
            && TrendTest.Of(times, result.Question.Significance) is { Direction: not TrendDirection.None } trend
        )
        {
            yield return new(
                "projection_rate_not_constant",
                "The projection assumes that the failure rate stayed constant until the fixes, but it changed "
                    + $"({Format.P(trend.PValue)}). Class as BC any mode that was fixed during the test."
            );
        }
    }
}
