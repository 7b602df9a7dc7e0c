using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Inference.LifeData;

namespace RelInvest.Inference;

/// <summary>What an assessment assumes beyond its log.</summary>
public sealed record AssessmentOptions
{
    /// <summary>How well failure modes will be fixed.</summary>
    public FixPlan? Fixes { get; init; }

    /// <summary>When the design changed, on the growth curve's clock. By default a change is searched for.</summary>
    public double? ChangeAt { get; init; }

    /// <summary>
    /// How limits are found for the fits of the times between failures; by default as their number suits.
    /// </summary>
    public LifeIntervals? Intervals { get; init; }

    /// <summary>The prior of the Bayesian model.</summary>
    public PhasesPrior Prior { get; init; } = new();

    /// <summary>How that model is sampled. Its seed serves every simulation in the assessment.</summary>
    public Sampling Sampling { get; init; } = new();
}
