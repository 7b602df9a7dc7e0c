using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace RelInvest.Numerics;

/// <summary>
/// Argument checks that report name, value and range. Each rejects NaN and infinity, and returns the value.
/// </summary>
internal static class Guard
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw OutOfRange(name, value, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw OutOfRange(name, value, "greater than 0");

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && double.IsFinite(value) ? value : throw OutOfRange(name, value, "0 or more");

    /// <summary>Strictly between 0 and 1.</summary>
    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < 1 ? value : throw OutOfRange(name, value, "greater than 0 and less than 1");

    /// <summary>From 0 to 1, both included.</summary>
    public static double Fraction(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and <= 1 ? value : throw OutOfRange(name, value, "from 0 to 1");

    public static int AtLeast(int value, int least, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least ? value : throw OutOfRange(name, value, $"{least} or more");

    public static int InRange(
        int value,
        int least,
        int most,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) => value >= least && value <= most ? value : throw OutOfRange(name, value, $"from {least} to {most}");

    public static void That([DoesNotReturnIf(false)] bool condition, string refusal)
    {
        if (!condition)
        {
            throw new InvalidInputException(refusal);
        }
    }

    private static InvalidInputException OutOfRange(string name, double value, string range) =>
        new(FormattableString.Invariant($"{name} is {value}, but must be {range}."));
}
