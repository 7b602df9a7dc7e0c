using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>The cheapest way to share an improvement between the design period and the TAAF that follows it.</summary>
public sealed record SplitEstimate
{
    private SplitEstimate() { }

    /// <summary>Whether there is a split.</summary>
    public EstimateStatus Status { get; private init; }

    /// <summary>Why not.</summary>
    public string? Reason { get; private init; }

    /// <summary>The MTBF at the end: the goal or, with no goal, the most that the budget buys.</summary>
    public double? FinalMtbf { get; private init; }

    /// <summary>The MTBF at which design hands over to TAAF.</summary>
    public double? HandoverMtbf { get; private init; }

    /// <summary>The design period's cost.</summary>
    public double? DesignCost { get; private init; }

    /// <summary>The TAAF period's cost.</summary>
    public double? TaafCost { get; private init; }

    /// <summary>Their sum, with a prediction interval that takes the two periods' errors as independent.</summary>
    public Interval? Cost { get; private init; }

    /// <summary>
    /// The chance that TAAF's fixes prove too weak to reach the goal from the handover. The interval is for the case
    /// that they do not.
    /// </summary>
    public double? ProbabilityUnreachable { get; private init; }

    /// <summary>The most MTBF that the budget buys when it is split at best.</summary>
    public double? MtbfForBudget { get; private init; }

    internal static SplitEstimate None(EstimateStatus status, string? reason) =>
        new() { Status = status, Reason = reason };

    internal static SplitEstimate Of(
        GrowthCalibration design,
        GrowthCalibration taaf,
        SystemProfile system,
        double? goal,
        double? budget,
        Confidence confidence
    )
    {
        var ways = new Handovers(design, taaf, system);
        double? bought = budget is { } sum ? Bought(ways, system, sum) : null;
        double final = goal ?? bought!.Value;
        var (handover, total) = ways.Cheapest(final);
        SplitEstimate split = double.IsFinite(total)
            ? At(ways, handover, final, confidence)
            : None(EstimateStatus.Unreachable, "Design and TAAF together cannot reach the goal.");
        return split with { MtbfForBudget = bought };
    }

    /// <summary>The cost with a given handover, from which the goal must be within reach.</summary>
    internal static SplitEstimate At(Handovers ways, double handover, double goal, Confidence confidence)
    {
        var (first, second) = ways.Forecasts(handover, goal);
        return new SplitEstimate
        {
            FinalMtbf = goal,
            HandoverMtbf = handover,
            DesignCost = first?.Median ?? 0,
            TaafCost = second?.Median ?? 0,
            Cost =
                first is not null && second is not null
                    ? CostForecast.Around(first.Median + second.Median, CostMixture.Sum(first, second), confidence)
                    : (first ?? second)?.Cost(confidence) ?? new Interval(0, 0, 0),
            ProbabilityUnreachable = second?.ProbabilityUnreachable ?? 0,
        };
    }

    private static double Bought(Handovers ways, SystemProfile system, double budget)
    {
        double Excess(double logRatio) => ways.Cheapest(system.InitialMtbf * Math.Exp(logRatio)).Cost - budget;
        double most = Math.Log(Magnitude.Most / system.InitialMtbf) * (1 - 1e-9);
        return system.InitialMtbf * Math.Exp(Roots.Between(Excess, 0, most, 1e-10) ?? most);
    }
}
