using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>
/// A fitted curve with its band, in the terms of the requirement: MTBF, or reliability for one-shot trials.
/// </summary>
internal sealed class FittedCurve
{
    private readonly Confidence confidence;
    private readonly bool passFail;

    // The plausible curves with the highest failure rates, and those with the lowest.
    private readonly Lazy<HalfContour> worst;
    private readonly Lazy<HalfContour> best;

    public FittedCurve(PowerLawFit fit, Confidence confidence, bool passFail)
    {
        Fit = fit;
        this.confidence = confidence;
        this.passFail = passFail;
        worst = new(() => fit.ContourAt(confidence.UpperTail, highRate: true));
        best = new(() => fit.ContourAt(confidence.UpperTail, highRate: false));
    }

    public PowerLawFit Fit { get; }

    public Interval Final() =>
        new(
            Measure(Fit.EndRate),
            Measure(Fit.EndRateLimit(confidence.UpperTail, highRate: true)),
            Measure(Fit.EndRateLimit(confidence.UpperTail, highRate: false))
        );

    public double LowerBound() => Measure(Fit.EndRateLimit(confidence.Level, highRate: true));

    /// <summary>The verdict on the final value; null with no requirement.</summary>
    public Verdict? Judge(Interval final, Question question) =>
        question.Requirement is { } required
            ? Verdicts.Judge(final, question.OneSided ? LowerBound() : final.Lower, required)
            : null;

    public Interval At(double time)
    {
        if (Fit is ChangeFit changed && time <= changed.Change)
        {
            return changed.EarlierMtbf(time, confidence);
        }

        double logShare = Math.Log(time) - Math.Log(Fit.End);
        double LogRate(PowerLaw law) => law.LogRate(logShare);
        double Value(double logRate) => Measure(Math.Exp(logRate) / Fit.End);
        return new Interval(
            Value(LogRate(Fit.Best)),
            Value(worst.Value.Extreme(LogRate, refine: false)),
            Value(best.Value.Extreme(LogRate, refine: false))
        );
    }

    /// <summary>The limits are where the two sides of the band reach the requirement.</summary>
    public Interval ExposureTo(double requirement)
    {
        double target = Math.Log(passFail ? 1 - requirement : 1 / requirement) + Math.Log(Fit.End);

        // ln(t/T) at the crossing, held below a ceiling that stands for never so that the search has finite values to
        // compare.
        const double Never = 100;
        double LogCrossing(PowerLaw law)
        {
            if (Fit.LogEndRate(law) <= target)
            {
                return 0;
            }

            return law.Shape >= 1 ? Never : Math.Clamp((law.LogRate(0) - target) / (1 - law.Shape), 0, Never);
        }

        double Further(double logCrossing) =>
            logCrossing >= Never ? double.PositiveInfinity : Fit.End * LogMath.Expm1(logCrossing);
        return new Interval(
            Further(LogCrossing(Fit.Best)),
            Further(best.Value.Extreme(LogCrossing)),
            Further(worst.Value.Extreme(LogCrossing))
        );
    }

    private double Measure(double rate) => passFail ? Math.Max(0, 1 - rate) : 1 / rate;
}
