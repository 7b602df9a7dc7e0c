using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>The cautions that go with exact results.</summary>
internal static class ClassicalWarnings
{
    public static IEnumerable<Warning> Of(ClassicalAssessment result, TestLog log)
    {
        PhaseResult assessed = result.Assessed;
        Question question = result.Question;
        string subject = result.Phases.Count > 1 ? PhaseName.Of(assessed.Name) : "The test";
        if (!result.Pooling.Allowed)
        {
            yield return new Warning(
                "phases_differ",
                "The phases differ significantly, so the figure for all phases together must not be quoted as "
                    + "the system's reliability."
            );
        }

        if (result.Pooling.ChosenConflicts.MinBy(pair => pair.PValue) is { } worst)
        {
            yield return new Warning(
                "pooling_forbidden",
                $"The phases chosen with --pool differ significantly ({PhaseName.Of(worst.Name)} against "
                    + $"{PhaseName.Of(worst.Baseline)}, {Format.P(worst.PValue)}), so their pooled figure must not "
                    + "be quoted as the system's reliability."
            );
        }

        if (assessed.LimitedData)
        {
            string seen = Format.Failures(assessed.Failures);
            yield return new Warning(
                "limited_data",
                $"{subject} had {seen}. With fewer than five the data are limited: rely on the "
                    + "interval, not on any one figure."
            );
        }

        if (assessed.LowerBound > question.Requirement && assessed.Verdict != Verdict.Met)
        {
            string bound = result.PassFail
                ? Format.PercentAgainst(assessed.LowerBound, question.Requirement)
                : Format.Against(assessed.LowerBound, question.Requirement);
            yield return new Warning(
                "passes_one_sided",
                $"{subject} would pass a test plan, because its one-sided {question.Confidence} lower bound "
                    + $"({bound}) is above the requirement, though the two-sided interval is not. If the plan's "
                    + "criterion governs, use --one-sided."
            );
        }

        foreach (PhaseResult phase in result.Phases.Where(p => p.Exposure == 0))
        {
            yield return new Warning(
                "no_exposure",
                $"{PhaseName.Of(phase.Name)} has no exposure, so it has no estimate and is compared with nothing."
                    + (phase.Failures > 0 ? " Its failures still count in the figure for all phases together." : "")
            );
        }

        if (log.Variants.Count > 1)
        {
            yield return new Warning(
                "variants_added",
                $"Each phase's exact result adds its {log.Variants.Count} variants together. "
                    + "It depends on how the test was shared among them, and so do the comparisons between phases."
            );
        }

        if (
            !result.PassFail
            && question.Requirement is < 1 and var required
            && (question.Mission is not null || assessed.LowerBound > 1)
        )
        {
            yield return new Warning(
                "requirement_is_mtbf",
                $"The requirement was read as an MTBF of {Format.Exact(required)}. If it is the chance of "
                    + "completing a mission, write it as a percentage, such as 90%, and give --mission."
            )
            {
                DoubtsReading = true,
            };
        }
    }
}
