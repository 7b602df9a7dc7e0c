using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>When the first test's cost counts as a loss.</summary>
public enum TestCharge
{
    /// <summary>Whatever the outcome, since the money is spent.</summary>
    Always,

    /// <summary>
    /// Only in cases 1, 2, 4 and 7 or when a subsystem is rejected, as Mazza and Banash print it. A test that passes is
    /// then free.
    /// </summary>
    OnRejection,
}

/// <summary>What the fleet, the test and each outcome cost, in dollars of one year, undiscounted.</summary>
public sealed record LifeCycleCosts
{
    /// <summary>The number of systems fielded.</summary>
    public required int FleetSize
    {
        get;
        init => field = (int)Allowed.Fleet.Check(value, nameof(FleetSize));
    }

    /// <summary>The years of service that are costed.</summary>
    public required double ServiceYears
    {
        get;
        init => field = Allowed.Years.Check(value, nameof(ServiceYears));
    }

    /// <summary>The exposure of one system in a year.</summary>
    public required double AnnualUsage
    {
        get;
        init => field = Allowed.Exposure.Check(value, nameof(AnnualUsage));
    }

    /// <summary>The price of one production system, C₇.</summary>
    public required double UnitPrice
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(UnitPrice));
    }

    /// <summary>A year's operation of one system, without repairs and renewals.</summary>
    public required double AnnualOperatingCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(AnnualOperatingCost));
    }

    /// <summary>The cost of one reliability failure in service.</summary>
    public required double RepairCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(RepairCost));
    }

    /// <summary>The cost of one unit of exposure on test, such as firing one round.</summary>
    public required double TestExposureCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(TestExposureCost));
    }

    /// <summary>The price of one prototype, apart from the subsystems that have their own.</summary>
    public double PrototypeCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(PrototypeCost));
    }

    /// <summary>When the first test's cost counts.</summary>
    public TestCharge TestCharged { get; init; }

    /// <summary>What it costs to grow a marginal reliability to the acceptance value.</summary>
    public required GrowthProgram Growth { get; init; }

    /// <summary>What it costs to start again.</summary>
    public required Redevelopment Redevelopment { get; init; }

    internal void CheckAgainst(Thresholds reliability)
    {
        Guard.That(
            Redevelopment.Years < ServiceYears,
            $"redevelopment takes {Format.Exact(Redevelopment.Years)} years, which must be less than the "
                + $"{Format.Exact(ServiceYears)} years of service."
        );
        Guard.That(
            Growth.Model != GrowthModel.Cycles || reliability.AcceptAt > GrowthProgram.LeastCycleMtbf,
            $"the cycles growth model raises the MTBF to a power, so it needs an acceptance value above "
                + $"{GrowthProgram.LeastCycleMtbf}. Use the duane model."
        );
    }
}

/// <summary>A new development program, whose design is taken to meet every acceptance value exactly.</summary>
public sealed record Redevelopment
{
    /// <summary>How long the legacy system must serve meanwhile.</summary>
    public required double Years
    {
        get;
        init => field = Allowed.Years.Check(value, nameof(Years));
    }

    /// <summary>Its cost, without the prototypes and the test, which are bought again.</summary>
    public required double Cost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(Cost));
    }

    /// <summary>A year's operation of one legacy system, with its repairs and renewals.</summary>
    public required double LegacyAnnualCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(LegacyAnnualCost));
    }

    /// <summary>The production that is lost when an unacceptable system is accepted and later found out, C₄.</summary>
    public required double LostProductionCost
    {
        get;
        init => field = Allowed.Money.Check(value, nameof(LostProductionCost));
    }
}
