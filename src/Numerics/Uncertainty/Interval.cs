namespace RelInvest.Numerics;

/// <summary>
/// An uncertain quantity. A part is null where none exists, such as the upper limit of an MTBF with no failures.
/// </summary>
public sealed record Interval
{
    /// <summary>An estimate and its limits. An infinite part is stored as null.</summary>
    public Interval(double? estimate, double? lower, double? upper)
    {
        Estimate = Existing(estimate);
        Lower = Existing(lower);
        Upper = Existing(upper);
    }

    /// <summary>The point estimate.</summary>
    public double? Estimate { get; }

    /// <summary>The lower limit.</summary>
    public double? Lower { get; }

    /// <summary>The upper limit.</summary>
    public double? Upper { get; }

    /// <summary>The interval of a monotone increasing function of this quantity.</summary>
    public Interval Map(Func<double, double> increasing) =>
        new(Apply(increasing, Estimate), Apply(increasing, Lower), Apply(increasing, Upper));

    /// <summary>The interval of a monotone decreasing function of this quantity.</summary>
    public Interval MapDecreasing(Func<double, double> decreasing) =>
        new(Apply(decreasing, Estimate), Apply(decreasing, Upper), Apply(decreasing, Lower));

    private static double? Apply(Func<double, double> function, double? value) => value is { } x ? function(x) : null;

    private static double? Existing(double? value) =>
        value switch
        {
            double.NaN => throw new ArithmeticException("An interval was given NaN."),
            double.PositiveInfinity or double.NegativeInfinity => null,
            _ => value,
        };
}
