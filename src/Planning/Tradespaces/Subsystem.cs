using RelInvest.Calibration;
using RelInvest.Numerics;

namespace RelInvest.Planning.Tradespaces;

/// <summary>A part of a system that is replaced whenever it fails, and whose MTBF investment can raise.</summary>
public sealed record Subsystem
{
    /// <summary>Describes a subsystem.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="growth">What raising its MTBF costs, with no setup cost and very many B modes.</param>
    /// <param name="unitCost">The price of one, first fit or replacement.</param>
    /// <param name="mttr">Its mean time to repair.</param>
    /// <exception cref="InvalidInputException">
    /// Growth is free or has a setup cost or a finite number of modes, the unit cost is not positive, or the MTTR is
    /// negative.
    /// </exception>
    public Subsystem(string name, CostGrowthModel growth, double unitCost, double mttr)
    {
        Guard.That(
            growth.OperatingCost + growth.FixCost > 0,
            $"{name} has no operating cost and no fix cost, so its growth would be free. Give at least one."
        );
        Guard.That(
            growth is { SetupCost: 0, ModeShape: 0 },
            $"The tradespace takes no setup cost and no finite number of B modes, but {name} has one."
        );
        Name = name;
        Growth = growth;
        UnitCost = Guard.Positive(unitCost);
        Mttr = Guard.NonNegative(mttr);
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>What raising its MTBF costs.</summary>
    public CostGrowthModel Growth { get; }

    /// <summary>The price of one.</summary>
    public double UnitCost { get; }

    /// <summary>Its mean time to repair.</summary>
    public double Mttr { get; }

    /// <summary>The growth model in the terms of Bhattacharya et al.</summary>
    /// <param name="aModeMtbf">The MTBF of the modes that are never fixed; null if there are none.</param>
    /// <param name="bModeMtbf">The initial MTBF of the modes that are fixed when found.</param>
    /// <param name="fixEffectiveness">The mean share of a B mode's rate that its fix removes, μ_d.</param>
    /// <param name="operatingCost">The cost of running test, analyse and fix, C₀.</param>
    /// <param name="fixCost">The mean cost of a corrective action, μ_b.</param>
    /// <param name="cv">The coefficient of variation of the B-mode rate. Both costs are divided by its square.</param>
    public static CostGrowthModel GrowthOf(
        double? aModeMtbf,
        double bModeMtbf,
        double fixEffectiveness,
        double operatingCost,
        double fixCost,
        double cv = 1
    )
    {
        double bRate = 1 / Guard.Positive(bModeMtbf);
        double rate = bRate + (aModeMtbf is { } a ? 1 / Guard.Positive(a, nameof(aModeMtbf)) : 0);
        double square = Guard.Positive(cv) * cv;
        return new CostGrowthModel(1 / rate, fixEffectiveness, operatingCost / square, fixCost / square)
        {
            ManagementStrategy = bRate / rate,
        };
    }

    internal double LogAvailability(double mtbf) => -LogMath.Log1p(Mttr / mtbf);

    /// <summary>
    /// The effort that minimises investment less price × ln availability. With w = 1 + effort, 1 + MTTR/MTBF is p +
    /// q/w, and the derivative vanishes where (operating × w + fix)(p × w + q) = price × q.
    /// </summary>
    internal double EffortAt(double price)
    {
        double p = 1 + (Mttr / Growth.GrowthPotential);
        double q = (Mttr / Growth.InitialMtbf) - (Mttr / Growth.GrowthPotential);
        double excess = (price - Growth.FixCost) * q;
        double linear = (Growth.OperatingCost * q) + (Growth.FixCost * p);
        if (!(excess > 0))
        {
            return 0;
        }

        double discriminant = (linear * linear) + (4 * Growth.OperatingCost * p * excess);
        double w = 2 * excess / (linear + Math.Sqrt(discriminant));
        return Math.Max(0, w - 1);
    }
}
