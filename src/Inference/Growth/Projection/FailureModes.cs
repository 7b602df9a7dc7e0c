using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>The failure modes of a test, from which the reliability after their fixes is projected.</summary>
public sealed class FailureModes
{
    private FailureModes(IEnumerable<FailureMode> modes, double exposure, bool passFail)
    {
        Modes = [.. modes];
        Exposure = Guard.Positive(exposure);
        PassFail = passFail;
        Guard.That(
            Modes.Sum(mode => (long)mode.Failures) <= 1_000_000_000,
            "There are more than a " + "billion failures. Check " + "the failures column."
        );
        Failures = Modes.Sum(mode => mode.Failures);
        if (Modes.FirstOrDefault(mode => passFail ? mode.Failures > exposure : mode.FirstTime > exposure) is { } beyond)
        {
            throw new InvalidInputException(
                passFail
                    ? $"Mode {beyond.Name} has {beyond.Failures} failures, more than the "
                        + $"{Format.Exact(exposure)} trials."
                    : $"Mode {beyond.Name} was first seen at {Format.Exact(beyond.FirstTime!.Value)}, after the "
                        + $"end of the test at {Format.Exact(exposure)}."
            );
        }
    }

    /// <summary>The modes.</summary>
    public IReadOnlyList<FailureMode> Modes { get; }

    /// <summary>The exposure T, or the number of trials.</summary>
    public double Exposure { get; }

    /// <summary>Whether the test was of pass/fail trials.</summary>
    public bool PassFail { get; }

    /// <summary>The failures of all modes.</summary>
    public int Failures { get; }

    /// <summary>Every failure's time, which a test with BC modes needs.</summary>
    internal FailureTimes? Times { get; private init; }

    /// <summary>The error of the judged fix effectiveness, where it was given.</summary>
    internal double? EffectivenessSd { get; private init; }

    /// <summary>What was assumed in classing the modes.</summary>
    internal IReadOnlyList<Warning> Warnings { get; private init; } = [];

    /// <summary>
    /// The modes of a test that ran for an exposure. With BC modes, <paramref name="times"/> must give the time of
    /// every failure.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The exposure is not positive, a mode was first seen after it, or the times disagree with the modes on the
    /// failures or the end.
    /// </exception>
    public static FailureModes InExposure(double exposure, IEnumerable<FailureMode> modes, FailureTimes? times = null)
    {
        var result = new FailureModes(modes, exposure, passFail: false) { Times = times };
        Guard.That(
            times is null || (times.Failures == result.Failures && Math.Abs(times.End - exposure) <= 1e-9 * exposure),
            "The failure times and the modes must agree on the number of failures and on the end of the test."
        );
        return result;
    }

    /// <summary>The modes of a test of pass/fail trials.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no trials, or a mode has more failures than there are trials.
    /// </exception>
    public static FailureModes InTrials(int trials, IEnumerable<FailureMode> modes) =>
        new(modes, Guard.AtLeast(trials, 1), passFail: true);

    /// <summary>
    /// The modes of a log, on the clock of all its units together. A mode's class is its class column, or else its
    /// label's prefix.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The log does not list every failure, a BD failure has no mode, or a mode has an unknown class, two classes or
    /// two fix effectivenesses.
    /// </exception>
    public static FailureModes Of(TestLog log, FixPlan? fixes = null)
    {
        SystemClock? clock = LogRecords.HasTimes(log) ? new SystemClock(log) : null;
        int unlisted = log.Cells.Sum(cell => cell.Failures) - log.Failures.Sum(failure => failure.Count);
        Guard.That(unlisted == 0, "A projection needs the mode of each failure. Add a mode column.");
        double exposure = clock?.End ?? log.Cells.Sum(cell => cell.Exposure);
        var classing = new ModeClassing(log.Failures, failure => clock?.At(failure), fixes ?? new FixPlan());
        if (log.Phases.Count > 1 && classing.Modes.All(mode => mode.Class != ModeClass.BC))
        {
            classing.Warnings.Add(
                new(
                    "projection_several_phases",
                    $"The projection takes the {log.Phases.Count} phases as one test with no fixes yet made, "
                        + "and would credit again any fix made between them. Class such modes as BC, or project "
                        + "from the last phase alone with 'growth project --phase'."
                )
            );
        }

        return new FailureModes(classing.Modes, exposure, log.PassFail)
        {
            Times = clock is null ? null : LogRecords.Times(log, clock),
            Warnings = classing.Warnings,
            EffectivenessSd = fixes?.EffectivenessSd,
        };
    }

    /// <summary>
    /// The same modes, with the error of their judged fix effectiveness as <see cref="FixPlan.EffectivenessSd"/>
    /// describes it.
    /// </summary>
    public FailureModes WithEffectivenessSd(double sd) =>
        new(Modes, Exposure, PassFail)
        {
            Times = Times,
            Warnings = Warnings,
            EffectivenessSd = new FixPlan { EffectivenessSd = sd }.EffectivenessSd,
        };

    /// <summary>Whether a log and a plan say anything of fixes, so that a projection is wanted.</summary>
    internal static bool AreClassed(TestLog log, FixPlan? fixes = null)
    {
        if (fixes is { DefaultEffectiveness: not null } or { Effectiveness.Count: > 0 })
        {
            return true;
        }

        // A long log repeats a few classes and labels, so each is parsed once.
        HashSet<string> classes = [];
        HashSet<string> labels = [];
        foreach (Failure failure in log.Failures)
        {
            bool delayedByClass =
                failure.ModeClass is { } text && classes.Add(text) && ModeClasses.Parse(text) == ModeClass.BD;
            bool delayedByLabel =
                failure.Mode is { } label && labels.Add(label) && ModeClasses.OfLabel(label) == ModeClass.BD;
            if (failure.FixEffectiveness is not null || delayedByClass || delayedByLabel)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The modes of a table with a row for each, whose times are first occurrences.</summary>
    internal static FailureModes OfRows(IReadOnlyList<Failure> rows, double exposure, bool passFail, FixPlan fixes)
    {
        var classing = new ModeClassing(rows, row => row.Time, fixes);
        return new FailureModes(classing.Modes, exposure, passFail)
        {
            Warnings = classing.Warnings,
            EffectivenessSd = fixes.EffectivenessSd,
        };
    }
}
