using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>What a test must show, and at what risks. It designs tests and rates them.</summary>
/// <param name="Requirement">The MTBF to demonstrate, or the reliability in a pass/fail test.</param>
/// <param name="PassFail">Whether the test counts trials and not exposure.</param>
public sealed record TestDemand(double Requirement, bool PassFail = false)
{
    /// <summary>The MTBF to demonstrate, or the reliability in a pass/fail test.</summary>
    public double Requirement { get; } =
        PassFail ? Guard.Probability(Requirement, "requirement") : Guard.Positive(Requirement, "requirement");

    /// <summary>Whether the test counts trials and not exposure.</summary>
    public bool PassFail { get; } = PassFail;

    /// <summary>One less the consumer risk that may be run.</summary>
    public Confidence Confidence { get; init; } = Confidence.Default;

    /// <summary>One less the producer risk that may be run.</summary>
    public double Power
    {
        get;
        init => field = Guard.Probability(value, nameof(Power));
    } = 0.8;

    /// <summary>The MTBF or reliability that the system is expected to have, if there is one.</summary>
    public double? Goal
    {
        get;
        init =>
            field = value is { } goal
                ? AcceptanceTest.GoalAbove(Requirement, PassFail ? Guard.Fraction(goal) : Guard.Positive(goal))
                : null;
    }

    /// <summary>The shortest test that allows this many failures.</summary>
    public AcceptanceTest Allowing(int failures) =>
        PassFail
            ? PassFailTest.Allowing(failures, Requirement, Confidence)
            : TimedTest.Allowing(failures, Requirement, Confidence);

    /// <summary>
    /// The test of this exposure, or this many trials. Unless told, it allows as many failures as the confidence
    /// permits.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The trials are not a whole number from 1 to a billion, or no count is given and the test is too short to
    /// demonstrate the requirement.
    /// </exception>
    public AcceptanceTest Lasting(double length, int? allowedFailures = null)
    {
        if (!PassFail)
        {
            return allowedFailures is { } allowed
                ? new TimedTest(length, allowed)
                : TimedTest.Lasting(length, Requirement, Confidence);
        }

        Guard.That(
            double.IsInteger(length) && length is >= 1 and <= 1e9,
            $"The number of trials is {Format.Exact(length)}, but must be a whole number from 1 to a billion."
        );
        return allowedFailures is { } most
            ? new PassFailTest((int)length, most)
            : PassFailTest.Lasting((int)length, Requirement, Confidence);
    }

    /// <summary>The shortest test that holds both risks.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no goal, or it is so near the requirement that the test would be beyond the limits on size.
    /// </exception>
    public AcceptanceTest Shortest()
    {
        double goal = Goal
            ?? throw new InvalidInputException(
                "The shortest test depends on how good the system is expected to be. Give a goal above the requirement."
            );
        return PassFail
            ? PassFailTest.Shortest(Requirement, goal, Confidence, Power)
            : TimedTest.Shortest(Requirement, goal, Confidence, Power);
    }

    /// <summary>The risks of a test.</summary>
    /// <exception cref="InvalidInputException">
    /// The test is timed and the demand pass/fail, or the other way round.
    /// </exception>
    public TestRisks Rate(AcceptanceTest test) => new(this, test);

    /// <summary>
    /// The risks of each test, beside the shortest tests that allow a few more or fewer failures than the first.
    /// </summary>
    public OcPlan Compare(params IReadOnlyList<AcceptanceTest> tests) => new(this, tests);
}
