namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// ln Σ count·t^k as a function of ln k, tabulated so that a draw of the Weibull shape costs the same for any number of
/// items.
/// </summary>
internal sealed class PowerSum
{
    private readonly double[] remainder;
    private readonly double longest,
        step;

    public PowerSum(List<(double LogTime, int Count)> items, int nodes)
    {
        longest = items.Count == 0 ? 0 : items.Max(item => item.LogTime);
        step = (WeibullCells.MostLogShape - WeibullCells.LeastLogShape) / (nodes - 1);
        remainder = new double[items.Count == 0 ? 0 : nodes];
        for (int i = 0; i < remainder.Length; i++)
        {
            double shape = Math.Exp(WeibullCells.LeastLogShape + (i * step));
            double sum = 0;
            foreach ((double logTime, int count) in items)
            {
                sum += count * Math.Exp(shape * (logTime - longest));
            }

            remainder[i] = Math.Log(sum);
        }
    }

    /// <summary>By the cubic through the four nearest nodes.</summary>
    public double At(double logShape, double shape)
    {
        if (remainder.Length == 0)
        {
            return double.NegativeInfinity;
        }

        double position = (logShape - WeibullCells.LeastLogShape) / step;
        int i = Math.Clamp((int)position, 1, remainder.Length - 3);
        double u = position - i;
        double outer = ((u + 1) * remainder[i + 2]) - ((u - 2) * remainder[i - 1]);
        double inner = ((u - 1) * remainder[i]) - (u * remainder[i + 1]);
        return (shape * longest) + (u * (u - 1) * outer / 6) + ((u + 1) * (u - 2) * inner / 2);
    }
}
