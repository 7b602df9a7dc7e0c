using RelInvest.Inference.Growth.Fitting;

namespace RelInvest.Inference.Growth;

/// <summary>The times of a system's failures on one cumulative clock.</summary>
public sealed class FailureTimes : GrowthRecord
{
    private readonly bool allAtZero;

    /// <summary>
    /// Records a test that ran to <paramref name="end"/> or, with none given, stopped at its last failure. The times
    /// may be in any order.
    /// </summary>
    public FailureTimes(IEnumerable<double> times, double? end = null)
        : this(SortedTimes.Of(times, end), end) { }

    private FailureTimes(double[] sorted, double? end)
        : base(end ?? sorted[^1], sorted.Length)
    {
        Termination = end is null ? Termination.Failure : Termination.Time;
        allAtZero = sorted is [.., 0];
        Warnings.AddRange(SortedTimes.LiftZeros([sorted], End));
        ZeroTime = Warnings.Count > 0 ? sorted[0] : null;
        Times = sorted;
    }

    /// <inheritdoc/>
    public override GrowthRecordKind Kind => GrowthRecordKind.FailureTimes;

    internal double[] Times { get; }

    internal override string? Obstacle => SortedTimes.Obstacle(Times, End, allAtZero);

    /// <inheritdoc/>
    public override IReadOnlyList<(double Time, double Failures)> CumulativeFailures() =>
        [
            .. Enumerable
                .Range(0, Times.Length)
                .Where(i => i + 1 == Times.Length || Times[i + 1] > Times[i])
                .Select(i => (Times[i], i + 1.0)),
        ];

    internal override ExactFit Fit() => new(Times, End, Termination);

    internal override FailureTimes WithZerosAt(double time) =>
        new(Times.Select(at => at == ZeroTime ? time : at), Termination == Termination.Time ? End : null);

    internal override int FailuresBy(double time) => SortedTimes.CountTo(Times, time);
}
