using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>Judges a posterior by the same rules as an exact interval, and says when two findings differ.</summary>
internal static class PosteriorVerdict
{
    public static Verdict? Of(double? probabilityMeets, Question question) =>
        probabilityMeets switch
        {
            null => null,
            var p when p > Threshold(question) => Verdict.Met,
            >= 0.5 => Verdict.Demonstrated,
            var p when p < question.Confidence.LowerTail => Verdict.Failed,
            _ => Verdict.NotDemonstrated,
        };

    /// <summary>The probability of meeting the requirement above which the verdict is met.</summary>
    public static double Threshold(Question question) =>
        question.OneSided ? question.Confidence.Level : question.Confidence.UpperTail;

    /// <summary>
    /// With no requirement to give a verdict, a finding changes when the median leaves the middle half of the main
    /// posterior.
    /// </summary>
    public static bool Moves(Marginal main, Marginal other) => Math.Abs(main.Below(other.Quantile(0.5)) - 0.5) > 0.25;
}
