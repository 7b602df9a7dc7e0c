using RelInvest.Inference.Growth;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>Whether one phase of a test bears out the constant failure rate that its MTBF assumes.</summary>
public enum ExponentialAssumption
{
    /// <summary>The data are too few or too coarse to tell.</summary>
    Untested,

    /// <summary>Neither the times between failures nor their order contradicts it.</summary>
    Consistent,

    /// <summary>
    /// The times between failures are significantly more regular, or more clustered, than exponential ones.
    /// </summary>
    Rejected,

    /// <summary>
    /// The failure rate changed during the phase, so no one distribution describes the times between failures.
    /// </summary>
    Trend,
}

/// <summary>The times between failures in one phase of a log, fitted as lives.</summary>
public sealed class TimesBetweenFailures
{
    // Beyond this, rounding failures to the ends of sorties misleads the test of a constant rate.
    private const double MostFailuresPerSortie = 0.5;

    private TimesBetweenFailures(string phase, string reason)
    {
        Phase = phase;
        Reason = reason;
    }

    private TimesBetweenFailures(string phase, PhaseClocks clocks, LifeFit fit)
    {
        Phase = phase;
        Fit = fit;
        Log = clocks.Log;
        Trend = TrendTest.Of(clocks.Log, fit.Question.Significance);
        ExponentialAssumption = fit.ConstantRate switch
        {
            _ when Trend is { Direction: not TrendDirection.None } => ExponentialAssumption.Trend,
            { Rejects: true } => ExponentialAssumption.Rejected,
            { Conclusion: RateWithAge.ConsistentWithConstant } => ExponentialAssumption.Consistent,
            _ => ExponentialAssumption.Untested,
        };
        Warnings = [.. Cautions(fit)];
    }

    /// <summary>The phase.</summary>
    public string Phase { get; }

    /// <summary>Whether the log gives times that can be fitted.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why it does not.</summary>
    public string? Reason { get; }

    /// <summary>The conclusion.</summary>
    public ExponentialAssumption ExponentialAssumption { get; }

    /// <summary>The test for a trend within the phase.</summary>
    public TrendTest? Trend { get; }

    /// <summary>The fits. The time from each unit's last failure to its end is a suspension.</summary>
    public LifeFit? Fit { get; }

    /// <summary>What speaks against the MTBF. Cautions about the fits themselves are in <see cref="Fit"/>.</summary>
    public IReadOnlyList<Warning> Warnings { get; } = [];

    internal TestLog? Log { get; }

    /// <summary>
    /// Checks a phase, by default the last; null if the log has no failure times. The models' own tests of fit are left
    /// out, for speed.
    /// </summary>
    public static TimesBetweenFailures? Of(TestLog log, string? phase = null, LifeQuestion? question = null) =>
        Of(log, phase, question ?? new LifeQuestion { BLives = [] }, resolution: null, testFit: false);

    internal static TimesBetweenFailures? Of(
        TestLog log,
        string? phase,
        LifeQuestion question,
        double? resolution,
        bool testFit
    )
    {
        ArgumentNullException.ThrowIfNull(log);
        string name = phase is null
            ? log.Phases[^1]
            : log.PhaseNamed(phase)
                ?? throw new InvalidInputException(
                    $"There is no phase '{phase}'. The phases are {Format.List(log.Phases)}."
                );
        if (log.PassFail || log.Clocks.Count == 0)
        {
            return null;
        }

        TestCell[] cells = [.. log.Cells.Where(cell => cell.Phase == name)];
        double exposure = cells.Sum(cell => cell.Exposure);
        int failures = cells.Sum(cell => cell.Failures);
        if (exposure == 0 || (failures == 0 && !testFit))
        {
            return new TimesBetweenFailures(name, $"The phase has no {(exposure == 0 ? "exposure" : "failures")}.");
        }

        var clocks = new PhaseClocks(log, name);
        if (log.FromSorties && failures * clocks.MeanSpan / exposure > MostFailuresPerSortie)
        {
            return new TimesBetweenFailures(
                name,
                "Failures are known only by the row that counts them, "
                    + "and with more than one for every two rows that is too coarse to time them."
            );
        }

        // Two failures in one sortie are about half its length apart at most, however short the shortest gap between
        // sorties.
        var table = new LifeTable(clocks.Gaps(), resolution ?? (log.FromSorties ? clocks.MeanSpan / 2 : null))
        {
            Unit = log.Unit,
            ResolutionAssumed = resolution is null,
        };
        var fit = new LifeFit(table, question, testFit);

        // A log that scores at most one failure a sortie has no short gaps, which alone looks regular. Intervals are
        // free of that.
        if (log.FromSorties && table.ZeroFailures == 0 && fit.ConstantRate.Conclusion == RateWithAge.Rising)
        {
            var coarse = new LifeFit(
                new LifeTable(clocks.Gaps(withinSorties: true)) { Unit = log.Unit },
                question,
                testFit
            );
            fit = coarse.ConstantRate is { Status: FitStatus.Ok, Rejects: false } ? coarse : fit;
        }

        return new TimesBetweenFailures(name, clocks, fit);
    }

    private IEnumerable<Warning> Cautions(LifeFit fit)
    {
        if (Trend is { Direction: not TrendDirection.None } trend)
        {
            yield return new(
                "trend_in_times",
                "Failures came significantly "
                    + $"{(trend.Direction == TrendDirection.Improving ? "less" : "more")} often as the phase went on "
                    + $"({Format.P(trend.PValue)}). A distribution fitted to the times between "
                    + "them ignores their order and is misleading: use the growth curve."
            );
        }
        else if (fit.ConstantRate is { Rejects: true, DecidingPValue: { } p } test)
        {
            yield return new(
                "not_exponential",
                $"The times between failures are not exponential ({Format.P(p)}). "
                    + (
                        test.Conclusion == RateWithAge.Falling
                            ? "Failures cluster, so an interval for the MTBF "
                                + "that assumes a constant rate is too narrow."
                            : "They are more regular, so an interval for the MTBF that assumes a "
                                + "constant rate is too wide, and the chance of completing a mission "
                                + "depends on the time since repair."
                    )
            );
        }
    }
}
