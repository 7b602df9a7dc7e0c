using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>What like items say of a Weibull shape: its logarithm is normal, with these 10% and 90% points.</summary>
internal sealed record ShapePrior
{
    private const double LeastShape = 0.05;
    private const double MostShape = 100;
    private const double LeastRatio = 1.001;

    // Past this many standard deviations from both the prior and the data, nothing is left.
    private const double Reach = 9;
    private const double Negligible = 25;

    public ShapePrior(double low, double high)
    {
        Guard.That(
            low >= LeastShape && high <= MostShape && high >= LeastRatio * low,
            "--shape-prior needs a low shape and then a higher one, "
                + $"from {LeastShape} to {MostShape}. For a shape that is certain, use --shape."
        );
        Low = low;
        High = high;
    }

    public double Low { get; }

    public double High { get; }

    internal double Center => (Math.Log(Low) + Math.Log(High)) / 2;

    internal double Spread => (Math.Log(High) - Center) / Quantiles.Normal(0.9);

    /// <summary>The posterior of a Weibull's line under this prior and 1/scale, slice by slice.</summary>
    internal SlopeSlice[] Slices(LifeTable table)
    {
        LogSample sample = table.Logs;
        var slicer = new SlopeSlicer(sample, Family.ExtremeValue, kappa: 0);
        Marginal unitExponential = SlopeSlicer.LogGammaOverMean(1);
        SlopeSlice? Likelihood(double slope) =>
            table switch
            {
                { Failures: 0 } => Unfailed(sample, slope, unitExponential),
                { InexactFailures: 0, ZeroFailures: 0 } => slicer.At(slope, default),
                _ => Integrated(sample, slope),
            };
        SlopeSlice? Posterior(double logSlope) =>
            Likelihood(Math.Exp(logSlope)) is { } slice && double.IsFinite(slice.LogWeight + slice.Centre)
                ? slice with
                {
                    LogWeight = slice.LogWeight - (Math.Pow((logSlope - Center) / Spread, 2) / 2),
                }
                : null;

        // Many failures can carry the posterior far from the prior, and make it much narrower.
        double Depth(double logSlope) => -Posterior(logSlope)?.LogWeight ?? double.MaxValue;
        double peak = Minimum.Between(Depth, Center - 5, Center + 5, scanSteps: 10, tolerance: 1e-7).At;
        double spread = 1 / Math.Sqrt((1 / (Spread * Spread)) + (2.0 * table.Failures));
        double[] nodes = ClusteredGrid.Around([new(peak, spread)], Math.Min(Reach * Spread, 8), fineness: 2);
        double floor = -Depth(peak) - Negligible;
        SlopeSlice[] Outwards(IEnumerable<double> side) =>
            [.. side.Select(Posterior).TakeWhile(slice => slice?.LogWeight > floor).OfType<SlopeSlice>()];
        return
        [
            .. Outwards(nodes.Where(node => node < peak).Reverse()).Reverse(),
            .. Outwards(nodes.Where(node => node >= peak)),
        ];
    }

    // With no failures 1/scale leaves no posterior. The cumulative hazard is then exponential, as in the bound for a
    // known shape.
    private static SlopeSlice Unfailed(LogSample sample, double slope, Marginal unitExponential)
    {
        double intercept = -slope * sample.Outline.LatestAlive;
        double hazard = -sample.Evaluate(Family.ExtremeValue, new PlotLine(intercept, slope)).Value;
        return new SlopeSlice(slope, 0, intercept - Math.Log(hazard), unitExponential);
    }

    private static SlopeSlice? Integrated(LogSample sample, double slope)
    {
        if (CensoredFitter.Fit(sample, Family.ExtremeValue, slope) is not { } top)
        {
            return null;
        }

        // Between a survival and a much later failure the likelihood is flat, for as far as the data range.
        double spread = Math.Min(1, 1 / Math.Sqrt(top.At.InterceptInformation));
        double failures = sample.Outline.Failures;
        double margin = (Reach * spread) + (Negligible / failures) + (spread < 1 ? 0 : slope * sample.Outline.Range);
        double[] nodes = ClusteredGrid.Around([new(0, spread)], margin, fineness: 2);
        double[] density = Array.ConvertAll(nodes, shift =>
            Math.Exp(
                sample.Evaluate(Family.ExtremeValue, top.Line with { Intercept = top.Line.Intercept + shift }).Value
                    - top.At.Value
            )
        );
        density = Array.ConvertAll(density, height => double.IsNaN(height) ? 0 : height);
        double logMass = top.At.Value + Math.Log(Vectors.Dot(density, ClusteredGrid.Weights(nodes)) / slope);
        return new SlopeSlice(slope, logMass, top.Line.Intercept, new TabulatedDensity(nodes, density));
    }
}
