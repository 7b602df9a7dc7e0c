namespace RelInvest.Planning.Risk;

/// <summary>The life-cycle loss of one outcome, by what the money goes on.</summary>
internal readonly record struct Loss(
    double Test,
    double Procurement,
    double Operation,
    double Repairs,
    double Renewals,
    double Growth,
    double Redevelopment
)
{
    public static IReadOnlyList<string> Names { get; } =
    ["test", "procurement", "operation", "repairs", "renewals", "growth", "redevelopment"];

    public double Total => Test + Procurement + Operation + Repairs + Renewals + Growth + Redevelopment;
}

/// <summary>
/// Mazza and Banash's losses for the nine cases of reliability and of each subsystem. Judgements are indexed by part.
/// </summary>
internal sealed class LossFunction
{
    private readonly LifeCycleCosts costs;
    private readonly Subsystem[] subsystems;

    // By subsystem: its mean life over its durability, and the subsystem that it is renewed with, or -1.
    private readonly double[] meanOverDurability;
    private readonly int[] renewedWith;

    private readonly double requiredMtbf;

    public LossFunction(RiskScenario scenario, LifeCycleCosts costs)
    {
        this.costs = costs;
        subsystems = [.. scenario.Subsystems];
        meanOverDurability = Array.ConvertAll(subsystems, s => s.MeanOverDurability());
        renewedWith = Array.ConvertAll(subsystems, s =>
            Array.FindIndex(subsystems, other => other.IsNamed(s.RenewedWith))
        );
        requiredMtbf = scenario.ReliabilityThresholds.AcceptAt;
        Hardware =
            (scenario.Test.Prototypes * costs.PrototypeCost)
            + subsystems.Sum(s => scenario.Test.Items(s) * s.PrototypeCost);
    }

    /// <summary>The price of the prototypes and their spares.</summary>
    public double Hardware { get; }

    public double TestCost(double exposure) => Hardware + (exposure * costs.TestExposureCost);

    /// <summary>The loss when the test, of the given exposure, rejected the system or did not.</summary>
    public Loss Of(ReadOnlySpan<Judgement> parts, double exposure, bool rejected)
    {
        (double truth, double believed, _, _) = parts[0];
        double test = TestCost(exposure);
        double unlessFree = costs.TestCharged == TestCharge.Always ? test : 0;
        if (rejected)
        {
            return Redeveloped(parts, test, test);
        }

        // The report's formulas for cases 5, 6 and 8 leave out the repairs, which would make a marginal system cheaper
        // to own than a good one.
        return parts[0].Case switch
        {
            // Truly unacceptable, and either grown in vain or accepted and found out in production.
            2 => Redeveloped(parts, test, test) with { Growth = Growth(believed, exposure) },
            3 => Redeveloped(parts, unlessFree, test + costs.Redevelopment.LostProductionCost),

            // Truly marginal, and either grown now or accepted and retrofitted later.
            5 => Fielded(parts, unlessFree, requiredMtbf, Growth(Math.Min(truth, believed), exposure)),
            6 => Fielded(parts, unlessFree, requiredMtbf, costs.Growth.RetrofitFactor * Growth(truth, exposure)),

            // Truly acceptable, and either grown needlessly or accepted.
            8 => Fielded(parts, unlessFree, truth, Growth(believed, exposure)),
            _ => Fielded(parts, unlessFree, truth, 0),
        };
    }

    private double Growth(double from, double exposure) =>
        costs.Growth.Cost(from, requiredMtbf, exposure, costs.TestExposureCost);

    private Loss Fielded(ReadOnlySpan<Judgement> parts, double test, double mtbf, double growth)
    {
        double systemYears = costs.FleetSize * costs.ServiceYears;
        double usage = systemYears * costs.AnnualUsage;
        return new Loss(
            test,
            costs.FleetSize * costs.UnitPrice,
            systemYears * costs.AnnualOperatingCost,
            usage / mtbf * costs.RepairCost,
            usage * RenewalCostRate(parts, redesigned: false),
            growth,
            0
        );
    }

    private Loss Redeveloped(ReadOnlySpan<Judgement> parts, double test, double retestAndWaste)
    {
        Redevelopment program = costs.Redevelopment;
        double systemYears = costs.FleetSize * (costs.ServiceYears - program.Years);
        double usage = systemYears * costs.AnnualUsage;
        return new Loss(
            test,
            costs.FleetSize * costs.UnitPrice,
            (costs.FleetSize * program.Years * program.LegacyAnnualCost) + (systemYears * costs.AnnualOperatingCost),
            usage / requiredMtbf * costs.RepairCost,
            usage * RenewalCostRate(parts, redesigned: true),
            0,
            program.Cost + retestAndWaste
        );
    }

    // Steady-state renewals: one for each mean life of use.
    private double RenewalCostRate(ReadOnlySpan<Judgement> parts, bool redesigned)
    {
        double rate = 0;
        for (int i = 0; i < subsystems.Length; i++)
        {
            double life = MeanLifeUsed(i, parts[i + 1], redesigned);
            if (renewedWith[i] is >= 0 and var leader)
            {
                life = Math.Min(life, subsystems[i].RenewedEvery * MeanLifeUsed(leader, parts[leader + 1], redesigned));
            }

            rate += subsystems[i].RenewalCost / life;
        }

        return rate;
    }

    private double MeanLifeUsed(int index, in Judgement judged, bool redesigned)
    {
        Subsystem subsystem = subsystems[index];
        bool renewedOnSchedule = judged.Case is 5 or 8 || subsystem.RenewedAtRequirement;
        double durability = subsystem switch
        {
            { Exempt: true } => judged.Truth,
            _ when redesigned => subsystem.Thresholds!.AcceptAt,
            _ when renewedOnSchedule => Math.Min(judged.Truth, judged.Believed),
            _ => judged.Truth,
        };
        return durability * meanOverDurability[index];
    }
}
