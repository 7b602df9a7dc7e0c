using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The risk that borrowing runs, with the other phases as they were observed. No prior gains power without raising it,
/// so it is stated, not removed.
/// </summary>
public sealed record BorrowingRisk
{
    private const int MostFall = 10;
    private const int FallSteps = 16;
    private const int MostFailures = 1_000_000_000;

    private BorrowingRisk() { }

    /// <summary>
    /// The most failures in the phase that would still give a verdict of met; null if none would, or with no
    /// <see cref="ConsumerRisk"/>.
    /// </summary>
    public int? MostFailuresMet { get; private init; }

    /// <summary>
    /// The chance of a verdict of met for a system exactly at the requirement in that phase. It is null for Weibull
    /// lives, whose verdict does not follow from a count, and for any phase of a family but the last.
    /// </summary>
    public double? ConsumerRisk { get; private init; }

    /// <summary>
    /// The same chance when the phase is judged by its own exact interval; null where <see cref="ConsumerRisk"/> is.
    /// </summary>
    public double? OwnConsumerRisk { get; private init; }

    /// <summary>
    /// The least factor, up to 10, by which the MTBF (for trials, the odds of success) must be expected to fall on
    /// entering the phase for met to be lost. It is null if the verdict is not met, if no such fall loses it, or if
    /// there is no earlier phase.
    /// </summary>
    public double? TippingFall { get; private init; }

    /// <summary>
    /// Where no fall lost met, the greatest that was tried: 10, or less if the draws cannot show so great a fall.
    /// </summary>
    public double? FallSurvived { get; private init; }

    /// <summary>
    /// Null with no requirement, with no exposure in the phase, or with no other phase or stated prior to borrow from.
    /// </summary>
    internal static BorrowingRisk? Of(
        CellModel model,
        PhasesSolution solution,
        PhaseEstimate overall,
        Question question
    )
    {
        CellTable table = model.Table;
        var seen = AssessedCount.Of(table);
        int[] others = table.Where(cell => cell % table.Phases.Length != table.Assessed && table.Exposure[cell] > 0);
        bool borrows = others.Length > 0 || model.Prior.Failures is not null;
        if (question.Requirement is not { } required || seen.Exposure == 0 || !borrows)
        {
            return null;
        }

        double bound = table.Risk(required);
        bool met = overall.Verdict == Verdict.Met;
        bool canTip = met && table.Assessed > table.Anchor;
        BorrowingRisk risk = canTip
            ? Tipping(solution.BelowAfterFall(seen, bound), model.Prior.LogFall, question)
            : new BorrowingRisk();
        bool countable = seen.PassFail || seen.Exposure / required < MostFailures / 2;
        if (!countable || solution.LogEvidenceElsewhere(0) is not { } elsewhere)
        {
            return risk;
        }

        // The search keeps to the side of the count seen that the reported verdict shows, which Monte Carlo error could
        // otherwise contradict.
        bool Meets(AssessedCount count)
        {
            bool settled = met ? count.Failures <= seen.Failures : count.Failures >= seen.Failures;
            return settled
                ? met
                : count.Below(bound, elsewhere, solution.Overall) > PosteriorVerdict.Threshold(question);
        }

        int most = MostMet(seen, Meets);
        int ownMost = MostMet(seen, count => count.OwnVerdict(question) == Verdict.Met);
        return risk with
        {
            MostFailuresMet = most < 0 ? null : most,
            ConsumerRisk = (seen with { Failures = most }).ChanceOfNoMore(required),
            OwnConsumerRisk = (seen with { Failures = ownMost }).ChanceOfNoMore(required),
        };
    }

    // It is −1 where even no failures would not do.
    private static int MostMet(AssessedCount seen, Func<AssessedCount, bool> meets)
    {
        int most = seen.PassFail ? (int)seen.Exposure : MostFailures;
        return (Roots.First(failures => !meets(seen with { Failures = failures }), 0, most) - 1) ?? most;
    }

    // A fall so large that the data reject it borrows less again, so the first crossing is found by steps.
    private static BorrowingRisk Tipping(Func<double, double?> meetsAfter, double expected, Question question)
    {
        double Margin(double logFall) =>
            (meetsAfter(logFall - expected) - PosteriorVerdict.Threshold(question)) ?? double.NaN;

        double[] steps = expected < Math.Log(MostFall) ? Grid.Linear(expected, Math.Log(MostFall), FallSteps + 1) : [];
        double? survived = null;
        for (int i = 1; i < steps.Length; i++)
        {
            double margin = Margin(steps[i]);
            if (double.IsNaN(margin))
            {
                break;
            }

            if (margin <= 0)
            {
                return new BorrowingRisk
                {
                    TippingFall = Math.Exp(Roots.Between(Margin, steps[i - 1], steps[i], 1e-6) ?? steps[i - 1]),
                };
            }

            survived = i == FallSteps ? MostFall : Math.Exp(steps[i]);
        }

        return new BorrowingRisk { FallSurvived = survived };
    }
}
