using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>
/// Exponential, Weibull and lognormal lives whose scale each factor multiplies: the accelerated failure time model.
/// </summary>
internal sealed class LifeRegression
{
    /// <summary>
    /// With fewer failures than this for each parameter, the coverage study finds the intervals short.
    /// </summary>
    private const int FailuresPerParameter = 15;

    private LifeRegression(LifeFit pooled, IReadOnlyList<Factor> factors, IProgress<double>? progress)
    {
        LifeTable table = pooled.Table;
        Pooled = pooled;
        Design = new Design(factors);
        Confounding = new Confounding(Design);
        FailuresByLevel =
        [
            .. factors.Select(factor => factor.Totals(row => table.Rows[row].IsSuspension ? 0 : table.Rows[row].Count)),
        ];
        var response = LifeResponse.Of(table, Design.Order);
        Models =
        [
            .. pooled.Models.Select(
                (model, done) =>
                {
                    progress?.Report((double)done / pooled.Models.Count);
                    return new LifeRegressionModel(model, this, response);
                }
            ),
        ];
        BestModel = Models
            .Where(model => model.Status == FitStatus.Ok)
            .MinBy(model => model.Aicc ?? double.PositiveInfinity)
            ?.Name;
        Residuals = Leading.Fit is { } fit ? TestResiduals(fit, response) : null;
        Warnings = [.. table.Warnings, .. Leading.Effects?.Warnings(FailuresByLevel) ?? [], .. Cautions()];
    }

    public FitStatus Status => Leading.Status;

    public string? Reason => Leading.Reason;

    public IReadOnlyList<string> Factors => [.. Design.Factors.Select(factor => factor.Name)];

    /// <summary>The model with the least AICc.</summary>
    public LifeDistribution? BestModel { get; }

    public IReadOnlyList<LifeRegressionModel> Models { get; }

    /// <summary>Whether the residuals of the leading model follow its distribution.</summary>
    public GoodnessOfFit? Residuals { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The fit with no factors.</summary>
    internal LifeFit Pooled { get; }

    internal Design Design { get; }

    internal Confounding Confounding { get; }

    internal double[][] FailuresByLevel { get; }

    /// <summary>The Weibull if its shape was given, else the best.</summary>
    internal LifeRegressionModel Leading =>
        Models[
            (int)(
                Pooled.Question.KnownShape is null
                    ? BestModel ?? LifeDistribution.Exponential
                    : LifeDistribution.Weibull
            )
        ];

    /// <summary>Fits the regressions. Each factor has one value for each observation.</summary>
    public static LifeRegression Of(
        LifeTable table,
        IReadOnlyList<Factor> factors,
        LifeQuestion question,
        IProgress<double>? progress = null
    )
    {
        // An item that was never watched would make a level seem tested.
        int[] watched = WatchedRows(table.Rows);
        if (watched.Length < table.Rows.Length && watched.Length > 0)
        {
            factors = [.. factors.Select(factor => factor.Pick(watched))];
            table = new LifeTable(watched.Select(row => table.Observations[row]), table.Resolution)
            {
                Unit = table.Unit,
            };
        }

        Factor.Check(factors);
        return new LifeRegression(LifeFit.Of(table, question), factors, progress);
    }

    /// <summary>
    /// Each time divided by the scale that the leading model gives its row. They should follow one law of scale 1.
    /// </summary>
    internal LifeTable ResidualLives()
    {
        RegressionMaximum top = Leading.Fit!.Top;
        double[] levels = Design.Levels(top.Terms);
        return new LifeTable(
            levels.Select((level, row) => Pooled.Table.Rows[row].Over(Pooled.Table.Logs.Time(-level / top.Slope)))
        );
    }

    private static int[] WatchedRows(ReadOnlySpan<LifeObservation> rows)
    {
        int[] watched = new int[rows.Length];
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows[row].Lower != rows[row].Entry || !rows[row].IsSuspension)
            {
                watched[count++] = row;
            }
        }

        return watched[..count];
    }

    private GoodnessOfFit TestResiduals(RegressionFit fit, LifeResponse response)
    {
        double[] levels = Design.Levels(fit.Top.Terms);
        var residuals = new LogPoint[response.Points.Length * (response.Entries is null ? 1 : 2)];
        int count = 0;
        foreach (LogPoint[] points in new[] { response.Points, response.Entries }.OfType<LogPoint[]>())
        {
            for (int place = 0; place < points.Length; place++)
            {
                double shift = levels[Design.Order[place]] / fit.Top.Slope;
                residuals[count] = new LogPoint(
                    points[place].Low + shift,
                    points[place].High + shift,
                    points[place].Weight
                );
                count += points[place].Weight == 0 ? 0 : 1;
            }
        }

        int parameters = Pooled.Model(Leading.Name).Parameters;
        return GoodnessOfFit.OfBend(
            residuals.AsSpan(0, count),
            Leading.Family,
            new PlotLine(0, fit.Top.Slope),
            parameters,
            Pooled.Failures
        );
    }

    private IEnumerable<Warning> Cautions()
    {
        foreach (
            var missing in Models
                .Where(model => model.Reason is not null && Leading.Reason is null)
                .GroupBy(model => model.Reason)
        )
        {
            yield return new(
                "no_estimate",
                $"There is no {Format.List(missing.Select(model => LifeWarnings.Name(model.Name)), "or")} "
                    + $"regression. {missing.Key}"
            );
        }

        if (Pooled.Failures < FailuresPerParameter * Leading.Parameters)
        {
            yield return new(
                "few_failures",
                $"With {Format.Count(Pooled.Failures, "failure")} for {Leading.Parameters} parameters, "
                    + "the intervals are somewhat too narrow, lives vary more than the fit says, "
                    + "and the tests find an effect too readily."
            );
        }

        if (Residuals is { PValue: < GoodnessOfFit.Significance and var p })
        {
            yield return new(
                "poor_fit",
                $"The residuals do not follow the {LifeWarnings.Name(Leading.Name)} ({Format.P(p)}), "
                    + "so treat these figures as rough. "
                    + "A factor may be missing, or the shape may differ between levels, which --by would show."
            );
        }

        if (Leading.Conditions.Any(condition => condition.Mtbf.Estimate > Pooled.Table.TimeRange.Most))
        {
            yield return new(
                "extrapolation",
                $"No item was watched beyond {Format.Exact(Pooled.Table.TimeRange.Most)}, "
                    + "which is short of the mean life "
                    + "under some conditions. Results there rest on the choice of distribution."
            );
        }

        if (Pooled.Question.KnownShape is { } shape)
        {
            yield return new("known_shape", $"The Weibull results take the shape {Format.Exact(shape)} as certain.");
        }
    }
}
