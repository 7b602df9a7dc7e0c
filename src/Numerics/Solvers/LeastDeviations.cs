namespace RelInvest.Numerics;

/// <summary>
/// Minimises Σ|aᵢ·x − yᵢ| within bounds on x, exactly, by the simplex method: each step follows an edge to its weighted
/// median. One instance solves many problems without allocating.
/// </summary>
internal sealed class LeastDeviations(int mostRows, int mostVariables)
{
    // Far below any digit reported, yet enough that tied rows never meet at one vertex, where the simplex method can
    // stall.
    private const double Nudge = 1e-11;

    // There is an edge for each variable: a direction in which all that has been fitted so far stays fitted but one.
    //   edges      for each edge, the change in each variable along it
    //   rates      for each edge, the change in each row's residual along it
    //   residuals  for each row, at the current x; exactly 0 for a row that is fitted
    //   sizes      for each variable, the sum of the sizes of its coefficients, by which edges are compared
    //   kinks      scratch space for the edge being followed
    private readonly double[] rates = new double[mostRows * mostVariables];
    private readonly double[] edges = new double[mostVariables * mostVariables];
    private readonly double[] residuals = new double[mostRows];
    private readonly double[] sizes = new double[mostVariables];
    private readonly Kink[] kinks = new Kink[mostRows];
    private int rows,
        variables;

    /// <summary>
    /// The residuals aᵢ·x − yᵢ at the starting point, to be filled before each solve. The yᵢ should be of order 1.
    /// </summary>
    public Span<double> Residuals => residuals;

    /// <summary>A variable's coefficient in each row, to be filled before each solve.</summary>
    public Span<double> Column(int variable) => rates.AsSpan(variable * mostRows, mostRows);

    /// <summary>
    /// Moves x to the minimum and returns the sum there. A variable that changes nothing stays where it started.
    /// </summary>
    public double Solve(int rowCount, Span<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        rows = rowCount;
        variables = x.Length;
        Array.Clear(edges);
        for (int j = 0; j < variables; j++)
        {
            Edge(j)[j] = 1;
            sizes[j] = SumOfSizes(Rates(j));
        }

        for (int i = 0; i < rows; i++)
        {
            residuals[i] += Nudge * Math.Sqrt(1 + (i * 0.6180339887498949 % 1));
        }

        int mostSteps = 100 + (50 * variables);
        for (int step = 0; step < mostSteps; step++)
        {
            (int edge, double sign, double slope) = SteepestEdge(x, lower, upper);
            if (edge < 0 || !Follow(edge, sign, slope, x, lower, upper))
            {
                break;
            }
        }

        return SumOfSizes(residuals.AsSpan(0, rows));
    }

    private static double SumOfSizes(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Abs(value);
        }

        return sum;
    }

    private Span<double> Edge(int edge) => edges.AsSpan(edge * variables, variables);

    private Span<double> Rates(int edge) => rates.AsSpan(edge * mostRows, rows);

    private (int Edge, double Sign, double Slope) SteepestEdge(
        Span<double> x,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    )
    {
        (int, double, double) best = (-1, 0, 0);
        double steepest = -1e-10;
        for (int edge = 0; edge < variables; edge++)
        {
            Span<double> rate = Rates(edge);
            Span<double> direction = Edge(edge);
            double gradient = 0,
                release = 0,
                length = 0;
            for (int i = 0; i < rate.Length; i++)
            {
                gradient += residuals[i] == 0 ? 0 : double.CopySign(1, residuals[i]) * rate[i];
                release += residuals[i] == 0 ? Math.Abs(rate[i]) : 0;
            }

            for (int j = 0; j < variables; j++)
            {
                length += Math.Abs(direction[j]) * sizes[j];
            }

            double sign = gradient > 0 ? -1 : 1;
            double slope = release - Math.Abs(gradient);
            if (slope < steepest * length && NearestBound(edge, sign, x, lower, upper).Distance > 0)
            {
                best = (edge, sign, slope);
                steepest = slope / length;
            }
        }

        return best;
    }

    private (int Variable, double Distance) NearestBound(
        int edge,
        double sign,
        Span<double> x,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    )
    {
        (int Variable, double Distance) nearest = (-1, double.PositiveInfinity);
        for (int j = 0; j < variables; j++)
        {
            double speed = sign * Edge(edge)[j];
            double bound = speed > 0 ? upper[j] : lower[j];
            double distance = (bound - x[j]) / speed;
            if (speed != 0 && distance < nearest.Distance)
            {
                nearest = (j, distance);
            }
        }

        return nearest;
    }

    private bool Follow(
        int edge,
        double sign,
        double slope,
        Span<double> x,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    )
    {
        Span<double> rate = Rates(edge);
        Span<double> direction = Edge(edge);
        var (variable, room) = NearestBound(edge, sign, x, lower, upper);
        int count = 0;
        for (int i = 0; i < rate.Length; i++)
        {
            double distance = -sign * residuals[i] / rate[i];
            kinks[count] = new Kink(distance, 2 * Math.Abs(rate[i]), i);
            count += distance > 0 && distance < room ? 1 : 0;
        }

        Kink stop = Turning(kinks.AsSpan(0, count), -slope) ?? new Kink(room, 0, -1);
        if (!double.IsFinite(stop.Distance))
        {
            return false;
        }

        AddScaled(residuals, rate, sign * stop.Distance);
        AddScaled(x, direction, sign * stop.Distance);
        for (int j = 0; j < variables; j++)
        {
            x[j] = Math.Clamp(x[j], lower[j], upper[j]);
        }

        // A variable that stopped the step is put exactly on its bound.
        if (stop.Row < 0)
        {
            x[variable] = sign * direction[variable] > 0 ? upper[variable] : lower[variable];
        }

        Pivot(edge, stop.Row, variable);
        return true;
    }

    // The row just fitted, or else the variable just stopped at its bound, must hold still along every other edge.
    private void Pivot(int edge, int row, int variable)
    {
        if (row >= 0)
        {
            residuals[row] = 0;
        }

        ref double Speed(int along) => ref row >= 0 ? ref Rates(along)[row] : ref Edge(along)[variable];
        for (int other = 0; other < variables; other++)
        {
            if (other != edge)
            {
                double factor = -Speed(other) / Speed(edge);
                AddScaled(Rates(other), Rates(edge), factor);
                AddScaled(Edge(other), Edge(edge), factor);
                Speed(other) = 0;
            }
        }
    }

    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        for (int i = 0; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    // The first kink by which the slope has risen by the amount needed, found by selection in linear time.
    private static Kink? Turning(Span<Kink> kinks, double needed)
    {
        while (kinks.Length > 0)
        {
            (kinks[kinks.Length / 2], kinks[^1]) = (kinks[^1], kinks[kinks.Length / 2]);
            Kink pivot = kinks[^1];
            int nearer = 0;
            double rise = 0;
            for (int i = 0; i < kinks.Length - 1; i++)
            {
                if (kinks[i].Distance < pivot.Distance)
                {
                    rise += kinks[i].Rise;
                    (kinks[nearer], kinks[i]) = (kinks[i], kinks[nearer]);
                    nearer++;
                }
            }

            if (rise >= needed)
            {
                kinks = kinks[..nearer];
            }
            else if (rise + pivot.Rise >= needed)
            {
                return pivot;
            }
            else
            {
                kinks = kinks[nearer..^1];
                needed -= rise + pivot.Rise;
            }
        }

        return null;
    }

    /// <summary>Where a row's residual changes sign along an edge, and how much the slope rises there.</summary>
    private readonly record struct Kink(double Distance, double Rise, int Row);
}
