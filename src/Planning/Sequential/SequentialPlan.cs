using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Sequential;

/// <summary>One row of a sequential test's rule.</summary>
/// <param name="Failures">The failures so far.</param>
/// <param name="RejectBy">Reject if they have come within this exposure, or these trials; null for never.</param>
/// <param name="AcceptAt">Accept on reaching this with no more of them; null for never.</param>
internal sealed record BoundaryRow(int Failures, double? RejectBy, double? AcceptAt);

/// <summary>
/// A truncated sequential test of a requirement against a goal, with its exact risks, beside the fixed test that has
/// the same.
/// </summary>
internal sealed class SequentialPlan
{
    private const double LeastRisk = 1e-4;
    private const double LeastLevel = 1e-6;
    private const double MostLevel = 1e12;
    private const double MostTrials = 1e7;
    private const double MostRatio = 1000;

    private readonly SequentialDesign design;

    public SequentialPlan(TestDemand demand)
    {
        double goal = demand.Goal
            ?? throw new InvalidInputException(
                "A sequential test tells the requirement from a goal above it. Give --goal."
            );
        double consumer = 1 - demand.Confidence.Level;
        double producer = 1 - demand.Power;
        Guard.That(
            Math.Min(consumer, producer) >= LeastRisk * 0.999 && Math.Max(consumer, producer) < 0.5,
            "Each risk of a sequential test must be at least 0.01% and below 50%."
        );
        Guard.That(
            demand.Requirement >= LeastLevel && goal <= MostLevel,
            "The requirement and the goal must lie between 1e-6 and 1e12. Use another unit."
        );
        Guard.That(
            demand.PassFail ? 1 - demand.Requirement <= MostRatio * (1 - goal) : goal <= MostRatio * demand.Requirement,
            $"A system at the goal must fail at least 1/{MostRatio} as often as one at the requirement. For a "
                + $"higher goal, use 'plan oc'."
        );
        AcceptanceTest fixedTest = demand.Shortest();
        Guard.That(
            fixedTest.AllowedFailures <= SequentialDesign.MostFixedFailures
                && !(demand.PassFail && fixedTest.Length > MostTrials),
            "A sequential plan is limited to tests whose fixed form allows "
                + $"{SequentialDesign.MostFixedFailures} failures in ten million trials at most. Set the goal "
                + "further above the requirement, or accept more risk."
        );
        Demand = demand;
        Fixed = demand.Rate(fixedTest);
        design = new SequentialDesign(demand, fixedTest);
        Rule = design.Along(design.Lines);
        AtRequirement = At(demand.Requirement);
        AtGoal = At(goal);

        // The test runs longest near the level whose failures follow the slope of the lines.
        AtWorst = At(
            Minimum
                .Between(level => -At(level).ExpectedLength, demand.Requirement, goal, scanSteps: 8, tolerance: 1e-3)
                .At
        );
    }

    /// <summary>The exact chance of accepting a system at the requirement.</summary>
    public double ConsumerRisk => AtRequirement.Accepts;

    /// <summary>The exact chance of rejecting one at the goal.</summary>
    public double ProducerRisk => 1 - AtGoal.Accepts;

    /// <summary>Wald's lines, which only approximate the risks.</summary>
    public SequentialLines Wald => design.Wald;

    /// <summary>The plan's own, before they are rounded and truncated.</summary>
    public SequentialLines Lines => design.Lines;

    /// <summary>The exposure, or trials, by which the test has always ended.</summary>
    public double MaxLength => Rule.AcceptAt[^1];

    /// <summary>The count of failures that rejects whenever it comes.</summary>
    public int MaxFailures => Rule.AllowedFailures + 1;

    public IReadOnlyList<BoundaryRow> Boundaries =>
        [
            .. Rule.AcceptAt.Select(
                (accept, count) =>
                    new BoundaryRow(count, Rule.RejectBy[count] > 0 ? Rule.RejectBy[count] : null, accept)
            ),
            new(MaxFailures, MaxLength, null),
        ];

    public SequentialOutcome AtRequirement { get; }

    public SequentialOutcome AtGoal { get; }

    /// <summary>At the level between those two at which the test runs longest.</summary>
    public SequentialOutcome AtWorst { get; }

    /// <summary>The shortest test of fixed length that holds the same risks.</summary>
    public TestRisks Fixed { get; }

    internal TestDemand Demand { get; }

    internal Boundaries Rule { get; }

    /// <summary>The outcome for a true MTBF or reliability.</summary>
    public SequentialOutcome At(double level) => Rule.At(design.RateAt(level));
}
