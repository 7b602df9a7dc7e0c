using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Pass/fail trials. The level is the log odds of failure, and its prior is that of a beta distribution.
/// </summary>
internal sealed class BinomialCells(CellTable table, PhasesPrior prior) : CellModel(table, prior)
{
    private readonly double priorFailures = prior.Failures ?? Jeffreys;
    private readonly double priorSuccesses = (prior.Failures * prior.Reliability / (1 - prior.Reliability)) ?? Jeffreys;

    public override double Start =>
        Math.Log((Table.Failures.Sum() + Jeffreys) / (Table.Exposure.Sum() - Table.Failures.Sum() + Jeffreys));

    public override double LogLikelihood(int cell, double level) =>
        Kernel(Table.Failures[cell], Table.Exposure[cell] - Table.Failures[cell], level);

    public override double LogPrior(double level) => Kernel(priorFailures, priorSuccesses, level);

    public override double ExpectedFailures(int cell, double level) => Table.Exposure[cell] * LogMath.Logistic(level);

    public override double DrawLevel(RandomStream random) =>
        random.LogGamma(priorFailures) - random.LogGamma(priorSuccesses);

    private static double Kernel(double failures, double successes, double level) =>
        (level < 0 ? failures * level : -successes * level)
        - ((failures + successes) * LogMath.Log1p(Math.Exp(-Math.Abs(level))));
}
