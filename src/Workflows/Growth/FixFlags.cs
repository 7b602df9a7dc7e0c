using RelInvest.Calibration;
using RelInvest.Data.Shapes;
using RelInvest.Inference.Growth.Projection;

namespace RelInvest.Workflows.Growth;

/// <summary>The flags that say how well failure modes will be fixed.</summary>
internal static class FixFlags
{
    public static Option<string?> Table { get; } =
        Flag.Input(
            "--fef-table",
            "FILE",
            "A table of each failure mode's fix effectiveness, with the columns mode and fef."
        );

    public static Option<double?> Fef { get; } =
        Flag.Fraction(
            "--fef",
            "Fix effectiveness of the modes to be fixed that have none of their own, such as 0.7. No default."
        );

    public static Option<double?> Sd { get; } =
        Flag.Fraction(
            "--fef-sd",
            "How far fix effectiveness may be misjudged: the standard deviation of an error shared by all fixes, and "
                + "of each one's own. Default 0.1; 0 for none."
        );

    public static IReadOnlyList<Option> All { get; } = [Table, Fef, Sd];

    /// <summary>The error that the cost models allow in fix effectiveness.</summary>
    public static double FixEffectivenessSd(this Invocation run) =>
        run.Get(Sd) ?? SystemProfile.UsualFixEffectivenessSd;

    public static FixPlan ReadFixes(this Invocation run) =>
        new()
        {
            Effectiveness = run.Get(Table) is { } path ? run.ReadBeside(path, ModeTable.Effectiveness).Input : [],
            DefaultEffectiveness = run.Get(Fef),
            EffectivenessSd = run.Get(Sd),
        };
}
