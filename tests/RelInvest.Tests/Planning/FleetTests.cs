using RelInvest.Numerics;
using RelInvest.Planning.Fleets;

namespace RelInvest.Tests.Planning;

public class FleetTests
{
    private static readonly FleetDemand FiveUp = new(required: 5, downtime: 1, Confidence.Of(0.95));

    // LMI, appendix E, the text about Figures E-2 and E-3.
    [Fact]
    public void The_example_of_appendix_e_reproduces()
    {
        FleetPlan plan = FiveUp.Plan(mtbf: 5);
        Assert.Equal((8, 6), (plan.Units, plan.SizedOnAverages.Units));
        Assert.Equal(0.97, plan.Probability, 2);
        Assert.Equal(0.90, FiveUp.Probability(7, 5), 2);
        Assert.Equal(0.74, plan.SizedOnAverages.Probability, 2);
        Assert.Equal(14.9, plan.SizedOnAverages.MtbfNeeded, 1);
    }

    // From SciPy's binomial distribution.
    [Theory]
    [InlineData("", 135, 0.9629556082, true)]
    [InlineData("--units 134", 134, 0.9484909870, false)]
    public void The_uav_fleet_agrees_with_scipy(string flags, int units, double probability, bool sufficient)
    {
        var plan = Tool.Json("plan fleet --required 100 --mtbf 40 --downtime 10 --confidence 95 " + flags);
        Assert.Equal(
            (units, 135, sufficient),
            ((int)plan["units"], (int)plan["units_needed"], (bool)plan["sufficient"])
        );
        Near.Equal(probability, (double)plan["probability"]);
        Near.Equal(1, plan["distribution"].AsArray().Sum(count => (double)count["probability"]), 1e-9);
    }

    // Each unit is followed through its own failures and repairs. The long run must hold for repairs of constant length
    // too.
    [Theory]
    [InlineData(0.5, true)]
    [InlineData(2, true)]
    [InlineData(40, true)]
    [InlineData(40, false)]
    public void Simulated_fleets_have_the_stated_numbers_up(double time, bool exponentialRepairs)
    {
        const int Runs = 40_000;
        FleetPlan plan = FiveUp.Plan(mtbf: 5, units: 7);
        var random = new RandomStream(4);
        bool IsUp()
        {
            bool up = false;
            for (
                double clock = 0;
                clock <= time;
                clock +=
                        up ? 5 * random.Exponential()
                        : exponentialRepairs ? random.Exponential()
                        : 1
            )
            {
                up = !up;
            }

            return up;
        }

        int[] counts = [.. Enumerable.Range(0, Runs).Select(_ => Enumerable.Range(0, 7).Count(_ => IsUp()))];
        void Check(double expected, Func<int, bool> happens) =>
            Assert.Equal(
                expected,
                (double)counts.Count(happens) / Runs,
                (4 * Math.Sqrt(expected * (1 - expected) / Runs)) + (1.0 / Runs)
            );
        Check(plan.After(time).Probability, up => up >= 5);
        Near.Equal(plan.After(time).ExpectedUp, counts.Average(), 0.004);
        foreach (UnitsUp count in time > 10 ? plan.Distribution : [])
        {
            Check(count.Probability, up => up == count.Up);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 6)]
    [InlineData(100, 135)]
    [InlineData(50_000, 61_234)]
    public void The_mtbf_needed_is_exactly_where_a_fleet_becomes_enough(int required, int units)
    {
        var demand = new FleetDemand(required, 10, Confidence.Of(0.95));
        Assert.Equal(units, demand.UnitsFor(demand.MtbfFor(units)));
        Assert.Equal(units + 1, demand.UnitsFor(demand.MtbfFor(units) * (1 - 1e-6)));
    }

    [Theory]
    [InlineData("--required 5 --mtbf 5 --downtime 1 --units 4", "can never have 5")]
    [InlineData("--required 5000 --mtbf 1 --downtime 1000", "same unit")]
    public void An_impossible_fleet_is_refused(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("plan fleet " + flags));
}
