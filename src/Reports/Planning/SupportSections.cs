using RelInvest.Calibration;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Planning;

/// <summary>Describes where a life-cycle analysis got its support cost.</summary>
internal static class SupportSections
{
    public static string NameOf(SupportModel support) =>
        support switch
        {
            ItemSupport => "items",
            SupportRegression => "regression",
            _ => "simple",
        };

    public static Section[] Of(SupportModel support, ExposureUnit unit) =>
        support switch
        {
            ItemSupport items => [new Section("Support cost", [Items(items)])],
            SupportRegression fit => [new Section("Support cost", [Fit(fit, unit)])],
            _ => [],
        };

    public static string Method(SupportModel support, ExposureUnit unit) =>
        support switch
        {
            SimpleSupport simple => $"A unit's annual support is {Money.Dollars(simple.AnnualCost)} plus "
                + $"{Money.Dollars(simple.RepairCost)} for each failure in "
                + $"{Format.Exact(simple.AnnualHours)} {unit}.",
            ItemSupport items => $"A unit's annual support is {Money.Dollars(items.AnnualCost)} plus its removals in "
                + $"{Format.Exact(items.AnnualHours)} {unit}. Each removal costs its two repair times at "
                + $"{Money.Dollars(items.Rates.LaborRate)} an hour and its weight both ways at "
                + $"{Money.Dollars(items.Rates.ShippingRate)}; unless it retests OK, it also costs a repair, or "
                + "a new item if it has no repair cost or is among the "
                + $"{Format.Percent(items.Rates.Condemnation)} condemned. Investment lowers every item's rate "
                + "alike. Initial spares, test equipment and training are not included.",
            SupportRegression fit => $"A unit's annual support is {Money.Dollars(fit.A)} {SecondTerm(fit)}, "
                + $"fitted by least squares to {fit.Points.Count} rows, with a root-mean-square error of "
                + $"{Format.Percent(fit.RelativeError)}.",
            _ => throw new ArgumentOutOfRangeException(nameof(support)),
        };

    private static TableBlock Items(ItemSupport support)
    {
        double total = support.Items.Sum(item => item.AnnualCost);
        return new TableBlock(
            "support-items",
            "One unit's annual cost of removals before any investment, costliest first.",
            ["Item", "Removals a year", "Cost of each ($)", "Annual cost ($)", "Share"],
            [
                .. support
                    .Items.OrderByDescending(item => item.AnnualCost)
                    .Select(item =>
                        (string[])
                            [
                                item.Name,
                                Format.Number(item.AnnualRemovals),
                                Format.Number(item.CostPerRemoval),
                                Format.Number(item.AnnualCost),
                                Format.Percent(total > 0 ? item.AnnualCost / total : null),
                            ]
                    ),
            ]
        )
        {
            Message = $"The item that costs most to support is {support.Items.MaxBy(item => item.AnnualCost)!.Name}",
        };
    }

    private static Figure Fit(SupportRegression fit, ExposureUnit unit)
    {
        double[] given = [.. fit.Points.Select(point => point.Mtbf)];
        double[] mtbfs = Grid.Logarithmic(given.Min(), given.Max());
        var money = MoneyScale.For(fit.Points.Max(point => point.AnnualCost));
        return new Figure(
            "support-regression",
            "One unit's annual support cost against MTBF, with the fitted curve.",
            new Chart(
                new Axis($"MTBF ({unit})"),
                money.Axis("Annual support"),
                [
                    new Points("Table", given, money.Scaled(fit.Points.Select(point => point.AnnualCost))),
                    new Line("Fitted", mtbfs, money.Scaled(mtbfs.Select(fit.AnnualCostAt))),
                ]
            )
        )
        {
            Message = $"The fitted support cost has a root-mean-square error of {Format.Percent(fit.RelativeError)}",
        };
    }

    private static string SecondTerm(SupportRegression fit) =>
        fit.Form == SupportForm.Power ? $"× MTBF^{Format.Number(fit.B)}" : $"+ {Money.Dollars(fit.B)}/MTBF";
}
