using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// Replaces the many points in a narrow bin of log time by eight weighted Chebyshev nodes with the same first eight moments.
/// Every term of the likelihood is smooth across such a bin, so its sum over the nodes is its sum over the points to a relative 1e-11 or better.
/// Intervals have two ends and no such rule; equal ones are merged.
/// </summary>
internal sealed class Condenser(double least, double most, int bins)
{
    /// <summary>The widest bin, in units of z, for which that accuracy holds.</summary>
    public const double WidestBin = 0.4;

    // Entries have bins of their own, since their negative weights could cancel the count of a bin of suspensions.
    private const int Nodes = 8, Kinds = 4, Exact = 0, Suspended = 1, FoundFailed = 2, Entered = 3, Between = -1;

    private readonly double width = (most - least) / bins;
    private readonly double[] moments = new double[Kinds * bins * Nodes];
    private Dictionary<(double Low, double High), double>? intervals;

    public void Add(ReadOnlySpan<LogPoint> points)
    {
        double perWidth = width > 0 ? 1 / width : 0;
        Span<Vector256<double>> halves = MemoryMarshal.Cast<double, Vector256<double>>(moments.AsSpan());
        foreach (ref readonly LogPoint point in points)
        {
            int kind = point switch
            {
                { IsEntry: true } => Entered,
                { High: double.PositiveInfinity } => Suspended,
                { Low: double.NegativeInfinity } => FoundFailed,
                _ => point.Low == point.High ? Exact : Between,
            };
            if (kind == Between)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(intervals ??= [], (point.Low, point.High), out _) += point.Weight;
                continue;
            }

            double position = (point.First - least) * perWidth;
            int bin = Math.Min((int)position, bins - 1), at = 2 * ((kind * bins) + bin);
            double x = (2 * (position - bin)) - 1, square = x * x;
            Vector256<double> powers = Vector256.Create(1, x, square, square * x) * point.Weight;
            halves[at] += powers;
            halves[at + 1] += powers * (square * square);
        }
    }

    public LogPoint[] Points()
    {
        double[] positions = [.. Enumerable.Range(0, Nodes).Select(j => Math.Cos(Math.PI * (j + 0.5) / Nodes))];
        double[][] basis = Array.ConvertAll(positions, x => LagrangeCoefficients(positions, x));
        List<LogPoint> nodes = [];
        for (int cell = 0; cell < Kinds * bins; cell++)
        {
            for (int j = 0; j < Nodes && moments[cell * Nodes] != 0; j++)
            {
                double y = least + (width * ((cell % bins) + ((positions[j] + 1) / 2))), weight = 0;
                for (int k = 0; k < Nodes; k++)
                {
                    weight += basis[j][k] * moments[(cell * Nodes) + k];
                }

                double low = cell / bins == FoundFailed ? double.NegativeInfinity : y;
                double high = cell / bins is Suspended or Entered ? double.PositiveInfinity : y;
                nodes.Add(new LogPoint(low, high, weight));
            }
        }

        if (intervals is not null)
        {
            nodes.AddRange(intervals.Select(pair => new LogPoint(pair.Key.Low, pair.Key.High, pair.Value)));
        }

        return [.. nodes];
    }

    // The polynomial that is 1 at one node and 0 at the others, lowest power first.
    private static double[] LagrangeCoefficients(double[] positions, double own)
    {
        double[] coefficients = new double[Nodes];
        coefficients[0] = 1;
        foreach (double other in positions)
        {
            for (int k = Nodes - 1; k >= 0 && other != own; k--)
            {
                coefficients[k] = ((k > 0 ? coefficients[k - 1] : 0) - (other * coefficients[k])) / (own - other);
            }
        }

        return coefficients;
    }
}
