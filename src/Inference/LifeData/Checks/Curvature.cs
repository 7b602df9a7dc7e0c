using RelInvest.Inference.LifeData.Likelihood;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>
/// The score test of a straight line on probability paper against a cubic. It takes one pass, with any kind of
/// censoring.
/// </summary>
internal static class Curvature
{
    private const int Terms = 4;

    /// <summary>
    /// The statistic and its degrees of freedom, which are fewer where the data have too few distinct times to show a
    /// cubic.
    /// </summary>
    public static (double Statistic, int Freedom) Of(
        ReadOnlySpan<LogPoint> points,
        Family family,
        PlotLine line,
        int parameters
    )
    {
        // The terms are the powers 0 to 3 of slope × y. The information is held row by row, and is symmetric.
        double[] score = new double[Terms];
        double[] information = new double[Terms * Terms];
        var powers = new Powers();
        foreach (LogPoint point in points)
        {
            Contribution item = Contribution.Of(family, line, point, out double low, out double high);
            powers.Set(low * line.Slope, high * line.Slope, item.Density);
            Add(score, information, item, point.Weight, powers);
        }

        return Eliminate(score, information, parameters);
    }

    private static void Add(double[] score, double[] information, in Contribution item, double weight, Powers powers)
    {
        double[] low = powers.AtLow;
        double[] high = powers.AtHigh;
        double[] steepness = powers.Steepness;
        for (int i = 0; i < Terms; i++)
        {
            score[i] += weight * ((item.Low * low[i]) + (item.High * high[i]) + steepness[i]);
            for (int j = 0; j < Terms; j++)
            {
                double fromDensity = steepness[i] * steepness[j];
                double fromLow = item.LowLow * low[i] * low[j];
                double fromHigh = item.HighHigh * high[i] * high[j];
                double fromBoth = item.LowHigh * ((low[i] * high[j]) + (high[i] * low[j]));
                information[(i * Terms) + j] += weight * (fromDensity - fromLow - fromHigh - fromBoth);
            }
        }
    }

    // Gaussian elimination takes each term less what the earlier ones explain. Those that were fitted add nothing.
    private static (double Statistic, int Freedom) Eliminate(double[] score, double[] information, int parameters)
    {
        double[] whole = [.. information];
        double statistic = 0;
        int freedom = 0;
        for (int k = 0; k < Terms; k++)
        {
            double pivot = information[(k * Terms) + k];
            if (!(pivot > 1e-10 * whole[(k * Terms) + k]))
            {
                continue;
            }

            if (k >= parameters)
            {
                statistic += score[k] * score[k] / pivot;
                freedom++;
            }

            for (int i = k + 1; i < Terms; i++)
            {
                double ratio = information[(i * Terms) + k] / pivot;
                score[i] -= ratio * score[k];
                for (int j = k + 1; j < Terms; j++)
                {
                    information[(i * Terms) + j] -= ratio * information[(k * Terms) + j];
                }
            }
        }

        return (statistic, freedom);
    }

    /// <summary>Each term at the two ends of one point, and its derivative, which only a density depends on.</summary>
    private sealed class Powers
    {
        public double[] AtLow { get; } = [1, 0, 0, 0];

        public double[] AtHigh { get; } = [1, 0, 0, 0];

        public double[] Steepness { get; } = new double[Terms];

        public void Set(double low, double high, bool density)
        {
            for (int power = 1; power < Terms; power++)
            {
                AtLow[power] = AtLow[power - 1] * low;
                AtHigh[power] = AtHigh[power - 1] * high;
                Steepness[power] = density ? power * AtLow[power - 1] : 0;
            }
        }
    }
}
