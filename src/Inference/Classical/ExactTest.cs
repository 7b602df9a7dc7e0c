namespace RelInvest.Inference.Classical;

/// <summary>
/// The two-sided p-value of a count with a single-peaked distribution: the sum over every outcome no more likely than
/// the one seen.
/// </summary>
internal static class ExactTest
{
    private const double Ties = 1 + 1e-7;
    private const double Negligible = 1e-300;

    /// <summary>
    /// Outcomes run from <paramref name="least"/> to <paramref name="most"/>; <paramref name="ratio"/> gives P(k +
    /// 1)/P(k).
    /// </summary>
    public static double PValue(long seen, long least, long most, double mode, Func<long, double> ratio)
    {
        // Weights are built outward from the mode, so none overflows and the work grows only as the standard deviation.
        long peak = Math.Clamp((long)mode, least, most);
        List<double> weights = [1];
        double seenWeight = seen == peak ? 1 : 0;
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            double weight = 1;
            for (long k = peak + direction; k >= least && k <= most && weight > Negligible; k += direction)
            {
                weight = direction > 0 ? weight * ratio(k - 1) : weight / ratio(k);
                weights.Add(weight);
                seenWeight = k == seen ? weight : seenWeight;
            }
        }

        double total = 0;
        double extreme = 0;
        foreach (double weight in weights)
        {
            total += weight;
            extreme += weight <= seenWeight * Ties ? weight : 0;
        }

        return extreme / total;
    }
}
