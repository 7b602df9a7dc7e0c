using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>What the report of any calibration says about its data and its run.</summary>
internal sealed record CalibrationContext(
    CostData Data,
    Confidence Confidence,
    int Resamples,
    string? SavedTo,
    IReadOnlyList<Warning> Warnings
)
{
    /// <summary>"17 programs", or "26 rows from 8 programs".</summary>
    public string Sample
    {
        get
        {
            string programs = Format.Count(
                Data.Programs.Count,
                Data.SimulatedPrograms == Data.Programs.Count ? "simulated program" : "program"
            );
            string some =
                Data.SimulatedPrograms > 0 && Data.SimulatedPrograms < Data.Programs.Count
                    ? $" ({Data.SimulatedPrograms} simulated)"
                    : "";
            string rows =
                Data.Records.Count > Data.Programs.Count ? $"{Format.Exact(Data.Records.Count)} rows from " : "";
            return rows + programs + some;
        }
    }

    /// <summary>A calibration's report, with what changed placed first among its sections.</summary>
    public Analysis Report(
        string title,
        object result,
        IEnumerable<Warning> warnings,
        Recalibration? changes,
        Func<Narrative> narrate
    )
    {
        var data = new
        {
            ProgramsUsed = Data.Programs.Count,
            RowsUsed = Data.Records.Count,
            Data.SimulatedPrograms,
            MoneyUnit = Data.Money.InDollars ? "dollars" : null,
            Data.Money.DollarYear,
            Data.ConvertedBy,
            Confidence,
            Resamples,
        };
        return new Analysis(
            title + (Data.SimulatedPrograms > 0 ? ", with simulated data" : ""),
            new Merged(data, result, new { Changes = changes, SavedTo }),
            [.. warnings, .. Warnings, .. changes?.Warnings ?? []],
            () =>
            {
                Narrative own = narrate();
                string saved = SavedTo is null ? "" : $" The model is saved in {SavedTo}.";
                return changes is null
                    ? own with
                    {
                        Finding = own.Finding + saved,
                    }
                    : new Narrative(
                        $"{own.Finding} {ChangeSection.Finding(changes, Confidence)}{saved}",
                        [ChangeSection.Of(changes, this), .. own.Sections],
                        [.. own.Methods, ChangeSection.Method]
                    );
            }
        );
    }
}
