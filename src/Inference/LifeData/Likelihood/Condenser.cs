using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// Replaces the many points in a narrow bin of log time by eight weighted Chebyshev nodes with the same first eight
/// moments. Every term of the likelihood is smooth across such a bin, so its sum over the nodes is its sum over the
/// points to a relative 1e-11 or better. Points with two finite ends are left to <see cref="IntervalCondenser"/>.
/// </summary>
internal sealed class Condenser(double least, double most, int bins)
{
    /// <summary>The widest bin, in units of z, for which that accuracy holds.</summary>
    public const double WidestBin = 0.4;

    private const int Nodes = 8;
    private const int Kinds = 4;

    private readonly double width = (most - least) / bins;

    // For each kind of point, then each bin: the weighted sums of x⁰ to x⁷, where x runs from −1 to 1 across the bin.
    private readonly double[] moments = new double[Kinds * bins * Nodes];

    // Entries have bins of their own, since their negative weights could cancel the count of a bin of suspensions.
    private enum PointKind
    {
        Exact,
        Suspended,
        FoundFailed,
        Entered,
    }

    public void Add(ReadOnlySpan<LogPoint> points)
    {
        double perWidth = width > 0 ? 1 / width : 0;
        Span<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(moments.AsSpan());
        foreach (ref readonly LogPoint point in points)
        {
            if (point.IsInterval)
            {
                continue;
            }

            double position = (point.First - least) * perWidth;
            int bin = Math.Min((int)position, bins - 1);
            double x = (2 * (position - bin)) - 1;
            double square = x * x;
            double fourth = square * square;
            Vector128<double> constantAndLinear = Vector128.Create(1, x) * point.Weight;
            Vector128<double> squareAndCube = Vector128.Create(square, square * x) * point.Weight;
            Span<Vector128<double>> sums = pairs.Slice((((int)KindOf(point) * bins) + bin) * (Nodes / 2), Nodes / 2);
            sums[0] += constantAndLinear;
            sums[1] += squareAndCube;
            sums[2] += constantAndLinear * fourth;
            sums[3] += squareAndCube * fourth;
        }
    }

    public LogPoint[] Points()
    {
        double[] positions = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            positions[node] = Math.Cos(Math.PI * (node + 0.5) / Nodes);
        }

        double[][] basis = new double[Nodes][];
        for (int node = 0; node < Nodes; node++)
        {
            basis[node] = LagrangeCoefficients(positions, node);
        }

        List<LogPoint> points = [];
        for (int cell = 0; cell < Kinds * bins; cell++)
        {
            ReadOnlySpan<double> sums = moments.AsSpan(cell * Nodes, Nodes);
            if (sums[0] == 0)
            {
                continue;
            }

            for (int node = 0; node < Nodes; node++)
            {
                double weight = 0;
                for (int power = 0; power < Nodes; power++)
                {
                    weight += basis[node][power] * sums[power];
                }

                double y = least + (width * ((cell % bins) + ((positions[node] + 1) / 2)));
                points.Add(PointOf((PointKind)(cell / bins), y, weight));
            }
        }

        return [.. points];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PointKind KindOf(in LogPoint point) =>
        point switch
        {
            { IsEntry: true } => PointKind.Entered,
            { High: double.PositiveInfinity } => PointKind.Suspended,
            { Low: double.NegativeInfinity } => PointKind.FoundFailed,
            _ => PointKind.Exact,
        };

    private static LogPoint PointOf(PointKind kind, double y, double weight) =>
        kind switch
        {
            PointKind.Exact => new LogPoint(y, y, weight),
            PointKind.FoundFailed => new LogPoint(double.NegativeInfinity, y, weight),
            _ => new LogPoint(y, double.PositiveInfinity, weight),
        };

    // The polynomial that is 1 at one node and 0 at the others, lowest power first.
    private static double[] LagrangeCoefficients(double[] positions, int node)
    {
        double[] coefficients = new double[Nodes];
        coefficients[0] = 1;
        for (int other = 0; other < Nodes; other++)
        {
            if (other == node)
            {
                continue;
            }

            for (int power = Nodes - 1; power >= 0; power--)
            {
                double raised = power > 0 ? coefficients[power - 1] : 0;
                coefficients[power] =
                    (raised - (positions[other] * coefficients[power])) / (positions[node] - positions[other]);
            }
        }

        return coefficients;
    }
}
