using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// Does for intervals what <see cref="Condenser"/> does for single times. An interval is a point in the plane of its
/// low end and its width. The many points in a square of that plane give way to a weighted grid of Chebyshev nodes,
/// over which any polynomial of low degree, and so the smooth log-likelihood, has the same sum.
/// </summary>
/// <remarks>
/// Both axes are in units of z at the steepest line served. The width w is measured as ln(exp(w) − 1). That is ln w for
/// a narrow interval and w for a wide one, which is how the log of an interval's chance behaves.
/// </remarks>
internal sealed class IntervalCondenser
{
    private const int Order = 12;
    private const int NodesInSquare = Order * Order;
    private const double Side = 2;

    // The ends of a node narrower than this in z would lose its width to rounding.
    private const double Narrowest = 1e-6;

    private readonly List<LogPoint> distinct = [];
    private readonly Dictionary<PairKey, int> places = [];

    /// <summary>The number of different intervals.</summary>
    public int Count => distinct.Count;

    /// <summary>Takes an interval with two finite ends. Equal ones are merged.</summary>
    public void Add(in LogPoint interval)
    {
        var ends = new PairKey(
            BitConverter.DoubleToInt64Bits(interval.Low),
            BitConverter.DoubleToInt64Bits(interval.High)
        );
        ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, ends, out bool seen);
        if (seen)
        {
            distinct[place] = interval with { Weight = distinct[place].Weight + interval.Weight };
            return;
        }

        place = distinct.Count;
        distinct.Add(interval);
    }

    /// <summary>
    /// Roughly the slope that fits the intervals, from the spread of their upper ends; infinite with none.
    /// </summary>
    public double LikelySlope()
    {
        double items = 0,
            sum = 0,
            squares = 0;
        foreach (LogPoint interval in distinct)
        {
            items += interval.Weight;
            sum += interval.Weight * interval.High;
            squares += interval.Weight * interval.High * interval.High;
        }

        // A Weibull's shape is 1.28 over the standard deviation of its log life.
        double variance = (squares - (sum * sum / items)) / items;
        return variance > 0 ? 1.28 / Math.Sqrt(variance) : double.PositiveInfinity;
    }

    /// <summary>The intervals themselves.</summary>
    public LogPoint[] Points() => [.. distinct];

    /// <summary>Weighted intervals whose sums are those of the data for lines no steeper than this.</summary>
    public LogPoint[] Points(double steepest)
    {
        List<LogPoint> points = [];
        foreach (Square square in SortIntoSquares(steepest, points))
        {
            if (square.Members.Count > NodesInSquare)
            {
                AddNodes(square, steepest, points);
                continue;
            }

            foreach (PlacedInterval member in square.Members)
            {
                points.Add(distinct[member.Place]);
            }
        }

        return [.. points];
    }

    // moments[j × Order + k] is the weighted sum of T_j(across) T_k(up), where T are the Chebyshev polynomials.
    private static double[] Moments(ReadOnlySpan<PlacedInterval> members)
    {
        double[] moments = new double[Order * Order];
        Span<Vector128<double>> sums = MemoryMarshal.Cast<double, Vector128<double>>(moments.AsSpan());
        Span<double> across = stackalloc double[Order];
        Span<double> up = stackalloc double[Order];
        ReadOnlySpan<Vector128<double>> upInPairs = MemoryMarshal.Cast<double, Vector128<double>>(up);
        foreach (ref readonly PlacedInterval member in members)
        {
            FillChebyshev(across, member.Across);
            FillChebyshev(up, member.Up);
            for (int j = 0; j < Order; j++)
            {
                double factor = member.Weight * across[j];
                Span<Vector128<double>> row = sums.Slice(j * Order / 2, Order / 2);
                for (int pair = 0; pair < row.Length; pair++)
                {
                    row[pair] += upInPairs[pair] * factor;
                }
            }
        }

        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillChebyshev(Span<double> values, double x)
    {
        double previous = x;
        double current = 1;
        for (int degree = 0; degree < values.Length; degree++)
        {
            values[degree] = current;
            (previous, current) = (current, (2 * x * current) - previous);
        }
    }

    private static double NodePosition(int node) => Math.Cos(Math.PI * (node + 0.5) / Order);

    // The Chebyshev coefficients of the polynomial that is 1 at one node and 0 at the others.
    private static double[] Cardinal(int node)
    {
        double[] coefficients = new double[Order];
        FillChebyshev(coefficients, NodePosition(node));
        for (int degree = 0; degree < Order; degree++)
        {
            coefficients[degree] *= (degree == 0 ? 1.0 : 2.0) / Order;
        }

        return coefficients;
    }

    // A node's weight is the sum, over the members, of the polynomial that is 1 there and 0 at the other nodes.
    private static void AddNodes(Square square, double steepest, List<LogPoint> points)
    {
        double[] moments = Moments(CollectionsMarshal.AsSpan(square.Members));
        for (int i = 0; i < Order; i++)
        {
            double[] across = Cardinal(i);
            double[] momentsUp = new double[Order];
            for (int j = 0; j < Order; j++)
            {
                for (int k = 0; k < Order; k++)
                {
                    momentsUp[k] += across[j] * moments[(j * Order) + k];
                }
            }

            double low = Side * (square.Column + ((NodePosition(i) + 1) / 2)) / steepest;
            for (int j = 0; j < Order; j++)
            {
                double height = Side * (square.Row + ((NodePosition(j) + 1) / 2));
                double width = LogMath.Add(0, height) / steepest;
                points.Add(new LogPoint(low, low + width, Vectors.Dot(Cardinal(j), momentsUp)));
            }
        }
    }

    // The squares come in order of first use. Intervals too narrow to place go to `unplaced`.
    private List<Square> SortIntoSquares(double steepest, List<LogPoint> unplaced)
    {
        List<Square> squares = [];
        Dictionary<PairKey, int> known = [];
        for (int place = 0; place < distinct.Count; place++)
        {
            LogPoint interval = distinct[place];
            double width = steepest * (interval.High - interval.Low);
            if (width < Narrowest)
            {
                unplaced.Add(interval);
                continue;
            }

            double across = steepest * interval.Low / Side;
            double up = (width + LogMath.Log1mExp(-width)) / Side;
            double column = Math.Floor(across);
            double row = Math.Floor(up);
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(
                known,
                new PairKey((long)column, (long)row),
                out bool seen
            );
            if (!seen)
            {
                index = squares.Count;
                squares.Add(new Square(column, row, []));
            }

            squares[index]
                .Members.Add(
                    new PlacedInterval(place, (2 * (across - column)) - 1, (2 * (up - row)) - 1, interval.Weight)
                );
        }

        return squares;
    }

    /// <summary>Two whole numbers as a key: the bits of an interval's ends, or a square's column and row.</summary>
    private readonly record struct PairKey(long First, long Second)
    {
        public override int GetHashCode() =>
            (int)((((ulong)First * 0x9E3779B97F4A7C15) + (ulong)Second) * 0xBF58476D1CE4E5B9 >> 32);
    }

    /// <summary>An interval's place in the list, and its position within its square, from −1 to 1 each way.</summary>
    private readonly record struct PlacedInterval(int Place, double Across, double Up, double Weight);

    private sealed record Square(double Column, double Row, List<PlacedInterval> Members);
}
