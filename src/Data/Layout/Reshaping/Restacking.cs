using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Layout;

/// <summary>
/// Copies a table with one column changed or added. Every row and every other column keeps its place.
/// </summary>
internal static class Restacking
{
    public static Frame Append(Frame frame, string heading, Func<int, string> cell) =>
        Replace(frame, frame.Header.Headers.Length, heading, cell);

    /// <param name="frame">The table.</param>
    /// <param name="column">Which column.</param>
    /// <param name="heading">Its new heading, or null to keep the old.</param>
    /// <param name="cell">Its text for each data row of the sheet.</param>
    public static Frame Replace(Frame frame, int column, string? heading, Func<int, string> cell)
    {
        Sheet old = frame.Sheet;
        Header[] headers = frame.Header.Headers;
        int width = Math.Max(headers.Length, column + 1);
        CheckSize(frame.Remarks.File, (long)old.RowCount * width);
        HashSet<int> data = [.. frame.Rows];
        Sheet sheet = old.Blank();
        for (int row = 0; row < old.RowCount; row++)
        {
            for (int each = 0; each < width; each++)
            {
                if (each == column)
                {
                    sheet.Add(data.Contains(row) ? cell(row) : "");
                }
                else
                {
                    sheet.Add(old, row, each);
                }
            }

            sheet.EndRow(old.Line(row), evenIfEmpty: true);
        }

        Header[] renamed = new IndexRange(width).Map(each =>
            each == column && heading is not null ? new Header(heading) : headers[each]
        );
        return frame with { Sheet = sheet, Header = frame.Header with { Headers = renamed } };
    }

    public static void CheckSize(InputFile file, long cells)
    {
        if (cells > Limits.StackedCells)
        {
            throw file.Refusal(
                "laid out with one record to a row, "
                    + $"the table makes more than the limit of {Format.Exact(Limits.StackedCells)} cells. "
                    + "Remove unused columns, or give each record a row of its own under one row of headings."
            );
        }
    }
}
