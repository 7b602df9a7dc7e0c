using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>Candidate tests with their risks, and the other tests that the planner could choose.</summary>
public sealed class OcPlan
{
    private const int Neighbours = 3;

    internal OcPlan(TestDemand demand, IReadOnlyList<AcceptanceTest> tests)
    {
        Guard.That(tests.Count > 0, "Give at least one test.");
        Demand = demand;
        Tests = [.. tests.Distinct().Select(demand.Rate)];
        List<Warning> warnings = [];
        try
        {
            int first = Math.Max(0, tests[0].AllowedFailures - Neighbours);
            Alternatives =
            [
                .. Enumerable.Range(first, (2 * Neighbours) + 1).Select(n => demand.Rate(demand.Allowing(n))),
            ];
            Shortest = demand.Goal is null ? null : demand.Rate(demand.Shortest());
        }
        catch (InvalidInputException beyondLimits)
        {
            warnings.Add(new Warning("no_alternative", "No other test is suggested. " + beyondLimits.Message));
        }

        if (Tests.FirstOrDefault(test => !test.HoldsConsumerRisk) is { } lax)
        {
            warnings.Add(
                new Warning(
                    "consumer_risk_exceeded",
                    $"Passing with {Format.Count(lax.AllowedFailures, "failure")} shows the requirement at only "
                        + $"{Format.PercentAgainst(1 - lax.ConsumerRisk, demand.Confidence.Level)} confidence, "
                        + $"not {demand.Confidence}. Lengthen the test or allow fewer failures."
                )
            );
        }

        Warnings = warnings;
    }

    /// <summary>What the tests must show.</summary>
    public TestDemand Demand { get; }

    /// <summary>The tests asked about, in order.</summary>
    public IReadOnlyList<TestRisks> Tests { get; }

    /// <summary>The shortest test for each allowed count near that of the first test.</summary>
    public IReadOnlyList<TestRisks> Alternatives { get; } = [];

    /// <summary>The shortest test that holds both risks; null with no goal.</summary>
    public TestRisks? Shortest { get; }

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}
