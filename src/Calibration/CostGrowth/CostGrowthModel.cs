using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// MTBF and cost in a period of finding and fixing failure modes, whether by test (TAAF) or in design: LMI's Eqs. D-2
/// and D-3. Both are functions of the effort τ, which is time multiplied by the discovery rate.
/// </summary>
public sealed record CostGrowthModel
{
    /// <summary>
    /// A period with no A modes, no setup cost and very many B modes. Set the properties for any other.
    /// </summary>
    /// <param name="initialMtbf">The system's MTBF at the start, A modes included.</param>
    /// <param name="fixEffectiveness">The mean share of a B mode's rate that its fix removes, μ_d.</param>
    /// <param name="operatingCost">The cost of a unit of effort, C₀/cv².</param>
    /// <param name="fixCost">The cost of fixes for each unit of ln(1 + τ), μ_b/cv².</param>
    /// <exception cref="InvalidInputException">
    /// The MTBF is not positive, the effectiveness is not from 0 to 1, or a cost is negative.
    /// </exception>
    public CostGrowthModel(double initialMtbf, double fixEffectiveness, double operatingCost, double fixCost)
    {
        InitialMtbf = Guard.Positive(initialMtbf);
        FixEffectiveness = Guard.Fraction(fixEffectiveness);
        OperatingCost = Guard.NonNegative(operatingCost);
        FixCost = Guard.NonNegative(fixCost);
    }

    /// <summary>The system's MTBF at the start.</summary>
    public double InitialMtbf { get; }

    /// <summary>The mean share of a B mode's rate that its fix removes, μ_d.</summary>
    public double FixEffectiveness { get; }

    /// <summary>The cost of a unit of effort.</summary>
    public double OperatingCost { get; }

    /// <summary>The cost of fixes for each unit of ln(1 + τ).</summary>
    public double FixCost { get; }

    /// <summary>Paid once, for any effort above zero.</summary>
    public double SetupCost
    {
        get;
        init => field = Guard.NonNegative(value, nameof(SetupCost));
    }

    /// <summary>
    /// The share of the initial failure rate that is in B modes. The rest is in A modes, which are never fixed.
    /// </summary>
    public double ManagementStrategy
    {
        get;
        init => field = Guard.Fraction(value, nameof(ManagementStrategy));
    } = 1;

    /// <summary>
    /// The gamma shape of the B modes' rates, α + 1 = λ_B/(Kβ) for K modes. The default, 0, is the large-K limit.
    /// </summary>
    public double ModeShape
    {
        get;
        init => field = Guard.NonNegative(value, nameof(ModeShape));
    }

    /// <summary>Effort for each unit of test time, β, where it is known.</summary>
    public double? DiscoveryRate
    {
        get;
        init => field = value is { } rate ? Guard.Positive(rate, nameof(DiscoveryRate)) : null;
    }

    /// <summary>The MTBF that endless effort approaches. Infinite when every mode is fixed perfectly.</summary>
    public double GrowthPotential => InitialMtbf / (1 - Removable);

    private double Removable => ManagementStrategy * FixEffectiveness;

    /// <summary>The MTBF after an effort.</summary>
    public double MtbfAfter(double effort) =>
        InitialMtbf / (1 - Removable + (Removable * Math.Pow(1 + effort, -1 - ModeShape)));

    /// <summary>The cost of an effort.</summary>
    public CostParts CostOf(double effort)
    {
        double log = LogMath.Log1p(Guard.NonNegative(effort));
        double found = ModeShape == 0 ? log : -LogMath.Expm1(-ModeShape * log) / ModeShape;
        return new CostParts(effort > 0 ? SetupCost : 0, OperatingCost * effort, FixCost * found);
    }

    /// <summary>
    /// The effort that reaches an MTBF: 0 if it is already met, and null at or past the growth potential.
    /// </summary>
    public double? EffortToReach(double mtbf)
    {
        if (Guard.Positive(mtbf) <= InitialMtbf)
        {
            return 0;
        }

        // A goal typed as the potential itself must not come out reachable by a rounding error.
        double ratio = mtbf / InitialMtbf;
        double room = 1 - ((1 - Removable) * ratio);
        double effort = (ratio - 1) / room;
        if (!(room > 1e-12 && double.IsFinite(effort)))
        {
            return null;
        }

        return ModeShape == 0 ? effort : LogMath.Expm1(LogMath.Log1p(effort) / (1 + ModeShape));
    }

    /// <summary>The cost of reaching an MTBF, or null at or past the growth potential.</summary>
    public CostParts? CostToReach(double mtbf) => EffortToReach(mtbf) is { } effort ? CostOf(effort) : null;

    /// <summary>
    /// The test time that reaches an MTBF, or null if it cannot be reached or the discovery rate is not known.
    /// </summary>
    public double? TimeToReach(double mtbf) => EffortToReach(mtbf) / DiscoveryRate;

    /// <summary>
    /// The effort that a budget buys. It is infinite if the budget pays for every fix and operating is free.
    /// </summary>
    public double EffortFor(double budget)
    {
        double spare = Guard.NonNegative(budget) - SetupCost;
        if (spare <= 0)
        {
            return 0;
        }

        // Cost is at most (operating + fix) × effort, which bounds the effort from below.
        const double MostLogEffort = 690;
        CostGrowthModel running = this with { SetupCost = 0 };
        double Excess(double logEffort) => Math.Log(running.CostOf(Math.Exp(logEffort)).Total / spare);
        double least = Math.Log(spare / (OperatingCost + FixCost)) - 1;
        return least < MostLogEffort && Roots.Between(Excess, least, MostLogEffort) is { } root
            ? Math.Exp(root)
            : double.PositiveInfinity;
    }

    /// <summary>The MTBF that a budget buys.</summary>
    public double MtbfFor(double budget) => EffortFor(budget) is > 0 and var effort ? MtbfAfter(effort) : InitialMtbf;
}
