using RelInvest.Numerics;

namespace RelInvest.Workflows.Planning;

/// <summary>What a test counts.</summary>
internal enum TestKind
{
    Timed,
    PassFail,
}

/// <summary>A flag that is an MTBF in a timed plan, and a reliability in a plan of pass/fail trials.</summary>
internal sealed class LevelFlag(string name, string description)
{
    public Option<Target?> Option { get; } = Flag.Target(name, description);

    /// <summary>Whether it was written as a reliability would be; null if it was not given.</summary>
    public bool? LooksLikeReliability(Invocation run) =>
        run.Get(Option) is var (number, percent)
            ? (percent || number < 1) && StatedUnits.Of(run, Option) is null
            : null;

    /// <summary>The warning for a bare number that was taken for a reliability.</summary>
    public Warning[] AssumedPassFail(Invocation run) =>
        run.Get(Option) is (_, Percent: false)
            ?
            [
                new(
                    "pass_fail_assumed",
                    "The requirement is below 1, so it was read as the reliability of pass/fail trials. "
                        + "If it is an MTBF, add --test timed."
                ),
            ]
            : [];

    public double? Get(Invocation run, bool passFail)
    {
        if (run.Get(Option) is not var (number, percent))
        {
            return null;
        }

        Guard.That(
            passFail || !percent,
            $"{name} is a percentage, but this plan is timed, so it must be an MTBF. "
                + "'relinvest requirement' converts a mission probability to one."
        );
        double level = passFail && number >= 2 ? number / 100 : number;
        Guard.That(
            !passFail || (level < 1 && StatedUnits.Of(run, Option) is null),
            $"{name} is {run.AsWritten(Option)}, but for pass/fail trials it must be a reliability below 1, "
                + "such as 0.9 or 90%."
        );
        return level;
    }

    public double Require(Invocation run, bool passFail) => Get(run, passFail) ?? run.Require(Option).Value;
}
