using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>What a result means for a mission and for the force that carries it out.</summary>
/// <param name="Length">The exposure of one unit in the mission.</param>
/// <param name="Units">The units in the force.</param>
/// <param name="Reliability">The chance that one unit completes the mission with no failure.</param>
/// <param name="RequiredReliability">That chance for a system exactly at the requirement.</param>
/// <param name="ExpectedFailures">The mean number of failures in the force, each being repaired.</param>
/// <param name="AllowedFailures">That number for a system exactly at the requirement.</param>
public sealed record MissionContext(
    double Length,
    int Units,
    Interval Reliability,
    double? RequiredReliability,
    Interval ExpectedFailures,
    double? AllowedFailures
)
{
    internal static MissionContext? Of(PhaseResult phase, Question question)
    {
        if (
            question.Mission is not { } length
            || phase is not { MissionReliability: { } reliability, Measure: { } measure }
        )
        {
            return null;
        }

        int units = question.Units ?? 1;
        bool timed = phase.Trials is null;
        double Failures(double level) => units * length * (timed ? 1 / level : 1 - level);
        double Completes(double level) => timed ? Math.Exp(-length / level) : Math.Pow(level, length);
        double? required = question.Requirement;
        return new MissionContext(
            length,
            units,
            reliability,
            required is null ? null : Completes(required.Value),
            measure.MapDecreasing(Failures),
            required is null ? null : Failures(required.Value)
        );
    }
}
