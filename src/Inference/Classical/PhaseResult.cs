using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>The exact result of one phase, or of several taken together.</summary>
public sealed record PhaseResult
{
    private const int SubstantialFailures = 5;

    private readonly bool passFail;

    internal PhaseResult(
        string name,
        double exposure,
        int failures,
        bool passFail,
        Termination termination,
        Question question
    )
    {
        Name = name;
        Exposure = exposure;
        Failures = failures;
        this.passFail = passFail;
        Termination = failures > 0 ? termination : Termination.Time;
        Confidence confidence = question.Confidence;
        if (exposure == 0)
        {
            Verdict = question.Requirement is null ? null : Classical.Verdict.Insufficient;
        }
        else if (passFail)
        {
            TrialsRecord record = AsTrials();
            Reliability = record.Reliability(confidence);
            LowerBound = record.LowerBound(confidence);
            Verdict = question.Requirement is { } required
                ? record.Against(required, confidence, question.OneSided)
                : null;
            MissionReliability = question.Mission is { } demands ? Reliability.Map(r => Math.Pow(r, demands)) : null;
        }
        else
        {
            TestRecord record = AsTimed();
            Mtbf = record.Mtbf(confidence);
            LowerBound = record.LowerBound(confidence);
            Verdict = question.Requirement is { } required
                ? record.Against(required, confidence, question.OneSided)
                : null;
            MissionReliability = question.Mission is { } mission
                ? record.MissionReliability(mission, confidence)
                : null;
        }
    }

    /// <summary>The phase's name.</summary>
    public string Name { get; }

    /// <summary>Hours, miles or trials.</summary>
    public double Exposure { get; }

    /// <summary>The number of pass/fail trials; null for a timed test.</summary>
    public int? Trials => passFail ? (int)Exposure : null;

    /// <summary>The failures counted.</summary>
    public int Failures { get; }

    /// <summary>What ended it.</summary>
    public Termination Termination { get; }

    /// <summary>The MTBF with its two-sided interval; null for pass/fail trials, or with no exposure.</summary>
    public Interval? Mtbf { get; }

    /// <summary>
    /// The chance that a trial succeeds, with its two-sided interval; null for a timed test, or with no trials.
    /// </summary>
    public Interval? Reliability { get; }

    /// <summary>The one-sided lower bound on the MTBF or reliability.</summary>
    public double? LowerBound { get; }

    /// <summary>The verdict; null with no requirement.</summary>
    public Verdict? Verdict { get; }

    /// <summary>The chance of a mission with no failure; null with no mission.</summary>
    public Interval? MissionReliability { get; }

    /// <summary>Whether there are fewer than five failures.</summary>
    public bool LimitedData => Failures < SubstantialFailures;

    /// <summary>The quantity that the requirement is about.</summary>
    internal Interval? Measure => Mtbf ?? Reliability;

    internal TestRecord AsTimed() => new(Exposure, Failures, Termination);

    internal TrialsRecord AsTrials() => new((int)Exposure, Failures);

    /// <summary>The p-value for no difference from another phase. Both must have exposure.</summary>
    internal double PValueAgainst(PhaseResult baseline) =>
        passFail
            ? FisherExact.PValue(baseline.AsTrials(), AsTrials())
            : GrayLewis.PValue(baseline.AsTimed(), AsTimed());
}
