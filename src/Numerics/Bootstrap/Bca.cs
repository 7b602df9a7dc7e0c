namespace RelInvest.Numerics;

/// <summary>Efron's bias-corrected and accelerated bootstrap interval.</summary>
internal static class Bca
{
    /// <summary>
    /// The interval from resampled values, which it sorts, and the values with each observation left out, with how many
    /// are alike.
    /// </summary>
    public static Interval Interval(
        double estimate,
        double[] resampled,
        IReadOnlyList<(double Value, int Count)> jackknife,
        Confidence confidence
    )
    {
        Array.Sort(resampled);

        // Ties count half: a median equals its estimate in many resamples, and counting none of them would show a bias
        // that is not there.
        double tie = 1e-12 * Math.Abs(estimate);
        double below = 0.5 * (resampled.Count(x => x < estimate - tie) + resampled.Count(x => x <= estimate + tie));
        double bias = Quantiles.Normal(Math.Clamp(below, 0.5, resampled.Length - 0.5) / resampled.Length);
        double acceleration = Acceleration(estimate, jackknife);
        double Limit(double tail) => Draws.Quantile(resampled, Adjusted(tail, bias, acceleration));

        return new Interval(estimate, Limit(confidence.LowerTail), Limit(confidence.UpperTail));
    }

    // The share of the resampled values that lies below the limit for a tail.
    private static double Adjusted(double tail, double bias, double acceleration)
    {
        double z = bias + Quantiles.Normal(tail);
        double stretch = 1 - (acceleration * z);
        if (stretch > 0)
        {
            return Tails.NormalLower(bias + (z / stretch));
        }

        return z > 0 ? 1 : 0;
    }

    private static double Acceleration(double estimate, IReadOnlyList<(double Value, int Count)> jackknife)
    {
        double centre = jackknife.Sum(j => j.Value * j.Count) / jackknife.Sum(j => (double)j.Count);
        double scale = jackknife.Max(j => Math.Abs(centre - j.Value));
        double Moment(int power) => jackknife.Sum(j => j.Count * Math.Pow((centre - j.Value) / scale, power));
        bool scattered = double.IsFinite(centre) && scale > 1e-14 * Math.Abs(estimate);
        return scattered ? Moment(3) / (6 * Math.Pow(Moment(2), 1.5)) : 0;
    }
}
