using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;

namespace RelInvest.Planning.Lifecycle;

/// <summary>What raising one system's MTBF costs, by the CER or by the TAAF model.</summary>
public sealed class ImprovementPrice
{
    private ImprovementPrice(string model, double initialMtbf, Func<double, double?> cost, Func<double, double> mtbfFor)
    {
        Model = model;
        InitialMtbf = Magnitude.Checked(initialMtbf);
        CostAbove = cost;
        MtbfFor = mtbfFor;
    }

    /// <summary>"cer" or "taaf".</summary>
    public string Model { get; }

    /// <summary>The MTBF with no investment.</summary>
    public double InitialMtbf { get; }

    internal Func<double, double> MtbfFor { get; }

    /// <summary>
    /// The spread of the cost of an MTBF above the initial one. Null if the model was not calibrated.
    /// </summary>
    internal Func<double, CostForecast?>? Forecast { get; private init; }

    /// <summary>The range of MTBFs that an investment may buy. Null if the model was not calibrated.</summary>
    internal Func<double, Confidence, Interval>? MtbfRange { get; private init; }

    internal Func<double, IEnumerable<Warning>> Cautions { get; private init; } = _ => [];

    private Func<double, double?> CostAbove { get; }

    /// <summary>The CER's median line, with its prediction limits.</summary>
    public static ImprovementPrice Of(Cer cer, double apuc, double initialMtbf) =>
        new(
            "cer",
            initialMtbf,
            mtbf => cer.Forecast(apuc, initialMtbf, mtbf).Median,
            budget => cer.MtbfFor(budget, apuc, initialMtbf)
        )
        {
            Forecast = mtbf => cer.Forecast(apuc, initialMtbf, mtbf),
            MtbfRange = (budget, confidence) => cer.MtbfFor(budget, apuc, initialMtbf, confidence),
            Cautions = mtbf => cer.Cautions(apuc, initialMtbf, mtbf),
        };

    /// <summary>A calibrated TAAF model, with its prediction limits.</summary>
    /// <exception cref="InvalidInputException">
    /// The calibration's cost does not rise with improvement, or it needs something that the system lacks.
    /// </exception>
    public static ImprovementPrice Of(GrowthCalibration taaf, SystemProfile system)
    {
        Guard.That(
            !taaf.IsFlat,
            $"In {taaf.Data.Name} cost does not rise with improvement, so the TAAF model cannot "
                + $"say what an investment buys."
        );
        ImprovementPrice median = Of(taaf.ModelFor(system));
        return new(median.Model, median.InitialMtbf, median.CostAbove, median.MtbfFor)
        {
            Forecast = mtbf => taaf.Outlook(system, mtbf),
            MtbfRange = (budget, confidence) => taaf.MtbfFor(budget, system, confidence),
            Cautions = mtbf => [.. taaf.Cautions(system, mtbf), .. median.Cautions(mtbf)],
        };
    }

    /// <summary>A TAAF model with given coefficients, whose uncertainty is not known.</summary>
    /// <exception cref="InvalidInputException">The model has neither an operating cost nor a fix cost.</exception>
    public static ImprovementPrice Of(CostGrowthModel model)
    {
        Guard.That(
            model.OperatingCost + model.FixCost > 0,
            "With no operating cost and no fix cost, growth would be free. Give at least one."
        );
        return new("taaf", model.InitialMtbf, mtbf => model.CostToReach(mtbf)?.Total, model.MtbfFor)
        {
            Cautions = mtbf => PlanRatings.NearPotential(model, mtbf),
        };
    }

    /// <summary>The median cost of an MTBF; infinite if it is out of reach.</summary>
    public double CostOf(double mtbf) => Priced(mtbf, CostAbove);

    /// <summary>The cost curve at a quantile of the forecast.</summary>
    internal Func<double, double> CostCurve(double probability) =>
        mtbf => Priced(mtbf, goal => Forecast?.Invoke(goal)?.Quantile(probability));

    private double Priced(double mtbf, Func<double, double?> cost) =>
        mtbf <= InitialMtbf * (1 + 1e-15) ? 0 : cost(mtbf) ?? double.PositiveInfinity;
}
