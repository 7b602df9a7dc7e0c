namespace RelInvest.Inference.LifeData.Likelihood;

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
