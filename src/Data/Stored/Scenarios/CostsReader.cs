using RelInvest.Planning.Risk;

namespace RelInvest.Data.Stored.Scenarios;

/// <summary>Reads the keys under <c>costs</c>.</summary>
internal static class CostsReader
{
    public static string[] Known =>
        [
            "fleet_size",
            "service_years",
            "annual_usage",
            "unit_price",
            "annual_operating_cost",
            "repair_cost",
            "prototype_cost",
            "test_exposure_cost",
            "test_charged",
            "growth",
            "redevelopment",
        ];

    /// <summary>
    /// Subsystems carry their own prices, so with any of them the rest of a prototype need not have one.
    /// </summary>
    public static LifeCycleCosts? Read(Keys costs, bool hasSubsystems) =>
        costs.Build(() =>
            new LifeCycleCosts
            {
                FleetSize = (int)costs.Number("fleet_size", Allowed.Fleet),
                ServiceYears = costs.Number("service_years", Allowed.Years),
                AnnualUsage = costs.Number("annual_usage", Allowed.Exposure),
                UnitPrice = costs.Number("unit_price", Allowed.Money),
                AnnualOperatingCost = costs.Number("annual_operating_cost", Allowed.Money),
                RepairCost = costs.Number("repair_cost", Allowed.Money),
                PrototypeCost = costs.Number("prototype_cost", Allowed.Money, hasSubsystems ? 0 : null),
                TestExposureCost = costs.Number("test_exposure_cost", Allowed.Money),
                TestCharged = costs.Choice<TestCharge>("test_charged"),
                Growth = Growth(costs.Required("growth", "rate", "redesign_cost", "retrofit_factor", "model"))!,
                Redevelopment = Redevelopment(
                    costs.Required("redevelopment", "years", "cost", "legacy_annual_cost", "lost_production_cost")
                )!,
            }
        );

    private static GrowthProgram? Growth(Keys? growth) =>
        growth is null
            ? null
            : new GrowthProgram
            {
                Rate = growth.Number("rate", Allowed.GrowthRate),
                RedesignCost = growth.Number("redesign_cost", Allowed.Money),
                RetrofitFactor = growth.Number("retrofit_factor", Allowed.Multiple, GrowthProgram.UsualRetrofitFactor),
                Model = growth.Choice<GrowthModel>("model"),
            };

    private static Redevelopment? Redevelopment(Keys? program) =>
        program is null
            ? null
            : new Redevelopment
            {
                Years = program.Number("years", Allowed.Years),
                Cost = program.Number("cost", Allowed.Money),
                LegacyAnnualCost = program.Number("legacy_annual_cost", Allowed.Money),
                LostProductionCost = program.Number("lost_production_cost", Allowed.Money),
            };
}
