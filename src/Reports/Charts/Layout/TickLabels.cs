using System.Globalization;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>Writes the ticks of one axis in one style: 0.25, 1,000, 20M, 40% or 2×10⁻⁹.</summary>
internal static class TickLabels
{
    private static readonly (double Size, string Suffix)[] Units = [(1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k")];

    public static IEnumerable<string> Of(double[] ticks, Scale scale)
    {
        double[] values = scale.Axis.Percent ? Array.ConvertAll(ticks, tick => 100 * tick) : ticks;
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        var least = sizes.Min();
        var most = sizes.Max();
        bool extreme = most >= 1e15 || (scale.Log ? least < 1e-5 : most < 1e-4);
        bool abbreviates =
            most >= 1e6 && !scale.Axis.Percent && values.All(value => Abbreviated(value, value).Length <= 7);
        string Label(double value)
        {
            if (extreme)
            {
                return Scientific(value, bare: scale.Log);
            }

            if (abbreviates)
            {
                return Abbreviated(value, scale.Log ? value : most);
            }

            int decimals = scale.Log && most > 5 * least ? Decimals(value) : values.Max(Decimals);
            return value.ToString("N" + decimals, CultureInfo.InvariantCulture);
        }

        return values.Select(value => Label(value).Replace('-', '−') + (scale.Axis.Percent ? "%" : ""));
    }

    private static int Decimals(double value)
    {
        string text = value.ToString("0.###################", CultureInfo.InvariantCulture);
        return text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
    }

    private static string Abbreviated(double value, double guide)
    {
        var (size, suffix) =
            value == 0 ? (1, "") : Units.FirstOrDefault(unit => Math.Abs(guide) >= unit.Size, (Size: 1, Suffix: ""));
        return (value / size).ToString("0.############", CultureInfo.InvariantCulture) + suffix;
    }

    private static string Scientific(double value, bool bare)
    {
        string[] parts = value.ToString("0.############e0", CultureInfo.InvariantCulture).Split('e');
        string power = "10" + string.Concat(parts[1].Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
        return parts switch
        {
            _ when value == 0 => "0",
            [var digits, "0"] => digits,
            ["1", _] when bare => power,
            _ => $"{parts[0]}×{power}",
        };
    }
}
