using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Demonstrations;

/// <summary>
/// Design work up to a handover MTBF, then TAAF up to the MTBF that a demonstration needs, then that demonstration.
/// </summary>
internal sealed record PeriodSplit(
    int AllowedFailures,
    double HandoverMtbf,
    double RequiredMtbf,
    double? DesignTime,
    double TaafTime,
    double TestTime,
    double DesignCost,
    double TaafCost,
    double TestCost
)
{
    public double TotalTime => (DesignTime ?? 0) + TaafTime + TestTime;

    public double TotalCost => DesignCost + TaafCost + TestCost;
}

/// <summary>
/// The cheapest split over all three of Lee and Long's periods that holds both risks and the schedule.
/// </summary>
internal sealed class ThreePeriodPlan
{
    private readonly TestDemand demand;
    private readonly Handovers ways;
    private readonly List<(double Length, double Mtbf)> tests = [];

    /// <param name="demand">The MTBF to demonstrate, and the risks.</param>
    /// <param name="design">The design period's calibration.</param>
    /// <param name="taaf">TAAF's.</param>
    /// <param name="system">The system before either; it must have a discovery rate.</param>
    /// <param name="maxTime">The most time that the periods may take together.</param>
    /// <param name="testCostRate">
    /// The demonstration's cost for each unit of time. By default it runs at the operating cost of TAAF.
    /// </param>
    /// <param name="designRate">Design effort for each unit of time. Without it, design takes none of the time.</param>
    public ThreePeriodPlan(
        TestDemand demand,
        GrowthCalibration design,
        GrowthCalibration taaf,
        SystemProfile system,
        double? maxTime,
        double? testCostRate,
        double? designRate
    )
    {
        this.demand = demand;
        ways = new Handovers(design, taaf, system, Magnitude.Checked(designRate, "The design rate"));
        MaxTime = maxTime;
        TestCostRate = DemonstrationPlan.RateOf(demand, ways.TaafFrom(system.InitialMtbf), testCostRate);
        Cheapest = Search(out bool settled) ?? throw Impossible();
        var growth = SplitEstimate.At(ways, Cheapest.HandoverMtbf, Cheapest.RequiredMtbf, Confidence.Default);
        Cost = growth.Cost!.Map(cost => cost + Cheapest.TestCost);
        ProbabilityUnreachable = growth.ProbabilityUnreachable!.Value;
        Warnings =
        [
            .. Cheapest.DesignCost > 0
                ? design.Cautions(system, Cheapest.HandoverMtbf)
                : DataCautions.Simulated(design.Data, design.CostForm.Title),
            .. taaf.Cautions(system.ImprovedTo(Cheapest.HandoverMtbf), Cheapest.RequiredMtbf)
                .Where(warning => Cheapest.TaafCost > 0 || warning.DoubtsReading),
            .. PlanRatings.NearPotential(ways.TaafFrom(Cheapest.HandoverMtbf), Cheapest.RequiredMtbf),
            .. EstimateCautions.Years(design, taaf),
            .. DemonstrationPlan.FreeDemonstration(TestCostRate, rateGiven: testCostRate is not null),
            .. settled ? [] : (Warning[])[DemonstrationPlan.SearchLimit("Cost")],
        ];
    }

    public PeriodSplit Cheapest { get; }

    /// <summary>Its total, with the prediction interval of design and TAAF given that TAAF can do its part.</summary>
    public Interval Cost { get; }

    /// <summary>The chance that TAAF's fixes prove too weak for its part.</summary>
    public double ProbabilityUnreachable { get; }

    public double? MaxTime { get; }

    public double TestCostRate { get; }

    public double? DesignRate => ways.Design.DiscoveryRate;

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The cheapest plan in time with this handover; null if there is none.</summary>
    public PeriodSplit? HandingOverAt(double handover)
    {
        PeriodSplit? best = null;
        for (
            int failures = 0;
            failures <= DemonstrationPlan.MostFailures
                && !Hopeless(failures, best, ways.Cost(handover, demand.Requirement));
            failures++
        )
        {
            if (
                Split(failures, handover) is { } plan
                && !(plan.TotalTime > MaxTime)
                && !(plan.TotalCost >= best?.TotalCost)
            )
            {
                best = plan;
            }
        }

        return best;
    }

    private PeriodSplit? Search(out bool settled)
    {
        double leastGrowth = ways.Cheapest(demand.Requirement).Cost;
        PeriodSplit? best = null;
        for (
            int failures = 0;
            failures <= DemonstrationPlan.MostFailures && !Hopeless(failures, best, leastGrowth);
            failures++
        )
        {
            var (length, mtbf) = Test(failures);
            var (handover, growth) = ways.Cheapest(mtbf, MaxTime - length);
            if (growth + (TestCostRate * length) < (best?.TotalCost ?? double.PositiveInfinity))
            {
                best = Split(failures, handover);
            }
        }

        settled = best?.AllowedFailures != DemonstrationPlan.MostFailures;
        return best;
    }

    // No plan needs less growth than the requirement itself does, and each further failure allowed lengthens the
    // demonstration.
    private bool Hopeless(int failures, PeriodSplit? best, double leastGrowth) =>
        Test(failures).Length > MaxTime
        || leastGrowth + (TestCostRate * Test(failures).Length) >= (best?.TotalCost ?? double.PositiveInfinity);

    private PeriodSplit? Split(int failures, double handover)
    {
        var (length, mtbf) = Test(failures);
        CostGrowthModel taaf = ways.TaafFrom(handover);
        return ways.Design.CostToReach(handover) is { } designCost && taaf.CostToReach(mtbf) is { } taafCost
            ? new PeriodSplit(
                failures,
                handover,
                mtbf,
                ways.Design.TimeToReach(handover),
                taaf.TimeToReach(mtbf)!.Value,
                length,
                designCost.Total,
                taafCost.Total,
                TestCostRate * length
            )
            : null;
    }

    private (double Length, double Mtbf) Test(int failures)
    {
        while (tests.Count <= failures)
        {
            AcceptanceTest test = demand.Allowing(tests.Count);
            tests.Add((test.Length, test.GoalFor(demand.Power)));
        }

        return tests[failures];
    }

    private InvalidInputException Impossible()
    {
        double shortest = double.PositiveInfinity;
        for (
            int failures = 0;
            failures <= DemonstrationPlan.MostFailures && Test(failures).Length < shortest;
            failures++
        )
        {
            shortest = Math.Min(shortest, Test(failures).Length + ways.LeastTime(Test(failures).Mtbf));
        }

        return new InvalidInputException(
            double.IsFinite(shortest) && MaxTime is { } limit
                ? $"No plan fits in a time of {Format.Exact(limit)}, even with design work. The shortest takes "
                    + $"{Rounded.Up(shortest)}. Allow that long, or accept more risk."
                : "Design and TAAF together cannot reach an MTBF that demonstrates "
                    + $"{Format.Exact(demand.Requirement)} at these risks. It needs a higher initial "
                    + "MTBF or management strategy."
        );
    }
}
