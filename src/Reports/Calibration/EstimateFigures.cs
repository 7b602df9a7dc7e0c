using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>
/// The figures of <c>estimate</c>. The models come as CER, TAAF and design, and each keeps its colour throughout.
/// </summary>
internal sealed class EstimateFigures(
    CostCalibration calibration,
    SystemProfile system,
    CostEstimate estimate,
    ExposureUnit unit,
    (string Name, ModelEstimate Answer)[] models
)
{
    public Figure SCurves()
    {
        CostForecast[] forecasts = [.. models.Select(model => model.Answer.Forecast).OfType<CostForecast>()];
        double[] marked = [estimate.Confidence.LowerTail, 0.5, estimate.Confidence.UpperTail];
        double[] chances = [.. Grid.Linear(0.01, 0.99, 99).Concat([0.005, 0.995, .. marked]).Distinct().Order()];
        var money = MoneyScale.Around(forecasts.Max(forecast => forecast.Median));
        return new Figure(
            "s-curve",
            "S-curve: the chance that a sum is enough to raise the MTBF "
                + $"from {Format.Exact(estimate.InitialMtbf)} to {unit.Amount(estimate.FinalMtbf!.Value)}. "
                + $"Markers show each model's cost and the ends of its {estimate.Confidence} prediction interval.",
            new Chart(
                money.LogAxis("Investment"),
                new Axis("Chance that the sum is enough")
                {
                    Percent = true,
                    Min = 0,
                    Max = 1,
                },
                [
                    .. models.SelectMany(
                        (model, i) =>
                            model.Answer.Forecast is not { } forecast
                                ? []
                                : (Series[])
                                    [
                                        new Line(model.Name, money.Scaled(chances.Select(forecast.Quantile)), chances)
                                        {
                                            Colour = i,
                                            Recurring = true,
                                        },
                                        new Points(
                                            $"{model.Name} interval",
                                            money.Scaled(Marked(model.Answer)),
                                            [.. Marked(model.Answer).Select(forecast.ProbabilityWithin)]
                                        )
                                        {
                                            Colour = i,
                                            InLegend = false,
                                            Labels = [.. Marked(model.Answer).Select(sum => Money.Dollars(sum))],
                                        },
                                    ]
                    ),
                    .. BudgetLine(money),
                ]
            )
        )
        {
            Key = true,
            Message =
                $"To be {Format.ExactPercent(marked[^1])} sure takes "
                + Format.List(
                    models
                        .Where(m => m.Answer.Forecast is not null)
                        .Select(m => $"{Sure(m.Answer.Forecast!.Quantile(marked[^1]))} by {m.Name}"),
                    "or"
                ),
        };
    }

    /// <summary>The figure, or none if no model has a curve.</summary>
    public IEnumerable<Block> AgainstInvestment()
    {
        double start = system.InitialMtbf;
        double aim = Math.Max(
            1e-3,
            ((estimate.FinalMtbf ?? models.Max(model => model.Answer.MtbfForBudget?.Estimate) ?? start) / start) - 1
        );
        double least = 1 + (aim / 12);
        double most = 1 + (1.4 * aim);
        (int Colour, string Name, CostCurve Curve)[] curves =
        [
            .. models
                .Select((model, i) => (i, model.Name, model.Answer))
                .Where(model => model.Answer.Status is EstimateStatus.Ok or EstimateStatus.Unreachable)
                .Select(model => (model.i, model.Name, Curve: CurveOf(model.i, least, most)))
                .Where(model => model.Curve.Ratios.Length > 1),
        ];
        var money = MoneyScale.Around(estimate.Budget ?? models.Max(model => model.Answer.Cost?.Estimate) ?? 1e6);
        return curves.Length == 0
            ? []
            :
            [
                new Figure(
                    "mtbf-against-investment",
                    $"The MTBF that each investment buys, with {estimate.Confidence} prediction intervals.",
                    new Chart(
                        money.LogAxis("Investment"),
                        new Axis($"MTBF ({unit})") { Min = least * start, Max = most * start },
                        [
                            .. curves.Select(model =>
                                model.Curve.MtbfBand(model.Name, money, start) with
                                {
                                    Colour = model.Colour,
                                }
                            ),
                            .. curves.Select(model =>
                                model.Curve.MtbfLine(model.Name, money, start) with
                                {
                                    Colour = model.Colour,
                                    Recurring = true,
                                }
                            ),
                            .. estimate.FinalMtbf is { } goal
                                ? [new Reference($"Goal, {unit.Amount(goal)}", goal)]
                                : (Series[])[],
                            .. estimate.Taaf.GrowthPotential is { } potential && potential < most * start
                                ? [new Reference("TAAF growth potential", potential) { Muted = true }]
                                : (Series[])[],
                            .. BudgetLine(money),
                        ]
                    )
                )
                {
                    Message = "What a sum buys depends on the model, and on the program within its band",
                },
            ];
    }

    public Figure Split(SplitEstimate split)
    {
        double goal = split.FinalMtbf!.Value;
        double cheapest = split.Cost!.Estimate!.Value;
        double[] handovers = Grid.Linear(system.InitialMtbf, goal, 241)[..^1];
        var money = MoneyScale.Around(cheapest);
        var ways = new Handovers(calibration.Design!, calibration.Taaf, system);
        double Total(double handover) =>
            ways.Cost(handover, goal) is var total && total < 4 * cheapest ? total : double.NaN;
        return new Figure(
            "design-or-taaf",
            $"The total cost of reaching an MTBF of {Format.Number(goal)} against the MTBF at which design "
                + "hands over to TAAF. Design alone also saves any setup cost of TAAF.",
            new Chart(
                new Axis($"MTBF at the handover ({unit})") { Min = 0.95 * system.InitialMtbf },
                money.LogAxis("Total cost") with
                {
                    Log = false,
                    Min = 0,
                },
                [
                    new Line($"{models[^1].Name}, then TAAF", handovers, money.Scaled(handovers.Select(Total)))
                    {
                        Colour = 0,
                    },
                    .. split.TaafCost > 0 && double.IsFinite(Total(goal))
                        ? [new Points("Design alone", [goal], [money.Scaled(Total(goal))]) { Colour = 2 }]
                        : (Series[])[],
                    new Intervals(
                        $"Cheapest, with {estimate.Confidence} prediction interval",
                        [split.HandoverMtbf!.Value],
                        [money.Scaled(split.Cost)]
                    )
                    {
                        Colour = 1,
                        Labels = [$"{Money.Dollars(cheapest)} at {Format.Number(split.HandoverMtbf)} {unit}"],
                    },
                ]
            )
        );
    }

    private static string Sure(double sum) => double.IsFinite(sum) ? Money.Dollars(sum) : "more than any sum";

    private static double[] Marked(ModelEstimate answer) =>
        [.. ((double?[])[answer.Cost!.Lower, answer.Cost.Estimate, answer.Cost.Upper]).OfType<double>()];

    // A period's curve stops short of its growth potential, where its cost has no bound, unless better fixes may pass
    // it.
    private CostCurve CurveOf(int model, double least, double most)
    {
        double start = system.InitialMtbf;
        if (model == 0)
        {
            return new CostCurve(
                ratio => calibration.Cer.Forecast(system.Apuc!.Value, start, ratio * start),
                least,
                most,
                estimate.Confidence
            );
        }

        if (model == 1 && (system.FixEffectivenessSd > 0 || calibration.History is not null))
        {
            // What a history has already reached is not forecast.
            double reached = estimate.History is { ContinuesPeriod: true } paid
                ? paid.MtbfReached / start * (1 + 1e-9)
                : least;
            return new CostCurve(
                ratio => calibration.TaafOutlook(system, ratio * start),
                Math.Clamp(reached, least, most),
                most,
                estimate.Confidence
            );
        }

        GrowthCalibration period = model == 1 ? calibration.Taaf : calibration.Design!;
        double top = Math.Clamp(1 + (0.98 * ((period.ModelFor(system).GrowthPotential / start) - 1)), least, most);
        return new CostCurve(ratio => period.Forecast(system, ratio * start), least, top, estimate.Confidence);
    }

    private Series[] BudgetLine(MoneyScale money) =>
        estimate.Budget is { } budget
            ? [new Reference($"Budget, {Money.Dollars(budget)}", money.Scaled(budget)) { Vertical = true }]
            : [];
}
