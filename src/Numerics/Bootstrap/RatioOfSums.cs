namespace RelInvest.Numerics;

/// <summary>
/// Intervals for Σy/Σx over independent pairs of values that are 0 or more, worked on the log scale, where the ratio is
/// least skewed.
/// </summary>
internal static class RatioOfSums
{
    public const int LeastToResample = 7;

    /// <summary>Beyond this many pairs, Student's interval is as good and far quicker.</summary>
    public const int MostToResample = 2000;

    /// <summary>
    /// Student's interval with the delta-method standard error. It has no limits with one pair, a sum of 0, or no
    /// scatter.
    /// </summary>
    public static Interval Student(IReadOnlyList<(double Y, double X)> pairs, Confidence confidence)
    {
        (double log, double error) = LogRatio([.. pairs]);
        double margin = error > 0 ? error * Quantiles.StudentT(confidence.UpperTail, pairs.Count - 1) : double.NaN;
        return double.IsNaN(margin)
            ? new Interval(Math.Exp(log), null, null)
            : new Interval(Math.Exp(log), Math.Exp(log - margin), Math.Exp(log + margin));
    }

    /// <summary>
    /// The studentised bootstrap interval; null if the pairs are too few or too many, or have no scatter.
    /// </summary>
    public static Interval? Bootstrap(
        IReadOnlyList<(double Y, double X)> pairs,
        Confidence confidence,
        int resamples,
        int seed
    )
    {
        // Sorted, so that the order of the rows does not change the result.
        (double Y, double X)[] all = pairs.Count is >= LeastToResample and <= MostToResample ? [.. pairs.Order()] : [];
        (double log, double error) = LogRatio(all);
        if (!(error > 0))
        {
            return null;
        }

        double[] pivots = new double[resamples];
        Replicates.Run(resamples, 1024, seed, (start, end, random) =>
        {
            var drawn = new (double Y, double X)[all.Length];
            for (int i = start; i < end; i++)
            {
                for (int j = 0; j < drawn.Length; j++)
                {
                    drawn[j] = all[random.Next(all.Length)];
                }

                (double value, double spread) = LogRatio(drawn);
                pivots[i] = Pivot(value, log, spread);
            }
        });
        double Limit(double tail) => Math.Exp(log - (error * Draws.Select(pivots, tail)));
        return new Interval(Math.Exp(log), Limit(confidence.UpperTail), Limit(confidence.LowerTail));
    }

    // A resample with no scatter is infinitely far out, unless it hits the estimate.
    private static double Pivot(double value, double estimate, double error) =>
        error switch
        {
            > 0 => (value - estimate) / error,
            _ when value < estimate => double.NegativeInfinity,
            _ when value > estimate => double.PositiveInfinity,
            _ => 0,
        };

    // The error is 0 or NaN where there is none to be had.
    private static (double Value, double Error) LogRatio(ReadOnlySpan<(double Y, double X)> pairs)
    {
        double sumY = 0,
            sumX = 0,
            squares = 0;
        foreach ((double y, double x) in pairs)
        {
            sumY += y;
            sumX += x;
        }

        foreach ((double y, double x) in pairs)
        {
            double influence = (y / sumY) - (x / sumX);
            squares += influence * influence;
        }

        return (Math.Log(sumY / sumX), squares < 1e-26 ? 0 : Math.Sqrt(squares * pairs.Length / (pairs.Length - 1)));
    }
}
