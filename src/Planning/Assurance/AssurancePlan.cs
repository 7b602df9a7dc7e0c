using RelInvest.Numerics;

namespace RelInvest.Planning.Assurance;

/// <summary>Which assurance plan is recommended.</summary>
public enum AssuranceRule
{
    /// <summary>
    /// The first that holds both risks, and that a system above the goal fails no more often than the producer risk.
    /// </summary>
    Passable,

    /// <summary>
    /// The first that holds both risks. Where the prior doubts the goal, even a good system may seldom pass it.
    /// </summary>
    Shortest,
}

/// <summary>What a test must assure.</summary>
/// <param name="Requirement">The MTBF that a passed system should have.</param>
/// <param name="Goal">The MTBF above which a system should not fail the test.</param>
/// <param name="ConsumerRisk">The most that P(MTBF &lt; requirement | pass) may be.</param>
/// <param name="ProducerRisk">The most that P(MTBF &gt; goal | fail) may be.</param>
public sealed record AssuranceCriteria(
    double Requirement,
    double Goal,
    double ConsumerRisk = 0.2,
    double ProducerRisk = 0.2
)
{
    /// <summary>Which plan is recommended.</summary>
    public AssuranceRule Rule { get; init; }

    /// <summary>The failures allowed by a plan of the caller's own choosing, up to 2,000.</summary>
    public int? AllowedFailures
    {
        get;
        init => field = value is { } n ? Guard.InRange(n, 0, AssuranceSearch.MostAllowed, "allowed failures") : null;
    }

    /// <summary>
    /// The length of a chosen test. With no <see cref="AllowedFailures"/>, it allows the most that hold the consumer
    /// risk.
    /// </summary>
    public double? Exposure
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "exposure") : null;
    }
}

/// <summary>
/// An assurance test, beside the classical test that allows as many failures. Unless chosen, its length just holds the
/// consumer risk.
/// </summary>
/// <param name="AllowedFailures">The most failures with which the system passes.</param>
/// <param name="Exposure">The length of the test; 0 when the prior alone holds the consumer risk.</param>
/// <param name="ConsumerRisk">P(MTBF &lt; requirement | pass).</param>
/// <param name="ProducerRisk">P(MTBF &gt; goal | fail).</param>
/// <param name="HoldsBoth">Whether both risks are within their limits.</param>
/// <param name="PassProbability">The chance of passing, by the prior.</param>
/// <param name="PassAtRequirement">
/// The chance that a system exactly at the requirement passes: this test's classical consumer risk.
/// </param>
/// <param name="ClassicalExposure">The length that holds that classical risk to the same limit.</param>
/// <param name="ClassicalProducerRisk">The chance that a system exactly at the goal fails the classical test.</param>
public sealed record AssurancePlan(
    int AllowedFailures,
    double Exposure,
    double ConsumerRisk,
    double ProducerRisk,
    bool HoldsBoth,
    double PassProbability,
    double PassAtRequirement,
    double ClassicalExposure,
    double ClassicalProducerRisk
)
{
    /// <summary>The length of a pass/fail test; null for a timed one.</summary>
    public int? Trials { get; init; }

    /// <summary>
    /// P(pass | MTBF &gt; goal) or, where the prior gives the goal less than one chance in a million, P(pass | exactly
    /// the goal).
    /// </summary>
    public double PassAboveGoal { get; init; }
}

/// <summary>The plan under weaker or stronger borrowing.</summary>
/// <param name="Name">"weaker" or "stronger".</param>
/// <param name="Recommended">The plan that would then be recommended.</param>
/// <param name="ConsumerRiskOfMainPlan">The consumer risk that the main plan would then have.</param>
/// <param name="Changes">Whether the recommended length differs from the main one by more than a quarter.</param>
public sealed record AssuranceVariation(
    string Name,
    AssurancePlan Recommended,
    double ConsumerRiskOfMainPlan,
    bool Changes
);
