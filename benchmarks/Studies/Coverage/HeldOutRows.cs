using RelInvest.Calibration;
using RelInvest.Calibration.History;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>How forecasts did on rows whose program was left out of the whole calibration.</summary>
/// <param name="Rows">How many were forecast.</param>
/// <param name="Covered">How many lay in their 80% interval.</param>
/// <param name="MeanError">The mean of |forecast − cost|/cost.</param>
internal sealed record HeldOutRows(int Rows, int Covered, double MeanError)
{
    /// <summary>
    /// Leaves out each program in turn. The forecaster is given the other programs and this one's rows.
    /// </summary>
    public static HeldOutRows Of(
        CostData data,
        Func<CostData, CostRecord[], IEnumerable<(CostForecast? Forecast, CostRecord Record)>> forecast
    )
    {
        (Interval Cost, double Actual)[] rows =
        [
            .. from program in data.Programs
            let others = new CostData(data.Name, data.Records.Where(record => record.Program != program))
            from row in forecast(others, [.. data.Records.Where(record => record.Program == program)])
            select (row.Forecast!.Cost(Confidence.Default), row.Record.Cost),
        ];
        return new HeldOutRows(
            rows.Length,
            rows.Count(row => row.Actual >= row.Cost.Lower && row.Actual <= row.Cost.Upper),
            rows.Average(row => Math.Abs((row.Cost.Estimate!.Value / row.Actual) - 1))
        );
    }

    /// <summary>Each program's stages after its first, with or without that first one as its history.</summary>
    public static HeldOutRows LaterStages(CostData data, bool withHistory, double sd) => Of(data, (others, own) =>
        {
            var taaf = GrowthCalibration.Taaf(others, TaafForm.Setup);
            SystemProfile system = SystemProfile.Of(own[0]) with { FixEffectivenessSd = sd };
            ProgramHistory? history = withHistory
                ? new ProgramHistory(taaf, new CostData("first stage", own[..1]), system)
                : null;
            return own[1..]
                .Select(row =>
                    (
                        history is null ? taaf.Forecast(system, row.FinalMtbf) : history.Outlook(system, row.FinalMtbf),
                        row
                    )
                );
        });

    public override string ToString() => $"{Covered} of {Rows}, mean error {Format.Percent(MeanError)}";
}
