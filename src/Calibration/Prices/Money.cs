using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>Sums of money as prose shows them.</summary>
internal static class Money
{
    /// <summary>"$966", "$465,000", "$32.1 million", "$1.98 billion".</summary>
    public static string Dollars(double? sum) => WithDigits(sum, 3);

    /// <summary>A sum, with the extra digits needed to tell it from another.</summary>
    public static string Against(double? sum, double? other) =>
        WithDigits(
            sum,
            Enumerable.Range(3, 5).FirstOrDefault(digits => WithDigits(sum, digits) != WithDigits(other, digits), 3)
        );

    // The nudge allows for rounding up to the next word.
    private static string WithDigits(double? sum, int digits) =>
        (sum / (1 - (0.5 * Math.Pow(10, -digits)))) switch
        {
            null or double.PositiveInfinity => Format.None,
            < 0 => "-" + WithDigits(-sum, digits),
            >= 1e15 => $"${Format.Number(sum, digits)}",
            >= 1e12 => $"${Format.Number(Math.Max(1, sum!.Value / 1e12), digits)} trillion",
            >= 1e9 => $"${Format.Number(Math.Max(1, sum!.Value / 1e9), digits)} billion",
            >= 1e6 => $"${Format.Number(Math.Max(1, sum!.Value / 1e6), digits)} million",
            _ => $"${Format.Number(sum, digits)}",
        };
}
