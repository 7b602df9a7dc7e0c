using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored;
using RelInvest.Studies.Coverage;

namespace RelInvest.Studies;

/// <summary>
/// How often each cost model's 80% prediction interval covers a program that the calibration never saw.
/// </summary>
internal sealed class CostCoverage : IStudy
{
    private delegate CostForecast? Predictor(CostRecord record);

    public string Name => "cost-coverage";

    public void Run(IReadOnlyList<string> arguments, TextWriter output)
    {
        CostData programs = Read("lmi-programs", CostModelKind.Cer);
        CostData platforms = Read("lmi-taaf", CostModelKind.Taaf);
        output.WriteLine("| model | rows covered, each program left out of the whole calibration |\n|---|---|");
        var byCer = LeftOut(programs, data =>
            record => Cer.Fit(data).Forecast(record.Apuc!.Value, record.InitialMtbf, record.FinalMtbf)
        );
        output.WriteLine($"| CER | {byCer} |");
        foreach (TaafForm form in Enum.GetValues<TaafForm>())
        {
            output.WriteLine($"| TAAF {form} | {LeftOut(platforms, data => Of(GrowthCalibration.Taaf(data, form)))} |");
        }

        output.WriteLine(
            "| TAAF, form chosen again each time | "
                + $"{LeftOut(platforms, data => Of(TaafCalibration.Fit(data).Default))} |"
        );
        var byDesign = LeftOut(Read("simulated-design", CostModelKind.Design), data =>
            Of(GrowthCalibration.Design(data))
        );
        output.WriteLine($"| design, simulated | {byDesign} |");
        output.WriteLine(
            $"| TAAF Setup, later stages alone | {HeldOutRows.LaterStages(platforms, withHistory: false, sd: 0)} |"
        );
        foreach (double sd in (double[])[0, SystemProfile.UsualFixEffectivenessSd])
        {
            output.WriteLine(
                $"| TAAF Setup, `--fef-sd {sd}` | "
                    + $"{LeftOut(platforms, data => Of(GrowthCalibration.Taaf(data, TaafForm.Setup), sd))} |"
            );
            output.WriteLine(
                $"| later stages, given the first, `--fef-sd {sd}` | "
                    + $"{HeldOutRows.LaterStages(platforms, withHistory: true, sd)} |"
            );
        }
    }

    private static CostData Read(string name, CostModelKind kind) => CostTables.Read(Datasets.Open(name), kind);

    private static Predictor Of(GrowthCalibration model, double sd = 0) =>
        record => model.Forecast(SystemProfile.Of(record) with { FixEffectivenessSd = sd }, record.FinalMtbf);

    private static HeldOutRows LeftOut(CostData data, Func<CostData, Predictor> calibrate) =>
        HeldOutRows.Of(data, (others, own) =>
            calibrate(others) is var predict ? own.Select(record => (predict(record), record)) : []
        );
}
