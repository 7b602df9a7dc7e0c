using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Drivers;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference;

/// <summary>
/// Everything that a test log supports. A part is null when the log lacks the kind of data that it needs.
/// </summary>
public sealed class Assessment
{
    private Assessment(TestLog log, Question question, AssessmentOptions options)
    {
        Log = log;
        Classical = ClassicalAssessment.Of(log, question);
        Drivers = FailureDrivers.Of(log, Classical.Assessed.Name);

        // The posterior, the life fit and growth need nothing of one another, so they share the cores.
        var posterior = Task.Run(() => Posterior(log, question, options));
        var ofGaps = new LifeQuestion
        {
            Confidence = question.Confidence,
            Significance = question.Significance,
            Intervals = options.Intervals,
            Seed = options.Sampling.Seed,
            BLives = [],
        };
        var betweenFailures = Task.Run(() => TimesBetweenFailures.Of(log, Classical.Assessed.Name, ofGaps));
        var tracking = new TrackingOptions { ChangeAt = options.ChangeAt, Seed = options.Sampling.Seed };
        Growth = log.Clocks.Count > 0 || options.ChangeAt is not null ? CrowAmsaa.Track(log, question, tracking) : null;
        Projection = FailureModes.AreClassed(log, options.Fixes)
            ? GrowthProjection.Project(log, options.Fixes, question)
            : null;
        TimesBetweenFailures = betweenFailures.GetAwaiter().GetResult();
        (Bayes, WhyNoBayes) = posterior.GetAwaiter().GetResult();
        Warnings =
        [
            .. Classical.Warnings,
            .. TimesBetweenFailures?.Warnings ?? [],
            .. Bayes?.Warnings ?? [],
            .. Growth?.Warnings ?? [],
            .. Projection?.Warnings ?? [],
        ];
    }

    /// <summary>The log that was assessed.</summary>
    public TestLog Log { get; }

    /// <summary>Exact results by phase, comparisons, pooling and mission context.</summary>
    public ClassicalAssessment Classical { get; }

    /// <summary>The posterior across phases and variants; null only when <see cref="WhyNoBayes"/> says why.</summary>
    public PhasesPosterior? Bayes { get; }

    /// <summary>Why the posterior could not be found.</summary>
    public string? WhyNoBayes { get; }

    /// <summary>The growth curve over all phases, where failure times are known.</summary>
    public GrowthTracking? Growth { get; }

    /// <summary>Reliability after the planned fixes, where modes have classes and fix effectiveness.</summary>
    public ProjectionResult? Projection { get; }

    /// <summary>
    /// Whether the phase under assessment bears out a constant failure rate, where failure times are known.
    /// </summary>
    public TimesBetweenFailures? TimesBetweenFailures { get; }

    /// <summary>The failures by mode and by subsystem.</summary>
    public FailureDrivers Drivers { get; }

    /// <summary>The warnings of every part.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>
    /// Runs every analysis that a log supports. The exact results are always there. A part that the data cannot
    /// estimate is null or carries its reason, and the others stand. The same log and seed give the same result.
    /// </summary>
    /// <param name="log">The test log.</param>
    /// <param name="question">The requirement, the confidence and the phase; by default no requirement, at 80%.</param>
    /// <param name="options">What is assumed beyond the log.</param>
    /// <exception cref="InvalidInputException">
    /// The question or an option does not suit the log: an unknown phase, a requirement of 1 or more for pass/fail
    /// trials, a change time after the end, an invalid prior, or borrowing that was asked for and cannot be done.
    /// </exception>
    public static Assessment Of(TestLog log, Question? question = null, AssessmentOptions? options = null) =>
        new(log, question ?? new(), options ?? new());

    private static (PhasesPosterior?, string?) Posterior(TestLog log, Question question, AssessmentOptions options)
    {
        // A bad prior is the caller's to mend. A log beyond the model's limits leaves the other parts standing.
        options.Prior.Check(log.PassFail);
        bool asked = options.Prior is { Degradation: > 0 } or { BorrowWeight: not null };
        try
        {
            return (PhasesPosterior.Of(log, question, options.Prior, options.Sampling), null);
        }
        catch (InvalidInputException refusal) when (!asked)
        {
            return (null, refusal.Message);
        }
    }
}
