using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>The chances that a test passes a poor system and fails a good one.</summary>
public sealed class TestRisks
{
    private readonly AcceptanceTest test;

    internal TestRisks(TestDemand demand, AcceptanceTest test)
    {
        Guard.That(
            demand.PassFail == test is PassFailTest,
            "A timed test needs an MTBF requirement, and a pass/fail test a reliability requirement."
        );
        this.test = test;
        ConsumerRisk = test.PassProbability(demand.Requirement);
        Power = demand.Goal is { } goal ? test.PassProbability(goal) : null;
        PowerByPointEstimate = demand.Goal is { } truth ? ChanceEstimateReaches(demand, test.Length, truth) : null;
        GoalForPower = test.GoalFor(demand.Power);
        HoldsConsumerRisk = AcceptanceTest.Holds(ConsumerRisk, demand.Confidence);
        HoldsProducerRisk = Power is { } power ? AcceptanceTest.Reaches(power, demand.Power) : null;
    }

    /// <summary>The test's length and allowed failures, as "1000/2".</summary>
    public string Name => FormattableString.Invariant($"{test.Length:G10}/{AllowedFailures}");

    /// <summary>The exposure of a timed test.</summary>
    public double? Exposure => test is TimedTest ? test.Length : null;

    /// <summary>The trials of a pass/fail test.</summary>
    public int? Trials => test is PassFailTest ? (int)test.Length : null;

    /// <summary>The most failures with which the system still passes.</summary>
    public int AllowedFailures => test.AllowedFailures;

    /// <summary>The chance of passing at exactly the requirement.</summary>
    public double ConsumerRisk { get; }

    /// <summary>The chance of passing at the goal; null with no goal.</summary>
    public double? Power { get; }

    /// <summary>The chance of failing at the goal.</summary>
    public double? ProducerRisk => 1 - Power;

    /// <summary>
    /// The chance at the goal that the point estimate reaches the requirement, which asks less than passing does.
    /// </summary>
    public double? PowerByPointEstimate { get; }

    /// <summary>The true MTBF or reliability at which the test has the power wanted.</summary>
    public double GoalForPower { get; }

    /// <summary>Whether the consumer risk is within what was asked.</summary>
    public bool HoldsConsumerRisk { get; }

    /// <summary>Whether the producer risk is within what was asked; null with no goal.</summary>
    public bool? HoldsProducerRisk { get; }

    /// <summary>The test itself, which gives the whole curve.</summary>
    public AcceptanceTest Test() => test;

    // The nudges keep a count that puts the estimate exactly on the requirement from being lost to rounding.
    private static double ChanceEstimateReaches(TestDemand demand, double length, double truth)
    {
        if (demand.PassFail)
        {
            long mostFailedTrials = (long)((length * (1 - demand.Requirement)) + 1e-9);
            return Tails.BinomialAtMost(mostFailedTrials, (long)length, 1 - truth);
        }

        int mostFailures = (int)Math.Min(int.MaxValue, length / demand.Requirement * (1 + 1e-12));
        return Tails.PoissonAtMost(mostFailures, length / truth);
    }
}
