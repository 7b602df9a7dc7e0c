using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>A sampler of a vector of parameters.</summary>
internal interface IChain
{
    /// <summary>Forgets the starting point and tunes the moves.</summary>
    void WarmUp();

    /// <summary>Moves on, and writes the new draw at an index of its store.</summary>
    void Next(int index);
}

/// <summary>Where the chains of one run keep their draws, chain after chain.</summary>
internal interface IDrawStore
{
    /// <summary>The number of values in a draw.</summary>
    int Parameters { get; }

    /// <summary>Makes room for chains of a new length, each of which keeps the draws that it has.</summary>
    void Lengthen(int length);
}

/// <summary>Several chains run in parallel, with the distribution and diagnostics of each quantity.</summary>
internal sealed class ChainRun
{
    public const int Chains = 4;

    private const int FirstDraws = 40_000;

    // Over 625 parameters start with fewer draws, which saves memory and can still reach the target.
    private const int MostFirstValues = 25_000_000;
    private const int MostDrawsUnasked = 600_000;
    private const int MostValues = 60_000_000;
    private const int MostWorkers = 8;
    private const int StepsPerReport = 1024;

    private readonly ChainMixing.Result[] mixing;

    private ChainRun(Quantity[] quantities, int length, Computation method)
    {
        mixing = Diagnose(quantities, length);
        Draws = new PosteriorDraws(quantities, length);
        var described = new QuantityDiagnostics[quantities.Length];
        for (int q = 0; q < described.Length; q++)
        {
            described[q] = Describe(quantities[q], mixing[q]);
        }

        Diagnostics = new Diagnostics(method, Chains, Draws.Count, described);
    }

    public PosteriorDraws Draws { get; }

    public Diagnostics Diagnostics { get; }

    /// <summary>The distribution of a quantity, on its unbounded scale.</summary>
    public Marginal this[int quantity] => mixing[quantity].Distribution;

    /// <summary>
    /// Runs the draws asked for or, if none are, lengthens the chains until they reach the target effective sample
    /// size. <paramref name="quantities"/> is called once the store is filled.
    /// </summary>
    /// <exception cref="InvalidInputException">The draws asked for would not fit in memory.</exception>
    public static ChainRun Of(
        Func<RandomStream, IChain> start,
        IDrawStore store,
        Func<Quantity[]> quantities,
        Sampling sampling,
        Computation method
    )
    {
        int most = MostValues / store.Parameters;
        int mostUnasked = Math.Min(most, MostDrawsUnasked);
        int draws = sampling.Draws ?? Math.Min(FirstDraws, MostFirstValues / store.Parameters);
        Guard.That(
            draws <= most,
            $"--draws is {Format.Exact(draws)}, but a model of {store.Parameters} parameters "
                + $"can keep at most {Format.Exact(most)} in memory."
        );
        var chains = new IChain?[Chains];
        int kept = 0;
        while (true)
        {
            int length = LengthFor(draws);
            int done = Chains * kept;
            void Report() => sampling.Progress?.Report((double)Interlocked.Add(ref done, StepsPerReport) / draws);

            store.Lengthen(length);
            Replicates.InParallel(Chains, c =>
            {
                // Each chain is made on its own thread, so that no two share a cache line.
                if (chains[c] is not { } chain)
                {
                    chain = start(new RandomStream(sampling.Seed, c));
                    chain.WarmUp();
                    chains[c] = chain;
                }

                Advance(chain, (c * length) + kept, (c + 1) * length, Report);
            });
            var run = new ChainRun(quantities(), length, method);
            double ess = run.Diagnostics.MinEss ?? 0;
            bool enough = ess >= Sampling.TargetEss && run.Diagnostics.Converged;
            if (enough || sampling.Draws is not null || draws >= mostUnasked)
            {
                return run;
            }

            double growth = Math.Max(1.2, 1.15 * Sampling.TargetEss / ess);
            draws = (int)Math.Min(mostUnasked, 1000 * Math.Ceiling(draws * growth / 1000));
            kept = length;
        }
    }

    /// <summary>Indices spread evenly over a number of draws, for work that needs only some of them.</summary>
    public static int[] Spaced(int count, int draws)
    {
        int[] indices = new int[count];
        for (int i = 0; i < count; i++)
        {
            indices[i] = (int)((long)i * draws / count);
        }

        return indices;
    }

    /// <summary>A column of draws with room for chains of a new length, and each chain's draws at its start.</summary>
    public static T[] Lengthened<T>(T[] column, int length)
    {
        int kept = column.Length / Chains;
        T[] longer = GC.AllocateUninitializedArray<T>(Chains * length);
        for (int c = 0; c < Chains; c++)
        {
            Array.Copy(column, c * kept, longer, c * length, kept);
        }

        return longer;
    }

    /// <summary>Indices spread evenly over this run's draws.</summary>
    public int[] Spaced(int count) => Spaced(count, Draws.Count);

    private static int LengthFor(int draws) => (draws + Chains - 1) / Chains;

    private static void Advance(IChain chain, int from, int to, Action report)
    {
        for (int i = from; i < to; i++)
        {
            chain.Next(i);
            if ((i + 1 - from) % StepsPerReport == 0)
            {
                report();
            }
        }
    }

    private static ChainMixing.Result[] Diagnose(Quantity[] quantities, int length)
    {
        var results = new ChainMixing.Result[quantities.Length];
        int workers = Math.Min(Environment.ProcessorCount, Math.Min(quantities.Length, MostWorkers));
        int taken = 0;
        Replicates.InParallel(workers, _ =>
        {
            var scratch = new ChainMixing(Chains, length);
            double[] values = GC.AllocateUninitializedArray<double>(Chains * length);

            // The last quantities tend to cost most, so they are taken first.
            int q;
            while ((q = quantities.Length - Interlocked.Increment(ref taken)) >= 0)
            {
                Fill(values, quantities[q].Draw);
                results[q] = scratch.Of(values);
            }
        });
        return results;
    }

    private static void Fill(double[] values, Func<int, double> draw)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = draw(i);
        }
    }

    // The median's rank has a standard error of ½ over the root of the effective sample size.
    private static QuantityDiagnostics Describe(Quantity quantity, ChainMixing.Result result)
    {
        double rankError = Math.Min(0.49, 0.5 / Math.Sqrt(result.BulkEss));
        double above = quantity.Report(result.Distribution.Quantile(0.5 + rankError));
        double below = quantity.Report(result.Distribution.Quantile(0.5 - rankError));
        double error = Math.Abs(above - below) / 2;
        return new QuantityDiagnostics(
            quantity.Name,
            result.RHat,
            result.BulkEss,
            result.TailEss,
            double.IsFinite(error) ? error : null
        );
    }
}
