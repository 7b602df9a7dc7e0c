using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>Groups of items side by side, all under one distribution so that they can be compared.</summary>
internal static class GroupSection
{
    private const int MostCurves = 6;
    private const int MostDrawn = 30;
    private const int MostNamed = 3;

    public static string Method(GroupedLifeFit grouped) =>
        grouped.Competing
            ? "Each mode was fitted to all items, with failures by other modes as suspensions. "
                + "That takes the modes to act independently."
            : "Groups were compared by the likelihood ratio of one distribution "
                + "for each to one for all, with a chi-square p-value.";

    public static string Finding(GroupedLifeFit grouped, string column)
    {
        LifeDistribution model = Common(grouped);
        (string Name, double Median)[] medians =
        [
            .. grouped
                .Groups.Where(group => group.Fit.Model(model).Median?.Estimate is not null)
                .Select(group => (group.Name, Median: group.Fit.Model(model).Median!.Estimate!.Value))
                .OrderBy(group => group.Median),
        ];
        string unit = grouped.Pooled.Table.Unit.Suffix();
        string range = medians is [var least, .., var most]
            ? $": under the {model.Words()} distribution the median runs "
                + $"from {Format.Number(least.Median)}{unit} for {least.Name} to "
                + $"{Format.Number(most.Median)}{unit} for {most.Name}"
            : "";
        return $"{Differs(grouped, column)}{(grouped.Competing || grouped.Difference is not null ? range : "")}.";
    }

    /// <summary>All the items together can meet a requirement that a group misses.</summary>
    public static string Shortfalls(GroupedLifeFit grouped)
    {
        string[] failed =
        [
            .. grouped
                .Groups.Where(group => group.Fit.Model(Common(grouped)).Verdict == Verdict.Failed)
                .Select(group => group.Name),
        ];
        return grouped.Competing || failed.Length == 0
            ? ""
            : $"The requirement is missed by a significant margin in {Format.FirstFew(failed, MostNamed)}.";
    }

    public static string Together(GroupedLifeFit grouped) =>
        Prose.Sentences(
            grouped.Difference?.PValue < GoodnessOfFit.Significance
                ? "The groups are taken together in what follows, which describes none of them."
                : "The groups are taken together in what follows.",
            FitFinding.Answer(grouped.Pooled),
            Prose.Defaults(grouped.Pooled.Warnings),
            FitFinding.Misfit(grouped.Pooled)
        );

    public static Section Of(GroupedLifeFit grouped, string column)
    {
        LifeFit pooled = grouped.Pooled;
        LifeDistribution model = Common(grouped);
        string median = LifeWords.In("Median life", pooled.Table.Unit);
        string basis =
            $"under the {model.Words()} distribution, with {pooled.Question.Confidence} confidence intervals";
        List<Block> blocks =
        [
            Table(grouped, column, model, $"Life by {column} {basis}") with
            {
                Message = Differs(grouped, column),
            },
        ];
        LifeGroup[] drawn = [.. grouped.Groups.Where(group => group.Fit.Model(model).Median is not null)];
        if (drawn.Length is > 1 and <= MostDrawn)
        {
            blocks.Add(
                new Figure(
                    "group-medians",
                    $"Median life by {column} {basis}.",
                    new Chart(
                        new Axis(median) { Log = true },
                        new Axis(column)
                        {
                            Categories = [.. drawn.Select(group => group.Name)],
                            Notes =
                            [
                                .. drawn.Select(group => (string[])[Format.WithLimits(group.Fit.Model(model).Median)]),
                            ],
                        },
                        [
                            new Intervals(
                                "Median life",
                                Grid.Linear(0, drawn.Length - 1, drawn.Length),
                                [.. drawn.Select(g => g.Fit.Model(model).Median!)]
                            )
                            {
                                Horizontal = true,
                                InLegend = false,
                            },
                        ]
                    )
                )
                {
                    Message =
                        $"The median life is shortest for {column} "
                        + $"{drawn.MinBy(g => g.Fit.Model(model).Median!.Estimate ?? double.MaxValue)!.Name}",
                }
            );
        }

        if (grouped.Groups.Count is > 1 and <= MostCurves)
        {
            string within =
                pooled.Table.InexactFailures > 0
                    ? " Within an interval the data do not show how a curve falls, and it is drawn straight."
                    : "";
            blocks.Add(
                new Figure(
                    "group-curves",
                    $"Reliability at each age by {column}, with no distribution assumed.{within}",
                    new Chart(
                        new Axis(LifeWords.In("Age", pooled.Table.Unit)) { Min = 0 },
                        new Axis("Reliability") { Percent = true, Max = 1 },
                        [
                            .. grouped
                                .Groups.Select(g =>
                                    (
                                        g.Name,
                                        g.Fit.Table,
                                        Curve: g.Fit.Nonparametric
                                            ?? SurvivalCurve.Of(g.Fit.Table, pooled.Question.Confidence)
                                    )
                                )
                                .Where(g => g.Curve.Status == FitStatus.Ok)
                                .Select(g => LifeFigures.Staircase(g.Name, g.Curve, g.Table)),
                        ]
                    )
                )
                {
                    Message = $"Each {column}'s own data give its reliability at each age",
                }
            );
        }

        return new Section("Groups", blocks);
    }

    private static string Differs(GroupedLifeFit grouped, string column) =>
        grouped switch
        {
            { Competing: true } => "Each mode was fitted as if it alone could end a life",
            { Difference.PValue: var p } => $"Life {(p < GoodnessOfFit.Significance ? "differs" : "does not differ")} "
                + $"significantly by {column} ({Format.P(p)})",
            _ => $"The data do not allow a test of whether life differs by {column}",
        };

    private static LifeDistribution Common(GroupedLifeFit grouped) =>
        grouped.Difference?.Model ?? (grouped.Competing ? LifeDistribution.Weibull : grouped.Pooled.Leading.Name);

    private static TableBlock Table(GroupedLifeFit grouped, string column, LifeDistribution model, string caption)
    {
        LifeFit pooled = grouped.Pooled;
        (string Heading, Func<LifeModel, string> Cell)[] columns =
        [
            model switch
            {
                LifeDistribution.Exponential => (LifeWords.In("Mean life", pooled.Table.Unit), m =>
                    Format.WithLimits(m.Mean)
                ),
                LifeDistribution.Weibull => ("Shape", m => Format.WithLimits(m.Shape)),
                _ => ("Sigma", m => Format.WithLimits(m.Sigma)),
            },
            (LifeWords.In("Median life", pooled.Table.Unit), m => Format.WithLimits(m.Median)),
            pooled.Question.Mission is { } mission
                ? ($"Reliability at {Format.Exact(mission)}", m =>
                    Format.WithLimits(m.MissionReliability, Format.Chance)
                )
                : (LifeWords.In($"B{Format.Exact(pooled.Question.BLives[^1])} life", pooled.Table.Unit), m =>
                    Format.WithLimits(m.BLives is [.., var b] ? b.Life : null)
                ),
        ];
        columns =
            pooled.Question.Requirement is null || grouped.Competing
                ? columns
                : [.. columns, ("Verdict", m => ClassicalFinding.Words(m.Verdict))];
        return new TableBlock(
            "groups",
            caption,
            [column, "Items", "Failures", .. columns.Select(c => c.Heading)],
            [
                .. grouped.Groups.Select(group =>
                    (string[])
                        [
                            group.Name,
                            Format.Exact(group.Fit.Items),
                            Format.Exact(group.Fit.Failures),
                            .. columns.Select(c => c.Cell(group.Fit.Model(model))),
                        ]
                ),
            ]
        );
    }
}
