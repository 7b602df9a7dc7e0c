using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Data.Stored.Scenarios;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Tests.Risk;

/// <summary>Scenarios for the tests, with numbers round enough to work by hand.</summary>
internal static class Scenarios
{
    public static readonly string Small = """
        test:
          prototypes: 2
          truncation: 1000
          confidence: 0.9
        reliability:
          reject_at: 50
          accept_at: 200
          prior:
            - { mean: 100, probability: 0.5 }
            - { mean: 300, probability: 0.5 }
        subsystems:
          - name: engine
            shape: 2
            spares: 1
            reject_at: 400
            accept_at: 1000
            prototype_cost: 50
            renewal_cost: 20
            prior:
              - { mean: 300, probability: 0.25 }
              - { mean: 1250, probability: 0.75 }
        costs:
          fleet_size: 10
          service_years: 20
          annual_usage: 500
          unit_price: 1000
          annual_operating_cost: 100
          repair_cost: 4
          prototype_cost: 400
          test_exposure_cost: 2
          growth: { model: duane, rate: 0.5, redesign_cost: 10 }
          redevelopment: { years: 5, cost: 50000, legacy_annual_cost: 160, lost_production_cost: 7000 }
        """.ReplaceLineEndings("\n");

    public static RiskScenario Read(string yaml) =>
        ScenarioReader.Read(new InputFile("s.yaml", Encoding.UTF8.GetBytes(yaml)));

    public static string Text(string bundled) => Encoding.UTF8.GetString(Datasets.Open(bundled).Bytes);

    public static RiskScenario Bundled(string name) => Read(Text(name));

    public static DiscretePrior Certain(double value) => new([(value, 1)]);

    public static RiskScenario With(int prototypes, double truncation, params Subsystem[] subsystems) =>
        new()
        {
            Test = new TestDesign
            {
                Prototypes = prototypes,
                Truncation = truncation,
                Confidence = Confidence.Of(0.9),
            },
            ReliabilityPrior = Certain(100),
            ReliabilityThresholds = new Thresholds(0, 10),
            Subsystems = subsystems,
        };

    public static RiskResult Score(this RiskScenario scenario, int runs = 20_000) =>
        DecisionRisk.Evaluate(scenario, new RiskOptions { Runs = runs, Sensitivity = false });

    /// <summary>Within four standard errors, counting that of the expected value if it too was simulated.</summary>
    public static void Agrees(double expected, double actual, double error, double expectedError = 0) =>
        Assert.InRange(
            actual - expected,
            -4 * double.Hypot(error, expectedError),
            4 * double.Hypot(error, expectedError)
        );

    public static void Agrees(double expected, MonteCarloMean actual, double expectedError = 0) =>
        Agrees(expected, actual.Estimate, actual.StandardError, expectedError);
}
