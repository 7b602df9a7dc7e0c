using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Classical;

/// <summary>The result in terms of a mission and a force.</summary>
internal static class MissionSection
{
    public static Section Of(ClassicalAssessment result, MissionContext mission, Measure measure)
    {
        string length = measure.Mission(mission.Length);

        // Trials with no failures have an estimate, but a certain success is not a forecast to plan on.
        bool flawless = measure.PassFail && result.Assessed.Failures == 0;
        string bound = flawless
            ? $"limit of the {measure.Question.Confidence} interval"
            : $"one-sided {measure.Question.Confidence} bound";
        Interval chance = flawless ? new Interval(null, mission.Reliability.Lower, null) : mission.Reliability;
        Interval failures = flawless
            ? new Interval(null, null, mission.ExpectedFailures.Upper)
            : mission.ExpectedFailures;
        string Stated(Interval value, Func<double?, string> format, string noun = "") =>
            value.Estimate is null
                ? $"{Format.Limits(value, format)}{noun} ({bound})"
                : $"{format(value.Estimate)}{noun} ({measure.Question.Confidence} interval "
                    + $"{Format.Limits(value, format)})";

        string opening = result.Phases.Count > 1 ? $"On the {PhaseName.Of(result.Assessed.Name)} result, the" : "The";
        string text =
            $"{opening} chance that one unit completes {length} with no failure is "
            + Stated(chance, x => Format.PercentAgainst(x, mission.RequiredReliability))
            + (
                mission.RequiredReliability is { } required
                    ? "; at the requirement it would be "
                        + $"{Format.PercentAgainst(required, chance.Estimate ?? chance.Lower)}."
                    : "."
            );
        if (measure.Question.Units is not null)
        {
            string expected = Stated(failures, x => Format.Against(x, mission.AllowedFailures), " failures");
            text +=
                $" A force of {Format.Count(mission.Units, "unit")} should expect {expected} in that mission"
                + (
                    mission.AllowedFailures is { } allowed
                        ? $", against the {Format.Against(allowed, failures.Estimate ?? failures.Upper)} "
                            + "that the requirement allows."
                        : "."
                );
        }

        List<Block> blocks = [new Paragraph(text)];
        if (result.Phases.Count > 1)
        {
            blocks.Add(
                new TableBlock(
                    "mission",
                    $"Chance of completing {length}, by phase",
                    ["Phase", "Chance", $"{measure.Question.Confidence} interval"],
                    [
                        .. result.Phases.Select(p =>
                            (string[])
                                [
                                    p.Name,
                                    Format.Chance(p.MissionReliability?.Estimate),
                                    Format.Limits(p.MissionReliability, Format.Chance),
                                ]
                        ),
                    ]
                )
                {
                    Detail = true,
                }
            );
        }

        return new Section("Mission context", blocks);
    }

    public static string Method(Measure measure) =>
        (
            measure.PassFail
                ? "Mission reliability is the reliability of one trial raised to the number of demands."
                : "Mission reliability is exp(−mission/MTBF). A force's expected failures are units × "
                    + "mission/MTBF, each failure being repaired."
        ) + " The intervals are for the mean: the count in any one mission varies more.";
}
