using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>The range of MTBFs and sums of money within which their ratios and powers stay finite.</summary>
internal static class Magnitude
{
    public const double Least = 1e-12;
    public const double Most = 1e18;

    public static double Checked(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Guard.Positive(value, name) is >= Least and <= Most
            ? value
            : throw new InvalidInputException(
                $"{name} is {Format.Exact(value)}, but must be from {Format.Exact(Least)} to {Format.Exact(Most)}."
            );

    public static double? Checked(double? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is { } x ? Checked(x, name) : null;
}
