using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Bayesian;

/// <summary>What every Bayesian report shares: convergence, the predictive check and the tests of conflict.</summary>
internal static class BayesianSections
{
    private const int MostListed = 60;

    public const string PhasesConflict = "phases_conflict";
    public const string Sensitive = "sensitive_to_borrowing";

    /// <summary>The codes of the warnings that <see cref="FailedChecks"/> gives in full.</summary>
    public static IReadOnlyList<string> CheckCodes { get; } =
    [PhasesConflict, "prior_conflict", "system_conflict", "poor_fit"];

    /// <summary>
    /// The sentence that must come before any finding, with its trailing space; empty when the run converged.
    /// </summary>
    public static string Caveat(Diagnostics diagnostics) =>
        diagnostics.Converged
            ? ""
            : $"The sampling has not converged (R-hat {Format.Number(diagnostics.MaxRHat, 4)}, "
                + $"effective sample size {Format.Number(diagnostics.MinEss)}), "
                + "so do not quote the Bayesian figures; run it again with more --draws. ";

    /// <summary>A posterior probability. Its tails are not known to many digits, and it is never 0 or 1.</summary>
    public static string Chance(double? probability) =>
        probability switch
        {
            < 0.001 => "<0.1%",
            > 0.999 => ">99.9%",
            < 0.1 => Format.Number(100 * probability, probability < 0.01 ? 1 : 2) + "%",
            _ => Format.Percent(probability),
        };

    public static string ChanceInWords(double? probability) =>
        Chance(probability).Replace("<", "below ").Replace(">", "above ");

    public static string WhenFindingChanges(bool judged) =>
        judged
            ? "A finding changes when its verdict does: met, demonstrated, not demonstrated or failed."
            : "A finding changes when its median leaves the middle half of the reported posterior.";

    /// <summary>What a finding must say of failed checks.</summary>
    public static string FailedChecks(IReadOnlyList<Warning> warnings) =>
        Prose.Sentences(CheckCodes.Select(code => Prose.Said(warnings, code)));

    public static IEnumerable<Block> Predictive(PredictiveCheck check, Confidence confidence, string subject)
    {
        if (check.Counts.Count == 0)
        {
            yield break;
        }

        PredictedCount worst = check.Counts.MinBy(c => c.PValue)!;
        yield return new Paragraph(
            $"The model {(check.Fits ? "reproduces" : "does not reproduce")} the "
                + $"failure counts (posterior predictive {Format.P(check.PValue)}). "
                + $"{(check.Counts.Count > 1 ? "The least well predicted is " + worst.Name + ", which" : worst.Name)} "
                + $"had {Format.Count(worst.Observed, "failure")} where a repeat would give "
                + $"{Format.Limits(worst.Predicted, Whole)}."
                + (check.Fits ? " With few failures this check finds only a gross misfit." : "")
        );
        yield return new TableBlock(
            "predictive-check",
            "Failures seen, and failures that the model predicts for a repeat of the same test",
            [subject, "Seen", "Predicted", $"{confidence} interval", "p-value"],
            [
                .. check.Counts.Select(c =>
                    (string[])
                        [
                            c.Name,
                            Format.Exact(c.Observed),
                            Whole(c.Predicted.Estimate),
                            Format.Limits(c.Predicted, Whole),
                            Format.PValue(c.PValue),
                        ]
                ),
            ]
        )
        {
            Detail = true,
        };
    }

    public static IEnumerable<Block> Conflicts(IReadOnlyList<ConflictTest> tests, string whenNoneTested)
    {
        // A conflict that was found is put in words beside the finding.
        if (!tests.Any(test => test.Conflicts))
        {
            yield return new Paragraph(
                tests.Count switch
                {
                    0 => whenNoneTested,
                    <= 2 => Prose.Sentences(
                        tests.Select(test =>
                            $"{test.Subject} shows no conflict with "
                            + $"{PhaseName.Of(test.Against)} ({Format.P(test.PValue)})."
                        )
                    ),
                    _ => $"None of the {tests.Count} tests of conflict is significant.",
                }
            );
        }

        if (tests.Count > 2)
        {
            yield return new TableBlock(
                "conflicts",
                "Tests of conflict between sources of information",
                ["Data", "Tested against", "p-value", "Conflict"],
                [
                    .. tests.Select(test =>
                        (string[])[test.Name, test.Against, Format.PValue(test.PValue), Prose.YesNo(test.Conflicts)]
                    ),
                ]
            )
            {
                Detail = true,
            };
        }
    }

    public static IEnumerable<Block> Convergence(Diagnostics diagnostics)
    {
        if (diagnostics.Method == Computation.Quadrature)
        {
            yield return new Paragraph(
                "The posterior was computed by numerical integration, "
                    + "so it has no Monte Carlo error and no convergence to check."
            );
            yield break;
        }

        string draws =
            diagnostics.Method == Computation.MarkovChains
                ? $"{diagnostics.Chains} chains gave {Format.Exact(diagnostics.Draws)} "
                    + $"draws and {(diagnostics.Converged ? "converged" : "did not converge")}"
                : $"The result rests on {Format.Exact(diagnostics.Draws)} independent draws";
        yield return new Paragraph(
            $"{draws}: the largest R-hat is {Format.Number(diagnostics.MaxRHat, 4)} "
                + $"and the least effective sample size {Format.Number(diagnostics.MinEss)}."
        );
        IEnumerable<QuantityDiagnostics> listed =
            diagnostics.Quantities.Count > MostListed
                ? diagnostics.Quantities.OrderBy(q => Math.Min(q.BulkEss, q.TailEss)).Take(MostListed)
                : diagnostics.Quantities;
        yield return new TableBlock(
            "convergence",
            diagnostics.Quantities.Count > MostListed
                ? $"Convergence of the {MostListed} least well sampled quantities"
                : "Convergence of each sampled quantity",
            ["Quantity", "R-hat", "Bulk ESS", "Tail ESS", "Monte Carlo error"],
            [
                .. listed.Select(q =>
                    (string[])
                        [
                            q.Name,
                            Format.Number(q.RHat, 4),
                            Format.Number(q.BulkEss),
                            Format.Number(q.TailEss),
                            Format.Number(q.MonteCarloError, 2),
                        ]
                ),
            ]
        )
        {
            Detail = true,
            Note =
                "R-hat is rank-normalized and split. ESS is effective sample size. "
                + "The Monte Carlo error is that of the median, in the quantity's own unit.",
        };
    }

    private static string Whole(double? count) => Format.Exact(count ?? 0);
}
