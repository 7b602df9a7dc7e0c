using RelInvest.Inference.Classical;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Regression;

/// <summary>What <c>assess --profile</c> adds.</summary>
internal static class ProfileReport
{
    private const int MostNamed = 5;
    private const int MostDrawn = 28;
    private const string AsTested = "As tested";
    private const string Reweighted = "Mission profile";

    public static Analysis Of(MissionProfile profile, Measure measure) =>
        new("Mission profile", new { MissionProfile = profile }, profile.Warnings, () =>
            new(
                Finding(profile, measure),
                [
                    new Section(
                        "On the mission profile",
                        [
                            Table(profile, measure) with
                            {
                                Message = Headline(profile, measure),
                            },
                            Figure(profile, measure),
                        ]
                    ),
                ],
                [
                    "The mission profile's failure rate is that at each level of "
                        + $"{profile.Column} times the level's share, added up. Its limits are Fay "
                        + "and Feuer's gamma ones, which are cautious, "
                        + "and are the exact ones when the shares are the test's own.",
                ]
            )
        );

    private static string Finding(MissionProfile profile, Measure measure)
    {
        Question question = measure.Question;
        PhaseResult plain = profile.Unweighted;
        string[] shares =
        [
            .. profile.Levels.Where(level => level.Share > 0).Select(level => $"{Share(level.Share)} {level.Name}"),
        ];
        string value =
            question.OneSided && profile.Mtbf.Estimate is not null
                ? $"{measure.Value(profile.Mtbf.Estimate)} (one-sided "
                    + $"{question.Confidence} lower bound {measure.Bare(profile.LowerBound)})"
                : LifeWords.Stated(profile.Mtbf, question.Confidence, $" {measure.Unit}", measure.Bare);
        return Prose.Sentences(
            $"Reweighted to the mission profile of {Format.FirstFew(shares, MostNamed)}, the MTBF is "
                + $"{value}{LifeWords.Standing(profile.Verdict, measure.Required)}.",
            profile.Verdict == plain.Verdict
                ? ""
                : $"So the verdict depends on the mix: as tested it is \"{plain.Verdict!.Value.Words()}\".",
            question.Mission is { } mission
                ? $"On that profile the chance of completing {measure.Mission(mission)} "
                    + $"is {Format.WithLimits(profile.MissionReliability, Format.Chance)}."
                : ""
        );
    }

    private static string Headline(MissionProfile profile, Measure measure) =>
        profile.Mtbf.Estimate is { } mtbf
            ? $"On the mission profile the MTBF is {measure.Value(mtbf)}, "
                + $"against {measure.Bare(profile.Unweighted.Mtbf!.Estimate)} as tested"
            : $"On the mission profile the MTBF is at least {measure.Value(profile.LowerBound)}";

    private static string Share(double share) => Format.ExactPercent(Math.Round(share, 3));

    private static TableBlock Table(MissionProfile profile, Measure measure)
    {
        PhaseResult plain = profile.Unweighted;
        bool judged = profile.Verdict is not null;
        string Mtbf(Interval? value) => Format.WithLimits(value, measure.Bare);
        return new TableBlock(
            "mission-profile",
            $"MTBF by {profile.Column}, as tested and on the mission profile, "
                + $"with {measure.Question.Confidence} confidence intervals",
            [
                profile.Column,
                "Share of test",
                "Share of mission",
                "Failures",
                measure.Heading,
                .. Prose.When(judged, "Verdict"),
            ],
            [
                .. profile.Levels.Select(level =>
                    (string[])
                        [
                            level.Name,
                            Share(level.TestedShare),
                            Share(level.Share),
                            Format.Exact(level.Failures),
                            Mtbf(level.Mtbf),
                            .. Prose.When(judged, Format.None),
                        ]
                ),
                [
                    AsTested,
                    "100%",
                    Format.None,
                    Format.Exact(plain.Failures),
                    Mtbf(plain.Mtbf),
                    .. Prose.When(judged, ClassicalFinding.Words(plain.Verdict)),
                ],
                [
                    Reweighted,
                    Format.None,
                    "100%",
                    Format.None,
                    Mtbf(profile.Mtbf),
                    .. Prose.When(judged, ClassicalFinding.Words(profile.Verdict)),
                ],
            ]
        );
    }

    private static Figure Figure(MissionProfile profile, Measure measure)
    {
        ProfileLevel[] levels = [.. profile.Levels.Take(MostDrawn)];
        Interval[] parts = Array.ConvertAll(levels, level => level.Mtbf);
        Interval[] wholes = [profile.Unweighted.Mtbf!, profile.Mtbf];
        string[] names =
        [
            .. levels.Select(level => $"{level.Name} ({Share(level.Share)} of mission)"),
            AsTested,
            Reweighted,
        ];
        string[][] notes = [.. parts.Concat(wholes).Select(value => new[] { Format.WithLimits(value, measure.Bare) })];
        return new Figure(
            "mission-profile",
            $"MTBF by {profile.Column}, and for the test as run and as reweighted, "
                + $"with {measure.Question.Confidence} confidence intervals.",
            new Chart(
                measure.Axis([.. parts, .. wholes]),
                new Axis("")
                {
                    Categories = names,
                    Notes = notes,
                    Picked = names.Length - 1,
                },
                [
                    new Intervals($"By {profile.Column}", [.. levels.Select((_, i) => (double)i)], parts)
                    {
                        Horizontal = true,
                        InLegend = false,
                        Muted = true,
                    },
                    new Intervals("Together", [levels.Length, levels.Length + 1], wholes)
                    {
                        Horizontal = true,
                        InLegend = false,
                    },
                    .. measure.RequirementLine(vertical: true),
                ]
            )
        )
        {
            Message = Headline(profile, measure),
            Key = true,
        };
    }
}
