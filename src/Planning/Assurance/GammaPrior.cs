using RelInvest.Numerics;

namespace RelInvest.Planning.Assurance;

/// <summary>
/// A gamma prior on the failure rate. The count is then negative binomial, and the risks are finite sums.
/// </summary>
internal sealed class GammaPrior(double failures, double priorExposure) : AssurancePrior
{
    public double Failures { get; } = failures;

    public double Exposure { get; } = priorExposure;

    public override double Below(double mtbf) => Tails.GammaUpper(Failures, Exposure / mtbf);

    internal override double Quantile(double p) => Exposure / Quantiles.Gamma(1 - p, Failures);

    internal override AssurancePrior Borrowing(bool stronger) =>
        stronger ? new GammaPrior(2 * Failures, 2 * Exposure) : new GammaPrior(Failures / 2, Exposure / 2);

    internal override Func<double, int, PosteriorRisks> Risks(double requirement, double goal) =>
        (exposure, allowed) =>
        {
            double total = Exposure + exposure;

            // ln P(n failures), which each term steps on to the next.
            double logCount = -Failures * LogMath.Log1p(exposure / Exposure);

            // ln P(pass), ln P(pass and MTBF < requirement), and P(pass and MTBF > goal).
            double logPass = double.NegativeInfinity;
            double logPassBad = double.NegativeInfinity;
            double passGood = 0;
            for (int n = 0; n <= allowed; n++)
            {
                logPass = LogMath.Add(logPass, logCount);
                logPassBad = LogMath.Add(logPassBad, logCount + Tails.GammaLogUpper(Failures + n, total / requirement));
                passGood += Math.Exp(logCount + Tails.GammaLogLower(Failures + n, total / goal));
                logCount += Math.Log((Failures + n) / (n + 1) * exposure / total);
            }

            double fail = Tails.BetaLower(allowed + 1, Failures, exposure / total);
            double failGood = Tails.GammaLower(Failures, Exposure / goal) - passGood;
            return PosteriorRisks.Of(Math.Exp(logPass), Math.Exp(logPassBad - logPass), fail, failGood);
        };
}
