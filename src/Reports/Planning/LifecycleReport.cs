using RelInvest.Calibration;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes total cost against investment in reliability.</summary>
internal sealed class LifecycleReport(LifecycleModel model, LifecyclePlan plan, ExposureUnit unit)
{
    // The total is flat near its least, far flatter than the price of reliability is known.
    private const double NearlyAll = 0.99;
    private const double NotablyLess = 0.95;

    private InvestmentUncertainty Spread => plan.Uncertainty;

    private Func<double?, string> Mtbf => CostWords.RaisedFrom(plan.Baseline.Mtbf);

    private LifecyclePoint? Smaller =>
        plan.Best.Investment > 0
        && model.NearlyAsGood(plan.Best, NearlyAll) is var near
        && near.Investment < NotablyLess * plan.Best.Investment
            ? near
            : null;

    private string Years => Format.Count(model.Years, "year");

    public static string CerMethod(Cer cer) =>
        $"An investment buys the MTBF on the median line of the cost-estimating relationship (CER), "
        + $"fitted to the {cer.Data.Programs.Count} programs of {cer.Data.Name}: "
        + $"cost/APUC = {Format.Number(Math.Exp(cer.Intercept))} × (final/initial − 1)^{Format.Number(cer.Slope)}.";

    /// <summary>The report, given the sentence that says where the price of reliability comes from.</summary>
    public Analysis Analysis(Func<string> priceMethod)
    {
        var context = new
        {
            model.Price.Model,
            Unit = unit,
            model.Fleet.Required,
            model.Fleet.Confidence,
            model.Fleet.Downtime,
            model.Apuc,
            model.Years,
            plan.Best,
            plan.Baseline,
            plan.Uncertainty,
            Support = new Merged(new { Name = SupportSections.NameOf(model.Support) }, model.Support),
            plan.Curve,
        };
        return new Analysis("Life-cycle cost of reliability", new Merged(plan.Chosen, context), plan.Warnings, () =>
            new Narrative(
                Prose.Sentences(Finding(), Flatness()),
                [
                    new Section("Total cost against investment", [Choices(), Figure(), Curve()]),
                    Uncertainty(),
                    .. SupportSections.Of(model.Support, unit),
                ],
                [priceMethod(), FleetReport.Method, SupportSections.Method(model.Support, unit), Method()]
            )
        );
    }

    private string Finding()
    {
        LifecyclePoint chosen = plan.Chosen;
        LifecyclePoint best = plan.Best;
        LifecyclePoint none = plan.Baseline;
        string within = plan.MaxInvestment is { } most ? $" within the limit of {Money.Dollars(most)}" : "";
        string noneBetter = $"No investment in reliability{within} pays for itself on the median line";
        string theBest = $"The best investment{within} is {Money.Dollars(Quoted(best))}, which";
        string other = chosen switch
        {
            _ when chosen == best => "",
            _ when best.Investment > 0 => $" {theBest} saves {Money.Dollars(best.NetSavings)}.",
            { NetSavings: > 0 } => "",
            _ => $" {noneBetter}.",
        };
        if (chosen.Investment == 0)
        {
            return $"{(chosen == best ? noneBetter + ": the" : "With no investment, the")} fleet of "
                + $"{Format.Exact(none.Units)} costs {Money.Dollars(none.TotalCost)} to buy and "
                + $"support for {Years}.{other}";
        }

        string range =
            Spread.NetSavings is not { } savings || Money.Dollars(savings.Lower) == Money.Dollars(savings.Upper)
                ? ""
                : $" ({Spread.Confidence} interval of the saving {Format.Limits(savings, Money.Dollars)})";
        string subject = chosen == best ? theBest : $"Investing {Money.Dollars(chosen.Investment)}";
        string verb = chosen.NetSavings >= 0 ? "saves" : "loses";
        string perDollar =
            chosen.NetSavings > 0
                ? $", or {Format.Number(chosen.ReturnOnInvestment)} dollars for each one invested"
                : "";
        return $"{subject} {verb} a net {Money.Dollars(Math.Abs(chosen.NetSavings))} over "
            + $"{Years}{range}{perDollar}. {Effects(chosen, none)}{other}";
    }

    private string Effects(LifecyclePoint chosen, LifecyclePoint none)
    {
        string fleet =
            chosen.Units < none.Units
                ? $"the fleet from {Format.Exact(none.Units)} to {Format.Exact(chosen.Units)} units, "
                : "";
        string total =
            $"the total cost from {Money.Against(none.TotalCost, chosen.TotalCost)} to "
            + $"{Money.Against(chosen.TotalCost, none.TotalCost)}";
        return chosen.Mtbf > none.Mtbf
            ? $"It takes the MTBF from {Mtbf(none.Mtbf)} to {Mtbf(chosen.Mtbf)} {unit}, {fleet}and {total}."
            : $"It leaves the MTBF at {Mtbf(none.Mtbf)} {unit}, {fleet}and takes {total}.";
    }

    private string? Flatness() =>
        Smaller is not { } smaller
            ? null
            : $"The best is not sharp: {Money.Dollars(smaller.Investment)}, which is "
                + $"{Format.Number(100 * (1 - (smaller.Investment / plan.Best.Investment)), 2)}% less, saves "
                + $"{Format.ExactPercent(NearlyAll)} as much.";

    private double Quoted(LifecyclePoint point) => point == plan.Best ? model.Quoted(point) : point.Investment;

    private TableBlock Choices() =>
        Table("investments", "The fleet with and without investment.", [("None", plan.Baseline), .. Marked()]) with
        {
            Message =
                $"The fleet costs {Money.Against(plan.Best.TotalCost, plan.Baseline.TotalCost)} at the best "
                + $"investment, and {Money.Against(plan.Baseline.TotalCost, plan.Best.TotalCost)} with none",
        };

    private IEnumerable<(string Label, LifecyclePoint Point)> Marked()
    {
        (string Label, LifecyclePoint? Point)[] all =
        [
            ("Given", plan.Chosen == plan.Best ? null : plan.Chosen),
            ("Nearly as good", Smaller),
            ("Best", plan.Best),
        ];
        return all.Where(row => row.Point is not null).Select(row => (row.Label, row.Point!));
    }

    private TableBlock Curve() =>
        Table(
            "cost-curve",
            "The fleet at even steps of investment.",
            [.. plan.Curve.Where((_, i) => i % 2 == 0).Select(point => ("", point))]
        ) with
        {
            Detail = true,
        };

    private TableBlock Table(string name, string caption, (string Label, LifecyclePoint Point)[] rows)
    {
        var money = MoneyScale.For(plan.Baseline.TotalCost / 10);
        string[] Labelled(string label) => rows[0].Label.Length > 0 ? [label] : [];
        return new TableBlock(
            name,
            $"{caption} Sums are in {money.Name}.",
            [
                .. Labelled("Case"),
                "Investment",
                $"MTBF ({unit})",
                "Units",
                "Production",
                "Support",
                "Total",
                "Net saving",
                "Return per dollar",
            ],
            [
                .. rows.Select(row =>
                    (string[])
                        [
                            .. Labelled(row.Label),
                            money.Cell(Quoted(row.Point)),
                            Mtbf(row.Point.Mtbf),
                            Format.Exact(row.Point.Units),
                            money.Cell(row.Point.ProductionCost),
                            money.Cell(row.Point.SupportCost),
                            money.Cell(row.Point.TotalCost),
                            money.Cell(row.Point.NetSavings),
                            Format.Number(row.Point.ReturnOnInvestment),
                        ]
                ),
            ]
        );
    }

    private Section Uncertainty()
    {
        const string Heading = "How sure the price of reliability is";
        if (Spread is not { IfCheap: { } cheap, IfDear: { } dear })
        {
            return new Section(Heading, [new Paragraph(Spread.Reason!)]);
        }

        TableBlock moves = Table(
            "best-by-price",
            $"The best investment at each end of the price's {Spread.Confidence} prediction interval.",
            [("Low price", cheap), ("Median", plan.Best), ("High price", dear)]
        );
        return Spread.Mtbf is null
            ? new Section(Heading, [moves])
            : new Section(
                Heading,
                [
                    new Paragraph(
                        $"Going by past programs, {Money.Dollars(Quoted(plan.Chosen))} buys an MTBF of "
                            + $"{Format.Limits(Spread.Mtbf, Mtbf)} {unit} ({Spread.Confidence} prediction interval), "
                            + $"for a total cost of {Format.Limits(Spread.TotalCost, Money.Dollars)}. "
                            + (
                                Spread.BreakEvenMtbf is { } even
                                    ? $"It pays for itself at an MTBF of {Mtbf(even)} {unit}, which it reaches "
                                        + $"with probability {Format.Percent(Spread.ProbabilityOfSaving)}."
                                    : "No MTBF would let it pay for itself."
                            )
                    ),
                    moves,
                ]
            );
    }

    private Figure Figure()
    {
        double widest = plan.Curve[^1].Investment;
        double[] sums =
        [
            .. Grid.Linear(0, 1, 121)
                .Select(share => widest * share * share)
                .Append(plan.Best.Investment)
                .Append(plan.Chosen.Investment)
                .Distinct()
                .Order(),
        ];
        LifecyclePoint[] points = Array.ConvertAll(sums, model.At);
        (string Label, LifecyclePoint Point)[] marked = [.. Marked()];
        MoneyScale across = MoneyScale.For(widest);
        MoneyScale up = MoneyScale.For(plan.Baseline.TotalCost);
        double[] x = across.Scaled(sums);
        Interval[] totals = Spread.Reason is null ? Array.ConvertAll(sums, Spread.TotalCostAt) : [];
        Axis investment = across.Axis("Investment in reliability") with { Min = 0 };
        return new Figure(
            "lifecycle-cost",
            "Total cost, and the fleet needed, against investment. The total drops each time that the fleet "
                + "can shrink, and rises once more reliability costs more than it saves.",
            new Chart(
                investment,
                up.Axis("Total cost"),
                [
                    .. totals.Length == 0
                        ? []
                        : (Series[])
                            [
                                new Band(
                                    $"{Spread.Confidence} prediction interval",
                                    x,
                                    up.Scaled(totals.Select(t => t.Lower)),
                                    up.Scaled(totals.Select(t => t.Upper))
                                )
                                {
                                    Colour = 0,
                                },
                            ],
                    new Line("Total cost", x, up.Scaled(points.Select(point => point.TotalCost))) { Colour = 0 },
                    new Points(
                        "Investments",
                        across.Scaled(marked.Select(m => m.Point.Investment)),
                        up.Scaled(marked.Select(m => m.Point.TotalCost))
                    )
                    {
                        Labels = [.. marked.Select(m => $"{m.Label}, {Money.Dollars(Quoted(m.Point))}")],
                        InLegend = false,
                    },
                    new Reference("No investment", plan.Baseline.TotalCost / up.Divisor),
                ]
            ),
            new Chart(
                investment,
                new Axis("Units needed") { WholeNumbers = true },
                [
                    new Line("Units needed", x, [.. points.Select(point => (double)point.Units)])
                    {
                        Steps = true,
                        InLegend = false,
                    },
                    new Reference($"{Format.Exact(model.Fleet.Required)} required up", model.Fleet.Required),
                ]
            )
        )
        {
            Message =
                plan.Best.Investment > 0
                    ? $"The total cost is least at an investment of {Money.Dollars(Quoted(plan.Best))}"
                    : "No investment lowers the total cost",
        };
    }

    private string Method() =>
        $"The total is the investment, plus {Money.Dollars(model.Apuc)} and {Years} of support for each unit "
        + $"needed to keep {Format.Exact(model.Fleet.Required)} up with {model.Fleet.Confidence} confidence at a "
        + $"downtime of {Format.Exact(model.Fleet.Downtime)} {unit} (LMI, chapter 4). Sums are neither discounted "
        + "nor inflated. The return is the net saving over the investment. The best investment is searched for over "
        + "every fleet size, and must save at least a dollar and a millionth of the total. Intervals allow for the "
        + "price of reliability only, and size the fleet to the MTBF achieved.";
}
