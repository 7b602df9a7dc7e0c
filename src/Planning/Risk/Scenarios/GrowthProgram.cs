namespace RelInvest.Planning.Risk;

/// <summary>How a growth program's length is found.</summary>
public enum GrowthModel
{
    /// <summary>
    /// Mazza and Banash's: the first redesign multiplies the MTBF by (test exposure)^α, and each later one raises it to
    /// the power 1 + α. They call it extremely optimistic, and it depends on the unit of exposure.
    /// </summary>
    Cycles,

    /// <summary>
    /// The MTBF grows as (total exposure / test exposure)^α, and every failure on the way is paid for as a redesign.
    /// </summary>
    Duane,
}

/// <summary>Test and redesign until the reliability reaches its acceptance value.</summary>
public sealed record GrowthProgram
{
    /// <summary>A power of an MTBF at or below 1 does not grow, so the cycles start no lower than this.</summary>
    internal const int LeastCycleMtbf = 2;

    internal const double UsualRetrofitFactor = 2;

    /// <summary>The growth rate, α.</summary>
    public required double Rate
    {
        get;
        init => field = Allowed.GrowthRate.Check(value, nameof(Rate));
    }

    /// <summary>The mean cost of one redesign, C₆.</summary>
    public required double RedesignCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(RedesignCost));
    }

    /// <summary>How many times more the program costs when production has begun; 2 unless set.</summary>
    public double RetrofitFactor
    {
        get;
        init => field = Allowed.Multiple.Check(value, nameof(RetrofitFactor));
    } = UsualRetrofitFactor;

    /// <summary>The growth law.</summary>
    public GrowthModel Model { get; init; }

    internal double Cost(double from, double to, double testExposure, double exposureCost)
    {
        (double exposure, double redesigns) =
            Model == GrowthModel.Cycles ? Cycles(from, to, testExposure) : Duane(from, to, testExposure);
        return (exposure * exposureCost) + (redesigns * RedesignCost);
    }

    // The logarithm of the MTBF grows by at least 5% a cycle from ln 2, so there are at most a few score.
    private (double Exposure, double Redesigns) Cycles(double from, double to, double testExposure)
    {
        double exposure = 0;
        double redesigns = 1;
        for (
            double mtbf = Math.Max(LeastCycleMtbf, Math.Pow(testExposure, Rate) * from);
            mtbf < to;
            mtbf = Math.Pow(mtbf, 1 + Rate)
        )
        {
            exposure += mtbf;
            redesigns++;
        }

        return (exposure, redesigns);
    }

    private (double Exposure, double Redesigns) Duane(double from, double to, double testExposure)
    {
        double total = testExposure * Math.Pow(to / from, 1 / Rate);
        return (total - testExposure, ((total / to) - (testExposure / from)) / (1 - Rate));
    }
}
