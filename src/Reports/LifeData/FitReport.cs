using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.LifeData;

/// <summary>The report of <c>fit</c>.</summary>
internal static class FitReport
{
    private const string Title = "Life data analysis";

    public static Analysis Of(LifeFit fit) =>
        new(Title, Keys(fit), fit.Warnings, () =>
            new Narrative(FitFinding.Of(fit), Sections(fit), FitMethods.Of(fit)) { Stated = [Outcome.DefaultDecides] }
        );

    public static Analysis Of(GroupedLifeFit grouped, string column) =>
        new(
            Title,
            new Merged(
                Keys(grouped.Pooled),
                new
                {
                    By = column,
                    grouped.Competing,
                    Groups = grouped.Groups.Select(group => new Merged(new { group.Name }, group.Fit)),
                    grouped.Difference,
                }
            ),
            grouped.Warnings,
            () =>
                new Narrative(
                    Prose.Sentences(
                        GroupSection.Finding(grouped, column),
                        GroupSection.Shortfalls(grouped),
                        GroupSection.Together(grouped)
                    ),
                    [
                        GroupSection.Of(grouped, column),
                        .. Sections(grouped.Pooled)
                            .Select(section => new Section(
                                section.Heading + ", all groups pooled",
                                [.. section.Blocks.Select(Pooled)]
                            )),
                    ],
                    [
                        .. FitMethods.Of(grouped.Pooled),
                        .. grouped
                            .Groups.Where(group => group.Fit.Failures > 0)
                            .Select(group => FitMethods.Fits(group.Fit)),
                        GroupSection.Method(grouped),
                    ]
                )
                {
                    Stated = [Outcome.DefaultDecides],
                }
        );

    /// <summary>The fit of a log's times between failures. A trend is said first, since it voids the rest.</summary>
    public static Analysis Of(TimesBetweenFailures times, LifeFit fit)
    {
        Warning[] trend = [.. times.Warnings.Where(_ => times.ExponentialAssumption == ExponentialAssumption.Trend)];
        return new(
            "Times between failures",
            new Merged(
                Keys(fit),
                new
                {
                    times.Phase,
                    times.ExponentialAssumption,
                    times.Trend,
                }
            ),
            [.. trend, .. fit.Warnings],
            () =>
                new Narrative(
                    string.Concat(trend.Select(warning => warning.Message + " ")) + FitFinding.Of(fit),
                    [
                        new Section("The data", [new Paragraph(BetweenFailuresSection.Data(times, fit))]),
                        .. Sections(fit),
                    ],
                    FitMethods.Of(fit)
                )
                {
                    Stated = [Outcome.DefaultDecides],
                }
        );
    }

    // A table or figure is pasted without its heading. Its words here begin with no user's label, so their case may
    // change.
    private static Block Pooled(Block block)
    {
        static string Said(string text) => $"With all groups pooled: {char.ToLowerInvariant(text[0])}{text[1..]}";
        block = block with { Message = block.Message is { } message ? Said(message) : null };
        return block switch
        {
            Figure figure => figure with { Caption = Said(figure.Caption) },
            TableBlock table => table with { Caption = Said(table.Caption) },
            _ => block,
        };
    }

    private static Merged Keys(LifeFit fit) =>
        new(
            new
            {
                fit.Table.Unit,
                fit.Question.Confidence,
                fit.Question.Mission,
                fit.Question.Requirement,
                fit.Question.KnownShape,
            },
            new
            {
                Resolution = fit.Table.ZeroFailures > 0 ? fit.Table.Resolution : (double?)null,
                fit.Table.LateEntries,
            },
            fit
        );

    private static List<Section> Sections(LifeFit fit)
    {
        var figures = new LifeFigures(fit);
        List<Section> sections =
        [
            new("Against the requirement", [.. new LifeRequirementSection(fit).Blocks()]),
            new("Life and reliability", [.. FitTables.Lives(fit), .. figures.Survival(), .. figures.Hazard()]),
            new("Which distribution", [.. FitTables.Models(fit), .. figures.ProbabilityPlots()]),
            new(
                "With no distribution assumed",
                [.. FitTables.Bootstrap(fit), .. FitTables.Steps(fit, figures.Observed)]
            ),
        ];
        return sections.FindAll(section => section.Blocks.Count > 0);
    }
}
