using RelInvest.Data.Shapes.Plans;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;

namespace RelInvest.Workflows.Planning;

/// <summary>The three ways to give a unit's support cost: simple rates, an item table, or a table to regress.</summary>
internal static class SupportFlags
{
    private static readonly Option<double?> AnnualHours = Flag.Exposure(
        "--annual-hours",
        "One unit's exposure in a year."
    );
    private static readonly Option<double?> AnnualCost = Flag.DollarsOrZero(
        "--annual-cost",
        "One unit's annual support that does not depend on failures, in dollars. Default 0."
    );
    private static readonly Option<double?> RepairCost = Flag.DollarsOrZero(
        "--repair-cost",
        "The mean cost of a failure, in dollars."
    );
    private static readonly Option<string?> Items = Flag.Input(
        "--items",
        "FILE",
        "An item table with the columns of LMI's Table 4-1, in place of --repair-cost."
    );
    private static readonly Option<double?> LaborRate = Flag.DollarsOrZero(
        "--labor-rate",
        "With --items: dollars for an hour of repair time. Default 0."
    );
    private static readonly Option<double?> ShippingRate = Flag.DollarsOrZero(
        "--shipping-rate",
        "With --items: dollars to ship a unit of weight one way. Default 0."
    );
    private static readonly Option<double?> Condemnation = Flag.Fraction(
        "--condemnation",
        "With --items: the share of failed items that are bought new. Default 0."
    );
    private static readonly Option<string?> Costs = Flag.Input(
        "--support-costs",
        "FILE",
        "A table of one unit's support_cost against mtbf, to regress in place of the other support flags."
    );
    private static readonly Option<double?> CostYears = Flag.Years(
        "--support-years",
        "With --support-costs: the years that each of its costs covers. Default 1."
    );
    private static readonly Option<SupportForm?> Form = Flag.Choice<SupportForm>(
        "--support-form",
        "With --support-costs: a + b/MTBF, or a × MTBF^b. Default: the closer fit."
    );

    public static IReadOnlyList<Option> All { get; } =
    [
        AnnualHours,
        AnnualCost,
        RepairCost,
        Items,
        LaborRate,
        ShippingRate,
        Condemnation,
        Costs,
        CostYears,
        Form,
        .. TableFlags.All,
    ];

    public static SupportModel Read(Invocation run, double mtbf)
    {
        run.Forbid("without --items", run.Has(Items) ? [] : [LaborRate, ShippingRate, Condemnation]);
        if (run.Get(Costs) is { } costs)
        {
            run.Forbid(
                "with --support-costs, which gives the whole of support",
                Items,
                RepairCost,
                AnnualHours,
                AnnualCost
            );
            return run.Read(costs, SupportCostReader.Shape(run.Get(CostYears) ?? 1, run.Get(Form))).Input;
        }

        run.Forbid("without --support-costs", CostYears, Form);
        Guard.That(
            run.Has(Items) != run.Has(RepairCost),
            "Support cost needs exactly one of --repair-cost, --items and --support-costs."
        );
        double hours = run.Require(AnnualHours),
            fixedCost = run.Get(AnnualCost) ?? 0;
        var rates = new SupportRates(run.Get(LaborRate) ?? 0, run.Get(ShippingRate) ?? 0, run.Get(Condemnation) ?? 0);
        return run.Get(Items) is { } items
            ? new ItemSupport(run.Read(items, ItemReader.Shape(mtbf)).Input, mtbf, hours, rates, fixedCost)
            : new SimpleSupport(fixedCost, hours, run.Require(RepairCost));
    }
}
