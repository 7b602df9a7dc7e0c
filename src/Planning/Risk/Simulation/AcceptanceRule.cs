namespace RelInvest.Planning.Risk;

/// <summary>Applies a scenario's thresholds and costs to what simulated tests showed.</summary>
internal sealed class AcceptanceRule(RiskScenario scenario)
{
    private readonly Thresholds?[] thresholds = [.. Enumerable.Range(0, scenario.Parts).Select(scenario.ThresholdsOf)];
    private readonly bool[] canReject = [.. Enumerable.Range(0, scenario.Parts).Select(scenario.CanReject)];

    /// <summary>Null when the scenario has no costs.</summary>
    public LossFunction? Losses { get; } = scenario.Costs is { } costs ? new LossFunction(scenario, costs) : null;

    /// <summary>
    /// Fills in each part's judgement, and gives the decision on the system with its loss, which is 0 with no costs.
    /// </summary>
    public (bool Rejected, Loss Loss) Judge(ReadOnlySpan<Finding> findings, double exposure, Span<Judgement> judgements)
    {
        bool rejected = false;
        for (int part = 0; part < thresholds.Length; part++)
        {
            double truth = findings[part].Truth;
            judgements[part] = thresholds[part]?.Judge(findings[part])
                ?? new Judgement(truth, truth, Region.Accept, Region.Accept);
            rejected |= canReject[part] && judgements[part].Decision == Region.Reject;
        }

        return (rejected, Losses?.Of(judgements, exposure, rejected) ?? default);
    }
}
