using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored;
using RelInvest.Numerics;

namespace RelInvest.Studies;

/// <summary>How often each cost model's 80% prediction interval covers a program that the calibration never saw.</summary>
internal sealed class CostCoverage : IStudy
{
    private delegate CostForecast? Predictor(CostRecord record);

    public string Name => "cost-coverage";

    public void Run(IReadOnlyList<string> arguments, TextWriter output)
    {
        CostData programs = Read("lmi-programs", CostModelKind.Cer), platforms = Read("lmi-taaf", CostModelKind.Taaf);
        output.WriteLine("| model | rows covered, each program left out of the whole calibration |\n|---|---|");
        output.WriteLine($"| CER | {LeftOut(programs, data => record => Cer.Fit(data).Forecast(record.Apuc!.Value, record.InitialMtbf, record.FinalMtbf))} |");
        foreach (TaafForm form in Enum.GetValues<TaafForm>())
        {
            output.WriteLine($"| TAAF {form} | {LeftOut(platforms, data => Of(GrowthCalibration.Taaf(data, form)))} |");
        }

        output.WriteLine($"| TAAF, form chosen again each time | {LeftOut(platforms, data => Of(TaafCalibration.Fit(data).Default))} |");
        output.WriteLine($"| design, simulated | {LeftOut(Read("simulated-design", CostModelKind.Design), data => Of(GrowthCalibration.Design(data)))} |");
    }

    private static CostData Read(string name, CostModelKind kind) => CostTables.Read(Datasets.Open(name), kind);

    private static Predictor Of(GrowthCalibration model) => record => model.Forecast(SystemProfile.Of(record), record.FinalMtbf);

    private static bool Covers(CostForecast? forecast, CostRecord record) =>
        forecast?.Cost(Confidence.Default) is { } cost && record.Cost >= cost.Lower && record.Cost <= cost.Upper;

    private static string LeftOut(CostData data, Func<CostData, Predictor> calibrate)
    {
        List<(CostForecast? Forecast, CostRecord Record)> rows = [];
        foreach (string program in data.Programs)
        {
            Predictor predict = calibrate(new CostData(data.Name, data.Records.Where(record => record.Program != program)));
            rows.AddRange(data.Records.Where(record => record.Program == program).Select(record => (predict(record), record)));
        }

        double error = rows.Average(row => Math.Abs((row.Forecast!.Median / row.Record.Cost) - 1));
        return $"{rows.Count(row => Covers(row.Forecast, row.Record))} of {rows.Count}, mean error {Format.Percent(error)}";
    }
}
