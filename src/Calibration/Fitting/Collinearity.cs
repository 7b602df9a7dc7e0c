using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>Tells whether one column of a design adds anything to the others.</summary>
internal static class Collinearity
{
    private const double Tolerance = 1e-7;

    public static bool IsCombination(double[] column, IEnumerable<double[]> others)
    {
        List<double[]> basis = [];
        foreach (double[] other in others)
        {
            if (NewDirection(other, basis) is { } direction)
            {
                basis.Add(direction);
            }
        }

        return NewDirection(column, basis) is null;
    }

    // Modified Gram-Schmidt: the unit vector of what the basis leaves of a column, or null if it leaves nothing.
    private static double[]? NewDirection(double[] column, List<double[]> basis)
    {
        double[] rest = [.. column];
        foreach (double[] direction in basis)
        {
            double along = Vectors.Dot(rest, direction);
            for (int i = 0; i < rest.Length; i++)
            {
                rest[i] -= along * direction[i];
            }
        }

        double length = Math.Sqrt(Vectors.Dot(rest, rest));
        return length > Tolerance * Math.Sqrt(Vectors.Dot(column, column))
            ? Array.ConvertAll(rest, x => x / length)
            : null;
    }
}
