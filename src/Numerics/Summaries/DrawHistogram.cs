using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>
/// The distribution of many draws, found without sorting them. Bins are 1/512 of the interquartile range wide at the
/// median and widen in proportion to their distance from it, so that interpolating within one errs far less than Monte
/// Carlo does.
/// </summary>
internal sealed class DrawHistogram : Marginal
{
    // The bits of 1 + |z| are a piecewise linear logarithm: the exponent and nine bits of the mantissa number the bin.
    private const int Shift = 43;
    private const long BitsOfOne = 0x3FF0000000000000;
    private const double Farthest = 1L << 44;
    private const int PilotDraws = 255;

    private readonly double centre,
        scale;

    // The number of bins on each side of the centre, and for each bin the share of the draws before it.
    private readonly int half;
    private readonly double[] cumulative;

    /// <summary>Counts the values, and writes the bin of each to <paramref name="bins"/>.</summary>
    public DrawHistogram(double[] values, int[] bins)
    {
        double[] pilot = new double[Math.Min(PilotDraws, values.Length)];
        for (int i = 0; i < pilot.Length; i++)
        {
            pilot[i] = Math.Clamp(values[(long)i * values.Length / pilot.Length], -1e300, 1e300);
        }

        Array.Sort(pilot);
        centre = Draws.Quantile(pilot, 0.5);
        scale = Math.Max(Draws.Quantile(pilot, 0.75) - Draws.Quantile(pilot, 0.25), 1e-12 * (1 + Math.Abs(centre)));
        half = Assign(values, bins) + 1;
        cumulative = Accumulate(bins, half);
    }

    public int Bins => 2 * half;

    /// <summary>The share of the draws in earlier bins.</summary>
    public double Before(int bin) => cumulative[bin];

    /// <summary>The value at a position counted in bins.</summary>
    public double ValueAt(double position)
    {
        long distance = (long)(Math.Abs(position - half) * (1L << Shift));
        double z = BitConverter.Int64BitsToDouble(BitsOfOne + distance) - 1;
        return centre + Math.CopySign(scale * z, position - half);
    }

    public override double Quantile(double p)
    {
        p = Math.Clamp(p, 0, 1 - 1e-15);
        int bin = Segment(cumulative, p);
        return ValueAt(bin + ((p - cumulative[bin]) / (cumulative[bin + 1] - cumulative[bin])));
    }

    public override double Below(double x)
    {
        double position = half + Math.CopySign((double)Distance((x - centre) / scale) / (1L << Shift), x - centre);
        if (position <= 0)
        {
            return 0;
        }

        int bin = (int)position;
        return bin >= Bins ? 1 : cumulative[bin] + ((position - bin) * (cumulative[bin + 1] - cumulative[bin]));
    }

    public override double Mean(Func<double, double> function)
    {
        double sum = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            double share = cumulative[bin + 1] - cumulative[bin];
            sum += share > 0 ? share * function(ValueAt(bin + 0.5)) : 0;
        }

        return sum;
    }

    /// <summary>A smoothed density, for figures.</summary>
    public override double Density(double x)
    {
        const int Windows = 8;

        // Half the interquartile range: any less leaves the noise of the draws in the curve.
        double width = 0.5 * scale;
        double sum = 0;
        for (int i = 1; i <= Windows; i++)
        {
            double reach = width * i / Windows;
            sum += Below(x + reach) - Below(x - reach);
        }

        return sum / (width * (Windows + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Distance(double z) =>
        BitConverter.DoubleToInt64Bits(1 + (Math.Abs(z) < Farthest ? Math.Abs(z) : Farthest)) - BitsOfOne;

    private static double[] Accumulate(int[] bins, int half)
    {
        double[] cumulative = new double[(2 * half) + 1];
        for (int i = 0; i < bins.Length; i++)
        {
            bins[i] += half;
            cumulative[bins[i] + 1]++;
        }

        double sum = 0;
        for (int bin = 0; bin < cumulative.Length; bin++)
        {
            sum += cumulative[bin];
            cumulative[bin] = sum / bins.Length;
        }

        return cumulative;
    }

    // Bins below the centre are numbered −1, −2 and so on. Returns the farthest used on either side.
    private int Assign(double[] values, int[] bins)
    {
        int farthest = 0;
        double inverse = 1 / scale;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                throw new ArithmeticException("A draw is NaN.");
            }

            double z = (values[i] - centre) * inverse;
            int bin = (int)(Distance(z) >> Shift);
            farthest = Math.Max(farthest, bin);
            bins[i] = bin ^ (int)(BitConverter.DoubleToInt64Bits(z) >> 63);
        }

        return farthest;
    }
}
