using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Numerics;

namespace RelInvest.Reports.LifeData;

/// <summary>How the numbers of a life fit were obtained.</summary>
internal static class FitMethods
{
    public static string[] Of(LifeFit fit) =>
        fit.Failures == 0
            ?
            [
                "With no failures, each bound comes from the distribution "
                    + "under which a test with no failures has a chance of "
                    + $"{Format.Percent(1 - fit.Question.Confidence.Level)}. The bounds are exact.",
            ]
            :
            [
                .. new[]
                {
                    Fits(fit),
                    Entry(fit.Table),
                    Rate(fit),
                    TestOfFit(fit),
                    Curve(fit),
                    Bootstrap(fit),
                }.OfType<string>(),
            ];

    public static string Fits(LifeFit fit)
    {
        string intervals =
            fit.Intervals == LifeIntervals.SmallSample
                ? "small-sample intervals. They are Lawless's conditional intervals, "
                    + "which are exact for parameters, B-lives and reliability when every item "
                    + "failed or a failure stopped the test. Their adjustment for items "
                    + "suspended at other ages is RelInvest's own, and rests on simulation."
                : "profile-likelihood intervals. "
                    + "The exponential's interval is therefore narrower than the exact one for an MTBF.";
        return "Life distributions were fitted by maximum likelihood, "
            + $"with two-sided {fit.Question.Confidence} {intervals} "
            + "AICc and BIC count every item, failed or not.";
    }

    public static string? Entry(LifeTable table) =>
        table.LateEntries == 0
            ? null
            : $"{Format.Count(table.LateEntries, "item")} came under observation already old. "
                + "Each one's likelihood was divided by its chance of lasting "
                + "to that age, and it counts as at risk only from then on. All results are for a new item.";

    public static string? Rate(LifeFit fit)
    {
        if (fit.ConstantRate.Status != FitStatus.Ok)
        {
            return null;
        }

        string source = fit.ConstantRate.SimulatedPValue is null
            ? "the chi-square distribution"
            : $"{Simulator.Repeats} simulated repeats of the test, so it holds with few failures";
        return "A constant failure rate was tested by the likelihood ratio of the Weibull to the exponential, "
            + $"at {Format.ExactPercent(fit.Question.Significance)}. The p-value comes from {source}.";
    }

    private static string? TestOfFit(LifeFit fit) =>
        fit.Models.Select(model => model.GoodnessOfFit?.Test).FirstOrDefault(test => test is not null) switch
        {
            FitTest.AndersonDarling => "Fit was tested by the Anderson-Darling distance from the "
                + $"Kaplan-Meier curve, against {Simulator.Repeats} samples "
                + "simulated with like suspensions and refitted.",
            FitTest.Curvature => "Fit was tested by the score test of a straight probability "
                + "plot against a cubic, with a chi-square p-value.",
            _ => null,
        };

    private static string Curve(LifeFit fit) =>
        fit.Table.InexactFailures > 0
            ? "Turnbull's estimate assumes no distribution. An interval includes its upper end but not its lower."
            : "The Kaplan-Meier estimate assumes no distribution. "
                + "Its limits are Greenwood's on the log-log scale, and hold at each age singly.";

    private static string? Bootstrap(LifeFit fit) =>
        fit.Bootstrap is { Status: FitStatus.Ok } bootstrap
            ? $"The bootstrap resampled the items {Format.Exact(bootstrap.Resamples)} times, "
                + "and gives bias-corrected and accelerated (BCa) intervals for the "
                + "mean and median of the Kaplan-Meier curve."
            : null;
}
