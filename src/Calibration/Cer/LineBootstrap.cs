using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RelInvest.Numerics;

namespace RelInvest.Calibration.Regression;

/// <summary>
/// The pairs bootstrap of a straight line. A resample is a sum of its programs' sufficient statistics, so it allocates
/// nothing.
/// </summary>
internal static class LineBootstrap
{
    // At least a third of resamples fix a slope whenever the data do, unless the data barely do.
    private const int MostRedraws = 200;

    /// <summary>
    /// Each resample's slope, and its line's height at <paramref name="x"/> raised by <paramref name="offset"/>.
    /// </summary>
    public static (double[] Slopes, double[] Heights) Run(
        LineSums[] programs,
        double x,
        double offset,
        Resampling resampling
    )
    {
        // By program: the sums of x, y, x² and xy over its rows, and the number of those rows.
        var sums = new Vector256<double>[programs.Length];
        int[] counts = new int[programs.Length];
        for (int i = 0; i < programs.Length; i++)
        {
            sums[i] = Vector256.Create(programs[i].X, programs[i].Y, programs[i].XX, programs[i].XY);
            counts[i] = (int)programs[i].Count;
        }

        double[] slopes = GC.AllocateUninitializedArray<double>(resampling.Resamples);
        double[] heights = GC.AllocateUninitializedArray<double>(resampling.Resamples);
        Replicates.Run(
            slopes.Length,
            Math.Max(16, 250_000 / programs.Length),
            resampling.Seed,
            (start, end, random) =>
                Fill(sums, counts, x, offset, slopes.AsSpan(start..end), heights.AsSpan(start..end), random),
            resampling.Progress
        );
        return (slopes, heights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(
        Vector256<double>[] sums,
        int[] counts,
        double x,
        double offset,
        Span<double> slopes,
        Span<double> heights,
        RandomStream random
    )
    {
        ulong size = (ulong)sums.Length;
        int draw = 0;
        int redraws = 0;
        while (draw < slopes.Length)
        {
            Vector256<double> total = Vector256<double>.Zero;
            long count = 0;

            // Each half of 64 random bits picks a program.
            for (int left = sums.Length; left > 0; left -= 2)
            {
                ulong bits = random.NextBits();
                int first = (int)(((bits >> 32) * size) >> 32);
                int second = (int)(((uint)bits * size) >> 32);
                total += left > 1 ? sums[first] + sums[second] : sums[first];
                count += left > 1 ? counts[first] + counts[second] : counts[first];
            }

            double meanX = total[0] / count;
            double spread = total[2] - (meanX * total[0]);
            if (spread > LineSums.LeastVariance * count)
            {
                double slope = (total[3] - (meanX * total[1])) / spread;
                slopes[draw] = slope;
                heights[draw] = offset + (total[1] / count) + (slope * (x - meanX));
                redraws = 0;
                draw++;
            }
            else if (++redraws > MostRedraws)
            {
                throw new InvalidInputException(
                    "The programs' improvements are too alike to resample. Add programs that improved by other ratios."
                );
            }
        }
    }
}
