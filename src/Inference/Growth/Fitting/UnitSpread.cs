using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>Whether the units of a fleet differ in their failures by more than one curve allows.</summary>
internal static class UnitSpread
{
    /// <summary>
    /// Pearson's statistic over the units, against a gamma distribution with its exact multinomial mean and variance
    /// (Haldane's). Plain χ² would cry wolf in a fleet where most units expect less than one failure.
    /// </summary>
    public static double PValue(FleetHistory fleet, PowerLawFit fit)
    {
        double statistic = 0;
        double reciprocals = 0;
        double k = fleet.Units;
        foreach (UnitHistory unit in fleet.Histories)
        {
            double expected = Math.Max(1e-12, unit.Windows.Sum(fit.ExpectedFailures));
            statistic += Math.Pow(unit.Ages.Length - expected, 2) / expected;
            reciprocals += 1 / expected;
        }

        double mean = k - 1;
        double variance = (2 * mean) + reciprocals - (((k * k) + (2 * k) - 2) / fleet.Failures);
        return Tails.GammaUpper(mean * mean / variance, statistic * mean / variance);
    }
}
