namespace RelInvest.Inference.Growth;

/// <summary>A test of whether failures follow the fitted growth curve.</summary>
/// <param name="Test"><c>cramer_von_mises</c> for failure times, or Pearson's <c>chi_square</c> for counts.</param>
/// <param name="Statistic">The statistic.</param>
/// <param name="DegreesOfFreedom">The degrees of freedom of Pearson's test.</param>
/// <param name="PValue">The chance of so poor a fit if the curve is of the right form.</param>
public sealed record GrowthFitTest(string Test, double Statistic, int? DegreesOfFreedom, double PValue);
