namespace RelInvest.Numerics;

/// <summary>Minimisation in one dimension.</summary>
internal static class Minimum
{
    private const int MaxSteps = 200;
    private const double Golden = 0.381966011250105;

    /// <summary>
    /// Scans a range at equal steps, then narrows the best step by golden section. One step suits a function with one
    /// minimum.
    /// </summary>
    public static (double At, double Value) Between(
        Func<double, double> function,
        double low,
        double high,
        int scanSteps = 1,
        double tolerance = 1e-10
    )
    {
        double step = (high - low) / scanSteps;
        double width = tolerance * (high - low);
        (double At, double Value) best = (low, double.PositiveInfinity);
        for (int i = 0; i <= scanSteps; i++)
        {
            double x = i == scanSteps ? high : low + (i * step);
            double y = function(x);
            best = y < best.Value ? (x, y) : best;
        }

        low = Math.Max(low, best.At - step);
        high = Math.Min(high, best.At + step);
        for (int i = 0; i < MaxSteps && high - low > width; i++)
        {
            double fartherEnd = high - best.At > best.At - low ? high : low;
            double x = best.At + (Golden * (fartherEnd - best.At));
            double y = function(x);
            if (y < best.Value)
            {
                (low, high) = x > best.At ? (best.At, high) : (low, best.At);
                best = (x, y);
            }
            else
            {
                (low, high) = x > best.At ? (low, x) : (x, high);
            }
        }

        return best;
    }
}
