using System.Globalization;
using System.Text;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// What a cell's number format makes its number mean. It does not round, as showing the number would.
/// </summary>
internal sealed class NumberFormat
{
    private const double Epoch1904 = 1462;
    private const double LastDay = 2_958_465;

    // By hundredths, what follows the whole part: "", ".01", ... ".1", ... ".99".
    private static readonly string[] Fractions = new IndexRange(100).Map(hundredths =>
        ("." + hundredths.ToString("00", CultureInfo.InvariantCulture)).TrimEnd('0').TrimEnd('.')
    );

    // Placeholders and date codes in lower case, then the text that is shown as it stands.
    private readonly string codes;
    private readonly string literal;
    private readonly int packedDigits;
    private readonly bool isElapsed;

    public NumberFormat(string format)
    {
        StringBuilder plain = new();
        StringBuilder shown = new();
        int colon = -1;
        for (int at = 0; at < format.Length && format[at] != ';'; at++)
        {
            int end = format[at] switch
            {
                '"' => format.IndexOf('"', at + 1),
                '[' => format.IndexOf(']', at + 1),
                '\\' or '_' or '*' => at + 1,
                _ => at,
            };
            if (end < 0 || end >= format.Length)
            {
                break;
            }

            string piece = format[at..(end + 1)].ToLowerInvariant();
            string inner = piece.Trim('"', '[', ']', '\\');
            bool elapsed = piece[0] == '[' && inner.Length > 0 && inner.All(code => code is 'h' or 'm' or 's');
            colon = inner == ":" && colon < 0 ? plain.Length : colon;
            isElapsed |= elapsed;
            plain.Append(elapsed || end == at ? inner : "");
            shown.Append(piece[0] is '"' or '\\' or '+' or '>' ? inner : "");
            at = end;
        }

        codes = plain.Replace("general", "0").ToString();
        literal = shown.ToString().Trim(' ', '(', ')', '.');
        IsTime = isElapsed || codes.Contains('h') || codes.Contains('s');
        IsDate = codes.Contains('d') || codes.Contains('y') || (codes.Contains('m') && !IsTime);
        IsScaled = codes.TrimEnd(' ', ')') is [.., '0' or '#' or ',', ','];
        bool showsWord = !IsDate && !IsTime && !IsScaled && literal.Length > 0 && literal.Any(char.IsLetter);
        UnknownWord = showsWord && NumberText.Parse(Encoding.UTF8.GetBytes($"1 {literal}")) is null ? literal : null;
        packedDigits =
            colon > 0 && colon < codes.Length && !IsTime ? codes[colon..].Count(code => code is '0' or '#') : 0;
    }

    public static NumberFormat General { get; } = new("General");

    /// <summary>Whether commas after the digits show the number in thousands or millions.</summary>
    public bool IsScaled { get; }

    /// <summary>A word shown beside the number that is no unit or currency; null if there is none.</summary>
    public string? UnknownWord { get; }

    private bool IsDate { get; }

    private bool IsTime { get; }

    /// <summary>The formats that a workbook names by number, as far as they bear on the meaning.</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new("0%"),
            (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58) => new("yyyy-mm-dd"),
            18 or 19 => new("h:mm AM/PM"),
            20 or 32 => new("h:mm"),
            21 or 33 or 45 or 47 => new("h:mm:ss"),
            46 => new("[h]:mm:ss"),
            _ => General,
        };

    public string Text(double value, bool from1904)
    {
        if (this == General)
        {
            return Digits(value);
        }

        // A cell shown as h:mm may hide whole days: a few of them are a duration, and years of them a date.
        bool hidesDate = IsTime && !isElapsed && value > 2 * Epoch1904;
        if ((IsDate || hidesDate) && value is >= 0 and <= LastDay - Epoch1904)
        {
            return Moment(value + (from1904 ? Epoch1904 : 0));
        }

        if (IsTime && Math.Abs(value) < LastDay)
        {
            return Duration(value);
        }

        if (packedDigits is 2 or 4 && double.IsInteger(value) && value is >= 0 and < 1e12)
        {
            return value.ToString(packedDigits == 2 ? @"0\:00" : @"0\:00\:00", CultureInfo.InvariantCulture);
        }

        return codes.Contains('%') ? Digits(100 * value) + "%" : WithLiteral(Digits(value));
    }

    // Excel shows fifteen digits; the rest is the rounding of its formulas, which would turn a count of 3 into
    // 3.0000000000000004.
    private static string Digits(double value)
    {
        // Most values are whole, or have a decimal or two, and need none of the general formatter's long arithmetic.
        long hundredths = value is >= 1 and < 1e12 ? (long)((100 * value) + 0.5) : 0;
        if (hundredths == 0 || hundredths / 100.0 != value)
        {
            return value == 0 && double.IsPositive(value) ? "0" : value.ToString("G15", CultureInfo.InvariantCulture);
        }

        return (hundredths / 100).ToString(CultureInfo.InvariantCulture) + Fractions[hundredths % 100];
    }

    private static string Moment(double days)
    {
        DateTime moment = DateTime.FromOADate(0).AddSeconds(Math.Round(days * 86_400));
        return moment.ToString(
            moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
    }

    private string WithLiteral(string digits) =>
        literal switch
        {
            "+" or ">" when !codes.StartsWith('+') => digits + "+",
            "%" => digits + "%",
            _ when UnitWords.Name(literal) is not null => $"{digits} {literal}",
            _ => digits,
        };

    private string Duration(double days)
    {
        long milliseconds = (long)Math.Round(Math.Abs(days) * 86_400_000);
        long seconds = milliseconds % 60_000;
        return FormattableString.Invariant(
                $"{(days < 0 ? "-" : "")}{milliseconds / 3_600_000}:{milliseconds / 60_000 % 60:00}"
            ) + (seconds > 0 || codes.Contains('s') ? FormattableString.Invariant($":{seconds / 1000.0:00.###}") : "");
    }
}
