using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>Failures counted over an exposure (hours, miles, rounds), at a constant failure rate.</summary>
public sealed record TestRecord
{
    /// <summary>Records r failures in an exposure T.</summary>
    /// <exception cref="InvalidInputException">
    /// The exposure is not positive, the failures are negative, or a test with none is said to have ended at one.
    /// </exception>
    public TestRecord(double exposure, int failures, Termination termination = Termination.Time)
    {
        Exposure = Guard.Positive(exposure);
        Failures = Guard.AtLeast(failures, termination == Termination.Failure ? 1 : 0);
        Termination = termination;
    }

    /// <summary>The exposure, T.</summary>
    public double Exposure { get; }

    /// <summary>The number of failures, r.</summary>
    public int Failures { get; }

    /// <summary>What ended the test.</summary>
    public Termination Termination { get; }

    /// <summary>
    /// T/r with its exact two-sided interval. With no failures there is only the one-sided lower bound.
    /// </summary>
    public Interval Mtbf(Confidence confidence) =>
        Failures == 0
            ? new Interval(null, LowerBound(confidence), null)
            : new Interval(
                Exposure / Failures,
                LowerAt(confidence.UpperTail),
                Exposure / Quantiles.Gamma(confidence.LowerTail, Failures)
            );

    /// <summary>The exact one-sided lower bound on the MTBF.</summary>
    public double LowerBound(Confidence confidence) => LowerAt(confidence.Level);

    /// <summary>The chance of completing a mission of the given length with no failure.</summary>
    public Interval MissionReliability(double mission, Confidence confidence)
    {
        Guard.Positive(mission);
        return Mtbf(confidence).Map(mtbf => Math.Exp(-mission / mtbf));
    }

    private double LowerAt(double level) =>
        Exposure / Quantiles.Gamma(level, Failures + (Termination == Termination.Time ? 1.0 : 0));
}
