using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>
/// Puts limits on the quantities of one fit. They are profile-likelihood, unless the table is large and the quantity so
/// well known that Wald's are all but the same, or the work allowed has been spent.
/// </summary>
internal sealed class LimitFinder(RegressionFit fit, Confidence confidence, int quantities)
{
    // Work is counted in rows for each quantity profiled. The first takes a fraction of a second, and the second a few
    // seconds.
    private const double Cheap = 1e5;
    private const double MostWork = 2e6;

    // About a hundred failures. Wald's 80% limits are then within 0.3% of the profile's.
    private const double WellKnown = 0.1;

    private readonly double cost = fit.Design.Order.Length + (Math.Pow(fit.Design.Width, 3) / 100);
    private readonly double z = Quantiles.Normal(confidence.UpperTail);
    private double spent,
        spentOnUnbounded;

    /// <summary>Whether any limit is Wald's.</summary>
    public bool UsedWald { get; private set; }

    /// <summary>Whether one is Wald's, or is missing, only because the work allowed was spent.</summary>
    public bool RanShort { get; private set; }

    /// <summary>A part that does not exist is infinite.</summary>
    public LimitedEstimate Of(Estimand quantity)
    {
        var none = new LimitedEstimate(double.PositiveInfinity, double.NegativeInfinity, double.PositiveInfinity);
        if (!fit.Confounding.Determines(quantity.Weights))
        {
            return none;
        }

        double estimate = fit.Estimate(quantity);
        double error = fit.Error(quantity);
        if (!(error < RegressionFit.MostError))
        {
            // For a level with no failures, this drop gives the exact one-sided bound.
            return Affords(ref spentOnUnbounded)
                ? Profiled(quantity, -LogMath.Log1p(-confidence.Level)) with
                {
                    Estimate = none.Estimate,
                }
                : none;
        }

        if (cost * quantities <= Cheap || (error > WellKnown && Affords(ref spent)))
        {
            return Profiled(quantity, z * z / 2);
        }

        UsedWald = true;
        double margin = z * error * fit.Stretch(quantity);
        return new LimitedEstimate(estimate, estimate - margin, estimate + margin);
    }

    private bool Affords(ref double sum)
    {
        bool affords = sum < MostWork;
        sum += cost;
        RanShort |= !affords;
        return affords;
    }

    private LimitedEstimate Profiled(Estimand quantity, double drop) =>
        new(fit.Estimate(quantity), fit.ProfileLimit(quantity, -1, drop), fit.ProfileLimit(quantity, 1, drop));
}
