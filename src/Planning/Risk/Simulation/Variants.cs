namespace RelInvest.Planning.Risk;

/// <summary>The changed scenarios that the sensitivity analysis scores.</summary>
internal static class Variants
{
    public const double PriorShift = 0.25;

    /// <summary>
    /// For each part in turn, its prior moved down and then up. A critical subsystem sets the test's length, and so
    /// changes every finding.
    /// </summary>
    public static IEnumerable<Variant> ShiftedPriors(RiskScenario scenario) =>
        from part in Enumerable.Range(0, scenario.Parts)
        from factor in (double[])[1 - PriorShift, 1 + PriorShift]
        let critical = part > 0 && scenario.Subsystems[part - 1].Critical
        select new Variant(scenario.With(part, scenario.PriorOf(part).Scaled(factor)), critical ? null : part);

    /// <summary>One requirement from well below its prior to above it, the present value among them.</summary>
    public static IEnumerable<Variant> MovedRequirement(RiskScenario scenario, int part)
    {
        Thresholds? present = scenario.ThresholdsOf(part);
        IReadOnlyList<double> prior = scenario.PriorOf(part).Values;
        double low = 0.5 * Math.Min(prior[0], present?.AcceptAt ?? prior[0]);
        double high = 1.25 * Math.Max(prior[^1], present?.AcceptAt ?? 0);
        double[] round = new SearchRange(low, high).Values();
        RiskScenario bound = part == 0 ? scenario : scenario.With(part, s => s with { Exempt = false });
        IEnumerable<double> acceptValues = round[1..^1]
            .Concat(present is null ? [] : [present.AcceptAt])
            .Distinct()
            .Order();
        double rejectShare = present is null ? 1 : present.RejectAt / present.AcceptAt;
        return acceptValues
            .Select(accept => accept == present?.AcceptAt ? present : new Thresholds(accept * rejectShare, accept))
            .Select((thresholds, i) => new Variant(bound.With(part, thresholds), part, SameFindings: i > 0));
    }
}
