using System.Numerics;
using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>
/// A seeded xoshiro256++ stream. Streams of one seed with different numbers are independent, which is what makes
/// parallel work reproducible. As a <see cref="Random"/> it also feeds MathNet's samplers.
/// </summary>
internal sealed class RandomStream : Random
{
    public const int DefaultSeed = 1;

    private ulong s0,
        s1,
        s2,
        s3;
    private double spareNormal = double.NaN;

    // The seeded base class would fill a table that is never used; the unseeded one is cheap.
    public RandomStream(int seed, long stream = 0)
    {
        ulong state = (uint)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        s0 = SplitMix(ref state);
        s1 = SplitMix(ref state);
        s2 = SplitMix(ref state);
        s3 = SplitMix(ref state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform, strictly between 0 and 1, so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextDouble() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next() => Next(int.MaxValue);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(NextDouble());

    /// <summary>Standard normal, by the polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spareNormal))
        {
            double spare = spareNormal;
            spareNormal = double.NaN;
            return spare;
        }

        double x,
            y,
            square;
        do
        {
            x = (2 * NextDouble()) - 1;
            y = (2 * NextDouble()) - 1;
            square = (x * x) + (y * y);
        } while (square >= 1);

        double scale = Math.Sqrt(-2 * Math.Log(square) / square);
        spareNormal = y * scale;
        return x * scale;
    }

    /// <summary>Gamma(shape, 1), by Marsaglia and Tsang's method.</summary>
    public double Gamma(double shape)
    {
        if (Guard.Positive(shape) < 1)
        {
            return Math.Exp(LogGamma(shape));
        }

        double centre = shape - (1.0 / 3);
        double spread = 1 / Math.Sqrt(9 * centre);
        while (true)
        {
            double z = Normal();
            double root = 1 + (spread * z);
            double cube = root * root * root;
            double uniform = NextDouble();
            if (root <= 0)
            {
                continue;
            }

            bool squeezed = uniform < 1 - (0.0331 * z * z * z * z);
            if (squeezed || Math.Log(uniform) < (0.5 * z * z) + (centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }

    /// <summary>The logarithm of a Gamma(shape, 1) draw, which stays finite for tiny shapes.</summary>
    public double LogGamma(double shape) =>
        shape < 1 ? Math.Log(Gamma(shape + 1)) - (Exponential() / shape) : Math.Log(Gamma(shape));

    public double Beta(double a, double b) => LogMath.Logistic(LogGamma(a) - LogGamma(b));

    public double StudentT(double degreesOfFreedom) =>
        Normal() / Math.Sqrt(2 * Gamma(degreesOfFreedom / 2) / degreesOfFreedom);

    /// <summary>A Poisson count. Means beyond a billion are held there, so that the count fits an int.</summary>
    public int Poisson(double mean) =>
        mean > 0 ? MathNet.Numerics.Distributions.Poisson.Sample(this, Math.Min(mean, 1e9)) : 0;

    /// <summary>
    /// A binomial count. MathNet's takes a draw for each trial; splitting at the median order statistic takes ln n.
    /// </summary>
    public int Binomial(int trials, double chance)
    {
        int count = 0;
        while (trials > 32)
        {
            int rank = (trials + 1) / 2;
            double median = Beta(rank, trials + 1 - rank);
            if (median < chance)
            {
                count += rank;
                trials -= rank;
                chance = (chance - median) / (1 - median);
            }
            else
            {
                trials = rank - 1;
                chance /= median;
            }
        }

        for (int i = 0; i < trials; i++)
        {
            count += NextDouble() < chance ? 1 : 0;
        }

        return count;
    }

    protected override double Sample() => NextDouble();

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
