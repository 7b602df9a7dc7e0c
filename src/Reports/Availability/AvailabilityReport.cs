using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Availability;

/// <summary>The report of <c>availability</c>.</summary>
internal static class AvailabilityReport
{
    private const string Resampled = "By resampling the record (bootstrap)";

    public static Analysis Of(AvailabilityAssessment result, ExposureUnit repairUnit) =>
        new(
            result.Availability is null ? "Repair times" : "Availability and maintainability",
            new Merged(
                new
                {
                    result.Record.Unit,
                    RepairUnit = repairUnit,
                    result.Question.Confidence,
                },
                result
            ),
            result.Warnings,
            () =>
            {
                var repairs = new RepairSection(result, repairUnit);
                return new Narrative(
                    Prose.Sentences([.. Finding(result), .. repairs.Finding()]),
                    [.. Availability(result), .. repairs.Sections()],
                    [.. Methods(result), .. repairs.Methods()]
                )
                {
                    Stated =
                    [
                        Outcome.DefaultDecides,
                        .. Prose.When(result.Verdict == Verdict.Met, AvailabilityWarnings.RareOutages),
                        .. Prose.When(result.Repair?.Mean.Verdict == Verdict.Met, AvailabilityWarnings.RareRepairs),
                    ],
                };
            }
        );

    public static string Method(IntervalMethod method, string subject, AvailabilityQuestion question) =>
        method == IntervalMethod.Bootstrap
            ? $"The interval for {subject} is a studentized bootstrap on the log scale, with "
                + $"{Format.Exact(question.Resamples)} resamples of the rows. It assumes only "
                + "that they are independent."
            : $"The interval for {subject} is Student's t on the log scale, from the scatter among the rows, "
                + "which are taken as independent.";

    private static Measure Words(AvailabilityAssessment result) =>
        new(PassFail: true, result.Record.Unit, new Question { Requirement = result.Requirement });

    private static IEnumerable<string> Finding(AvailabilityAssessment result)
    {
        if (result.Availability is not { } value)
        {
            return [];
        }

        string stated = LifeWords.Stated(value, result.Question.Confidence, "", Words(result).Bare);
        string standing = LifeWords.Standing(result.Verdict, Words(result).Required, value.Lower is not null);
        string noun = result.Categories is null ? "outage" : "failure";
        string outages = result is { Failures: > 0 and var failures, Downtime: > 0 }
            ? $", with {Format.Count(failures, noun)}"
            : "";
        return
        [
            $"Operational availability was {stated}{standing}.",
            $"The system was up for {result.Record.Unit.Given(result.Uptime!.Value)} and down for "
                + $"{Format.Exact(result.Downtime!.Value)}{outages}.",
            result.Verdict == Verdict.Met ? Prose.Said(result.Warnings, AvailabilityWarnings.RareOutages) : "",
        ];
    }

    private static IEnumerable<Section> Availability(AvailabilityAssessment result)
    {
        if (result.Availability is not { } value)
        {
            yield break;
        }

        Measure words = Words(result);
        List<(string Name, Interval Value)> rows =
        [
            (
                result.Method switch
                {
                    IntervalMethod.Exponential => "Assuming exponential up and down times",
                    IntervalMethod.Bootstrap => Resampled,
                    IntervalMethod.Student => "From the scatter in the record",
                    _ => "Observed",
                },
                value
            ),
        ];
        if (result is { Bootstrap: { } resampled, Method: IntervalMethod.Exponential })
        {
            rows.Add((Resampled, resampled));
        }

        string[] Cells(string first, string estimate, string limits, string verdict) =>
            result.Requirement is null ? [first, estimate, limits] : [first, estimate, limits, verdict];
        yield return new Section(
            "Operational availability",
            [
                new TableBlock(
                    "availability",
                    "Operational availability",
                    Cells(
                        "Interval",
                        "Availability",
                        $"{result.Question.Confidence} interval",
                        $"Against {words.Required}"
                    ),
                    [
                        .. rows.Select(row =>
                            Cells(
                                row.Name,
                                words.Bare(row.Value.Estimate),
                                Format.Limits(row.Value, words.Bare),
                                ClassicalFinding.Words(Judged.AtLeast(row.Value, result.Requirement))
                            )
                        ),
                    ]
                )
                {
                    Message = $"Operational availability was {Format.WithLimits(value, words.Bare)}",
                },
                .. value.Lower is null ? Array.Empty<Block>() : [Figure(result, rows)],
                .. Categories(result),
            ]
        );
    }

    private static Figure Figure(AvailabilityAssessment result, List<(string Name, Interval Value)> rows) =>
        new(
            "availability",
            $"Operational availability with its {result.Question.Confidence} confidence interval.",
            new Chart(
                new Axis("Operational availability") { Percent = true, Max = 1 },
                new Axis("")
                {
                    Categories = rows.ConvertAll(row => row.Name),
                    Notes = [.. rows.Select(row => (string[])[Format.WithLimits(row.Value, Words(result).Bare)])],
                },
                [
                    new Intervals(
                        "Availability",
                        [.. rows.Select((_, i) => (double)i)],
                        rows.ConvertAll(row => row.Value)
                    )
                    {
                        Horizontal = true,
                        InLegend = false,
                    },
                    .. Words(result).RequirementLine(vertical: true),
                ]
            )
        )
        {
            Message =
                $"The lower limit of availability is {Words(result).Bare(rows[0].Value.Lower)}"
                + (result.Requirement is null ? "" : $", against a requirement of {Words(result).Required}"),
        };

    private static IEnumerable<Block> Categories(AvailabilityAssessment result)
    {
        if (result.Categories is not { } all)
        {
            yield break;
        }

        (string Name, double Time)[] times =
        [
            ("Operating", all.Operating),
            ("Standby", all.Standby),
            ("Corrective maintenance", all.Corrective),
            ("Preventive maintenance", all.Preventive),
            ("Administrative and logistics delay", all.Delay),
        ];
        string heading = LifeWords.In("Time", result.Record.Unit);
        string Share(double time) => Format.Percent(time / (all.Up + all.Down));
        yield return new TableBlock(
            "time-categories",
            "Where the time went",
            ["Category", "Counts as", heading, "Share"],
            [
                .. times.Select(
                    (row, i) => new[] { row.Name, i < 2 ? "Up" : "Down", Format.Exact(row.Time), Share(row.Time) }
                ),
            ]
        )
        {
            Message = $"The system was down for {Share(all.Down)} of the time",
        };
        if (all.Down > 0)
        {
            (string Name, double Time)[] down = times[2..];
            yield return new Figure(
                "downtime",
                "Down time by cause.",
                new Chart(
                    new Axis(LifeWords.In("Down time", result.Record.Unit)) { Min = 0 },
                    new Axis("") { Categories = ["Corrective", "Preventive", "Delay"] },
                    [
                        new Bars("Down time", [0, 1, 2], Array.ConvertAll(down, row => row.Time))
                        {
                            Horizontal = true,
                            InLegend = false,
                            Labels = Array.ConvertAll(down, row => result.Record.Unit.Given(row.Time)),
                        },
                    ]
                )
            )
            {
                Message = $"The largest cause of down time is {down.MaxBy(row => row.Time).Name.ToLowerInvariant()}",
            };
        }
    }

    private static IEnumerable<string> Methods(AvailabilityAssessment result)
    {
        if (result.Availability is null)
        {
            yield break;
        }

        yield return result.Categories is null
            ? "Operational availability is up time over up and down time together."
            : "Operational availability is operating and standby time over that plus corrective maintenance, "
                + "preventive maintenance, and administrative and logistics delay.";
        if (result.Method == IntervalMethod.Exponential)
        {
            yield return "With n exponential up and down times, the observed over the true ratio of down to up time "
                + "follows F(2n, 2n), which gives the interval. It is too narrow if the times vary more than that."
                + (
                    result.Record.Cycles.Count == result.Failures
                        ? ""
                        : " The record does not end with an outage, so the lower limit allows for one more."
                );
        }

        if (result.Bootstrap is not null || result.Method == IntervalMethod.Student)
        {
            string subject =
                result.Method == IntervalMethod.Exponential ? "availability that is shown beside it" : "availability";
            yield return Method(
                result.Bootstrap is null ? IntervalMethod.Student : IntervalMethod.Bootstrap,
                subject,
                result.Question
            );
        }
    }
}
