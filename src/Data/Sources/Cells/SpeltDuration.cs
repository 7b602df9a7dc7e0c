using System.Globalization;

namespace RelInvest.Data.Sources.Cells;

/// <summary>Durations with words in them: "1h 30m", or "1 days 02:30:00" as pandas writes it.</summary>
internal static class SpeltDuration
{
    /// <summary>
    /// The duration as h:mm:ss; null for any other text. A lone "45m" is not one, since it could be miles.
    /// </summary>
    public static string? AsClock(string text)
    {
        if (text is not [>= '0' and <= '9', ..] || !text.AsSpan().ContainsAny("hHdD"))
        {
            return null;
        }

        ReadOnlySpan<char> rest = text.ToLowerInvariant();
        if (Take(ref rest, "days", "day") is { } days)
        {
            int colon = rest.IndexOf(':');
            return colon > 0 && Whole(rest[..colon]) is < 24 and var extra
                ? $"{(24L * days) + extra}{rest[colon..]}"
                : null;
        }

        int? hours = Take(ref rest, "hours", "hour", "hrs", "hr", "h");
        int? minutes = Take(ref rest, "minutes", "mins", "min", "m");
        int seconds = Take(ref rest, "seconds", "secs", "sec", "s") ?? 0;
        return hours is not null && minutes is not null && rest.IsEmpty ? $"{hours}:{minutes:00}:{seconds:00}" : null;
    }

    /// <summary>Takes a whole number and one of its names, longest first, off the front of the text.</summary>
    private static int? Take(ref ReadOnlySpan<char> text, params string[] names)
    {
        int digits = text.IndexOfAnyExceptInRange('0', '9');
        foreach (string name in digits > 0 ? names : [])
        {
            ReadOnlySpan<char> after = text[digits..].TrimStart(' ');
            if (after.StartsWith(name) && Whole(text[..digits]) is { } number)
            {
                text = after[name.Length..].TrimStart(", ");
                return number;
            }
        }

        return null;
    }

    private static int? Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
