using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>Reads a column of money in dollars, whether its heading says $, $K or $M.</summary>
internal static class Dollars
{
    public static double[] Of(Table table, Column column, Sign sign)
    {
        double scale = Scale(table, column);
        return Array.ConvertAll(column.Numbers(sign), sum => sum * scale);
    }

    public static double?[] Optional(Table table, Column column)
    {
        double scale = Scale(table, column);
        return Array.ConvertAll(column.OptionalNumbers(Sign.NonNegative), sum => sum * scale);
    }

    private static double Scale(Table table, Column column)
    {
        MoneyHeading heading = MoneyHeading.Of(table, column);
        if (heading.DollarYear is { } year)
        {
            table.Remarks.DollarYears.Add(year);
        }

        if (heading.OtherCurrency)
        {
            table.Warn(
                "other_currency",
                $"'{column.Header}' is not in dollars. Its sums are not converted, but are shown as dollars."
            );
        }

        int scale = (int)(heading.Unit ?? MoneyUnit.Dollars);
        if (scale != 1)
        {
            table.Note($"The sums in '{column.Header}' were multiplied by {Format.Exact(scale)}, as the heading says.");
        }

        return scale;
    }
}
