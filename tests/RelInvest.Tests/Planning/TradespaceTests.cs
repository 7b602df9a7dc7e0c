using RelInvest.Numerics;
using RelInvest.Planning.Tradespaces;

namespace RelInvest.Tests.Planning;

public class TradespaceTests
{
    private const string Command = "plan tradespace example:rotorcraft-subsystems --life 20000 ";

    private static readonly Subsystem[] Rotorcraft =
    [
        new("one", Subsystem.GrowthOf(1000, 100, 0.9, 1e6, 5e6), 200_000, 24),
        new("two", Subsystem.GrowthOf(500, 200, 0.8, 8e6, 4e6), 75_000, 36),
    ];

    // Bhattacharya et al., "Impact of fleet size on various parameters", in millions. The exact minima are from trying
    // every step in NumPy.
    [Theory]
    [InlineData(5, 25.25, 25.24427561)]
    [InlineData(10, 21.60, 21.60041072)]
    [InlineData(15, 19.92, 19.92265109)]
    [InlineData(20, 18.91, 18.91021825)]
    [InlineData(25, 18.22, 18.21978787)]
    [InlineData(30, 17.71, 17.70093873)]
    [InlineData(100, 15.62, 15.28789489)]
    [InlineData(1000, 13.79, 13.34843177)]
    public void The_best_apuc_matches_or_beats_the_slides(int fleet, double printed, double exact)
    {
        double apuc = new Tradespace(Rotorcraft, 20_000).Best(fleet).Apuc / 1e6;
        Near.Equal(exact, apuc, 1e-8);
        Assert.True(Math.Round(apuc, 2) <= printed);
    }

    // The same table. Its last row's investments give 0.8486 and not the 0.8422 printed, so that row is left out.
    [Theory]
    [InlineData(22.35, 8.13, 0.7869)]
    [InlineData(29.34, 15.66, 0.8084)]
    [InlineData(33.98, 21.11, 0.8179)]
    [InlineData(40.95, 24.81, 0.8236)]
    [InlineData(40.95, 29.54, 0.8275)]
    [InlineData(46.00, 33.52, 0.8310)]
    [InlineData(46.00, 48.49, 0.8376)]
    public void The_slides_investments_give_their_availability(double first, double second, double availability) =>
        Assert.Equal(
            availability,
            new Tradespace(Rotorcraft, 20_000).With(1, 1e6 * first, 1e6 * second).Availability,
            1e-4
        );

    // From NumPy: two million MTBFs and every step for one subsystem, each with the cheapest choice for the other that
    // meets the floor.
    [Theory]
    [InlineData(1, 0.85, 200442062.3)]
    [InlineData(5, 0.82, 136444391.0)]
    [InlineData(61, 0.845, 987916689.6)]
    public void An_availability_floor_is_met_at_least_cost(int fleet, double floor, double total)
    {
        FleetInvestment best = new Tradespace(Rotorcraft, 20_000, floor).Best(fleet);
        Near.Equal(total, best.TotalCost, 1e-8);
        Assert.True(best.Availability >= floor);
    }

    // By the same search, 62 cost 1,001,891,690. By hand, a system with no investment costs 220 × 200,000 + 140 ×
    // 75,000 = 54.5 million.
    [Fact]
    public void A_budget_buys_the_largest_fleet_that_fits()
    {
        var plan = Tool.Json(Command + "--budget 1e9 --min-availability 0.845 --sweep 5,100");
        Assert.Equal((61, 18), ((int)plan["fleet"], (int)plan["fleet_without_investment"]));
        Assert.Equal([5, 61, 100], plan["sweep"].AsArray().Select(size => (int)size["fleet"]));
    }

    [Fact]
    public void No_random_choice_beats_the_best_and_order_does_not_matter()
    {
        var random = new RandomStream(6);
        for (int i = 0; i < 25; i++)
        {
            Subsystem[] parts = RandomSystem(3, random);
            (Tradespace space, int fleet) = (WithFloor(parts, 2000, random), 1 + (i * i));
            FleetInvestment best = space.Best(fleet);
            Near.Equal(
                best.TotalCost,
                new Tradespace(parts.Reverse(), 2000, space.MinAvailability).Best(fleet).TotalCost,
                1e-8
            );
            for (int trial = 0; trial < 400; trial++)
            {
                double spread = trial % 2 == 0 ? 0.03 : 0.7;
                FleetInvestment other = space.With(
                    fleet,
                    [.. best.Subsystems.Select(part => (part.Investment + 1e3) * Math.Exp(spread * random.Normal()))]
                );
                Assert.True(
                    other.Availability < space.MinAvailability || other.TotalCost >= best.TotalCost * (1 - 1e-8)
                );
            }
        }
    }

    [Fact]
    public void Forty_subsystems_are_solved_exactly_under_a_floor()
    {
        var random = new RandomStream(7);
        Tradespace space = WithFloor(RandomSystem(40, random), 20_000, random);
        FleetInvestment best = space.Best(50);
        Assert.Equal(0, best.OptimalityGap);
        Assert.True(best.Availability >= space.MinAvailability);
    }

    // A difference too small to matter turns off the shortcut for identical subsystems, which must not change the
    // answer.
    [Theory]
    [InlineData(0.72)]
    [InlineData(0.75)]
    [InlineData(0.78)]
    public void Identical_subsystems_cost_what_nearly_identical_ones_do(double floor)
    {
        double Total(double difference) =>
            new Tradespace(
                Enumerable
                    .Range(0, 5)
                    .Select(i => new Subsystem($"{i}", Rotorcraft[0].Growth, 200_000 + (i * difference), 24)),
                5000,
                floor
            )
                .Best(3)
                .TotalCost;
        Near.Equal(Total(1e-6), Total(0), 1e-8);
    }

    [Fact]
    public void Money_in_millions_and_no_a_modes_are_read()
    {
        const string Table =
            "subsystem,a_mode_mtbf,b_mode_mtbf,operating_cost ($M),fix_cost ($M),fef,cv,unit_cost ($K),mttr\n"
            + "only,,100,4,0,1,2,100,0";

        // By hand: with cv = 2 an effort τ costs τ million and buys 100(1 + τ).
        // Ten systems pay 20/(1 + τ) million, so four purchases at τ = 4 tie with five at τ = 3.
        Near.Equal(8e6, (double)Tool.Json("plan tradespace - --life 2000 --fleet 10", Table)["total_cost"]);
    }

    // By hand: the potentials are 500 and 333.3 hours, so availability is at most 500/524 × 333.3/369.3 = 0.861.
    [Theory]
    [InlineData("--fleet 5 --min-availability 0.9", "0.861")]
    [InlineData("--budget 1e6", "does not pay for one system")]
    [InlineData("--budget 1e9 --fleet 100", "over the budget")]
    [InlineData("--sweep 5,1,000", "--sweep")]
    [InlineData("", "--fleet")]
    public void An_impossible_request_is_refused_with_what_would_do(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal(Command + flags));

    // The slides' APUC for 20 is $18.91 million, which leaves 1,000 − 378.
    [Fact]
    public void A_given_fleet_is_not_called_the_most_that_the_budget_buys() =>
        Assert.Contains(
            "leaves $622 million of the budget",
            Tool.Text(Command + "--budget 1e9 --fleet 20").ReplaceLineEndings(" ")
        );

    private static Subsystem[] RandomSystem(int count, RandomStream random)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Subsystem(
                    $"{i}",
                    Subsystem.GrowthOf(
                        Between(500, 5000),
                        Between(100, 1000),
                        Between(0.6, 0.95),
                        Between(1e5, 1e7),
                        Between(1e5, 1e7)
                    ),
                    Between(1e3, 1e5),
                    Between(1, 30)
                )),
        ];
    }

    private static Tradespace WithFloor(Subsystem[] parts, double life, RandomStream random)
    {
        var free = new Tradespace(parts, life);
        double start = free.Best(1).Availability;
        return new Tradespace(
            parts,
            life,
            start + ((0.5 + (0.45 * random.NextDouble())) * (free.AvailabilityPotential - start))
        );
    }
}
