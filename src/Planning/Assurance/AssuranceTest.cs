using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Assurance;

/// <summary>
/// Bayesian assurance test plans, which use what is already known to shorten a test, beside the classical plans.
/// </summary>
public sealed class AssuranceTest
{
    internal const string RiskExceeded = "consumer_risk_exceeded";

    private const int AlwaysListed = 6;
    private const int MostListedInFull = 60;
    private const int Beyond = 2;

    private readonly AssuranceSearch search;

    private AssuranceTest(AssuranceCriteria criteria, AssurancePrior prior, Confidence confidence)
    {
        Criteria = criteria;
        Belief = prior;
        Confidence = confidence;
        PriorMtbf = prior.Mtbf(confidence);
        Check();
        search = new AssuranceSearch(prior, criteria);
        Recommended = search.Recommended()
            ?? throw new InvalidInputException(
                $"No test that allows up to {Format.Exact(AssuranceSearch.MostAllowed)} failures holds the risks. "
                    + "Raise --goal or --producer-risk, or weaken the prior."
            );
        Chosen = criteria switch
        {
            { Exposure: { } length, AllowedFailures: { } allowed } => search.Lasting(length, allowed),
            { Exposure: { } length } => search.Lasting(length),
            { AllowedFailures: { } allowed } => search.Allowing(allowed),
            _ => null,
        };
        Plans =
        [
            .. Listed()
                .Select(allowed =>
                    criteria.Exposure is { } length ? search.Lasting(length, allowed) : search.Allowing(allowed)
                ),
        ];
        ShortestClassical = search.ShortestClassical();
        Sensitivity =
        [
            .. Vary("weaker", prior.Borrowing(stronger: false)),
            .. Vary("stronger", prior.Borrowing(stronger: true)),
        ];
        IEnumerable<Warning> earlier = (prior as NextPhasePrior)?.Earlier.Warnings ?? [];
        Warnings =
        [
            .. earlier.Where(w => w.Code is not ("sensitive_to_borrowing" or "borrowing_assumes_no_fall")),
            .. Cautions(),
        ];
    }

    /// <summary>What the test must assure.</summary>
    public AssuranceCriteria Criteria { get; }

    /// <summary>The level of <see cref="PriorMtbf"/>.</summary>
    public Confidence Confidence { get; }

    /// <summary>The MTBF that the prior expects.</summary>
    public Interval PriorMtbf { get; }

    /// <summary>The prior probability that the requirement is met.</summary>
    public double PriorProbabilityMeets => 1 - Belief.Below(Criteria.Requirement);

    /// <summary>The first plan that the <see cref="AssuranceCriteria.Rule"/> accepts.</summary>
    public AssurancePlan Recommended { get; }

    /// <summary>The plan with the length or the failures that the criteria give; null if they give neither.</summary>
    public AssurancePlan? Chosen { get; }

    /// <summary>The shortest classical test that holds its own two risks to the same limits.</summary>
    public TimedTest Classical => (TimedTest)ShortestClassical;

    /// <summary>
    /// The share that the recommended plan saves on the classical test that allows as many failures; negative if it is
    /// longer.
    /// </summary>
    public double Saving => 1 - (Recommended.Exposure / Recommended.ClassicalExposure);

    /// <summary>
    /// Plans for each allowed count, to two beyond the recommended and chosen ones; past 60, only those near them. With
    /// a chosen length, all have that length.
    /// </summary>
    public IReadOnlyList<AssurancePlan> Plans { get; }

    /// <summary>The recommendation under weaker and stronger borrowing, where there is one.</summary>
    public IReadOnlyList<AssuranceVariation> Sensitivity { get; }

    /// <summary>Whether weaker or stronger borrowing changes the recommended length by more than a quarter.</summary>
    public bool FindingChanges => Sensitivity.Count < 2 || Sensitivity.Any(variation => variation.Changes);

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal AssurancePrior Belief { get; }

    /// <summary>The classical test, timed or pass/fail.</summary>
    internal AcceptanceTest ShortestClassical { get; }

    /// <summary>The plan that a report is about.</summary>
    internal AssurancePlan Leading => Chosen ?? Recommended;

    /// <summary>The systems that <see cref="AssurancePlan.PassAboveGoal"/> is for.</summary>
    internal string GoodSystem => search.DoubtsGoal ? "a system exactly at the goal" : "a system above the goal";

    /// <summary>
    /// Plans a test. The <paramref name="confidence"/> only sets the interval that describes the prior.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The goal is not above the requirement, a risk is out of range, the prior or the exposure is out of all
    /// proportion to the requirement, or no test of up to 2,000 failures holds the risks.
    /// </exception>
    public static AssuranceTest Plan(AssuranceCriteria criteria, AssurancePrior prior, Confidence? confidence = null) =>
        new(criteria, prior, confidence ?? Confidence.Default);

    private void Check()
    {
        Guard.That(
            Guard.Positive(Criteria.Goal, "goal") > Guard.Positive(Criteria.Requirement, "requirement"),
            "--goal must be above --requirement: it is the level at which the system ought to pass."
        );
        Guard.That(
            Criteria is { ConsumerRisk: >= 1e-6 and < 1, ProducerRisk: >= 1e-6 and < 1 },
            "--consumer-risk and --producer-risk must be at least one in a million and less than 1."
        );
        if (Belief.PassFail)
        {
            Guard.That(
                Criteria.Goal < 1,
                "For pass/fail trials --requirement and --goal are chances of success below 1, such as 0.85 or 85%."
            );
            Guard.That(
                !(Criteria.Exposure <= Criteria.AllowedFailures),
                "A test that allows as many failures as it has trials cannot be failed. Allow fewer."
            );
            return;
        }

        Guard.That(
            PriorMtbf.Lower / Criteria.Requirement is > 1e-9 and < 1e9,
            "The prior's MTBF is out of all proportion to --requirement. Check that they are in one unit."
        );
        Guard.That(
            Criteria.Exposure / Criteria.Requirement is null or (> 1e-6 and < 1e6),
            "--exposure is out of all proportion to --requirement. Check that they are in one unit."
        );
    }

    private IEnumerable<int> Listed()
    {
        int[] marked = [Recommended.AllowedFailures, Leading.AllowedFailures];
        int last = Math.Max(AlwaysListed - 1, marked.Max() + Beyond);
        int inFull = marked.Where(allowed => allowed <= MostListedInFull).Append(AlwaysListed - 1).Max();
        return Enumerable
            .Range(0, last + 1)
            .Where(allowed => allowed <= inFull || marked.Any(mark => Math.Abs(allowed - mark) <= Beyond))
            .Where(allowed => !(Belief.PassFail && allowed >= Criteria.Exposure));
    }

    private AssuranceVariation[] Vary(string name, AssurancePrior prior)
    {
        var varied = new AssuranceSearch(prior, Criteria);
        if (varied.Recommended() is not { } other)
        {
            return [];
        }

        double risk = varied.Lasting(Leading.Exposure, Leading.AllowedFailures).ConsumerRisk;
        return
        [
            new AssuranceVariation(
                name,
                other,
                risk,
                Math.Abs(other.Exposure - Recommended.Exposure) > Recommended.Exposure / 4
            ),
        ];
    }

    private IEnumerable<Warning> Cautions()
    {
        string test = Chosen is null ? "the recommended test" : "the chosen test";
        if (!search.HoldsConsumerRisk(Leading.ConsumerRisk))
        {
            yield return new Warning(
                RiskExceeded,
                $"That test does not hold the consumer risk to {Format.ExactPercent(Criteria.ConsumerRisk)}: "
                    + "it is too short for the failures that it allows."
            );
        }

        if (!search.IsPassable(Leading))
        {
            yield return new Warning(
                "good_system_fails",
                $"Even {GoodSystem} would fail {test} {Format.Percent(1 - Leading.PassAboveGoal)} of the time. "
                    + "A longer test that allows more failures is fairer."
            );
        }

        if (Leading.Exposure == 0)
        {
            yield return new Warning(
                "prior_suffices",
                "The prior alone holds the consumer risk, so the plan asks for no test and could never show "
                    + "the prior to be wrong. Size the test by its other purposes."
            );
        }
        else if (!Belief.PassFail && Leading.Exposure < Criteria.Requirement)
        {
            yield return new Warning(
                "short_test",
                $"Passing {test} adds little, because it is shorter than one required MTBF. The assurance "
                    + "is nearly all the prior's."
            );
        }

        if (Leading.PassProbability < 0.5)
        {
            yield return new Warning(
                "unlikely_to_pass",
                $"By the prior, the chance of passing {test} is only "
                    + $"{Format.Percent(Leading.PassProbability)}. A longer plan may raise that chance, but not much "
                    + "beyond the prior probability that the requirement is met."
            );
        }

        if (FindingChanges)
        {
            yield return new Warning(
                "sensitive_to_borrowing",
                "The recommended length changes by more than a quarter with the strength of borrowing, so "
                    + "agree on the prior before the test."
            );
        }
    }
}
