using System.Runtime.CompilerServices;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Several log densities, each taken as quadratic with slope <see cref="Pull"/> − <see cref="Precision"/> × x. The
/// approximation only chooses the directions and guides of the sampler's moves, so its errors cost speed, not accuracy.
/// </summary>
internal sealed class NormalApproximation(int count)
{
    private const double Step = 1e-3;
    private const double LeastPrecision = 1e-4;

    private readonly double[] precisionSum = new double[count];
    private readonly double[] pullSum = new double[count];

    public double[] Precision { get; } = new double[count];

    public double[] Pull { get; } = new double[count];

    /// <summary>The slope of one of the log densities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlopeAt(int index, double x) => Pull[index] - (Precision[index] * x);

    /// <summary>
    /// Adds the expansion about x. A <paramref name="cautious"/> one peaks within 1 of x, which suits a chain still far
    /// from the posterior.
    /// </summary>
    public void Observe(int index, Func<double, double> logDensity, double x, bool cautious)
    {
        double below = logDensity(x - Step);
        double above = logDensity(x + Step);
        double slope = (above - below) / (2 * Step);
        double curvature = ((2 * logDensity(x)) - below - above) / (Step * Step);
        double precision = Math.Max(curvature, cautious ? Math.Abs(slope) : 0);
        if (!double.IsFinite(precision + slope))
        {
            Observe(index, precision: 1, pull: x);
            return;
        }

        precision = Math.Max(precision, LeastPrecision);
        Observe(index, precision, slope + (precision * x));
    }

    public void Observe(int index, double precision, double pull)
    {
        precisionSum[index] += precision;
        pullSum[index] += pull;
    }

    /// <summary>Takes the mean of the expansions observed since the last call.</summary>
    public void Adopt(int observations)
    {
        for (int i = 0; i < count; i++)
        {
            Precision[i] = precisionSum[i] / observations;
            Pull[i] = pullSum[i] / observations;
            precisionSum[i] = 0;
            pullSum[i] = 0;
        }
    }
}
