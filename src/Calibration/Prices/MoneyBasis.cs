namespace RelInvest.Calibration;

/// <summary>
/// What is known about the money in a cost table. Sums in thousands or millions are converted to dollars before they
/// reach a model.
/// </summary>
/// <param name="InDollars">Whether the sums are known to be in dollars. If not, their unit was never stated.</param>
/// <param name="DollarYear">The year of those dollars, or null if it is not stated or differs between programs.</param>
public sealed record MoneyBasis(bool InDollars, int? DollarYear)
{
    /// <summary>Neither unit nor year is known.</summary>
    public static MoneyBasis Unstated { get; } = new(false, null);
}
