using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Numerics;
using RelInvest.Reports.Calibration;

namespace RelInvest.Workflows.Calibration;

/// <summary>
/// What every <c>calibrate</c> command does around its fit: gathering the programs, finding what to compare with, and
/// saving.
/// </summary>
internal sealed class CalibrationJob
{
    private const int CerResamples = 10_000;

    private readonly Invocation run;
    private readonly CostModelKind kind;
    private readonly List<Warning> warnings = [];

    // The dollar year of saved or bundled programs that state none.
    private readonly int? earlierYear;

    /// <summary>Reads everything, and refuses a file that cannot be saved into before any long work.</summary>
    public CalibrationJob(Invocation run, CostModelKind kind, string? path, DesignDriver? driver = null)
    {
        this.run = run;
        this.kind = kind;
        if (run.Get(CalibrateFlags.Save) is { } save)
        {
            SavedCalibration.ToUpdate(save);
        }

        Resampling = ReadResampling();
        int? statedYear = run.Get(PriceFlags.DollarYear);
        var reader = new CostTableReader(kind, run.Get(CalibrateFlags.MoneyUnit), statedYear)
        {
            Driver = driver,
            Converts = run.HasIndex(),
        };
        InputFile? file = path is null ? null : run.Open(path);
        Source = file is not null && SavedCalibration.Is(file) ? SavedCalibration.Read(file) : null;

        CostData given = Given(file, reader);
        reader.Driver = DriverOf(given.Records[0]);
        CostData[] added = Array.ConvertAll(run.Get(CalibrateFlags.Add) ?? [], name => run.Read(name, reader.Shape));

        // The year describes the user's tables if any of them needs it, and otherwise the saved or bundled programs.
        bool tablesTookYear = run.Inputs.Any(input => input.Remarks.FlagsUsed.Contains(YearColumns.FilledByFlag));
        earlierYear = tablesTookYear ? null : statedYear;
        given = given.Dated(earlierYear);

        CostData all = Joined(given, added, reader);
        Prices = PriceFlags.Read(run, all.Years);
        if (Prices is not null && all.Years.All(year => year is null))
        {
            throw PriceFlags.NothingDated();
        }

        IEnumerable<Warning> ofReading = run.Inputs.SelectMany(input => input.Remarks.Warnings);
        Data = all.In(Prices).Doubting(ofReading.Where(warning => warning.DoubtsReading));
        Earlier = added.Length == 0 ? null : given.In(Prices);
        if (run.Get(CalibrateFlags.Baseline) is { } baseline)
        {
            Baseline = SavedCalibration.Read(run.Open(baseline));
            CompareWithBaseline(DataOf(Baseline).Dated(earlierYear));
        }
        else if (Earlier is not null)
        {
            Baseline = Source;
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
            WarnOfLostPrograms(path, SavedCalibration.Save(path, kind, model(), Release.Version));
        }

        string? kept = run.KeptAs(CalibrateFlags.Save);
        if (kept is not null)
        {
            run.Keep(CalibrateFlags.Save, (file, stream) =>
            {
                SavedCalibration? earlier = file is null ? null : SavedCalibration.Read(file);
                SavedCalibration.Write(stream, earlier, kind, model(), Release.Version);
                WarnOfLostPrograms(kept, earlier?.Data(kind));
            });
        }

        return new CalibrationContext(Data, run.Confidence, Resampling.Resamples, path ?? kept, warnings);
    }

    private static DesignDriver? DriverOf(CostRecord program) =>
        program switch
        {
            { Grade: not null } => DesignDriver.Grade,
            { Score: not null } => DesignDriver.Score,
            _ => null,
        };

    private Resampling ReadResampling()
    {
        var resampling = new Resampling { Seed = run.Seed, Progress = run.Progress };
        int usual = kind == CostModelKind.Cer ? CerResamples : resampling.Resamples;
        return resampling with { Resamples = run.Get(CalibrateFlags.Resamples) ?? usual };
    }

    private CostData Joined(CostData given, CostData[] added, CostTableReader reader)
    {
        if (!reader.UsedUnit)
        {
            run.Forbid("here: no table of yours lacks a money unit", CalibrateFlags.MoneyUnit);
        }

        CostData all = added.Aggregate(given, (data, programs) => data.Add(programs));
        if (!all.Years.Contains(run.Get(PriceFlags.DollarYear)))
        {
            run.Forbid("here: no table of yours lacks a dollar year", PriceFlags.DollarYear);
        }

        foreach (CostData programs in added)
        {
            CompareMoney(given, programs, oneFlagForBoth: reader.TablesGivenUnit > 1, oldIsSaved: Source is not null);
        }

        return all;
    }

    private void WarnOfLostPrograms(string path, CostData? replaced)
    {
        int lost = replaced?.Programs.Except(Data.Programs, StringComparer.OrdinalIgnoreCase).Count() ?? 0;
        if (lost > 0)
        {
            warnings.Add(
                new Warning(
                    "programs_replaced",
                    $"The {SavedCalibration.KeyOf(kind)} model that was in {path} had "
                        + $"{Format.Count(lost, "program")} that this one lacks, and has been replaced."
                )
            );
        }
    }

    // With --add, the unit describes the added tables. A saved CER's rows may each be in their own money.
    private CostData Given(InputFile? file, CostTableReader reader)
    {
        if (Source is not null)
        {
            return run.Has(CalibrateFlags.Add) || kind == CostModelKind.Cer
                ? DataOf(Source)
                : reader.Restate(DataOf(Source));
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
            warnings.Add(
                new Warning(
                    DollarYears.Mixed,
                    $"{old.Name} is in {DollarYears.Name(old)} and {Data.Name} in {DollarYears.Name(Data)}, "
                        + $"so what moved may include inflation. {DollarYears.Remedy}"
                )
            );
        }
    }

    private CostData DataOf(SavedCalibration saved) => saved.Data(kind) ?? throw saved.Lacks(kind);

    private void CompareMoney(CostData old, CostData other, bool oneFlagForBoth, bool oldIsSaved)
    {
        // The CER is a ratio of two sums from one row, so its rows need not share their money.
        if (kind != CostModelKind.Cer)
        {
            warnings.AddRange(CostTables.CompareMoney(old, other, oneFlagForBoth, oldIsSaved ? kind : null));
        }
    }
}
