using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports;

/// <summary>One multiple of the dollar for a whole axis or column.</summary>
internal sealed record MoneyScale(double Divisor, string Name)
{
    private static readonly MoneyScale Dollars = new(1, "$");
    private static readonly MoneyScale Thousands = new(1e3, "$ thousand");
    private static readonly MoneyScale Millions = new(1e6, "$ million");
    private static readonly MoneyScale Billions = new(1e9, "$ billion");

    /// <summary>What follows a scaled sum in a sentence: " million", or nothing.</summary>
    public string Suffix => Name.TrimStart('$');

    /// <summary>The multiple that suits sums up to this one.</summary>
    public static MoneyScale For(double largest) =>
        largest switch
        {
            >= 1e10 => Billions,
            >= 1e6 => Millions,
            >= 1e4 => Thousands,
            _ => Dollars,
        };

    /// <summary>The multiple that suits a logarithmic axis, whose sums lie on both sides of this one.</summary>
    public static MoneyScale Around(double typical) =>
        typical switch
        {
            >= 3e5 => Millions,
            >= 3e3 => Thousands,
            _ => Dollars,
        };

    /// <summary>Dollars or millions of them, for a loss or a change in loss of either sign.</summary>
    public static MoneyScale ForLoss(double largest) => Math.Abs(largest) >= 1e6 ? Millions : Dollars;

    public string Heading(string quantity) => $"{quantity} ({Name})";

    public Axis Axis(string quantity) => new(Heading(quantity));

    public Axis LogAxis(string quantity) => new(Heading(quantity)) { Log = true };

    public string Cell(double? sum, int digits = 3) => Format.Number(sum / Divisor, digits);

    public double Scaled(double sum) => sum / Divisor;

    public Interval Scaled(Interval sum) => sum.Map(Scaled);

    public double[] Scaled(IEnumerable<double?> sums) => [.. sums.Select(sum => sum / Divisor ?? double.NaN)];

    public double[] Scaled(IEnumerable<double> sums) => [.. sums.Select(Scaled)];
}
