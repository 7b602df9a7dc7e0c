using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>A phase of a planned growth program.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Exposure">Its own length, in exposure or trials.</param>
/// <param name="Lag">
/// How long before the phase's end a failure mode must surface to be fixed in the corrective action period that follows
/// it. Null if no such period follows.
/// </param>
public sealed record SchedulePhase(string Name, double Exposure, double? Lag = null);

/// <summary>The phases of a growth program, in time order.</summary>
public sealed class GrowthSchedule
{
    private const int MostPhases = 1000;

    // By phase, on the plan's clock: its end, and the time up to which the modes seen are fixed once it is over.
    private readonly double[] ends;
    private readonly double[] cutoffs;

    /// <summary>Lays the phases end to end.</summary>
    /// <param name="phases">At least one must be followed by a corrective action period.</param>
    /// <param name="passFail">Whether they count pass/fail trials.</param>
    /// <exception cref="InvalidInputException">
    /// There are no phases or over 1,000, none has a lag, a length is not positive, or a lag is negative or reaches
    /// back past an earlier phase's fixes.
    /// </exception>
    public GrowthSchedule(IEnumerable<SchedulePhase> phases, bool passFail = false)
    {
        Phases = [.. phases];
        PassFail = passFail;
        Guard.That(
            Phases.Count is > 0 and <= MostPhases,
            $"A growth plan takes from 1 to {Format.Exact(MostPhases)} phases, but there are "
                + $"{Format.Exact(Phases.Count)}."
        );
        Guard.That(
            Periods > 0,
            "No phase has a lag, so no fix is ever made. Give a lag (0 will do) to each phase that a "
                + "corrective action period follows."
        );
        ends = new double[Phases.Count];
        cutoffs = new double[Phases.Count];
        for (int i = 0; i < Phases.Count; i++)
        {
            SchedulePhase phase = Phases[i];
            ends[i] = Start(i) + Guard.Positive(phase.Exposure, $"The length of {phase.Name}");
            cutoffs[i] = phase.Lag is { } lag
                ? ends[i] - Guard.NonNegative(lag, $"The lag of {phase.Name}")
                : CutoffBefore(i);
            Guard.That(
                cutoffs[i] >= CutoffBefore(i) - (1e-12 * ends[i]),
                $"The lag of {phase.Name} is {Format.Exact(phase.Lag ?? 0)}, which reaches back before "
                    + $"{(CutoffBefore(i) > 0 ? "the modes that were already fixed" : "the start of testing")}. "
                    + $"It can be at most {Format.Exact(ends[i] - CutoffBefore(i))}."
            );
            cutoffs[i] = Math.Max(cutoffs[i], CutoffBefore(i));
        }
    }

    /// <summary>The phases in time order.</summary>
    public IReadOnlyList<SchedulePhase> Phases { get; }

    /// <summary>Whether the phases count pass/fail trials.</summary>
    public bool PassFail { get; }

    /// <summary>The number of corrective action periods.</summary>
    public int Periods => Phases.Count(phase => phase.Lag is not null);

    /// <summary>The whole program's exposure.</summary>
    public double Exposure => ends[^1];

    /// <summary>The time by which a mode must surface to be fixed at all.</summary>
    internal double LastCutoff => cutoffs[^1];

    internal double Start(int phase) => phase == 0 ? 0 : ends[phase - 1];

    internal double End(int phase) => ends[phase];

    /// <summary>
    /// Modes that surfaced by this time are fixed once the phase and its corrective action period are over.
    /// </summary>
    internal double CutoffAfter(int phase) => cutoffs[phase];

    internal double CutoffBefore(int phase) => phase == 0 ? 0 : cutoffs[phase - 1];
}
