using RelInvest.Calibration;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class CostGrowthModelTests
{
    private static readonly CostGrowthModel LeeAndLong = new(80, 0.75, 0.0673, 6.45) { DiscoveryRate = 0.00155 };

    // Lee and Long, Table 1. The MTBFs are their Eq. 16 unrounded.
    [Theory]
    [InlineData(210.9160771, 3097)]
    [InlineData(150.4813742, 1073)]
    public void ScheduleMatchesLeeAndLong(double mtbf, double hours) =>
        Assert.Equal(hours, Math.Round(LeeAndLong.TimeToReach(mtbf).Value));

    // Lee and Long: the limit is 320 hours, and 322 has no TAAF time.
    [Fact]
    public void NothingAtOrPastThePotentialIsReached()
    {
        Near.Equal(320, LeeAndLong.GrowthPotential);
        Assert.Null(LeeAndLong.CostToReach(322));
        Assert.Null(LeeAndLong.CostToReach(320));
        Assert.Null(new CostGrowthModel(100, 0.8, 1, 1).CostToReach(500));
    }

    // By hand: 1/M = 0.002 + 0.008 × (0.25 + 0.75/2) at τ = 1.
    [Fact]
    public void AModesAreNeverFixed()
    {
        var model = new CostGrowthModel(100, 0.75, 10, 20) { ManagementStrategy = 0.8, SetupCost = 5 };
        Near.Equal(1 / 0.007, model.MtbfAfter(1));
        Near.Equal(250, model.GrowthPotential);
        Near.Equal(15 + (20 * Math.Log(2)), model.CostToReach(1 / 0.007).Value.Total);
        Assert.Equal(0, model.CostToReach(90).Value.Total);
        Assert.Equal(100, model.MtbfFor(5));
    }

    // Lee and Long's Eqs. 2 and 3, simulated: six modes with gamma rates, each fixed when it first occurs.
    [Fact]
    public void FiniteModesMatchTheSimulatedProcess()
    {
        const int Modes = 6,
            Runs = 60_000;
        const double Shape = 1.5,
            Beta = 0.002,
            Time = 700,
            PerFix = 40;
        var random = new RandomStream(3);
        double rate = 0,
            cost = 0;
        for (int mode = 0; mode < Modes * Runs; mode++)
        {
            double own = Beta * random.Gamma(Shape);
            bool found = random.Exponential() < own * Time;
            (rate, cost) = (rate + (own * (found ? 0.3 : 1) / Runs), cost + (found ? PerFix / Runs : 0));
        }

        var system = new SystemProfile(1 / (Modes * Shape * Beta)) { BModes = Modes, DiscoveryRate = Beta };
        var model = new CostGrowthModel(system.InitialMtbf, 0.7, 0, PerFix * Modes * Shape)
        {
            ModeShape = system.ModeShape,
        };
        Near.Equal(1 / rate, model.MtbfAfter(Beta * Time), 0.005);
        Near.Equal(cost, model.CostOf(Beta * Time).Fixing, 0.005);
    }

    [Fact]
    public void BudgetAndCostAreInverses()
    {
        var random = new RandomStream(5);
        for (int i = 0; i < 500; i++)
        {
            double scale = Math.Exp(8 * random.Normal());
            var model = new CostGrowthModel(
                Math.Exp(4 * random.Normal()),
                random.NextDouble(),
                i % 5 == 0 ? 0 : scale * random.Exponential(),
                i % 5 == 1 ? 0 : scale * random.Exponential()
            )
            {
                ManagementStrategy = random.NextDouble(),
                ModeShape = i % 2 * random.Exponential(),
                SetupCost = i % 3 * scale,
            };
            double goal = model.InitialMtbf + (random.NextDouble() * (model.GrowthPotential - model.InitialMtbf));
            Near.Equal(goal, model.MtbfFor(model.CostToReach(goal).Value.Total), 1e-8);
        }
    }

    [Fact]
    public void FreeOperatingBuysThePotentialOnceEveryFixIsPaidFor() =>
        Near.Equal(400, (new CostGrowthModel(100, 0.75, 0, 10) { ModeShape = 2 }).MtbfFor(6));
}
