using RelInvest.Calibration.Estimates;
using RelInvest.Calibration.History;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>The calibrated models that an estimate is made from. Sums are in dollars.</summary>
/// <param name="Cer">The cost-estimating relationship.</param>
/// <param name="Taaf">The TAAF period's model.</param>
/// <param name="Design">The design period's model, if there is one. No real data for it were ever published.</param>
public sealed record CostCalibration(Cer Cer, GrowthCalibration Taaf, GrowthCalibration? Design = null)
{
    /// <summary>
    /// The year of the sums that are given with a question, and so of the CER's answer; null if it is unknown.
    /// </summary>
    internal int? GivenYear { get; init; }

    /// <summary>The stages that the program has paid for, which update the TAAF model's answers.</summary>
    internal ProgramHistory? History { get; init; }

    /// <summary>What reaching an MTBF costs, what a budget buys, or both.</summary>
    /// <returns>
    /// An answer from each model. One that lacks an input or cannot reach the goal says so in its status.
    /// </returns>
    /// <exception cref="InvalidInputException">
    /// There is neither a goal nor a budget, or the goal is not above the initial MTBF.
    /// </exception>
    public CostEstimate Estimate(SystemProfile system, double? finalMtbf, double? budget, Confidence confidence) =>
        new(this, system, finalMtbf, budget, confidence);

    /// <summary>What closing the gap to a requirement would cost, given posterior draws of the present MTBF.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no draws, one is negative, or the requirement or the APUC is not positive.
    /// </exception>
    public GapPrice PriceGap(IEnumerable<double> mtbfDraws, double requirement, double apuc, Confidence confidence) =>
        PriceGap(mtbfDraws, requirement, new SystemProfile(Magnitude.Checked(requirement), apuc), confidence);

    /// <summary>
    /// The same for a system with more known of it than its APUC, which it must have. The draws replace its initial
    /// MTBF.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// There are no draws, one is negative, the requirement is not positive, or the system has no APUC.
    /// </exception>
    public GapPrice PriceGap(
        IEnumerable<double> mtbfDraws,
        double requirement,
        SystemProfile system,
        Confidence confidence
    ) => new(this, mtbfDraws, requirement, system, confidence);

    /// <summary>
    /// TAAF's forecast, by the program's history if there is one. See <see cref="GrowthCalibration.Outlook"/>.
    /// </summary>
    internal CostForecast? TaafOutlook(SystemProfile system, double goal) =>
        History is null ? Taaf.Outlook(system, goal) : History.Outlook(system, goal);

    /// <summary>Why the improvement cannot be split between design and TAAF, or null if it can.</summary>
    internal (EstimateStatus Status, string Reason)? WhyNoSplit(SystemProfile system)
    {
        if (Design is null)
        {
            return (EstimateStatus.NotCalibrated, "A split needs a design-period calibration.");
        }

        if (History is not null)
        {
            return (EstimateStatus.NoEstimate, "A program with a history of TAAF is past its design period.");
        }

        return (Design.CostForm.Lacks(system) ?? Taaf.CostForm.Lacks(system)) is { } lack
            ? (EstimateStatus.NeedsInput, lack)
            : null;
    }
}
