using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>Where one curve of a Crow Extended plan gets to.</summary>
/// <param name="FinalMtbf">Its MTBF at the end of the last phase.</param>
/// <param name="TimeToGoal">
/// When it reaches the goal. The nominal curve runs on past the plan; the actual one does not, and then this is null.
/// </param>
/// <param name="ReachesGoal">Whether it does so within the plan.</param>
public sealed record CurveOutcome(double FinalMtbf, double? TimeToGoal, bool ReachesGoal);

/// <summary>A Crow Extended growth plan.</summary>
public sealed class CrowPlan : GrowthPlan
{
    private CrowPlan(CrowCurve curve, double goal)
        : base(curve, goal, null)
    {
        Curve = curve;
        double end = curve.Schedule.Exposure;
        double? nominal = curve.NominalTimeTo(goal);
        double? actual = curve.ActualTimeTo(goal);
        Nominal = new CurveOutcome(curve.Idealised(end), nominal, nominal <= end);
        Actual = new CurveOutcome(curve.Actual(end), actual, actual is not null);
    }

    /// <summary>The planning curves.</summary>
    public CrowCurve Curve { get; }

    /// <summary>The outcome if every fix went in at once.</summary>
    public CurveOutcome Nominal { get; }

    /// <summary>The outcome with the fix delays.</summary>
    public CurveOutcome Actual { get; }

    /// <summary>
    /// Plans from the design margin, which is the growth potential over the goal and fixes the initial MTBF.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The margin is not above 1, or is so large that the system starts at the goal; or as for <see cref="From"/>.
    /// </exception>
    public static CrowPlan WithMargin(
        GrowthSchedule schedule,
        FixPolicy policy,
        double goal,
        double margin,
        double discoveryBeta
    )
    {
        Guard.That(
            Guard.Positive(margin) > 1,
            $"A margin of {Format.Exact(margin)} puts the growth potential at or below the goal, so no amount "
                + "of testing reaches it. The margin is the potential over the goal and must be above 1; "
                + $"{Format.Exact(1 / PlanRatings.HighGoalToPotential)} leaves the high-risk range."
        );
        Guard.That(
            margin * (1 - policy.Removable) < 1,
            $"A margin of {Format.Exact(margin)} means that the system starts at or above the goal, so there "
                + $"is no growth to plan. With these fixes the margin must be below "
                + $"{Rounded.Down(1 / (1 - policy.Removable))}."
        );
        return From(schedule, policy, Guard.Positive(goal) * margin * (1 - policy.Removable), goal, discoveryBeta);
    }

    /// <summary>Plans from the initial MTBF.</summary>
    /// <exception cref="InvalidInputException">
    /// The goal is not between the initial MTBF and the growth potential, the schedule counts trials, or the beta is
    /// not from 0.01 to 0.99.
    /// </exception>
    public static CrowPlan From(
        GrowthSchedule schedule,
        FixPolicy policy,
        double initialMtbf,
        double goal,
        double discoveryBeta
    )
    {
        var curve = new CrowCurve(schedule, policy, initialMtbf, discoveryBeta);
        curve.RequireWithinReach(Guard.Positive(goal));
        return new CrowPlan(curve, goal);
    }

    private protected override IEnumerable<Warning> Cautions()
    {
        double? shortfall = Nominal.TimeToGoal - Curve.Schedule.LastCutoff;
        return Actual.ReachesGoal
            ? base.Cautions()
            : base.Cautions()
                .Prepend(
                    new Warning(
                        "goal_not_reached",
                        "With its fix delays the plan ends at an MTBF of "
                            + $"{Format.Against(Actual.FinalMtbf, Goal)}, short of the goal of {Format.Exact(Goal)}. "
                            + (
                                shortfall is { } more
                                    ? $"It needs {Rounded.Up(more)} more exposure before the last fixes are chosen, "
                                        + "or a higher initial MTBF."
                                    : "It needs a higher initial MTBF."
                            )
                    )
                );
    }
}
