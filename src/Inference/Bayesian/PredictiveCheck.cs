using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>An observed count against what the model predicts for a repeat of the same test.</summary>
/// <param name="Name">The phase, cell or component.</param>
/// <param name="Observed">The failures seen.</param>
/// <param name="Predicted">The median and interval of the failures in a repeat.</param>
/// <param name="PValue">Twice the chance of a count as far out on the same side.</param>
public sealed record PredictedCount(string Name, int Observed, Interval Predicted, double PValue);

/// <summary>Whether the model could have produced the data.</summary>
/// <param name="PValue">
/// The share of simulated repeats that fit no better than the data, by the Freeman-Tukey discrepancy.
/// </param>
/// <param name="Fits">Whether that share reaches the significance level.</param>
/// <param name="Counts">Each count that has exposure.</param>
public sealed record PredictiveCheck(double PValue, bool Fits, IReadOnlyList<PredictedCount> Counts)
{
    internal const int Repeats = 2000;

    internal IEnumerable<Warning> Warnings() =>
        Fits
            ? []
            :
            [
                new Warning(
                    "poor_fit",
                    "The Bayesian model does not reproduce the data (posterior predictive "
                        + $"{Format.P(PValue)}); it fits {Counts.MinBy(c => c.PValue)!.Name} worst. "
                        + "Its intervals may be too narrow, so rely on the traditional results where the two differ."
                ),
            ];

    /// <summary>
    /// Simulates each count <see cref="Repeats"/> times.
    /// <paramref name="expect"/> writes the expected failures of every count in one repeat.
    /// </summary>
    internal static PredictiveCheck Of(
        ObservedCount[] counts,
        Action<int, double[]> expect,
        Classical.Question question,
        RandomStream random
    )
    {
        double[] expected = new double[counts.Length];
        double[][] repeats = Array.ConvertAll(counts, _ => new double[Repeats]);
        int noBetter = 0;
        for (int r = 0; r < Repeats; r++)
        {
            expect(r, expected);
            double excess = 0;
            for (int i = 0; i < counts.Length; i++)
            {
                double mean = Math.Min(expected[i], counts[i].Trials ?? 1e12);
                repeats[i][r] = counts[i].Trials is { } trials
                    ? random.Binomial(trials, mean / trials)
                    : random.Poisson(mean);
                excess +=
                    Discrepancy(repeats[i][r], mean, counts[i].Trials)
                    - Discrepancy(counts[i].Failures, mean, counts[i].Trials);
            }

            noBetter += excess >= 0 ? 1 : 0;
        }

        double p = Share(noBetter);
        return new PredictiveCheck(
            p,
            p >= question.Significance,
            [.. counts.Select((count, i) => Predict(count, repeats[i], question.Confidence))]
        );
    }

    private static double Discrepancy(double failures, double expected, int? trials)
    {
        double failed = Math.Sqrt(failures) - Math.Sqrt(expected);
        double passed = trials is { } n ? Math.Sqrt(n - failures) - Math.Sqrt(n - expected) : 0;
        return (failed * failed) + (passed * passed);
    }

    private static PredictedCount Predict(ObservedCount count, double[] repeats, Confidence confidence)
    {
        int noFewer = 0,
            noMore = 0;
        foreach (double repeat in repeats)
        {
            noFewer += repeat >= count.Failures ? 1 : 0;
            noMore += repeat <= count.Failures ? 1 : 0;
        }

        return new PredictedCount(
            count.Name,
            count.Failures,
            Draws.Summarise(repeats, confidence).Map(Math.Round),
            Math.Min(1, 2 * Share(Math.Min(noFewer, noMore)))
        );
    }

    // The data count as one more repeat, so that a simulated p-value is never 0.
    private static double Share(int repeats) => (repeats + 1.0) / (Repeats + 1);
}

/// <summary>
/// Failures that were counted: binomial among <paramref name="Trials"/> if these are given, else Poisson.
/// </summary>
internal sealed record ObservedCount(string Name, int Failures, int? Trials);
