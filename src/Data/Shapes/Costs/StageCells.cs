using System.Globalization;
using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>
/// The numbers of a cost table, in which a program's later stages may leave what they share with its first one empty,
/// as merged cells export.
/// </summary>
internal sealed class StageCells(Table table, string[] programs)
{
    public string[] Programs => programs;

    /// <summary>A column that every row must fill.</summary>
    public static double?[] Own(Column column, double unit = 1) =>
        InRange(column, Array.ConvertAll(column.Numbers(Sign.Positive), value => (double?)value), unit);

    /// <summary>A column that a stage may take from the one above. All null if there is no such column.</summary>
    public double?[] Shared(Column? column, double unit = 1, bool required = true) =>
        column is null
            ? new double?[programs.Length]
            : FillDown(column, InRange(column, column.OptionalNumbers(Sign.Positive), unit), required);

    public double?[] Grades(Column? column) =>
        column is null
            ? new double?[programs.Length]
            : FillDown(column, Array.ConvertAll(column.OptionalCounts(), grade => (double?)grade), required: true);

    /// <summary>A column of years, with null where a program's first row is empty.</summary>
    public int?[] Years(Column column)
    {
        double?[] years = table.Rows.Map(row => (double?)YearText.Of(column.Text(row)));
        foreach (int row in table.Rows.Where(row => years[row] is null && !column.IsMissing(row)))
        {
            column.Reject(
                row,
                $"must be one year from {PriceIndex.FirstYear} to {PriceIndex.LastYear}, "
                    + "such as 2024 or FY24. "
                    + $"If the column is not the year of the dollars, leave it out with --column {column.Role}="
            );
        }

        return Array.ConvertAll(FillDown(column, years, required: false), year => (int?)year);
    }

    private static double?[] InRange(Column column, double?[] values, double unit)
    {
        for (int row = 0; row < values.Length; row++)
        {
            // Rounded, so that 0.0316 million is saved as 31600 and not as 31600.000000000004.
            values[row] =
                unit != 1 && values[row] is > 0 and var value
                    ? double.Parse(
                        (value * unit).ToString("G15", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    )
                    : values[row];
            if (values[row] is < Magnitude.Least or > Magnitude.Most)
            {
                column.Reject(
                    row,
                    $"must be from {Format.Exact(Magnitude.Least / unit)} to "
                        + $"{Format.Exact(Magnitude.Most / unit)}"
                );
            }
        }

        return values;
    }

    private double?[] FillDown(Column column, double?[] values, bool required)
    {
        List<int> filled = [];
        for (int row = 0; row < values.Length; row++)
        {
            if (
                values[row] is null
                && row > 0
                && programs[row] == programs[row - 1]
                && column.Text(row).Length == 0
                && values[row - 1] is { } above
            )
            {
                values[row] = above;
                filled.Add(row);
            }
            else if (values[row] is null && required)
            {
                column.Reject(row, "must be a number. Fill it in, or delete the row");
            }
        }

        if (filled.Count > 0)
        {
            table.Note(
                $"Empty cells of '{column.Header}' took the value of the same program's row above "
                    + $"({table.Place(filled)})."
            );
        }

        return values;
    }
}
