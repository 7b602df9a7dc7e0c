using RelInvest.Inference.LifeData.Likelihood;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>The score test of a straight line on probability paper against a cubic. It takes one pass, with any kind of censoring.</summary>
internal static class Curvature
{
    private const int Terms = 4;

    /// <summary>The statistic and its degrees of freedom, which are fewer where the data have too few distinct times to show a cubic.</summary>
    public static (double Statistic, int Freedom) Of(ReadOnlySpan<LogPoint> points, Family family, PlotLine line, int parameters)
    {
        double[] score = new double[Terms];
        double[,] information = new double[Terms, Terms];
        foreach (LogPoint point in points)
        {
            Contribution c = Contribution.Of(family, line, point, out double low, out double high);
            Add(score, information, c, point.Weight, low * line.Slope, high * line.Slope);
        }

        // Gaussian elimination takes each term less what the earlier ones explain.
        double[] whole = [.. Enumerable.Range(0, Terms).Select(k => information[k, k])];
        (double statistic, int freedom) = (0, 0);
        for (int k = 0; k < Terms; k++)
        {
            if (!(information[k, k] > 1e-10 * whole[k]))
            {
                continue;
            }

            (statistic, freedom) = k < parameters ? (0, 0) : (statistic + (score[k] * score[k] / information[k, k]), freedom + 1);
            for (int i = k + 1; i < Terms; i++)
            {
                double ratio = information[i, k] / information[k, k];
                score[i] -= ratio * score[k];
                for (int j = k + 1; j < Terms; j++)
                {
                    information[i, j] -= ratio * information[k, j];
                }
            }
        }

        return (statistic, freedom);
    }

    private static void Add(double[] score, double[,] information, Contribution c, double weight, double low, double high)
    {
        ReadOnlySpan<double> atLow = [1, low, low * low, low * low * low], atHigh = [1, high, high * high, high * high * high];
        ReadOnlySpan<double> steepness = c.Density ? [0, 1, 2 * low, 3 * low * low] : [0, 0, 0, 0];
        for (int i = 0; i < Terms; i++)
        {
            score[i] += weight * ((c.Low * atLow[i]) + (c.High * atHigh[i]) + steepness[i]);
            for (int j = 0; j < Terms; j++)
            {
                information[i, j] += weight * ((steepness[i] * steepness[j]) - (c.LowLow * atLow[i] * atLow[j]) - (c.HighHigh * atHigh[i] * atHigh[j])
                    - (c.LowHigh * ((atLow[i] * atHigh[j]) + (atHigh[i] * atLow[j]))));
            }
        }
    }
}
