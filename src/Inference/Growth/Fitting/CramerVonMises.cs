using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// Crow's Cramér-von Mises test of the power law. Its null distribution depends only on the number of failures, and is
/// simulated.
/// </summary>
internal static class CramerVonMises
{
    // The null distribution has all but stopped changing by this many failures, so longer logs cost no more.
    private const int MostSimulated = 200;
    private const int BlockSize = 5000;

    /// <summary>The test on ln(T/tᵢ) in descending order; null where they are too few.</summary>
    public static GrowthFitTest? Test(double[] logRatios, TrackingOptions options)
    {
        if (logRatios.Length < 2 || logRatios[0] == 0)
        {
            return null;
        }

        double observed = Statistic(logRatios);
        int size = Math.Min(logRatios.Length, MostSimulated);
        int worse = 0;
        Replicates.Run(
            options.Resamples,
            BlockSize,
            options.Seed,
            (start, end, random) => Interlocked.Add(ref worse, CountWorse(observed, size, end - start, random)),
            options.Progress
        );
        return new GrowthFitTest("cramer_von_mises", observed, null, (worse + 1.0) / (options.Resamples + 1.0));
    }

    private static double Statistic(double[] logRatios)
    {
        int m = logRatios.Length;
        double sum = 0;
        double statistic = 1 / (12.0 * m);
        foreach (double logRatio in logRatios)
        {
            sum += logRatio;
        }

        double unbiasedShape = (m - 1) / sum;
        double step = 1.0 / m;
        for (int i = 0; i < m; i++)
        {
            double gap = Math.Exp(-unbiasedShape * logRatios[i]) - ((i + 0.5) * step);
            statistic += gap * gap;
        }

        return statistic;
    }

    // Under the model ln(T/t) is exponential, and scaled spacings give a sample that is already in order.
    private static int CountWorse(double observed, int size, int replicates, RandomStream random)
    {
        double[] sample = new double[size];
        int worse = 0;
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            double value = 0;
            for (int i = size; i > 0; i--)
            {
                value += random.Exponential() / i;
                sample[i - 1] = value;
            }

            worse += Statistic(sample) >= observed ? 1 : 0;
        }

        return worse;
    }
}
