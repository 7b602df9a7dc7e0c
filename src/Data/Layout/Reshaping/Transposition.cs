using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Layout;

/// <summary>Tables whose headings run down the first column, with a record in each column beside them.</summary>
internal static class Transposition
{
    /// <summary>The sheet turned so that each record is a row; null if its headings run across, as usual.</summary>
    public static Sheet? Of(Remarks remarks, Sheet sheet, HeaderSearch search)
    {
        if (
            sheet.RowCount > Limits.TitleRows
            || search.RowsHeadedAcross(sheet) is not [var top, _, ..] headed
            || IsUpright(sheet, search, headed)
        )
        {
            return null;
        }

        // The table starts at the highest row that is as full as the amounts, which names the records.
        int first = top;
        while (first > 0 && !sheet.FollowsGap(first) && sheet.Filled(first - 1) > 1)
        {
            first--;
        }

        while (
            first < top && (sheet.Filled(first) < sheet.Filled(top) - 2 || sheet[first, sheet.LastFilled(top)].IsEmpty)
        )
        {
            first++;
        }

        int[] rows = new IndexRange(first, sheet.RowCount).FindAll(row => sheet.Filled(row) > 1 || row < top);
        Sheet turned = Turn(remarks.File, sheet, rows, new IndexRange(sheet.FirstFilled(top), rows.Max(sheet.Width)));
        turned.HiddenRows.AddRange(
            new IndexRange(turned.RowCount).FindAll(row => sheet.HiddenColumns.Contains(turned.Line(row) - 1))
        );

        turned.HiddenColumns.UnionWith(new IndexRange(rows.Length).Where(i => sheet.HiddenRows.Contains(rows[i])));
        remarks.Note("The headings run down the first column, so each other column was read as a record.");
        return turned;
    }

    /// <summary>
    /// A sheet with a row for each of these columns that holds anything in these rows. Its lines number the columns
    /// from 1.
    /// </summary>
    public static Sheet Turn(InputFile file, Sheet sheet, int[] rows, IEnumerable<int> columns)
    {
        var turned = new Sheet(file)
        {
            Name = sheet.Name,
            Delimiter = sheet.Delimiter,
            IsTransposed = true,
        };
        foreach (int column in columns)
        {
            Array.ForEach(rows, row => turned.Add(sheet, row, column));
            turned.EndRow(column + 1);
        }

        return turned;
    }

    // Facts in a title block, or rows called "Day 1" and "Day 2", do not turn a table that has a header of its own.
    private static bool IsUpright(Sheet sheet, HeaderSearch search, int[] headed)
    {
        HeaderRow header = search.Find(sheet);
        int widest = new IndexRange(sheet.RowCount).Max(sheet.Filled);
        Header[] down =
        [
            .. headed
                .Where(row => 2 * sheet.Filled(row) > widest)
                .Select(row => new Header(sheet.Texts(row).First(text => text.Length > 0))),
        ];
        int across = headed.Contains(header.First) ? 0 : search.AmountsNamed(header.Headers);
        bool headsAll = across > 0 && header.Score > 1 && sheet.Filled(header.First) == widest;

        // "Pass" and "Fail" down the first column come again and again, as no heading does.
        bool areCodes = down.CountBy(heading => heading.Text).Any(same => same.Value > 2);
        return headsAll || areCodes || search.AmountsNamed(down) <= Math.Max(1, across);
    }
}
