using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Numerics;

namespace RelInvest.Planning.Assurance;

/// <summary>What is believed of the MTBF before an assurance test.</summary>
public abstract class AssurancePrior
{
    private protected AssurancePrior() { }

    /// <summary>A gamma prior on the failure rate, worth some failures in some exposure.</summary>
    /// <exception cref="InvalidInputException">
    /// The failures are not from 0.05 to a million, or the exposure is not positive.
    /// </exception>
    public static AssurancePrior Gamma(double failures, double exposure)
    {
        Guard.That(failures is >= 0.05 and <= 1e6, "--prior-failures must be from 0.05 to a million.");
        return new GammaPrior(failures, Guard.Positive(exposure, "prior exposure"));
    }

    /// <summary>
    /// The prediction for the phase after the one that <paramref name="earlier"/> assesses, allowing for the shift into
    /// it.
    /// </summary>
    /// <param name="earlier">The posterior of the phases so far.</param>
    /// <param name="variant">The variant to be tested; by default all, mixed as in that phase.</param>
    /// <param name="degradation">The share of the MTBF that is expected to be lost in the next phase.</param>
    /// <exception cref="InvalidInputException">
    /// The posterior is of pass/fail trials or Weibull lives, it has no such variant, or the degradation is not at
    /// least 0 and below 1.
    /// </exception>
    public static AssurancePrior After(PhasesPosterior earlier, string? variant = null, double degradation = 0) =>
        NextPhasePrior.Of(earlier, variant, degradation);

    /// <summary>The prior probability that the MTBF is below a value.</summary>
    public abstract double Below(double mtbf);

    /// <summary>The prior median of the MTBF, with its equal-tailed interval.</summary>
    public Interval Mtbf(Confidence confidence) =>
        new(Quantile(0.5), Quantile(confidence.LowerTail), Quantile(confidence.UpperTail));

    /// <summary>
    /// Whether this is a belief about a chance of success. That then stands for the MTBF, and trials for exposure.
    /// </summary>
    internal virtual bool PassFail => false;

    internal abstract double Quantile(double p);

    /// <summary>The chance that a system of a known MTBF passes a test.</summary>
    internal virtual double Passes(double exposure, int allowed, double mtbf) =>
        Tails.PoissonAtMost(allowed, exposure / mtbf);

    /// <summary>The same belief held with half the strength, or twice.</summary>
    internal abstract AssurancePrior Borrowing(bool stronger);

    /// <summary>The risks of a test, as a function of its exposure and allowed failures.</summary>
    internal abstract Func<double, int, PosteriorRisks> Risks(double requirement, double goal);
}

/// <summary>
/// The chance of passing, P(MTBF &lt; requirement | pass), P(MTBF &gt; goal | fail) and P(fail and MTBF &gt; goal).
/// </summary>
internal sealed record PosteriorRisks(double Pass, double Consumer, double Producer, double FailsAboveGoal)
{
    public static PosteriorRisks Of(double pass, double consumer, double fail, double failsAboveGoal) =>
        new(
            Math.Min(1, pass),
            consumer,
            fail > 0 ? Math.Clamp(failsAboveGoal / fail, 0, 1) : 0,
            Math.Max(0, failsAboveGoal)
        );
}
