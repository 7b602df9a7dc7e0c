using RelInvest.Calibration;
using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>An investment in reliability, its return, and how sure that is.</summary>
public sealed class LifecyclePlan
{
    private readonly LifecycleModel model;

    internal LifecyclePlan(LifecycleModel model, Confidence costConfidence, double? investment, double? maxInvestment)
    {
        this.model = model;
        MaxInvestment = maxInvestment;
        Guard.That(
            !(investment > maxInvestment),
            $"The investment of {Money.Dollars(investment)} is above the most allowed, {Money.Dollars(maxInvestment)}."
        );
        Best = model.Best(maxInvestment);
        Chosen = investment is { } given ? model.At(given) : Best;
        Uncertainty = new InvestmentUncertainty(model, Chosen, costConfidence, maxInvestment);
        double widest = maxInvestment ?? Math.Max(2 * Best.Investment, 1.25 * Chosen.Investment);
        Curve = [.. Grid.Linear(0, widest > 0 ? widest : 0.05 * Baseline.TotalCost, 21).Select(model.At)];
        Warnings = [.. Cautions(maxInvestment).Distinct()];
    }

    /// <summary>The investment asked about, or else the best.</summary>
    public LifecyclePoint Chosen { get; }

    /// <summary>The investment that makes the total least.</summary>
    public LifecyclePoint Best { get; }

    /// <summary>No investment.</summary>
    public LifecyclePoint Baseline => model.Baseline;

    /// <summary>How the uncertainty in the price of reliability moves the chosen and the best investment.</summary>
    public InvestmentUncertainty Uncertainty { get; }

    /// <summary>The total at even steps of investment, to well past the best.</summary>
    public IReadOnlyList<LifecyclePoint> Curve { get; }

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal double? MaxInvestment { get; }

    private IEnumerable<Warning> Cautions(double? maxInvestment)
    {
        IEnumerable<Warning> AtMtbf(double mtbf) => mtbf > Baseline.Mtbf ? model.Price.Cautions(mtbf) : [];
        Warning[] atChosen = [.. AtMtbf(Chosen.Mtbf)];
        IEnumerable<Warning> warnings = atChosen
            .Concat(
                AtMtbf(Best.Mtbf)
                    .Except(atChosen)
                    .Select(warning => warning with { Message = "At the best investment: " + warning.Message })
            )
            .Concat(model.Support.Cautions(Baseline.Mtbf, Math.Max(Chosen.Mtbf, Best.Mtbf)));
        LifecyclePoint free = maxInvestment is null ? Best : model.Best();
        if (free.TotalCost < Best.TotalCost * (1 - 1e-9))
        {
            warnings = warnings.Append(
                new Warning(
                    "investment_limited",
                    $"The limit on investment binds. Without it, {Money.Dollars(model.Quoted(free))} would save "
                        + $"{Money.Dollars(Best.TotalCost - free.TotalCost)} more."
                )
            );
        }

        return warnings;
    }
}
