using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>
/// The nominal and actual curves of the Crow Extended planning model, in which fixes go in throughout a phase.
/// </summary>
public sealed class CrowCurve : GrowthCurve
{
    /// <summary>The curves from an initial MTBF.</summary>
    /// <param name="schedule">
    /// The phases. A lag is the phase's average fix delay; with none, nothing is fixed in the phase.
    /// </param>
    /// <param name="policy">What will be fixed, and how well.</param>
    /// <param name="initialMtbf">The MTBF at the start.</param>
    /// <param name="discoveryBeta">
    /// The power of time that the count of distinct B modes follows, β, from 0.01 to 0.99.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The schedule counts trials, the MTBF is not positive, or the beta is not from 0.01 to 0.99.
    /// </exception>
    public CrowCurve(GrowthSchedule schedule, FixPolicy policy, double initialMtbf, double discoveryBeta)
        : base(schedule, policy, Guard.Positive(initialMtbf))
    {
        Guard.That(!schedule.PassFail, "The Crow Extended plan is for timed tests. Plan pass/fail trials with PM2.");
        Guard.That(
            discoveryBeta is >= 0.01 and <= 0.99,
            $"The discovery beta is {Format.Exact(discoveryBeta)}, but must be from 0.01 to 0.99: new failure "
                + $"modes must thin out for reliability to grow."
        );
        DiscoveryBeta = discoveryBeta;
        double logRate = Math.Log(policy.ManagementStrategy * InitialIntensity);
        double logScale = discoveryBeta * (logRate + SpecialFunctions.GammaLn(1 + (1 / discoveryBeta)));
        DiscoveryScale = Math.Exp(logScale);
        InitialTime = Math.Exp((logScale + Math.Log(discoveryBeta) - logRate) / (1 - discoveryBeta));
    }

    /// <summary>The power of time that the count of distinct B modes follows, β.</summary>
    public double DiscoveryBeta { get; }

    /// <summary>The scale of that count, λ.</summary>
    public double DiscoveryScale { get; }

    /// <summary>The time at which growth starts, t₀.</summary>
    public double InitialTime { get; }

    /// <inheritdoc/>
    public override double SurfacedShare(double time) =>
        time <= InitialTime ? 0 : 1 - Math.Pow(time / InitialTime, DiscoveryBeta - 1);

    /// <inheritdoc/>
    public override double ExpectedModes(double time) => DiscoveryScale * Math.Pow(time, DiscoveryBeta);

    /// <summary>The MTBF once fix delays are allowed for.</summary>
    public double Actual(double time)
    {
        int? phase = Roots.First(i => Schedule.End(i) >= time, 0, Schedule.Phases.Count - 1);
        return Idealised(phase is { } i ? Cutoff(i, time) : Schedule.LastCutoff);
    }

    /// <summary>When the nominal curve reaches an MTBF above the initial one; null if it never does.</summary>
    public double? NominalTimeTo(double mtbf)
    {
        double unseen = 1 - ShareToReach(Guard.Positive(mtbf));
        if (unseen >= 1)
        {
            return 0;
        }

        double time = unseen > 0 ? InitialTime * Math.Pow(unseen, 1 / (DiscoveryBeta - 1)) : double.PositiveInfinity;
        return time < double.PositiveInfinity ? time : null;
    }

    /// <summary>When the actual curve reaches an MTBF; null if that is not within the plan.</summary>
    public double? ActualTimeTo(double mtbf)
    {
        if (
            NominalTimeTo(mtbf) is not { } cutoff
            || Roots.First(i => Schedule.CutoffAfter(i) >= cutoff, 0, Schedule.Phases.Count - 1) is not { } phase
        )
        {
            return null;
        }

        double before = Schedule.CutoffBefore(phase);
        return cutoff == 0
            ? 0
            : Schedule.Start(phase)
                + (Schedule.Phases[phase].Exposure * (cutoff - before) / (Schedule.CutoffAfter(phase) - before));
    }

    internal override double MeanIntensity(int phase, double from, double to)
    {
        double first = Cutoff(phase, from);
        double last = Cutoff(phase, to);
        if (last - first <= 1e-7 * last)
        {
            return Intensity(last);
        }

        double stillRemovable = Policy.Removable * (UnseenUpTo(last) - UnseenUpTo(first)) / (last - first);
        return InitialIntensity * (1 - Policy.Removable + stillRemovable);
    }

    // The time up to which modes have been fixed moves evenly through a phase, from the last cut-off to the next.
    private double Cutoff(int phase, double time) =>
        Schedule.CutoffBefore(phase)
        + (
            (Schedule.CutoffAfter(phase) - Schedule.CutoffBefore(phase))
            * (time - Schedule.Start(phase))
            / Schedule.Phases[phase].Exposure
        );

    // The integral of the share not yet surfaced.
    private double UnseenUpTo(double time) =>
        time <= InitialTime
            ? time
            : InitialTime * (1 + ((Math.Pow(time / InitialTime, DiscoveryBeta) - 1) / DiscoveryBeta));
}
