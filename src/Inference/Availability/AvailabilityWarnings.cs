using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>
/// The cautions that go with an availability assessment. Their thresholds come from the coverage study.
/// </summary>
internal static class AvailabilityWarnings
{
    public const string RareOutages = "rare_outages";
    public const string RareRepairs = "rare_repairs";

    private const int FewRepairs = 20;

    public static IEnumerable<Warning> For(AvailabilityAssessment result) =>
        [
            .. new[] { NoInterval(result), Outages(result), Repairs(result), Assumed(result) }.OfType<Warning>(),
            .. new[] { Narrow(result), FromTotal(result), Zeros(result), Percentiles(result) }.OfType<Warning>(),
            .. ZerosDeciding(result, result.Repair?.Median, 0.5, "median repair time"),
            .. ZerosDeciding(result, result.Repair?.P90, 0.9, "90th percentile repair time"),
        ];

    private static Warning? Outages(AvailabilityAssessment result)
    {
        const string Typical =
            "assumes that the outages seen are typical, with no rare long one, such as a wait for a part, yet to come";
        if (result.OverturningOutage is not { } outage)
        {
            return result.Method == IntervalMethod.None
                ? null
                : new(
                    RareOutages,
                    $"The interval for {result.Question.Quantity} {Typical}. If there is, it is too high."
                );
        }

        string unit = result.Record.Unit == ExposureUnit.Unstated ? "" : $" {result.Record.Unit}";
        string length = outage > 0 ? $"{Format.Number(outage)}{unit}" : "any length";
        string longest = result.Record.Cycles.Max(cycle => cycle.Downtime) is { } seen
            ? $"; the longest seen was {Format.Exact(seen)}"
            : "";
        return new(
            RareOutages,
            $"That verdict on {result.Question.Quantity} {Typical}. One further outage of {length} "
                + $"would overturn it{longest}."
        );
    }

    // Beside availability, the caution about outages covers a mean that has no verdict of met.
    private static Warning? Repairs(AvailabilityAssessment result)
    {
        const string Typical = "assumes that the repairs seen are typical, with no rare long one yet to come";
        return result.Repair switch
        {
            { OverturningRepair: { } repair, Table: { } table } => new(
                RareRepairs,
                $"The verdict on the mean {Typical}. One further repair of {Format.Number(repair)} would "
                    + $"overturn it; the longest seen was {Format.Exact(table.TimeRange.Most)}."
            ),
            { Mean.Verdict: Verdict.Met } => new(RareRepairs, $"The verdict on the mean {Typical}."),
            { Mean.Method: not IntervalMethod.None } when result.Method == IntervalMethod.None => new(
                RareRepairs,
                $"The interval for the mean {Typical}. If there is, it is too low."
            ),
            _ => null,
        };
    }

    private static Warning[] ZerosDeciding(
        AvailabilityAssessment result,
        Judged? reported,
        double fraction,
        string name
    )
    {
        Outcome Judge(LifeTable table)
        {
            Interval? value = RepairTimes.ByProfile(table, result.Question).Life(fraction);
            Verdict? verdict = value is null
                ? null
                : new Judged(value, IntervalMethod.ProfileLikelihood, reported!.Requirement).Verdict;
            return new Outcome(name, value, verdict, reported!.Requirement);
        }

        return result.Repair?.Table is { } times
            ? ZeroTimes.Deciding(times, reported?.Verdict, Judge, bound => $"With {bound} in its place,")
            : [];
    }

    private static Warning? NoInterval(AvailabilityAssessment result) =>
        result switch
        {
            { Availability: null } or { Method: not IntervalMethod.None } => null,
            { Downtime: 0 } => new(
                "no_downtime",
                "The system was never down, so nothing shows how long an outage would last, and "
                    + $"{result.Question.Quantity} has no interval."
            ),
            { Record.Rows.Count: 1, Uptime: > 0 } => new(
                "no_interval",
                $"Totals alone give {result.Question.Quantity} no interval. Give the number of failures, or a "
                    + "row for each unit or period."
            ),
            _ => new(
                "no_interval",
                $"There is no interval for {result.Question.Quantity}, because every row has the same share of time up."
            ),
        };

    private static Warning? Assumed(AvailabilityAssessment result)
    {
        if (result is not { Method: IntervalMethod.Exponential, Availability: { } exact })
        {
            return null;
        }

        if (result.Record.Cycles.Count == 0)
        {
            return new(
                "totals_only",
                "The interval treats all down time as exponential outages, one for each failure. A row for "
                    + "each unit or period would need no such assumption."
            );
        }

        // Over the bootstrap's limit of rows, Student's interval makes the same check.
        Interval? free = result.Bootstrap
            ?? (
                result.Record.Rows.Count > RatioOfSums.MostToResample
                    ? RatioOfSums
                        .Student(result.Record.Rows, result.Question.Confidence)
                        .MapDecreasing(ratio => 1 / (1 + ratio))
                    : null
            );
        if (free is null)
        {
            return result.Record.Rows.Count >= RatioOfSums.LeastToResample
                ? null
                : new(
                    "few_cycles",
                    "There are too few cycles to check that up and down times are exponential. "
                        + $"If they vary more than that, the interval for {result.Question.Quantity} is too narrow."
                );
        }

        static double Width(Interval x) => Math.Log(((1 / x.Lower) - 1) / ((1 / x.Upper) - 1) ?? 1);
        string limits = Format.Limits(free, x => Format.PercentAgainst(x, result.Requirement));
        if (
            result.Verdict is Verdict.Met or Verdict.Failed
            && Judged.AtLeast(free, result.Requirement) != result.Verdict
        )
        {
            return new(
                "verdict_rests_on_exponential",
                "The result is significant only if up and down times are exponential. "
                    + $"Otherwise the interval is {limits}."
            );
        }

        return Width(free) > 1.1 * Width(exact)
            ? new(
                "not_exponential",
                "The times vary more than exponential ones would, "
                    + $"so prefer the wider interval that assumes no distribution: {limits}."
            )
            : null;
    }

    private static Warning? Narrow(AvailabilityAssessment result)
    {
        static bool Resampled(IntervalMethod? method) => method is IntervalMethod.Bootstrap or IntervalMethod.Student;
        bool few = result.Record.Rows.Count < RatioOfSums.LeastToResample;
        string[] names =
        [
            .. new[]
            {
                few && Resampled(result.Method) ? result.Question.Quantity : null,
                result.Repair is { Count: < FewRepairs } repair && Resampled(repair.Mean.Method)
                    ? "the mean repair time"
                    : null,
                few && Resampled(result.MaintenanceRatio?.Method) ? "the maintenance ratio" : null,
                result.Repair
                    is { Count: < FewRepairs, Median.Method: IntervalMethod.ProfileLikelihood, Table.ZeroFailures: 0 }
                    ? "each percentile"
                    : null,
            }.OfType<string>(),
        ];
        return names.Length == 0
            ? null
            : new(
                "few_rows",
                $"With so few values, the interval for {Format.List(names)} may be too narrow, "
                    + "because a small sample often understates how widely the times vary."
            );
    }

    private static Warning? FromTotal(AvailabilityAssessment result) =>
        result.Repair is { Source: RepairSource.CorrectiveTotal }
            ? new(
                "repair_from_total",
                "The interval for the mean repair time assumes exponential repair times. With more skewed "
                    + "ones it is too narrow. The time of each repair would give a sounder interval, and the "
                    + "median and 90th percentile."
            )
            : null;

    private static Warning? Zeros(AvailabilityAssessment result) =>
        result.Repair is { Table: { ZeroFailures: > 0 } table } repair
            ? new(
                "zero_times",
                $"{Format.Count(table.ZeroFailures, "repair of length 0 is", "repairs of length 0 are")} "
                    + $"counted in the mean, and taken as shorter than {Format.Exact(table.Resolution)} in the "
                    + "lognormal fit, whose intervals are then too narrow with few repairs."
                    + (
                        repair.Source == RepairSource.Downtimes
                            ? " If the system did not go down in that cycle, leave its down time empty."
                            : ""
                    )
            )
            : null;

    private static Warning? Percentiles(AvailabilityAssessment result) =>
        result.Repair switch
        {
            { Source: RepairSource.CorrectiveTotal, Median.Requirement: null, P90.Requirement: null } => null,
            { Median.Estimate: null } => new(
                "no_percentiles",
                "The median and 90th percentile of repair time need the times of at least two repairs that differ."
            ),
            { LognormalFit.PValue: < GoodnessOfFit.Significance and var p } => new(
                "poor_fit",
                $"The repair times do not look lognormal ({Format.P(p)}), "
                    + "so check their median and 90th percentile against the observed times in the figure."
            ),
            not null => new(
                "percentiles_assume_lognormal",
                "The median and 90th percentile hold only as far as the times are lognormal, and the test of "
                    + "fit can miss a difference that matters. Check them against the observed times in the figure."
            ),
            _ => null,
        };
}
