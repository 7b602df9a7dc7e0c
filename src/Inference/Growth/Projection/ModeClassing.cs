using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>
/// Gathers failures into modes, and settles each mode's class and fix effectiveness from the log and the plan.
/// </summary>
internal sealed class ModeClassing
{
    private const int MostNamed = 5;
    private const string Unnamed = "(no mode given)";

    private readonly Dictionary<string, double> listed = new(StringComparer.OrdinalIgnoreCase);

    // The modes that each warning names.
    private readonly List<string> takenAsDelayed = [];
    private readonly List<string> takenAsUnfixed = [];
    private readonly List<string> overridden = [];
    private readonly List<string> unfixed = [];

    private readonly double? fallback;

    public ModeClassing(IReadOnlyList<Failure> failures, Func<Failure, double?> time, FixPlan fixes)
    {
        fallback = fixes.DefaultEffectiveness;
        foreach ((string name, double effectiveness) in fixes.Effectiveness)
        {
            listed[name] = effectiveness;
        }

        Seen[] seen =
        [
            .. failures.Where(failure => failure.Count > 0).GroupBy(NameOf).Select(group => Gather(group, time)),
        ];

        // With no mode marked for a fix, a single fix effectiveness can only be meant for those that have no class.
        bool fixUnclassed = fallback is not null && seen.All(mode => mode.Class != ModeClass.BD);
        Modes = [.. seen.Select(mode => Settle(mode, fixUnclassed))];
        Warn(
            "projection_unclassed_modes",
            takenAsDelayed,
            "have no class, and are taken to be fixed after the test (BD)"
        );
        Warn("projection_unclassed_modes", takenAsUnfixed, "have no class, and are taken not to be fixed (A)");
        if (
            fallback is not null
            && takenAsDelayed.Count == 0
            && seen.All(mode => mode.Class is null or ModeClass.A || mode.Effectiveness is not null)
        )
        {
            Warnings.Add(
                new(
                    "projection_default_fef_unused",
                    "--fef was not used: it fills in for modes with no fix effectiveness, and every "
                        + "mode to be fixed has its own."
                )
            );
        }

        Warn(
            "projection_fef_overridden",
            overridden,
            "have one fix effectiveness in the log and another in the table of fixes, which is used"
        );
        Warn("projection_fef_unused", unfixed, "have a fix effectiveness but are of class A, so no fix is credited");
        Warn(
            "projection_modes_not_seen",
            [.. listed.Keys.Except(seen.Select(mode => mode.Name), listed.Comparer)],
            "are in the table of fixes but not in the log; check their spelling"
        );
    }

    public FailureMode[] Modes { get; }

    public List<Warning> Warnings { get; } = [];

    /// <summary>"BD1, BD2 and 12 more".</summary>
    public static string Names(IReadOnlyList<string> names) => Format.FirstFew(names, MostNamed);

    private static string NameOf(Failure failure)
    {
        bool anonymous =
            failure.Mode is null || (failure.Mode.Length > 1 && ModeClasses.Parse(failure.Mode) == ModeClass.BD);
        bool delayed =
            ModeClasses.Parse(failure.ModeClass ?? failure.Mode ?? "") == ModeClass.BD
            || (failure.ModeClass is null && failure.FixEffectiveness is not null);
        Guard.That(
            !(anonymous && delayed),
            "A BD failure does not say which mode it is, so repeats cannot be told from new modes. Name each in "
                + "a mode column, as BD1, BD2 and so on."
        );
        return failure.Mode
            ?? (failure.ModeClass is { } text ? $"{ModeClasses.Parse(text)?.ToString() ?? text} modes" : Unnamed);
    }

    private static T? Agreed<T>(IEnumerable<T?> values, string mode, string what)
        where T : struct
    {
        T[] given = [.. values.OfType<T>().Distinct()];
        return given.Length switch
        {
            0 => null,
            1 => given[0],
            _ => throw new InvalidInputException(
                FormattableString.Invariant(
                    $"Mode {mode} has more than one {what}: {given[0]} and {given[1]}. Give each mode one."
                )
            ),
        };
    }

    private Seen Gather(IGrouping<string, Failure> mode, Func<Failure, double?> time)
    {
        ModeClass? Stated(string? text) =>
            text is null
                ? null
                : ModeClasses.Parse(text)
                    ?? throw new InvalidInputException(
                        $"Mode {mode.Key} has the class '{text}', but it must be {ModeClasses.Choices}."
                    );
        ModeClass? stated = Agreed(
            mode.Select(failure => failure.ModeClass).Distinct().Select(Stated),
            mode.Key,
            "class"
        );
        double? effectiveness = Agreed(mode.Select(failure => failure.FixEffectiveness), mode.Key, "fix effectiveness");
        if (listed.TryGetValue(mode.Key, out double fromTable))
        {
            if (effectiveness is { } own && own != fromTable)
            {
                overridden.Add(mode.Key);
            }

            effectiveness = fromTable;
        }

        // A mode that is merely called A or A1, and has a fix, is not of class A.
        ModeClass? labelled = ModeClasses.OfLabel(mode.Key);
        ModeClass? implied = (labelled, effectiveness) switch
        {
            (not ModeClass.BC, > 0) => ModeClass.BD,
            (null, 0) => ModeClass.A,
            _ => labelled,
        };
        return new Seen(mode.Key, stated ?? implied, mode.Sum(failure => failure.Count), mode.Min(time), effectiveness);
    }

    private FailureMode Settle(Seen mode, bool fixUnclassed)
    {
        ModeClass settled = mode.Class ?? (fixUnclassed && mode.Name != Unnamed ? ModeClass.BD : ModeClass.A);
        if (mode.Class is null)
        {
            List<string> takenAs = settled == ModeClass.BD ? takenAsDelayed : takenAsUnfixed;
            takenAs.Add(mode.Name);
        }

        if (settled == ModeClass.A && mode.Effectiveness > 0)
        {
            unfixed.Add(mode.Name);
        }

        double? effectiveness = settled == ModeClass.A ? null : mode.Effectiveness ?? fallback;
        return new FailureMode(mode.Name, settled, mode.Failures, mode.FirstTime, effectiveness);
    }

    private void Warn(string code, List<string> modes, string predicate)
    {
        if (modes.Count > 0)
        {
            Warnings.Add(new Warning(code, $"These failure modes {predicate}: {Names(modes)}."));
        }
    }

    private sealed record Seen(string Name, ModeClass? Class, int Failures, double? FirstTime, double? Effectiveness);
}
