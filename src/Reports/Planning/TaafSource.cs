using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;
using RelInvest.Reports.Calibration;

namespace RelInvest.Reports.Planning;

/// <summary>A TAAF cost model and where its coefficients came from: a calibration, or the user.</summary>
internal sealed record TaafSource(CostGrowthModel Model, SystemProfile System, GrowthCalibration? Calibration = null)
{
    public bool IsCalibrated => Calibration is not null;

    public ImprovementPrice Price() =>
        Calibration is null ? ImprovementPrice.Of(Model) : ImprovementPrice.Of(Calibration, System);

    /// <summary>
    /// The cost of growth with its prediction interval; null if there is no growth or no calibration.
    /// </summary>
    public Interval? CostOf(double mtbf, Confidence confidence) =>
        mtbf > System.InitialMtbf ? Calibration?.Forecast(System, mtbf)?.Cost(confidence) : null;

    /// <summary>The chance that fixes prove too weak for that growth; null likewise.</summary>
    public double? ProbabilityUnreachable(double mtbf) =>
        mtbf > System.InitialMtbf ? Calibration?.Forecast(System, mtbf)?.ProbabilityUnreachable : null;

    /// <summary>That chance in a sentence, if it is not negligible.</summary>
    public string Reach(double mtbf) =>
        TaafTrust.Reach(ProbabilityUnreachable(mtbf), Model.FixEffectiveness, System.FixEffectivenessSd);

    public IReadOnlyList<Warning> Cautions(double mtbf) =>
        mtbf > System.InitialMtbf ? Calibration?.Cautions(System, mtbf) ?? [] : [];

    public string Method()
    {
        string Sum(double sum) => IsCalibrated ? Money.Dollars(sum) : Format.Exact(sum);
        string setup = Model.SetupCost > 0 ? $"{Sum(Model.SetupCost)} + " : "";
        string dollars = Calibration?.Data.Money.DollarYear is { } year ? $" in {year} dollars" : "";
        string origin = Calibration is { } fit
            ? $"These coefficients are the {fit.Form} form's, calibrated on {fit.Data.Name}{dollars}, with a "
                + $"mean error of {Format.Percent(fit.CrossValidatedMad)} on programs left out. {TaafTrust.FixMethod}"
            : "These coefficients were given, and costs are in their unit.";
        return $"Growth by test, analyze and fix (TAAF) starts from an MTBF of {Format.Exact(Model.InitialMtbf)}, "
            + $"with a management strategy of {Format.Exact(Model.ManagementStrategy)} and a fix effectiveness of "
            + $"{Format.Number(Model.FixEffectiveness)}. An effort τ costs {setup}{Sum(Model.OperatingCost)} × τ + "
            + $"{Sum(Model.FixCost)} × ln(1 + τ). {origin}";
    }
}
