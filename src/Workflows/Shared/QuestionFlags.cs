using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>The flags that make up a <see cref="Question"/>. A command takes those that apply to it.</summary>
internal static class QuestionFlags
{
    public static Option<(double Value, bool Percent)?> Requirement { get; } = Flag.Parsed<(double, bool)>(
        "--requirement",
        "X",
        "The required MTBF or, for pass/fail trials, chance of success. For a timed test, 0.9 or 90% is the required chance of completing --mission.",
        "an MTBF greater than 0, or a chance such as 0.9 or 90%",
        text => text.EndsWith('%')
            ? (Flag.Number(text[..^1]) is > 0 and < 100 and var percent ? (percent / 100, true) : null)
            : (Flag.Number(text) is > 0 and var value ? (value, false) : null));

    public static Option<bool> OneSided { get; } = Flag.Switch("--one-sided", "Judge the requirement by the one-sided lower bound, as a test plan does.");

    public static Option<double?> Mission { get; } =
        Flag.Positive("--mission", "Length of a mission, in the unit of exposure; for pass/fail trials, its number of demands.");

    public static Option<int?> Units { get; } = Flag.Count("--units", "Units in the force that carries out --mission.", 1);

    public static Option<string?> Phase { get; } = Flag.Text("--phase", "NAME", "The phase under assessment. Default: the last.");

    public static Option<string?> Baseline { get; } =
        Flag.Text("--baseline", "NAME", "The phase or system that the others are compared with. Default: the first.");

    public static Option<double?> Significance { get; } =
        Flag.Probability("--significance", "The p-value below which a difference, trend or poor fit is significant. Default 0.05.");

    /// <summary>The question that the run's flags ask of timed or pass/fail data.</summary>
    public static Question Ask(this Invocation run, bool passFail)
    {
        var question = new Question
        {
            Confidence = run.Confidence,
            Requirement = run.Get(Requirement) is { } given ? Required(given.Value, given.Percent, passFail, run.Get(Mission)) : null,
            OneSided = run.Get(OneSided),
            Mission = run.Get(Mission),
            Units = run.Get(Units),
            Phase = run.Get(Phase),
            Baseline = run.Get(Baseline),
        };
        return run.Get(Significance) is { } significance ? question with { Significance = significance } : question;
    }

    /// <summary>Whether the requirement of a timed test is a chance of completing the mission.</summary>
    public static bool RequiresChance(this Invocation run) => run.Get(Requirement) is var (value, percent) && IsChance(value, percent, run.Get(Mission));

    // Nobody requires an MTBF that is both below 1 and shorter than one mission.
    private static bool IsChance(double value, bool percent, double? mission) => percent || (value < 1 && mission >= 1);

    private static double Required(double value, bool percent, bool passFail, double? mission)
    {
        if (passFail)
        {
            Guard.That(value is < 1 or (>= 2 and < 100),
                $"--requirement is {Format.Exact(value)}, but for pass/fail trials it is a chance of success below 1, such as 0.8 or 80%.");
            return value < 1 ? value : value / 100;
        }

        Guard.That(!percent || mission is not null,
            "--requirement is a percentage, but this test is timed. Give the required MTBF, or add the --mission that the chance is for.");
        return IsChance(value, percent, mission) ? -mission!.Value / Math.Log(value) : value;
    }
}
