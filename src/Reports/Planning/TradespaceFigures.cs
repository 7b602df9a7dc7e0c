using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.Tradespaces;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Planning;

/// <summary>
/// The figures of a tradespace: cost against each investment, against two together, and against fleet size.
/// </summary>
internal sealed class TradespaceFigures(Tradespace space, TradespacePlan plan)
{
    private const int MostCurves = 5;
    private const int MostStepsDrawn = 400;

    private FleetInvestment Best => plan.Best;

    /// <summary>A subsystem's name in a phrase, where a bare "two" or "main" would not be seen as one.</summary>
    public static string Named(string name) => $"subsystem \"{name}\"";

    public Figure[] Investments()
    {
        int[] ranked =
        [
            .. Enumerable.Range(0, space.Stairs.Count).OrderByDescending(i => Best.Subsystems[i].Investment),
        ];
        int[] shown = [.. ranked.Take(MostCurves).Order()];
        string some =
            shown.Length < ranked.Length ? $" Only the {shown.Length} subsystems with most investment are drawn." : "";
        string floor = space.MinAvailability is null
            ? ""
            : " Any lower APUC shown falls short of the availability floor.";
        return
        [
            new Figure(
                "subsystem-life-cost",
                "What one system spends on each subsystem over its life, against the investment in it. Each "
                    + "step is one purchase saved."
                    + some,
                BySubsystem(shown, "Life cost per system", (i, step) => space.Subsystems[i].UnitCost * step.Purchases)
            )
            {
                Message = "Investment in a subsystem buys fewer replacements, with falling returns",
            },
            new Figure(
                "apuc-sensitivity",
                $"APUC for a fleet of {Format.Exact(Best.Fleet)} as one subsystem's investment varies and the "
                    + "others stay at their best."
                    + floor
                    + some,
                BySubsystem(shown, "APUC", (i, step) => Best.Apuc + ApucChange(i, step))
            )
            {
                Key = true,
                Message =
                    $"The least APUC{(floor.Length > 0 ? " that meets the availability floor" : "")} is "
                    + $"{Money.Dollars(Best.Apuc)}",
            },
            .. ranked.Length > 1 && Best.Subsystems[ranked[1]].Investment > 0
                ? (Figure[])[Pair(ranked[0], ranked[1], floor)]
                : [],
        ];
    }

    private Chart BySubsystem(int[] shown, string quantity, Func<int, Step, double> height)
    {
        double widest =
            Best.Investment > 0 ? 2.5 * shown.Max(i => Best.Subsystems[i].Investment) : 0.5 * Best.TotalCost;
        MoneyScale across = MoneyScale.For(widest);
        MoneyScale up = MoneyScale.For(plan.Baseline.Apuc);
        Step[] chosen =
        [
            .. shown.Select(i => space.Stairs[i].At(Best.Subsystems[i].Investment, Best.Subsystems[i].Mtbf)),
        ];
        IEnumerable<Series> curves =
            from i in shown
            let outline = Outline(space.Stairs[i], widest)
            select new Line(
                Prose.Capitalised(Named(space.Subsystems[i].Name)),
                across.Scaled(outline.Select(step => step.Investment)),
                up.Scaled(outline.Select(step => height(i, step)))
            );
        var best = new Points(
            "Best",
            across.Scaled(chosen.Select(step => step.Investment)),
            up.Scaled(shown.Zip(chosen, height))
        )
        {
            Labels = [.. chosen.Select(step => Money.Dollars(Rounded.Ceiling(step.Investment)))],
        };
        return new Chart(
            across.Axis("Investment in the subsystem") with
            {
                Min = 0,
            },
            up.Axis(quantity),
            [.. curves, best]
        );
    }

    // Slices through the surface of APUC over two investments, near its floor.
    private Figure Pair(int first, int second, string floor)
    {
        SubsystemInvestment one = Best.Subsystems[first];
        SubsystemInvestment two = Best.Subsystems[second];
        MoneyScale across = MoneyScale.For(2.5 * one.Investment);
        MoneyScale up = MoneyScale.For(Best.Apuc);
        Step[] outline =
        [
            .. Outline(space.Stairs[first], 2.5 * one.Investment)
                .Where(step => step.Investment >= 0.4 * one.Investment),
        ];
        double[] multiples = [0.25, 0.5, 1, 3];
        IEnumerable<Series> slices =
            from multiple in multiples
            let sum = multiple * two.Investment
            let shift = ApucChange(
                second,
                space.Stairs[second].At(sum, multiple == 1 ? two.Mtbf : space.Subsystems[second].Growth.MtbfFor(sum))
            )
            select new Line(
                $"{Money.Dollars(Rounded.Ceiling(sum))} in {Named(two.Name)}",
                across.Scaled(outline.Select(s => s.Investment)),
                up.Scaled(outline.Select(s => Best.Apuc + shift + ApucChange(first, s)))
            )
            {
                Colour = multiple == 1 ? 0 : null,
            };
        return new Figure(
            "apuc-two-investments",
            "APUC near its minimum, against the two largest investments. Each tooth is a local minimum, "
                + "at which an optimizer that does not try every step can stop."
                + floor,
            new Chart(
                across.Axis($"Investment in {Named(one.Name)}"),
                up.Axis("APUC"),
                [.. slices, new Points("Best", [one.Investment / across.Divisor], [Best.Apuc / up.Divisor])]
            )
        )
        {
            Message =
                $"The best mix puts {Money.Dollars(Rounded.Ceiling(one.Investment))} in {Named(one.Name)} "
                + $"and {Money.Dollars(Rounded.Ceiling(two.Investment))} in {Named(two.Name)}",
        };
    }

    private double ApucChange(int subsystem, Step step) =>
        ((space.Stairs[subsystem].Cost(step, Best.Fleet) - Best.Subsystems[subsystem].Investment) / Best.Fleet)
        - Best.Subsystems[subsystem].LifeCost;

    // Each step's foot and top, or the steps alone where they are too many to see.
    private static Step[] Outline(Staircase stair, double widest)
    {
        Step[] steps = [.. stair.Steps.TakeWhile(step => step.Investment <= widest)];
        IEnumerable<Step> outline =
            steps.Length > MostStepsDrawn
                ? steps.Where((_, i) => i % (steps.Length / MostStepsDrawn) == 0)
                : steps
                    .Skip(1)
                    .SelectMany((step, i) => (Step[])[steps[i] with { Investment = step.Investment }, step])
                    .Prepend(steps[0]);
        return [.. outline, steps[^1] with { Investment = widest }];
    }

    public Figure Sweep()
    {
        double[] fleets = [.. plan.Sweep.Select(size => (double)size.Fleet)];
        var axis = new Axis("Fleet size") { Log = fleets[^1] > 15 * fleets[0], WholeNumbers = true };
        var money = MoneyScale.For(plan.Baseline.Apuc);
        Series[] Curve(string name, double[] values) =>
            [
                new Line(name, fleets, values) { Colour = 0, InLegend = false },
                new Points("With the best investment", fleets, values) { Colour = 0 },
            ];
        return new Figure(
            "fleet-sweep",
            "APUC and availability against fleet size, each with its best investments. A larger fleet shares "
                + "the investment more widely, and so justifies more of it.",
            new Chart(
                axis,
                money.Axis("APUC"),
                [
                    .. Curve("APUC", money.Scaled(plan.Sweep.Select(size => size.Apuc))),
                    new Reference("No investment", plan.Baseline.Apuc / money.Divisor),
                ]
            ),
            new Chart(
                axis,
                new Axis("Availability") { Percent = true },
                [
                    .. Curve("Availability", [.. plan.Sweep.Select(size => size.Availability)]),
                    space.MinAvailability is { } floor
                        ? new Reference($"Floor, {Format.Percent(floor)}", floor)
                        : new Reference("No investment", plan.Baseline.Availability),
                ]
            )
        )
        {
            Message =
                $"APUC goes from {Money.Dollars(plan.Sweep[0].Apuc)} in a fleet of {Format.Exact(fleets[0])} "
                + $"to {Money.Dollars(plan.Sweep[^1].Apuc)} in one of {Format.Exact(fleets[^1])}",
        };
    }
}
