using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Fleets;
using RelInvest.Planning.Lifecycle;

namespace RelInvest.Tests.Planning;

public class LifecycleTests
{
    private const string Uav =
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4000000 --required 100 --confidence 0.95 --years 20 ";
    private const string Simple = Uav + "--annual-hours 1000 --repair-cost 20000 --annual-cost 500000 ";
    private const string Items = Uav + "--annual-hours 1000 --items - ";
    private const string Table41 =
        "Item,MTBx (hours),Fail rate (per hour),PUC ($K),Weight (pounds),MTTR (Level 1),RTOK,MTTR (Level "
        + "2),Cost/repair ($K)\n";

    // From SciPy: the CER refitted, and the total tried at 200,000 MTBFs and at every change of fleet size.
    [Fact]
    public void The_uav_agrees_with_a_search_in_scipy()
    {
        JsonNode plan = Tool.Json(Simple + "--investment 20000000"),
            spread = plan["uncertainty"];
        Assert.Equal((122, 111, 135), ((int)plan["units"], (int)plan["best"]["units"], (int)plan["baseline"]["units"]));
        Near.Equal((3.24e9 - 2443781800) / 2e7, (double)plan["return_on_investment"]);
        Near.Equal(2059137263, (double)plan["best"]["total_cost"]);
        Near.Equal((68.1772015, 51.0744665, 109.5078421), spread["mtbf"].AsInterval());
        Near.Equal((2443781800, 2050061240, 2814457850), spread["total_cost"].AsInterval());
        Near.Equal(1800847258, (double)spread["if_cheap"]["total_cost"]);
        Near.Equal(2411338758, (double)spread["if_dear"]["total_cost"]);
        Near.Equal(203698359, (double)plan["best"]["investment"], 1e-4);
    }

    [Fact]
    public void No_investment_on_a_fine_grid_beats_the_best()
    {
        var random = new RandomStream(5);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        for (int i = 0; i < 30; i++)
        {
            var growth = new CostGrowthModel(40, Between(0.5, 1), Between(1e4, 1e8), Between(1e4, 1e8))
            {
                SetupCost = i % 2 * Between(1e4, 1e8),
            };
            var fleet = new FleetDemand((int)Between(1, 500), Between(1, 100), Confidence.Of(0.9));
            var model = new LifecycleModel(
                ImprovementPrice.Of(growth),
                fleet,
                new SimpleSupport(1e4, 1000, Between(10, 1e4)),
                Between(1e4, 1e7),
                20
            );
            LifecyclePoint best = model.Best();
            double gridBest = Grid.Logarithmic(1e3, model.Baseline.TotalCost, 600)
                .Append(0)
                .Min(sum => model.At(sum).TotalCost);
            Assert.InRange(best.TotalCost, 0, gridBest * (1 + 1e-9));
            Near.Equal(best.TotalCost, model.At(best.Investment).TotalCost);
        }
    }

    [Fact]
    public void A_limit_on_investment_is_kept_and_its_price_is_told()
    {
        JsonNode plan = Tool.Json(Simple + "--max-investment 1e8");
        Assert.InRange((double)plan["investment"], 5e7, 1e8 * (1 + 1e-12));
        Assert.Contains("investment_limited", plan.WarningCodes());
    }

    // If an investment pays with probability p, the interval of level 2p − 1 must start at the break-even MTBF.
    [Fact]
    public void The_chance_of_saving_matches_the_interval_of_the_saving()
    {
        JsonNode spread = Tool.Json(Simple + "--investment 1.5e9")["uncertainty"];
        double chance = (double)spread["probability_of_saving"];
        JsonNode matched = Tool.Json(
            Simple + FormattableString.Invariant($"--investment 1.5e9 --cost-confidence {(2 * chance) - 1:R}")
        )["uncertainty"];
        Near.Equal((double)spread["break_even_mtbf"], (double)matched["mtbf"]["lower"]);
    }

    // By hand: τ = 1 costs 1 + 2 ln 2 million, and takes the MTBF to 40/(1 − 0.75/2) = 64.
    [Fact]
    public void Given_taaf_coefficients_supply_the_mtbf_with_no_interval()
    {
        JsonNode plan = Tool.Json(Simple + "--model taaf --operating-cost 1e6 --fix-cost 2e6 --investment 2386294.361");
        Near.Equal(64, (double)plan["mtbf"]);
        Assert.Equal("no_estimate", (string)plan["uncertainty"]["status"]);
    }

    // By hand, 10 removals at 100 × 12 + 2 × 5 × 50 + 0.8 × (0.9 × 10,000 + 0.1 × 200,000) = 24,900, and 15 at 100 + 10
    // + 2,000 = 2,110.
    [Theory]
    [InlineData("Engine,100,0.01,200,50,2,20%,10,10\nProbe,,0.015,2,1,1,,,")]
    [InlineData(
        "System,40,,4000,,,,,\nSubsystem 1,,,,,,,,\nComponent 1a,100,,200,50,2,0.2,10,10\n"
            + "Subsystem 2,66.7,,9,,,,,\nComponent 2a,,0.015,2,1,1,,,"
    )]
    [InlineData("UAV,40,,4000,,,,,90\nEngine,100,,200,50,2,0.2,10,10\nProbe,,0.015,2,1,1,,,")]
    public void An_item_table_counts_each_removal_once(string rows)
    {
        JsonNode plan = Tool.Json(
            Items + "--labor-rate 100 --shipping-rate 5 --condemnation 0.1 --investment 2e7",
            Table41 + rows
        );
        Near.Equal(135 * 20.0 * 280_650, (double)plan["baseline"]["support_cost"]);
        Near.Equal(122 * 20.0 * 280_650 * 40 / 68.1772015, (double)plan["support_cost"]);
    }

    // The subsystem's 25 removals less its component's 10 leave 15 at its own cost.
    [Fact]
    public void What_components_do_not_account_for_is_charged_to_their_subsystem() =>
        Near.Equal(
            135 * 20 * ((15 * 1000) + (10 * 300)),
            (double)
                Tool.Json(Items, "item,level,mtbf,repair cost\nRadar,1,40,1000\nTube,2,100,300")["baseline"][
                    "support_cost"
                ]
        );

    // The tables are exactly 500,000 + 2e7/MTBF, twenty times that, and 8e6/√MTBF.
    [Theory]
    [InlineData("mtbf,support_cost ($K)\n40,1000\n100,700\n200,600", "", "reciprocal", 5e5, 2e7)]
    [InlineData("mtbf,cost ($M)\n40,20\n100,14\n200,12", "--support-years 20", "reciprocal", 5e5, 2e7)]
    [InlineData("mtbf,support_cost\n25,1600000\n100,800000\n400,400000", "", "power", 8e6, -0.5)]
    public void A_regression_recovers_the_curve_behind_a_table(
        string table,
        string flags,
        string form,
        double a,
        double b
    )
    {
        JsonNode fit = Tool.Json(Uav + "--support-costs - " + flags, table)["support"];
        Assert.Equal(form, (string)fit["form"]);
        Near.Equal(a, (double)fit["a"]);
        Near.Equal(b, (double)fit["b"]);
    }

    [Theory]
    [InlineData(Items, "item,mtbx,repair cost\nA,400,10", "items_differ_from_mtbf")]
    [InlineData(Items, Table41 + "A,40,,1,,2,,,1", "labor_not_priced")]
    [InlineData(Uav + "--support-costs -", "mtbf,cost\n40,1000000\n50,900000\n60,833333", "support_extrapolated")]
    public void Doubtful_support_costs_are_flagged(string command, string table, string code) =>
        Assert.Contains(code, Tool.Json(command, table).WarningCodes());

    [Theory]
    [InlineData(Uav + "--support-costs -", "mtbf,cost\n40,1\n50,2\n60,3", "does not fall")]
    [InlineData(Uav + "--support-costs -", "mtbf,cost\n40,3\n40,2\n40,1", "same MTBF")]
    [InlineData(Items, Table41 + "A,40,0.25,1,,,,,1", "does not agree")]
    [InlineData(Items, Table41 + "A,40,,,,,,,", "neither a cost per repair nor a unit cost")]
    [InlineData(Items, Table41 + "A,40,,1,,,,,1\nB,,,5,,,,,1", "no MTBx")]
    [InlineData(Simple + "--fef 0.7", "", "--model taaf")]
    [InlineData(Simple + "--labor-rate 90", "", "--items")]
    [InlineData(Uav, "", "exactly one of")]
    public void Support_that_cannot_be_priced_is_refused(string command, string table, string words) =>
        Assert.Contains(words, Tool.Refusal(command, table));
}
