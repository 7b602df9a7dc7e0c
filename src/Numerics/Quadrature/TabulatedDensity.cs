namespace RelInvest.Numerics;

/// <summary>
/// A density known at increasing nodes, up to a constant. It is log-linear between them and 0 beyond.
/// </summary>
internal sealed class TabulatedDensity : Marginal
{
    private const double Floor = 1e-290;

    // At each node: its place, the log of the density over its highest, and the mass to its left.
    private readonly double[] nodes;
    private readonly double[] logs;
    private readonly double[] cumulative;

    public TabulatedDensity(double[] nodes, double[] density)
    {
        this.nodes = nodes;
        logs = new double[nodes.Length];
        cumulative = new double[nodes.Length];
        double highest = 0;
        Array.ForEach(density, d => highest = Math.Max(highest, d));
        for (int i = 0; i < nodes.Length; i++)
        {
            logs[i] = Math.Log(Math.Max(density[i] / highest, Floor));
            cumulative[i] = i == 0 ? 0 : cumulative[i - 1] + Mass(i - 1, nodes[i] - nodes[i - 1]);
        }
    }

    private double Total => cumulative[^1];

    /// <summary>The density whose logarithm is given, up to a constant; null if it is 0 at every node.</summary>
    public static TabulatedDensity? OfLogs(double[] nodes, Converter<double, double> logDensity)
    {
        double[] logs = Array.ConvertAll(nodes, logDensity);
        double highest = logs.Max();
        return double.IsFinite(highest)
            ? new TabulatedDensity(nodes, Array.ConvertAll(logs, log => Math.Exp(log - highest)))
            : null;
    }

    public override double Quantile(double p)
    {
        int i = Segment(cumulative, p * Total);
        double flat = ((p * Total) - cumulative[i]) / Math.Exp(logs[i]);
        double slope = Slope(i);
        double along = slope == 0 ? flat : LogMath.Log1p(Math.Max(-1, slope * flat)) / slope;
        return Math.Min(nodes[i] + along, nodes[i + 1]);
    }

    public override double Below(double x)
    {
        if (x <= nodes[0])
        {
            return 0;
        }

        int i = Segment(nodes, x);
        return x >= nodes[^1] ? 1 : Math.Min(1, (cumulative[i] + Mass(i, x - nodes[i])) / Total);
    }

    public override double Density(double x)
    {
        int i = Segment(nodes, x);
        return x < nodes[0] || x > nodes[^1] ? 0 : Math.Exp(logs[i] + (Slope(i) * (x - nodes[i]))) / Total;
    }

    public override double Mean(Func<double, double> function)
    {
        double[] widths = ClusteredGrid.Weights(nodes);
        double sum = 0,
            total = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            // The floor stands for 0, where the function may be huge.
            double mass = widths[i] * Math.Exp(logs[i]);
            sum += logs[i] > Math.Log(Floor) ? mass * function(nodes[i]) : 0;
            total += mass;
        }

        return sum / total;
    }

    private double Slope(int i) => (logs[i + 1] - logs[i]) / (nodes[i + 1] - nodes[i]);

    // The mass from a node over a distance towards the next.
    private double Mass(int i, double along)
    {
        double slope = Slope(i);
        return Math.Exp(logs[i]) * (slope == 0 ? along : LogMath.Expm1(slope * along) / slope);
    }
}
