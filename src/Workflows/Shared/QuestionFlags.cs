using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>The flags that make up a <see cref="Question"/>. A command takes those that apply to it.</summary>
internal static class QuestionFlags
{
    public static Option<Target?> Requirement { get; } =
        Flag.Target(
            "--requirement",
            "The required MTBF or, for pass/fail trials, chance of success. For a timed test, 0.9 or 90% is the "
                + "required chance of completing --mission."
        );

    public static Option<Target?> Objective { get; } =
        Flag.Target("--objective", "The level hoped for beyond --requirement, in the same terms.");

    public static Option<bool> OneSided { get; } =
        Flag.Switch("--one-sided", "Judge the requirement by the one-sided lower bound, as a test plan does.");

    public static Option<double?> Mission { get; } =
        Flag.Exposure(
            "--mission",
            "Length of a mission, in the unit of exposure; for pass/fail trials, its number of demands."
        );

    public static Option<int?> Units { get; } =
        Flag.Count("--units", "Units in the force that carries out --mission.", 1);

    public static Option<string?> Phase { get; } =
        Flag.Text("--phase", "NAME", "The phase under assessment. Default: the last.");

    public static Option<string?> Baseline { get; } =
        Flag.Text("--baseline", "NAME", "The phase or system that the others are compared with. Default: the first.");

    public static Option<double?> Significance { get; } =
        Flag.Risk(
            "--significance",
            "The p-value below which a difference, trend or poor fit is significant. Default 0.05."
        );

    /// <summary>The question that the run's flags ask of timed or pass/fail data.</summary>
    public static Question Ask(this Invocation run, bool passFail)
    {
        var question = new Question
        {
            Confidence = run.Confidence,
            Requirement = run.Level(Requirement, passFail),
            Objective = run.Level(Objective, passFail),
            OneSided = run.Get(OneSided),
            Mission = run.Get(Mission),
            Units = run.Get(Units),
            Phase = run.Get(Phase),
            Baseline = run.Get(Baseline),
        };
        return run.Get(Significance) is { } significance ? question with { Significance = significance } : question;
    }

    /// <summary>Whether the requirement of a timed test is a chance of completing the mission.</summary>
    public static bool RequiresChance(this Invocation run) => IsChance(run, Requirement);

    /// <summary>
    /// The MTBF, or for pass/fail trials the chance of success, that a flag such as the requirement stands for.
    /// </summary>
    private static double? Level(this Invocation run, Option<Target?> flag, bool passFail)
    {
        if (run.Get(flag) is not var (value, percent))
        {
            return null;
        }

        if (passFail)
        {
            Guard.That(
                value is < 1 or (>= 2 and < 100) && StatedUnits.Of(run, flag) is null,
                $"{flag.Name} is {run.AsWritten(flag)}, but for pass/fail trials it is a chance of success below 1, "
                    + "such as 0.8 or 80%."
            );
            return value < 1 ? value : value / 100;
        }

        Guard.That(
            !percent || run.Has(Mission),
            $"{flag.Name} is a percentage, but this test is timed. Give it as an MTBF, "
                + "or add the --mission that the chance is for."
        );
        return IsChance(run, flag) ? -run.Require(Mission) / Math.Log(value) : value;
    }

    /// <summary>
    /// Doubts a timed test's requirement that looks like a chance. The exact results raise this doubt themselves.
    /// </summary>
    public static void DoubtSmallMtbf(this Invocation run, bool passFail)
    {
        if (
            !passFail
            && run.Get(Requirement) is { Value: < 1 }
            && !run.RequiresChance()
            && StatedUnits.Of(run, Requirement) is null
        )
        {
            run.Doubt(
                "requirement_is_mtbf",
                $"--requirement {run.AsWritten(Requirement)} was taken as an MTBF, because this test is timed. "
                    + "If it is the chance of completing a mission, add --mission; if it is an MTBF, "
                    + "write its unit after it."
            );
        }
    }

    // Nobody requires an MTBF that is both below 1 and shorter than one mission, unless they write its unit.
    private static bool IsChance(Invocation run, Option<Target?> flag) =>
        run.Get(flag) is var (value, percent)
        && (percent || (value < 1 && run.Get(Mission) >= 1 && StatedUnits.Of(run, flag) is null));
}
