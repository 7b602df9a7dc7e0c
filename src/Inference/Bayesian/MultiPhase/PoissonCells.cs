namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>Failures counted over an exposure. The level is the log failure rate.</summary>
internal sealed class PoissonCells(CellTable table, PhasesPrior prior) : CellModel(table, prior)
{
    private readonly double[] logExposure = Array.ConvertAll(table.Exposure, Math.Log);
    private readonly int[] failures = table.Failures;

    public override double Start => Math.Log(failures.Sum() + Jeffreys) - Numerics.LogMath.Sum(logExposure);

    public override double LogLikelihood(int cell, double level)
    {
        double logMean = level + logExposure[cell];
        return (failures[cell] == 0 ? 0 : failures[cell] * logMean) - Math.Exp(logMean);
    }

    public override CellLogs LogsAt(double[] level, double[] effect) => new PoissonCellLogs(this, level, effect);

    public override double LogPrior(double level) => GammaLogPrior(level);

    public override double ExpectedFailures(int cell, double level) => Math.Exp(level + logExposure[cell]);
}
