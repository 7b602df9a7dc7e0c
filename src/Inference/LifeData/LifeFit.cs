using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>
/// The exponential, Weibull and lognormal fits of a life table, with the tests that choose among them.
/// </summary>
public sealed class LifeFit
{
    /// <summary>The most rows for which <see cref="Nonparametric"/> is worked out unasked.</summary>
    internal const int MostRowsListed = 5000;

    internal LifeFit(LifeTable table, LifeQuestion question, bool testFit, IProgress<double>? progress = null)
    {
        Table = table;
        Question = question;
        var simulator = Simulator.For(table, question.Seed);
        Models =
        [
            .. Enum.GetValues<LifeDistribution>()
                .Select(distribution => LifeModel.Fit(distribution, table, question))
                .Select(model =>
                    testFit ? model with { GoodnessOfFit = GoodnessOfFit.Of(model, table, simulator) } : model
                ),
        ];
        BestModel = Models
            .Where(model => model.Status == FitStatus.Ok)
            .MinBy(model => model.Aicc ?? double.PositiveInfinity)
            ?.Name;
        ConstantRate = ConstantRateTest.Of(table, simulator, question.Significance);
        Nonparametric = table.Rows.Length <= MostRowsListed ? SurvivalCurve.Of(table, question.Confidence) : null;
        Bootstrap = question.Resamples is { } resamples
            ? LifeBootstrap.Of(table, question.Confidence, resamples, question.Seed, progress)
            : null;
        Warnings = [.. table.Warnings, .. LifeWarnings.For(this), .. LifeDefaults.Deciding(this)];
    }

    /// <summary>The number of items.</summary>
    public int Items => Table.Items;

    /// <summary>The items that failed.</summary>
    public int Failures => Table.Failures;

    /// <summary>The items still working when last seen.</summary>
    public int Suspensions => Table.Suspensions;

    /// <summary>How the limits were found; null with no failures, where they are exact bounds.</summary>
    public LifeIntervals? Intervals => Failures == 0 ? null : Question.IntervalsFor(Table);

    /// <summary>The model with the least AICc; null if none has an estimate.</summary>
    public LifeDistribution? BestModel { get; }

    /// <summary>The verdict on the requirement under the model that a report leads with.</summary>
    public Verdict? Verdict => Leading.Verdict;

    /// <summary>The exponential, the Weibull and the lognormal.</summary>
    public IReadOnlyList<LifeModel> Models { get; }

    /// <summary>
    /// The test of a constant failure rate. It estimates the Weibull shape even where one is given as known.
    /// </summary>
    public ConstantRateTest ConstantRate { get; }

    /// <summary>
    /// The Kaplan-Meier or Turnbull curve; null above 5,000 rows, for which <see cref="SurvivalCurve.Of"/> still gives
    /// it.
    /// </summary>
    public SurvivalCurve? Nonparametric { get; }

    /// <summary>The bootstrap, if it was asked for.</summary>
    public LifeBootstrap? Bootstrap { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal LifeTable Table { get; }

    internal LifeQuestion Question { get; }

    /// <summary>
    /// The model that a report leads with: the Weibull if its shape was given, else the best, else the exponential for
    /// its bound. With few items AICc favours the exponential whatever the times, so it gives way where a constant rate
    /// is rejected.
    /// </summary>
    internal LifeModel Leading =>
        this switch
        {
            { Question.KnownShape: not null } => Model(LifeDistribution.Weibull),
            { ConstantRate.Rejects: true } => Models
                .Where(model => model is { Status: FitStatus.Ok, Parameters: 2 })
                .MaxBy(model => model.LogLikelihood)!,
            _ => Model(BestModel ?? LifeDistribution.Exponential),
        };

    /// <summary>Fits and tests all three distributions.</summary>
    public static LifeFit Of(LifeTable table, LifeQuestion? question = null, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new LifeFit(table, question ?? new LifeQuestion(), testFit: true, progress);
    }

    /// <summary>The fit of one distribution.</summary>
    public LifeModel Model(LifeDistribution distribution) => Models[(int)distribution];

    /// <summary>Whether no test rejects a model.</summary>
    internal bool IsCredible(LifeModel model) =>
        model.GoodnessOfFit?.PValue is not < GoodnessOfFit.Significance
        && !(model.Name == LifeDistribution.Exponential && ConstantRate.Rejects);
}
