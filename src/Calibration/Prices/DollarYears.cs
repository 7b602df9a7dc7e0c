using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Calibration.Prices;

/// <summary>
/// The doubt that sums of several years raise. It follows from the rows, so a saved calibration repeats it until they
/// are converted.
/// </summary>
internal static class DollarYears
{
    public const string Mixed = "mixed_dollar_years";

    public const string Remedy = "Convert them with --price-index FILE or --inflation RATE.";

    /// <summary>"2003 dollars", or that the year is unknown.</summary>
    public static string Name(int? year) => year is null ? "dollars of an unknown year" : $"{year} dollars";

    /// <summary>The same for a table's costs, which may be of several years.</summary>
    public static string Name(CostData data) => Name(data.DatedRecords.Select(row => row.CostYear));

    public static string Name(IEnumerable<int?> years) =>
        years.Distinct().ToList() switch
        {
            [var only] => Name(only),
            var several => $"dollars of mixed years ({Span(several)})",
        };

    public static bool DifferWithinRows(CostData data) => data.DatedRecords.Any(Differs);

    /// <summary>The CER's doubts. Rows may differ in year, so long as each one's cost and APUC agree.</summary>
    public static IEnumerable<Warning> Doubts(Cer cer)
    {
        CostRecord[] rows = [.. cer.Data.DatedRecords.Where(Differs)];
        return rows is not [var first, ..]
            ? cer.Data.Doubts
            :
            [
                Doubt(
                    $"{cer.Data.Name}: cost and APUC are in different years' dollars in "
                        + $"{Format.Count(rows.Length, "row")} ({first.Program}: {first.CostYear} "
                        + $"and {first.ApucYear}), and the CER took the inflation between them for a "
                        + $"cost of reliability. {Remedy}"
                ),
                .. cer.Data.Doubts,
            ];
    }

    public static IEnumerable<Warning> Doubts(CostForm form, CostData data)
    {
        int?[] years = [.. (form.UsesApuc ? data.Years : data.DatedRecords.Select(row => row.CostYear)).Distinct()];
        string remedy = years.Contains(null)
            ? "State the missing year with --dollar-year, and convert with --price-index FILE or --inflation RATE."
            : Remedy;
        return years.Length < 2
            ? data.Doubts
            :
            [
                Doubt(
                    $"{data.Name}: the {form.Title} was fitted to dollars of mixed years ({Span(years)}) as if "
                        + $"they were one year's, so it may take inflation for a cost of reliability. {remedy}"
                ),
                .. data.Doubts,
            ];
    }

    public static Warning Doubt(string message) => new(Mixed, message) { DoubtsReading = true };

    private static bool Differs(CostRecord row) => row is { CostYear: { } cost, ApucYear: { } apuc } && cost != apuc;

    private static string Span(IReadOnlyList<int?> years)
    {
        int[] known = [.. years.OfType<int>().Order()];
        string[] named = known.Length > 2 ? [$"{known[0]} to {known[^1]}"] : Array.ConvertAll(known, year => $"{year}");
        return Format.List(years.Contains(null) ? [.. named, "one that is unknown"] : named);
    }
}
