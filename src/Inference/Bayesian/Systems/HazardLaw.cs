using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// The conjugate distribution of one component, as that of the log of its hazard over a mission: its mission
/// reliability is exp(−hazard). That one scale serves timed and on-demand components alike.
/// </summary>
/// <param name="OnDemand">
/// Whether the law is a beta distribution of the chance of success, not a gamma distribution of the failure rate.
/// </param>
/// <param name="Failures">The failures, seen or assumed.</param>
/// <param name="Survived">The exposure, or the successes.</param>
/// <param name="Use">The operating time, or the demands, in one mission.</param>
internal sealed record HazardLaw(bool OnDemand, double Failures, double Survived, double Use)
{
    // Below this, 1 − exp(−x) and ln(1 + x) are x to double precision.
    private const double LogTiny = -37;

    private readonly double logUse = Math.Log(Use);
    private readonly double logSurvived = Math.Log(Survived);

    public bool IsProper => Survived > 0;

    /// <summary>The mean hazard of a timed component, and roughly that of one on demand.</summary>
    public double TypicalHazard => Use * (OnDemand ? LogMath.Log1p(Failures / Survived) : Failures / Survived);

    /// <summary>
    /// About a standard deviation of the hazard and one more failure's worth, which allows for a long tail.
    /// </summary>
    public double HazardSpread => Use * (Math.Sqrt(Failures) + 1) / Survived;

    public double MeanReliability => Math.Exp(LogMeanReliability());

    public static HazardLaw Prior(Component component, double mission) =>
        component.IsOnDemand
            ? new HazardLaw(true, component.PriorFailures ?? 0.5, component.PriorSuccesses ?? 0.5, component.Demands)
            : new HazardLaw(
                false,
                component.PriorFailures ?? 0.5,
                component.PriorExposure ?? 0,
                component.Duty * mission
            );

    /// <summary>
    /// The posterior when the component keeps a share of its prior failures. With none, seen or assumed, it never
    /// fails.
    /// </summary>
    public static HazardLaw Posterior(Component component, double mission, double share)
    {
        HazardLaw prior = Prior(component, mission);
        double survived = prior.OnDemand ? component.Exposure - component.Failures : component.Exposure;
        double failures = (share * prior.Failures) + component.Failures;
        return new HazardLaw(prior.OnDemand, failures, prior.Survived + survived, prior.Use);
    }

    public static double Reliability(double logHazard) => Math.Exp(-Math.Exp(logHazard));

    public double Draw(RandomStream random) =>
        OnDemand
            ? OfLogOdds(random.LogGamma(Failures) - random.LogGamma(Survived))
            : random.LogGamma(Failures) - logSurvived + logUse;

    public double Quantile(double p) =>
        OnDemand
            ? OfLogOdds(Quantiles.BetaLogOdds(p, Failures, Survived))
            : Math.Log(Quantiles.Gamma(p, Failures)) - logSurvived + logUse;

    /// <summary>Up to a constant.</summary>
    public double LogDensity(double logHazard)
    {
        // The hazard of one demand, or of one unit of time.
        double logEach = logHazard - logUse;
        double each = Math.Exp(logEach);
        double fromFailures =
            OnDemand && logEach > LogTiny ? logEach + ((Failures - 1) * LogMath.Log1mExp(-each)) : Failures * logEach;
        return fromFailures - (Survived * each);
    }

    public Marginal Tabulate()
    {
        double centre = Math.Max(Quantile(0.5), Quantile(0.999) - 50);
        double spread = 0.5 / Math.Sqrt(1 + Math.Min(Failures, OnDemand ? Survived : Failures));
        double[] nodes = ClusteredGrid.Around([new(centre, spread)], 20 / Math.Min(1, Failures));
        return new TabulatedDensity(nodes, Array.ConvertAll(nodes, x => Math.Exp(LogDensity(x) - LogDensity(centre))));
    }

    /// <summary>The mean failures in a test of this much operating time, or this many trials.</summary>
    public double ExpectedFailures(double logHazard, double exposure)
    {
        double each = Math.Exp(logHazard - logUse);
        return exposure * (OnDemand ? -LogMath.Expm1(-each) : each);
    }

    /// <summary>The share of this law's variance that testing for some more missions is expected to remove.</summary>
    public double ShareResolvedBy(int missions) =>
        missions * Use / ((missions * Use) + Survived + (OnDemand ? Failures : 0));

    private double LogMeanReliability()
    {
        if (!OnDemand)
        {
            return -Failures * LogMath.Log1p(Use / Survived);
        }

        // With very many successes the log beta functions would cancel.
        return Survived > 1e5 * Use
            ? -Use * LogMath.Log1p(Failures / Survived)
            : SpecialFunctions.BetaLn(Survived + Use, Failures) - SpecialFunctions.BetaLn(Survived, Failures);
    }

    private double OfLogOdds(double logOdds) =>
        logUse + (logOdds < LogTiny ? logOdds : Math.Log(LogMath.Add(0, logOdds)));
}
