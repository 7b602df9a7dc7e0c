using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>
/// The figures of the TAAF and the design-period calibration. A program has one color and marker in both.
/// </summary>
internal static class PeriodFigures
{
    // Beyond this the legend would be longer than it is useful.
    private const int MostNamed = 12;

    public static Figure AgainstActual(GrowthSummary summary, bool simulated, Confidence confidence)
    {
        double[] costs = [.. summary.Cases.Select(row => row.Cost)];
        var money = MoneyScale.Around(costs.Max() / 3);
        double[] ends = money.Scaled([costs.Min() / 1.2, costs.Max() * 1.2]);
        Intervals Model(string name, int[] rows) =>
            new(
                name,
                money.Scaled(rows.Select(i => costs[i])),
                [.. rows.Select(i => money.Scaled(summary.Cases[i].ModelCost))]
            );
        return new Figure(
            "model-against-actual",
            $"The model's cost against the reported cost, on log axes. Bars are {confidence} bootstrap intervals, "
                + "which show the error of the parameters and not the scatter of programs.",
            new Chart(
                money.LogAxis("Reported cost"),
                money.LogAxis("Model cost"),
                [
                    new Line("Model equals reported", ends, ends) { Muted = true, Dashed = true },
                    .. ByProgram(
                        summary,
                        $"Model{(simulated ? " on simulated data" : "")}, with {confidence} bootstrap interval",
                        Model
                    ),
                ]
            )
        );
    }

    public static Figure AgainstImprovement(GrowthCalibration model, GrowthSummary summary, Confidence confidence)
    {
        var system = SystemProfile.TypicalOf(model.Data);
        CostGrowthModel typical = model.ModelFor(system);
        double[] ratios = [.. summary.Cases.Select(row => row.FinalMtbf / row.InitialMtbf)];
        double[] costs =
        [
            .. summary.Cases.Select(
                (row, i) =>
                    row.Cost * typical.CostToReach(ratios[i] * system.InitialMtbf)?.Total / row.ModelCost.Estimate
                    ?? double.NaN
            ),
        ];
        double potential = typical.GrowthPotential / system.InitialMtbf;
        double most = Math.Min(1 + (1.1 * (ratios.Max() - 1)), (ratios.Max() + potential) / 2);
        var curve = new CostCurve(
            ratio => model.Forecast(system, ratio * system.InitialMtbf),
            1 + (0.85 * (ratios.Min() - 1)),
            most,
            confidence
        );
        var money = MoneyScale.Around(costs.Max() / 3);
        string drivers = CostWords.Drivers(model, system);
        string points = model.Data.SimulatedPrograms switch
        {
            0 => "Reported costs",
            var simulated when simulated == model.Data.Programs.Count => "Simulated costs",
            _ => "Reported and simulated costs",
        };
        Points Reported(string name, int[] rows) =>
            new(name, [.. rows.Select(i => ratios[i] - 1)], money.Scaled(rows.Select(i => costs[i])));
        return new Figure(
            "investment-against-improvement",
            $"Investment against improvement, with the {confidence} prediction interval for a new program."
                + (
                    double.IsFinite(potential)
                        ? $" No investment reaches {Format.Number(potential)} times the initial "
                            + "MTBF, the growth potential."
                        : ""
                )
                + (
                    drivers.Length > 0
                        ? $" The curve is for {drivers}, and each reported cost is scaled to that system by the model."
                        : ""
                ),
            new Chart(
                CostCurve.Improvement,
                money.LogAxis("Investment"),
                [
                    curve.CostBand($"{confidence} prediction interval", ratio => ratio - 1, money.Scaled) with
                    {
                        Muted = true,
                    },
                    curve.CostLine("Model", ratio => ratio - 1, money.Scaled) with
                    {
                        Muted = true,
                    },
                    .. ByProgram(summary, points, Reported),
                ]
            )
        )
        {
            Key = true,
            Message = $"The model's mean error on programs left out is {Format.Percent(model.CrossValidatedMad)}",
        };
    }

    private static IEnumerable<Series> ByProgram(
        GrowthSummary summary,
        string together,
        Func<string, int[], Series> draw
    )
    {
        int[] all = [.. Enumerable.Range(0, summary.Cases.Count)];
        var programs = all.GroupBy(i => summary.Cases[i].Name).ToList();
        return programs.Count > MostNamed ? [draw(together, all)] : programs.Select(rows => draw(rows.Key, [.. rows]));
    }
}
