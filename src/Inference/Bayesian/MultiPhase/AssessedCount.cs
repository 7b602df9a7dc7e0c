using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>A count of failures, seen or supposed, in the whole of the phase under assessment.</summary>
internal sealed record AssessedCount(double Exposure, int Failures, bool PassFail)
{
    // Half a failure of prior weight leaves a tail that is e^-20 this far out.
    private const double Margin = 40;

    public static AssessedCount Of(CellTable table)
    {
        (double exposure, int failures) = table.Total(table.InPhase(table.Assessed));
        return new(exposure, failures, table.PassFail);
    }

    /// <summary>Where a likelihood of so many failures in so much exposure peaks, on the scale of risk.</summary>
    public static ClusteredGrid.Peak Peak(double failures, double exposure, bool passFail) =>
        passFail
            // With few failures one side is steeper than the spread suggests, hence the 4.
            ? new(
                Math.Log((failures + 0.5) / (exposure - failures + 0.5)),
                Math.Sqrt((1 / (failures + 4)) + (1 / (exposure - failures + 4)))
            )
            : new(Math.Log(failures + 0.5) - Math.Log(exposure), 1 / Math.Sqrt(failures + 4));

    /// <summary>The chance of no more failures than these from a system exactly at the requirement.</summary>
    public double ChanceOfNoMore(double requirement) =>
        PassFail
            ? Tails.BinomialAtMost(Failures, (long)Exposure, 1 - requirement)
            : Tails.PoissonAtMost(Failures, Exposure / requirement);

    public Verdict? OwnVerdict(Question question) =>
        new PhaseResult("", Exposure, Failures, PassFail, Termination.Time, question).Verdict;

    public double LogLikelihood(double risk) =>
        (Failures * risk) - (Exposure * (PassFail ? LogMath.Add(0, risk) : Math.Exp(risk)));

    /// <summary>
    /// Nodes that resolve this count's likelihood, a bound, and a posterior that rests on the other evidence too.
    /// </summary>
    public double[] Nodes(double bound, Marginal posterior)
    {
        ClusteredGrid.Peak own = Peak(Failures, Exposure, PassFail);
        double spread = Math.Min(own.Spread, posterior.Spread);
        return ClusteredGrid.Around([own, new(posterior.Quantile(0.5), spread), new(bound, spread)], Margin);
    }

    /// <summary>The probability of a risk below a bound, from this count and the other evidence.</summary>
    public double Below(double bound, Func<double, double> logEvidenceElsewhere, Marginal posterior) =>
        TabulatedDensity
            .OfLogs(Nodes(bound, posterior), risk => LogLikelihood(risk) + logEvidenceElsewhere(risk))
            ?.Below(bound)
        ?? 0;
}
