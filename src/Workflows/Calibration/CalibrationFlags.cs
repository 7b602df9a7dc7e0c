using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Calibrations;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags of every command that uses calibrated cost models, and loading those models. Sums are in dollars.</summary>
internal static class CalibrationFlags
{
    public static Option<string?> Calibration { get; } = Flag.Input(
        "--calibration", "FILE", "Cost models saved by 'calibrate --save'. Default, and for any model that the file lacks: those fitted to LMI's data.");

    public static Option<TaafForm?> Form { get; } = Flag.Choice<TaafForm>("--form",
        "The form of the TAAF cost model. Default: the calibration's own, normally the one that predicts best.");

    public static Option<int?> Resamples { get; } = Flag.Count(
        "--resamples", "Bootstrap resamples for a model that is fitted on the spot. A saved one brings its own. Default 1,000.", 100, Flags.MostDraws);

    public static IReadOnlyList<Option> Options { get; } = [Calibration, Form];

    /// <summary>
    /// Every model, for use with the given sums. There is a design-period model only if the user's file holds one, or the user names the simulated one.
    /// </summary>
    public static CostCalibration Load(Invocation run, Resampling? resampling, params double?[] sums)
    {
        var (file, saved) = Open(run);
        GrowthCalibration? design = saved is not null ? saved.Design()
            : file is not null ? GrowthCalibration.Design(CostTables.Read(file, CostModelKind.Design), resampling: resampling)
            : null;
        GrowthCalibration taaf = Taaf(run, file, saved, resampling);
        CostTables.RequireSameMoney(taaf, [.. sums, design?.Data.TypicalCost]);
        if (design is not null)
        {
            CostTables.RequireSameMoney(design, [.. sums, taaf.Data.TypicalCost]);
        }

        return new CostCalibration(Cer(run, file, saved), taaf, design);
    }

    /// <summary>The CER alone.</summary>
    public static Cer LoadCer(Invocation run)
    {
        var (file, saved) = Open(run);
        return Cer(run, file, saved);
    }

    /// <summary>The TAAF model alone, for use with the given APUC.</summary>
    public static GrowthCalibration LoadTaaf(Invocation run, double? apuc)
    {
        var (file, saved) = Open(run);
        GrowthCalibration taaf = Taaf(run, file, saved, resampling: null);
        CostTables.RequireSameMoney(taaf, [apuc]);
        return taaf;
    }

    private static (InputFile? File, SavedCalibration? Saved) Open(Invocation run)
    {
        InputFile? file = run.Get(Calibration) is { } path ? run.Open(path) : null;
        return (file, file is null || file.Name == CostTables.SimulatedDesign ? null : SavedCalibration.Read(file));
    }

    private static Cer Cer(Invocation run, InputFile? file, SavedCalibration? saved) =>
        saved?.Cer() ?? RelInvest.Calibration.Cer.Fit(Bundled(run, saved is null ? null : file, CostTables.Programs, CostModelKind.Cer, "CER"));

    private static GrowthCalibration Taaf(Invocation run, InputFile? file, SavedCalibration? saved, Resampling? resampling)
    {
        if (saved?.Taaf() is { } taaf)
        {
            run.Forbid("to a saved TAAF model, which brings its own resamples", resampling is null ? [] : [Resamples]);
            return run.Get(Form) is { } form ? taaf.Form(form) : taaf.Default;
        }

        CostData platforms = Bundled(run, saved is null ? null : file, CostTables.Platforms, CostModelKind.Taaf, "TAAF model");
        return GrowthCalibration.Taaf(platforms, run.Get(Form) ?? CostTables.BestBundledForm, resampling: resampling);
    }

    private static CostData Bundled(Invocation run, InputFile? lacking, string table, CostModelKind kind, string title)
    {
        lacking?.Remarks.Warn("bundled_model", $"this calibration holds no {title}, so the one fitted to LMI's data was used.");
        return CostTables.Read(run.Open(table), kind);
    }
}
