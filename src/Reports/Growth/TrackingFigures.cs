using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Growth;

/// <summary>The growth curve, the cumulative failures and the Duane plot.</summary>
internal static class TrackingFigures
{
    private const int MostPoints = 400;

    public static Figure Curve(GrowthTracking result, Measure measure)
    {
        // The curve runs off to 0 or infinity at the origin, and has no data there.
        double start = Math.Max(result.End / 50, measure.PassFail ? 1 : 0);
        double? further = Shown(result) is { Stated: false } ? null : result.ExposureToRequirement?.Estimate;
        double stop = result.End + (further is { } more && more <= 2 * result.End ? 1.1 * more : 0);
        double[] times = Across(result, Grid.Linear(start, result.End));
        double[] ahead = stop > result.End ? Grid.Linear(result.End, stop, 41) : [];
        double[] all = [.. times, .. ahead.Skip(1)];
        Interval[] curve = Array.ConvertAll(all, result.At);
        Interval[] observed = [.. result.Periods.Select(period => Observed(period, measure))];
        double[] estimates = Array.ConvertAll(curve, point => point.Estimate ?? double.NaN);
        double[] middles = [.. result.Periods.Select(period => (period.Start + period.End) / 2)];
        bool phases = ByPhase(result);
        bool unreliable = TrackingFinding.IsUnreliable(result);
        var end = new Points("End of the test", [result.End], [result.Final!.Estimate ?? double.NaN])
        {
            Colour = 0,
            InLegend = false,
            Labels = [measure.Bare(result.Final.Estimate)],
        };
        List<Series> series =
        [
            new Band(
                $"{result.Question.Confidence} band",
                all,
                [.. curve.Select(p => p.Lower ?? double.NaN)],
                [.. curve.Select(p => p.Upper ?? double.NaN)]
            )
            {
                Colour = 0,
            },
            new Line(
                unreliable ? "Fitted curve, not to be relied on" : "Fitted curve",
                times,
                estimates[..times.Length]
            )
            {
                Colour = 0,
            },
            .. ahead.Length == 0
                ? []
                : new[]
                {
                    new Line("If growth goes on", ahead, estimates[^ahead.Length..]) { Colour = 0, Dashed = true },
                },
            new Intervals(phases ? "Each phase alone" : "Each period alone", middles, observed) { Colour = 1 },
            .. measure.PassFail ? [] : (Series[])[end],
            .. measure.RequirementLine(),
            .. Change(result, measure, times, (changed, time) => changed.At(time).Estimate ?? double.NaN),
        ];
        string caption =
            $"{(measure.PassFail ? "Reliability" : "Instantaneous MTBF")} from the fitted curve, with its "
            + $"pointwise {result.Question.Confidence} confidence band. Each point is the {measure.Name} of one "
            + $"{(phases ? "phase" : "period")} alone, with its interval, drawn at its middle.";
        var chart = new Chart(
            Clock(result, measure) with
            {
                Min = 0,
            },
            Vertical(measure, [.. observed, result.Final!], curve),
            series
        );
        return new Figure("growth-curve", caption, chart)
        {
            Message =
                $"The curve puts the latest {measure.Name} at {measure.Value(result.Final.Estimate)} "
                + $"({Format.Limits(result.Final, measure.Bare)})",
        };
    }

    /// <summary>The count of failures as it rose, with or without the fitted curve.</summary>
    public static Figure Cumulative(GrowthTracking result, Measure measure, bool withCurve)
    {
        double[] times = Grid.Linear(0, result.End, 241);
        Series[] fitted = withCurve
            ? [new Line("Fitted curve", times, Array.ConvertAll(times, result.ExpectedFailures)) { Colour = 0 }]
            : [];
        string curve = withCurve ? ", and the fitted curve" : "";
        Axis clock = Clock(result, measure) with { Min = 0 };
        if (result.Record is FleetHistory fleet && (fleet.Units > 1 || fleet.HasGaps))
        {
            (double Age, Interval Failures)[] steps =
            [
                (0, new Interval(0, 0, 0)),
                .. Thin(fleet.MeanCumulativeFailures(result.Question.Confidence)),
            ];
            double[] ages = [.. steps.Select(step => step.Age), result.End];
            double[] Values(Func<Interval, double?> part) =>
                [.. steps.Append(steps[^1]).Select(step => part(step.Failures) ?? double.NaN)];
            Series[] series =
            [
                new Band($"{result.Question.Confidence} band", ages, Values(i => i.Lower), Values(i => i.Upper))
                {
                    Colour = 1,
                    Steps = true,
                },
                new Line("Mean cumulative function", ages, Values(i => i.Estimate)) { Colour = 1, Steps = true },
                .. fitted,
            ];
            return new Figure(
                "mean-cumulative-function",
                $"The mean number of failures that a unit has had by each age, estimated with no model{curve}. "
                    + "A curve that bends upwards shows wear.",
                new Chart(clock, new Axis("Failures per unit") { Min = 0 }, series)
            )
            {
                Message =
                    $"By an age of {measure.Amount(result.End)}, a unit has had "
                    + $"{Format.Number(steps[^1].Failures.Estimate)} failures on average",
            };
        }

        (double Time, double Failures)[] counts = Thin(result.Record!.CumulativeFailures());
        Series observed =
            result.Record is CountedRecord
                ? new Points("Observed", [.. counts.Select(c => c.Time)], [.. counts.Select(c => c.Failures)])
                : new Line(
                    "Observed",
                    [0, .. counts.Select(c => c.Time), result.End],
                    [0, .. counts.Select(c => c.Failures), result.Failures]
                )
                {
                    Steps = true,
                };
        return new Figure(
            "cumulative-failures",
            $"Cumulative failures{curve}. A constant failure rate gives a straight line; "
                + "with growth the count rises fast at first and then flattens.",
            new Chart(
                clock,
                new Axis("Cumulative failures") { Min = 0, WholeNumbers = true },
                [
                    new Line("Constant failure rate", [0, result.End], [0, result.Failures])
                    {
                        Muted = true,
                        Dashed = true,
                    },
                    observed with
                    {
                        Colour = 1,
                    },
                    .. fitted,
                    .. Change(result, measure, times, (changed, time) => changed.Fit.ExpectedFailures(time)),
                ]
            )
        )
        {
            Message = result.Trend?.Direction switch
            {
                TrendDirection.Improving => "Failures came less often as testing went on",
                TrendDirection.Deteriorating => "Failures came more often as testing went on",
                _ => "The failures show no significant trend",
            },
        };
    }

    public static Figure Duane(GrowthTracking result, Measure measure)
    {
        (double Time, double Failures)[] counts = Thin([
            .. result.Record!.CumulativeFailures().Where(count => count.Failures > 0),
        ]);
        double[] times = Across(result, Grid.Logarithmic(counts[0].Time, result.End, 61));
        Interval[] curve = Array.ConvertAll(times, result.At);
        Series[] series =
        [
            new Band(
                $"{result.Question.Confidence} band",
                times,
                [.. curve.Select(p => p.Lower ?? double.NaN)],
                [.. curve.Select(p => p.Upper ?? double.NaN)]
            )
            {
                Colour = 0,
            },
            new Line("Instantaneous MTBF", times, [.. curve.Select(p => p.Estimate ?? double.NaN)]) { Colour = 0 },
            new Line(
                "Cumulative MTBF, fitted",
                times,
                Array.ConvertAll(times, time => time / result.ExpectedFailures(time))
            )
            {
                Colour = 1,
            },
            new Points(
                "Cumulative MTBF, observed",
                [.. counts.Select(c => c.Time)],
                [.. counts.Select(c => c.Time / c.Failures)]
            )
            {
                Colour = 1,
            },
            .. measure.RequirementLine(),
        ];
        return new Figure(
            "duane-plot",
            "Duane plot. On logarithmic axes the cumulative MTBF should follow a straight line, whose slope "
                + "is the growth rate; early points scatter most. "
                + (result.Segments.Count > 0 ? "The line bends at the change. " : "")
                + $"Only the instantaneous MTBF, shown with its {result.Question.Confidence} band, is "
                + "compared with a requirement.",
            new Chart(Clock(result, measure) with { Log = true }, new Axis(measure.Heading) { Log = true }, series)
        )
        {
            Message =
                $"The cumulative MTBF ends at {measure.Value(result.End / result.Failures)}, and the instantaneous at "
                + $"{measure.Bare(result.Final!.Estimate)}",
        };
    }

    private static bool ByPhase(GrowthTracking result) =>
        result.Record!.Phases.Any(phase => phase.Name == result.Periods[0].Name);

    private static ChangePoint? Shown(GrowthTracking result) =>
        result.ChangePoint is { Stated: true } or { Significant: true } ? result.ChangePoint : null;

    // The MTBF steps at a change, so the curve needs a point on each side of it.
    private static double[] Across(GrowthTracking result, double[] times) =>
        Shown(result) is { Time: var time } && time > times[0]
            ? [.. times.Union([time, time * (1 + 1e-9)]).Order()]
            : times;

    /// <summary>
    /// A mark at the change and, where one curve was fitted through it, the curve that changes there.
    /// </summary>
    private static Series[] Change(
        GrowthTracking result,
        Measure measure,
        double[] times,
        Func<FittedCurve, double, double> value
    )
    {
        if (Shown(result) is not { } change)
        {
            return [];
        }

        var mark = new Reference($"Change, {measure.Amount(change.Time)}", change.Time) { Vertical = true };
        return change.Stated
            ? [mark]
            :
            [
                new Line("Curve with the change", times, Array.ConvertAll(times, time => value(change.Curve, time)))
                {
                    Colour = 2,
                    Dashed = true,
                },
                mark,
            ];
    }

    private static Axis Clock(GrowthTracking result, Measure measure)
    {
        Axis clock = result.Data switch
        {
            GrowthRecordKind.OneShot => new Axis("Cumulative trials") { WholeNumbers = true },
            GrowthRecordKind.Fleet => new Axis($"Age ({measure.Unit})"),
            _ => new Axis($"Cumulative test exposure ({measure.Unit})"),
        };
        return result.Periods.Count > 1 && ByPhase(result)
            ? clock with
            {
                Stretches = [.. result.Periods.Select(p => (p.Start, p.End, p.Name))],
            }
            : clock;
    }

    /// <summary>
    /// Far from the data the band can span many decades, and is then cut off so that the data stay readable.
    /// </summary>
    private static Axis Vertical(Measure measure, Interval[] data, Interval[] curve)
    {
        double[] known =
        [
            .. data.SelectMany(i => new[] { i.Lower, i.Upper }).Append(measure.Question.Requirement).OfType<double>(),
        ];
        double least = known.Min() / 10;
        double most = known.Max() * 10;
        Axis axis = measure.Axis([.. data, .. curve]);
        return !axis.Log
            ? axis
            : axis with
            {
                Min = curve.Any(p => p.Lower < least) ? least : null,
                Max = curve.Any(p => !(p.Upper < most)) ? most : null,
            };
    }

    private static Interval Observed(GrowthPeriod period, Measure measure) =>
        measure.PassFail
            ? new TrialsRecord((int)period.Exposure, period.Failures).Reliability(measure.Question.Confidence)
            : new TestRecord(period.Exposure, period.Failures).Mtbf(measure.Question.Confidence);

    /// <summary>Keeps a long series drawable, with more of its early points for the sake of logarithmic axes.</summary>
    private static T[] Thin<T>(IReadOnlyList<T> points) =>
        points.Count <= MostPoints
            ? [.. points]
            :
            [
                .. Grid.Linear(0, 1, MostPoints)
                    .Select(share => (int)Math.Round(share * share * (points.Count - 1)))
                    .Distinct()
                    .Select(i => points[i]),
            ];
}
