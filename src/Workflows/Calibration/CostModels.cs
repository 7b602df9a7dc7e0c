using RelInvest.Calibration;
using RelInvest.Calibration.History;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Calibrations;

namespace RelInvest.Workflows.Calibration;

/// <summary>The cost models that a command may use.</summary>
[Flags]
internal enum Models
{
    Cer = 1,
    Taaf = 2,
    Design = 4,
    All = Cer | Taaf | Design,
}

/// <summary>
/// Loads the models that a run uses, and puts them, the APUC and any history into one year's dollars.
/// </summary>
internal sealed class CostModels
{
    private readonly Invocation run;
    private readonly InputFile? file;
    private readonly SavedCalibration? saved;
    private readonly Cer? cer;
    private readonly GrowthCalibration? taaf;
    private readonly CostData? history;

    /// <param name="run">The run.</param>
    /// <param name="wanted">
    /// The models to load. There is a design-period one only if the user's file holds one, or the user names the
    /// simulated one.
    /// </param>
    /// <param name="apuc">The APUC as it was given.</param>
    /// <param name="resampling">For a model that is fitted on the spot, if the command lets the user choose.</param>
    /// <param name="budget">Any other sum that the models will be set beside.</param>
    public CostModels(Invocation run, Models wanted, double? apuc, Resampling? resampling = null, double? budget = null)
    {
        this.run = run;
        run.Forbid("without --apuc", apuc is null ? [PriceFlags.ApucYear] : []);
        file = run.Get(CalibrationFlags.Calibration) is { } path ? run.Open(path) : null;
        saved = file is null || file.Name == CostTables.SimulatedDesign ? null : SavedCalibration.Read(file);
        GrowthCalibration? design = wanted.HasFlag(Models.Design) ? LoadDesign(resampling) : null;
        GrowthCalibration? period = wanted.HasFlag(Models.Taaf) ? LoadTaaf(resampling) : null;
        Cer? line = wanted.HasFlag(Models.Cer) ? LoadCer() : null;
        GrowthCalibration[] periods = [.. new[] { period, design }.OfType<GrowthCalibration>()];
        foreach (GrowthCalibration model in periods)
        {
            CostTables.RequireSameMoney(
                model,
                [
                    apuc,
                    budget,
                    .. periods.Where(other => other != model).Select(other => (double?)other.Data.TypicalCost),
                ]
            );
        }

        int? stated = run.Get(PriceFlags.DollarYear);
        int? apucYear = run.Get(PriceFlags.ApucYear);
        var reader = new CostTableReader(CostModelKind.Taaf, dollarYear: stated)
        {
            IsHistory = true,
            Converts = run.HasIndex(),
        };
        InputFile? historyFile = run.Get(CalibrationFlags.History) is { } name ? run.Open(name) : null;
        CostData? stages = historyFile is null ? null : ReadHistory(historyFile, reader);
        int?[] years = [.. periods.SelectMany(model => model.Data.Dated(stated).Years), .. stages?.Years ?? []];
        run.Forbid(
            "here: no cost model or history in use lacks a dollar year. For the year of --apuc, use --apuc-year",
            years.Contains(stated) ? [] : [PriceFlags.DollarYear]
        );

        // With no year asked for, the user's own APUC sets it.
        PriceLevel? prices = PriceFlags.Read(
            run,
            apucYear is not null && run.HasIndex() ? [apucYear] : [.. years, .. Own(line, apucYear)]
        );
        cer = line?.In(prices);
        taaf = period?.Dated(stated).In(prices);
        Design = design?.Dated(stated).In(prices);
        history = stages is null
            ? null
            : StageSums.Cumulative(stages.In(prices), historyFile!, reader.HeadedCumulative);
        Apuc = apuc * (prices?.Worth(apucYear) ?? 1);
        GivenYear = prices?.Year ?? apucYear ?? run.Get(PriceFlags.PriceYear);
    }

    public Cer Cer => cer!;

    public GrowthCalibration Taaf => taaf!;

    public GrowthCalibration? Design { get; }

    /// <summary>The APUC in the dollars of <see cref="GivenYear"/>.</summary>
    public double? Apuc { get; }

    /// <summary>The year of the sums that the user gave; null if it is unknown.</summary>
    public int? GivenYear { get; }

    /// <summary>Every model, updated by the history of this system if it has one.</summary>
    public CostCalibration For(SystemProfile system) =>
        new(Cer, Taaf, Design)
        {
            GivenYear = GivenYear,
            History = history is null ? null : new ProgramHistory(Taaf, history, system, run.Seed),
        };

    // The CER's years matter only where it must be refitted.
    private static int?[] Own(Cer? line, int? apucYear)
    {
        int?[] refitted = line is not null && DollarYears.DifferWithinRows(line.Data) ? [.. line.Data.Years] : [];
        return apucYear is null ? refitted : [.. refitted, apucYear];
    }

    // The flags that choose rows belong to the command's main table, if it has one.
    private CostData ReadHistory(InputFile table, CostTableReader reader)
    {
        run.Forbid(
            "with --history, whose update rests on the setup form",
            run.Get(CalibrationFlags.Form) is null or TaafForm.Setup ? [] : [CalibrationFlags.Form]
        );
        return TableReader.Read(table, reader.Shape, TableFlags.Notation(run));
    }

    private GrowthCalibration? LoadDesign(Resampling? resampling) =>
        file is null || saved is not null
            ? saved?.Design()
            : GrowthCalibration.Design(CostTables.Read(file, CostModelKind.Design), resampling: resampling);

    private Cer LoadCer() => saved?.Cer() ?? Cer.Fit(Bundled(CostTables.Programs, CostModelKind.Cer, "CER"));

    private GrowthCalibration LoadTaaf(Resampling? resampling)
    {
        TaafForm? form = run.Get(CalibrationFlags.Form);
        if (saved?.Taaf() is { } forms)
        {
            run.Forbid("to a saved TAAF model, which brings its own resamples", CalibrationFlags.Resamples);
            return form is { } chosen ? forms.Form(chosen) : forms.Default;
        }

        return GrowthCalibration.Taaf(
            Bundled(CostTables.Platforms, CostModelKind.Taaf, "TAAF model"),
            form ?? CostTables.BestBundledForm,
            resampling: resampling
        );
    }

    private CostData Bundled(string table, CostModelKind kind, string title)
    {
        if (saved is not null)
        {
            file!.Remarks.Warn(
                "bundled_model",
                $"this calibration holds no {title}, so the one fitted to LMI's data was used."
            );
        }

        return CostTables.Read(run.Open(table), kind);
    }
}
