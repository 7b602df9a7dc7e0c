using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>The cautions that go with the phases model.</summary>
internal static class PhasesWarnings
{
    public const string MetByBorrowing = "met_by_borrowing";

    public static IEnumerable<Warning> Of(PhasesPosterior result) =>
        [
            .. ConflictTest.Warn(
                result.Conflicts.Where(test => test.Against != ConflictTest.Prior),
                "phases_conflict",
                result.Prior.BorrowWeight is null
                    ? "The Bayesian model borrows less across a conflict, "
                        + "but still draws each phase toward the other: read it beside each phase's own result."
                    : "A fixed weight borrows as much across a conflict as without one: "
                        + "rely on each phase's own result."
            ),
            .. ConflictTest.WarnOfPriors(result.Conflicts),
            .. result.PredictiveCheck.Warnings(),
            .. OfBorrowing(result),
            .. OfAssumptions(result.Table, result.Prior),
            .. OfEvidence(result),
        ];

    /// <summary>Where borrowing misleads with no sign of it in the data.</summary>
    public static IEnumerable<Warning> OfAssumptions(CellTable table, PhasesPrior prior)
    {
        if (table.Assessed > table.Anchor && table.Total(table.InPhase(table.Assessed)).Exposure > 0)
        {
            string beyond = prior.Degradation > 0 ? ", beyond the loss expected" : "";
            string variants = table.IsFamily ? " Variants are drawn together too, which flatters the worst." : "";
            yield return new Warning(
                "borrowing_assumes_no_fall",
                "The Bayesian intervals draw the phases together, "
                    + $"so they flatter {PhaseName.Of(table.Phases[table.Assessed])} if it is much harsher than "
                    + $"the phase before{beyond}. A short test cannot show that: "
                    + $"state an expected loss with --degradation.{variants}"
            );
        }
        else if (table.IsFamily)
        {
            yield return new Warning(
                "variants_drawn_together",
                "The Bayesian intervals draw the variants together, which flatters the worst."
            );
        }
    }

    private static IEnumerable<Warning> OfBorrowing(PhasesPosterior result)
    {
        string phase = result.Table.Phases.Length > 1 ? PhaseName.Of(result.Overall.Name) : "the test";
        if (
            result is
            { Borrowing: not null, Overall: { Verdict: Verdict.Met, OwnVerdict: not Verdict.Met and { } own } }
        )
        {
            (string also, string constant) = result.Shape is null
                ? ("", "")
                : (" or by the Weibull shape", ", at a constant failure rate,");
            yield return new Warning(
                MetByBorrowing,
                $"The Bayesian verdict is \"met\" only by borrowing{also}: "
                    + $"on the data of {phase} alone{constant} it is \"{own.Words()}\"."
            );
        }
    }

    private static IEnumerable<Warning> OfEvidence(PhasesPosterior result)
    {
        CellTable table = result.Table;
        int failures = table.Failures.Sum();
        if (result.FindingChanges)
        {
            yield return new Warning(
                "sensitive_to_borrowing",
                $"The Bayesian finding for {Names.Some(result.Sensitivity.SelectMany(v => v.Changed))} "
                    + "changes with the strength of borrowing, "
                    + "so it rests on the prior as well as on the data."
            );
        }

        if (
            table.Phases.Length > 1
            && result.Overall is { ProbabilityMeets: >= 0.5, Verdict: not Verdict.Met } row
            && row.Traditional?.Estimate < result.Question.Requirement
        )
        {
            yield return new Warning(
                "borrowing_lifts_estimate",
                $"The Bayesian estimate for {PhaseName.Of(row.Name)} reaches the requirement, "
                    + "but the estimate from its own data does not. "
                    + "If that phase was really harsher than the others, "
                    + "borrowing from them overstates its reliability, and a short test cannot show it."
            );
        }

        if (failures == 0 && result.Prior.Failures is null)
        {
            yield return new Warning(
                "no_failures",
                "Nothing failed in any phase, so the posterior's median and upper "
                    + "limit come from the prior's half failure. Quote only the lower limit."
            );
        }

        if (result.Prior.Failures > failures)
        {
            yield return new Warning(
                "prior_outweighs_data",
                $"The prior is worth {Format.Count(result.Prior.Failures.Value, "failure")}, "
                    + $"and the data hold only {failures}. "
                    + "The result is mostly the prior's."
            );
        }

        if (
            Array.ConvertAll(
                table.Where(c => c % table.Phases.Length == table.Assessed && table.Exposure[c] == 0),
                table.Name
            ) is
            { Length: > 0 } untested
        )
        {
            yield return new Warning(
                "untested",
                $"There is no exposure for {Names.Some(untested)}. "
                    + "What is shown there is a prediction from the other data, not a demonstration."
            );
        }

        if (result.Shape is { Lower: < 1.25 * WeibullCells.LeastShape } or { Upper: > 0.8 * WeibullCells.MostShape })
        {
            yield return new Warning(
                "shape_at_limit",
                "The Weibull shape is near an end of its range, "
                    + $"{WeibullCells.LeastShape} to {WeibullCells.MostShape}, "
                    + "so the model does not suit these times. Look for ties or mixed units."
            );
        }

        if (table.Unexposed.Count > 0)
        {
            yield return new Warning(
                "failures_without_exposure",
                $"The Bayesian model leaves out the failures of {Names.Some(table.Unexposed)}, "
                    + "because they have no exposure. "
                    + "It may therefore be optimistic: give the exposure if it is known."
            );
        }
    }
}
