using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>One side of a change in a growth curve.</summary>
/// <param name="Name">"1" before the change, "2" after it.</param>
/// <param name="Start">The clock at its start.</param>
/// <param name="End">The clock at its end.</param>
/// <param name="Failures">The failures in it. One at the change itself belongs to the first.</param>
/// <param name="Shape">Its β.</param>
/// <param name="Mtbf">The instantaneous MTBF at its end.</param>
public sealed record GrowthSegment(string Name, double Start, double End, int Failures, Interval Shape, Interval Mtbf);

/// <summary>A change in the slope of a growth curve, as after a redesign.</summary>
public sealed record ChangePoint
{
    internal const string Code = "change_point";

    private ChangePoint(ChangeFit fit, bool stated, double pValue, Question question)
    {
        Time = fit.Change;
        Stated = stated;
        PValue = pValue;
        Significant = pValue < question.Significance;
        Curve = new FittedCurve(fit, question.Confidence, passFail: false);
        Mtbf = Curve.Final();
        Verdict = Curve.Judge(Mtbf, question);
    }

    /// <summary>When it came, on the growth curve's clock.</summary>
    public double Time { get; }

    /// <summary>Whether that time was given. Otherwise it is the one that fits best.</summary>
    public bool Stated { get; }

    /// <summary>
    /// The chance of so clear a change under one curve. For a time that was searched for, it allows for the search.
    /// </summary>
    public double PValue { get; }

    /// <summary>Whether the change is significant.</summary>
    public bool Significant { get; }

    /// <summary>The final MTBF with the change. Its limits take the time as known.</summary>
    public Interval Mtbf { get; }

    /// <summary>How that stands against the requirement.</summary>
    public Verdict? Verdict { get; }

    internal FittedCurve Curve { get; }

    internal static ChangePoint At(ChangeFit fit, Question question) =>
        new(fit, stated: true, Tails.ChiSquareUpper(1, fit.Gain), question);

    internal static ChangePoint? Find(FailureTimes record, Question question, TrackingOptions options) =>
        ChangeSearch.Best(record, options) is var (time, p) && new ChangeFit(record, time) is { Obstacle: null } fit
            ? new(fit, stated: false, p, question)
            : null;
}
