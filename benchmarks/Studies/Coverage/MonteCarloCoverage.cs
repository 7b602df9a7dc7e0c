using RelInvest.Data.Stored;
using RelInvest.Data.Stored.Scenarios;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The 95% Monte Carlo limits of <c>risk</c> for short runs. A run a thousand times as long stands for the truth.
/// </summary>
internal static class MonteCarloCoverage
{
    private const int Runs = 1000;

    public static DesignTable[] Tables => [new("monte-carlo", 2000, [Of("xm204-baseline")])];

    private static Design Of(string name)
    {
        RiskScenario scenario = ScenarioReader.Read(Datasets.Open(name));
        RiskResult Run(int runs, int seed) =>
            DecisionRisk.Evaluate(
                scenario,
                new RiskOptions
                {
                    Runs = runs,
                    Seed = seed,
                    Sensitivity = false,
                }
            );
        static Interval Limits(MonteCarloMean mean) => new(mean.Estimate, mean.Lower, mean.Upper);

        var truth = new Lazy<RiskResult>(() => Run(1000 * Runs, RandomStream.DefaultSeed));
        return new Design($"`example:{name}`, {Runs:N0} runs", trial =>
        {
            RiskResult result = Run(Runs, trial.Random.Next());
            trial.Score(
                "expected test exposure",
                Limits(result.ExpectedTestExposure),
                truth.Value.ExpectedTestExposure.Estimate
            );
            trial.Score("expected loss", Limits(result.ExpectedLoss!), truth.Value.ExpectedLoss!.Estimate);
        });
    }
}
