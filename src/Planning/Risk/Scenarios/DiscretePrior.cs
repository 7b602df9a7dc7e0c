using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// What is believed, before the test, about a true MTBF or a true life: a few values, each with its probability.
/// </summary>
public sealed class DiscretePrior
{
    // Enough for probabilities rounded to two places, such as three of 0.33.
    private const double Rounding = 0.0100001;

    // The values in increasing order, the probability of each, and the running sum of those probabilities.
    private readonly double[] values;
    private readonly double[] probabilities;
    private readonly double[] cumulative;

    /// <summary>A prior given directly. Probabilities that sum to within 0.01 of 1 are scaled to 1.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no points or over 1,000, a value is not from 1e-6 to 1e12, or the probabilities do not sum to 1.
    /// </exception>
    public DiscretePrior(IEnumerable<(double Value, double Probability)> points)
    {
        (double Value, double Probability)[] given =
        [
            .. points.Select(p =>
                (
                    Allowed.Exposure.Check(p.Value, "a prior's value"),
                    Guard.Fraction(p.Probability, "a prior's probability")
                )
            ),
        ];
        Guard.InRange(given.Length, 1, Allowed.MostPriorPoints, "the number of points in a prior");
        GivenTotal = given.Sum(p => p.Probability);
        Guard.That(
            Math.Abs(GivenTotal - 1) <= Rounding,
            $"the prior's probabilities sum to {Format.Exact(GivenTotal)}, but must sum to 1."
        );

        // Sorted, so that one uniform draw picks a like value from every shifted copy.
        (double Value, double Probability)[] kept = [.. given.Where(p => p.Probability > 0).Order()];
        values = Array.ConvertAll(kept, p => p.Value);
        probabilities = Array.ConvertAll(kept, p => p.Probability / GivenTotal);
        double sum = 0;
        cumulative = Array.ConvertAll(probabilities, p => sum += p);
    }

    private DiscretePrior(DiscretePrior source, double factor)
    {
        values = Array.ConvertAll(source.values, v => v * factor);
        probabilities = source.probabilities;
        cumulative = source.cumulative;
        GivenTotal = source.GivenTotal;
    }

    /// <summary>The values that have any probability, in increasing order.</summary>
    public IReadOnlyList<double> Values => values.AsReadOnly();

    /// <summary>The probability of each value.</summary>
    public IReadOnlyList<double> Probabilities => probabilities.AsReadOnly();

    /// <summary>What the probabilities summed to before they were scaled.</summary>
    internal double GivenTotal { get; }

    /// <summary>
    /// A prior from elicited points of the distribution function, P(true value ≤ value). The probability between two
    /// points goes to their midpoint. The function starts from 0 at 0, and the last point must reach 1.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The cumulative probability falls or does not end at 1, or a value is out of range.
    /// </exception>
    public static DiscretePrior Elicited(IEnumerable<(double Value, double Cumulative)> points)
    {
        List<(double, double)> steps = [];
        (double Value, double Cumulative) last = (0, 0);
        foreach (var point in points.Order())
        {
            Allowed.Threshold.Check(point.Value, "a prior's value");
            Guard.That(
                Guard.Fraction(point.Cumulative, "a cumulative probability") >= last.Cumulative,
                $"the prior's cumulative probability falls from {Format.Exact(last.Cumulative)} at "
                    + $"{Format.Exact(last.Value)} to {Format.Exact(point.Cumulative)} at "
                    + $"{Format.Exact(point.Value)}. Give the chance that the true value is at or below each point."
            );
            if (point.Cumulative > last.Cumulative)
            {
                steps.Add(((last.Value + point.Value) / 2, point.Cumulative - last.Cumulative));
            }

            last = point;
        }

        Guard.That(
            last.Cumulative == 1,
            $"the prior's cumulative probability ends at {Format.Exact(last.Cumulative)}. Add a point with "
                + "cumulative 1: a value that the true one surely does not exceed."
        );
        return new DiscretePrior(steps);
    }

    internal DiscretePrior Scaled(double factor) => new(this, factor);

    internal double Quantile(double probability)
    {
        int found = Array.BinarySearch(cumulative, probability);
        return values[Math.Min(found < 0 ? ~found : found, values.Length - 1)];
    }

    internal double Expect(Func<double, double> function) =>
        values.Zip(probabilities, (value, probability) => probability * function(value)).Sum();
}
