using System.Globalization;
using System.Text.RegularExpressions;
using RelInvest.Calibration.Prices;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>
/// Years as cost tables and price indexes write them: 2024, FY24, "BY 2024", "2024 estimate", or a date.
/// </summary>
internal static partial class YearText
{
    /// <summary>The first year in a heading. Two digits count only after a prefix such as FY.</summary>
    public static int? In(string text) =>
        text.Any(char.IsAsciiDigit) && All(text).FirstOrDefault() is > 0 and var year ? year : null;

    /// <summary>The one year that a cell gives. A span of years gives none.</summary>
    public static int? Of(string cell) =>
        All(cell.Trim() is { Length: 2 } digits ? $"FY{digits}" : cell).Distinct().ToList() is [var only] ? only : null;

    /// <summary>Whether the cell is a year and nothing else, so that it would be one under any heading.</summary>
    public static bool IsYear(string cell) =>
        Year().Match(cell.Trim()).Length == cell.Trim().Length && In(cell) is not null;

    private static IEnumerable<int> All(string text)
    {
        const int CenturyTurns = 60;
        foreach (Match match in Year().Matches(text))
        {
            int number = int.Parse(match.Groups["digits"].Value, CultureInfo.InvariantCulture);
            if (number < 100 && Vocabulary.Of("cost.year_prefix").Has(match.Groups["prefix"].Value))
            {
                yield return number + (number < CenturyTurns ? 2000 : 1900);
            }
            else if (number is >= PriceIndex.FirstYear and <= PriceIndex.LastYear)
            {
                yield return number;
            }
        }
    }

    [GeneratedRegex(
        @"(?:(?<![A-Za-z])(?<prefix>[A-Za-z]{2})[ '’_\-]{0,2})?(?<![0-9]|[0-9]\.)(?<digits>[0-9]{4}|[0-9]{2})(?![0-9]|\.[0-9]*[1-9])"
    )]
    private static partial Regex Year();
}
