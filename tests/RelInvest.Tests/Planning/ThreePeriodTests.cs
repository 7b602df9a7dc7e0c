using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using RelInvest.Tests.Calibration;

namespace RelInvest.Tests.Planning;

public class ThreePeriodTests
{
    private const string Plan =
        "plan demonstration --initial 100 --discovery-rate 0.002 --apuc 5000000 --calibration example:simulated-design";

    // Models fitted to costs that follow these laws exactly.
    private static readonly GrowthCalibration Design = GrowthCalibration.Design(
        Lmi.Exact((_, _, ratio) => DesignCost(ratio - 1)),
        1,
        Lmi.Few
    );
    private static readonly GrowthCalibration Taaf = GrowthCalibration.Taaf(
        Lmi.Exact((_, _, ratio) => TaafCost((ratio - 1) / (1 - (ratio / 4)))),
        TaafForm.Setup,
        resampling: Lmi.Few
    );

    // Against a grid of every allowed count and 2,001 handovers, from Lee and Long's equations written out again.
    [Theory]
    [InlineData(150, 1, 100, null, null)]
    [InlineData(250, 1, 300, null, null)]
    [InlineData(250, 1, 100, 2500.0, null)]
    [InlineData(250, 1, 100, 6000.0, 0.0005)]
    [InlineData(200, 0.9, 100, 6000.0, null)]
    [InlineData(150, 0.85, 2000, 9000.0, 0.001)]
    [InlineData(600, 1, 20, 20000.0, 0.002)]
    [InlineData(100, 1, 100, 500.0, null)]
    public void TheCheapestPlanAgreesWithAGrid(
        double requirement,
        double strategy,
        double testRate,
        double? maxTime,
        double? designRate
    )
    {
        const double Discovery = 0.002;
        (double Cost, int Failures) grid = (double.PositiveInfinity, -1);
        for (int failures = 0; failures <= 80; failures++)
        {
            double length = requirement * ChiSquared.InvCDF(2 * (failures + 1), 0.8) / 2,
                goal = 2 * length / ChiSquared.InvCDF(2 * (failures + 1), 0.2);
            foreach (double handover in Grid.Linear(100, goal, 2001))
            {
                double aModes = (1 - strategy) / 100,
                    left = (1 / handover) - aModes,
                    room = (1 / goal) - aModes - (left / 4);
                double design = (strategy / 100 / left) - 1,
                    taaf = Math.Max(0, (1 / handover) - (1 / goal)) / room;
                double time = (design / designRate ?? 0) + (taaf / Discovery) + length;
                double cost = DesignCost(design) + (taaf > 1e-12 ? TaafCost(taaf) : 0) + (testRate * length);
                grid = left > 0 && room > 0 && !(time > maxTime) && cost < grid.Cost ? (cost, failures) : grid;
            }
        }

        var system = new SystemProfile(100, 1e6)
        {
            Grade = 2,
            DiscoveryRate = Discovery,
            ManagementStrategy = strategy,
        };
        PeriodSplit plan = new ThreePeriodPlan(
            new TestDemand(requirement),
            Design,
            Taaf,
            system,
            maxTime,
            testRate,
            designRate
        ).Cheapest;
        Assert.Equal(grid.Failures, plan.AllowedFailures);
        Assert.InRange(plan.TotalCost / grid.Cost, 0.998, 1 + 1e-6);
        Assert.False(plan.TotalTime > maxTime * (1 + 1e-12));
    }

    // With the MTBF known, the gap's split is the estimate's, whose sum of the two periods is not approximated.
    [Fact]
    public void TheGapIsSplitAsAnEstimateIs()
    {
        var calibration = Lmi.Calibration with
        {
            Design = GrowthCalibration.Design(Lmi.SimulatedDesign, resampling: Lmi.Few),
        };
        var system = new SystemProfile(100, 5e6) { Grade = 4 };
        SplitEstimate split = calibration.Estimate(system, 450, budget: null, Confidence.Default).Split;
        GapPrice gap = calibration.PriceGap([100], 450, system, Confidence.Default);
        Assert.Equal(split.HandoverMtbf, gap.HandoverMtbf);
        Near.Equal(split.Cost.Lower.Value, gap.Split.CostIfShort.Lower, 0.02);
        Near.Equal(split.Cost.Upper.Value, gap.Split.CostIfShort.Upper, 0.02);
    }

    [Fact]
    public void ThePlansWithNoDesignWorkStayAsTheyWere()
    {
        JsonNode with = Tool.Json($"{Plan} --grade 4 --requirement 150");
        JsonNode without = Tool.Json("plan demonstration --initial 100 --discovery-rate 0.002 --requirement 150");
        Assert.True(JsonNode.DeepEquals(without["plans"], with["plans"]));
        Assert.True((double)with["with_design"]["total_cost"] <= (double)without["cheapest"]["total_cost"]);
        Assert.Equal("needs_input", (string)Tool.Json($"{Plan} --requirement 150")["with_design"]["status"]);
    }

    [Fact]
    public void DesignReachesWhatTaafAloneCannot()
    {
        JsonNode result = Tool.Json($"{Plan} --grade 4 --requirement 500");
        Assert.Equal(("no_estimate", "ok"), ((string)result["status"], (string)result["with_design"]["status"]));
    }

    // By hand: a demonstration that allows no failure takes 500 × ln 5 = 804.7 hours, and design can do all the growth.
    [Theory]
    [InlineData("--max-time 800", "The shortest takes 805")]
    [InlineData("--management-strategy 0.5", "cannot reach")]
    public void AnImpossiblePlanIsRefused(string flags, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"{Plan} --grade 4 --requirement 500 {flags}"));

    private static double DesignCost(double effort) => (6e5 * effort) + (1e6 * Math.Log(1 + effort));

    private static double TaafCost(double effort) => 2.5e5 + (3e5 * effort) + (2e5 * Math.Log(1 + effort));
}
