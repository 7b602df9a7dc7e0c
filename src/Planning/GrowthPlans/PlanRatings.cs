using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>How likely an assumption is to let a plan down.</summary>
public enum RiskLevel
{
    /// <summary>Low risk.</summary>
    Low,

    /// <summary>Medium risk.</summary>
    Medium,

    /// <summary>High risk.</summary>
    High,
}

/// <summary>One line of the risk assessment of a growth curve in IDA's reliability course.</summary>
/// <param name="Name">What is rated, in snake_case.</param>
/// <param name="Value">Its value in this plan.</param>
/// <param name="Risk">Its rating.</param>
public sealed record PlanRating(string Name, double Value, RiskLevel Risk)
{
    internal string Label { get; init; } = "";

    internal string MediumRange { get; init; } = "";

    /// <summary>The value in print, with the digits that show which side of a boundary it is on.</summary>
    internal string Shown { get; init; } = "";
}

/// <summary>The lines of the course's table that are numbers. The rest call for judgement.</summary>
internal static class PlanRatings
{
    public const double HighGoalToPotential = 0.8;

    public static IEnumerable<PlanRating> Of(
        GrowthCurve curve,
        double goalToPotential,
        double goalToInitial,
        TestRisks? test
    )
    {
        yield return Rate(
            "goal_to_potential",
            "Goal over growth potential",
            goalToPotential,
            0.7,
            HighGoalToPotential,
            endIsLow: false
        );
        if (test is { ProducerRisk: { } producerRisk })
        {
            yield return Rate(
                "producer_risk",
                "Producer risk of the operational test",
                producerRisk,
                0.2,
                0.3,
                endIsLow: true
            );
            yield return Rate(
                "consumer_risk",
                "Consumer risk of the operational test",
                test.ConsumerRisk,
                0.2,
                0.3,
                endIsLow: true
            );
        }

        yield return Rate(
            "management_strategy",
            "Management strategy",
            curve.Policy.ManagementStrategy,
            0.9,
            0.96,
            endIsLow: false
        );
        yield return Rate(
            "fix_effectiveness",
            "Fix effectiveness",
            curve.Policy.FixEffectiveness,
            0.7,
            0.8,
            endIsLow: true
        );
        yield return Rate("goal_to_initial", "Goal over initial level", goalToInitial, 2, 3, endIsLow: false);

        int periods = curve.Schedule.Periods;
        RiskLevel risk = periods switch
        {
            >= 5 => RiskLevel.Low,
            >= 3 => RiskLevel.Medium,
            _ => RiskLevel.High,
        };
        yield return new PlanRating("corrective_action_periods", periods, risk)
        {
            Label = "Corrective action periods",
            MediumRange = "3 or 4",
            Shown = Format.Exact(periods),
        };
    }

    /// <summary>A warning if growing to this MTBF rates as high risk.</summary>
    public static Warning[] NearPotential(CostGrowthModel growth, double mtbf) =>
        mtbf > growth.InitialMtbf && mtbf > HighGoalToPotential * growth.GrowthPotential
            ?
            [
                new Warning(
                    "near_potential",
                    $"An MTBF of {Format.Number(mtbf)} is "
                        + $"{Format.PercentAgainst(mtbf / growth.GrowthPotential, HighGoalToPotential)} of the "
                        + "growth potential, and above 80% rates as high risk. The result rests on the management "
                        + "strategy and fix effectiveness assumed."
                ),
            ]
            : [];

    // Plans are often designed to sit exactly on a boundary, so rounding error must not decide the side.
    private static PlanRating Rate(
        string name,
        string label,
        double value,
        double lowEnd,
        double highAbove,
        bool endIsLow
    )
    {
        double rounded = Math.Round(value, 7);
        double nearest = rounded < (lowEnd + highAbove) / 2 ? lowEnd : highAbove;
        bool isLow = rounded < lowEnd || (endIsLow && rounded == lowEnd);
        bool isShare = highAbove < 1;
        Func<double, string> boundary = isShare ? Format.ExactPercent : Format.Exact;
        RiskLevel risk = rounded switch
        {
            _ when isLow => RiskLevel.Low,
            _ when rounded > highAbove => RiskLevel.High,
            _ => RiskLevel.Medium,
        };
        return new PlanRating(name, value, risk)
        {
            Label = label,
            MediumRange = $"{(endIsLow ? "over " : "")}{boundary(lowEnd)} to {boundary(highAbove)}",
            Shown = isShare
                ? Format.PercentAgainst(rounded == nearest ? nearest : value, nearest)
                : Format.Against(rounded, nearest),
        };
    }
}
