using System.Globalization;
using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>What stands beside a number to qualify it.</summary>
internal enum Qualifier
{
    None,

    /// <summary>"100*" or "100†".</summary>
    Footnote,

    /// <summary>"300+" or ">300".</summary>
    OrMore,

    /// <summary>"&lt;300".</summary>
    OrLess,
}

/// <summary>A number as people write it, taken apart: "-$1,250.50", "$12M", "80 %", "12.5 hrs", "1:16".</summary>
/// <param name="Digits">The digits with their separators and exponent.</param>
/// <param name="Negative">Whether it has a minus sign or an accountant's brackets.</param>
/// <param name="Symbol">The currency sign, "%", the name of the unit, or nothing.</param>
internal readonly record struct NumberText(string Digits, bool Negative, string Symbol)
{
    private const int Longest = 64;

    // The first byte of a full-width digit.
    private const byte FullWidthLead = 0xEF;

    // Up to this many digits make a whole number that a double holds exactly.
    private const int ExactDigits = 15;

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
    ];

    public Qualifier Qualifier { get; private init; }

    /// <summary>
    /// Whether it is a sum that spells out its thousands or millions, which <see cref="Digits"/> then include.
    /// </summary>
    public bool HasMultiple { get; private init; }

    public bool IsDuration => Digits.Contains(':');

    public bool IsPercent => Symbol == "%";

    public bool HasUnit => Symbol.Length > 1 && char.IsLower(Symbol[0]);

    /// <summary>Null if the cell is not a number in any convention.</summary>
    public static NumberText? Parse(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > Longest || !(HasDigit(cell) || cell.IndexOf(FullWidthLead) >= 0))
        {
            return null;
        }

        (string text, Qualifier qualifier) = Qualified(Unwrapped(Encoding.UTF8.GetString(cell)));
        text = SpeltDuration.AsClock(text) ?? text;
        bool bracketed = text is ['(', .., ')'];
        text = bracketed ? text[1..^1] : text;
        int first = 0;
        int last = text.Length - 1;
        while (first < text.Length && text[first] is not ((>= '0' and <= '9') or '.' or ','))
        {
            first++;
        }

        while (last >= first && !char.IsAsciiDigit(text[last]))
        {
            last--;
        }

        if (last < first)
        {
            return null;
        }

        string before = text[..first].Replace(" ", "");
        string after = text[(last + 1)..].Trim().TrimEnd('.');
        bool minus = before.StartsWith('-') || before.EndsWith('-');
        if (minus || before.StartsWith('+'))
        {
            before = before.Remove(before.IndexOf(minus ? '-' : '+'), 1);
        }

        string? exponent = before.Length > 0 ? Exponent(after) : null;
        string? symbol = (before, after) switch
        {
            ("", "" or "%") => after,
            ("", _) => Currency(after) ?? UnitWords.Name(after.ToLowerInvariant()),
            _ when after.Length == 0 || exponent is not null => Currency(before),
            _ => null,
        };
        var number = new NumberText(text[first..(last + 1)] + exponent, minus || bracketed, symbol ?? "")
        {
            Qualifier = qualifier,
            HasMultiple = exponent is not null,
        };
        return symbol is not null && (number.Value(DecimalMark.Point) ?? number.Value(DecimalMark.Comma)) is not null
            ? number
            : null;
    }

    /// <summary>The ASCII form of a typographic dash, apostrophe or space, or of a full-width character.</summary>
    public static char Plain(char character) =>
        character switch
        {
            '−' or '–' or '‑' => '-',
            '’' => '\'',
            >= '！' and <= '～' => (char)(character - '！' + '!'),
            _ => char.IsWhiteSpace(character) ? ' ' : character,
        };

    public static bool LooksNumeric(ReadOnlySpan<byte> cell) => TryPlain(cell, out _, out _) || Parse(cell) is not null;

    public static bool HasDigit(ReadOnlySpan<byte> cell)
    {
        foreach (byte character in cell)
        {
            if (character is >= (byte)'0' and <= (byte)'9')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (cell.Length <= 8 && cell[0] is not (>= (byte)'0' and <= (byte)'9') && SaysMissing(cell));

    public static bool IsMissing(string word) => IsMissing(Encoding.UTF8.GetBytes(word));

    public static bool IsNone(ReadOnlySpan<byte> cell) =>
        Ascii.EqualsIgnoreCase(cell, "none"u8) || Ascii.EqualsIgnoreCase(cell, "nil"u8);

    public static bool IsInfinite(ReadOnlySpan<byte> cell) =>
        Ascii.EqualsIgnoreCase(cell, "inf"u8)
        || Ascii.EqualsIgnoreCase(cell, "infinity"u8)
        || cell.SequenceEqual("∞"u8);

    /// <summary>
    /// The fast way for digits with at most one point. Up to fifteen of them, one division is exactly rounded.
    /// </summary>
    public static bool TryPlain(ReadOnlySpan<byte> cell, out double value, out bool hasPoint)
    {
        long digits = 0;
        int point = -1;
        for (int at = 0; at < cell.Length; at++)
        {
            int digit = cell[at] - '0';
            if ((uint)digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (cell[at] == '.' && point < 0 && cell.Length > 1)
            {
                point = at;
            }
            else
            {
                value = 0;
                hasPoint = false;
                return false;
            }
        }

        hasPoint = point >= 0;
        value = digits;
        if (cell.Length > ExactDigits)
        {
            return cell.Length <= Longest && double.TryParse(cell, CultureInfo.InvariantCulture, out value);
        }

        value = hasPoint ? value / PowersOfTen[cell.Length - 1 - point] : value;
        return !cell.IsEmpty;
    }

    /// <summary>
    /// The value if this is the decimal mark, or null. A duration is in units of its first part, and a percentage is
    /// not yet divided.
    /// </summary>
    public double? Value(DecimalMark mark)
    {
        double? value = IsDuration ? Duration(mark) : Decimal(Digits, mark);
        return Negative ? 0 - value : value;
    }

    private static bool SaysMissing(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(cell).ToLowerInvariant()
            is "na"
                or "n/a"
                or "n.a."
                or "nan"
                or "null"
                or "unknown"
                or "-"
                or "--"
                or "–"
                or "—"
                or "*"
                or "."
                or "?"
                or "<na>"
                or "unk";

    private static double? Decimal(string text, DecimalMark mark)
    {
        char point = mark == DecimalMark.Point ? '.' : ',';
        char group = mark == DecimalMark.Point ? ',' : '.';
        int end = text.AsSpan().IndexOfAny(point, 'e', 'E') is >= 0 and var at ? at : text.Length;
        string[] groups = text[..end].Split(group, ' ', '\'');
        string rest = text[end..];
        string plain = string.Concat(groups) + rest.Replace(point, '.');
        if ((groups.Length > 1 && !AreThousands(groups, mark)) || rest.Contains(group))
        {
            return null;
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain, Styles, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
    }

    // Thousands come in threes, or in India in twos and then a three.
    private static bool AreThousands(string[] groups, DecimalMark mark)
    {
        bool Middle(int length) => Array.TrueForAll(groups[1..^1], group => group.Length == length);
        return groups[0] is [not '0', ..] and { Length: <= 3 }
            && groups[^1].Length == 3
            && (Middle(3) || (mark == DecimalMark.Point && groups[0].Length < 3 && Middle(2)));
    }

    private double? Duration(DecimalMark mark)
    {
        string[] parts = Digits.Split(':');
        double? whole = Decimal(parts[0], mark);
        double? second = Sixtieths(parts[1], mark);
        double? third = parts.Length > 2 ? Sixtieths(parts[2], mark) : 0;
        return parts.Length <= 3 && whole % 1 == 0 && (parts.Length == 2 || second % 1 == 0)
            ? ((3600 * whole) + (60 * second) + third) / 3600
            : null;
    }

    // "1:5" could be five minutes or fifty.
    private static double? Sixtieths(string part, DecimalMark mark) =>
        part.Length >= 2
        && char.IsAsciiDigit(part[0])
        && char.IsAsciiDigit(part[1])
        && Decimal(part, mark) is < 60 and var value
            ? value
            : null;

    private static (string Number, Qualifier Qualifier) Qualified(string text) =>
        text switch
        {
            [.., '*' or '†' or '‡'] => (text.TrimEnd('*', '†', '‡', ' '), Qualifier.Footnote),
            [.., '+'] => (text[..^1], Qualifier.OrMore),
            ['>' or '≥', ..] => (text[1..], Qualifier.OrMore),
            ['<' or '≤', ..] => (text[1..], Qualifier.OrLess),
            _ => (text, Qualifier.None),
        };

    private static string? Exponent(string multiple) =>
        multiple.ToLowerInvariant() switch
        {
            "k" or "thousand" => "e3",
            "m" or "mm" or "mil" or "million" => "e6",
            "b" or "bn" or "billion" => "e9",
            _ => null,
        };

    private static string? Currency(string text) =>
        text.ToUpperInvariant() switch
        {
            "USD" or "US$" => "$",
            ("EUR" or "GBP" or "CAD" or "AUD" or "CHF") and var code => code,
            [var sign] when char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol => text,
            _ => null,
        };

    // Excel keeps a number as text with ="12" or '12.
    private static string Unwrapped(string text)
    {
        char[] characters = (text is ['=', '"', .., '"'] ? text[2..^1] : text.TrimStart('\'')).ToCharArray();
        for (int at = 0; at < characters.Length; at++)
        {
            characters[at] = Plain(characters[at]);
        }

        return new string(characters);
    }
}
