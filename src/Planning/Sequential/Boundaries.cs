using RelInvest.Numerics;

namespace RelInvest.Planning.Sequential;

/// <summary>The chance that a sequential test accepts a system, and how long it runs on average.</summary>
internal sealed record SequentialOutcome(double Accepts, double ExpectedLength, double ExpectedFailures);

/// <summary>
/// The rule of a sequential test, by count of failures. A length is an exposure, or a number of trials.
/// </summary>
/// <param name="AcceptAt">For each count that can pass, the length at which the test accepts. It never falls.</param>
/// <param name="RejectBy">
/// For each such count, the length up to which reaching it rejects; negative for never. One more failure always
/// rejects.
/// </param>
/// <param name="PassFail">Whether lengths are trials.</param>
internal sealed record Boundaries(double[] AcceptAt, double[] RejectBy, bool PassFail)
{
    private const double Negligible = 1e-18;

    public int AllowedFailures => AcceptAt.Length - 1;

    /// <summary>
    /// Exact, by recursion. Between two corners of the boundaries the count that rejects is fixed, so the chances of
    /// the counts that are still in the test move on by one convolution.
    /// </summary>
    /// <param name="rate">The failures in a unit of exposure, or the chance that a trial fails.</param>
    public SequentialOutcome At(double rate)
    {
        // By count of failures: the chance that the test has reached this length with that count, and is undecided.
        double[] chances = new double[AcceptAt.Length];
        chances[0] = 1;

        // By number of further failures: their chance in the next stretch.
        double[] arrivals = new double[AcceptAt.Length];
        double length = 0;
        double accepts = 0;
        double failures = 0;

        // The counts still in the test are from least up to, but not including, rejecting.
        int least = 0;
        int rejecting = 1;
        while (least <= AllowedFailures)
        {
            while (rejecting <= AllowedFailures && (RejectBy[rejecting] <= length || rejecting <= least))
            {
                rejecting++;
            }

            double next = Math.Min(
                AcceptAt[least],
                rejecting <= AllowedFailures ? RejectBy[rejecting] : double.PositiveInfinity
            );
            int terms = Arrivals(next - length, rate, arrivals.AsSpan(0, rejecting - least));
            failures += rejecting * Advance(chances.AsSpan(least..rejecting), arrivals.AsSpan(0, terms));
            for (length = next; least <= AllowedFailures && AcceptAt[least] <= length; least++)
            {
                accepts += chances[least];
                failures += least * chances[least];
            }
        }

        // Wald's identity: the expected failures are the rate times the expected length.
        return new SequentialOutcome(Math.Min(1, accepts), failures / rate, failures);
    }

    // Returns the chance that passes beyond the last count.
    private static double Advance(Span<double> chances, ReadOnlySpan<double> arrivals)
    {
        double lost = 0;
        for (int count = chances.Length - 1; count >= 0; count--)
        {
            double sum = 0;
            for (int more = 0; more <= count && more < arrivals.Length; more++)
            {
                sum += chances[count - more] * arrivals[more];
            }

            lost += chances[count] - sum;
            chances[count] = sum;
        }

        return Math.Max(0, lost);
    }

    // The Poisson or binomial chances of 0, 1, 2 and more failures in a stretch. Returns how many matter.
    private int Arrivals(double stretch, double rate, Span<double> chances)
    {
        double mean = stretch * rate;
        double logChance = PassFail ? stretch * LogMath.Log1p(-rate) : -mean;
        for (int count = 0; count < chances.Length; count++)
        {
            chances[count] = Math.Exp(logChance);
            if ((count >= mean && chances[count] < Negligible) || (PassFail && count >= stretch))
            {
                return count + 1;
            }

            logChance += Math.Log((PassFail ? (stretch - count) * rate / (1 - rate) : mean) / (count + 1));
        }

        return chances.Length;
    }
}
