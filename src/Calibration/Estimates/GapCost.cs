using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>One model's price for the gap to a requirement.</summary>
public sealed class GapCost
{
    private readonly CostMixture? priced;
    private readonly double probabilityMet;

    internal GapCost(
        string source,
        CostMixture? priced,
        double probabilityMet,
        double probabilityUnreachable,
        Confidence confidence
    )
    {
        Source = source;
        this.priced = priced;
        this.probabilityMet = probabilityMet;
        ProbabilityUnreachable = probabilityUnreachable;
        Cost = new Interval(Quantile(0.5), Quantile(confidence.LowerTail), Quantile(confidence.UpperTail));
        CostIfShort = priced is null
            ? null
            : new Interval(
                priced.Quantile(0.5),
                priced.Quantile(confidence.LowerTail),
                priced.Quantile(confidence.UpperTail)
            );
    }

    /// <summary>The table or saved file that the model came from.</summary>
    public string Source { get; }

    /// <summary>The year of its dollars, if that is known.</summary>
    public int? DollarYear { get; internal init; }

    /// <summary>
    /// The median and interval over every possibility: 0 where the requirement is already met, and null where no sum is
    /// enough.
    /// </summary>
    public Interval Cost { get; }

    /// <summary>The same, given that there is a gap and that the model can close it.</summary>
    public Interval? CostIfShort { get; }

    /// <summary>The chance that the requirement lies at or past the growth potential.</summary>
    public double ProbabilityUnreachable { get; }

    private double ProbabilityPriced => priced is null ? 0 : 1 - probabilityMet - ProbabilityUnreachable;

    /// <summary>The chance that a sum is enough.</summary>
    public double ProbabilityWithin(double budget) =>
        probabilityMet + (ProbabilityPriced * (priced?.ProbabilityWithin(budget) ?? 0));

    private double Quantile(double probability)
    {
        if (probability <= probabilityMet)
        {
            return 0;
        }

        if (probability >= probabilityMet + ProbabilityPriced)
        {
            return double.PositiveInfinity;
        }

        return priced!.Quantile((probability - probabilityMet) / ProbabilityPriced);
    }
}
