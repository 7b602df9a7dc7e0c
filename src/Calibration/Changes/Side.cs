namespace RelInvest.Calibration.Changes;

/// <summary>What a comparison needs of a calibration, whichever model it is.</summary>
internal sealed record Side(
    CostData Data,
    string? Form,
    IReadOnlyDictionary<string, double> Parameters,
    IReadOnlyDictionary<string, double> Fit,
    Func<SystemProfile, double, CostForecast?> Forecast
)
{
    public static Side Of(Cer cer) =>
        new(
            cer.Data,
            null,
            new Dictionary<string, double> { ["slope"] = cer.Slope, ["intercept"] = cer.Intercept },
            new Dictionary<string, double> { ["r_squared"] = cer.RSquared, ["residual_sd"] = cer.ResidualSd },
            (system, goal) => cer.Forecast(system.Apuc!.Value, system.InitialMtbf, goal)
        );

    /// <summary>Estimates come from one form, and parameters and fit from another, if there is one.</summary>
    public static Side Of(GrowthCalibration estimating, GrowthCalibration? described) =>
        new(
            estimating.Data,
            estimating.Form,
            described is null
                ? []
                : new Dictionary<string, double>(described.Parameters)
                {
                    ["fix_effectiveness"] = described.FixEffectiveness,
                },
            described is null
                ? []
                : new Dictionary<string, double>
                {
                    ["mad"] = described.Mad,
                    ["cross_validated_mad"] = described.CrossValidatedMad,
                },
            (system, goal) => estimating.CostForm.Lacks(system) is null ? estimating.Forecast(system, goal) : null
        );

    /// <summary>
    /// Whether two records are the same to this model. The CER sees only cost over APUC, so to it a change of money
    /// unit is no change.
    /// </summary>
    public bool SameFigures(CostRecord a, CostRecord b) =>
        Close(a.InitialMtbf, b.InitialMtbf)
        && Close(a.FinalMtbf, b.FinalMtbf)
        && (
            Form is null
                ? Close(a.Cost / a.Apuc, b.Cost / b.Apuc)
                : Close(a.Cost, b.Cost)
                    && Close(a.Apuc, b.Apuc)
                    && Close(a.Score, b.Score)
                    && Close(a.Grade + 1, b.Grade + 1)
        );

    private static bool Close(double? a, double? b) => !(Math.Abs((a / b ?? 1) - 1) > 1e-9);
}
