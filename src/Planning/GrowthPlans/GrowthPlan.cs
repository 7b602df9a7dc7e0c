using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>
/// A growth curve with its goal: what each phase should show, and how much the plan asks of the program.
/// </summary>
public abstract class GrowthPlan
{
    private protected GrowthPlan(GrowthCurve curve, double goal, TestRisks? operationalTest)
    {
        Basis = curve;
        Goal = goal;
        GoalToInitial = curve.InitialIntensity / GrowthCurve.IntensityOf(goal, curve.Schedule.PassFail);
        GoalToPotential = GoalToInitial * (1 - curve.Policy.Removable);
        Phases = [.. Enumerable.Range(0, curve.Schedule.Phases.Count).Select(i => new PlannedPhase(curve, i))];
        ExpectedBModes = curve.ExpectedModes(curve.Schedule.LastCutoff);
        SurfacedShare = curve.SurfacedShare(curve.Schedule.LastCutoff);
        double growth = Phases[^1].LevelAfter - Phases[0].LevelBefore;
        LargestStepShare = growth > 0 ? Phases.Max(phase => phase.LevelAfter - phase.LevelBefore) / growth : 0;
        Ratings = [.. PlanRatings.Of(curve, GoalToPotential, GoalToInitial, operationalTest)];
        Duane = DuaneRate.Of(curve);
    }

    /// <summary>The MTBF or reliability to reach in developmental test.</summary>
    public double Goal { get; }

    /// <summary>The level if every B mode were found and fixed.</summary>
    public double GrowthPotential => Basis.GrowthPotential;

    /// <summary>
    /// The goal over the growth potential. For trials it is the ratio of their logarithms, the other way up.
    /// </summary>
    public double GoalToPotential { get; }

    /// <summary>The goal over the initial level, on the same scale.</summary>
    public double GoalToInitial { get; }

    /// <summary>The B modes that the program must expect to find and fix.</summary>
    public double ExpectedBModes { get; }

    /// <summary>The share of the initial B-mode intensity that is in those modes.</summary>
    public double SurfacedShare { get; }

    /// <summary>The share of all growth that comes from the fixes of one phase, at most.</summary>
    public double LargestStepShare { get; }

    /// <summary>What each phase should show.</summary>
    public IReadOnlyList<PlannedPhase> Phases { get; }

    /// <summary>The risk ratings of the plan's assumptions.</summary>
    public IReadOnlyList<PlanRating> Ratings { get; }

    /// <summary>The growth rate that the plan implies.</summary>
    public DuaneRate Duane { get; }

    /// <summary>What to know before relying on the plan.</summary>
    public IReadOnlyList<Warning> Warnings => [.. Cautions()];

    internal GrowthCurve Basis { get; }

    /// <summary>Sets test results against the curve.</summary>
    public PlanProgress Compare(TestLog observed, Confidence confidence) => new(Basis, observed, confidence);

    private protected virtual IEnumerable<Warning> Cautions()
    {
        string[] high =
        [
            .. Ratings.Where(rating => rating.Risk == RiskLevel.High).Select(rating => rating.Label.ToLowerInvariant()),
        ];
        if (high.Length > 0)
        {
            yield return new Warning("high_risk", $"The plan rates high risk on {Format.List(high)}.");
        }

        if (Duane.Standing == HistoricalStanding.Above)
        {
            yield return new Warning(
                "aggressive_growth",
                "The plan implies a Duane growth rate of "
                    + $"{Format.Against(Duane.GrowthRate, Duane.HistoricalHigh)}, above the historical range of "
                    + $"{Format.Exact(Duane.HistoricalLow)} to {Format.Exact(Duane.HistoricalHigh)}. Start "
                    + "higher, or test for longer."
            );
        }
    }
}
