using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Calibration.History;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>A TAAF forecast before and after the stages that the program has paid for.</summary>
internal static class HistorySection
{
    private const string Before = "Before the history";
    private const string After = "After it";

    public static string Finding(HistoryUpdate update)
    {
        string simulated = update.Model.Stages.SimulatedPrograms > 0 ? "simulated " : "";
        return Prose.Sentences(
            $"The {simulated}program paid {Money.Dollars(update.Paid)} to go from an MTBF of "
                + $"{Format.Exact(update.InitialMtbf)} to {Format.Exact(update.MtbfReached)}, which is "
                + $"{Format.Number(update.RatioToModel)} times the TAAF model's price.",
            update.CostBefore is { } before
                ? $"Without that history the forecast was {Format.WithLimits(before, Money.Dollars)}."
                : null,
            update.CostRemaining is { } left
                ? $"TAAF's cost includes what was paid, and leaves {Format.WithLimits(left, Money.Dollars)} to spend."
                : null,
            update.MtbfForBudgetBefore is { } bought
                ? $"Without the history the budget bought an MTBF of {Format.WithLimits(bought)}."
                : null
        );
    }

    public static string Method(HistoryUpdate update) =>
        "The history updates a hierarchical model: ln(cost) = ln(s + aτ + b·ln(1+τ)) + a program's effect + a "
        + "stage's error, both normal, fitted to the calibration's rows and the history together. Priors are flat "
        + "on the log of s + a + b, flat Dirichlet on their shares, and half-normal with scales 0.5 and 0.3 on the "
        + $"two spreads, whose medians are {Format.Number(update.ProgramSd, 2)} and "
        + $"{Format.Number(update.StageSd, 2)}. The forecast is the posterior predictive median at the judged fix "
        + $"effectiveness, from {Format.Exact(HistoryChain.DrawCount)} draws.";

    /// <summary>The table, and then any figure.</summary>
    public static Section Of(HistoryUpdate update, Confidence confidence, params Block[] figures)
    {
        string[] Row(string name, Interval? cost, double? unreachable, Interval? bought) =>
            [
                name,
                .. Prose.When(
                    unreachable is not null,
                    Money.Dollars(cost?.Estimate),
                    Format.Limits(cost, Money.Dollars),
                    TaafTrust.Chance(unreachable ?? 0)
                ),
                .. Prose.When(bought is not null, Format.WithLimits(bought)),
            ];
        string[] headings =
        [
            "Forecast",
            .. Prose.When(
                update.ProbabilityUnreachableAfter is not null,
                "Cost",
                $"{confidence} prediction interval",
                "Chance that TAAF cannot get there"
            ),
            .. Prose.When(update.MtbfForBudgetAfter is not null, "MTBF that the budget buys"),
        ];
        return new Section(
            "The program's own history",
            [
                new TableBlock(
                    "history-update",
                    $"TAAF before and after the program's {Format.Count(update.Stages, "paid stage")}",
                    headings,
                    [
                        Row(Before, update.CostBefore, update.ProbabilityUnreachableBefore, update.MtbfForBudgetBefore),
                        Row(After, update.CostAfter, update.ProbabilityUnreachableAfter, update.MtbfForBudgetAfter),
                    ]
                )
                {
                    Message = Message(update),
                },
                .. figures,
            ]
        );
    }

    /// <summary>Cost against MTBF from the start of the history, up to the goal or to what the budget buys.</summary>
    public static Figure Curves(
        HistoryUpdate update,
        GrowthCalibration taaf,
        SystemProfile system,
        CostEstimate estimate,
        ExposureUnit unit
    )
    {
        var goal = estimate.FinalMtbf;
        var confidence = estimate.Confidence;
        SystemProfile start = system with { InitialMtbf = update.InitialMtbf };
        double aim = (update.ContinuesPeriod ? goal ?? update.MtbfForBudgetAfter?.Estimate : null)
            ?? 1.25 * update.MtbfReached;
        double end = Math.Max(
            update.MtbfReached * (1 + 1e-6),
            Math.Min(aim, 0.97 * taaf.ModelFor(start).GrowthPotential)
        );
        double[] whole = Grid.Linear(start.InitialMtbf, end, 41)[1..];
        double[] ahead = Grid.Linear(update.MtbfReached, end, 31)[1..];
        var money = MoneyScale.For(Math.Max(update.Paid, update.CostAfter?.Estimate ?? 0));
        Series[] Curve(string name, double[] mtbfs, Func<double, CostForecast?> outlook, int colour)
        {
            Interval?[] costs = Array.ConvertAll(mtbfs, mtbf => outlook(mtbf)?.Cost(confidence));
            double[] Part(Func<Interval?, double?> of) => money.Scaled(costs.Select(of));
            return
            [
                new Band(name, mtbfs, Part(cost => cost?.Lower), Part(cost => cost?.Upper)) { Colour = colour },
                new Line(name, mtbfs, Part(cost => cost?.Estimate)) { Colour = colour },
                new Points($"{name}, at the end", [mtbfs[^1]], [Part(cost => cost?.Estimate)[^1]])
                {
                    Colour = colour,
                    InLegend = false,
                    Labels = [Money.Dollars(costs[^1]?.Estimate)],
                },
            ];
        }

        IReadOnlyList<CostRecord> stages = update.Model.Stages.Records;
        string paid = update.Model.Stages.SimulatedPrograms > 0 ? "Stages paid for (simulated)" : "Stages paid for";
        return new Figure(
            "history",
            $"The cumulative cost of TAAF from an MTBF of {Format.Exact(start.InitialMtbf)}, before and after "
                + $"the program's history, with {confidence} prediction intervals.",
            new Chart(
                new Axis($"MTBF reached ({unit})"),
                money.Axis("Cumulative cost") with
                {
                    Min = 0,
                },
                [
                    .. Curve(Before, whole, mtbf => taaf.Outlook(start, mtbf), 0),
                    .. Curve(After, ahead, mtbf => update.Model.Outlook(start, mtbf), 1),
                    new Points(
                        paid,
                        [.. stages.Select(stage => stage.FinalMtbf)],
                        money.Scaled(stages.Select(stage => stage.Cost))
                    )
                    {
                        Colour = 2,
                    },
                    .. end == goal
                        ? [new Reference($"Goal, {unit.Amount(end)}", end) { Vertical = true }]
                        : (Series[])[],
                ]
            )
        )
        {
            Message = Message(update),
        };
    }

    private static string Message(HistoryUpdate update) =>
        update is { CostBefore: { } before, CostAfter: { } after }
            ? $"The program's history moves TAAF's forecast from {Money.Dollars(before.Estimate)} to "
                + $"{Money.Dollars(after.Estimate)}"
            : $"The program has paid {Format.Number(update.RatioToModel)} times the TAAF model's price";
}
