using RelInvest.Numerics;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>What a worksheet stores. Cells that hold only formatting are not among them.</summary>
internal sealed class Worksheet(string name, int expectedCells = 0)
{
    private StoredCell[] cells = new StoredCell[Math.Max(expectedCells, 64)];

    public int CellCount { get; private set; }

    public bool HasFormulas { get; private set; }

    /// <summary>The row of the last cell; -1 if there is none.</summary>
    public int LastRow => CellCount == 0 ? -1 : cells[CellCount - 1].Row;

    public List<Merge> Merges { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>Whether days count from 1904, as on old Macs.</summary>
    public bool From1904 { get; init; }

    /// <summary>The cells row by row, from the left.</summary>
    public ref StoredCell this[int at] => ref cells[at];

    public void Add(in StoredCell cell)
    {
        if (CellCount == cells.Length)
        {
            Array.Resize(ref cells, 2 * CellCount);
        }

        cells[CellCount++] = cell;
        HasFormulas |= cell.Formula is not null;
    }

    /// <summary>Drops the cells of this column and of all to its right.</summary>
    public void DropColumnsFrom(int column)
    {
        int kept = 0;
        for (int at = 0; at < CellCount; at++)
        {
            if (cells[at].Column < column)
            {
                cells[kept++] = cells[at];
            }
        }

        CellCount = kept;
    }

    /// <summary>The cells as a careful person would type them, so that one set of rules reads every file.</summary>
    public Sheet AsText(InputFile file)
    {
        int end = EndOfData();
        int rows = RowsBefore(end);
        int width = Width();
        if (width > Limits.Columns || (long)rows * width > Limits.Cells)
        {
            throw file.Refusal(
                $"the data in the sheet {Phrases.Quote(name)} span {Format.Exact(rows)} rows and "
                    + $"{Format.Exact(width)} columns, "
                    + $"past the limit of {Format.Exact(Limits.Columns)} columns or "
                    + $"{Format.Exact(Limits.Cells)} cells. "
                    + "Delete the cells that are not part of the table."
            );
        }

        var sheet = new Sheet(file, bytes: 8 * end, rows + 1, (rows * width) + 1)
        {
            Name = name,
            HiddenColumns = HiddenColumns,
        };
        ILookup<int, Merge>? merges =
            Merges.Count == 0 ? null : Merges.Where(merge => merge.Column < width).ToLookup(merge => merge.FirstRow);
        bool hidesRows = HiddenRows.Count > 0;

        // By column: the text of the row in hand, and the text and last row of the merged cell that began above it.
        string[] texts = new string[width];
        string[] mergedTexts = new string[width];
        int[] mergedTo = new int[width];
        int at = 0;
        while (at < end)
        {
            int row = cells[at].Row;
            for (int column = 0; column < width; column++)
            {
                CellTraits traits = CellTraits.None;
                bool isStored = at < end && cells[at].Row == row && cells[at].Column == column;
                texts[column] = isStored ? TextOf(cells[at++], sheet, out traits) : "";
                bool isMerged = row > 0 && row <= mergedTo[column];
                sheet.Add(isMerged ? mergedTexts[column] : texts[column], isMerged ? CellTraits.Merged : traits);
            }

            if (merges is not null)
            {
                foreach (Merge merge in merges[row])
                {
                    mergedTexts[merge.Column] = texts[merge.Column];
                    mergedTo[merge.Column] = merge.LastRow;
                }
            }

            if (sheet.EndRow(row + 1) && hidesRows && HiddenRows.Contains(row))
            {
                sheet.HiddenRows.Add(sheet.RowCount - 1);
            }
        }

        return sheet;
    }

    // A template's formulas run on below its data, where they give 0 or an error.
    private static bool IsUnfilledFormula(in StoredCell cell) =>
        cell.Formula is not null && cell is { Text: null, Number: 0 } or { Text: "" or "#DIV/0!" };

    /// <summary>The place after the last row that holds more than unfilled formulas.</summary>
    private int EndOfData()
    {
        int end = CellCount;
        while (end > 0 && IsUnfilledFormula(cells[end - 1]))
        {
            end--;
        }

        while (end > 0 && end < CellCount && cells[end].Row == cells[end - 1].Row)
        {
            end++;
        }

        return end;
    }

    private int RowsBefore(int end)
    {
        int rows = 0;
        for (int at = 0; at < end; at++)
        {
            rows += at == 0 || cells[at].Row != cells[at - 1].Row ? 1 : 0;
        }

        return rows;
    }

    private int Width()
    {
        int width = 0;
        for (int at = 0; at < CellCount; at++)
        {
            width = Math.Max(width, cells[at].Column + 1);
        }

        return width;
    }

    private string TextOf(in StoredCell cell, Sheet sheet, out CellTraits traits)
    {
        traits = cell.Traits;
        if (cell.Text is not null)
        {
            return cell.Text;
        }

        NumberFormat format = cell.Format ?? NumberFormat.General;
        if (format.UnknownWord is { } word)
        {
            sheet.FormatWords.TryAdd(cell.Column, word);
        }

        traits |= CellTraits.Stored | (format.IsScaled ? CellTraits.ShownScaled : CellTraits.None);
        return format.Text(cell.Number, From1904);
    }
}
