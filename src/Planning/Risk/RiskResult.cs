using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>How a plan fares over many simulated programs. Money is null when the scenario has no costs.</summary>
/// <param name="Runs">The number of programs simulated.</param>
/// <param name="Plan">The plan scored: the scenario's own, or the search's winner.</param>
/// <param name="ProbabilityNotRejected">
/// The chance that the test rejects neither the reliability nor any subsystem.
/// </param>
/// <param name="ProbabilityNotRejectedStandardError">Its Monte Carlo standard error.</param>
/// <param name="ExpectedLoss">The expected life-cycle cost of the fleet: the plan's risk.</param>
/// <param name="ExpectedLossPerSystem">The same for one system of the fleet.</param>
/// <param name="LossParts">What the expected loss goes on.</param>
/// <param name="ExpectedLossIfAlwaysRejected">
/// The expected loss of rejecting the design whatever the test shows.
/// </param>
/// <param name="ExpectedTestCost">The prototypes, their spares and the running of the first test.</param>
/// <param name="TestHardwareCost">The prototypes and spares alone.</param>
/// <param name="ExpectedTestExposure">The exposure of all prototypes together.</param>
/// <param name="Reliability">The decision on the system's reliability.</param>
/// <param name="Subsystems">The decision on each subsystem's durability.</param>
/// <param name="Sensitivity">The effect of shifting each prior, or null if not asked for.</param>
/// <param name="RequirementCurve">The effect of moving one requirement, or null if not asked for.</param>
/// <param name="Optimization">What the search gained, or null if there was none.</param>
/// <param name="Assumed">The scenario's notes on which values are assumed.</param>
/// <param name="Warnings">What a reader must know.</param>
public sealed record RiskResult(
    int Runs,
    PlanValues Plan,
    double ProbabilityNotRejected,
    double ProbabilityNotRejectedStandardError,
    MonteCarloMean? ExpectedLoss,
    MonteCarloMean? ExpectedLossPerSystem,
    IReadOnlyList<LossPart>? LossParts,
    MonteCarloMean? ExpectedLossIfAlwaysRejected,
    MonteCarloMean? ExpectedTestCost,
    double? TestHardwareCost,
    MonteCarloMean ExpectedTestExposure,
    PartResult Reliability,
    IReadOnlyList<PartResult> Subsystems,
    IReadOnlyList<PriorSensitivity>? Sensitivity,
    RequirementCurve? RequirementCurve,
    Optimization? Optimization,
    IReadOnlyList<string> Assumed,
    IReadOnlyList<Warning> Warnings
);

/// <summary>One kind of spending.</summary>
/// <param name="Name">test, procurement, operation, repairs, renewals, growth or redevelopment.</param>
/// <param name="ExpectedLoss">Its share of the expected loss.</param>
public sealed record LossPart(string Name, MonteCarloMean ExpectedLoss);

/// <summary>The test's decision on the reliability or on one subsystem.</summary>
/// <param name="Name">"reliability", or the subsystem's name.</param>
/// <param name="Exempt">Whether the decision is barred from rejecting the system.</param>
/// <param name="ProbabilityNotRejected">The chance that this part does not reject the system; 1 if exempt.</param>
/// <param name="ProbabilityNotRejectedStandardError">Its Monte Carlo standard error.</param>
/// <param name="ExpectedFailures">The failures seen on all prototypes together.</param>
/// <param name="Cases">The nine cases, or null for an exempt subsystem with no thresholds.</param>
public sealed record PartResult(
    string Name,
    bool Exempt,
    double ProbabilityNotRejected,
    double ProbabilityNotRejectedStandardError,
    MonteCarloMean ExpectedFailures,
    IReadOnlyList<DecisionCase>? Cases
);

/// <summary>One pairing of the truth and the decision.</summary>
/// <param name="Name">The pairing in words.</param>
/// <param name="Case">3 × true region (0 reject, 1 fix, 2 accept) + decision (1 reject, 2 fix, 3 accept).</param>
/// <param name="TrueRegion">Where the true value lies.</param>
/// <param name="Decision">What the test decided.</param>
/// <param name="Count">The runs that ended so.</param>
/// <param name="Probability">Their share of all runs.</param>
/// <param name="StandardError">Its Monte Carlo standard error.</param>
public sealed record DecisionCase(
    string Name,
    int Case,
    Region TrueRegion,
    Region Decision,
    int Count,
    double Probability,
    double StandardError
);

/// <summary>The values of a scenario that a planner chooses.</summary>
/// <param name="Prototypes">The systems on test.</param>
/// <param name="Truncation">The exposure at which each stops.</param>
/// <param name="Confidence">The confidence of the significance tests.</param>
/// <param name="Spares">Who may use a spare.</param>
/// <param name="Reliability">The MTBF requirement.</param>
/// <param name="Subsystems">Each subsystem's requirement and spares.</param>
public sealed record PlanValues(
    int Prototypes,
    double Truncation,
    Confidence Confidence,
    SparesPolicy Spares,
    PartValues Reliability,
    IReadOnlyList<PartValues> Subsystems
)
{
    internal static PlanValues Of(RiskScenario scenario) =>
        new(
            scenario.Test.Prototypes,
            scenario.Test.Truncation,
            scenario.Test.Confidence,
            scenario.Test.Spares,
            new PartValues(
                RiskScenario.ReliabilityName,
                scenario.ReliabilityThresholds.RejectAt,
                scenario.ReliabilityThresholds.AcceptAt,
                null
            ),
            [
                .. scenario.Subsystems.Select(s => new PartValues(
                    s.Name,
                    s.Thresholds?.RejectAt,
                    s.Thresholds?.AcceptAt,
                    s.Spares
                )),
            ]
        );
}

/// <summary>The values chosen for the reliability or for one subsystem.</summary>
/// <param name="Name">"reliability", or the subsystem's name.</param>
/// <param name="RejectAt">The rejection value, if any.</param>
/// <param name="AcceptAt">The acceptance value, if any.</param>
/// <param name="Spares">The spares; null for the reliability.</param>
public sealed record PartValues(string Name, double? RejectAt, double? AcceptAt, int? Spares);

/// <summary>
/// A plan scored beside another on the same random numbers, so that their difference is far surer than either.
/// </summary>
/// <param name="ProbabilityNotRejected">Its chance of not being rejected.</param>
/// <param name="ProbabilityChange">That chance less the main plan's.</param>
/// <param name="ExpectedLoss">Its expected loss.</param>
/// <param name="LossChange">That loss less the main plan's.</param>
public sealed record Alternative(
    MonteCarloMean ProbabilityNotRejected,
    MonteCarloMean ProbabilityChange,
    MonteCarloMean? ExpectedLoss,
    MonteCarloMean? LossChange
);

/// <summary>The effect of one prior's being wrong.</summary>
/// <param name="Name">"reliability", or the subsystem's name.</param>
/// <param name="Shift">The fraction by which every value of the prior is moved.</param>
/// <param name="Pessimistic">With the values moved down.</param>
/// <param name="Optimistic">With the values moved up.</param>
public sealed record PriorSensitivity(string Name, double Shift, Alternative Pessimistic, Alternative Optimistic);

/// <summary>
/// Loss and pass probability against one acceptance value, with the rejection value kept in proportion.
/// </summary>
/// <param name="Name">
/// "reliability", or the subsystem's name. An exempt subsystem is made subject to the requirement.
/// </param>
/// <param name="Points">In increasing order of the requirement.</param>
public sealed record RequirementCurve(string Name, IReadOnlyList<RequirementPoint> Points);

/// <summary>One requirement that might be set.</summary>
/// <param name="RejectAt">Its rejection value.</param>
/// <param name="AcceptAt">Its acceptance value.</param>
/// <param name="Outcome">How the plan then fares.</param>
public sealed record RequirementPoint(double RejectAt, double AcceptAt, Alternative Outcome);

/// <summary>
/// The search's winner against the scenario's own plan, both scored on random numbers that the search never saw.
/// </summary>
/// <param name="BaselinePlan">The scenario's own plan.</param>
/// <param name="Baseline">How that fares.</param>
/// <param name="Saving">Its expected loss less the winner's.</param>
/// <param name="SearchRuns">The runs on which each candidate was scored.</param>
/// <param name="PlansTried">The candidates scored.</param>
/// <param name="Converged">False if the search stopped at its cap on effort.</param>
/// <param name="AtBounds">The winner's values that lie on a bound of the search.</param>
public sealed record Optimization(
    PlanValues BaselinePlan,
    Alternative Baseline,
    MonteCarloMean Saving,
    int SearchRuns,
    int PlansTried,
    bool Converged,
    IReadOnlyList<string> AtBounds
);
