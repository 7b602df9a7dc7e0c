using System.Globalization;

namespace RelInvest.Numerics;

/// <summary>Numbers as prose shows them: three significant digits, whatever the locale.</summary>
internal static class Format
{
    /// <summary>Stands in a table for a value that does not exist.</summary>
    public const string None = "–";

    /// <summary>0.0412, 15.7, 1,070, 2.50e-7.</summary>
    public static string Number(double? value, int digits = 3)
    {
        if (value is not { } x || !double.IsFinite(x))
        {
            return None;
        }

        if (x == 0)
        {
            return "0";
        }

        string scientific = x.ToString("0." + new string('0', digits - 1) + "e0", CultureInfo.InvariantCulture);
        int exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e') + 1), CultureInfo.InvariantCulture);
        if (exponent is < -5 or > 11)
        {
            return scientific;
        }

        double rounded = double.Parse(scientific, CultureInfo.InvariantCulture);
        return rounded.ToString("N" + Math.Max(0, digits - 1 - exponent), CultureInfo.InvariantCulture);
    }

    /// <summary>A value that the user gave, or a count, unrounded: 188.3, 7,052.</summary>
    public static string Exact(double value) =>
        value != 0 && Math.Abs(value) is < 1e-4 or >= 1e15
            ? value.ToString("0.#####e0", CultureInfo.InvariantCulture)
            : value.ToString(
                Math.Abs(value) switch
                {
                    < 1 => "0.########",
                    < 10 => "0.####",
                    _ => "#,0.##",
                },
                CultureInfo.InvariantCulture
            );

    /// <summary>
    /// An estimate, with the extra digits needed to tell it from the threshold that it is judged against.
    /// </summary>
    public static string Against(double? value, double? threshold, int leastDigits = 3)
    {
        for (int digits = leastDigits; digits <= 8; digits++)
        {
            if (Number(value, digits) != Number(threshold, digits))
            {
                return Number(value, digits);
            }
        }

        // They are equal, or differ only by rounding error.
        return Number(value, leastDigits);
    }

    /// <summary>
    /// A fraction as a percentage, to a tenth of a point. What is not certain never prints as 0% or 100%.
    /// </summary>
    public static string Percent(double? fraction) =>
        fraction switch
        {
            null => None,
            0 => "0%",
            1 => "100%",
            > 0 and < 0.0001 => "<0.01%",
            > 0.9999 and < 1 => ">99.99%",
            > 0.999 and < 1 => Number(100 * fraction, 4) + "%",
            >= 0.001 and < 0.1 => (100 * fraction.Value).ToString("0.0", CultureInfo.InvariantCulture) + "%",
            _ => Number(100 * fraction, TenthDigits(fraction.Value)) + "%",
        };

    /// <summary>A fraction that the user gave as a percentage, with all its nines.</summary>
    public static string ExactPercent(double fraction) =>
        (
            fraction < 0.01
                ? Exact(100 * fraction)
                : (100 * fraction).ToString("0.##########", CultureInfo.InvariantCulture)
        ) + "%";

    /// <summary>A reliability or an availability, with its nines: 94.5%, 99.95%, 99.9997%.</summary>
    public static string Chance(double? chance) => PercentAgainst(chance, null);

    /// <summary>The same, with the extra digits needed to show which side of a threshold it is on.</summary>
    public static string PercentAgainst(double? chance, double? threshold)
    {
        // Beyond this the digits are rounding error.
        const int MostDigits = 13;
        if (chance is not (> 0 and < 1 and double value) || (value < 0.0001 && !(threshold < 0.0001)))
        {
            return Percent(chance);
        }

        // The slack keeps 0.9999, whose complement is a shade under 0.0001, at four digits.
        int least = Math.Max(TenthDigits(value), (int)Math.Ceiling(-Math.Log10(1 - value) - 1e-3));
        for (int digits = least; digits <= MostDigits; digits++)
        {
            if (Number(100 * value, digits) != Number(100 * threshold, digits))
            {
                return Number(100 * value, digits) + "%";
            }
        }

        return least > MostDigits
            ? $">{Number(100 - Math.Pow(10, 2 - MostDigits), MostDigits)}%"
            : Number(100 * value, least) + "%";
    }

    /// <summary>A p-value for a table: 0.0221, or &lt;0.001.</summary>
    public static string PValue(double? p) => p < 0.001 ? "<0.001" : Number(p);

    /// <summary>A p-value for a sentence: "p = 0.0221", or "p &lt; 0.001".</summary>
    public static string P(double p) => p < 0.001 ? "p < 0.001" : "p = " + Number(p);

    /// <summary>"10.6 to 24.1", "at least 15.2" or "at most 3.10".</summary>
    public static string Limits(Interval? interval, Func<double?, string>? format = null)
    {
        format ??= x => Number(x);
        return (interval?.Lower, interval?.Upper) switch
        {
            (null, null) => None,
            (var lower, null) => "at least " + format(lower),
            (null, var upper) => "at most " + format(upper),
            ({ } lower, { } upper) => Matching(lower, format(lower), upper, format(upper))
                + " to "
                + Matching(upper, format(upper), lower, format(lower)),
        };
    }

    /// <summary>"15.7 (10.6 to 24.1)", or whichever half exists.</summary>
    public static string WithLimits(Interval? interval, Func<double?, string>? format = null)
    {
        format ??= x => Number(x);
        return interval switch
        {
            null or { Estimate: null } => Limits(interval, format),
            { Lower: null, Upper: null } => format(interval.Estimate),
            _ => $"{format(interval.Estimate)} ({Limits(interval, format)})",
        };
    }

    /// <summary>"1 failure", "12 failures", "1.5 failures".</summary>
    public static string Count(double count, string singular, string? plural = null) =>
        $"{Exact(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>"no failures", "1 failure", "12 failures".</summary>
    public static string Failures(int count) => count == 0 ? "no failures" : Count(count, "failure");

    /// <summary>"A", "A and B", "A, B and C".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>"A, B and 12 more". It never ends "and 1 more", since the name would be as short.</summary>
    public static string FirstFew(IReadOnlyList<string> names, int few) =>
        List(names.Count > few + 1 ? [.. names.Take(few), $"{names.Count - few} more"] : names);

    // The significant digits that reach a tenth of a percentage point. A value that would round up to 1% or 10% gets
    // one more.
    private static int TenthDigits(double fraction) =>
        Math.Abs(fraction) switch
        {
            < 0.0095 => 1,
            < 0.0995 => 2,
            _ => 3,
        };

    // Where one limit took extra digits to stand clear of a threshold, the other gets them too, but no more decimals:
    // 249.7 to 348.2.
    private static string Matching(double value, string text, double other, string otherText)
    {
        (double scale, string sign) = text.EndsWith('%') ? (100, "%") : (1, "");
        int DigitsIn(string printed, double x) =>
            Enumerable.Range(3, 11).FirstOrDefault(digits => Number(scale * x, digits) + sign == printed);
        static int Decimals(string printed) => printed.Contains('.') ? printed.Length - printed.IndexOf('.') : 0;
        int own = DigitsIn(text, value);
        bool rounded =
            own > 0 && double.Parse(Number(scale * value, own), CultureInfo.InvariantCulture) != scale * value;
        int most = rounded ? DigitsIn(otherText, other) : own;
        for (int digits = most; digits > own; digits--)
        {
            string longer = Number(scale * value, digits) + sign;
            if (Decimals(longer) <= Decimals(otherText))
            {
                return longer;
            }
        }

        return text;
    }
}
