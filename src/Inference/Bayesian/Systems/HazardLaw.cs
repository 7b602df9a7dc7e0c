using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// The conjugate distribution of one component, as that of the log of its hazard over a mission: its mission reliability is exp(−hazard).
/// That one scale serves timed and on-demand components alike.
/// </summary>
/// <param name="OnDemand">Whether the law is a beta distribution of the chance of success, not a gamma distribution of the failure rate.</param>
/// <param name="Failures">The failures, seen or assumed.</param>
/// <param name="Survived">The exposure, or the successes.</param>
/// <param name="Use">The operating time, or the demands, in one mission.</param>
internal sealed record HazardLaw(bool OnDemand, double Failures, double Survived, double Use)
{
    // Below this, 1 − exp(−x) and ln(1 + x) are x to double precision.
    private const double LogTiny = -37;

    private readonly double logUse = Math.Log(Use), logSurvived = Math.Log(Survived);

    public bool IsProper => Survived > 0;

    public double MeanReliability => Math.Exp(
        !OnDemand ? -Failures * LogMath.Log1p(Use / Survived)
        : Survived > 1e5 * Use ? -Use * LogMath.Log1p(Failures / Survived) // The log beta functions would cancel here.
        : SpecialFunctions.BetaLn(Survived + Use, Failures) - SpecialFunctions.BetaLn(Survived, Failures));

    public static HazardLaw Prior(Component component, double mission) => component.IsOnDemand
        ? new HazardLaw(true, component.PriorFailures ?? 0.5, component.PriorSuccesses ?? 0.5, component.Demands)
        : new HazardLaw(false, component.PriorFailures ?? 0.5, component.PriorExposure ?? 0, component.Duty * mission);

    /// <summary>The posterior when the component keeps a share of its prior failures. With none, seen or assumed, it never fails.</summary>
    public static HazardLaw Posterior(Component component, double mission, double share)
    {
        HazardLaw prior = Prior(component, mission);
        return new HazardLaw(prior.OnDemand, (share * prior.Failures) + component.Failures,
            prior.Survived + (component.Exposure - (prior.OnDemand ? component.Failures : 0)), prior.Use);
    }

    public static double Reliability(double logHazard) => Math.Exp(-Math.Exp(logHazard));

    public double Draw(RandomStream random) => OnDemand
        ? OfLogOdds(random.LogGamma(Failures) - random.LogGamma(Survived))
        : random.LogGamma(Failures) - logSurvived + logUse;

    public double Quantile(double p) => OnDemand
        ? OfLogOdds(Quantiles.BetaLogOdds(p, Failures, Survived))
        : Math.Log(Quantiles.Gamma(p, Failures)) - logSurvived + logUse;

    /// <summary>Up to a constant.</summary>
    public double LogDensity(double logHazard)
    {
        double log = logHazard - logUse, each = Math.Exp(log);
        return (OnDemand && log > LogTiny ? log + ((Failures - 1) * LogMath.Log1mExp(-each)) : Failures * log) - (Survived * each);
    }

    public Marginal Tabulate()
    {
        double centre = Math.Max(Quantile(0.5), Quantile(0.999) - 50);
        double spread = 0.5 / Math.Sqrt(1 + Math.Min(Failures, OnDemand ? Survived : Failures));
        double[] nodes = ClusteredGrid.Around([new(centre, spread)], 20 / Math.Min(1, Failures));
        return new TabulatedDensity(nodes, Array.ConvertAll(nodes, x => Math.Exp(LogDensity(x) - LogDensity(centre))));
    }

    /// <summary>The mean failures in a test of this much operating time, or this many trials.</summary>
    public double ExpectedFailures(double logHazard, double exposure) =>
        exposure * (Math.Exp(logHazard - logUse) is var each && OnDemand ? -LogMath.Expm1(-each) : each);

    /// <summary>The share of this law's variance that testing for some more missions is expected to remove.</summary>
    public double ShareResolvedBy(int missions) => missions * Use / ((missions * Use) + Survived + (OnDemand ? Failures : 0));

    private double OfLogOdds(double logOdds) => logUse + (logOdds < LogTiny ? logOdds : Math.Log(LogMath.Add(0, logOdds)));
}
