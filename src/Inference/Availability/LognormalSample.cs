using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>Exact intervals for the quantiles of a complete lognormal sample.</summary>
internal sealed class LognormalSample
{
    private const int Nodes = 241;

    private readonly int count;
    private readonly (double Ratio, double Weight)[] ratios;

    /// <summary>Takes two or more positive times that are not all the same.</summary>
    public LognormalSample(IReadOnlyList<double> times)
    {
        count = times.Count;
        double mu = Mu = times.Average(Math.Log);
        double freedom = count - 1;
        Sigma = Math.Sqrt(times.Sum(time => Math.Pow(Math.Log(time) - mu, 2)) / freedom);

        // The law of u = ln(s/σ) for the trapezium rule, which converges geometrically on a smooth density that
        // vanishes at both ends.
        double spread = 9 / Math.Sqrt(2 * freedom);
        ratios = Array.ConvertAll(Grid.Linear(-spread - (30 / freedom), spread, Nodes), u =>
            (Math.Exp(u), Math.Exp(freedom * (u - (LogMath.Expm1(2 * u) / 2))))
        );
    }

    public double Mu { get; }

    /// <summary>The standard deviation of the logarithms, with divisor n − 1.</summary>
    public double Sigma { get; }

    /// <summary>exp(μ + zσ), between the one-sided tolerance limits that the noncentral t gives.</summary>
    public Interval Quantile(double fraction, Confidence confidence)
    {
        double z = Quantiles.Normal(fraction);
        double root = Math.Sqrt(count);
        double total = ratios.Sum(node => node.Weight);
        double Below(double k) =>
            ratios.Sum(node => node.Weight * Tails.NormalLower(root * ((k * node.Ratio) - z))) / total;
        double Factor(double tail) =>
            Roots.Increasing(k => Below(k) - tail, z, 1 / root, 1e-11)
            ?? (tail < 0.5 ? double.NegativeInfinity : double.PositiveInfinity);
        double Life(double factor) => Math.Exp(Mu + (factor * Sigma));
        return new Interval(Life(z), Life(Factor(confidence.LowerTail)), Life(Factor(confidence.UpperTail)));
    }
}
