using System.Globalization;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>The unit of a column of money, as the number of dollars in it.</summary>
internal enum MoneyUnit
{
    Dollars = 1,
    Thousands = 1_000,
    Millions = 1_000_000,
    Billions = 1_000_000_000,
}

/// <summary>What a heading such as "Investment (FY03 $M)" says about its money.</summary>
internal sealed record MoneyHeading(MoneyUnit? Unit, int? DollarYear, bool OtherCurrency)
{
    /// <summary>
    /// The column's money. Cells such as "$12M" are read as dollars whatever the heading, so no other cell may lean on
    /// it.
    /// </summary>
    public static MoneyHeading Of(Table table, Column column)
    {
        MoneyHeading heading = Parse(column.Header);
        if (
            heading.Unit > MoneyUnit.Dollars
            && table.SheetRows.Any(row => table.Sheet.Has(row, column.Index, CellTraits.ShownScaled))
        )
        {
            // The heading describes a format that shows whole dollars in thousands or millions.
            heading = heading with { Unit = MoneyUnit.Dollars };
        }

        if (!table.Rows.Any(row => column.Number(row) is { HasMultiple: true }))
        {
            return heading;
        }

        var sums = table
            .Rows.Select(row => (Row: row, Sum: column.Number(row)))
            .Where(cell => cell.Sum is not null)
            .ToList();
        foreach (var (row, sum) in sums)
        {
            if (
                sum is { HasMultiple: false, Digits: not "0" } plain
                && (plain.Symbol.Length == 0 || heading.Unit > MoneyUnit.Dollars)
            )
            {
                column.Reject(row, "has no unit, though other sums in the column have. Write it like $450K or $12M");
            }
        }

        bool foreign = heading.OtherCurrency || sums.Exists(cell => cell.Sum!.Value.Symbol is not ("$" or ""));
        return heading with { Unit = MoneyUnit.Dollars, OtherCurrency = foreign };
    }

    public static MoneyHeading Parse(string heading)
    {
        string[] words = string.Concat(heading.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        MoneyUnit? unit = heading.Contains('$') ? MoneyUnit.Dollars : null;
        foreach (string word in words)
        {
            if (UnitOf(word) is { } named && !(unit > named))
            {
                unit = named;
            }
        }

        bool other =
            heading.Any(c => c != '$' && char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol)
            || words.Any(word => word is "eur" or "gbp" or "euros" or "pounds");
        return new MoneyHeading(unit, YearText.In(heading), other);
    }

    private static MoneyUnit? UnitOf(string word) =>
        word switch
        {
            "usd" or "dollars" => MoneyUnit.Dollars,
            "k" or "kusd" or "thousand" or "thousands" or "000" or "000s" or "1000" or "1000s" or "x1000" =>
                MoneyUnit.Thousands,
            "m" or "mm" or "mn" or "mil" or "musd" or "million" or "millions" => MoneyUnit.Millions,
            "b" or "bn" or "billion" or "billions" => MoneyUnit.Billions,
            _ => null,
        };
}
