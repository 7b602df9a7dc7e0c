using RelInvest.Calibration;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.Tradespaces;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes the best investment in each subsystem, and how it changes with the fleet's size.</summary>
internal sealed class TradespaceReport(Tradespace space, TradespacePlan plan, ExposureUnit unit)
{
    private readonly TradespaceFigures figures = new(space, plan);

    private FleetInvestment Best => plan.Best;

    public Analysis Analysis()
    {
        var context = new
        {
            space.Life,
            Unit = unit,
            space.MinAvailability,
            space.AvailabilityPotential,
            plan.Budget,
            plan.FleetWithoutInvestment,
            plan.Baseline,
            plan.Sweep,
        };
        return new Analysis("Reliability investment tradespace", new Merged(Best, context), plan.Warnings, () =>
            new Narrative(
                Finding(),
                [
                    new Section("Investment by subsystem", [Subsystems(), .. figures.Investments()]),
                    new Section("Fleet size", [Sweep(), figures.Sweep()]),
                ],
                [.. Methods()]
            )
        );
    }

    private string Finding()
    {
        string Without(string value) => Best.Investment > 0 ? $" ({value} with no investment)" : "";
        return $"{Lead()} The average procurement unit cost (APUC), with lifetime replacements, is "
            + $"{Money.Dollars(Best.Apuc)}{Without(Money.Dollars(plan.Baseline.Apuc))}, availability is "
            + $"{Format.Percent(Best.Availability)}{Without(Format.Percent(plan.Baseline.Availability))}, and the "
            + $"total cost is {Money.Dollars(Best.TotalCost)}.";
    }

    private string Lead()
    {
        string fleet = Format.Exact(Best.Fleet);
        string floor = space.MinAvailability is { } least
            ? $" at an availability of at least {Format.ExactPercent(least)}"
            : "";
        string invested =
            Best.Investment > 0
                ? $"{Money.Dollars(Rounded.Ceiling(Best.Investment))} invested in reliability"
                : "no investment in reliability";
        if (plan.Budget is not { } budget || plan.FleetWasGiven)
        {
            string unspent = plan.Budget is { } limit
                ? $", and leaves {Money.Dollars(Math.Max(0, limit - Best.TotalCost))} of the budget unspent"
                : "";
            return $"A fleet of {fleet} is cheapest{floor} with {invested}{unspent}.";
        }

        string shortfall = plan.Baseline.Availability < space.MinAvailability ? ", short of that availability" : "";
        string withNone =
            plan.FleetWithoutInvestment == Best.Fleet
                ? ""
                : $"; with none it would pay for {Format.Exact(plan.FleetWithoutInvestment!.Value)}{shortfall}";
        return $"A budget of {Money.Dollars(budget)} pays for a fleet of {fleet}{floor}, with {invested}{withNone}.";
    }

    private TableBlock Subsystems()
    {
        var money = MoneyScale.For(Math.Max(Best.Investment, Best.UnitCost));
        return new TableBlock(
            "subsystem-investments",
            $"The best investment in each subsystem for a fleet of {Format.Exact(Best.Fleet)}. "
                + $"Purchases and their cost are for one system over {Format.Exact(space.Life)} {unit}.",
            [
                "Subsystem",
                money.Heading("Investment"),
                $"MTBF before ({unit})",
                "MTBF after",
                "Purchases before",
                "Purchases after",
                money.Heading("Their cost"),
                "Availability",
            ],
            [
                .. Best.Subsystems.Zip(plan.Baseline.Subsystems, (part, before) =>
                    (string[])
                        [
                            part.Name,
                            money.Cell(Rounded.Ceiling(part.Investment, 4), 4),
                            Format.Number(part.InitialMtbf),
                            Format.Number(part.Mtbf),
                            Format.Exact(before.Purchases),
                            Format.Exact(part.Purchases),
                            money.Cell(part.LifeCost),
                            Format.Percent(part.Availability),
                        ]
                ),
            ]
        )
        {
            Message =
                Best.Investment > 0
                    ? "The largest investment goes to "
                        + $"{TradespaceFigures.Named(Best.Subsystems.MaxBy(part => part.Investment)!.Name)}"
                    : "No subsystem repays an investment",
        };
    }

    private TableBlock Sweep()
    {
        var money = MoneyScale.For(Best.Apuc);
        int[] itemised = space.Subsystems.Count is > 1 and <= 3 ? [.. Enumerable.Range(0, space.Subsystems.Count)] : [];
        return new TableBlock(
            "fleet-sweep",
            $"The best choice at each fleet size. Sums are in {money.Name}.",
            [
                "Fleet",
                "APUC",
                "Investment",
                .. itemised.Select(i => "In " + TradespaceFigures.Named(space.Subsystems[i].Name)),
                "Unit cost",
                "Total cost",
                "Availability",
            ],
            [
                .. plan.Sweep.Select(size =>
                    (string[])
                        [
                            Format.Exact(size.Fleet),
                            money.Cell(size.Apuc),
                            money.Cell(Rounded.Ceiling(size.Investment)),
                            .. itemised.Select(i => money.Cell(Rounded.Ceiling(size.Subsystems[i].Investment))),
                            money.Cell(size.UnitCost),
                            money.Cell(size.TotalCost),
                            Format.Percent(size.Availability),
                        ]
                ),
            ]
        )
        {
            Message =
                "Across these fleets the best investment runs from "
                + $"{Money.Dollars(Rounded.Ceiling(plan.Sweep.Min(size => size.Investment)))} to "
                + $"{Money.Dollars(Rounded.Ceiling(plan.Sweep.Max(size => size.Investment)))}",
        };
    }

    private IEnumerable<string> Methods()
    {
        yield return "The model is that of Bhattacharya et al. An effort τ in a subsystem costs "
            + "[operating cost × τ + fix cost × ln(1 + τ)]/cv², "
            + "and leaves a share 1 − fef × τ/(1 + τ) of its B-mode failure rate. Each "
            + "system buys the subsystem life/MTBF times, rounded up. APUC is the cost of those purchases plus the "
            + "investment over the fleet. Availability is the product of the subsystems' MTBF/(MTBF + MTTR).";
        yield return space.MinAvailability is null
            ? "The best investment is the least that saves some whole number of purchases, so every such step "
                + "is tried and the result is the exact minimum."
            : "Under an availability floor the subsystems compete and the best investment can lie between "
                + "steps. It is found by branch and bound.";
        yield return "Every input is taken as known, so there are no intervals. The best investment has no margin: "
            + "slightly less buys one more of the subsystem for every system. Investments are therefore rounded up.";
    }
}
