using RelInvest.Data.Shapes.Costs;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags that the <c>calibrate</c> commands share.</summary>
internal static class CalibrateFlags
{
    public static Option<string[]> Add { get; } =
        Flag.Inputs(
            "--add",
            "FILE",
            "A table of new programs to append. The report then shows before and after. May be repeated."
        );

    public static Option<string?> Baseline { get; } =
        Flag.Input("--baseline", "FILE", "A saved calibration to compare with.");

    public static Option<string?> Save { get; } =
        Flag.Output(
            "--save",
            "FILE",
            "Save the model for 'estimate --calibration'. Other models in the file are kept."
        );

    public static Option<MoneyUnit?> MoneyUnit { get; } =
        Flag.Choice<MoneyUnit>(
            "--money-unit",
            "The unit of cost and APUC in your tables, "
                + "where a heading such as 'cost ($M)' does not state it. Default dollars."
        );

    public static Option<int?> Resamples { get; } =
        Flag.Count(
            "--resamples",
            "Bootstrap resamples of whole programs. Default 10,000 for the CER, and 1,000 for the other models.",
            100,
            Flags.MostDraws
        );

    public static Option<bool> FitFef { get; } = Flag.Switch("--fit-fef", "Fit the fix effectiveness too.");

    public static IReadOnlyList<Option> All { get; } =
    [Add, Baseline, Save, MoneyUnit, .. PriceFlags.All, Resamples, Flags.Seed, Flags.Confidence, .. TableFlags.All];

    public static Option<double?> Fef(string description) => Flag.Fraction("--fef", description);

    /// <summary>The fix effectiveness to hold, or null to fit it.</summary>
    public static double? FixEffectiveness(Invocation run, Option<double?> fef, double? otherwise)
    {
        if (run.Has(FitFef))
        {
            run.Forbid("with --fit-fef, which fits it", fef);
            return null;
        }

        return run.Get(fef) ?? otherwise;
    }
}
