using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RelInvest.Numerics;

/// <summary>
/// Rank-normalised split R-hat, and bulk and tail effective sample sizes, as R's posterior package defines them.
/// Draws in one bin of a <see cref="DrawHistogram"/> count as tied, which spares the sort. An instance holds the scratch space of one thread.
/// </summary>
internal sealed class ChainMixing(int chains, int drawsPerChain)
{
    private const int MostLags = 128;
    private const int Batch = 8;

    private readonly int[] bins = new int[chains * drawsPerChain];
    private readonly float[] series = new float[chains * drawsPerChain];
    private readonly double[] means = new double[2 * chains];

    /// <summary>Diagnoses draws that are laid out chain after chain.</summary>
    public Result Of(double[] draws)
    {
        var histogram = new DrawHistogram(draws, bins);
        float[] ranks = new float[histogram.Bins], folded = new float[histogram.Bins];
        float[] lowTail = new float[histogram.Bins], highTail = new float[histogram.Bins];
        double median = histogram.Quantile(0.5);
        for (int bin = 0; bin < histogram.Bins; bin++)
        {
            if (histogram.Before(bin + 1) > histogram.Before(bin))
            {
                double rank = (histogram.Before(bin) + histogram.Before(bin + 1)) / 2, distance = Math.Abs(histogram.ValueAt(bin + 0.5) - median);
                ranks[bin] = NormalScore(rank);
                folded[bin] = NormalScore(histogram.Below(median + distance) - histogram.Below(median - distance));
                (lowTail[bin], highTail[bin]) = (rank <= 0.05 ? 1 : 0, rank <= 0.95 ? 0 : 1);
            }
        }

        int length = drawsPerChain / 2;
        double foldedRHat = RHat(Load(folded), length), rHat = RHat(Load(ranks), length), bulk = Ess(length);
        Load(lowTail);
        double tail = Ess(length);
        Load(highTail);
        return new Result(histogram, Math.Max(rHat, foldedRHat), bulk, Math.Min(tail, Ess(length)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        // Single precision loses digits over long sums, so each stretch is added to a double.
        const int Stretch = 1024;
        double total = 0;
        int i = 0;
        while (i + 16 <= second.Length)
        {
            Vector256<float> even = default, odd = default;
            for (int end = Math.Min(i + Stretch, second.Length - 15); i < end; i += 16)
            {
                even += Vector256.Create(first.Slice(i, 8)) * Vector256.Create(second.Slice(i, 8));
                odd += Vector256.Create(first.Slice(i + 8, 8)) * Vector256.Create(second.Slice(i + 8, 8));
            }

            total += Vector256.Sum(even + odd);
        }

        for (; i < second.Length; i++)
        {
            total += first[i] * second[i];
        }

        return total;
    }

    private float NormalScore(double rank) => (float)Quantiles.Normal(((rank * bins.Length) + 0.125) / (bins.Length + 0.25));

    // Writes each half chain's scores, less their mean, to the series. Returns the variance of the means.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Load(float[] scores)
    {
        int length = drawsPerChain / 2;
        for (int part = 0; part < means.Length; part++)
        {
            ReadOnlySpan<int> source = bins.AsSpan((part / 2 * drawsPerChain) + (part % 2 * (drawsPerChain - length)), length);
            Span<float> target = series.AsSpan(part * length, length);
            double sum = 0;
            foreach (int bin in source)
            {
                sum += scores[bin];
            }

            float mean = (float)(means[part] = sum / length);
            for (int i = 0; i < source.Length; i++)
            {
                target[i] = scores[source[i]] - mean;
            }
        }

        return Between();
    }

    private double Between()
    {
        double mean = 0, squares = 0;
        Array.ForEach(means, m => mean += m / means.Length);
        Array.ForEach(means, m => squares += (m - mean) * (m - mean));
        return squares / (means.Length - 1);
    }

    private double Autocovariance(int lag, int length)
    {
        double sum = 0;
        for (int part = 0; part < means.Length; part++)
        {
            sum += Dot(series.AsSpan(part * length, length - lag), series.AsSpan((part * length) + lag, length - lag));
        }

        return sum / means.Length / length;
    }

    private double RHat(double between, int length)
    {
        double variance = Autocovariance(0, length);
        return variance + between < 1e-12 ? 1 : Math.Sqrt((variance + between) / Math.Max(1e-12, variance * length / (length - 1)));
    }

    // Geyer's initial monotone sequence. Well-mixed chains need only a few lags, so these are summed directly.
    private double Ess(int length)
    {
        double variance = Autocovariance(0, length), within = variance * length / (length - 1);
        double pooled = variance + Between(), count = (double)length * means.Length;
        if (pooled < 1e-12)
        {
            return count;
        }

        double time = -1, previous = double.PositiveInfinity;
        for (int lag = 0; lag < length - 3; lag += 2)
        {
            if (lag == MostLags && length >= Batch * MostLags)
            {
                return EssOfBatches(length, pooled);
            }

            double even = lag == 0 ? 1 : 1 - ((within - Autocovariance(lag, length)) / pooled);
            double pair = even + 1 - ((within - Autocovariance(lag + 1, length)) / pooled);
            if (pair <= 0)
            {
                time += Math.Max(0, even);
                break;
            }

            previous = Math.Min(previous, pair);
            time += 2 * previous;
        }

        return count / Math.Max(time, 1 / Math.Log10(count));
    }

    // Means of batches have the same Monte Carlo error and a shorter memory, which keeps the work linear for slow chains.
    private double EssOfBatches(int length, double pooled)
    {
        int batches = length / Batch;
        for (int i = 0; i < means.Length * batches; i++)
        {
            float sum = 0;
            foreach (float value in series.AsSpan((i / batches * length) + (i % batches * Batch), Batch))
            {
                sum += value;
            }

            series[i] = sum / Batch;
        }

        double batched = Autocovariance(0, batches) + Between();
        return Ess(batches) * pooled / batched;
    }

    public sealed record Result(DrawHistogram Distribution, double RHat, double BulkEss, double TailEss);
}
