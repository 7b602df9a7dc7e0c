namespace RelInvest.Numerics;

/// <summary>
/// Nodes for quadrature that are close at each peak of an integrand and spread out geometrically away from them.
/// </summary>
internal static class ClusteredGrid
{
    private const double StepsPerSpread = 6;
    private const double Growth = 1.0 / 20;

    /// <summary>
    /// Nodes that reach <paramref name="margin"/> beyond the outermost peaks. A <paramref name="fineness"/> of 2 halves
    /// each step.
    /// </summary>
    public static double[] Around(Peak[] peaks, double margin, double fineness = 1)
    {
        double from = double.PositiveInfinity,
            to = double.NegativeInfinity;
        foreach (Peak peak in peaks)
        {
            from = Math.Min(from, peak.Centre - margin);
            to = Math.Max(to, peak.Centre + margin);
        }

        List<double> nodes = [from];
        for (double x = from; x < to; nodes.Add(x))
        {
            double square = double.PositiveInfinity;
            foreach (Peak peak in peaks)
            {
                double near = Math.Max(peak.Spread, 1e-9 * (1 + Math.Abs(x))) / StepsPerSpread;
                double far = Growth * (x - peak.Centre);
                square = Math.Min(square, (near * near) + (far * far));
            }

            x += Math.Sqrt(square) / fineness;
        }

        return nodes.ToArray();
    }

    /// <summary>The weights of the trapezoidal rule.</summary>
    public static double[] Weights(double[] nodes)
    {
        double[] weights = new double[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            weights[i] = (nodes[Math.Min(i + 1, nodes.Length - 1)] - nodes[Math.Max(i - 1, 0)]) / 2;
        }

        return weights;
    }

    /// <summary>Roughly where an integrand is high, and its standard deviation there.</summary>
    public sealed record Peak(double Centre, double Spread);
}
