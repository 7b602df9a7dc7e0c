using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>A test of fixed exposure (hours, miles, rounds) at a constant failure rate.</summary>
public sealed record TimedTest : AcceptanceTest
{
    /// <summary>
    /// A test that is passed with at most <paramref name="allowedFailures"/> in <paramref name="exposure"/>.
    /// </summary>
    public TimedTest(double exposure, int allowedFailures)
        : base(allowedFailures) => Length = Guard.Positive(exposure);

    /// <summary>The exposure, T.</summary>
    public override double Length { get; }

    /// <summary>The least exposure that allows this many failures at a consumer risk of 1 − confidence.</summary>
    public static TimedTest Allowing(int allowedFailures, double requirement, Confidence confidence) =>
        new(
            Guard.Positive(requirement)
                * Quantiles.Gamma(confidence.Level, Guard.InRange(allowedFailures, 0, MostFailures) + 1.0),
            allowedFailures
        );

    /// <summary>
    /// The test of this exposure that allows the most failures at a consumer risk of no more than 1 − confidence.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// So short a test cannot demonstrate the requirement even with no failures, or it would allow over a million.
    /// </exception>
    public static TimedTest Lasting(double exposure, double requirement, Confidence confidence)
    {
        double expected = Guard.Positive(exposure) / Guard.Positive(requirement);
        int tooMany = Roots.First(n => !Holds(Tails.PoissonAtMost(n, expected), confidence), 0, MostFailures + 1)
            ?? throw TooManyFailures("Check that the exposure and the requirement are in the same unit.");
        return tooMany > 0
            ? new TimedTest(exposure, tooMany - 1)
            : throw new InvalidInputException(
                $"An exposure of {Format.Exact(exposure)} cannot demonstrate an MTBF of "
                    + $"{Format.Exact(requirement)} at {confidence} confidence, even with no failures. That takes at "
                    + $"least {Rounded.Up(Allowing(0, requirement, confidence).Length)}; this exposure gives at most "
                    + $"{Format.PercentAgainst(-LogMath.Expm1(-expected), confidence.Level)} confidence."
            );
    }

    /// <summary>
    /// The shortest test that holds the consumer risk and that a system at the goal passes with at least this power.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The goal is not above the requirement, or the test would allow over a million failures.
    /// </exception>
    public static TimedTest Shortest(double requirement, double goal, Confidence confidence, double power)
    {
        GoalAbove(Guard.Positive(requirement), Guard.Positive(goal));
        Guard.Probability(power);
        int allowed = Roots.First(
            n => Reaches(Allowing(n, requirement, confidence).PassProbability(goal), power),
            0,
            MostFailures
        ) ?? throw TooManyFailures("Set the goal further above the requirement, or accept more risk.");
        return Allowing(allowed, requirement, confidence);
    }

    /// <inheritdoc/>
    public override double PassProbability(double trueValue) =>
        Tails.PoissonAtMost(AllowedFailures, Length / Guard.NonNegative(trueValue));

    /// <inheritdoc/>
    public override double GoalFor(double power) =>
        Length / Quantiles.Gamma(1 - Guard.Probability(power), AllowedFailures + 1.0);
}
