using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>Operational availability, repair times and the maintenance ratio, each against its requirement.</summary>
public sealed class AvailabilityAssessment
{
    private AvailabilityAssessment(ServiceRecord record, AvailabilityQuestion question)
    {
        Record = record;
        Question = question;
        Repair = question.IsDependability ? null : RepairsOf(record, question);
        MaintenanceRatio = RatioOf(record, question);
        Guard.That(
            record.Rows.Count > 0 || question.Requirement is null,
            "An availability requirement needs up and down times, and there are only repair times."
        );
        Guard.That(
            Repair is not null
                || record.Cycles.Count > 0
                || (question.MaxMeanRepair ?? question.MaxMedianRepair ?? question.MaxP90Repair) is null,
            "A repair requirement needs the time of each repair, or corrective maintenance time "
                + "with the number of failures."
        );
        Guard.That(
            MaintenanceRatio is not null || question.MaxMaintenanceRatio is null,
            "A maintenance ratio requirement needs labor hours and some operating time."
        );
        if (record.Rows.Count > 0)
        {
            Uptime = record.Rows.Sum(row => row.Up);
            Downtime = record.Rows.Sum(row => row.Down);
            Judged resampled = Judged.Ratio(record.Rows, question, null);
            bool exponential =
                (record.Cycles.Count > 0 || record.Rows.Count == 1) && Failures > 0 && Uptime > 0 && Downtime > 0;
            Method = exponential ? IntervalMethod.Exponential : resampled.Method;
            bool endsUp = record.Cycles.Count != Failures;
            Interval ratio = exponential
                ? ExponentialRatio(Downtime.Value / Uptime.Value, Failures!.Value, endsUp, question.Confidence)
                : resampled.Value;
            Availability = Share(ratio, Method);
            Bootstrap = resampled.Method == IntervalMethod.Bootstrap ? Share(resampled.Value, resampled.Method) : null;
            Verdict = Judged.AtLeast(Availability, Requirement);
        }

        OverturningOutage = FurtherOutage.Overturning(this);
        Warnings = [.. AvailabilityWarnings.For(this)];
    }

    /// <summary>Operational availability, up/(up + down); null with repair times alone.</summary>
    public Interval? Availability { get; }

    /// <summary>How its limits were obtained.</summary>
    public IntervalMethod Method { get; }

    /// <summary>
    /// The same with bootstrap limits, which assume no distribution; null under 7 rows or over 2,000.
    /// </summary>
    public Interval? Bootstrap { get; }

    /// <summary>The least availability allowed.</summary>
    public double? Requirement => Question.Requirement;

    /// <summary>The verdict on it.</summary>
    public Verdict? Verdict { get; }

    /// <summary>
    /// The length of one further outage that would overturn a verdict of met; null with any other verdict.
    /// </summary>
    public double? OverturningOutage { get; }

    /// <summary>The total time up.</summary>
    public double? Uptime { get; }

    /// <summary>The total time down.</summary>
    public double? Downtime { get; }

    /// <summary>The times that the system went down, where that is known.</summary>
    public int? Failures => Record.Failures;

    /// <summary>The total in each time category; null for cycles.</summary>
    public TimeCategories? Categories =>
        Record.Periods is { Count: > 0 } all
            ? new TimeCategories
            {
                Operating = all.Sum(p => p.Operating),
                Standby = all.Sum(p => p.Standby),
                Corrective = all.Sum(p => p.Corrective),
                Preventive = all.Sum(p => p.Preventive),
                Delay = all.Sum(p => p.Delay),
            }
            : null;

    /// <summary>How long repairs take; null if the record does not show it.</summary>
    public RepairTimes? Repair { get; }

    /// <summary>Maintenance labor hours for each unit of operating time; null with no labor hours.</summary>
    public Judged? MaintenanceRatio { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal ServiceRecord Record { get; }

    internal AvailabilityQuestion Question { get; }

    /// <summary>Assesses a record.</summary>
    /// <exception cref="InvalidInputException">
    /// The question sets a requirement on a quantity that the record cannot give.
    /// </exception>
    public static AvailabilityAssessment Of(ServiceRecord record, AvailabilityQuestion? question = null)
    {
        ArgumentNullException.ThrowIfNull(record);
        return new AvailabilityAssessment(record, question ?? new AvailabilityQuestion());
    }

    /// <summary>
    /// The estimated over the true down/up ratio is F(2n, 2n).
    /// A record that ends with the system up could have been about to see one more failure.
    /// </summary>
    internal static Interval ExponentialRatio(double ratio, int failures, bool endsUp, Confidence confidence)
    {
        double tail = confidence.UpperTail;
        double most = failures + (endsUp ? 1.0 : 0.0);
        double lower = ratio / Quantiles.F(tail, 2.0 * failures, 2.0 * failures);
        double upper = ratio * most / failures * Quantiles.F(tail, 2 * most, 2.0 * failures);
        return new Interval(ratio, lower, upper);
    }

    private static RepairTimes? RepairsOf(ServiceRecord record, AvailabilityQuestion question)
    {
        bool given = record.RepairTimes.Count > 0;
        IReadOnlyList<double> times = given
            ? record.RepairTimes
            : [.. record.Cycles.Select(cycle => cycle.Downtime).OfType<double>()];
        if (times.Any(time => time > 0))
        {
            return new RepairTimes(times, given ? RepairSource.RepairTimes : RepairSource.Downtimes, question);
        }

        double corrective = record.Periods.Sum(period => period.Corrective);
        return record.Failures is > 0 and var failures && corrective > 0
            ? new RepairTimes(corrective, failures, question)
            : null;
    }

    private static Judged? RatioOf(ServiceRecord record, AvailabilityQuestion question)
    {
        (double Labor, double Operating)[] pairs =
        [
            .. record.LaborHours.Select(
                (labor, i) =>
                    (
                        labor,
                        (record.Periods.Count > 0 ? record.Periods[i].Operating : record.Rows[i].Up)
                            / (record.UnitsInAnHour ?? 1)
                    )
            ),
        ];
        return pairs.Any(pair => pair.Operating > 0)
            ? Judged.Ratio(pairs, question, question.MaxMaintenanceRatio)
            : null;
    }

    // From down/up to up/(up + down). Where the ratio has no upper limit, availability could be 0.
    private Interval Share(Interval ratio, IntervalMethod method) =>
        method == IntervalMethod.None
            ? new Interval(Uptime / (Uptime + Downtime), null, null)
            : new Interval(Uptime / (Uptime + Downtime), 1 / (1 + ratio.Upper) ?? 0, 1 / (1 + ratio.Lower) ?? 0);
}
