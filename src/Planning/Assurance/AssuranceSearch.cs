using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Assurance;

/// <summary>Finds assurance plans under one prior.</summary>
internal sealed class AssuranceSearch(AssurancePrior prior, AssuranceCriteria criteria)
{
    public const int MostAllowed = 2000;
    public const int MostTrials = 10_000_000;

    private const int TriedInTurn = 12;

    // Below this prior probability, a chance that is conditional on exceeding the goal is lost in rounding.
    private const double LeastChanceOfGoal = 1e-6;

    // A plan that holds a risk exactly must not fail on the last digit.
    private const double Slack = 1 + 1e-8;

    private readonly Dictionary<int, AssurancePlan> found = [];
    private readonly Func<double, int, PosteriorRisks> risksOf = prior.Risks(criteria.Requirement, criteria.Goal);
    private readonly double belowRequirement = prior.Below(criteria.Requirement);
    private readonly double aboveGoal = 1 - prior.Below(criteria.Goal);
    private readonly Confidence confidence = Confidence.Of(1 - criteria.ConsumerRisk);

    /// <summary>
    /// Whether the prior leaves so little chance above the goal that a good system is taken to be exactly at it.
    /// </summary>
    public bool DoubtsGoal => aboveGoal < LeastChanceOfGoal;

    public AcceptanceTest ShortestClassical() =>
        prior.PassFail
            ? PassFailTest.Shortest(criteria.Requirement, criteria.Goal, confidence, 1 - criteria.ProducerRisk)
            : TimedTest.Shortest(criteria.Requirement, criteria.Goal, confidence, 1 - criteria.ProducerRisk);

    /// <summary>Null if no plan within the limit of failures will do.</summary>
    public AssurancePlan? Recommended()
    {
        // Whole trials make the risks saw up and down, so the counts just before the one that bisection finds are tried
        // too.
        AssurancePlan? FirstFrom(int least) =>
            Enumerable.Range(least, TriedInTurn + 1).Select(Allowing).FirstOrDefault(Serves);

        return FirstFrom(0)
            ?? (
                Roots.First(n => Serves(Allowing(n)), TriedInTurn, MostAllowed) is { } last
                    ? FirstFrom(last - TriedInTurn)
                    : null
            );
    }

    /// <summary>The shortest test that allows so many failures and holds the consumer risk.</summary>
    public AssurancePlan Allowing(int allowed)
    {
        if (!found.TryGetValue(allowed, out AssurancePlan? plan))
        {
            found[allowed] = plan = Lasting(
                belowRequirement <= criteria.ConsumerRisk ? 0 : LeastLength(allowed),
                allowed
            );
        }

        return plan;
    }

    /// <summary>
    /// The test of this length that allows the most failures within the consumer risk, or none if even that is too
    /// many.
    /// </summary>
    public AssurancePlan Lasting(double length)
    {
        Guard.That(
            belowRequirement > criteria.ConsumerRisk,
            "The prior alone holds the consumer risk, however many failures a test allows. Give --allowed-failures too."
        );
        int most = prior.PassFail ? (int)Math.Min(MostAllowed, length - 1) : MostAllowed;
        int tooMany = Roots.First(n => !HoldsConsumerRisk(risksOf(length, n).Consumer), 0, most) ?? most + 1;
        return Lasting(length, Math.Max(0, tooMany - 1));
    }

    public AssurancePlan Lasting(double length, int allowed)
    {
        PosteriorRisks risks = length == 0 ? new PosteriorRisks(1, belowRequirement, 0, 0) : risksOf(length, allowed);
        AcceptanceTest classical = prior.PassFail
            ? PassFailTest.Allowing(allowed, criteria.Requirement, confidence)
            : TimedTest.Allowing(allowed, criteria.Requirement, confidence);
        return new AssurancePlan(
            allowed,
            length,
            risks.Consumer,
            risks.Producer,
            HoldsConsumerRisk(risks.Consumer) && risks.Producer <= criteria.ProducerRisk,
            risks.Pass,
            prior.Passes(length, allowed, criteria.Requirement),
            classical.Length,
            1 - classical.PassProbability(criteria.Goal)
        )
        {
            Trials = prior.PassFail ? (int)length : null,
            PassAboveGoal = DoubtsGoal
                ? prior.Passes(length, allowed, criteria.Goal)
                : Math.Max(0, 1 - (risks.FailsAboveGoal / aboveGoal)),
        };
    }

    public bool HoldsConsumerRisk(double risk) => risk <= criteria.ConsumerRisk * Slack;

    public bool IsPassable(AssurancePlan plan) => 1 - plan.PassAboveGoal <= criteria.ProducerRisk;

    private bool Serves(AssurancePlan plan) =>
        plan.HoldsBoth && (criteria.Rule == AssuranceRule.Shortest || IsPassable(plan));

    private double LeastLength(int allowed)
    {
        if (prior.PassFail)
        {
            return Roots.First(trials => HoldsConsumerRisk(risksOf(trials, allowed).Consumer), allowed + 1, MostTrials)
                ?? throw new InvalidInputException(
                    $"No test of up to {Format.Exact(MostTrials)} trials holds the consumer risk under this prior."
                );
        }

        double Margin(double logMultiple) =>
            criteria.ConsumerRisk - risksOf(criteria.Requirement * Math.Exp(logMultiple), allowed).Consumer;

        return criteria.Requirement
            * Math.Exp(
                Roots.Increasing(Margin, Math.Log(allowed + 1), 0.5, 1e-11)
                    ?? throw new InvalidInputException(
                        "No length of test holds the consumer risk under this prior. Check that the prior and "
                            + "the requirement are in one unit."
                    )
            );
    }
}
