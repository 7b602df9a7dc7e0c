using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Numerics;
using RelInvest.Reports.Calibration;

namespace RelInvest.Workflows.Calibration;

/// <summary>What every <c>calibrate</c> command does around its fit: gathering the programs, finding what to compare with, and saving.</summary>
internal sealed class CalibrationJob
{
    private const int CerResamples = 10_000;

    private readonly Invocation run;
    private readonly CostModelKind kind;
    private readonly SavedCalibration? target;
    private readonly int? earlierYear;
    private readonly List<Warning> warnings = [];

    /// <summary>Reads everything, and refuses a file that cannot be saved into before any long work.</summary>
    public CalibrationJob(Invocation run, CostModelKind kind, string? path, DesignDriver? driver = null)
    {
        (this.run, this.kind) = (run, kind);
        target = run.Get(CalibrateFlags.Save) is { } save ? SavedCalibration.ToUpdate(save) : null;
        Resampling = new Resampling { Seed = run.Seed, Progress = run.Progress };
        Resampling = Resampling with { Resamples = run.Get(CalibrateFlags.Resamples) ?? (kind == CostModelKind.Cer ? CerResamples : Resampling.Resamples) };

        var reader = new CostTableReader(kind, run.Get(CalibrateFlags.MoneyUnit), run.Get(PriceFlags.DollarYear)) { Driver = driver, Converts = run.HasIndex() };
        InputFile? file = path is null ? null : run.Open(path);
        Source = file is not null && SavedCalibration.Is(file) ? SavedCalibration.Read(file) : null;

        CostData given = Given(file, reader);
        reader.Driver = given.Records[0].Grade is not null ? DesignDriver.Grade : given.Records[0].Score is not null ? DesignDriver.Score : null;
        CostData[] added = Array.ConvertAll(run.Get(CalibrateFlags.Add) ?? [], name => run.Read(name, reader.Shape));

        // The year describes the user's tables if any of them needs it, and otherwise the saved or bundled programs.
        bool filled = run.Inputs.Any(input => input.Remarks.FlagsUsed.Contains(YearColumns.FilledByFlag));
        earlierYear = filled ? null : run.Get(PriceFlags.DollarYear);
        given = given.Dated(earlierYear);

        run.Forbid("here: no table of yours lacks a money unit", reader.UsedUnit ? [] : [CalibrateFlags.MoneyUnit]);
        CostData all = added.Aggregate(given, (data, programs) => data.Add(programs));
        run.Forbid("here: no table of yours lacks a dollar year", all.Years.Contains(run.Get(PriceFlags.DollarYear)) ? [] : [PriceFlags.DollarYear]);
        foreach (CostData programs in added)
        {
            CompareMoney(given, programs, reader.TablesGivenUnit > 1, oldIsSaved: Source is not null);
        }

        Prices = PriceFlags.Read(run, all.Years);
        Data = Prices is not null && all.Years.All(year => year is null) ? throw PriceFlags.NothingDated() : all.In(Prices);
        Data = Data.Doubting(run.Inputs.SelectMany(input => input.Remarks.Warnings).Where(warning => warning.DoubtsReading));
        Earlier = added.Length == 0 ? null : given.In(Prices);
        Baseline = run.Get(CalibrateFlags.Baseline) is { } baseline ? SavedCalibration.Read(run.Open(baseline)) : Earlier is null ? null : Source;
        if (Baseline is not null && Baseline != Source)
        {
            CompareWithBaseline(DataOf(Baseline).Dated(earlierYear));
        }
    }

    /// <summary>The programs to fit, added ones included.</summary>
    public CostData Data { get; }

    /// <summary>The programs before any were added; null if none were.</summary>
    public CostData? Earlier { get; }

    /// <summary>The saved calibration that the programs were taken from, if they were.</summary>
    public SavedCalibration? Source { get; }

    /// <summary>The saved calibration to compare with, if there is one. It holds this model.</summary>
    public SavedCalibration? Baseline { get; }

    public Resampling Resampling { get; }

    /// <summary>The dollars that every sum is converted to, if an index or a rate was given.</summary>
    public PriceLevel? Prices { get; }

    /// <summary>A model of the baseline, in the same dollars as the new one.</summary>
    public GrowthCalibration Repriced(GrowthCalibration earlier) => earlier.Dated(earlierYear).In(Prices);

    /// <summary>Saves the model if that was asked for, and returns what the report says of the run.</summary>
    public CalibrationContext Finish(Func<JsonObject> model)
    {
        string? path = run.Get(CalibrateFlags.Save);
        if (path is not null)
        {
            int lost = target?.Data(kind)?.Programs.Except(Data.Programs, StringComparer.OrdinalIgnoreCase).Count() ?? 0;
            SavedCalibration.Save(path, kind, model(), Release.Version);
            if (lost > 0)
            {
                warnings.Add(new Warning("programs_replaced", $"The {SavedCalibration.KeyOf(kind)} model that was in {path} had "
                    + $"{Format.Count(lost, "program")} that this one lacks, and has been replaced."));
            }
        }

        return new CalibrationContext(Data, run.Confidence, Resampling.Resamples, path, warnings);
    }

    // With --add, the unit describes the added tables. A saved CER's rows may each be in their own money.
    private CostData Given(InputFile? file, CostTableReader reader)
    {
        if (Source is not null)
        {
            return run.Has(CalibrateFlags.Add) || kind == CostModelKind.Cer ? DataOf(Source) : reader.Restate(DataOf(Source));
        }

        return file is not null
            ? run.Read(file, reader.Shape)
            : CostTables.Read(run.Open(kind == CostModelKind.Cer ? CostTables.Programs : CostTables.Platforms), kind);
    }

    private void CompareWithBaseline(CostData saved)
    {
        CostData old = kind == CostModelKind.Cer ? saved : saved.In(Prices);
        CompareMoney(old, Data, oneFlagForBoth: false, oldIsSaved: true);
        if (kind != CostModelKind.Cer && old.Money.DollarYear != Data.Money.DollarYear)
        {
            warnings.Add(new Warning(DollarYears.Mixed, $"{old.Name} is in {DollarYears.Name(old)} and {Data.Name} in {DollarYears.Name(Data)}, "
                + $"so what moved may include inflation. {DollarYears.Remedy}"));
        }
    }

    private CostData DataOf(SavedCalibration saved) => saved.Data(kind) ?? throw saved.Lacks(kind);

    private void CompareMoney(CostData old, CostData other, bool oneFlagForBoth, bool oldIsSaved) =>
        warnings.AddRange(kind == CostModelKind.Cer ? [] : CostTables.CompareMoney(old, other, oneFlagForBoth, oldIsSaved ? kind : null));
}
