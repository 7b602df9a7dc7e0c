using RelInvest.Calibration.Prices;
using RelInvest.Calibration.Regression;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// A fitted CER: its coefficients with their intervals, the opposite regression, and each program's influence.
/// </summary>
public sealed class CerSummary
{
    private const int EnoughToResample = 30;

    internal CerSummary(Cer cer, Confidence confidence, Resampling resampling)
    {
        LineSums sums = cer.Sums;
        var (meanX, meanY) = cer.Centre;
        int freedom = cer.Scatter.DegreesOfFreedom;
        double t = Quantiles.StudentT(confidence.UpperTail, freedom);
        double slopeError = cer.ResidualSd / Math.Sqrt(sums.SpreadX);
        Slope = Around(cer.Slope, t * slopeError);
        Intercept = Around(cer.Intercept, t * cer.ResidualSd * Math.Sqrt(sums.LeverageAt(-meanX)));
        RSquared = cer.RSquared;
        AdjustedRSquared = 1 - ((1 - RSquared) * (freedom + 1) / freedom);
        ResidualSd = cer.ResidualSd;
        SmearingFactor = cer.Scatter.MeanFactor;
        if (RSquared > 1e-12)
        {
            double exponent = sums.SpreadY / sums.SpreadXY;
            PublishedForm = new PublishedForm(exponent, Math.Exp(meanX - (meanY / exponent)));
        }

        Programs = Influences(cer, confidence);
        HeldOut = HeldOutOf(Programs);
        Bootstrap = Resample(cer, confidence, resampling);
        Warnings =
        [
            .. DollarYears.Doubts(cer),
            .. DataCautions.Simulated(cer.Data, "CER"),
            .. DataCautions.FewPrograms(cer.Data, "CER"),
            .. Cautions(cer, slopeError),
        ];
    }

    /// <summary>The slope with its t interval.</summary>
    public Interval Slope { get; }

    /// <summary>The intercept with its t interval.</summary>
    public Interval Intercept { get; }

    /// <summary>The share of the variance of ln(cost/APUC) that the line explains.</summary>
    public double RSquared { get; }

    /// <summary>The same, adjusted for the two parameters.</summary>
    public double AdjustedRSquared { get; }

    /// <summary>The standard deviation of programs about the line, in natural logs.</summary>
    public double ResidualSd { get; }

    /// <summary>Duan's factor, which turns the median cost into the mean.</summary>
    public double SmearingFactor { get; }

    /// <summary>
    /// The opposite regression, inverted, as LMI printed it. Null if cost and improvement are unrelated.
    /// </summary>
    public PublishedForm? PublishedForm { get; }

    /// <summary>How well each program is predicted from the others.</summary>
    public CerHeldOut HeldOut { get; }

    /// <summary>The coefficients under resampling of whole programs.</summary>
    public CerBootstrap Bootstrap { get; }

    /// <summary>Each record's residual and influence.</summary>
    public IReadOnlyList<ProgramInfluence> Programs { get; }

    /// <summary>What to know before relying on it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    private static Interval Around(double value, double halfWidth) => new(value, value - halfWidth, value + halfWidth);

    // Plain loops, because LINQ over doubles would have to be compiled at every start.
    private static CerHeldOut HeldOutOf(IReadOnlyList<ProgramInfluence> programs)
    {
        double[] misses = new double[programs.Count];
        double squares = 0;
        int predicted = 0;
        int intervals = 0;
        int covered = 0;
        foreach (ProgramInfluence program in programs)
        {
            if (program.HeldOutResidual is { } error)
            {
                misses[predicted++] = Math.Abs(error);
                squares += error * error;
            }

            if (program.InsideHeldOutInterval is { } inside)
            {
                intervals++;
                covered += inside ? 1 : 0;
            }
        }

        if (predicted == 0)
        {
            return new CerHeldOut(null, null, intervals, covered);
        }

        double medianMiss = Draws.Select(misses[..predicted], 0.5);
        return new CerHeldOut(Math.Sqrt(squares / predicted), Math.Exp(medianMiss), intervals, covered);
    }

    private static ProgramInfluence[] Influences(Cer cer, Confidence confidence)
    {
        // Student's t by degrees of freedom, or 0 until it is needed.
        double[] deviates = new double[cer.X.Length];
        double Deviate(int freedom)
        {
            if (deviates[freedom] == 0)
            {
                deviates[freedom] = Quantiles.StudentT(confidence.UpperTail, freedom);
            }

            return deviates[freedom];
        }
        var influences = new ProgramInfluence[cer.X.Length];
        for (int row = 0; row < influences.Length; row++)
        {
            CostRecord record = cer.Data.Records[row];
            LineSums rest = cer.Sums - cer.ProgramSums[cer.Data.ProgramOf[row]];
            double x = cer.X[row];
            double residual = cer.Residuals[row];
            double leverage = cer.Sums.LeverageAt(x);
            double? error = rest.FixesSlope ? cer.Y[row] - rest.LineAt(x) : null;
            int freedom = (int)rest.Count - 2;
            influences[row] = new ProgramInfluence(
                record.Program,
                record.Ratio - 1,
                record.Cost / record.Apuc!.Value,
                residual,
                leverage
            )
            {
                CooksDistance =
                    leverage < 1 - 1e-9 && cer.ResidualSd > 1e-9
                        ? Math.Pow(residual / cer.ResidualSd / (1 - leverage), 2) * leverage / 2
                        : null,
                SlopeWithout = rest.FixesSlope ? rest.Slope : null,
                HeldOutResidual = error,
                InsideHeldOutInterval =
                    error is { } miss && freedom > 0
                        ? Math.Abs(miss)
                            <= 1e-9
                                + (
                                    Deviate(freedom)
                                    * Math.Sqrt(rest.ResidualSquares / freedom * (1 + rest.LeverageAt(x)))
                                )
                        : null,
            };
        }

        return influences;
    }

    private static CerBootstrap Resample(Cer cer, Confidence confidence, Resampling resampling)
    {
        var (slopes, intercepts) = LineBootstrap.Run(cer.ProgramSums, -cer.Centre.X, cer.Centre.Y, resampling);
        var spreads = new (Interval Interval, double Sd)[2];
        Replicates.InParallel(2, i =>
            spreads[i] = i == 0 ? Spread(cer.Slope, slopes, confidence) : Spread(cer.Intercept, intercepts, confidence)
        );
        return new CerBootstrap(
            resampling.Resamples,
            spreads[0].Interval,
            spreads[1].Interval,
            spreads[0].Sd,
            spreads[1].Sd
        );
    }

    private static (Interval Interval, double Sd) Spread(double estimate, double[] draws, Confidence confidence)
    {
        double sum = 0;
        double squares = 0;
        foreach (double draw in draws)
        {
            sum += draw - estimate;
            squares += (draw - estimate) * (draw - estimate);
        }

        double sd = Math.Sqrt(Math.Max(0, squares - (sum * sum / draws.Length)) / (draws.Length - 1));
        return (
            new Interval(
                estimate,
                ManyDraws.Quantile(draws, confidence.LowerTail),
                ManyDraws.Quantile(draws, confidence.UpperTail)
            ),
            sd
        );
    }

    private IEnumerable<Warning> Cautions(Cer cer, double slopeError)
    {
        if (RSquared == 0 || cer.Slope <= Quantiles.StudentT(0.975, cer.Scatter.DegreesOfFreedom) * slopeError)
        {
            yield return new Warning(
                "not_identified",
                "The data do not show that cost rises with improvement: the slope is not significantly "
                    + "above zero at the 5% level."
            );
        }

        if (cer.Data.Programs.Count is >= 6 and < EnoughToResample && cer.Data.Programs.Count == cer.X.Length)
        {
            yield return new Warning(
                "bootstrap_narrow",
                $"With fewer than {EnoughToResample} programs the bootstrap's intervals for the slope and "
                    + "intercept are too narrow. Quote the t intervals."
            );
        }

        if (cer.Data.Programs.Count < cer.X.Length)
        {
            yield return new Warning(
                "repeated_programs",
                "Some programs have several rows. The t intervals treat rows as independent and are too "
                    + "narrow; the bootstrap resamples whole programs."
            );
        }

        if (
            Programs
                .Where(program => program.CooksDistance > 1 || program.SlopeWithout is null)
                .Select(program => program.Name)
                .Distinct()
                .ToList()
            is [_, ..] heavy
        )
        {
            yield return new Warning(
                "influential_program",
                $"The line depends heavily on {Format.FirstFew(heavy, 8)}. Check those figures, and that cost "
                    + "and APUC are in the same unit."
            );
        }
    }
}
