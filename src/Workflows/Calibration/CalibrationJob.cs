using System.Text.Json.Nodes;
using RelInvest.Calibration;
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
    private readonly List<Warning> warnings = [];

    /// <summary>Reads everything, and refuses a file that cannot be saved into before any long work.</summary>
    public CalibrationJob(Invocation run, CostModelKind kind, string? path, DesignDriver? driver = null)
    {
        (this.run, this.kind) = (run, kind);
        target = run.Get(CalibrateFlags.Save) is { } save ? SavedCalibration.ToUpdate(save) : null;
        Resampling = new Resampling { Seed = run.Seed, Progress = run.Progress };
        Resampling = Resampling with { Resamples = run.Get(CalibrateFlags.Resamples) ?? (kind == CostModelKind.Cer ? CerResamples : Resampling.Resamples) };

        var reader = new CostTableReader(kind, run.Get(CalibrateFlags.MoneyUnit), run.Get(CalibrateFlags.DollarYear)) { Driver = driver };
        InputFile? file = path is null ? null : run.Open(path);
        Source = file is not null && SavedCalibration.Is(file) ? SavedCalibration.Read(file) : null;

        // With --add, the money flags describe the added tables. A saved CER's rows may each be in their own money.
        CostData given = Source is not null ? run.Has(CalibrateFlags.Add) || kind == CostModelKind.Cer ? DataOf(Source) : reader.Restate(DataOf(Source))
            : file is not null ? run.Read(file, reader.Shape).Input
            : CostTables.Read(run.Open(kind == CostModelKind.Cer ? CostTables.Programs : CostTables.Platforms), kind);
        reader.Driver = given.Records[0].Grade is not null ? DesignDriver.Grade : given.Records[0].Score is not null ? DesignDriver.Score : null;

        Data = given;
        foreach (string added in run.Get(CalibrateFlags.Add) ?? [])
        {
            CostData programs = run.Read(added, reader.Shape).Input;
            Data = Data.Add(programs);
            CompareMoney(given, programs, reader.TablesGivenUnit > 1, oldIsSaved: Source is not null);
        }

        Earlier = Data == given ? null : given;
        Baseline = run.Get(CalibrateFlags.Baseline) is { } baseline ? SavedCalibration.Read(run.Open(baseline)) : Earlier is null ? null : Source;
        if (Baseline is not null && Baseline != Source)
        {
            CompareMoney(DataOf(Baseline), Data, oneFlagForBoth: false, oldIsSaved: true);
        }

        run.Forbid("here: no table of yours lacks a money unit", reader.UsedUnit ? [] : [CalibrateFlags.MoneyUnit]);
        run.Forbid("here: no table of yours lacks a dollar year", reader.UsedYear ? [] : [CalibrateFlags.DollarYear]);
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

    private CostData DataOf(SavedCalibration saved) => saved.Data(kind) ?? throw saved.Lacks(kind);

    private void CompareMoney(CostData old, CostData other, bool oneFlagForBoth, bool oldIsSaved) =>
        warnings.AddRange(kind == CostModelKind.Cer ? [] : CostTables.CompareMoney(old, other, oneFlagForBoth, oldIsSaved ? kind : null));
}
