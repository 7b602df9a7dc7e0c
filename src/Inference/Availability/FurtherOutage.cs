using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>
/// How long one more outage or repair would have to be to overturn a verdict of met. A short record seldom holds the
/// rare long one.
/// </summary>
internal static class FurtherOutage
{
    private const double Tolerance = 1e-3;

    /// <summary>For availability, with no more up time; null unless it is met.</summary>
    public static double? Overturning(AvailabilityAssessment result)
    {
        if (result is not { Verdict: Verdict.Met, Requirement: { } required, Uptime: { } up, Downtime: { } down })
        {
            return null;
        }

        double allowed = (1 - required) / required;
        if (result.Method == IntervalMethod.Exponential)
        {
            int outages = result.Failures!.Value + 1;
            bool endsUp = result.Record.Cycles.Count == 0 || result.Record.Cycles.Count > outages;
            double factor = AvailabilityAssessment
                .ExponentialRatio(1, outages, endsUp, result.Question.Confidence)
                .Upper!.Value;
            return Math.Max(0, (up * allowed / factor) - down);
        }

        // It falls in the unit or period that is already worst, where it widens the interval most.
        (double Down, double Up)[] rows =
        [
            .. result.Record.Rows.OrderByDescending(row => (row.Down * up) - (row.Up * down)),
        ];
        return Least(
            outage => [(rows[0].Down + outage, rows[0].Up), .. rows[1..]],
            allowed,
            (up * allowed) - down,
            result.Question
        );
    }

    /// <summary>For the mean of some repair times; null unless it is met.</summary>
    public static double? Overturning(Judged mean, IReadOnlyList<double> times, AvailabilityQuestion question)
    {
        if (mean is not { Verdict: Verdict.Met, Requirement: { } allowed })
        {
            return null;
        }

        // A very short repair can widen the interval too, so the search starts from a typical one.
        double typical = mean.Estimate!.Value;
        double most = (allowed * (times.Count + 1)) - times.Sum() - typical;
        return typical
            + Least(excess => [.. times.Append(typical + excess).Select(time => (time, 1.0))], allowed, most, question);
    }

    // At the most, the estimate itself reaches what is allowed.
    private static double Least(
        Func<double, (double, double)[]> rowsWith,
        double allowed,
        double most,
        AvailabilityQuestion question
    )
    {
        double Excess(double added) =>
            (Judged.Ratio(rowsWith(added), question, null).Upper ?? double.PositiveInfinity) - allowed;

        return Roots.Between(Excess, 0, most, Tolerance) ?? 0;
    }
}
