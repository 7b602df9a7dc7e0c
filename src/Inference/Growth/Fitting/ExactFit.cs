using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// Failure times with one end of observation, for which the estimates have closed forms and the intervals are exact.
/// </summary>
internal sealed class ExactFit : PoissonFit
{
    // ln(T/t) for each failure that was free to fall anywhere, and their sum.
    private readonly double[] logRatios;
    private readonly double logSum;

    private readonly Termination termination;
    private readonly int units;

    public ExactFit(double[] times, double end, Termination termination, int units = 1)
        : base(end, times.Length)
    {
        // The failure that ends a test is not free to fall anywhere, so it says nothing of the shape.
        logRatios = SortedTimes.LogRatios(
            times.AsSpan(0, times.Length - (termination == Termination.Failure ? 1 : 0)),
            end
        );
        logSum = logRatios.Sum();
        this.termination = termination;
        this.units = units;
    }

    public double? UnbiasedShape => logRatios.Length > 1 ? (logRatios.Length - 1) / logSum : null;

    public override double Profile(double shape) =>
        (Failures * Math.Log(shape / Best.Shape)) - ((shape - Best.Shape) * logSum);

    public override Interval ShapeInterval(Confidence confidence) =>
        new(
            Best.Shape,
            Quantiles.Gamma(confidence.LowerTail, logRatios.Length) / logSum,
            Quantiles.Gamma(confidence.UpperTail, logRatios.Length) / logSum
        );

    public override double EndRateLimit(double level, bool highRate) =>
        EndRate * CrowBounds.RateFactor(Failures, termination, level, highRate);

    public override HalfContour ContourAt(double level, bool highRate) =>
        Through(EndRateLimit(level, highRate), Failures);

    public override TrendTest Trend(double significance)
    {
        double early = Tails.GammaUpper(logRatios.Length, logSum);
        double late = Tails.GammaLower(logRatios.Length, logSum);
        double p = Math.Min(1, 2 * Math.Min(early, late));
        return new TrendTest(
            "chi_square",
            2 * logSum,
            2 * logRatios.Length,
            p,
            TrendTest.Judge(p, significance, early < late)
        );
    }

    public override GrowthFitTest? GoodnessOfFit(TrackingOptions options) => CramerVonMises.Test(logRatios, options);

    protected override double BestShape() => Failures / logSum;

    protected override double WatchedUnits(double shape) => units;
}
