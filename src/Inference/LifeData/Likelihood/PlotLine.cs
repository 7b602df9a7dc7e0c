namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// A life distribution as its line on probability paper, z = Intercept + Slope × y, where y is centred log time. The
/// slope is the Weibull shape, or 1/σ. The log-likelihood is concave in these two for every kind of censoring, so it
/// has one maximum at most.
/// </summary>
internal readonly record struct PlotLine(double Intercept, double Slope)
{
    public double At(double y) => Intercept + (Slope * y);

    /// <summary>The y at which the line reaches z.</summary>
    public double Reaches(double z) => (z - Intercept) / Slope;
}
