using RelInvest.Numerics;

namespace RelInvest.Calibration.Changes;

/// <summary>
/// What moved between an earlier calibration and a new one, and how the earlier one fared on the new programs.
/// </summary>
public sealed class Recalibration
{
    private static readonly double[] Ratios = [1.25, 1.5, 2, 3];

    private readonly Side before;
    private readonly Side after;
    private readonly SystemProfile system;

    private Recalibration(Side before, Side after, Confidence confidence)
    {
        this.before = before;
        this.after = after;
        Baseline = before.Data.Name;
        ProgramsBefore = before.Data.Programs.Count;
        ProgramsAfter = after.Data.Programs.Count;
        FormBefore = before.Form;
        FormAfter = after.Form;
        Parameters = Pair(before.Parameters, after.Parameters);
        Fit = Pair(before.Fit, after.Fit);

        // The earlier data come first, so that the reference stays put as programs are added.
        system = SystemProfile.TypicalOf(before.Data, after.Data);
        Reference = new ReferenceSystem(system.InitialMtbf, system.Apuc, system.Grade, system.Score);
        ReferenceEstimates = Array.ConvertAll(Ratios, ratio => new ReferenceEstimate(
            $"MTBF x {Format.Exact(ratio)}",
            ratio,
            Before(ratio)?.Cost(confidence),
            After(ratio)?.Cost(confidence)
        ));

        ILookup<string, CostRecord> old = ByProgram(before.Data);
        ILookup<string, CostRecord> current = ByProgram(after.Data);
        bool Has(ILookup<string, CostRecord> records, CostRecord record) =>
            records[record.Program].Any(other => before.SameFigures(other, record));
        NewPrograms =
        [
            .. after
                .Data.Records.Where(record => !Has(old, record))
                .Select(record => new NewProgram(
                    record.Program,
                    record.InitialMtbf,
                    record.FinalMtbf,
                    record.Cost,
                    before.Forecast(SystemProfile.Of(record), record.FinalMtbf)?.Cost(confidence),
                    old.Contains(record.Program)
                )),
        ];
        RemovedPrograms = [.. before.Data.Programs.Where(name => !current.Contains(name))];
        RecordsRemoved = before.Data.Records.Count(record => !Has(current, record));
        Warnings = [.. Cautions(confidence)];
    }

    /// <summary>Where the earlier calibration came from.</summary>
    public string Baseline { get; }

    /// <summary>How many programs it had.</summary>
    public int ProgramsBefore { get; }

    /// <summary>How many the new one has.</summary>
    public int ProgramsAfter { get; }

    /// <summary>The form that the earlier estimates use; null for the CER.</summary>
    public string? FormBefore { get; }

    /// <summary>The form that the new ones use.</summary>
    public string? FormAfter { get; }

    /// <summary>The parameters, before and after.</summary>
    public IReadOnlyList<ChangedValue> Parameters { get; }

    /// <summary>The measures of fit, before and after.</summary>
    public IReadOnlyList<ChangedValue> Fit { get; }

    /// <summary>The system that the reference estimates are for.</summary>
    public ReferenceSystem Reference { get; }

    /// <summary>Standard improvements priced by both calibrations.</summary>
    public IReadOnlyList<ReferenceEstimate> ReferenceEstimates { get; }

    /// <summary>The records that are new or revised.</summary>
    public IReadOnlyList<NewProgram> NewPrograms { get; }

    /// <summary>The programs that only the earlier data have.</summary>
    public IReadOnlyList<string> RemovedPrograms { get; }

    /// <summary>How many earlier records are gone or were revised.</summary>
    public int RecordsRemoved { get; }

    /// <summary>What to know before relying on it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Compares two CERs.</summary>
    public static Recalibration Of(Cer before, Cer after, Confidence confidence) =>
        new(Side.Of(before), Side.Of(after), confidence);

    /// <summary>Compares two calibrations of one period.</summary>
    public static Recalibration Of(GrowthCalibration before, GrowthCalibration after, Confidence confidence) =>
        new(Side.Of(before, before), Side.Of(after, after), confidence);

    /// <summary>
    /// Compares two TAAF calibrations. Estimates are each one's default form's; parameters and fit are the new default
    /// form's in both.
    /// </summary>
    public static Recalibration Of(TaafCalibration before, TaafCalibration after, Confidence confidence) =>
        new(
            Side.Of(before.Default, before.Forms.FirstOrDefault(form => form.Form == after.Default.Form)),
            Side.Of(after.Default, after.Default),
            confidence
        );

    /// <summary>The earlier calibration's forecast for the reference system.</summary>
    internal CostForecast? Before(double ratio) => before.Forecast(system, ratio * system.InitialMtbf);

    /// <summary>The new calibration's.</summary>
    internal CostForecast? After(double ratio) => after.Forecast(system, ratio * system.InitialMtbf);

    private static ILookup<string, CostRecord> ByProgram(CostData data) =>
        data.Records.ToLookup(record => record.Program, StringComparer.OrdinalIgnoreCase);

    private static ChangedValue[] Pair(
        IReadOnlyDictionary<string, double> before,
        IReadOnlyDictionary<string, double> after
    ) =>
        [
            .. after
                .Keys.Union(before.Keys)
                .Select(name => new ChangedValue(
                    name,
                    before.TryGetValue(name, out double old) ? old : null,
                    after.TryGetValue(name, out double now) ? now : null
                )),
        ];

    private IEnumerable<Warning> Cautions(Confidence confidence)
    {
        if (RemovedPrograms.Count > 0)
        {
            yield return new Warning(
                "programs_removed",
                $"{Baseline} has {Format.Count(RemovedPrograms.Count, "program")} that the new calibration "
                    + $"lacks: {Names(RemovedPrograms)}. To keep {(RemovedPrograms.Count == 1 ? "it" : "them")}, "
                    + $"give {Baseline} as FILE and the new programs with --add."
            );
        }

        if (
            NewPrograms
                .Where(program => program.InsideInterval == false)
                .Select(program => program.Name)
                .Distinct()
                .ToList()
            is [_, ..] outside
        )
        {
            yield return new Warning(
                "outside_old_interval",
                $"{Names(outside)} fell outside the earlier {confidence} prediction interval. By chance alone "
                    + $"{Format.ExactPercent(1 - confidence.Level)} of programs do. Check the figures, their money "
                    + "unit and their dollar year."
            );
        }

        foreach (
            Warning warning in RemovedPrograms.Count > 0
                ? DataCautions.Simulated(before.Data, "earlier calibration")
                : []
        )
        {
            yield return warning;
        }
    }

    private static string Names(IReadOnlyList<string> names) =>
        Format.List(names.Count > 6 ? [.. names.Take(5), $"{names.Count - 5} others"] : names);
}

/// <summary>The middle system of the earlier data.</summary>
/// <param name="InitialMtbf">The median initial MTBF.</param>
/// <param name="Apuc">The median APUC.</param>
/// <param name="Grade">The median grade.</param>
/// <param name="Score">The median score.</param>
public sealed record ReferenceSystem(double InitialMtbf, double? Apuc, int? Grade, double? Score);
