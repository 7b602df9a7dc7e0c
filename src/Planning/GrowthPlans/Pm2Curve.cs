using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>
/// The curve of the Planning Model based on Projection Methodology. The system changes only in corrective action
/// periods.
/// </summary>
public sealed class Pm2Curve : GrowthCurve
{
    // The time by which half the B-mode intensity has surfaced: 1/b, or ν for trials.
    private readonly double halfTime;

    /// <summary>The curve that reaches the goal with the last corrective action period.</summary>
    /// <param name="schedule">The phases; with trials the model is the discrete one.</param>
    /// <param name="policy">What will be fixed, and how well.</param>
    /// <param name="initial">The MTBF or reliability at the start.</param>
    /// <param name="goal">The MTBF or reliability to reach.</param>
    /// <exception cref="InvalidInputException">
    /// The goal is not between the initial level and the growth potential, or the lags leave no testing before the last
    /// fixes.
    /// </exception>
    public Pm2Curve(GrowthSchedule schedule, FixPolicy policy, double initial, double goal)
        : base(schedule, policy, schedule.PassFail ? Guard.Probability(initial) : Guard.Positive(initial))
    {
        RequireWithinReach(schedule.PassFail ? Guard.Probability(goal) : Guard.Positive(goal));
        Guard.That(
            Elapsed(schedule.LastCutoff) > 0,
            "The lags leave no testing in which to find failure modes before the last corrective "
                + "action period. Shorten them."
        );
        double share = ShareToReach(goal);
        halfTime = Elapsed(schedule.LastCutoff) * (1 - share) / share;
    }

    /// <summary>How fast B modes surface, b. In the discrete model it is 1/ν.</summary>
    public double DiscoveryRate => 1 / halfTime;

    /// <inheritdoc/>
    public override double SurfacedShare(double time) => Elapsed(time) / (halfTime + Elapsed(time));

    /// <inheritdoc/>
    public override double ExpectedModes(double time) =>
        Policy.ManagementStrategy
        * InitialIntensity
        * halfTime
        * (
            Schedule.PassFail
                ? SpecialFunctions.DiGamma(halfTime + time) - SpecialFunctions.DiGamma(halfTime)
                : LogMath.Log1p(time / halfTime)
        );

    internal override double MeanIntensity(int phase, double from, double to) =>
        Intensity(Schedule.CutoffBefore(phase));

    // The first trial is made with nothing yet learned.
    private double Elapsed(double time) => Schedule.PassFail ? Math.Max(0, time - 1) : time;
}
