using RelInvest.Numerics;

namespace RelInvest.Planning.TestPlans;

/// <summary>A fixed number of independent pass/fail trials.</summary>
public sealed record PassFailTest : AcceptanceTest
{
    private const int MostTrials = 1_000_000_000;

    /// <summary>
    /// A test that is passed with at most <paramref name="allowedFailures"/> among <paramref name="trials"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The test allows as many failures as it has trials.</exception>
    public PassFailTest(int trials, int allowedFailures)
        : base(allowedFailures)
    {
        Guard.That(
            trials > allowedFailures,
            $"A test of {Format.Count(trials, "trial")} that allows {Format.Count(allowedFailures, "failure")} "
                + "cannot be failed. Allow fewer failures than trials."
        );
        Length = trials;
    }

    /// <summary>The number of trials.</summary>
    public override double Length { get; }

    /// <summary>
    /// The fewest trials that allow this many failures at a consumer risk of no more than 1 − confidence.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The requirement is not between 0 and 1, or the test would need over a billion trials.
    /// </exception>
    public static PassFailTest Allowing(int allowedFailures, double requirement, Confidence confidence)
    {
        Guard.Probability(requirement);
        Guard.InRange(allowedFailures, 0, MostFailures);
        int trials = Roots.First(
            n => Holds(Passing(n, allowedFailures, requirement), confidence),
            allowedFailures + 1,
            MostTrials
        )
            ?? throw new InvalidInputException(
                "The test would need more than a billion trials. Lower the requirement or the confidence."
            );
        return new PassFailTest(trials, allowedFailures);
    }

    /// <summary>
    /// The test of this many trials that allows the most failures at a consumer risk of no more than 1 − confidence.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// So few trials cannot demonstrate the requirement even with no failures, or they would allow over a million.
    /// </exception>
    public static PassFailTest Lasting(int trials, double requirement, Confidence confidence)
    {
        Guard.AtLeast(trials, 1);
        Guard.Probability(requirement);
        int tooMany = Roots.First(
            n => n >= trials || !Holds(Passing(trials, n, requirement), confidence),
            0,
            MostFailures + 1
        ) ?? throw TooManyFailures("Give fewer trials.");
        return tooMany > 0
            ? new PassFailTest(trials, tooMany - 1)
            : throw new InvalidInputException(
                $"{Format.Count(trials, "trial")} cannot demonstrate a reliability of "
                    + $"{Format.Exact(requirement)} at {confidence} confidence, even with no failures. That takes at "
                    + $"least {Format.Exact(Allowing(0, requirement, confidence).Length)} trials; these give at most "
                    + $"{Format.PercentAgainst(1 - Math.Pow(requirement, trials), confidence.Level)} confidence."
            );
    }

    /// <summary>
    /// The fewest trials that hold the consumer risk and that a system at the goal passes with at least this power.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The goal is not above the requirement, or the test would allow over a million failures.
    /// </exception>
    public static PassFailTest Shortest(double requirement, double goal, Confidence confidence, double power)
    {
        GoalAbove(Guard.Probability(requirement), Guard.Fraction(goal));
        Guard.Probability(power);

        // Whole trials make power saw up and down with the allowed count. With fractional trials it only rises, and is
        // never lower.
        int? first = Roots.First(
            n => Passing(FractionalTrials(n, requirement, confidence), n, goal) >= power - 1e-6,
            0,
            MostFailures
        );
        for (int allowed = first ?? int.MaxValue; allowed <= MostFailures; allowed++)
        {
            PassFailTest test = Allowing(allowed, requirement, confidence);
            if (Reaches(test.PassProbability(goal), power))
            {
                return test;
            }
        }

        throw TooManyFailures("Set the goal further above the requirement, or accept more risk.");
    }

    /// <inheritdoc/>
    public override double PassProbability(double trueValue) =>
        Passing(Length, AllowedFailures, Guard.Fraction(trueValue));

    /// <inheritdoc/>
    public override double GoalFor(double power) =>
        Quantiles.Beta(Guard.Probability(power), Length - AllowedFailures, AllowedFailures + 1.0);

    private static double Passing(double trials, int allowed, double reliability) =>
        Tails.BetaLower(trials - allowed, allowed + 1.0, reliability);

    private static double FractionalTrials(int allowed, double requirement, Confidence confidence)
    {
        double Excess(double logSuccesses) =>
            1 - confidence.Level - Tails.BetaLower(Math.Exp(logSuccesses), allowed + 1.0, requirement);
        double guess = Math.Log((allowed + 1.0) * requirement / (1 - requirement));
        return allowed + Math.Exp(Roots.Increasing(Excess, guess, 1 / Math.Sqrt(allowed + 1.0)) ?? guess);
    }
}
