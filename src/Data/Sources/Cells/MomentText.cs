using System.Globalization;
using System.Text;

namespace RelInvest.Data.Sources.Cells;

/// <summary>Which comes first in a date such as 3/4/2024.</summary>
internal enum DateOrder
{
    MonthFirst,
    DayFirst,
}

/// <summary>Dates, timestamps and times of day, as hours from the start of the calendar or of the day.</summary>
internal static class MomentText
{
    public const double Day = 24;

    private const int Longest = 40;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    public static bool LooksLikeOne(ReadOnlySpan<byte> cell) =>
        (Date(cell, DateOrder.MonthFirst) ?? Date(cell, DateOrder.DayFirst)) is not null;

    public static double? Date(string text, DateOrder order) => Date(Encoding.UTF8.GetBytes(text), order);

    /// <summary>
    /// A date, with or without a time of day; null for anything else. A month, as in "Oct-23", is its first day.
    /// </summary>
    public static double? Date(ReadOnlySpan<byte> cell, DateOrder order)
    {
        if (cell.Length is < 5 or > Longest || !NumberText.HasDigit(cell))
        {
            return null;
        }

        if (
            cell is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _]
            && int.TryParse(cell[..4], out int year)
            && int.TryParse(cell[5..7], out int month)
            && int.TryParse(cell[8..], out int day)
        )
        {
            return Midnight(year, month, day);
        }

        return NumberText.TryPlain(cell, out _, out _)
            ? null
            : InWords(Encoding.UTF8.GetString(cell).ToLowerInvariant(), order);
    }

    /// <summary>"13:30", "1:30 PM" or "1330Z"; with <paramref name="packed"/>, a bare 1330 or 830 too.</summary>
    public static double? TimeOfDay(string text, bool packed)
    {
        string lower = text.ToLowerInvariant().Replace("a.m.", "am").Replace("p.m.", "pm");
        string digits = lower.TrimEnd("abcdefghijklmnopqrstuvwxyz ".ToCharArray());
        string suffix = lower[digits.Length..].Trim();
        bool twelveHour = suffix is "am" or "pm";
        if (!twelveHour && suffix is not ("" or "z" or "l" or "h" or "hrs" or "utc" or "gmt"))
        {
            return null;
        }

        string[] parts = digits.Split(':');
        if (parts.Length == 1 && !twelveHour)
        {
            bool isPacked = digits.Length is > 0 and <= 4 && (packed || suffix is "z" or "l");
            parts = isPacked ? [digits.PadLeft(4, '0')[..2], digits.PadLeft(4, '0')[2..]] : [];
        }

        if (parts.Length is 0 or > 3)
        {
            return null;
        }

        double[] values = Array.ConvertAll(parts, part =>
            double.TryParse(part, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
                ? value
                : double.NaN
        );
        double minutes = values.Length > 1 ? values[1] : 0;
        double seconds = values.Length > 2 ? values[2] : 0;
        if (!double.IsInteger(values[0]) || minutes is not (>= 0 and < 60) || seconds is not (>= 0 and < 60))
        {
            return null;
        }

        double hour = suffix switch
        {
            "am" => values[0] % 12,
            "pm" => (values[0] % 12) + 12,
            _ => values[0],
        };
        double time = hour + (minutes / 60) + (seconds / 3600);
        return time is >= 0 and <= Day && (!twelveHour || values[0] <= 12) ? time : null;
    }

    public static string Text(double moment) =>
        DateTime.MinValue.AddHours(moment).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static double? InWords(string text, DateOrder order)
    {
        // A military date-time group: 041530Z MAR 24.
        if (text.Length > 9 && text[..6].All(char.IsAsciiDigit) && char.IsAsciiLetter(text[6]))
        {
            return Calendar($"{text[..2]} {text[7..]}", order) + TimeOfDay(text[2..6], packed: true);
        }

        int colon = text.IndexOf(':');
        if (colon > 0)
        {
            int start = text.LastIndexOfAny([' ', 't'], colon);
            return start > 0 ? Calendar(text[..start], order) + TimeOfDay(text[(start + 1)..], packed: false) : null;
        }

        int space = text.LastIndexOf(' ');
        return Calendar(text, order)
            ?? (space > 0 ? Calendar(text[..space], order) + TimeOfDay(text[(space + 1)..], packed: true) : null);
    }

    private static double? Calendar(string text, DateOrder order)
    {
        List<string> parts = Parts(text);
        if (parts.Count > 0 && NameIn(Weekdays, parts[0]) > 0)
        {
            parts.RemoveAt(0);
        }

        int named = parts.FindIndex(part => NameIn(Months, part) > 0);
        int month = named < 0 ? 0 : NameIn(Months, parts[named]);
        if (named >= 0)
        {
            parts.RemoveAt(named);
        }

        string[] numbers = [.. parts];
        if (!Array.TrueForAll(numbers, part => part.Length <= 4 && char.IsAsciiDigit(part[0])))
        {
            return null;
        }

        int[] n = Array.ConvertAll(numbers, part => int.Parse(part, CultureInfo.InvariantCulture));
        bool yearFirst = numbers is [{ Length: 4 }, ..];
        bool yearLast = numbers is [.., { Length: 2 or 4 }];
        bool punctuated = !text.Trim().Contains(' ') && !text.Contains(',');
        return (named >= 0, n.Length) switch
        {
            (true, 2) when yearFirst => Midnight(n[0], month, n[1]),
            (true, 2) when yearLast => Midnight(n[1], month, n[0]),
            (true, 1) when yearFirst || (named == 0 && yearLast) => Midnight(n[0], month, 1),
            (false, 3) when punctuated && yearFirst => Midnight(n[0], n[1], n[2]),
            (false, 3) when punctuated && yearLast => order == DateOrder.DayFirst
                ? Midnight(n[2], n[1], n[0])
                : Midnight(n[2], n[0], n[1]),
            (false, 2) when yearFirst && text is [_, _, _, _, '-' or '/', _, _] => Midnight(n[0], n[1], 1),
            _ => null,
        };
    }

    /// <summary>Runs of letters and runs of digits.</summary>
    private static List<string> Parts(string text)
    {
        List<string> parts = [];
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = start + 1;
            while (
                end < text.Length
                && char.IsAsciiDigit(text[end]) == char.IsAsciiDigit(text[start])
                && char.IsLetter(text[end]) == char.IsLetter(text[start])
            )
            {
                end++;
            }

            if (char.IsLetterOrDigit(text[start]))
            {
                parts.Add(text[start..end]);
            }
        }

        return parts;
    }

    /// <summary>The place, from 1, of the name that the word spells or shortens; 0 if none.</summary>
    private static int NameIn(string[] names, string word) =>
        word.Length < 3
            ? 0
            : 1 + Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static double? Midnight(int year, int month, int day)
    {
        // Two-digit years turn over where Excel's do.
        year += year switch
        {
            >= 100 => 0,
            >= 50 => 1900,
            _ => 2000,
        };
        bool exists =
            year is >= 1900 and <= 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return exists ? Day * new DateOnly(year, month, day).DayNumber : null;
    }
}
