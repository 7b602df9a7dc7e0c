using RelInvest.Inference;
using RelInvest.Inference.Growth;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using static RelInvest.Reports.Growth.GrowthWords;
using static RelInvest.Reports.Prose;

namespace RelInvest.Reports.Growth;

/// <summary>The report of <c>growth track</c>, and the parts of it that an assessment includes.</summary>
internal static class TrackingReport
{
    // With fewer failures a curve is a picture of chance, and only their count is drawn.
    private const int LeastToDraw = 5;

    public static Analysis Of(GrowthTracking result, ExposureUnit unit) =>
        new(
            result.Data == GrowthRecordKind.Fleet ? "Reliability of a fleet with age" : "Reliability growth",
            new Merged(
                new
                {
                    Unit = result.Data == GrowthRecordKind.OneShot ? "trials" : unit.Name,
                    result.Question.Confidence,
                    result.Question.Requirement,
                },
                result
            ),
            result.Warnings,
            () => Narrate(result, unit)
        );

    /// <summary>The final estimate and the trend, in two sentences.</summary>
    public static string Summary(GrowthTracking result, ExposureUnit unit) =>
        Sentences(TrackingFinding.Answer(result, MeasureOf(result, unit)), TrackingFinding.Trend(result));

    /// <summary>
    /// One section for an assessment, whose own finding has <paramref name="told"/> the trend or has not. A curve that
    /// it warns against is not drawn.
    /// </summary>
    public static Section Section(GrowthTracking result, ExposureUnit unit, bool told)
    {
        const string Heading = "Reliability growth";
        Measure measure = MeasureOf(result, unit);
        if (result.Status != FitStatus.Ok)
        {
            return new Section(Heading, [new Paragraph(Summary(result, unit))]);
        }

        bool unreliable = TrackingFinding.IsUnreliable(result);
        string text = Sentences(
            told ? "" : TrackingFinding.Trend(result),
            told || unreliable ? "" : TrackingFinding.Answer(result, measure),
            TrackingFinding.Outlook(result, measure)
        );
        return new Section(
            Heading,
            [
                .. When(text.Length > 0, text).Select(words => new Paragraph(words)),
                unreliable
                    ? TrackingFigures.Cumulative(result, measure, withCurve: false)
                    : TrackingFigures.Curve(result, measure) with
                    {
                        Key = told,
                    },
                new Paragraph(Sentences(TrackingFinding.Fit(result), TrackingFinding.NoChange(result)))
                {
                    Detail = true,
                },
                .. Segments(result, measure),
                Estimates(result, measure) with
                {
                    Detail = true,
                },
            ]
        );
    }

    public static IReadOnlyList<string> Methods(GrowthTracking result) =>
        result.Status == FitStatus.Ok ? [Model(result), Checks(result)] : [];

    private static Measure MeasureOf(GrowthTracking result, ExposureUnit unit) =>
        new(result.Data == GrowthRecordKind.OneShot, unit, result.Question);

    private static Narrative Narrate(GrowthTracking result, ExposureUnit unit)
    {
        Measure measure = MeasureOf(result, unit);
        string fit = TrackingFinding.Fit(result);
        bool poor = result.GoodnessOfFit?.PValue < result.Question.Significance;
        string finding = Sentences(
            TrackingFinding.Answer(result, measure),
            TrackingFinding.Doubts(result),
            poor ? fit : "",
            TrackingFinding.Trend(result),
            TrackingFinding.TimeNeeded(result, measure)
        );
        if (result.Status != FitStatus.Ok)
        {
            return new Narrative(
                Sentences(finding, $"'relinvest assess' gives the {measure.Name} with no growth assumed."),
                [],
                []
            );
        }

        Figure[] duane = result
            is { Data: GrowthRecordKind.FailureTimes or GrowthRecordKind.Grouped, Failures: >= LeastToDraw }
            ? [TrackingFigures.Duane(result, measure)]
            : [];
        return new Narrative(
            finding,
            [
                new Section(
                    result.Data == GrowthRecordKind.Fleet ? "Reliability with age" : "The growth curve",
                    Results(result, measure)
                ),
                new Section(
                    "Does the curve fit?",
                    [
                        new Paragraph(Sentences(fit, TrackingFinding.NoChange(result))),
                        Periods(result, measure),
                        TrackingFigures.Cumulative(result, measure, withCurve: result.Failures >= LeastToDraw),
                        .. duane,
                    ]
                ),
            ],
            Methods(result)
        )
        {
            Stated = TrackingFinding.DoubtCodes,
        };
    }

    private static Block[] Results(GrowthTracking result, Measure measure) =>
        [
            Estimates(result, measure),
            .. Segments(result, measure),
            .. result.Failures < LeastToDraw ? [] : (Block[])[TrackingFigures.Curve(result, measure)],
        ];

    private static TableBlock[] Segments(GrowthTracking result, Measure measure) =>
        result.Segments.Count == 0
            ? []
            :
            [
                new TableBlock(
                    "growth-segments",
                    $"The curve before and after the change, with {result.Question.Confidence} intervals",
                    [measure.ExposureHeading, "Failures", "Shape, β", $"MTBF at its end ({measure.Unit})"],
                    [
                        .. result.Segments.Select(segment =>
                            (string[])
                                [
                                    $"{Format.Exact(segment.Start)} to {Format.Exact(segment.End)}",
                                    Format.Exact(segment.Failures),
                                    Format.WithLimits(segment.Shape),
                                    Format.WithLimits(segment.Mtbf, measure.Bare),
                                ]
                        ),
                    ]
                )
                {
                    Message =
                        $"At the change, the shape goes from {Format.Number(result.Segments[0].Shape.Estimate)} to "
                        + $"{Format.Number(result.Segments[^1].Shape.Estimate)}",
                },
            ];

    private static TableBlock Estimates(GrowthTracking result, Measure measure)
    {
        bool fleet = result.Data == GrowthRecordKind.Fleet;
        string final = measure.PassFail
            ? "Reliability of the last configuration"
            : $"Instantaneous MTBF at {(fleet ? "the greatest age" : "the end")} ({measure.Unit})";
        string[] Single(string name, double? value, Func<double?, string>? format = null) =>
            Row(name, new Interval(value, null, null), format);
        string caption =
            result.Segments.Count == 0 ? "The fitted Crow-AMSAA curve" : "The fitted Crow-AMSAA curve after the change";
        string[][] rows =
        [
            Row(final, result.Final!, measure.Bare),
            Single($"One-sided {result.Question.Confidence} lower bound", result.LowerBound, measure.Bare),
            Single($"Cumulative MTBF ({measure.Unit})", result.CumulativeMtbf),
            .. fleet ? [] : new[] { Row("Growth rate, α = 1 − β", result.GrowthRate!) },
            Row("Shape, β", result.Shape!),
            Single("Unbiased shape", result.ShapeUnbiased),
            Single("Scale, λ", result.Scale),
        ];
        return new TableBlock(
            "growth-estimates",
            caption,
            ["Quantity", "Estimate", $"{result.Question.Confidence} interval"],
            [.. rows.Where(row => row[1] != Format.None)]
        )
        {
            Note =
                (
                    fleet
                        ? "A shape above 1 means that units fail more often as they age."
                        : "A shape below 1 means growth."
                )
                + (
                    measure.PassFail
                        ? ""
                        : " The instantaneous MTBF describes the system as it is now; the cumulative MTBF "
                            + "averages over its whole history."
                ),
            Message = fleet
                ? $"The shape is {Format.WithLimits(result.Shape)}"
                : $"The growth rate is {Format.WithLimits(result.GrowthRate)}",
        };
    }

    private static TableBlock Periods(GrowthTracking result, Measure measure)
    {
        string Value(GrowthPeriod period, double failures) =>
            measure.PassFail
                ? Format.Chance(Math.Max(0, 1 - (failures / period.Exposure)))
                : Format.Number(period.Exposure / failures);
        return new TableBlock(
            "growth-periods",
            "Failures seen in each period, and those that the curve expects",
            [
                result.Data == GrowthRecordKind.Fleet ? "Age" : "Period",
                measure.ExposureHeading,
                "Failures",
                "Expected",
                $"Observed {measure.Name}",
                $"Fitted {measure.Name}",
            ],
            [
                .. result.Periods.Select(p =>
                    (string[])
                        [
                            p.Name,
                            Format.Exact(p.Exposure),
                            Format.Exact(p.Failures),
                            Format.Number(p.ExpectedFailures),
                            p.Failures == 1 && !measure.PassFail ? Format.Exact(p.Exposure) : Value(p, p.Failures),
                            Value(p, p.ExpectedFailures),
                        ]
                ),
            ]
        );
    }

    private static string Model(GrowthTracking result)
    {
        string data = result.Data switch
        {
            GrowthRecordKind.Grouped => "the Poisson counts of the intervals",
            GrowthRecordKind.OneShot => "the binomial counts of the configurations, with t in trials",
            GrowthRecordKind.Fleet when result.Record is FleetHistory { HasGaps: true } =>
                "each unit's failures against its own age, over only the ages at which it was watched",
            GrowthRecordKind.Fleet => "each unit's failures against its own age",
            _ => "the failure times of a "
                + $"{(result.Termination == Termination.Time ? "time" : "failure")}-terminated test",
        };
        return Sentences(
            "Growth: the Crow-AMSAA model (MIL-HDBK-189C), in which λt^β failures are expected by time t, "
                + $"fitted by maximum likelihood to {data}.",
            result.Units > 1 && result.Data != GrowthRecordKind.Fleet
                ? "Within each phase the units are taken to run side by side, and t is their total exposure."
                : "",
            Intervals(result)
        );
    }

    private static string Intervals(GrowthTracking result) =>
        result switch
        {
            { Exact: true } => "The intervals of the shape and of the final MTBF are exact (Crow's bounds); "
                + "the band is the likelihood contour that passes through those bounds.",
            { Segments.Count: > 0 } =>
                "Each side of the change has its own λ and β, and the expected failures are continuous "
                    + "across it. The first shape's interval is exact. The others are approximate, and take the "
                    + "time of the change as known.",
            _ => "Intervals and the band are profile-likelihood.",
        };

    private static string Checks(GrowthTracking result) =>
        Sentences(
            $"Trend: a two-sided {(result.Exact ? "exact χ²" : "likelihood-ratio")} test of β = 1 (statistic "
                + $"{Format.Number(result.Trend!.Statistic)} on "
                + $"{Format.Count(result.Trend.DegreesOfFreedom, "degree")} of freedom), judged at "
                + $"{Format.Exact(result.Question.Significance)}.",
            result.GoodnessOfFit switch
            {
                null => "",
                { DegreesOfFreedom: { } freedom } fit => "Fit: Pearson's χ², with sparse neighbors joined (statistic "
                    + $"{Format.Number(fit.Statistic)} on {Format.Count(freedom, "degree")} of freedom).",
                var fit => $"Fit: the Cramér-von Mises test (statistic {Format.Number(fit.Statistic)}), "
                    + "with a simulated p-value.",
            },
            result.ChangePoint switch
            {
                null => "",
                { Stated: true } =>
                    "Change: a likelihood-ratio test of one shape against two, which holds only if the time "
                        + "was not chosen from these data.",
                _ => "Change: the greatest likelihood ratio of two shapes to one, with at least five failures "
                    + "on each side and a simulated p-value.",
            }
        );
}
