using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>
/// The AMSAA Maturity Projection Model (AMPM), in which the rates of very many modes follow a gamma distribution. It
/// works with u = bT.
/// </summary>
internal static class MaturityProjection
{
    public static ProjectionFit Fit(FailureModes test, Fixes fixes)
    {
        double[] shares = fixes.Shares;
        int modes = shares.Length;

        // In v = ln(1 + u), and relative to modes that appear at a constant rate.
        double LogLikelihood(double v) =>
            (modes * Math.Log(LogMath.Expm1(v) / v)) - shares.Sum(x => LogMath.Log1p(LogMath.Expm1(v) * x));
        (double logV, double loss) = Minimum.Between(w => -LogLikelihood(Math.Exp(w)), -7, 5, scanSteps: 48);
        if (modes < 2 || loss >= 0 || logV < -6.99)
        {
            return new ProjectionFit
            {
                Reason =
                    modes < 2
                        ? "AMPM needs at least two modes that are to be fixed."
                        : "AMPM has no estimate, because new modes were not appearing any less often by the end "
                            + "of the test. The AMSAA-Crow projection does not need that.",
            };
        }

        double v = Math.Exp(logV);
        double u = LogMath.Expm1(v);
        double step = Math.Min(0.01, v / 2);
        double kept = 1 - fixes.MeanEffectiveness;
        double information = Math.Max(
            1e-9,
            ((-2 * loss) - LogLikelihood(v - step) - LogLikelihood(v + step)) / (step * step)
        );

        // Given u, a mode first seen at x has an exponential rate of mean u/(1 + ux), and the unseen modes together
        // have a gamma rate.
        double Unseen(double at) => -modes * LogMath.Expm1(-at) / at;
        double Seen(double at, int power) => shares.Sum(x => Math.Pow(1 / ((1 / LogMath.Expm1(at)) + x), power));
        UncertainCount Count(double unseenKept)
        {
            double Mean(double at) => (kept * Seen(at, 1)) + (unseenKept * Unseen(at));
            double slope = (Mean(v + step) - Mean(v - step)) / (2 * step);
            double ofSeen = kept * kept * Seen(v, 2);
            double ofUnseen = unseenKept * unseenKept * Unseen(v) * ((u / (1 + u)) + (Unseen(v) / modes));
            double ofModes = ofSeen + ofUnseen;
            return new UncertainCount(fixes.Others + Mean(v), fixes.Others + ofModes + (slope * slope / information));
        }

        return new ProjectionFit
        {
            Projected = Count(1),
            Potential = Count(kept),
            Unseen = Unseen(v),
            Implied = Seen(v, 1),
            DiscoveryRate = u / test.Exposure,
            Removed = Worth(fixes, Seen(v, 1)),
            ModesSeen = share => modes * LogMath.Log1p(u * share) / v,
        };
    }

    /// <summary>
    /// The model credits only the mean effectiveness, so what it removes is shared among the fixes by the failures that
    /// each addresses.
    /// </summary>
    private static Func<FailureMode, double> Worth(Fixes fixes, double seen)
    {
        double addressed = fixes.Sum(d => d);
        return mode =>
            addressed == 0 ? 0 : fixes.MeanEffectiveness * seen * Fixes.Effectiveness(mode) * mode.Failures / addressed;
    }
}
