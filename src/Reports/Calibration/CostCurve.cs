using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Calibration;

/// <summary>
/// A model's forecasts over rising ratios of final to initial MTBF, for drawing. Ratios that it cannot reach are left
/// out.
/// </summary>
internal sealed class CostCurve
{
    // The forecast's median and its limits at each of the ratios.
    private readonly double[] median;
    private readonly double[] lower;
    private readonly double[] upper;

    public CostCurve(Func<double, CostForecast?> forecast, double leastRatio, double mostRatio, Confidence confidence)
    {
        (double Ratio, CostForecast Forecast)[] points =
        [
            .. Grid.Logarithmic(leastRatio - 1, mostRatio - 1)
                .Select(improvement => (Ratio: 1 + improvement, Forecast: forecast(1 + improvement)!))
                .Where(point => point.Forecast is not null),
        ];
        double[] At(double chance) => Array.ConvertAll(points, point => point.Forecast.Quantile(chance));
        Ratios = Array.ConvertAll(points, point => point.Ratio);
        median = Array.ConvertAll(points, point => point.Forecast.Median);
        lower = At(confidence.LowerTail);
        upper = At(confidence.UpperTail);
    }

    /// <summary>The X axis of every calibration's figure.</summary>
    public static Axis Improvement => new("Improvement (final MTBF/initial MTBF − 1)") { Log = true };

    public double[] Ratios { get; }

    public Line CostLine(string name, Func<double, double> x, Func<double, double> y) =>
        new(name, [.. Ratios.Select(x)], [.. median.Select(y)]);

    public Band CostBand(string name, Func<double, double> x, Func<double, double> y) =>
        new(name, [.. Ratios.Select(x)], [.. lower.Select(y)], [.. upper.Select(y)]);

    /// <summary>The same curve turned about, with money along the X axis.</summary>
    public Line MtbfLine(string name, MoneyScale money, double initialMtbf) =>
        new(name, money.Scaled(median), Array.ConvertAll(Ratios, ratio => ratio * initialMtbf));

    /// <summary>The prediction band turned about: at each sum, the MTBFs whose cost interval holds it.</summary>
    public Band MtbfBand(string name, MoneyScale money, double initialMtbf)
    {
        // A goal that may be out of reach has no upper limit.
        double[] finite = [.. lower.Concat(median).Concat(upper).Where(sum => sum is > 0 and < 1e300)];
        double[] sums = finite.Length == 0 ? [] : Grid.Logarithmic(finite.Min(), finite.Max(), 400);
        double[] Bought(double[] costs) => Array.ConvertAll(sums, sum => initialMtbf * RatioAt(costs, sum));
        return new Band(name, money.Scaled(sums), Bought(upper), Bought(lower));
    }

    private double RatioAt(double[] costs, double sum)
    {
        int last = Array.FindLastIndex(costs, cost => cost <= sum);
        if (last < 0 || last == costs.Length - 1)
        {
            return Ratios[Math.Max(0, last)];
        }

        double step = Ratios[last + 1] - Ratios[last];
        return Ratios[last] + (step * Math.Log(sum / costs[last]) / Math.Log(costs[last + 1] / costs[last]));
    }
}
