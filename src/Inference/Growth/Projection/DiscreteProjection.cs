using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>
/// Hall and Mosleh's projection for pass/fail trials. Its counts are −N·ln R, so that they add over modes as failure
/// rates do.
/// </summary>
internal static class DiscreteProjection
{
    public static UncertainCount Demonstrated(FailureModes test) => Left(test, _ => 1);

    public static ProjectionFit Fit(FailureModes test, Fixes fixes)
    {
        // A row that pools the A modes is not one mode: taken for one, it would make all modes look larger and the
        // fixes better.
        static bool IsPool(FailureMode mode) => mode.Class == ModeClass.A && ModeClasses.IsPool(mode.Name);
        static double Kept(FailureMode mode) => mode.Class == ModeClass.BD ? 1 - Fixes.Effectiveness(mode) : 1;
        int[] counts = [.. test.Modes.Where(mode => !IsPool(mode)).Select(mode => mode.Failures)];
        double trials = test.Exposure;
        double shrinkage = Shrinkage(counts, trials);
        double unseen = (1 - shrinkage) * counts.Sum();
        double mean = fixes.MeanEffectiveness;
        UncertainCount seen = Left(test, mode => IsPool(mode) ? 1 : Kept(mode) * shrinkage);
        UncertainCount potential = Left(test, Kept);

        // Good and Turing's variance for the rate of the unseen modes, which rests on the modes seen once and twice.
        int seenTwice = fixes.Modes.Count(mode => mode.Failures == 2);
        double added = (mean * mean * (unseen + (2 * seenTwice))) + (2 * mean * (1 - mean) * unseen);

        double Removed(FailureMode mode)
        {
            double left = Count(Kept(mode) * shrinkage * mode.Failures, trials);
            return double.IsFinite(left) ? Count(shrinkage * mode.Failures, trials) - left : 0;
        }

        return new ProjectionFit
        {
            Projected = new UncertainCount(seen.Mean + unseen, potential.Variance + added),
            Potential = potential,
            Unseen = unseen,
            Shrinkage = shrinkage,
            Removed = Removed,
        };
    }

    /// <summary>
    /// θ = N/(ν + N), the share of a mode's observed rate that is its own and not chance. With no repeats ν is infinite
    /// and θ is 0.
    /// </summary>
    private static double Shrinkage(int[] counts, double trials)
    {
        (int Failures, int Modes)[] groups =
        [
            .. counts.CountBy(n => n).OrderBy(group => group.Key).Select(group => (group.Key, group.Value)),
        ];
        if (groups[^1].Failures == 1)
        {
            return 0;
        }

        double Loss(double logOdds)
        {
            double spread = trials * Math.Exp(logOdds);
            return (counts.Length * Math.Log(Harmonic(spread, trials)))
                + groups.Sum(g => g.Modes * LogRising(spread + (trials - g.Failures), g.Failures));
        }

        return LogMath.Logistic(-Minimum.Between(Loss, -25, 15, scanSteps: 40).At);
    }

    // Σ 1/(ν + j) over j below N. The difference of digammas cancels for large ν, where the midpoint rule is exact
    // enough.
    private static double Harmonic(double spread, double trials) =>
        spread > 1e4
            ? LogMath.Log1p(trials / (spread - 0.5))
            : (1 / spread) + SpecialFunctions.DiGamma(spread + trials) - SpecialFunctions.DiGamma(spread + 1);

    // ln[Γ(x + n)/Γ(x)], which for large x is better summed.
    private static double LogRising(double x, int n) =>
        n <= 100
            ? Enumerable.Range(0, n).Sum(j => Math.Log(x + j))
            : SpecialFunctions.GammaLn(x + n) - SpecialFunctions.GammaLn(x);

    private static double Count(double failures, double trials) => -trials * LogMath.Log1p(-failures / trials);

    /// <summary>
    /// The count if each mode keeps a share of its failures, with its binomial variance.
    /// Half a success keeps that finite for a mode that always failed.
    /// </summary>
    private static UncertainCount Left(FailureModes test, Func<FailureMode, double> kept)
    {
        double trials = test.Exposure;
        double mean = 0;
        double variance = 0;
        foreach (FailureMode mode in test.Modes)
        {
            double share = kept(mode);
            double chance = Math.Min(mode.Failures, trials - 0.5) / trials;
            mean += Count(share * mode.Failures, trials);
            variance += mode.Failures * (1 - chance) * Math.Pow(share / (1 - (share * chance)), 2);
        }

        return new UncertainCount(mean, variance);
    }
}
