using RelInvest.Inference.Growth.Fitting;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>What is known of when the failures happened.</summary>
public enum GrowthRecordKind
{
    /// <summary>The time of each failure on one clock.</summary>
    FailureTimes,

    /// <summary>The failures in each of several intervals.</summary>
    Grouped,

    /// <summary>Pass/fail trials of successive configurations.</summary>
    OneShot,

    /// <summary>The age of each of several units at each of its failures.</summary>
    Fleet,
}

/// <summary>What several units of one system stand for.</summary>
public enum Systems
{
    /// <summary>
    /// They are tested side by side and get the same fixes, so reliability follows their total exposure.
    /// </summary>
    Concurrent,

    /// <summary>Each is in service by itself, so reliability follows its own age.</summary>
    Fleet,
}

/// <summary>A history of failures to which a growth curve can be fitted.</summary>
public abstract class GrowthRecord
{
    private protected GrowthRecord(double end, long failures)
    {
        Guard.That(failures <= 1_000_000_000, "There are more than a billion failures. Check the failures column.");
        End = Guard.Positive(end);
        Failures = (int)failures;
    }

    /// <summary>What is known of when the failures happened.</summary>
    public abstract GrowthRecordKind Kind { get; }

    /// <summary>The end of the clock, T: the total exposure or trials or, in a fleet, the greatest age.</summary>
    public double End { get; }

    /// <summary>The number of failures, n.</summary>
    public int Failures { get; }

    /// <summary>What ended the test.</summary>
    public Termination Termination { get; private protected init; }

    /// <summary>The number of units behind the record.</summary>
    public int Units { get; internal set; } = 1;

    /// <summary>What was assumed in making the record.</summary>
    internal List<Warning> Warnings { get; } = [];

    /// <summary>Where failures recorded at time 0 were placed; null if there were none.</summary>
    internal double? ZeroTime { get; private protected init; }

    /// <summary>Where each phase ends on the clock, if the record has phases.</summary>
    internal IReadOnlyList<(string Name, double End)> Phases { get; set; } = [];

    /// <summary>Why no curve can be fitted, or null if one can.</summary>
    internal abstract string? Obstacle { get; }

    /// <summary>
    /// The record that a log supports: trials by configuration, failure times, or failures by phase.
    /// With <paramref name="grouped"/>, a failure is only taken to lie somewhere in its sortie or phase.
    /// </summary>
    public static GrowthRecord Of(TestLog log, Systems systems = Systems.Concurrent, bool grouped = false) =>
        LogRecords.Of(log, systems, grouped);

    /// <summary>
    /// The failures so far at each time that the count is known to change; in a fleet, the mean for one unit.
    /// </summary>
    public abstract IReadOnlyList<(double Time, double Failures)> CumulativeFailures();

    internal abstract PowerLawFit Fit();

    /// <summary>The failures up to and including a time, over all units.</summary>
    internal abstract int FailuresBy(double time);

    /// <summary>The same record with its failures at time 0 placed at another time.</summary>
    internal virtual GrowthRecord WithZerosAt(double time) => this;

    /// <summary>The stretches of the clock over which the units were watched.</summary>
    internal virtual IEnumerable<Window> Watches() => [new(0, End)];

    /// <summary>The ends of a few periods in which to set what was seen beside the curve.</summary>
    internal virtual IEnumerable<double> PeriodEnds()
    {
        double rough = End / Math.Clamp(Failures / 4, 2, 6);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step =
            decade * ((double[])[1, 2, 2.5, 3, 4, 5, 6, 8, 10]).MinBy(round => Math.Abs(round - (rough / decade)));
        return [.. Enumerable.Range(1, (int)Math.Round(End / step) - 1).Select(i => i * step), End];
    }
}
