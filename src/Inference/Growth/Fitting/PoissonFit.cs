using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// A Poisson process, whose likelihood splits into one for the number of failures and one, free of the level, for where
/// they fell.
/// </summary>
internal abstract class PoissonFit(double end, int failures) : PowerLawFit(end, failures)
{
    public sealed override double LogLevel(double shape, double drop, bool above)
    {
        // With the expected count at n·exp(u), the log-likelihood is n(exp(u) − 1 − u) below its best.
        double share = drop / Failures;
        double reach = above ? Math.Sqrt(2 * share) : -share - Math.Sqrt(2 * share);
        double shift = share == 0 ? 0 : Roots.Between(u => LogMath.Expm1(u) - u - share, 0, 2 * reach, 1e-12) ?? reach;
        return Math.Log(Failures / WatchedUnits(shape)) + shift;
    }

    /// <summary>
    /// The contour that passes through a bound on the final rate, so that the band ends on the reported interval.
    /// <paramref name="timed"/> counts the failures whose times the shape rests on.
    /// </summary>
    protected HalfContour Through(double endRate, double timed)
    {
        // At the contour's extreme, both counts are in effect moved by the same amount.
        double factor = endRate / EndRate;
        double middle = (Failures + timed) / 2;
        double move = Math.Sqrt((middle * middle) + (Failures * timed * (factor - 1))) - middle;
        double Drop(double count) => move - (count * LogMath.Log1p(move / count));

        return new HalfContour(this, Math.Max(0, Drop(Failures) + Drop(timed)), factor > 1);
    }

    /// <summary>Σ (T_q/T)^β over the units.</summary>
    protected virtual double WatchedUnits(double shape) => 1;
}
