using System.Buffers;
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

    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    public Qualifier Qualifier { get; private init; }

    /// <summary>Whether it is a sum that spells out its thousands or millions, which <see cref="Digits"/> then include.</summary>
    public bool HasMultiple { get; private init; }

    public bool IsDuration => Digits.Contains(':');

    public bool IsPercent => Symbol == "%";

    public bool HasUnit => Symbol.Length > 1 && char.IsLower(Symbol[0]);

    /// <summary>Null if the cell is not a number in any convention.</summary>
    public static NumberText? Parse(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > Longest || !(cell.ContainsAnyInRange((byte)'0', (byte)'9') || cell.Contains((byte)0xEF)))
        {
            return null;
        }

        (string text, Qualifier qualifier) = Qualified(Unwrapped(Encoding.UTF8.GetString(cell)));
        text = SpeltDuration.AsClock(text) ?? text;
        bool bracketed = text is ['(', .., ')'];
        text = bracketed ? text[1..^1] : text;
        int first = text.AsSpan().IndexOfAny(DigitsAndMarks), last = text.AsSpan().LastIndexOfAnyInRange('0', '9');
        if (first < 0 || last < first)
        {
            return null;
        }

        string before = text[..first].Replace(" ", ""), after = text[(last + 1)..].Trim().TrimEnd('.');
        bool minus = before.StartsWith('-') || before.EndsWith('-');
        before = minus ? before.Remove(before.IndexOf('-'), 1) : before.StartsWith('+') ? before[1..] : before;
        string? exponent = before.Length > 0 ? Exponent(after) : null;
        string? symbol = before.Length > 0 ? (after.Length == 0 || exponent is not null ? Currency(before) : null)
            : after is "" or "%" ? after : Currency(after) ?? UnitWords.Name(after.ToLowerInvariant());
        var number = new NumberText(text[first..(last + 1)] + exponent, minus || bracketed, symbol ?? "")
        {
            Qualifier = qualifier,
            HasMultiple = exponent is not null,
        };
        return symbol is not null && (number.Value(DecimalMark.Point) ?? number.Value(DecimalMark.Comma)) is not null ? number : null;
    }

    /// <summary>The ASCII form of a typographic dash, apostrophe or space, or of a full-width character.</summary>
    public static char Plain(char character) => character switch
    {
        '−' or '–' or '‑' => '-',
        '’' => '\'',
        >= '！' and <= '～' => (char)(character - '！' + '!'),
        _ => char.IsWhiteSpace(character) ? ' ' : character,
    };

    public static bool LooksNumeric(ReadOnlySpan<byte> cell) => TryPlain(cell, out _, out _) || Parse(cell) is not null;

    /// <summary>Whether the cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell) => cell.IsEmpty || (cell.Length <= 8 && !char.IsAsciiDigit((char)cell[0])
        && Encoding.UTF8.GetString(cell).ToLowerInvariant() is "na" or "n/a" or "n.a." or "nan" or "null" or "unknown" or "-" or "--" or "–" or "—"
            or "*" or "." or "?" or "<na>" or "unk");

    public static bool IsMissing(string word) => IsMissing(Encoding.UTF8.GetBytes(word));

    public static bool IsNone(ReadOnlySpan<byte> cell) => Ascii.EqualsIgnoreCase(cell, "none"u8) || Ascii.EqualsIgnoreCase(cell, "nil"u8);

    public static bool IsInfinite(ReadOnlySpan<byte> cell) =>
        Ascii.EqualsIgnoreCase(cell, "inf"u8) || Ascii.EqualsIgnoreCase(cell, "infinity"u8) || cell.SequenceEqual("∞"u8);

    /// <summary>
    /// The fast way for up to fifteen digits with at most one point, where one division is exactly rounded.
    /// <paramref name="decimals"/> is -1 with no point.
    /// </summary>
    public static bool TryPlain(ReadOnlySpan<byte> cell, out double value, out int decimals)
    {
        long digits = 0, scale = 1;
        (value, decimals) = (0, -1);
        foreach (byte character in cell)
        {
            if (character == '.' && decimals < 0 && cell.Length > 1)
            {
                decimals = 0;
            }
            else if ((uint)(character - '0') > 9)
            {
                return false;
            }
            else
            {
                digits = (10 * digits) + (character - '0');
                (scale, decimals) = decimals < 0 ? (scale, decimals) : (10 * scale, decimals + 1);
            }
        }

        value = (double)digits / scale;
        return cell.Length is > 0 and <= Longest && (cell.Length <= 15 || double.TryParse(cell, CultureInfo.InvariantCulture, out value));
    }

    /// <summary>The value if this is the decimal mark, or null. A duration is in units of its first part, and a percentage is not yet divided.</summary>
    public double? Value(DecimalMark mark)
    {
        double? value = IsDuration ? Duration(mark) : Decimal(Digits, mark);
        return Negative ? 0 - value : value;
    }

    private static double? Decimal(string text, DecimalMark mark)
    {
        (char point, char group) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        int end = text.AsSpan().IndexOfAny(point, 'e', 'E') is >= 0 and var at ? at : text.Length;
        string[] groups = text[..end].Split(group, ' ', '\'');
        string rest = text[end..], plain = string.Concat(groups) + rest.Replace(point, '.');
        return (groups.Length == 1 || AreThousands(groups, mark)) && !rest.Contains(group)
            && double.TryParse(plain, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null;
    }

    // Thousands come in threes, or in India in twos and then a three.
    private static bool AreThousands(string[] groups, DecimalMark mark)
    {
        bool Middle(int length) => Array.TrueForAll(groups[1..^1], group => group.Length == length);
        return groups[0] is [not '0', ..] and { Length: <= 3 } && groups[^1].Length == 3
            && (Middle(3) || (mark == DecimalMark.Point && groups[0].Length < 3 && Middle(2)));
    }

    private double? Duration(DecimalMark mark)
    {
        string[] parts = Digits.Split(':');
        double? whole = Decimal(parts[0], mark), second = Sixtieths(parts[1], mark), third = parts.Length > 2 ? Sixtieths(parts[2], mark) : 0;
        return parts.Length <= 3 && whole % 1 == 0 && (parts.Length == 2 || second % 1 == 0) ? ((3600 * whole) + (60 * second) + third) / 3600 : null;
    }

    // "1:5" could be five minutes or fifty.
    private static double? Sixtieths(string part, DecimalMark mark) =>
        part.Length >= 2 && char.IsAsciiDigit(part[0]) && char.IsAsciiDigit(part[1]) && Decimal(part, mark) is < 60 and var value ? value : null;

    private static (string Number, Qualifier Qualifier) Qualified(string text) => text switch
    {
        [.., '*' or '†' or '‡'] => (text.TrimEnd('*', '†', '‡', ' '), Qualifier.Footnote),
        [.., '+'] => (text[..^1], Qualifier.OrMore),
        ['>' or '≥', ..] => (text[1..], Qualifier.OrMore),
        ['<' or '≤', ..] => (text[1..], Qualifier.OrLess),
        _ => (text, Qualifier.None),
    };

    private static string? Exponent(string multiple) => multiple.ToLowerInvariant() switch
    {
        "k" or "thousand" => "e3",
        "m" or "mm" or "mil" or "million" => "e6",
        "b" or "bn" or "billion" => "e9",
        _ => null,
    };

    private static string? Currency(string text) =>
        text.ToUpperInvariant() is "USD" or "US$" ? "$"
        : text.ToUpperInvariant() is "EUR" or "GBP" or "CAD" or "AUD" or "CHF" ? text.ToUpperInvariant()
        : text.Length == 1 && char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol ? text : null;

    // Excel keeps a number as text with ="12" or '12.
    private static string Unwrapped(string text) => string.Concat((text is ['=', '"', .., '"'] ? text[2..^1] : text.TrimStart('\'')).Select(Plain));
}
