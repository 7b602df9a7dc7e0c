using RelInvest.Inference.Availability;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Availability;

/// <summary>The report of <c>dependability</c>.</summary>
internal static class DependabilityReport
{
    private const string Name = "Operational dependability";

    public static Analysis Of(DependabilityAssessment result) =>
        new(
            Name,
            new Merged(
                new
                {
                    result.Share.Record.Unit,
                    result.Share.Question.Confidence,
                    Definition = Definition(result),
                },
                result
            ),
            result.Warnings,
            () => Narrate(result)
        );

    private static string Definition(DependabilityAssessment result) =>
        "Dependability is taken as MTBCF/(MTBCF + MTTRF): operating time over that plus the time to restore "
        + "function, with every outage counted as a critical failure."
        + (
            result.HasCategories
                ? " Restoring includes delay, and standby and preventive maintenance are left out."
                : ""
        );

    private static Narrative Narrate(DependabilityAssessment result)
    {
        AvailabilityQuestion question = result.Share.Question;
        Inference.ExposureUnit unit = result.Share.Record.Unit;
        var words = new Measure(PassFail: true, unit, new Question { Requirement = result.Requirement });
        bool met = result.Verdict == Verdict.Met;
        string finding = Prose.Sentences(
            $"{Name} was {LifeWords.Stated(result.Dependability, question.Confidence, "", words.Bare)}"
                + $"{LifeWords.Standing(result.Verdict, words.Required, result.Dependability.Lower is not null)}.",
            $"The system operated for {unit.Given(result.OperatingTime)} and was being restored for "
                + $"{Format.Exact(result.RestoreTime)}"
                + (
                    result.CriticalFailures is { } failures
                        ? $", with {Format.Count(failures, "critical failure")}."
                        : "."
                ),
            Definition(result),
            met ? Prose.Said(result.Warnings, AvailabilityWarnings.RareOutages) : ""
        );
        string[][] rows =
        [
            [Name, words.Bare(result.Dependability.Estimate), Format.Limits(result.Dependability, words.Bare)],
            [
                LifeWords.In("Mean time between critical failures, MTBCF", unit),
                Format.Number(result.Mtbcf?.Estimate),
                Format.Limits(result.Mtbcf),
            ],
            [
                LifeWords.In("Mean time to restore function, MTTRF", unit),
                Format.Number(result.Mttrf?.Estimate),
                Format.Limits(result.Mttrf),
            ],
        ];
        var table = new TableBlock(
            "dependability",
            "Dependability and its two parts",
            ["Quantity", "Estimate", $"{question.Confidence} interval"],
            rows
        );
        var figure = new Figure(
            "dependability",
            $"{Name} with its {question.Confidence} confidence interval.",
            new Chart(
                new Axis(Name) { Percent = true, Max = 1 },
                new Axis("")
                {
                    Categories = ["Observed"],
                    Notes =
                    [
                        [Format.WithLimits(result.Dependability, words.Bare)],
                    ],
                },
                [
                    new Intervals(Name, [0], [result.Dependability]) { Horizontal = true, InLegend = false },
                    .. words.RequirementLine(vertical: true),
                ]
            )
        );
        Block[] blocks = result.Method == IntervalMethod.None ? [table] : [table, figure];
        string headline = $"{Name} was {words.Bare(result.Dependability.Estimate)}";
        return new Narrative(
            finding,
            [new Section(Name, [.. blocks.Select(block => block with { Message = headline })])],
            [.. Methods(result)]
        )
        {
            Stated = Prose.When(met, AvailabilityWarnings.RareOutages),
        };
    }

    private static IEnumerable<string> Methods(DependabilityAssessment result)
    {
        if (result.Method != IntervalMethod.None)
        {
            yield return result.Method == IntervalMethod.Exponential
                ? "The interval for dependability is from the F distribution, which holds if times to failure "
                    + "and to restore are exponential."
                : AvailabilityReport.Method(result.Method, "dependability", result.Share.Question);
        }

        if (result.Mtbcf is not null)
        {
            yield return "The intervals for the MTBCF and the MTTRF are chi-square ones, which take "
                + "those times to be exponential.";
        }
    }
}
