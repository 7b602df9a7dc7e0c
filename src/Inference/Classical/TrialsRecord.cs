using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>Independent pass/fail trials with one chance of success.</summary>
public sealed record TrialsRecord
{
    /// <summary>Records the failures among a number of trials.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no trials, or the failures are not from 0 to their number.
    /// </exception>
    public TrialsRecord(int trials, int failures)
    {
        Trials = Guard.AtLeast(trials, 1);
        Failures = Guard.InRange(failures, 0, trials);
    }

    /// <summary>The number of trials.</summary>
    public int Trials { get; }

    /// <summary>The number that failed.</summary>
    public int Failures { get; }

    /// <summary>The share that succeeded, with its two-sided Clopper-Pearson interval.</summary>
    public Interval Reliability(Confidence confidence) =>
        new(
            (double)(Trials - Failures) / Trials,
            LowerAt(confidence.LowerTail),
            Failures == 0 ? 1 : Quantiles.Beta(confidence.UpperTail, Trials - Failures + 1.0, Failures)
        );

    /// <summary>The exact one-sided lower bound on reliability.</summary>
    public double LowerBound(Confidence confidence) => LowerAt(1 - confidence.Level);

    private double LowerAt(double tail) =>
        Failures == Trials ? 0 : Quantiles.Beta(tail, Trials - Failures, Failures + 1.0);
}
