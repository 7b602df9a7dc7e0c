using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Planning.Assurance;

/// <summary>
/// A beta prior on the chance of success. The count is then beta-binomial, and the risks are finite sums.
/// </summary>
internal sealed class BetaPrior(double successes, double failures) : AssurancePrior
{
    public double Successes { get; } = successes;

    public double Failures { get; } = failures;

    internal override bool PassFail => true;

    public static BetaPrior Of(double successes, double failures)
    {
        Guard.That(
            successes is >= 0.05 and <= 1e6 && failures is >= 0.05 and <= 1e6,
            "--prior-successes and --prior-failures must be from 0.05 to a million."
        );
        return new BetaPrior(successes, failures);
    }

    public override double Below(double mtbf) => Tails.BetaLower(Successes, Failures, mtbf);

    internal override double Quantile(double p) => Quantiles.Beta(p, Successes, Failures);

    internal override double Passes(double exposure, int allowed, double mtbf) =>
        Tails.BinomialAtMost(allowed, (long)exposure, 1 - mtbf);

    internal override AssurancePrior Borrowing(bool stronger) =>
        stronger ? new BetaPrior(2 * Successes, 2 * Failures) : new BetaPrior(Successes / 2, Failures / 2);

    internal override Func<double, int, PosteriorRisks> Risks(double requirement, double goal) =>
        (trials, allowed) =>
        {
            // The terms are those of GammaPrior.Risks, with the beta-binomial chance of n failures.
            double logCount =
                SpecialFunctions.BetaLn(Successes + trials, Failures) - SpecialFunctions.BetaLn(Successes, Failures);
            double logPass = double.NegativeInfinity;
            double logPassBad = double.NegativeInfinity;
            double passGood = 0;
            for (int n = 0; n <= allowed; n++)
            {
                double succeeded = Successes + trials - n;
                double failed = Failures + n;
                logPass = LogMath.Add(logPass, logCount);
                logPassBad = LogMath.Add(
                    logPassBad,
                    logCount + Math.Log(Tails.BetaLower(succeeded, failed, requirement))
                );
                passGood += Math.Exp(logCount) * Tails.BetaLower(failed, succeeded, 1 - goal);
                logCount += Math.Log((trials - n) / (n + 1) * failed / (succeeded - 1));
            }

            double failGood = Tails.BetaLower(Failures, Successes, 1 - goal) - passGood;
            return PosteriorRisks.Of(
                Math.Exp(logPass),
                Math.Exp(logPassBad - logPass),
                -LogMath.Expm1(logPass),
                failGood
            );
        };
}
