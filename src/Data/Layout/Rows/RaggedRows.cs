using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>
/// Catches the rows of a text file whose cells have slipped to the right, as an unquoted "1,250" makes them.
/// </summary>
internal static class RaggedRows
{
    /// <summary><paramref name="labels"/> are the columns that may be read as names.</summary>
    public static void Check(Body body, int[] rows, int[] labels, Rejections rejections)
    {
        Sheet sheet = body.Sheet;
        int width = body.Header.Headers.Length;
        int last = Array.FindLastIndex(body.Header.Headers, header => header.Text.Length > 0);
        if (sheet.Delimiter is not { } delimiter)
        {
            return;
        }

        bool lastIsUnused = Array.IndexOf(labels, last) < 0 && !body.IsAmount(last);
        int? usual = null;
        List<int> unheaded = [];
        foreach (int row in rows)
        {
            if (sheet.Width(row) <= width)
            {
                if (last + 1 < width && delimiter == ',' && NumberText.LooksNumeric(sheet[row, last + 1]))
                {
                    unheaded.Add(row);
                }
            }
            else if (
                !rejections.IsFull(-1) && HasSlipped(sheet, row, last, lastIsUnused, usual ??= rows.Min(sheet.Width))
            )
            {
                rejections.Add(
                    sheet.Line(row),
                    -1,
                    $"{body.Describe(row)}: there are {sheet.Width(row)} cells under {width} headings. "
                        + "Put quotes round any cell that holds "
                        + $"{(delimiter == '\t' ? "a tab" : $"'{delimiter}'")}, or give every column a heading"
                );
            }
        }

        if (unheaded.Count > 0)
        {
            body.Remarks.Warn(
                "cells_without_heading",
                $"ignored a number beyond the last heading on {sheet.Place(unheaded)}. "
                    + "Check that no comma has split a cell in two."
            );
        }
    }

    // Commas in closing remarks do no harm, nor does a delimiter at the end of every line.
    private static bool HasSlipped(Sheet sheet, int row, int last, bool lastIsUnused, int usualWidth)
    {
        bool spills = sheet.Columns(row).Skip(last + 1).Any(column => !sheet.IsEmpty(row, column));
        bool numeric = NumberText.LooksNumeric(sheet[row, last]);
        if (spills)
        {
            return !lastIsUnused || numeric || sheet.IsEmpty(row, last);
        }

        return lastIsUnused && numeric && (sheet.Width(row) > usualWidth || sheet.RowCount == 2);
    }
}
