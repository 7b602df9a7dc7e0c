using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// Binomial counts, in which a configuration's chance of failure is the power law's expected failures over its trials.
/// </summary>
internal sealed class OneShotFit(OneShotTrials record) : PowerLawFit(record.End, record.Failures)
{
    private readonly Stretch[] configurations = [.. Stretch.Of(record)];

    // Callers ask for the profile and then the level of the same shape, and each takes a search.
    private LevelLikelihood? latest;

    public override double Profile(double shape) => LikelihoodAt(shape).Peak;

    public override double LogLevel(double shape, double drop, bool above) => LikelihoodAt(shape).LogLevel(drop, above);

    /// <summary>The last configuration's chance of failure stands for the final rate.</summary>
    public override double LogEndRate(PowerLaw law) =>
        law.LogLevel + configurations[^1].LogShare(law.Shape) + Math.Log(End / configurations[^1].Length);

    public override GrowthFitTest? GoodnessOfFit(TrackingOptions options) => PearsonTest.Of(record, this);

    private LevelLikelihood LikelihoodAt(double shape)
    {
        if (latest is { } known && known.Shape == shape)
        {
            return known;
        }

        return latest = new LevelLikelihood(configurations, shape, Failures, End);
    }

    /// <summary>
    /// The likelihood at one shape, as a concave function of the largest chance of failure, which cannot pass 1.
    /// </summary>
    private sealed class LevelLikelihood
    {
        // By configuration: its chance of failure over the largest, and its successes.
        private readonly double[] relativeChances;
        private readonly double[] successes;

        // ln of the largest chance of failure at a level of 1.
        private readonly double logLargest;

        // Σ failures × ln(relative chance), which does not depend on the level.
        private readonly double failingTerms;

        // ln of the largest chance of failure at the peak.
        private readonly double best;
        private readonly int failures;

        public LevelLikelihood(Stretch[] configurations, double shape, int failures, double trials)
        {
            double[] logChances = Array.ConvertAll(configurations, c => c.LogShare(shape) - Math.Log(c.Length));
            Shape = shape;
            this.failures = failures;
            logLargest = logChances.Max();
            relativeChances = Array.ConvertAll(logChances, x => Math.Exp(x - logLargest));
            successes = Array.ConvertAll(configurations, c => c.Length - c.Failures);
            failingTerms = configurations.Select((c, i) => c.Failures * (logChances[i] - logLargest)).Sum();
            best = Roots.Between(Score, Math.Log(0.5 / trials), 0, 1e-12) ?? 0;
            Peak = LogLikelihood(best);
        }

        public double Shape { get; }

        public double Peak { get; }

        public double LogLevel(double drop, bool above)
        {
            double Excess(double logChance) => LogLikelihood(logChance) - (Peak - drop);
            double limit = drop switch
            {
                0 => best,
                _ when above => Roots.Between(Excess, best, 0, 1e-10) ?? 0,
                _ => Roots.Increasing(u => Excess(Math.Min(u, best)), best, 1 / Math.Sqrt(failures), 1e-10) ?? best,
            };
            return Math.Min(limit, 0) - logLargest;
        }

        private double Score(double logChance)
        {
            double largest = Math.Exp(logChance);
            double score = failures;
            for (int i = 0; i < successes.Length; i++)
            {
                double chance = largest * relativeChances[i];
                score -= successes[i] > 0 ? successes[i] * chance / (1 - chance) : 0;
            }

            return score;
        }

        private double LogLikelihood(double logChance)
        {
            double largest = Math.Exp(logChance);
            double sum = failingTerms + (failures * logChance);
            for (int i = 0; i < successes.Length; i++)
            {
                sum += successes[i] > 0 ? successes[i] * LogMath.Log1p(-largest * relativeChances[i]) : 0;
            }

            return sum;
        }
    }
}
