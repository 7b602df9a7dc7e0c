using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// An estimate and its limits on the scale that was searched. A limit that does not exist is infinite.
/// </summary>
internal readonly record struct LimitedEstimate(double Estimate, double Lower, double Upper)
{
    public Interval Map(Func<double, double> increasing) =>
        new(increasing(Estimate), increasing(Lower), increasing(Upper));

    public Interval MapDecreasing(Func<double, double> decreasing) =>
        new(decreasing(Estimate), decreasing(Upper), decreasing(Lower));
}
