namespace RelInvest.Inference.Regression.Fitting;

/// <summary>
/// The factor of a symmetric matrix, less some rows and columns. MathNet's cannot leave out those that depend on
/// earlier ones, nor skip the leading zeros that make a factor with hundreds of levels cheap.
/// </summary>
internal sealed class Cholesky
{
    // The factor's lower triangle, row by row, and the first column of each row that is not 0.
    private readonly double[][] lower;
    private readonly int[] firsts;

    /// <param name="matrix">Its lower triangle, row by row.</param>
    /// <param name="held">The rows to leave out.</param>
    /// <param name="tolerance">A row is left out too if no more than this share of its diagonal remains.</param>
    /// <param name="damping">The share of itself that is added to the diagonal.</param>
    public Cholesky(double[][] matrix, bool[] held, double tolerance = 0, double damping = 0)
    {
        lower = new double[matrix.Length][];
        firsts = new int[matrix.Length];
        LeftOut = [.. held];
        for (int i = 0; i < matrix.Length; i++)
        {
            double[] row = new double[i + 1];
            lower[i] = row;
            while (firsts[i] < i && matrix[i][firsts[i]] == 0)
            {
                firsts[i]++;
            }

            double left = matrix[i][i] + (damping * Math.Abs(matrix[i][i]));
            for (int j = firsts[i]; j < i && !held[i]; j++)
            {
                double sum = matrix[i][j];
                for (int k = Math.Max(firsts[i], firsts[j]); k < j; k++)
                {
                    sum -= row[k] * lower[j][k];
                }

                row[j] = LeftOut[j] ? 0 : sum / lower[j][j];
                left -= row[j] * row[j];
            }

            LeftOut[i] |= !(left > tolerance * matrix[i][i]);
            IsDeficient |= LeftOut[i] && !held[i];
            row[i] = LeftOut[i] ? 0 : Math.Sqrt(left);
        }
    }

    public bool[] LeftOut { get; }

    /// <summary>Whether a row was left out that was not held.</summary>
    public bool IsDeficient { get; }

    /// <summary>The solution, which is 0 in the rows left out.</summary>
    public double[] Solve(double[] right)
    {
        double[] x = new double[lower.Length];
        for (int i = 0; i < x.Length; i++)
        {
            double sum = right[i];
            for (int k = firsts[i]; k < i; k++)
            {
                sum -= lower[i][k] * x[k];
            }

            x[i] = LeftOut[i] ? 0 : sum / lower[i][i];
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = LeftOut[i] ? 0 : x[i] / lower[i][i];
            for (int k = firsts[i]; k < i; k++)
            {
                x[k] -= lower[i][k] * x[i];
            }
        }

        return x;
    }
}
