using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>The part of an assessment that prices the gap to the requirement.</summary>
internal static class GapSection
{
    public static object Json(GapPrice gap) =>
        new Merged(
            new
            {
                Status = "ok",
                MoneyUnit = "dollars",
                DollarYear = gap.Calibration.GivenYear,
            },
            gap,
            new { gap.History }
        );

    /// <summary>One or two sentences for the report's opening.</summary>
    public static string Finding(GapPrice gap)
    {
        if (gap.Cer.CostIfShort is not { } cer)
        {
            return "No posterior draw of the MTBF falls short of the requirement, so there is no gap to price.";
        }

        string byTaaf = gap.Taaf.CostIfShort is { } taaf
            ? $", or {Format.WithLimits(taaf, Money.Dollars)} by test, analyze and fix (TAAF) where that is enough"
            : "";
        return Prose.Sentences(
            $"If the MTBF is short (a chance of {Share(gap.ProbabilityShort)}), closing the gap costs "
                + $"{CostWords.Priced(cer, gap.Confidence)} by the cost-estimating relationship (CER){byTaaf}.",
            $"The chance that TAAF alone cannot get there is {Share(gap.Taaf.ProbabilityUnreachable)}.",
            SplitFinding(gap),
            gap.History is null ? null : HistorySection.Finding(gap.History),
            Prose.Said(gap.Warnings, EstimateCautions.ModelsDisagree),
            TaafTrust.Basis(gap.Calibration.Taaf),
            PriceBasis.Of(gap.Calibration, gap.Apuc)
        );
    }

    public static Section Of(GapPrice gap, ExposureUnit unit)
    {
        const string Heading = "The price of the gap";
        if (gap.MtbfIfShort is not { } present)
        {
            return new Section(Heading, [new Paragraph(Finding(gap))]);
        }

        (string Name, GapCost Price)[] models = [("CER", gap.Cer), ("TAAF", gap.Taaf)];
        models = gap.Split is null
            ? models
            : [.. models, (IsSimulated(gap) ? "Design (simulated), then TAAF" : "Design, then TAAF", gap.Split)];
        static string Sum(double? cost) => CostWords.SumOrOutOfReach(cost);
        string Overall(Interval cost) =>
            cost.Lower is null ? Sum(null) : $"{Sum(cost.Estimate)} ({Sum(cost.Lower)} to {Sum(cost.Upper)})";
        return new Section(
            Heading,
            [
                new Paragraph(
                    $"If the MTBF is below the requirement of {Format.Exact(gap.Requirement)} {unit}, it "
                        + $"stands at {Format.WithLimits(present)} {unit}. At a fix effectiveness of "
                        + $"{Format.Number(gap.FixEffectiveness)}, TAAF alone cannot close the gap from "
                        + $"{Format.Number((1 - gap.FixEffectiveness) * gap.Requirement)} {unit} or less. "
                        + (
                            gap.FixEffectivenessSd > 0
                                ? "The prices and chances allow for error in that fix effectiveness. "
                                : ""
                        )
                        + "The prices bring the true MTBF to the requirement; passing a test of it "
                        + "takes a margin above that."
                ),
                new TableBlock(
                    "gap-costs",
                    $"The cost of reaching the requirement at an APUC of {Money.Dollars(gap.Apuc)}, with "
                        + $"{gap.Confidence} intervals",
                    [
                        "Model",
                        "Cost if there is a gap that it can close",
                        "Cost allowing for no gap",
                        "Chance that it cannot close the gap",
                    ],
                    [
                        .. models.Select(model =>
                            (string[])
                                [
                                    model.Name,
                                    Format.WithLimits(model.Price.CostIfShort, Money.Dollars),
                                    Overall(model.Price.Cost),
                                    model.Price != gap.Cer ? Share(model.Price.ProbabilityUnreachable) : "not modeled",
                                ]
                        ),
                    ]
                )
                {
                    Note = $"With no gap the cost is zero. {EstimateReport.Alternatives}",
                    Message =
                        "If there is a gap, closing it costs "
                        + $"{Money.Dollars(gap.Cer.CostIfShort?.Estimate)} by the CER",
                },
                SCurves(models) with
                {
                    Message =
                        "With no investment, the chance that the requirement is met is "
                        + $"{Share(1 - gap.ProbabilityShort)}",
                },
            ]
        );
    }

    public static IEnumerable<string> Methods(GapPrice gap) =>
        [
            "The price of the gap averages each cost model's forecast over the posterior of the MTBF, so it "
                + $"carries the uncertainty of both. The CER is from {gap.Cer.Source}, and the TAAF model "
                + $"({gap.TaafForm} form, no A modes) from {gap.Taaf.Source}.",
            CerReport.Method,
            PeriodSections.IntervalMethod,
            TaafTrust.FixMethod,
            .. gap.History is null
                ? []
                : (string[])
                    [
                        HistorySection.Method(gap.History),
                        "The gap is priced as a new period of TAAF, at the program's own level of cost.",
                    ],
            .. Prose.When(
                gap.Split is not null,
                "For each present MTBF the split between design and TAAF is the cheapest, and the two "
                    + "periods' errors are independent."
            ),
        ];

    private static string Share(double share) => TaafTrust.Chance(share);

    private static bool IsSimulated(GapPrice gap) => gap.Calibration.Design!.Data.SimulatedPrograms > 0;

    private static string? SplitFinding(GapPrice gap) =>
        gap.Split?.CostIfShort is not { } cost
            ? null
            : $"Split at best between design work{(IsSimulated(gap) ? " (priced from simulated data)" : "")} and "
                + $"TAAF it costs {Format.WithLimits(cost, Money.Dollars)}, with design typically taking the MTBF to "
                + $"{Format.Number(gap.HandoverMtbf)}.";

    private static Figure SCurves((string Name, GapCost Price)[] models)
    {
        Interval[] costs = [.. models.Select(model => model.Price.CostIfShort).OfType<Interval>()];
        double least = Math.Max(costs.Min(cost => cost.Lower) ?? 0, Magnitude.Least) / 3;
        double most = 3 * (costs.Max(cost => cost.Upper) ?? Magnitude.Most);
        double[] sums = Grid.Logarithmic(least, most, 161);
        var money = MoneyScale.Around(Math.Sqrt(least * most));
        return new Figure(
            "gap-s-curve",
            "The chance that an investment brings the MTBF to the requirement. Each curve starts at the "
                + "chance that it is met already; TAAF's levels off at the chance that it can be reached. Markers "
                + "show the cost if there is a gap.",
            new Chart(
                money.LogAxis("Investment"),
                new Axis("Chance of meeting the requirement")
                {
                    Percent = true,
                    Min = 0,
                    Max = 1,
                },
                [.. models.SelectMany((model, i) => Curve(model.Name, model.Price, i))]
            )
        );

        Series[] Curve(string name, GapCost price, int colour)
        {
            double[] medians = price.CostIfShort?.Estimate is { } median ? [median] : [];
            return
            [
                new Line(name, money.Scaled(sums), Array.ConvertAll(sums, price.ProbabilityWithin))
                {
                    Colour = colour,
                    Recurring = true,
                },
                new Points(name, money.Scaled(medians), Array.ConvertAll(medians, price.ProbabilityWithin))
                {
                    Colour = colour,
                    InLegend = false,
                    Labels = [.. medians.Select(sum => Money.Dollars(sum))],
                },
            ];
        }
    }
}
