using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>A PM2 growth plan, continuous or discrete.</summary>
public sealed class Pm2Plan : GrowthPlan
{
    private Pm2Plan(Pm2Curve curve, double goal, double degradation, TestRisks? test)
        : base(curve, goal, test)
    {
        Curve = curve;
        Degradation = degradation;
        OperationalTest = test;
    }

    /// <summary>The planning curve.</summary>
    public Pm2Curve Curve { get; }

    /// <summary>The share of the level that is lost in going from developmental to operational test.</summary>
    public double Degradation { get; }

    /// <summary>The level in operational test of a system that has met the goal.</summary>
    public double OtGoal => Goal * (1 - Degradation);

    /// <summary>The risks of the operational test at that level; null if the plan has no such test.</summary>
    public TestRisks? OperationalTest { get; }

    /// <summary>Plans growth to a stated goal.</summary>
    public static Pm2Plan ToGoal(
        GrowthSchedule schedule,
        FixPolicy policy,
        double initial,
        double goal,
        double degradation = 0
    ) => new(new Pm2Curve(schedule, policy, initial, goal), goal, Checked(degradation), null);

    /// <summary>
    /// Plans growth to the level that passes an operational test with the demand's power, or to the demand's own goal
    /// for that test.
    /// </summary>
    /// <param name="schedule">The phases of developmental test.</param>
    /// <param name="policy">What will be fixed, and how well.</param>
    /// <param name="initial">The MTBF or reliability at the start.</param>
    /// <param name="demand">What the operational test must show.</param>
    /// <param name="testLength">The operational test's exposure or trials.</param>
    /// <param name="degradation">The share of the level that is lost in operational conditions.</param>
    /// <exception cref="InvalidInputException">
    /// Only one of the schedule and the demand counts trials, the test cannot demonstrate the requirement, or the goal
    /// that it needs is out of the curve's reach.
    /// </exception>
    public static Pm2Plan ToPass(
        GrowthSchedule schedule,
        FixPolicy policy,
        double initial,
        TestDemand demand,
        double testLength,
        double degradation = 0
    )
    {
        Guard.That(
            schedule.PassFail == demand.PassFail,
            "The growth phases and the operational test must both be timed, or both count trials."
        );
        AcceptanceTest test = demand.Lasting(testLength);
        double otGoal = demand.Goal ?? test.GoalFor(demand.Power);
        double goal = otGoal / (1 - Checked(degradation));
        Guard.That(
            otGoal > demand.Requirement,
            $"A power of {Format.Percent(demand.Power)} is no more than the consumer risk, "
                + "so the goal would not be above the requirement. Ask for more power."
        );
        Guard.That(
            !schedule.PassFail || goal < 1,
            $"The operational test needs a reliability of {Format.Against(otGoal, 1)}, and after a degradation "
                + $"of {Format.Percent(degradation)} even a perfect system falls short, whatever its growth "
                + $"potential. The degradation must be below {Format.Percent(1 - otGoal)}, or the test longer."
        );
        return new Pm2Plan(
            new Pm2Curve(schedule, policy, initial, goal),
            goal,
            degradation,
            (demand with { Goal = otGoal }).Rate(test)
        );
    }

    private protected override IEnumerable<Warning> Cautions() =>
        OperationalTest is null || Degradation > 0
            ? base.Cautions()
            : base.Cautions()
                .Append(
                    new Warning(
                        "no_degradation",
                        "The plan assumes that the system is as reliable in operational test as in developmental test. "
                            + "Most are not: allow for the drop with --degradation."
                    )
                );

    private static double Checked(double degradation) =>
        degradation is >= 0 and < 1
            ? degradation
            : throw new InvalidInputException(
                $"The degradation is {Format.Exact(degradation)}, but must be 0 or more and less than 1."
            );
}
