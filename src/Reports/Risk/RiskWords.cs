using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Reports.Risk;

/// <summary>Simulated quantities as prose and tables show them.</summary>
internal static class RiskWords
{
    private const int MostDigits = 6;

    /// <summary>A share of the runs. A simulation cannot show that something is certain, or impossible.</summary>
    public static string Chance(double probability, double error, int runs) =>
        probability switch
        {
            0 => $"none of the {Format.Exact(runs)} simulated tests",
            1 => $"all {Format.Exact(runs)} simulated tests",
            _ =>
                $"{Format.Percent(probability)} of simulated tests (Monte Carlo standard error {Points(error)} points)",
        };

    public static string Points(double fraction) => Format.Number(100 * fraction, 2);

    public static string WithError(double probability, double error) =>
        error > 0 ? $"{Format.Percent(probability)} ± {Points(error)}" : Format.Percent(probability);

    public static string WithError(MonteCarloMean mean) =>
        mean.StandardError > 0
            ? $"{Format.Number(mean.Estimate, Digits(mean))} ± {Format.Number(mean.StandardError, 2)}"
            : Format.Number(mean.Estimate);

    /// <summary>A sum with its error, in the one unit that suits them.</summary>
    public static string Dollars(MonteCarloMean sum)
    {
        MoneyScale scale = MoneyScale.ForLoss(sum.Estimate);
        return sum.StandardError > 0
            ? $"{(sum.Estimate < 0 ? "-" : "")}$"
                + $"{WithError(sum.Times(Math.Sign(sum.Estimate) / scale.Divisor))}{scale.Suffix}"
            : Money.Dollars(sum.Estimate);
    }

    /// <summary>What the prior and the thresholds of a part measure.</summary>
    public static string Measure(RiskScenario scenario, int part) =>
        part switch
        {
            0 => "MTBF",
            _ when scenario.Subsystems[part - 1].Measure == LifeMeasure.Mean => "mean life",
            _ => "median life",
        };

    // Plans differ by a small part of the whole loss, so three digits can hide what the simulation has shown.
    private static int Digits(MonteCarloMean mean) =>
        mean.Estimate == 0
            ? 3
            : (int)
                Math.Clamp(
                    1 + Math.Floor(Math.Log10(Math.Abs(mean.Estimate))) - Math.Floor(Math.Log10(mean.StandardError)),
                    3,
                    MostDigits
                );
}
