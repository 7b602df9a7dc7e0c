using System.Globalization;
using System.Text;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Workflows;

/// <summary>
/// Reads a flag's number as a cell's is read, but always with a decimal point. Each gives null for text that is not of
/// its kind.
/// </summary>
internal static class Typed
{
    /// <summary>"2000", "2,000" or "2e3".</summary>
    public static double? Number(string text) =>
        Plain(text) ?? ValueIf(text, cell => cell is { Symbol: "", IsDuration: false });

    /// <summary>The same, or "50h", "2,000 miles" or "1:30", which is in hours.</summary>
    public static double? Exposure(string text) => Number(text) ?? ValueIf(text, cell => UnitOf(cell) is not null);

    /// <summary>A number with no unit, or with this one.</summary>
    public static double? In(string unit, string text) =>
        Number(text) ?? ValueIf(text, cell => UnitOf(cell)?.Split(' ')[^1] == unit);

    public static double? Hours(string text) => In("hours", text);

    /// <summary>A number, or "$4M". A bare "2M" is not one, since it is what a shell makes of $12M.</summary>
    public static double? Dollars(string text) =>
        Number(text) ?? ValueIf(text, cell => cell is { Symbol: "$", IsDuration: false });

    /// <summary>The unit that the text names or implies, in the plural.</summary>
    public static string? UnitOf(string text) => Plain(text) is null && Cell(text) is { } cell ? UnitOf(cell) : null;

    private static string? UnitOf(NumberText cell) =>
        cell switch
        {
            { IsDuration: true, Symbol: "" or "hours" } => "hours",
            { IsDuration: false, HasUnit: true } => cell.Symbol,
            _ => null,
        };

    // Tried first, so that a plain number does not load the vocabulary of units.
    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x)
            ? x
            : null;

    private static NumberText? Cell(string text) =>
        NumberText.Parse(Encoding.UTF8.GetBytes(text.Trim())) is { Qualifier: Qualifier.None } cell ? cell : null;

    private static double? ValueIf(string text, Func<NumberText, bool> fits) =>
        Cell(text) is { } cell && fits(cell) ? cell.Value(DecimalMark.Point) : null;
}
