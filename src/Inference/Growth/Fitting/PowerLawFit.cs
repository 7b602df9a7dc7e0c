using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// E N(t) = exp(LogLevel)·(t/T)^Shape. Measuring time in T keeps every fit free of the unit of exposure.
/// </summary>
internal sealed record PowerLaw(double LogLevel, double Shape)
{
    /// <summary>ln[T·rate(t)] at ln(t/T).</summary>
    public double LogRate(double logShare) => LogLevel + Math.Log(Shape) + ((Shape - 1) * logShare);
}

/// <summary>
/// The likelihood of a power law for one kind of record, with the profile-likelihood results that follow from it.
/// </summary>
internal abstract class PowerLawFit(double end, int failures)
{
    public double End => end;

    public int Failures => failures;

    public PowerLaw Best => field ??= WithShape(BestShape());

    /// <summary>The failure rate at the end of the test.</summary>
    public double EndRate => Math.Exp(LogEndRate(Best)) / End;

    /// <summary>The log-likelihood at a shape and its best level, less a constant.</summary>
    public abstract double Profile(double shape);

    /// <summary>
    /// The level, above or below the best one for a shape, at which the log-likelihood has fallen by
    /// <paramref name="drop"/>.
    /// </summary>
    public abstract double LogLevel(double shape, double drop, bool above);

    public abstract GrowthFitTest? GoodnessOfFit(TrackingOptions options);

    /// <summary>ln[T·rate] at the end of the test.</summary>
    public virtual double LogEndRate(PowerLaw law) => law.LogRate(0);

    public virtual double ExpectedFailures(double time) =>
        Math.Exp(Best.LogLevel + (Best.Shape * Math.Log(time / End)));

    public double ExpectedFailures(Window window) => ExpectedFailures(window.End) - ExpectedFailures(window.Start);

    public virtual Interval ShapeInterval(Confidence confidence)
    {
        (double low, double high) = LogShapeRange(Math.Pow(Quantiles.Normal(confidence.UpperTail), 2) / 2);
        return new Interval(Best.Shape, Math.Exp(low), Math.Exp(high));
    }

    /// <summary>The one-sided bound on the final rate, from above or from below, at a level of confidence.</summary>
    public virtual double EndRateLimit(double level, bool highRate) =>
        Math.Exp(ContourAt(level, highRate).Extreme(LogEndRate)) / End;

    /// <summary>The curves that are just plausible at a one-sided level of confidence.</summary>
    public virtual HalfContour ContourAt(double level, bool highRate) =>
        new(this, Math.Pow(Quantiles.Normal(level), 2) / 2, highRate == (level > 0.5));

    public virtual TrendTest Trend(double significance)
    {
        double statistic = Math.Max(0, 2 * (Profile(Best.Shape) - Profile(1)));
        double p = Tails.ChiSquareUpper(1, statistic);
        return new TrendTest("likelihood_ratio", statistic, 1, p, TrendTest.Judge(p, significance, Best.Shape < 1));
    }

    /// <summary>
    /// The ln β on either side of the best at which the profile has fallen by <paramref name="drop"/>.
    /// </summary>
    public virtual (double Low, double High) LogShapeRange(double drop)
    {
        double centre = Math.Log(Best.Shape);
        return (centre - LogShapeReach(drop, side: -1), centre + LogShapeReach(drop, side: 1));
    }

    protected double LogShapeReach(double drop, int side)
    {
        if (drop < 1e-12)
        {
            return 0;
        }

        double floor = Profile(Best.Shape) - drop;
        double centre = Math.Log(Best.Shape);
        double BelowFloor(double reach) => reach < 0 ? -drop : floor - Profile(Math.Exp(centre + (side * reach)));
        return Roots.Increasing(BelowFloor, 0, 1 / Math.Sqrt(Failures), 1e-10)
            ?? throw new ArithmeticException("The shape has no limit.");
    }

    /// <summary>Searches ln β over a range that holds any shape which times of double precision can show.</summary>
    protected virtual double BestShape() =>
        Math.Exp(Minimum.Between(u => -Profile(Math.Exp(u)), -30, 40, scanSteps: 35, tolerance: 1e-11).At);

    private PowerLaw WithShape(double shape) => new(LogLevel(shape, 0, above: true), shape);
}
