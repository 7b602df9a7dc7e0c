using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>
/// Failure times under two power laws that meet at a change, C. As a <see cref="PowerLawFit"/> it is the later law,
/// which describes the present system. The earlier failures inform that law too: their number fixes where it starts.
/// </summary>
internal sealed class ChangeFit : PoissonFit
{
    public const int LeastOnEachSide = 2;

    private readonly FailureTimes record;

    // ln(T/C).
    private readonly double logSpan;

    // Σ ln(C/t) over the failures up to the change.
    private readonly double earlierSum;

    // Σ ln(T/t) over all failures, with each earlier one counted at C.
    private readonly double laterSum;

    public ChangeFit(FailureTimes record, double change)
        : base(record.End, record.Failures)
    {
        this.record = record;
        Change = change;
        Earlier = record.FailuresBy(change);
        logSpan = Math.Log(End) - Math.Log(change);
        earlierSum = SortedTimes.LogRatios(record.Times.AsSpan(0, Earlier), change).Sum();
        laterSum = (Earlier * logSpan) + SortedTimes.LogRatios(record.Times.AsSpan(Earlier), End).Sum();
    }

    public double Change { get; }

    /// <summary>The failures up to and including the change.</summary>
    public int Earlier { get; }

    public int Later => Failures - Earlier;

    /// <summary>Why the two laws cannot be fitted, or null if they can.</summary>
    public string? Obstacle =>
        Math.Min(Earlier, Later) >= LeastOnEachSide && earlierSum > 0
            ? null
            : $"A curve that changes at {Format.Exact(Change)} needs at least {LeastOnEachSide} failures on each "
                + $"side, not all at the change itself, and there are {Earlier} up to it and {Later} after.";

    /// <summary>Twice the gain in log-likelihood over one power law.</summary>
    public double Gain => ChangeSearch.Gain(Earlier, earlierSum, Later, laterSum);

    private double EarlierShape => Earlier / earlierSum;

    private double LogLevelAtChange => Best.LogLevel - (Best.Shape * logSpan);

    public Interval EarlierShapeInterval(Confidence confidence) =>
        new(
            EarlierShape,
            Quantiles.Gamma(confidence.LowerTail, Earlier) / earlierSum,
            Quantiles.Gamma(confidence.UpperTail, Earlier) / earlierSum
        );

    /// <summary>The MTBF at a time up to the change, with Wald's limits on the log scale.</summary>
    public Interval EarlierMtbf(double time, Confidence confidence)
    {
        double along = EarlierShape * (Math.Log(time) - Math.Log(Change));
        double logMtbf = Math.Log(time) - LogLevelAtChange - along - Math.Log(EarlierShape);
        double variance =
            (1.0 / Failures) + (Math.Pow(Best.Shape * logSpan, 2) / Later) + (Math.Pow(1 + along, 2) / Earlier);
        double margin = Quantiles.Normal(confidence.UpperTail) * Math.Sqrt(variance);
        return new Interval(Math.Exp(logMtbf), Math.Exp(logMtbf - margin), Math.Exp(logMtbf + margin));
    }

    public override double ExpectedFailures(double time) =>
        time < Change
            ? Math.Exp(LogLevelAtChange) * Math.Pow(time / Change, EarlierShape)
            : base.ExpectedFailures(time);

    public override double Profile(double shape) =>
        (Later * Math.Log(shape / Best.Shape)) - ((shape - Best.Shape) * laterSum);

    public override Interval ShapeInterval(Confidence confidence)
    {
        double most = record.Termination == Termination.Time ? Later + ((double)Earlier / Failures) : FreeLater;
        double least = record.Termination == Termination.Time ? Later : FreeLater;
        return new(
            Best.Shape,
            Quantiles.Gamma(confidence.LowerTail, least) / laterSum,
            Quantiles.Gamma(confidence.UpperTail, most) / laterSum
        );
    }

    /// <summary>
    /// The final rate is the expected count times the shape, and each has a gamma pivot. With no earlier failures these
    /// limits are near Crow's; with very many they are the exact Poisson limits of the later count.
    /// </summary>
    public override double EndRateLimit(double level, bool highRate)
    {
        double count = highRate && record.Termination == Termination.Time ? Later + 1 : FreeLater;
        return EndRate * CrowBounds.ProductQuantile(highRate ? level : 1 - level, Failures, count) / Later;
    }

    public override HalfContour ContourAt(double level, bool highRate) => Through(EndRateLimit(level, highRate), Later);

    /// <summary>
    /// The test is made on the clock of the fitted curve. It does not allow for the second shape, so it rejects less
    /// readily than it says.
    /// </summary>
    public override GrowthFitTest? GoodnessOfFit(TrackingOptions options)
    {
        double[] logRatios = SortedTimes.LogRatios(
            record.Times.AsSpan(0, Failures - (record.Termination == Termination.Failure ? 1 : 0)),
            End
        );
        double Rescaled(double logRatio) =>
            (Best.Shape * Math.Min(logRatio, logSpan)) + (EarlierShape * Math.Max(0, logRatio - logSpan));

        return CramerVonMises.Test(Array.ConvertAll(logRatios, Rescaled), options);
    }

    protected override double BestShape() => Later / laterSum;

    // Crow's n − 1, with the one shared between the two sides.
    private double FreeLater => Later - ((double)Later / Failures);
}
