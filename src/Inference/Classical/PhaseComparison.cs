using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>One phase against another.</summary>
/// <param name="Name">The phase.</param>
/// <param name="Baseline">The phase that it is compared with.</param>
/// <param name="PValue">The exact two-sided p-value: Gray-Lewis for timed tests, Fisher's for pass/fail trials.</param>
/// <param name="Differs">Whether the difference is significant, which forbids pooling the two.</param>
/// <param name="MtbfRatio">The phase's MTBF over the baseline's; null for pass/fail trials.</param>
/// <param name="ReliabilityDifference">The phase's reliability less the baseline's; null for timed tests.</param>
public sealed record PhaseComparison(
    string Name,
    string Baseline,
    double PValue,
    bool Differs,
    Interval? MtbfRatio,
    Interval? ReliabilityDifference
)
{
    internal static PhaseComparison Of(PhaseResult phase, PhaseResult baseline, Question question)
    {
        double p = phase.PValueAgainst(baseline);
        bool timed = phase.Trials is null;
        return new PhaseComparison(
            phase.Name,
            baseline.Name,
            p,
            p < question.Significance,
            timed ? GrayLewis.MtbfRatio(baseline.AsTimed(), phase.AsTimed(), question.Confidence) : null,
            timed ? null : FisherExact.ReliabilityDifference(baseline.AsTrials(), phase.AsTrials(), question.Confidence)
        );
    }
}
