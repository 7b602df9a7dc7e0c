namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The draws of the phases model, a column for each parameter. A cell's risk is its phase's plus its variant's effect.
/// </summary>
internal sealed class PhaseDraws(int phases, int variants) : IDrawStore
{
    public int Parameters => phases + variants + 2;

    /// <summary>By phase, then by draw.</summary>
    public double[][] Risks { get; } = new double[phases][];

    /// <summary>By variant, then by draw.</summary>
    public double[][] Effects { get; } = new double[variants][];

    /// <summary>ln τ.</summary>
    public double[] LogSpreads { get; private set; } = [];

    /// <summary>The log of the Weibull shape; 0 for a model with none.</summary>
    public double[] LogShapes { get; private set; } = [];

    public void Lengthen(int length)
    {
        foreach (double[][] columns in (double[][][])[Risks, Effects])
        {
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i] = ChainRun.Lengthened(columns[i] ?? [], length);
            }
        }

        LogSpreads = ChainRun.Lengthened(LogSpreads, length);
        LogShapes = ChainRun.Lengthened(LogShapes, length);
    }
}
