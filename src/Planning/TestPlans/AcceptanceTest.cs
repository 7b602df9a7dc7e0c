using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>
/// A test of fixed length that the system passes if it has no more than an allowed number of failures.
/// </summary>
public abstract record AcceptanceTest
{
    /// <summary>The most failures that a plan may allow.</summary>
    internal const int MostFailures = 1_000_000;

    private protected AcceptanceTest(int allowedFailures) =>
        AllowedFailures = Guard.InRange(allowedFailures, 0, MostFailures);

    /// <summary>The most failures with which the system still passes.</summary>
    public int AllowedFailures { get; }

    /// <summary>The exposure, or the number of trials.</summary>
    public abstract double Length { get; }

    /// <summary>
    /// The operating characteristic: the chance of passing at a true MTBF, or at a true reliability in a pass/fail
    /// test. At the requirement it is the consumer risk, and at the goal it is the power.
    /// </summary>
    public abstract double PassProbability(double trueValue);

    /// <summary>The true MTBF or reliability at which the chance of passing is <paramref name="power"/>.</summary>
    public abstract double GoalFor(double power);

    // The slack keeps a plan that holds the risk exactly from failing on the last digit when its length is given back.
    internal static bool Holds(double consumerRisk, Confidence confidence) =>
        consumerRisk <= (1 - confidence.Level) * (1 + 1e-8);

    internal static bool Reaches(double power, double wanted) => power >= wanted * (1 - 1e-10);

    internal static double GoalAbove(double requirement, double goal) =>
        goal > requirement
            ? goal
            : throw new InvalidInputException(
                $"The goal of {Format.Exact(goal)} must be above the requirement of "
                    + $"{Format.Exact(requirement)}: no test can both pass and reject the same system."
            );

    private protected static InvalidInputException TooManyFailures(string remedy) =>
        new($"The test would allow more than {Format.Exact(MostFailures)} failures. {remedy}");
}
