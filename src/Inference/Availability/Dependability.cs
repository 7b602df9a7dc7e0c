using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>
/// Operational dependability, MTBCF/(MTBCF + MTTRF): availability while in use, against critical failures alone.
/// </summary>
internal sealed class DependabilityAssessment
{
    /// <summary>
    /// Every outage in the record is taken to be a critical failure. Standby and preventive maintenance count on
    /// neither side.
    /// </summary>
    public DependabilityAssessment(ServiceRecord record, AvailabilityQuestion question)
    {
        Guard.That(
            record.Rows.Any(row => row.Up > 0),
            "Dependability needs operating time as well as the time to restore function. For a list "
                + "of outages, give --period."
        );
        HasCategories = record.Periods.Any(period => period.Standby + period.Preventive + period.Delay > 0);
        ServiceRecord inUse =
            record.Periods.Count == 0
                ? record
                : ServiceRecord.OfPeriods(
                    record.Periods.Select(period => new TimeCategories
                    {
                        Operating = period.Operating,
                        Corrective = period.Corrective + period.Delay,
                    }),
                    record.Failures
                );
        Share = AvailabilityAssessment.Of(
            inUse with
            {
                Unit = record.Unit,
                LaborHours = [],
            },
            question with
            {
                IsDependability = true,
            }
        );
        if (CriticalFailures is { } failures && OperatingTime > 0)
        {
            Termination end = record.Cycles.Count == failures && failures > 0 ? Termination.Failure : Termination.Time;
            Mtbcf = new TestRecord(OperatingTime, failures, end).Mtbf(question.Confidence);
            Mttrf =
                failures > 0 && RestoreTime > 0
                    ? new TestRecord(RestoreTime, failures, Termination.Failure).Mtbf(question.Confidence)
                    : null;
        }
    }

    public Interval Dependability => Share.Availability!;

    public IntervalMethod Method => Share.Method;

    public double? Requirement => Share.Requirement;

    public Verdict? Verdict => Share.Verdict;

    public double OperatingTime => Share.Uptime!.Value;

    public double RestoreTime => Share.Downtime!.Value;

    public int? CriticalFailures => Share.Failures;

    /// <summary>The mean time between critical failures; null if they were not counted.</summary>
    public Interval? Mtbcf { get; }

    /// <summary>The mean time to restore function, with the limits of exponential times.</summary>
    public Interval? Mttrf { get; }

    public IReadOnlyList<Warning> Warnings => Share.Warnings;

    internal AvailabilityAssessment Share { get; }

    /// <summary>Whether the record tells standby, preventive maintenance or delay from the rest.</summary>
    internal bool HasCategories { get; }
}
