namespace RelInvest.Numerics;

/// <summary>The distribution of one quantity, whether it came from quadrature or from draws.</summary>
internal abstract class Marginal
{
    /// <summary>The standard deviation of a normal distribution with the same quartiles.</summary>
    public double Spread => (Quantile(0.75) - Quantile(0.25)) / 1.349;

    public abstract double Quantile(double p);

    /// <summary>P(X ≤ x).</summary>
    public abstract double Below(double x);

    public abstract double Density(double x);

    /// <summary>The mean of a function of the quantity. The caller must know that it exists.</summary>
    public abstract double Mean(Func<double, double> function);

    /// <summary>The median and equal-tailed interval of a monotone function of the quantity.</summary>
    public Interval Summarise(Confidence confidence, Func<double, double> monotone)
    {
        double first = monotone(Quantile(confidence.LowerTail));
        double second = monotone(Quantile(confidence.UpperTail));
        return new Interval(monotone(Quantile(0.5)), Math.Min(first, second), Math.Max(first, second));
    }

    /// <summary>The index i with sorted[i] ≤ value &lt; sorted[i + 1], held within the table.</summary>
    protected static int Segment(double[] sorted, double value)
    {
        int low = 0;
        int high = sorted.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] <= value ? (middle, high) : (low, middle);
        }

        return low;
    }
}
