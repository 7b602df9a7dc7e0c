using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>An estimate and its limits on the scale that was searched. A limit that does not exist is infinite.</summary>
internal readonly record struct LimitedEstimate(double Estimate, double Lower, double Upper)
{
    public Interval Map(Func<double, double> increasing) => new(increasing(Estimate), increasing(Lower), increasing(Upper));

    public Interval MapDecreasing(Func<double, double> decreasing) => new(decreasing(Estimate), decreasing(Upper), decreasing(Lower));
}

/// <summary>A way to put limits on what a fitted line says.</summary>
internal interface ILineLimits
{
    /// <summary>ln(slope).</summary>
    LimitedEstimate LogSlope();

    /// <summary>The y at which the line reaches z: a quantile of life.</summary>
    LimitedEstimate Quantile(double z);

    /// <summary>The y of the mean life.</summary>
    LimitedEstimate Mean();

    /// <summary>The z of the line at y, which fixes the reliability there.</summary>
    LimitedEstimate Height(double y);

    /// <summary>The same, closely enough to draw.</summary>
    LimitedEstimate HeightBand(double y);

    /// <summary>The failure rate per unit of log time at y, closely enough to draw.</summary>
    LimitedEstimate HazardBand(double y);
}
