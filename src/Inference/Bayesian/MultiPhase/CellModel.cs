using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The likelihood of each cell, and the prior of the first phase, as functions of a level. A level plus
/// <see cref="Offset"/> is a risk: the log of 1/MTBF, or the log odds of failure.
/// </summary>
internal abstract class CellModel(CellTable table, PhasesPrior prior)
{
    protected const double Jeffreys = 0.5;

    private readonly double logFall = prior.LogFall;

    public CellTable Table { get; } = table;

    public PhasesPrior Prior { get; } = prior;

    /// <summary>A level that roughly fits all the data.</summary>
    public abstract double Start { get; }

    public virtual double Offset => 0;

    /// <summary>
    /// The log of the Weibull shape, which each chain sets on its own copy; null for a model with no shape.
    /// </summary>
    public virtual double? LogShape
    {
        get => null;
        set { }
    }

    public static CellModel OfCounts(CellTable table, PhasesPrior prior) =>
        table.PassFail ? new BinomialCells(table, prior) : new PoissonCells(table, prior);

    /// <summary>The centre of the shift into a phase.</summary>
    public double ExpectedShift(int phase) => phase == Table.Assessed ? logFall : 0;

    /// <summary>The expected shifts up to a phase, added together.</summary>
    public double Drift(int phase) => phase >= Table.Assessed ? logFall : 0;

    /// <summary>A separate model of the same data.</summary>
    public virtual CellModel With(PhasesPrior prior) => OfCounts(Table, prior);

    public abstract double LogLikelihood(int cell, double level);

    /// <summary>The likelihood of all cells, for a chain that changes these levels and effects in place.</summary>
    public virtual CellLogs LogsAt(double[] level, double[] effect) => new(this, level, effect);

    public abstract double LogPrior(double level);

    public abstract double ExpectedFailures(int cell, double level);

    /// <summary>A level drawn from a stated prior.</summary>
    public virtual double DrawLevel(RandomStream random) =>
        random.LogGamma(Prior.Failures!.Value) - Math.Log(Prior.Failures.Value) - Math.Log(Prior.Mtbf!.Value) - Offset;

    /// <summary>The log density of a log failure rate whose rate has a gamma prior.</summary>
    protected double GammaLogPrior(double risk) =>
        Prior is { Failures: { } weight, Mtbf: { } mtbf }
            ? weight * (risk + Math.Log(mtbf) - Math.Exp(risk + Math.Log(mtbf)))
            : Jeffreys * risk;
}
