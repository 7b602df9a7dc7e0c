using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>
/// What follows from the scatter of past programs about the price model. Support costs and downtime are taken as known.
/// </summary>
public sealed class InvestmentUncertainty
{
    private readonly LifecycleModel model;

    internal InvestmentUncertainty(
        LifecycleModel model,
        LifecyclePoint chosen,
        Confidence confidence,
        double? maxInvestment
    )
    {
        this.model = model;
        Confidence = confidence;
        Reason = WhyNoEstimate(model, confidence);
        if (Reason is not null)
        {
            return;
        }

        IfCheap = new InvestmentSearch(model, model.Price.CostCurve(confidence.LowerTail), maxInvestment).Run();
        IfDear = new InvestmentSearch(model, model.Price.CostCurve(confidence.UpperTail), maxInvestment).Run();
        if (chosen.Investment > 0)
        {
            Mtbf = model.Price.MtbfRange!(chosen.Investment, confidence);
            TotalCost = TotalCostAt(chosen.Investment);
            NetSavings = TotalCost.MapDecreasing(total => model.Baseline.TotalCost - total);
            ReturnOnInvestment = NetSavings.Map(savings => savings / chosen.Investment);
            BreakEvenMtbf = InvestmentSearch.MtbfWhere(
                mtbf => model.Reaching(mtbf, chosen.Investment).NetSavings,
                model.Price.InitialMtbf
            );
            ProbabilityOfSaving = BreakEvenMtbf switch
            {
                null => 0,
                { } needed when needed <= model.Price.InitialMtbf * (1 + 1e-15) => 1,
                { } needed => model.Price.Forecast!(needed)?.ProbabilityWithin(chosen.Investment) ?? 0,
            };
        }
    }

    /// <summary>"ok", or "no_estimate" with a reason.</summary>
    public string Status => Reason is null ? "ok" : "no_estimate";

    /// <summary>Why there is no estimate.</summary>
    public string? Reason { get; }

    /// <summary>The level of the prediction limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>
    /// The MTBF that the chosen investment buys. This and the next five are null if nothing is invested.
    /// </summary>
    public Interval? Mtbf { get; }

    /// <summary>The total cost at those MTBFs, with the fleet sized to each.</summary>
    public Interval? TotalCost { get; }

    /// <summary>The saving over no investment.</summary>
    public Interval? NetSavings { get; }

    /// <summary>Net savings for each dollar invested.</summary>
    public Interval? ReturnOnInvestment { get; }

    /// <summary>The MTBF at which the chosen investment pays for itself; null if none would do.</summary>
    public double? BreakEvenMtbf { get; }

    /// <summary>The chance that it buys at least that MTBF.</summary>
    public double? ProbabilityOfSaving { get; }

    /// <summary>The best investment if improvement costs its lower prediction limit.</summary>
    public LifecyclePoint? IfCheap { get; }

    /// <summary>The best investment if it costs its upper prediction limit.</summary>
    public LifecyclePoint? IfDear { get; }

    /// <summary>The total cost of any investment, with its limits if there is an estimate.</summary>
    public Interval TotalCostAt(double investment)
    {
        if (Reason is null && investment > 0)
        {
            return model
                .Price.MtbfRange!(investment, Confidence)
                .MapDecreasing(mtbf => model.Reaching(mtbf, investment).TotalCost);
        }

        double total = model.At(investment).TotalCost;
        return Reason is null ? new Interval(total, total, total) : new Interval(total, null, null);
    }

    private static string? WhyNoEstimate(LifecycleModel model, Confidence confidence)
    {
        if (model.Price.MtbfRange is null)
        {
            return "The cost coefficients were given and not calibrated, so their uncertainty is not known.";
        }

        return model.Price.Model == "cer" && model.Price.MtbfRange(model.Apuc, confidence).Upper is null
            ? $"At {confidence} confidence the CER's slope could be 0, so its prediction limits do not "
                + "bound what an investment buys."
            : null;
    }
}
