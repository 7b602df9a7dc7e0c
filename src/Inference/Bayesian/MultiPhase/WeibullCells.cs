using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Censored lives with a common Weibull shape. A level is the log of the scale that fits all the data at the current
/// shape, over the cell's scale. Measured so, it hardly depends on the shape, even under heavy censoring.
/// </summary>
internal sealed class WeibullCells : CellModel
{
    public const double LeastShape = 0.1,
        MostShape = 50;
    public const double LeastLogShape = -Constants.Ln10;
    public const double MostLogShape = (2 * Constants.Ln10) - Constants.Ln2;

    private readonly WeibullSample sample;

    // These all follow the shape k.
    //   logSurvived      for each cell, ln Σ t^k over the times that its items reached
    //   logWidths        for each interval of each cell, ln(upper^k − lower^k)
    //   logPooledHazard  the log of the multiplier of t^k that fits all the data
    //   offset           the log of 1/MTBF at that multiplier
    private readonly double[] logSurvived;
    private readonly double[][] logWidths;
    private double logShape,
        shape,
        logPooledHazard,
        offset;

    public WeibullCells(WeibullSample sample, PhasesPrior prior)
        : base(sample.Table, prior)
    {
        Guard.That(
            sample.FirstPhaseSurvived || prior.Failures is not null,
            $"Every item in {Table.Phases[Table.Anchor]} had failed when first seen, "
                + "which puts no lower limit on its life. "
                + "Give --prior-mtbf and --prior-failures, or leave that phase out."
        );
        this.sample = sample;
        logSurvived = new double[Table.Count];
        logWidths = Array.ConvertAll(sample.Intervals, cell => new double[cell.Length]);
        LogShape = 0;
    }

    public override double Start => 0;

    public override double Offset => offset;

    public override double? LogShape
    {
        get => logShape;
        set
        {
            logShape = value ?? 0;
            double bounded = Math.Clamp(logShape, LeastLogShape, MostLogShape);
            shape = Math.Exp(bounded);
            logPooledHazard = sample.LogFailures - sample.Pooled.At(bounded, shape);
            offset = (logPooledHazard / shape) - sample.LogLongest - SpecialFunctions.GammaLn(1 + (1 / shape));
            for (int cell = 0; cell < logSurvived.Length; cell++)
            {
                logSurvived[cell] = sample.Survived[cell].At(bounded, shape);
                for (int j = 0; j < logWidths[cell].Length; j++)
                {
                    logWidths[cell][j] =
                        (shape * sample.Intervals[cell][j].LogUpper)
                        + LogMath.Log1mExp(shape * sample.Intervals[cell][j].LogRatio);
                }
            }
        }
    }

    public override CellModel With(PhasesPrior prior) => new WeibullCells(sample, prior);

    public override double LogLikelihood(int cell, double level)
    {
        double logHazard = (shape * level) + logPooledHazard;
        double sum =
            (sample.ExactFailures[cell] * (logShape + logHazard))
            + (shape * sample.ExactLogTimes[cell])
            - Math.Exp(logHazard + logSurvived[cell]);
        for (int j = 0; j < logWidths[cell].Length; j++)
        {
            double logWidth = logHazard + logWidths[cell][j];
            sum +=
                sample.Intervals[cell][j].Count * (logWidth < -40 ? logWidth : LogMath.Log1mExp(-Math.Exp(logWidth)));
        }

        return sum;
    }

    // The shape is lognormal about 1. It is bounded because Jeffreys' prior on the rate leaves no proper posterior as
    // the shape nears 0.
    public override double LogPrior(double level) =>
        logShape is < LeastLogShape or > MostLogShape
            ? double.NegativeInfinity
            : GammaLogPrior(level + offset) - (0.5 * logShape * logShape);

    // The cumulative hazard that the cell's items ran up, taking its mean where a failure lies within an interval.
    public override double ExpectedFailures(int cell, double level)
    {
        double logHazard = (shape * level) + logPooledHazard;
        double sum = Math.Exp(logHazard + logSurvived[cell]);
        for (int j = 0; j < logWidths[cell].Length; j++)
        {
            double width = Math.Exp(Math.Min(logHazard + logWidths[cell][j], 5));
            sum += sample.Intervals[cell][j].Count * (width < 1e-6 ? width / 2 : 1 - (width / LogMath.Expm1(width)));
        }

        return sum;
    }
}
