using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Demonstrations;

/// <summary>
/// A period of test, analyse and fix (TAAF), then a demonstration. The parts that need growth are null if its MTBF is
/// out of reach.
/// </summary>
/// <param name="AllowedFailures">The most failures with which the demonstration is passed.</param>
/// <param name="TestTime">The demonstration's length.</param>
/// <param name="RequiredMtbf">The true MTBF at which it is passed with the power wanted.</param>
/// <param name="TaafTime">The growth testing that reaches that MTBF.</param>
/// <param name="TaafCost">The cost of that growth.</param>
/// <param name="TestCost">The cost of the demonstration.</param>
public sealed record CombinedPlan(
    int AllowedFailures,
    double TestTime,
    double RequiredMtbf,
    double? TaafTime,
    double? TaafCost,
    double TestCost
)
{
    /// <summary>The allowed failures, as text.</summary>
    public string Name => FormattableString.Invariant($"{AllowedFailures}");

    /// <summary>Growth and demonstration together.</summary>
    public double? TotalTime => TaafTime + TestTime;

    /// <summary>Their cost together.</summary>
    public double? TotalCost => TaafCost + TestCost;
}

/// <summary>
/// Lee and Long's trade: a longer demonstration can be passed at a lower MTBF, which takes less growth.
/// </summary>
public sealed class DemonstrationPlan
{
    internal const int MostFailures = 1000;

    private const int LeastListed = 10;

    private readonly TestDemand demand;
    private readonly CostGrowthModel growth;

    /// <summary>Finds the shortest and the cheapest plan.</summary>
    /// <param name="demand">The MTBF to demonstrate, and the risks.</param>
    /// <param name="growth">The cost and schedule of growth; it must have a discovery rate.</param>
    /// <param name="maxTime">The most time that growth and demonstration may take together.</param>
    /// <param name="testCostRate">
    /// The demonstration's cost for each unit of time. By default it runs at the operating cost of growth testing.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The demand is pass/fail, its risks add up to 1 or more, the model has no discovery rate, its growth potential is
    /// too low, or no plan fits the time.
    /// </exception>
    public DemonstrationPlan(
        TestDemand demand,
        CostGrowthModel growth,
        double? maxTime = null,
        double? testCostRate = null
    )
    {
        TestCostRate = RateOf(demand, growth, testCostRate);
        this.demand = demand;
        this.growth = growth;
        MaxTime = maxTime is { } most ? Guard.Positive(most, nameof(maxTime)) : null;
        RequireWithinReach();

        List<CombinedPlan> plans = Search(out bool timeSettled, out bool costSettled);
        Shortest = plans.MinBy(plan => plan.TotalTime)!;
        Cheapest = costSettled ? plans.MinBy(plan => plan.TotalCost) : null;
        if (MaxTime is { } limit)
        {
            CheapestInTime = plans.Where(plan => plan.TotalTime <= limit).MinBy(plan => plan.TotalCost)
                ?? throw new InvalidInputException(
                    $"No plan fits in a time of {Format.Exact(limit)}. The shortest takes "
                        + $"{Rounded.Up(Shortest.TotalTime!.Value)}, with "
                        + $"{Format.Count(Shortest.AllowedFailures, "failure")} allowed. Allow that long, accept "
                        + "more risk, or start from a higher MTBF."
                );
        }

        int last = Math.Max(
            Shortest.AllowedFailures,
            Math.Max(Cheapest?.AllowedFailures ?? 0, CheapestInTime?.AllowedFailures ?? 0)
        );
        int lastListed = Math.Max(LeastListed, last + 2 + (last / 5));
        Plans = [.. Enumerable.Range(0, lastListed + 1).Select(n => n < plans.Count ? plans[n] : Allowing(n))];
        Warnings =
        [
            .. FreeDemonstration(TestCostRate, rateGiven: testCostRate is not null),
            .. Cautions(timeSettled && costSettled),
            .. PlanRatings.NearPotential(growth, (CheapestInTime ?? Shortest).RequiredMtbf),
        ];
    }

    /// <summary>The plan that takes least time.</summary>
    public CombinedPlan Shortest { get; }

    /// <summary>The plan that costs least; null if cost is still falling at 1,000 allowed failures.</summary>
    public CombinedPlan? Cheapest { get; }

    /// <summary>The plan that costs least within the time allowed; null with no such limit.</summary>
    public CombinedPlan? CheapestInTime { get; }

    /// <summary>The time allowed.</summary>
    public double? MaxTime { get; }

    /// <summary>The demonstration's cost for each unit of time.</summary>
    public double TestCostRate { get; }

    /// <summary>The plans from no allowed failures to a little past those chosen.</summary>
    public IReadOnlyList<CombinedPlan> Plans { get; }

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The plan whose demonstration allows this many failures.</summary>
    public CombinedPlan Allowing(int failures)
    {
        AcceptanceTest test = demand.Allowing(failures);
        double mtbf = test.GoalFor(demand.Power);
        return new CombinedPlan(
            failures,
            test.Length,
            mtbf,
            growth.TimeToReach(mtbf),
            growth.CostToReach(mtbf)?.Total,
            TestCostRate * test.Length
        );
    }

    /// <summary>
    /// The demonstration's cost for each unit of time, once the demand and the growth model are found fit to plan with.
    /// </summary>
    internal static double RateOf(TestDemand demand, CostGrowthModel growth, double? testCostRate)
    {
        Guard.That(!demand.PassFail, "A combined growth and demonstration plan is for timed tests.");
        Guard.That(
            demand.Confidence.Level + demand.Power > 1 + 1e-9,
            "The consumer and producer risks must add up to less than 1; otherwise a coin would do as well as a test."
        );
        double discoveryRate = growth.DiscoveryRate
            ?? throw new InvalidInputException("The time that growth takes depends on the discovery rate. Give one.");
        return Guard.NonNegative(testCostRate ?? (growth.OperatingCost * discoveryRate), nameof(testCostRate));
    }

    internal static Warning[] FreeDemonstration(double rate, bool rateGiven) =>
        rate > 0 || rateGiven
            ? []
            :
            [
                new(
                    "free_demonstration",
                    "The demonstration is priced at nothing, so the costs here are for growth alone and favor "
                        + "a long test. Give its rate with --test-cost."
                ),
            ];

    internal static Warning SearchLimit(string total) =>
        new(
            "search_limit",
            $"{total} is still falling at {Format.Exact(MostFailures)} allowed failures, where the search ends. "
                + "Check the cost of the demonstration and the room below the growth potential."
        );

    private void RequireWithinReach()
    {
        double easiest = Allowing(MostFailures).RequiredMtbf;
        double usual = Allowing(LeastListed).RequiredMtbf;
        double gain = growth.GrowthPotential / growth.InitialMtbf;
        Guard.That(
            growth.EffortToReach(easiest) is not null,
            $"The growth potential of {Format.Against(growth.GrowthPotential, demand.Requirement)} is too low "
                + $"to demonstrate {Format.Exact(demand.Requirement)} at these risks. It needs an initial MTBF of "
                + $"more than {Rounded.Up(easiest / gain)} (more than {Rounded.Up(usual / gain)} for a demonstration "
                + $"that allows {LeastListed} failures), or a higher management strategy or fix effectiveness."
        );
    }

    // No plan needs less growth than the requirement itself does, so once that plus the demonstration exceeds the best
    // total, the search can stop.
    private List<CombinedPlan> Search(out bool timeSettled, out bool costSettled)
    {
        double leastTime = growth.TimeToReach(demand.Requirement) ?? 0;
        double leastCost = growth.CostToReach(demand.Requirement)?.Total ?? 0;
        double bestTime = double.PositiveInfinity;
        double bestCost = double.PositiveInfinity;
        List<CombinedPlan> plans = [];
        timeSettled = false;
        costSettled = false;
        while (plans.Count <= MostFailures && !(timeSettled && costSettled))
        {
            CombinedPlan plan = Allowing(plans.Count);
            plans.Add(plan);
            bestTime = Math.Min(bestTime, plan.TotalTime ?? bestTime);
            bestCost = Math.Min(bestCost, plan.TotalCost ?? bestCost);
            timeSettled = plan.TestTime + leastTime >= bestTime;
            costSettled = plan.TestCost + leastCost >= bestCost;
        }

        // At the cap, a total that has turned upward has still shown its minimum.
        timeSettled |= plans[^1].TotalTime > bestTime;
        costSettled |= plans[^1].TotalCost > bestCost;
        return plans;
    }

    private IEnumerable<Warning> Cautions(bool settled)
    {
        if (!settled)
        {
            yield return SearchLimit(Cheapest is null ? "Cost" : "Total time");
        }

        if (Cheapest?.TotalTime > 2 * Shortest.TotalTime && MaxTime is null)
        {
            yield return new Warning(
                "cheapest_is_long",
                $"The cheapest plan takes {Format.Number(Cheapest.TotalTime / Shortest.TotalTime)} times as "
                    + "long as the shortest, and the costs here leave out the program office and the price of "
                    + "delay. Set a limit with --max-time."
            );
        }
    }
}
