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
    public static object Json(GapPrice gap) => new Merged(new { Status = "ok", MoneyUnit = "dollars" }, gap);

    /// <summary>One or two sentences for the report's opening.</summary>
    public static string Finding(GapPrice gap) => gap.Cer.CostIfShort is not { } cer
        ? "No posterior draw of the MTBF falls short of the requirement, so there is no gap to price."
        : $"If the MTBF is short (a chance of {Share(gap.ProbabilityShort)}), "
            + $"closing the gap costs {CostWords.Priced(cer, gap.Confidence)} by the cost-estimating relationship (CER)"
            + (gap.Taaf.CostIfShort is { } taaf
                ? $", or {Format.WithLimits(taaf, Money.Dollars)} by test, analyze and fix (TAAF) where that is enough. "
                : ". ")
            + $"The chance that TAAF alone cannot get there is {Share(gap.Taaf.ProbabilityUnreachable)}.";

    public static Section Of(GapPrice gap, ExposureUnit unit)
    {
        const string Heading = "The price of the gap";
        if (gap.MtbfIfShort is not { } present)
        {
            return new Section(Heading, [new Paragraph(Finding(gap))]);
        }

        (string Name, GapCost Price)[] models = [("CER", gap.Cer), ("TAAF", gap.Taaf)];
        string Sum(double? cost) => cost is null ? "out of reach" : Money.Dollars(cost);
        string Overall(Interval cost) => cost.Lower is null ? Sum(null) : $"{Sum(cost.Estimate)} ({Sum(cost.Lower)} to {Sum(cost.Upper)})";
        return new Section(Heading,
        [
            new Paragraph($"If the MTBF is below the requirement of {Format.Exact(gap.Requirement)} {unit}, "
                + $"it stands at {Format.WithLimits(present)} {unit}. At a fix effectiveness of {Format.Number(gap.FixEffectiveness)}, "
                + $"TAAF alone cannot close the gap from {Format.Number((1 - gap.FixEffectiveness) * gap.Requirement)} {unit} or less. "
                + "The prices bring the true MTBF to the requirement; passing a test of it takes a margin above that."),
            new TableBlock(
                "gap-costs", $"The cost of reaching the requirement at an APUC of {Money.Dollars(gap.Apuc)}, with {gap.Confidence} intervals",
                ["Model", "Cost if there is a gap that it can close", "Cost allowing for no gap", "Chance that it cannot close the gap"],
                [.. models.Select(model => (string[])
                [
                    model.Name, Format.WithLimits(model.Price.CostIfShort, Money.Dollars), Overall(model.Price.Cost),
                    model.Price == gap.Taaf ? Share(model.Price.ProbabilityUnreachable) : "not modeled",
                ])])
            {
                Note = "With no gap the cost is zero. The CER is in dollars of the APUC's year, and TAAF in "
                    + $"{CostWords.Basis(new MoneyBasis(true, gap.TaafDollarYear))}. {EstimateReport.Alternatives}",
                Message = $"If there is a gap, closing it costs {Money.Dollars(gap.Cer.CostIfShort?.Estimate)} by the CER",
            },
            SCurves(models) with { Message = $"With no investment, the chance that the requirement is met is {Share(1 - gap.ProbabilityShort)}" },
        ]);
    }

    public static IEnumerable<string> Methods(GapPrice gap) =>
    [
        "The price of the gap averages each cost model's forecast over the posterior of the MTBF, so it carries the uncertainty of both. "
            + $"The CER is from {gap.Cer.Source}, "
            + $"and the TAAF model ({gap.TaafForm} form, no A modes) from {gap.Taaf.Source}.",
        CerReport.Method,
        PeriodSections.IntervalMethod,
    ];

    // These are shares of draws, which cannot show that something is impossible or certain.
    private static string Share(double share) => share < 0.001 ? "under 0.1%" : share > 0.999 ? "over 99.9%" : Format.Percent(share);

    private static Figure SCurves((string Name, GapCost Price)[] models)
    {
        Interval[] costs = [.. models.Select(model => model.Price.CostIfShort).OfType<Interval>()];
        double least = Math.Max(costs.Min(cost => cost.Lower) ?? 0, Magnitude.Least) / 3, most = 3 * (costs.Max(cost => cost.Upper) ?? Magnitude.Most);
        double[] sums = Grid.Logarithmic(least, most, 161);
        var money = MoneyScale.Around(Math.Sqrt(least * most));
        return new Figure(
            "gap-s-curve",
            "The chance that an investment brings the MTBF to the requirement. Each curve starts at the chance that it is met already; "
                + "TAAF's levels off at the chance that it can be reached. Markers show the cost if there is a gap.",
            new Chart(money.LogAxis("Investment"), new Axis("Chance of meeting the requirement") { Percent = true, Min = 0, Max = 1 },
                [.. models.SelectMany((model, i) => Curve(model.Name, model.Price, i))]));

        Series[] Curve(string name, GapCost price, int colour)
        {
            double[] medians = price.CostIfShort?.Estimate is { } median ? [median] : [];
            return
            [
                new Line(name, money.Scaled(sums), Array.ConvertAll(sums, price.ProbabilityWithin)) { Colour = colour, Recurring = true },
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
