using RelInvest.Numerics;

namespace RelInvest.Tests;

/// <summary>Assertions with a relative tolerance.</summary>
internal static class Near
{
    public static void Equal(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.True(
            actual is { } value && Math.Abs(value - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected:R} within a relative {tolerance}, but got {actual?.ToString("R", null) ?? "null"}."
        );

    public static void Equal(
        (double Estimate, double Lower, double Upper) expected,
        Interval actual,
        double tolerance = 1e-6
    )
    {
        Equal(expected.Estimate, actual.Estimate, tolerance);
        Equal(expected.Lower, actual.Lower, tolerance);
        Equal(expected.Upper, actual.Upper, tolerance);
    }
}
