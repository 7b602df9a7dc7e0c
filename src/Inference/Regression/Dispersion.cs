using RelInvest.Inference.Logs;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>The failures of some rows, beside those that a regression expects.</summary>
internal sealed record CountResidual(int Row, double Failures, double Expected)
{
    public double Pearson => (Failures - Expected) / Math.Sqrt(Expected);
}

/// <summary>
/// Whether counts scatter about a Poisson regression by more than chance, as when a factor is missing or two interact.
/// </summary>
internal sealed class Dispersion
{
    // Short sorties each expect too little to show anything, so those of one unit, phase and cell are joined until they
    // expect this many.
    private const double Enough = 2;

    public Dispersion(RowCounts rows, RegressionFit fit)
    {
        Design design = fit.Design;
        double[] levels = design.Levels(fit.Top.Terms);
        List<CountResidual> groups = [];
        foreach (
            var alike in design.Cells.SelectMany(cell =>
                design.Order[cell.Start..cell.End].GroupBy(row => (rows.Phases[row], rows.Units[row]))
            )
        )
        {
            int before = groups.Count;
            foreach (int row in alike)
            {
                var own = new CountResidual(row, rows.Failures[row], rows.Exposure[row] * Math.Exp(levels[row]));
                bool joins = groups.Count > before && groups[^1].Expected < Enough && own.Expected < Enough;
                if (joins)
                {
                    groups[^1] = groups[^1] with
                    {
                        Failures = groups[^1].Failures + own.Failures,
                        Expected = groups[^1].Expected + own.Expected,
                    };
                }
                else
                {
                    groups.Add(own);
                }
            }
        }

        // A level with no failures is fitted exactly, and takes its rows and its one parameter with it.
        Residuals = [.. groups.Where(group => group.Expected > 1e-3 / groups.Count || group.Failures > 0)];
        int emptyLevels = rows.Factors.Sum(factor =>
            factor.Totals(row => rows.Failures[row]).Count(failures => failures == 0)
        );
        DegreesOfFreedom = Math.Max(0, Residuals.Length - fit.Parameters + emptyLevels);
        Statistic = Residuals.Sum(group => group.Pearson * group.Pearson);
        if (DegreesOfFreedom > 0)
        {
            // Small and unequal expectations fatten the tail of Pearson's statistic, so it is set against a gamma with
            // Haldane's variance.
            double count = Residuals.Length;
            double mean = DegreesOfFreedom;
            double extra =
                Residuals.Sum(group => 1 / group.Expected) - (count * count / Residuals.Sum(group => group.Expected));
            double variance = (2 * mean) + (extra * mean / count);
            PValue = Tails.GammaUpper(mean * mean / variance, Statistic * mean / variance);
        }
    }

    /// <summary>Pearson's χ².</summary>
    public double Statistic { get; }

    public int DegreesOfFreedom { get; }

    /// <summary>The statistic over its degrees of freedom, which is near 1 for Poisson counts.</summary>
    public double? Ratio => DegreesOfFreedom > 0 ? Statistic / DegreesOfFreedom : null;

    /// <summary>The chance of so much scatter; null if the model has a parameter for every count.</summary>
    public double? PValue { get; }

    internal CountResidual[] Residuals { get; }

    /// <summary>The p-value of a factor by the F test of a quasi-Poisson model.</summary>
    internal double Allowing(FactorTest test) =>
        Tails.BetaLower(
            DegreesOfFreedom / 2.0,
            test.DegreesOfFreedom / 2.0,
            Statistic / (Statistic + test.Statistic!.Value)
        );
}
