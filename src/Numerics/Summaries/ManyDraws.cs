namespace RelInvest.Numerics;

/// <summary>Quantiles of very many independent draws, in one pass.</summary>
internal static class ManyDraws
{
    private const int Pilot = 8192;

    /// <summary>
    /// The quantile that <see cref="Draws.Select"/> gives, and like it this may reorder the values. The first few
    /// thousand bracket the answer, so selection runs only on what falls inside the bracket. A bracket that misses
    /// falls back on selecting from all.
    /// </summary>
    public static double Quantile(double[] values, double p)
    {
        if (values.Length < 8 * Pilot)
        {
            return Draws.Select(values, p);
        }

        double[] pilot = values[..Pilot];
        double margin = (4 * Math.Sqrt(p * (1 - p) / Pilot)) + (4.0 / Pilot);
        double low = p > margin ? Draws.Select(pilot, p - margin) : double.NegativeInfinity;
        double high = p + margin < 1 ? Draws.Select(pilot, p + margin) : double.PositiveInfinity;

        // Twice the room that the bracket should need.
        double[] inside = new double[(int)(4 * margin * values.Length)];
        int count = Sift(values, low, high, inside, out int below);
        double position = (p * (values.Length - 1)) - below;
        bool bracketed = count < inside.Length && position >= 0 && position < count - 1;
        return bracketed ? Draws.Select(inside[..count], position / (count - 1)) : Draws.Select(values, p);
    }

    // Copies the values within the bracket, until there is no more room, and counts them and those below it.
    private static int Sift(double[] values, double low, double high, double[] inside, out int below)
    {
        int count = 0,
            under = 0;
        for (int i = 0; i < values.Length && count < inside.Length; i++)
        {
            double value = values[i];
            int isUnder = value < low ? 1 : 0;
            inside[count] = value;
            under += isUnder;
            count += (value <= high ? 1 : 0) - isUnder;
        }

        below = under;
        return count;
    }
}
