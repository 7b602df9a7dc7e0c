using RelInvest.Calibration;
using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags of every command that uses calibrated cost models. Sums are in dollars.</summary>
internal static class CalibrationFlags
{
    public static Option<string?> Calibration { get; } =
        Flag.Input(
            "--calibration",
            "FILE",
            "Cost models saved by 'calibrate --save'. Default, and for any model that the file lacks: "
                + "those fitted to LMI's data."
        );

    public static Option<TaafForm?> Form { get; } =
        Flag.Choice<TaafForm>(
            "--form",
            "The form of the TAAF cost model. Default: the calibration's own, normally the one that predicts best."
        );

    public static Option<int?> Resamples { get; } =
        Flag.Count(
            "--resamples",
            "Bootstrap resamples for a model that is fitted on the spot. A saved one brings its own. Default 1,000.",
            100,
            Flags.MostDraws
        );

    public static Option<string?> History { get; } =
        Flag.Input(
            "--history",
            "FILE",
            "The TAAF stages that this program has paid for, as initial_mtbf, final_mtbf and cumulative cost. "
                + "They update TAAF's forecast."
        );

    public static Option<int?> Grade { get; } =
        Flag.Count("--grade", "The program's grade, for a design-period model calibrated by grades.");

    public static Option<double?> Score { get; } =
        Flag.Positive("--score", "The program's scorecard score, for a design-period model calibrated by scores.");

    public static IReadOnlyList<Option> Options { get; } = [Calibration, Form];

    /// <summary>Those that the design-period model prices by.</summary>
    public static IReadOnlyList<Option> Drivers { get; } = [Grade, Score];

    public static IReadOnlyList<Option> Prices { get; } = [.. PriceFlags.All, PriceFlags.ApucYear];

    /// <summary>For a command whose only tables are a history or a price index.</summary>
    public static IReadOnlyList<Option> SideTables { get; } = [TableFlags.Column, TableFlags.Sheet];

    public static void RequireSideTable(Invocation run) =>
        run.Forbid("when no table of yours is read", run.Has(History) || run.Has(PriceFlags.Index) ? [] : SideTables);

    /// <summary>The system with its grade or score, which must be one that the design-period model takes.</summary>
    public static SystemProfile WithDrivers(Invocation run, GrowthCalibration? model, SystemProfile system)
    {
        CostForm? design = model?.CostForm;
        run.Forbid(
            "unless --calibration holds a design-period model fitted by grades",
            design is { Grades.Length: > 0 } ? [] : [Grade]
        );
        run.Forbid(
            "unless --calibration holds a design-period model fitted by scores",
            design is { UsesScore: true } ? [] : [Score]
        );
        if (run.Get(Grade) is { } grade && !design!.Grades.Contains(grade))
        {
            throw new InvalidInputException(
                $"--grade is {grade}, "
                    + "but the design-period model knows only grades "
                    + $"{Format.List(design.Grades.Select(known => $"{known}"))}."
            );
        }

        return system with
        {
            Grade = run.Get(Grade),
            Score = run.Get(Score),
        };
    }
}
