using RelInvest.Calibration.Prices;
using RelInvest.Calibration.Regression;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// The cost-estimating relationship: ln(cost/APUC) = intercept + slope × ln(final/initial − 1). Costs come out in the
/// APUC's own money.
/// </summary>
public sealed class Cer
{
    private readonly double meanX;
    private readonly double meanY;

    private Cer(CostData data)
    {
        Data = data;
        int rows = data.Records.Count;
        X = new double[rows];
        Y = new double[rows];
        for (int i = 0; i < rows; i++)
        {
            CostRecord record = data.Records[i];
            X[i] = Math.Log(record.Ratio - 1);
            Y[i] = Math.Log(record.Cost / record.Apuc!.Value);
            meanX += X[i] / rows;
            meanY += Y[i] / rows;
        }

        ProgramSums = new LineSums[data.Programs.Count];
        for (int i = 0; i < rows; i++)
        {
            X[i] -= meanX;
            Y[i] -= meanY;
            var point = LineSums.Of(X[i], Y[i]);
            ProgramSums[data.ProgramOf[i]] += point;
            Sums += point;
        }

        Guard.That(
            Sums.FixesSlope,
            $"{data.Name}: every program has the same ratio of final to initial MTBF, so no slope can be fitted. "
                + "Add programs that improved by other ratios."
        );
        Residuals = new double[rows];
        for (int i = 0; i < rows; i++)
        {
            Residuals[i] = Y[i] - Sums.LineAt(X[i]);
        }

        Scatter = Scatter.Of(Residuals, rows - 2, rows - 2);
    }

    /// <summary>The programs that it was fitted to.</summary>
    public CostData Data { get; }

    /// <summary>The power of the improvement that cost follows.</summary>
    public double Slope => Sums.Slope;

    /// <summary>ln(cost/APUC) for a doubling of the MTBF.</summary>
    public double Intercept => meanY + Sums.LineAt(-meanX);

    /// <summary>The standard deviation of programs about the line, in natural logs.</summary>
    public double ResidualSd => Scatter.LogSd;

    /// <summary>The share of the variance of ln(cost/APUC) that the line explains.</summary>
    public double RSquared =>
        Sums.SpreadY <= LineSums.LeastVariance * Sums.Count ? 0 : Math.Min(1, Slope * Sums.SpreadXY / Sums.SpreadY);

    internal (double X, double Y) Centre => (meanX, meanY);

    /// <summary>Each record's ln improvement, less the centre.</summary>
    internal double[] X { get; }

    /// <summary>Each record's ln(cost/APUC), less the centre.</summary>
    internal double[] Y { get; }

    internal double[] Residuals { get; }

    internal LineSums Sums { get; }

    internal LineSums[] ProgramSums { get; }

    internal Scatter Scatter { get; }

    /// <summary>Fits the line by least squares.</summary>
    /// <exception cref="InvalidInputException">
    /// A program has no APUC, there are fewer than three, or all improved by the same ratio.
    /// </exception>
    public static Cer Fit(CostData data)
    {
        Guard.That(data.HasApuc, $"{data.Name}: the CER divides cost by APUC, so every program needs an apuc.");
        Guard.That(
            data.Programs.Count >= 3,
            $"{data.Name} has {Format.Count(data.Programs.Count, "program")}, but the CER needs at least 3. To "
                + $"join them to others, use --add."
        );
        return new Cer(data);
    }

    /// <summary>
    /// The coefficients with their intervals, the opposite regression, a bootstrap and each program's influence.
    /// </summary>
    public CerSummary Summarise(Confidence confidence, Resampling? resampling = null) =>
        new(this, confidence, resampling ?? new Resampling());

    /// <summary>What raising an MTBF may cost a new program.</summary>
    /// <exception cref="InvalidInputException">
    /// An argument is not positive, or the final MTBF is not above the initial.
    /// </exception>
    public CostForecast Forecast(double apuc, double initialMtbf, double finalMtbf)
    {
        double improvement = (Guard.Positive(finalMtbf) / Guard.Positive(initialMtbf)) - 1;
        Guard.That(improvement > 0, "The final MTBF must be above the initial MTBF.");
        double x = Math.Log(improvement) - meanX;
        return new CostForecast(
            Guard.Positive(apuc) * Math.Exp(meanY + Sums.LineAt(x)),
            Scatter,
            ResidualSd * ResidualSd * Sums.LeverageAt(x)
        );
    }

    /// <summary>The MTBF that a budget buys on the median line.</summary>
    /// <exception cref="InvalidInputException">
    /// The slope is not positive, the budget is negative, or another argument is not positive.
    /// </exception>
    public double MtbfFor(double budget, double apuc, double initialMtbf) => Reach(budget, apuc, initialMtbf, 0);

    /// <summary>
    /// The same, with the MTBFs at which the budget is the upper and the lower prediction limit of cost.
    /// </summary>
    public Interval MtbfFor(double budget, double apuc, double initialMtbf, Confidence confidence)
    {
        double t = Quantiles.StudentT(confidence.UpperTail, Scatter.DegreesOfFreedom);
        return new Interval(
            Reach(budget, apuc, initialMtbf, 0),
            Reach(budget, apuc, initialMtbf, -t),
            Reach(budget, apuc, initialMtbf, t)
        );
    }

    /// <summary>Warnings for an estimate outside the range of the data, or from simulated data.</summary>
    public IReadOnlyList<Warning> Cautions(double apuc, double initialMtbf, double finalMtbf) =>
        [
            .. DollarYears.Doubts(this),
            .. DataCautions.Simulated(Data, "CER"),
            .. DataCautions.FewPrograms(Data, "CER"),
            .. Slope > 0
                ? []
                : (Warning[])
                    [
                        new(
                            "not_identified",
                            "In the CER's data, cost does not rise with improvement. Do not budget with it."
                        ),
                    ],
            .. DataCautions.Ratio(Data, "CER", finalMtbf / initialMtbf),
            .. DataCautions.InitialMtbf(Data, "CER", initialMtbf),
            .. Data.Money.InDollars ? DataCautions.Apuc(Data, "CER", apuc, "") : [],
        ];

    // Fieller's solution for where a prediction limit crosses the budget. A slope that may be zero leaves the MTBF
    // unbounded.
    private double Reach(double budget, double apuc, double initialMtbf, double t)
    {
        Guard.That(
            Slope > 0,
            $"In {Data.Name} cost does not rise with improvement, so the CER cannot say what a budget buys."
        );
        Guard.Positive(initialMtbf);
        double x = (Math.Log(Guard.NonNegative(budget) / Guard.Positive(apuc)) - meanY) / Slope;
        double reach = t * ResidualSd / Slope;
        double firmness = 1 - (reach * reach / Sums.SpreadX);
        if (budget == 0 || firmness <= 0)
        {
            return budget > 0 && t > 0 ? double.PositiveInfinity : initialMtbf;
        }

        double crossing =
            (x + (reach * Math.Sqrt((firmness * (1 + (1 / Sums.Count))) + (x * x / Sums.SpreadX)))) / firmness;
        return initialMtbf * (1 + Math.Exp(meanX + crossing));
    }
}
