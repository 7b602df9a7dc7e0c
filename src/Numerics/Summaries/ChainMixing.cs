using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RelInvest.Numerics;

/// <summary>
/// Rank-normalised split R-hat, and bulk and tail effective sample sizes, as R's posterior package defines them. Draws
/// in one bin of a <see cref="DrawHistogram"/> count as tied, which spares the sort. An instance holds the scratch
/// space of one thread.
/// </summary>
internal sealed class ChainMixing(int chains, int drawsPerChain)
{
    private const int MostLags = 128;
    private const int Batch = 8;

    //   bins    each draw's bin
    //   series  the score being diagnosed, for each half chain in turn, less that half's mean
    //   means   those means
    private readonly int[] bins = GC.AllocateUninitializedArray<int>(chains * drawsPerChain);
    private readonly float[] series = GC.AllocateUninitializedArray<float>(chains * drawsPerChain);
    private readonly double[] means = new double[2 * chains];

    // Four scores for each bin that holds a draw: the normal score of its rank, that of its distance from the median,
    // and whether it lies in the lowest or the highest 5%.
    private float[] ranks = [];
    private float[] folded = [];
    private float[] lowTail = [];
    private float[] highTail = [];

    /// <summary>Diagnoses draws that are laid out chain after chain.</summary>
    public Result Of(double[] draws)
    {
        var histogram = new DrawHistogram(draws, bins);
        if (ranks.Length < histogram.Bins)
        {
            ranks = new float[histogram.Bins];
            folded = new float[histogram.Bins];
            lowTail = new float[histogram.Bins];
            highTail = new float[histogram.Bins];
        }

        double median = histogram.Quantile(0.5);
        for (int bin = 0; bin < histogram.Bins; bin++)
        {
            if (histogram.Before(bin + 1) > histogram.Before(bin))
            {
                double rank = (histogram.Before(bin) + histogram.Before(bin + 1)) / 2;
                double distance = Math.Abs(histogram.ValueAt(bin + 0.5) - median);
                ranks[bin] = NormalScore(rank);
                folded[bin] = NormalScore(histogram.Below(median + distance) - histogram.Below(median - distance));
                lowTail[bin] = rank <= 0.05 ? 1 : 0;
                highTail[bin] = rank <= 0.95 ? 0 : 1;
            }
        }

        int length = drawsPerChain / 2;
        Load(folded);
        double foldedRHat = RHat(length);
        Load(ranks);
        double rankRHat = RHat(length);
        double bulkEss = Ess(length);
        Load(lowTail);
        double lowEss = Ess(length);
        Load(highTail);
        double highEss = Ess(length);
        return new Result(histogram, Math.Max(rankRHat, foldedRHat), bulkEss, Math.Min(lowEss, highEss));
    }

    // Copies each draw's score, and returns their sum. Four sums run at once, since each addition waits on the last.
    private static double Gather(float[] scores, ReadOnlySpan<int> source, Span<float> target)
    {
        Vector128<double> lowSums = default,
            highSums = default;
        int i = 0;
        for (; i + 4 <= source.Length; i += 4)
        {
            ReadOnlySpan<int> four = source.Slice(i, 4);
            var values = Vector128.Create(scores[four[0]], scores[four[1]], scores[four[2]], scores[four[3]]);
            values.CopyTo(target[i..]);
            lowSums += Vector128.WidenLower(values);
            highSums += Vector128.WidenUpper(values);
        }

        double sum = Vector128.Sum(lowSums + highSums);
        for (; i < source.Length; i++)
        {
            target[i] = scores[source[i]];
            sum += target[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<float> values, float amount)
    {
        Span<Vector256<float>> vectors = MemoryMarshal.Cast<float, Vector256<float>>(values);
        foreach (ref Vector256<float> vector in vectors)
        {
            vector -= Vector256.Create(amount);
        }

        foreach (ref float value in values[(vectors.Length * Vector256<float>.Count)..])
        {
            value -= amount;
        }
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
            Vector256<float> even = default,
                odd = default;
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

    private float NormalScore(double rank) =>
        (float)Quantiles.Normal(((rank * bins.Length) + 0.125) / (bins.Length + 0.25));

    // Fills the series and the means. The middle draw of a chain of odd length is left out.
    private void Load(float[] scores)
    {
        int length = drawsPerChain / 2;
        for (int half = 0; half < means.Length; half++)
        {
            int start = (half / 2 * drawsPerChain) + (half % 2 * (drawsPerChain - length));
            Span<float> target = series.AsSpan(half * length, length);
            means[half] = Gather(scores, bins.AsSpan(start, length), target) / length;
            Subtract(target, (float)means[half]);
        }
    }

    // The variance of the half chains' means.
    private double Between()
    {
        double grand = 0;
        foreach (double mean in means)
        {
            grand += mean / means.Length;
        }

        double squares = 0;
        foreach (double mean in means)
        {
            squares += (mean - grand) * (mean - grand);
        }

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

    private double RHat(int length)
    {
        double variance = Autocovariance(0, length);
        double pooled = variance + Between();
        double within = variance * length / (length - 1);
        return pooled < 1e-12 ? 1 : Math.Sqrt(pooled / Math.Max(1e-12, within));
    }

    // Geyer's initial monotone sequence. Well-mixed chains need only a few lags, so these are summed directly.
    private double Ess(int length)
    {
        double variance = Autocovariance(0, length);
        double within = variance * length / (length - 1);
        double pooled = variance + Between();
        double count = (double)length * means.Length;
        if (pooled < 1e-12)
        {
            return count;
        }

        double time = -1,
            previous = double.PositiveInfinity;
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

    // Means of batches have the same Monte Carlo error and a shorter memory, which keeps the work linear for slow
    // chains.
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
