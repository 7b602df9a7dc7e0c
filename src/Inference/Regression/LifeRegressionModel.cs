using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>One distribution whose scale depends on the factors, and whose shape does not.</summary>
internal sealed class LifeRegressionModel
{
    // Past this many spreads of the residuals across the range of the data, the factors explain every time exactly.
    private const double Steepest = 2000;
    private const double Flattest = 0.02;

    public LifeRegressionModel(LifeModel pooled, LifeRegression data, LifeResponse response)
    {
        Name = pooled.Name;
        Family = pooled.Family;
        LifeTable table = data.Pooled.Table;
        bool slopeKnown = pooled.KnownSlope is not null;
        Fit = pooled.Top is { } top
            ? RegressionFit.Of(
                data.Design,
                data.Confounding,
                response with
                {
                    Family = Family,
                },
                top.Line,
                slopeKnown,
                table.Failures
            )
            : null;
        if (Fit is null || !(slopeKnown || FixesSlope(Fit, table)))
        {
            Fit = null;
            Reason = pooled.Reason
                ?? "Once the factors are allowed for, too little is left to show how widely lives vary.";
            return;
        }

        LifeQuestion question = data.Pooled.Question;
        Effects = new Effects(
            Fit,
            data.FailuresByLevel,
            question.Confidence,
            perCondition: question.Mission is null ? 2 : 3
        );
        LimitedEstimate? logRatio = slopeKnown
            ? null
            : Effects.LimitFinder.Of(Estimand.LogSlopeRatio(data.Design, Fit.Top.Slope));
        if (Name == LifeDistribution.Weibull)
        {
            Shape = logRatio?.Map(ratio => Fit.Top.Slope * Math.Exp(ratio))
                ?? new Interval(pooled.KnownSlope, null, null);
        }
        else
        {
            Sigma = logRatio?.MapDecreasing(ratio => Math.Exp(-ratio) / Fit.Top.Slope);
        }

        Conditions =
        [
            .. Effects.Conditions.Select(condition => Under(condition.Values, condition.Weights, table.Logs, question)),
        ];
        LogLikelihood = Fit.Top.Value + table.Logs.Jacobian;
        Aic = (2 * Fit.Parameters) - (2 * LogLikelihood);
        double spare = table.Logs.Outline.Items - Fit.Parameters - 1;
        Aicc = spare > 0 ? Aic + (2.0 * Fit.Parameters * (Fit.Parameters + 1) / spare) : null;
    }

    public LifeDistribution Name { get; }

    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    public string? Reason { get; }

    public IReadOnlyList<Coefficient> Coefficients => Effects?.Coefficients ?? [];

    public IReadOnlyList<FactorTest> Tests => Effects?.Tests ?? [];

    public Interval? Shape { get; }

    public Interval? Sigma { get; }

    public IReadOnlyList<ConditionEstimate> Conditions { get; } = [];

    public int? Parameters => Fit?.Parameters;

    /// <summary>On the scale of time, as R's <c>survreg</c> gives it.</summary>
    public double? LogLikelihood { get; }

    public double? Aic { get; }

    public double? Aicc { get; }

    internal Family Family { get; }

    internal RegressionFit? Fit { get; }

    internal Effects? Effects { get; }

    private static bool FixesSlope(RegressionFit fit, LifeTable table) =>
        fit.Top.Slope * table.Logs.Outline.Range is > Flattest and < Steepest
        && fit.Error(Estimand.LogSlopeRatio(fit.Design, fit.Top.Slope)) < RegressionFit.MostError;

    private ConditionEstimate Under(string[] values, double[] weights, LogSample logs, LifeQuestion question)
    {
        LimitFinder finder = Effects!.LimitFinder;
        double middle = Family.Quantile(0.5);
        Interval Life(Func<double, (double, double)> offset) =>
            finder.Of(Estimand.LogLife(weights, offset)).Map(y => y).Map(logs.Time);
        Interval mean = Life(sigma => Family.MeanOffset(sigma));
        Interval? reliability = null;
        if (question.Mission is { } mission)
        {
            LimitedEstimate height = finder.Of(Estimand.Height(weights, logs.Y(mission)));
            reliability = new Interval(height.Estimate, height.Lower, height.Upper).MapDecreasing(z =>
                Family.Survival(z)
            );
        }

        return new ConditionEstimate(string.Join('/', values), values, mean)
        {
            Median = Life(sigma => (middle * sigma, middle)),
            MissionReliability = reliability,
            Verdict = Effects.Judge(question.RequiresReliability ? reliability! : mean, question.Requirement),
        };
    }
}
