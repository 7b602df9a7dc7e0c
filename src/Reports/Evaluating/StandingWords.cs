using RelInvest.Inference;
using RelInvest.Numerics;

namespace RelInvest.Reports.Evaluating;

/// <summary>A measure's numbers as tables, figures and sentences give them.</summary>
internal static class StandingWords
{
    public static bool IsPassFail(this Standing standing) => standing.Assessed.Reliability is not null;

    /// <summary>A value with no unit, never rounded onto the threshold.</summary>
    public static string Bare(this Standing standing, double? value) =>
        standing.IsPassFail()
            ? Format.PercentAgainst(value, standing.Requirement)
            : Format.Against(value, standing.Requirement);

    /// <summary>A threshold or an objective, as it was given.</summary>
    public static string Stated(this Standing standing, double? level) =>
        level switch
        {
            null => Format.None,
            _ when standing.IsPassFail() => Format.ExactPercent(level.Value),
            _ => Format.Exact(level.Value),
        };

    /// <summary>The estimate or, with no failures, the bound.</summary>
    public static string Estimate(this Standing standing, PhaseStanding phase) =>
        phase.Value switch
        {
            null => Format.None,
            { Estimate: null } => $"at least {standing.Bare(phase.LowerBound)}",
            { Estimate: { } only } when phase is { Failures: 1, Mtbf: not null } => Format.Exact(only),
            var value => standing.Bare(value.Estimate),
        };

    public static string WithUnit(this Standing standing, string number) =>
        standing.IsPassFail() ? number : $"{number} {standing.Unit}";

    /// <summary>"11 failures in 15,402 miles".</summary>
    public static string Evidence(this Standing standing, PhaseStanding phase) =>
        $"{Format.Failures(phase.Failures)} in {new ExposureUnit(standing.Unit).Amount(phase.Exposure)}";

    /// <summary>The limits that the verdict rests on.</summary>
    public static Interval Shown(this Standing standing)
    {
        PhaseStanding phase = standing.Assessed;
        return standing.OneSided
            ? new Interval(phase.Value!.Estimate, phase.LowerBound, standing.IsPassFail() ? 1 : null)
            : phase.Value!;
    }

    /// <summary>"80% interval", or "one-sided 80% bound".</summary>
    public static string LimitsName(this Standing standing) =>
        standing.OneSided ? $"one-sided {standing.Confidence} bound" : $"{standing.Confidence} interval";
}
