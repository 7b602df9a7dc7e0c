using RelInvest.Inference.Growth.Fitting;

namespace RelInvest.Inference.Growth;

/// <summary>The failures in each interval of a test. The first interval starts at 0.</summary>
public sealed class GroupedFailures : CountedRecord
{
    /// <summary>Records the intervals in time order, each by its end on the cumulative clock.</summary>
    public GroupedFailures(IReadOnlyList<(double End, int Failures)> intervals)
        : this([.. intervals.Select(i => i.End)], [.. intervals.Select(i => i.Failures)]) { }

    private GroupedFailures(double[] ends, int[] counts)
        : base(ends, counts) { }

    /// <inheritdoc/>
    public override GrowthRecordKind Kind => GrowthRecordKind.Grouped;

    internal override PowerLawFit Fit() => new GroupedFit(this);

    private protected override CountedRecord With(double[] ends, int[] counts) => new GroupedFailures(ends, counts);
}
