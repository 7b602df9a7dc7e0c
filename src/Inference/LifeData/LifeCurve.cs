using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>A fitted distribution in units of time, from which any quantity can be had with its limits.</summary>
internal sealed class LifeCurve
{
    private readonly LogSample sample;
    private readonly ILineLimits? limits;
    private readonly PlotLine line;

    private LifeCurve(LogSample sample, Family family, PlotLine line, ILineLimits? limits)
    {
        this.sample = sample;
        Family = family;
        this.line = line;
        this.limits = limits;
    }

    public Family Family { get; }

    public static LifeCurve Fitted(LifeTable table, Family family, LineFit top, bool slopeKnown, LifeQuestion question)
    {
        ILineLimits limits =
            question.IntervalsFor(table) == LifeIntervals.SmallSample
                ? new SmallSample(
                    new SlopeSlicer(table.Logs, family, SmallSample.ShareStoppedByClock(table)),
                    top,
                    slopeKnown,
                    question.Confidence
                )
                : new Profile(table.Logs, family, top, slopeKnown, question.Confidence);
        return new(table.Logs, family, top.Line, limits);
    }

    /// <summary>The Weibull of a given shape under which a test with no failures has the chance 1 − c.</summary>
    public static LifeCurve Bound(LogSample sample, double shape, Confidence confidence)
    {
        var through = new PlotLine(-shape * sample.Outline.LatestAlive, shape);
        double expected = -sample.Evaluate(Family.ExtremeValue, through).Value;
        double intercept = through.Intercept + Family.ExtremeValue.Quantile(confidence.Level) - Math.Log(expected);
        return new(sample, Family.ExtremeValue, through with { Intercept = intercept }, null);
    }

    public Interval Shape() => limits!.LogSlope().Map(Math.Exp);

    public Interval Sigma() => limits!.LogSlope().MapDecreasing(logSlope => Math.Exp(-logSlope));

    /// <summary>μ, the logarithm of the Weibull scale or of the lognormal median.</summary>
    public LimitedEstimate Mu()
    {
        LimitedEstimate y = limits?.Quantile(0) ?? LowerOnly(line.Reaches(0));
        double origin = Math.Log(sample.Origin);
        return new(y.Estimate + origin, y.Lower + origin, y.Upper + origin);
    }

    public Interval Life(double fractionFailed)
    {
        double z = Family.Quantile(fractionFailed);
        return (limits?.Quantile(z) ?? LowerOnly(line.Reaches(z))).Map(sample.Time);
    }

    public Interval Mean() =>
        (limits?.Mean() ?? LowerOnly(line.Reaches(0) + Family.MeanOffset(1 / line.Slope).Value)).Map(sample.Time);

    public Interval Reliability(double time) =>
        limits is null
            ? new Interval(null, Family.Survival(line.At(sample.Y(time))), null)
            : limits.Height(sample.Y(time)).MapDecreasing(z => Family.Survival(z));

    /// <summary>The z of the fitted line at a time. With no failures it is the bound's.</summary>
    public double Height(double time) => line.At(sample.Y(time));

    /// <summary>The failure rate at an age.</summary>
    public double Hazard(double time) => Family.Hazard(line, sample.Y(time)) / time;

    /// <summary>The z at a time, with the band to draw. There must be failures.</summary>
    public LimitedEstimate HeightBand(double time) => limits!.HeightBand(sample.Y(time));

    /// <summary>The failure rate at an age, with the band to draw. There must be failures.</summary>
    public LimitedEstimate HazardBand(double time)
    {
        LimitedEstimate perLogTime = limits!.HazardBand(sample.Y(time));
        return new(perLogTime.Estimate / time, perLogTime.Lower / time, perLogTime.Upper / time);
    }

    private static LimitedEstimate LowerOnly(double bound) =>
        new(double.PositiveInfinity, bound, double.PositiveInfinity);
}
