using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>
/// A regression's log-likelihood at some terms, with its gradient and the lower triangle of its information.
/// </summary>
internal sealed class RegressionLikelihood
{
    private const int LeastInPart = 16_384;
    private const int MostParts = 16;

    private RegressionLikelihood(int width)
    {
        Gradient = new double[width];
        Information = new double[width][];
        for (int row = 0; row < width; row++)
        {
            Information[row] = new double[row + 1];
        }
    }

    public double Value { get; private set; }

    public double[] Gradient { get; }

    public double[][] Information { get; }

    public bool IsFinite => double.IsFinite(Value + Gradient.Sum() + Information[^1][^1] + Information[^2][^1]);

    /// <summary>
    /// The parts depend on the rows alone and are added in order, so the result does not depend on the number of cores.
    /// </summary>
    public static RegressionLikelihood Of(Design design, Response response, double[] terms)
    {
        long rows = design.Order.Length;
        var parts = new RegressionLikelihood[Math.Clamp(rows / LeastInPart, 1, MostParts)];
        Replicates.InParallel(parts.Length, part =>
        {
            parts[part] = new RegressionLikelihood(design.Width);
            parts[part]
                .AddRows(
                    design,
                    response,
                    terms,
                    (int)(rows * part / parts.Length),
                    (int)(rows * (part + 1) / parts.Length)
                );
        });
        foreach (RegressionLikelihood part in parts.AsSpan(1))
        {
            parts[0].Value += part.Value;
            Vectors.AddScaled(parts[0].Gradient, 1, part.Gradient);
            for (int row = 0; row < design.Width; row++)
            {
                Vectors.AddScaled(parts[0].Information[row], 1, part.Information[row]);
            }
        }

        return parts[0];
    }

    /// <summary>Adds a normal penalty on one term's distance from a center.</summary>
    public void Penalize(int term, double distance, double precision)
    {
        Value -= precision * distance * distance / 2;
        Gradient[term] -= precision * distance;
        Information[term][term] += precision;
    }

    // Within a cell only the numbers vary. So its rows are summed in a small block, which is then spread over the
    // cell's columns. These hold, for each number:
    //   score      its gradient
    //   withLevel  its information with the cell's level, for the cell in hand
    //   withSlope  its information with the slope
    //   crossed    its information with each earlier number and itself, row by row
    private void AddRows(Design design, Response response, double[] terms, int from, int to)
    {
        int[] columns = design.NumberColumns;
        double[] numbers = design.Numbers;
        int count = columns.Length;
        double[] score = new double[count];
        double[] withLevel = new double[count];
        double[] withSlope = new double[count];
        double[] crossed = new double[count * count];
        double slope = terms[design.Slope];
        double logSlope = Math.Log(slope);
        foreach (Cell cell in design.Cells)
        {
            int start = Math.Max(from, cell.Start);
            int end = Math.Min(to, cell.End);
            if (start >= end)
            {
                continue;
            }

            double shared = 0;
            foreach (int column in cell.Columns)
            {
                shared += terms[column];
            }

            LineLikelihood sum = default;
            for (int place = start; place < end; place++)
            {
                ReadOnlySpan<double> x = numbers.AsSpan(place * count, count);
                double level = shared;
                for (int k = 0; k < x.Length; k++)
                {
                    level += terms[columns[k]] * x[k];
                }

                LineLikelihood row = response.At(place, new PlotLine(level, slope), logSlope);
                sum += row;
                for (int k = 0; k < x.Length; k++)
                {
                    score[k] += row.InterceptScore * x[k];
                    withLevel[k] += row.InterceptInformation * x[k];
                    withSlope[k] += row.CrossInformation * x[k];
                    for (int j = 0; j <= k; j++)
                    {
                        crossed[(k * count) + j] += row.InterceptInformation * x[k] * x[j];
                    }
                }
            }

            AddCell(design, cell, sum, withLevel);
            Array.Clear(withLevel);
        }

        for (int k = 0; k < count; k++)
        {
            Gradient[columns[k]] = score[k];
            Information[design.Slope][columns[k]] = withSlope[k];
            for (int j = 0; j <= k; j++)
            {
                Information[columns[k]][columns[j]] = crossed[(k * count) + j];
            }
        }
    }

    private void AddCell(Design design, Cell cell, LineLikelihood sum, double[] withLevel)
    {
        Value += sum.Value;
        Gradient[design.Slope] += sum.SlopeScore;
        Information[design.Slope][design.Slope] += sum.SlopeInformation;
        for (int i = 0; i < cell.Columns.Length; i++)
        {
            int column = cell.Columns[i];
            Gradient[column] += sum.InterceptScore;
            Information[design.Slope][column] += sum.CrossInformation;
            for (int j = 0; j <= i; j++)
            {
                Information[column][cell.Columns[j]] += sum.InterceptInformation;
            }

            for (int k = 0; k < withLevel.Length; k++)
            {
                Information[Math.Max(column, design.NumberColumns[k])][Math.Min(column, design.NumberColumns[k])] +=
                    withLevel[k];
            }
        }
    }
}
