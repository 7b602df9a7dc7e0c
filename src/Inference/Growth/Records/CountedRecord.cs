using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Failures counted in successive stretches of a test, with no times of their own.</summary>
public abstract class CountedRecord : GrowthRecord
{
    private const int MostPeriods = 12;

    private protected CountedRecord(double[] ends, int[] counts)
        : base(
            ends.Length > 0 ? ends[^1] : throw new InvalidInputException("The test has no exposure."),
            counts.Sum(count => (long)Guard.AtLeast(count, 0, "failures"))
        )
    {
        for (int i = 0; i < ends.Length; i++)
        {
            if (!(ends[i] > (i == 0 ? 0 : ends[i - 1])))
            {
                throw new InvalidInputException(
                    $"The interval that ends at {Format.Exact(ends[i])} has no length. Each must "
                        + "end after the one before."
                );
            }
        }

        Ends = ends;
        Counts = counts;
    }

    internal double[] Ends { get; }

    internal int[] Counts { get; }

    internal override string? Obstacle =>
        SortedTimes.TooFew(Failures)
        ?? Counts switch
        {
            [_] => $"A growth curve needs failure times, or counts for at least two {Stretch}s, "
                + "and there is only one total.",
            [var first, ..] when first == Failures =>
                $"Every failure fell in the first {Stretch}. That suggests growth, but no curve fits best: a "
                    + "steeper one always fits better.",
            [.., var last] when last == Failures =>
                $"Every failure fell in the last {Stretch}. That suggests decline, but no curve fits best: a "
                    + "steeper one always fits better.",
            _ => null,
        };

    private string Stretch => Kind == GrowthRecordKind.OneShot ? "configuration" : "interval";

    /// <inheritdoc/>
    public override IReadOnlyList<(double Time, double Failures)> CumulativeFailures()
    {
        double total = 0;
        return [.. Ends.Select((end, i) => (end, total += Counts[i]))];
    }

    /// <summary>The same failures in fewer stretches, whose ends are among the present ones.</summary>
    internal CountedRecord Joined(double[] ends)
    {
        int[] counts = new int[ends.Length];
        for (int i = 0, joined = 0; i < Ends.Length; i++)
        {
            joined += Ends[i] > ends[joined] ? 1 : 0;
            counts[joined] += Counts[i];
        }

        return With(ends, counts);
    }

    internal override int FailuresBy(double time) => Counts.Take(SortedTimes.CountTo(Ends, time)).Sum();

    internal override IEnumerable<double> PeriodEnds() =>
        Ends.Length <= MostPeriods
            ? Ends
            : base.PeriodEnds().Select(end => Ends[Math.Max(0, SortedTimes.CountTo(Ends, end) - 1)]).Distinct();

    private protected abstract CountedRecord With(double[] ends, int[] counts);
}
