using System.Runtime.CompilerServices;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>Which of a chain's parameters have moved since its cells were last evaluated.</summary>
[Flags]
internal enum Moved
{
    Levels = 1,
    Effects = 2,
    Both = Levels | Effects,
}

/// <summary>The cells of a run of variants in a run of phases. Each end is the index after the last.</summary>
internal readonly record struct CellBlock(int FirstVariant, int EndVariant, int FirstPhase, int EndPhase);

/// <summary>
/// The log-likelihood of each cell at one chain's state, kept so that a move evaluates only what it changes.
/// </summary>
/// <param name="model">The likelihood.</param>
/// <param name="level">The chain's level of each phase, which it changes in place.</param>
/// <param name="effect">Likewise its effect of each variant.</param>
internal class CellLogs(CellModel model, double[] level, double[] effect)
{
    protected double[] Level { get; } = level;

    protected double[] Effect { get; } = effect;

    /// <summary>By cell, variant after variant.</summary>
    protected double[] Logs { get; } = new double[level.Length * effect.Length];

    /// <summary>The sum over some cells, as last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(CellBlock block)
    {
        double sum = 0;
        for (int v = block.FirstVariant; v < block.EndVariant; v++)
        {
            for (int p = block.FirstPhase; p < block.EndPhase; p++)
            {
                sum += Logs[(v * Level.Length) + p];
            }
        }

        return sum;
    }

    /// <summary>Evaluates the cells that a move has changed, and returns their sum.</summary>
    public virtual double Evaluate(in CellBlock block, Moved moved)
    {
        double sum = 0;
        for (int v = block.FirstVariant; v < block.EndVariant; v++)
        {
            for (int p = block.FirstPhase; p < block.EndPhase; p++)
            {
                int cell = (v * Level.Length) + p;
                Logs[cell] = model.LogLikelihood(cell, Level[p] + Effect[v]);
                sum += Logs[cell];
            }
        }

        return sum;
    }
}

/// <summary>
/// A Poisson mean is a product of factors for its phase and its variant, so a move takes one exponential for each
/// parameter that it changes, not one for each cell.
/// </summary>
internal sealed class PoissonCellLogs : CellLogs
{
    // Factors are taken about this level, so that no unit of exposure makes them overflow.
    private readonly double centre;

    // By cell: its failures, and their mean at the central level with no effect.
    private readonly int[] failures;
    private readonly double[] centralMeans;

    private readonly double[] phaseFactors;
    private readonly double[] variantFactors;

    public PoissonCellLogs(PoissonCells model, double[] level, double[] effect)
        : base(model, level, effect)
    {
        centre = model.Start;
        failures = model.Table.Failures;
        centralMeans = new double[Logs.Length];
        for (int cell = 0; cell < centralMeans.Length; cell++)
        {
            centralMeans[cell] = model.ExpectedFailures(cell, centre);
        }

        phaseFactors = new double[level.Length];
        variantFactors = new double[effect.Length];
    }

    public override double Evaluate(in CellBlock block, Moved moved)
    {
        // A factor that overflows gives −∞ or NaN, and a slice move rejects both.
        double[] level = Level;
        double[] effect = Effect;
        double[] logs = Logs;
        for (int p = block.FirstPhase; p < block.EndPhase && (moved & Moved.Levels) != 0; p++)
        {
            phaseFactors[p] = Math.Exp(level[p] - centre);
        }

        for (int v = block.FirstVariant; v < block.EndVariant && (moved & Moved.Effects) != 0; v++)
        {
            variantFactors[v] = Math.Exp(effect[v]);
        }

        double sum = 0;
        for (int v = block.FirstVariant; v < block.EndVariant; v++)
        {
            double offset = effect[v] - centre;
            double factor = variantFactors[v];
            for (int p = block.FirstPhase; p < block.EndPhase; p++)
            {
                int cell = (v * level.Length) + p;
                double log = (failures[cell] * (level[p] + offset)) - (centralMeans[cell] * phaseFactors[p] * factor);
                logs[cell] = log;
                sum += log;
            }
        }

        return sum;
    }
}
