using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>An interval or a configuration, placed on the clock by ln(T/end) and ln(end/start).</summary>
internal sealed record Stretch(double Length, int Failures, double LogToEnd, double LogWidth)
{
    public static IEnumerable<Stretch> Of(CountedRecord record) =>
        SortedTimes
            .LogRatios(record.Ends, record.End)
            .Select(
                (logToEnd, i) =>
                {
                    double start = i == 0 ? 0 : record.Ends[i - 1];
                    double length = record.Ends[i] - start;
                    return new Stretch(
                        length,
                        record.Counts[i],
                        logToEnd,
                        i == 0 ? double.PositiveInfinity : LogMath.Log1p(length / start)
                    );
                }
            );

    /// <summary>ln[(end^β − start^β)/T^β], the share of the expected failures that falls here.</summary>
    public double LogShare(double shape) => (-shape * LogToEnd) + LogMath.Log1mExp(-shape * LogWidth);
}
