using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>
/// One distribution fitted by maximum likelihood, with the intervals asked for. With no failures and a fixed shape
/// there is no estimate, but each quantity has its exact one-sided lower bound. A quantity that the distribution lacks,
/// or that the data cannot give, is null.
/// </summary>
public sealed record LifeModel
{
    private LifeModel(LifeDistribution distribution, LifeTable table, LifeQuestion question)
    {
        Name = distribution;
        KnownSlope = distribution switch
        {
            LifeDistribution.Exponential => 1,
            LifeDistribution.Weibull => question.KnownShape,
            _ => null,
        };
        Family = distribution == LifeDistribution.Lognormal ? Family.Normal : Family.ExtremeValue;
        LogSample sample = table.Logs;
        Top = CensoredFitter.Fit(sample, Family, KnownSlope);
        Reason = Top is null ? WhyNone(table, sample.Outline) : null;
        if (Top is { } top)
        {
            Curve = LifeCurve.Fitted(table, Family, top, KnownSlope is not null, question);
        }
        else if (KnownSlope is { } shape && sample.Outline is { Failures: 0, Items: > 0 })
        {
            Curve = LifeCurve.Bound(sample, shape, question.Confidence);
        }
        else
        {
            return;
        }

        Mean = Curve.Mean();
        Median = Curve.Life(0.5);
        BLives =
        [
            .. question.BLives.Select(percent => new BLife(
                "B" + Format.Exact(percent),
                percent,
                Curve.Life(percent / 100)
            )),
        ];
        MissionReliability = question.Mission is { } mission ? Curve.Reliability(mission) : null;
        if (question.Requirement is { } required)
        {
            Judged = question.RequiresReliability ? MissionReliability! : Mean;
            Verdict =
                Judged.Estimate is not null || Judged.Lower > required
                    ? Verdicts.Judge(Judged, Judged.Lower, required)
                    : Classical.Verdict.Insufficient;
        }

        if (distribution == LifeDistribution.Weibull)
        {
            Shape = KnownSlope is null ? Curve.Shape() : new Interval(KnownSlope, null, null);
            Scale = Curve.Mu().Map(Math.Exp);
        }
        else if (distribution == LifeDistribution.Lognormal)
        {
            Mu = Curve.Mu().Map(mu => mu);
            Sigma = Curve.Sigma();
        }

        double items = sample.Outline.Items;
        LogLikelihood = Top?.At.Value + sample.Jacobian;
        Aic = (2 * Parameters) - (2 * LogLikelihood);
        Aicc = items > Parameters + 1 ? Aic + (2.0 * Parameters * (Parameters + 1) / (items - Parameters - 1)) : null;
        Bic = (Parameters * Math.Log(items)) - (2 * LogLikelihood);
    }

    /// <summary>The distribution.</summary>
    public LifeDistribution Name { get; }

    /// <summary>Whether the likelihood has a finite maximum.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why it has none.</summary>
    public string? Reason { get; }

    /// <summary>The Weibull shape, β. A known shape has no limits.</summary>
    public Interval? Shape { get; }

    /// <summary>The Weibull scale, η: the age by which 63.2% have failed.</summary>
    public Interval? Scale { get; }

    /// <summary>The lognormal's mean of ln(life), μ.</summary>
    public Interval? Mu { get; }

    /// <summary>The lognormal's standard deviation of ln(life), σ.</summary>
    public Interval? Sigma { get; }

    /// <summary>The mean life.</summary>
    public Interval? Mean { get; }

    /// <summary>The median life.</summary>
    public Interval? Median { get; }

    /// <summary>The B-lives asked for.</summary>
    public IReadOnlyList<BLife> BLives { get; } = [];

    /// <summary>The chance that a new item outlasts the mission.</summary>
    public Interval? MissionReliability { get; }

    /// <summary>
    /// How the mean life or the mission reliability stands against the requirement, if this distribution is right.
    /// </summary>
    public Verdict? Verdict { get; }

    /// <summary>The number of parameters estimated, k.</summary>
    public int Parameters => KnownSlope is null ? 2 : 1;

    /// <summary>The maximum, on the scale of time, as R's <c>survreg</c> gives it.</summary>
    public double? LogLikelihood { get; }

    /// <summary>2k − 2 ln L.</summary>
    public double? Aic { get; }

    /// <summary>AIC + 2k(k + 1)/(n − k − 1), where n counts items; null unless n exceeds k + 1.</summary>
    public double? Aicc { get; }

    /// <summary>k ln n − 2 ln L.</summary>
    public double? Bic { get; }

    /// <summary>Whether the data could have come from this distribution; null if it was not tested.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; internal init; }

    /// <summary>The quantity that the requirement is on.</summary>
    internal Interval? Judged { get; }

    internal Family Family { get; }

    internal double? KnownSlope { get; }

    internal LineFit? Top { get; }

    internal LifeCurve? Curve { get; }

    /// <summary>Fits one distribution, with no test of its fit.</summary>
    public static LifeModel Fit(LifeDistribution distribution, LifeTable table, LifeQuestion? question = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new LifeModel(distribution, table, question ?? new LifeQuestion());
    }

    /// <summary>The chance that a new item outlasts a time; null if the data say nothing of it.</summary>
    public Interval? Reliability(double time) => Curve?.Reliability(Guard.Positive(time));

    /// <summary>The age by which a fraction has failed; null if the data say nothing of it.</summary>
    public Interval? Life(double fractionFailed) => Curve?.Life(Guard.Probability(fractionFailed));

    private string WhyNone(LifeTable table, Outline outline) =>
        outline switch
        {
            { Failures: 0 } => "There are no failures.",
            { FixesLocation: false } =>
                "Every item had failed when first seen, so nothing shows how early they failed.",
            { HasEntries: true, ShowsSpread: true } =>
                "The ages watched do not fix it: one with ever more failures before entry always fits better.",
            _ when KnownSlope is not null
                    || (
                        outline.ShowsSpread && table.Observations.Any(row => row is { Lower: > 0, IsSuspension: false })
                    ) => "The times are so far from any such distribution that "
                + "the maximum could not be found to working precision.",
            { ShowsSpread: true } =>
                "The share found failed does not rise with age, so no life distribution fits best.",
            { Exact: > 0 } =>
                "No failure is known to be earlier than the longest time, so nothing shows how widely lives vary.",
            _ => "One age lies within the limits of every item, so nothing shows how widely lives vary.",
        };
}
