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

/// <summary>The report of <c>on-station</c>.</summary>
internal sealed class OnStationReport(TimeOnStation result, ExposureUnit unit, Confidence confidence)
{
    private const string Name = "Effective time on station";
    private const int MostDrawn = 200;

    private readonly Measure words = new(PassFail: true, unit, new Question { Requirement = result.Requirement });

    private bool Counts => result.Preflight == PreflightRule.Count;

    private string Definition =>
        "The measure is taken as time on station over time tasked, summed over the missions, with no credit "
        + "for time beyond a tasking. "
        + (
            Counts
                ? "Time lost to failures before flight counts against the system."
                : "Missions with a failure before flight are left out."
        );

    public static Analysis Of(TimeOnStation result, ExposureUnit unit, Confidence confidence)
    {
        var report = new OnStationReport(result, unit, confidence);
        return new Analysis(
            Name,
            new Merged(
                new
                {
                    Unit = unit,
                    Confidence = confidence,
                    report.Definition,
                },
                result
            ),
            [],
            report.Narrate
        );
    }

    private static string Rule(bool counts) => counts ? "Pre-flight failures counted" : "Pre-flight failures left out";

    private Narrative Narrate()
    {
        List<(string Name, Interval Value, Verdict? Verdict)> rows = [(Rule(Counts), result.Etos, result.Verdict)];
        if (result.EtosOtherwise is { } other)
        {
            rows.Add((Rule(!Counts), other, result.VerdictOtherwise));
        }

        string headline = $"{Name} was {words.Bare(result.Etos.Estimate)}";
        string[][] notes = [.. rows.Select(row => new[] { Format.WithLimits(row.Value, words.Bare) })];
        bool judged = result.Requirement is not null;
        Block[] blocks =
        [
            new TableBlock(
                "on-station",
                Name,
                [
                    "Definition",
                    "Share on station",
                    $"{confidence} interval",
                    .. Prose.When(judged, $"Against {words.Required}"),
                ],
                [
                    .. rows.Select(row =>
                        (string[])
                            [
                                row.Name,
                                words.Bare(row.Value.Estimate),
                                Format.Limits(row.Value, words.Bare),
                                .. Prose.When(judged, ClassicalFinding.Words(row.Verdict)),
                            ]
                    ),
                ]
            ),
            new Figure(
                "on-station",
                $"{Name} with its {confidence} confidence interval, and the share covered in each mission.",
                new Chart(
                    new Axis(Name) { Percent = true, Max = 1 },
                    new Axis("") { Categories = rows.ConvertAll(row => row.Name), Notes = notes },
                    [
                        new Intervals(Name, [.. rows.Select((_, i) => (double)i)], rows.ConvertAll(row => row.Value))
                        {
                            Horizontal = true,
                            InLegend = false,
                        },
                        .. words.RequirementLine(vertical: true),
                    ]
                ),
                Missions()
            ),
        ];
        return new Narrative(
            Finding(),
            [new Section(Name, [.. blocks.Select(block => block with { Message = headline })])],
            [
                "The limits are those of a beta distribution matched to the scatter among missions, "
                    + "which are taken as independent. The lower allows for one more mission wholly lost, "
                    + "and the upper for one wholly covered. For equal missions that are all or nothing, "
                    + "they are Clopper-Pearson limits.",
            ]
        );
    }

    private string Finding() =>
        Prose.Sentences(
            $"{Name} was {LifeWords.Stated(result.Etos, confidence, "", words.Bare)}"
                + $"{LifeWords.Standing(result.Verdict, words.Required)}.",
            $"In {Format.Count(result.Missions, "mission")} the system was on station for "
                + $"{unit.Given(result.OnStation)} of the {Format.Exact(result.Tasked)} tasked.",
            Definition,
            result.EtosOtherwise is not { } other
                ? ""
                : $"If such missions ({result.PreflightFailures} here) are "
                    + $"{(Counts ? "left out" : "counted")}, it is {Format.WithLimits(other, words.Bare)}"
                    + (
                        result.VerdictOtherwise == result.Verdict
                            ? "."
                            : $", and the verdict changes to \"{result.VerdictOtherwise!.Value.Words()}\"."
                    )
        );

    private Chart Missions()
    {
        (int Index, Tasking Item)[] drawn = LifeFigures.Thinned([.. result.Counted.Index()], MostDrawn);
        IEnumerable<Series> points = drawn
            .GroupBy(mission => mission.Item.FailedPreflight)
            .OrderBy(alike => alike.Key)
            .Select(alike => new Points(
                alike.Key ? "Had a failure before flight" : "Mission",
                [.. alike.Select(mission => mission.Index + 1.0)],
                [.. alike.Select(mission => mission.Item.OnStation / mission.Item.Tasked)]
            ));
        return new Chart(
            new Axis("Mission, in the order listed") { WholeNumbers = true },
            new Axis("Share on station")
            {
                Percent = true,
                Min = 0,
                Max = 1,
            },
            [.. points]
        );
    }
}
