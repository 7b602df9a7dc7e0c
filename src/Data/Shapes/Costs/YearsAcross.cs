using RelInvest.Data.Layout;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>Tables with a column for each year and a row for each series, as national accounts are published.</summary>
internal static class YearsAcross
{
    /// <summary>The row near the top that ends in a run of years, and their columns; null if there is none.</summary>
    public static (int Row, int[] Columns)? Find(Sheet sheet)
    {
        const int LeastYears = 3;
        for (int row = 0; row < Math.Min(sheet.RowCount, Limits.TitleRows); row++)
        {
            int[] years = sheet.Columns(row).FindAll(column => YearText.IsYear(sheet.Text(row, column)));
            if (years is [> 0 and var first, ..] && years.Length >= Math.Max(LeastYears, sheet.Filled(row) - first))
            {
                return (row, years);
            }
        }

        return null;
    }

    /// <summary>The sheet turned so that each year is a row; null if its years do not run across.</summary>
    public static Sheet? Turned(Remarks remarks, Sheet sheet)
    {
        if (Find(sheet) is not var (top, years))
        {
            return null;
        }

        int[] rows =
        [
            .. Enumerable
                .Range(top, sheet.RowCount - top)
                .Where(row => !sheet[row, years[^1]].IsEmpty)
                .Take(Limits.Columns),
        ];
        remarks.Note("The years run across the top, so each row below them was read as a series.");
        return Transposition.Turn(remarks.File, sheet, rows, years.Prepend(years[0] - 1));
    }
}
