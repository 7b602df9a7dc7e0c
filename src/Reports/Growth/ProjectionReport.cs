using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using static RelInvest.Reports.Growth.GrowthWords;
using static RelInvest.Reports.Prose;

namespace RelInvest.Reports.Growth;

/// <summary>The report of <c>growth project</c>, and the parts of it that an assessment includes.</summary>
internal static class ProjectionReport
{
    private const int MostListed = 40;

    public static Analysis Of(ProjectionResult result, ExposureUnit unit) =>
        new(
            "Reliability projection",
            new Merged(
                new
                {
                    Unit = result.PassFail ? "trials" : unit.Name,
                    result.Question.Confidence,
                    result.Question.Requirement,
                    result.Goal,
                },
                result
            ),
            result.Warnings,
            () => Narrate(result, MeasureOf(result, unit))
        );

    /// <summary>The projection, in one sentence.</summary>
    public static string Summary(ProjectionResult result, ExposureUnit unit) =>
        Sentences(Answer(result, MeasureOf(result, unit)), Doubt(result));

    /// <summary>
    /// One section for an assessment, whose own finding gives the <see cref="Summary"/>: the three levels and each
    /// fix's worth.
    /// </summary>
    public static Section Section(ProjectionResult result, ExposureUnit unit)
    {
        Measure measure = MeasureOf(result, unit);
        Block[] fixes = result.Fixes.Count > 0 ? [Fixes(result, measure) with { Detail = true }] : [];
        var text = new Paragraph(
            Sentences(
                result.Projected is null ? Answer(result, measure) : "",
                Context(result, measure),
                Strategy(result)
            )
        );
        return new Section("Projection after the fixes", [text, .. Levels(result, measure), .. fixes]);
    }

    public static IReadOnlyList<string> Methods(ProjectionResult result) =>
        result.Potential is null
            ? []
            :
            [
                "Projection: "
                    + result.Model switch
                    {
                        ProjectionModel.Ampm =>
                            "the AMSAA Maturity Projection Model. Mode rates follow a gamma distribution, "
                                + "fitted to the first occurrences of the modes with a fix; repeat failures are not "
                                + "used, and every fix is credited with the mean effectiveness.",
                        ProjectionModel.Discrete =>
                            "Hall and Mosleh's discrete model. Each mode's observed chance of failure is "
                                + "shrunk, by a factor fitted to how often modes repeat, and then reduced by its "
                                + "fix; what the shrinking takes away is given to the modes not yet seen.",
                        _ => "the "
                            + $"{(result.Model == ProjectionModel.AmsaaCrow ? "AMSAA-Crow" : "Crow Extended")} "
                            + "model. The demonstrated failure rate "
                            + (
                                result.Classes.Any(c => c.Name == nameof(ModeClass.BC))
                                    ? "(the end of the growth curve, with its unbiased shape)"
                                    : "(failures over exposure)"
                            )
                            + " is reduced by each BD mode's rate times its fix effectiveness, which "
                            + "gives the growth potential. The projection adds back the rate at which "
                            + "new BD modes were still appearing, times the mean effectiveness, because "
                            + "modes not yet seen get no fix.",
                    },
                "The intervals of the projection and the potential are approximate: gamma intervals "
                    + "for a weighted count of failures, widened for the modes not yet seen and for the "
                    + "error assumed in fix effectiveness.",
            ];

    private static Measure MeasureOf(ProjectionResult result, ExposureUnit unit) =>
        new(result.PassFail, unit, result.Question);

    private static Narrative Narrate(ProjectionResult result, Measure measure)
    {
        List<Section> sections =
        [
            new("Demonstrated, projected and potential", [new Paragraph(Strategy(result)), .. Levels(result, measure)]),
        ];
        if (result.Fixes.Count > 0)
        {
            Figure[] worth = result.Fixes.Any(fix => fix.Gain > 0) ? [ProjectionFigures.Worth(result, measure)] : [];
            sections.Add(new Section("What each fix is worth", [Fixes(result, measure), .. worth]));
            sections.Add(
                new Section(
                    "Modes not yet seen",
                    [
                        new Paragraph(Unseen(result)),
                        .. result.PassFail ? [] : new[] { ProjectionFigures.Discovery(result, measure) },
                    ]
                )
            );
        }

        return new Narrative(Finding(result, measure), sections, Methods(result))
        {
            Stated = [ProjectionWarnings.JudgedFixes, Outcome.DefaultDecides],
        };
    }

    private static string Finding(ProjectionResult result, Measure measure) =>
        Sentences(
            Answer(result, measure),
            Doubt(result),
            Context(result, measure),
            Said(result.Warnings, ProjectionWarnings.JudgedFixes)
        );

    private static string Context(ProjectionResult result, Measure measure)
    {
        string scale = ProjectionWarnings.Scale(result);
        string goal = result.GoalShareOfPotential switch
        {
            null or 0 => "",
            > 1 => $"; the {GoalName(result)} is above it",
            > 0.8 and var share => $"; the {GoalName(result)} is {Format.Percent(share)} of it{scale}, and programs "
                + "rarely achieve more than 80%",
            var share => $"; the {GoalName(result)} is {Format.Percent(share)} of it{scale}",
        };
        string overlap = result.PassFail ? ", allowing that several modes can fail in one trial" : "";
        return Sentences(
            result.Demonstrated is { } shown
                ? $"The test itself, with {Format.Count(result.Failures, "failure")} in "
                    + $"{measure.Amount(result.Exposure)}, demonstrated {measure.WithInterval(shown)}{overlap}."
                : "",
            result.Potential is { } potential
                ? $"The growth potential, the most that finding and fixing modes in this way can give, is "
                    + $"{measure.WithInterval(potential)}{goal}."
                : ""
        );
    }

    // The cautions that the interval does not allow for, and that a finding pasted alone must carry.
    private static string Doubt(ProjectionResult result)
    {
        bool Warned(string code) =>
            result.Projected is not null && result.Warnings.Any(warning => warning.Code == code);
        string assumption = "";
        if (Warned("projection_several_phases"))
        {
            assumption = "That takes all the phases as one test with no fixes yet made.";
        }
        else if (Warned("projection_rate_not_constant"))
        {
            assumption = "That assumes a constant failure rate during the test, which the data reject.";
        }

        string fit = "";
        if (Warned("projection_counts_disagree"))
        {
            fit = "The model does not reproduce the failures seen, so compare it with the default model.";
        }
        else if (Warned("projection_modes_not_thinning") && result.Projected!.Estimate < result.Demonstrated?.Estimate)
        {
            fit =
                "It is lower than the test's own result because new modes were still appearing so fast, not "
                + "because the fixes do harm.";
        }

        return Sentences(assumption, fit, Defaults(result.Warnings));
    }

    private static string GoalName(ProjectionResult result) =>
        result.Goal == result.Question.Requirement ? "requirement" : "goal";

    private static string Answer(ProjectionResult result, Measure measure) =>
        result.Projected is { } projected
            ? $"With {Format.Count(result.Fixes.Count, "fix", "fixes")} in place, the {measure.Name} is "
                + $"projected to be {measure.WithInterval(projected)}{measure.Standing(result.Verdict)}."
            : $"The {measure.Name} after the fixes cannot be projected. {result.Reason}";

    private static string Strategy(ProjectionResult result)
    {
        if (result.ManagementStrategy is not { } strategy)
        {
            return "";
        }

        string seen = Format.List(
            result.Classes.Select(c => $"{Format.Count(c.Failures, "failure")} of {ClassWords(c)}")
        );
        return $"The test saw {seen}. So the management strategy achieved, the share of failures that fixes "
            + $"address, is {Format.Percent(strategy.Estimate)} "
            + $"({result.Question.Confidence} interval {Format.Limits(strategy, Format.Percent)}). "
            + $"The mean fix effectiveness is {Format.Percent(result.MeanFixEffectiveness)}.";
    }

    private static string ClassWords(ClassTotal total) =>
        total.Name switch
        {
            nameof(ModeClass.A) => "modes that are not fixed (A)",
            nameof(ModeClass.BC) => $"{Format.Count(total.Modes, "mode")} fixed during the test (BC)",
            _ => $"{Format.Count(total.Modes, "mode")} to be fixed after it (BD)",
        };

    private static string Unseen(ProjectionResult result)
    {
        double? share = result.Fit.Unseen / result.Fit.Projected!.Mean;
        string part = share < 1 ? Format.Percent(share) : "nearly all";
        return Sentences(
            $"Modes that the test did not reveal get no fix, and make up {part} of the projected failure rate.",
            $"In another test of this length they would bring about {Format.Number(result.Fit.Unseen, 2)} failures.",
            result.DiscoveryShape is { } shape
                ? $"The discovery shape is {Format.Number(shape)}; below 1, new modes are thinning out."
                : ""
        );
    }

    private static Block[] Levels(ProjectionResult result, Measure measure)
    {
        (string Name, Interval Value)[] levels = ProjectionFigures.Levels(result);
        return levels.Length == 0
            ? []
            :
            [
                new TableBlock(
                    "projection",
                    $"The {measure.Name} before the fixes, after them, and at the limit of growth",
                    ["Level", measure.Heading, $"{result.Question.Confidence} interval"],
                    [.. levels.Select(level => Row(level.Name, level.Value, measure.Bare))]
                )
                {
                    Message = result.Projected is null
                        ? "The fixes cannot be projected"
                        : $"The fixes take the {measure.Name} from "
                            + $"{measure.Bare(result.Demonstrated?.Estimate)} to "
                            + $"{measure.Value(result.Projected.Estimate)}",
                },
                .. levels.Length == 1 ? [] : new[] { ProjectionFigures.Compare(result, measure) },
            ];
    }

    private static TableBlock Fixes(ProjectionResult result, Measure measure)
    {
        double total = result.Fixes.Sum(fix => fix.RateRemoved);
        return new TableBlock(
            "fixes",
            "What each fix is worth, the greatest first",
            ["Mode", "Failures", "Fix effectiveness", "Share of the gain", ProjectionFigures.LossHeading(measure)],
            [
                .. result
                    .Fixes.Take(MostListed)
                    .Select(fix =>
                        new[]
                        {
                            fix.Name,
                            Format.Exact(fix.Failures),
                            Format.Percent(fix.FixEffectiveness),
                            Format.Percent(total > 0 ? fix.RateRemoved / total : null),
                            Format.Number(measure.PassFail ? 100 * fix.Gain : fix.Gain),
                        }
                    ),
            ]
        )
        {
            Note = Sentences(
                "A mode that happened to be seen tends to look more frequent than it is, so a fix is credited "
                    + "with less than its effectiveness times the mode's observed rate.",
                result.Fixes.Count > MostListed
                    ? $"The JSON result lists the other {result.Fixes.Count - MostListed}."
                    : ""
            ),
            Message = $"The fix that is worth most is that of \"{result.Fixes[0].Name}\"",
        };
    }
}
